//! A YAML tree in which every value knows where it was written.

use std::collections::HashMap;

use panelgen_model::Span;

#[derive(Clone, Debug)]
pub struct Node {
    pub span: Span,
    pub value: Value,
}

/// Scalars stay text, so `on`, `N` and `00001100` mean what the key that holds them says.
#[derive(Clone, Debug)]
pub enum Value {
    Null,
    Text(String),
    List(Vec<Node>),
    Map(Vec<Entry>),
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: String,
    pub span: Span,
    pub node: Node,
}

impl Node {
    pub fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }

    pub fn is_map(&self) -> bool {
        matches!(self.value, Value::Map(_))
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The items of a list. Any other value is a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            Value::Null => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The entries of a mapping, those that are null too.
    pub fn all_entries(&self) -> &[Entry] {
        match &self.value {
            Value::Map(entries) => entries,
            _ => &[],
        }
    }

    pub fn entry(&self, key: &str) -> Option<&Entry> {
        self.all_entries().iter().find(|entry| entry.key == key && !entry.node.is_null())
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entry(key).map(|entry| &entry.node)
    }

    /// The items of the list at `key`, or none.
    pub fn list(&self, key: &str) -> &[Node] {
        self.get(key).map_or(&[], Node::items)
    }

    /// The text at `key`, or an empty string.
    pub fn string(&self, key: &str) -> String {
        self.get(key).and_then(Node::text).unwrap_or_default().trim().to_owned()
    }

    pub fn remove(&mut self, key: &str) -> Option<Node> {
        let Value::Map(entries) = &mut self.value else { return None };
        let at = entries.iter().position(|entry| entry.key == key)?;
        Some(entries.remove(at).node).filter(|node| !node.is_null())
    }

    /// Lays `child` over this node: mappings merge, null removes, and all else replaces.
    pub fn overlay(&mut self, child: Node) {
        // Where the two disagree, the later file is the likelier to be wrong.
        self.span = child.span;
        match (&mut self.value, child.value) {
            (Value::Map(own), Value::Map(changes)) => {
                let places: HashMap<_, _> = own.iter().map(|e| e.key.clone()).zip(0..).collect();
                let mut removed = vec![false; own.len()];
                for change in changes {
                    match places.get(&change.key) {
                        Some(&at) if change.node.is_null() => removed[at] = true,
                        Some(&at) => {
                            own[at].span = change.span;
                            own[at].node.overlay(change.node);
                        }
                        None => own.push(change),
                    }
                }
                let mut removed = removed.into_iter();
                own.retain(|_| !removed.next().unwrap_or(false));
            }
            (_, value) => self.value = value,
        }
    }
}
