//! Keys that have a newer spelling. Each file is given that before it is laid over another, so a
//! file may extend one that spells them the other way.

use super::node::{Entry, Node, Value};
use crate::{Kind, Report};

/// A key of one of the controller's sections, and the path within that section that it stands for.
#[derive(Debug)]
pub struct Renamed {
    pub section: &'static str,
    pub old: &'static str,
    pub new: &'static [&'static str],
}

const fn renamed(
    section: &'static str,
    old: &'static str,
    new: &'static [&'static str],
) -> Renamed {
    Renamed { section, old, new }
}

pub const RENAMED: [Renamed; 7] = [
    renamed("graphics", "mirror", &["turn"]),
    renamed("graphics", "view", &["scroll"]),
    renamed("graphics", "view_wraps", &["scroll_wraps"]),
    renamed("graphics", "continuous", &["wrap", "automatic"]),
    renamed("graphics", "next_line", &["wrap", "between"]),
    renamed("graphics", "sweep", &["wrap"]),
    renamed("pixels", "keeps_window", &["wrap", "automatic"]),
];

pub fn respell(report: &mut Report, kind: Kind, root: &mut Node) {
    match kind {
        Kind::Controller => RENAMED.iter().for_each(|key| rename(report, root, key)),
        Kind::Module => {
            for key in ["controller", "overrides"] {
                if let Some(entry) = find(root, key) {
                    respell(report, Kind::Controller, &mut entry.node);
                }
            }
        }
        Kind::Font | Kind::Expander => {}
    }
}

fn find<'a>(node: &'a mut Node, key: &str) -> Option<&'a mut Entry> {
    let Value::Map(entries) = &mut node.value else { return None };
    entries.iter_mut().find(|entry| entry.key == key)
}

fn rename(report: &mut Report, controller: &mut Node, key: &Renamed) {
    let Some(section) = find(controller, key.section) else { return };
    let Value::Map(entries) = &mut section.node.value else { return };
    let Some(at) = entries.iter().position(|entry| entry.key == key.old) else { return };
    let mut entry = entries.remove(at);
    let span = entry.span;
    match (key.old, &mut entry.node.value) {
        // This one was a flag, which has more spellings than an expression.
        ("keeps_window", Value::Text(text)) => match &*text.trim().to_ascii_lowercase() {
            "true" | "yes" => *text = "1".into(),
            "false" | "no" => *text = "0".into(),
            _ => {}
        },
        // Removing this one leaves the other keys of `wrap`.
        ("sweep", value @ Value::Null) => {
            let null = |key: &str| Entry {
                key: key.into(),
                span,
                node: Node { span, value: Value::Null },
            };
            *value = Value::Map(vec![null("before"), null("after")]);
        }
        _ => {}
    }
    for (depth, name) in key.new.iter().enumerate().rev() {
        entry.key = (*name).into();
        if depth > 0 {
            let node = Node { span: entry.node.span, value: Value::Map(vec![entry]) };
            entry = Entry { key: String::new(), span, node };
        }
    }
    if let Some(other) = merge(entries, entry) {
        let message = format!(
            "`{}` is another spelling of `{}`, which is given too",
            key.old,
            key.new.join(".")
        );
        report.error(span, message).related(other, "the other one");
    }
}

/// Adds an entry to a mapping. Returns the place of a value that is already there.
fn merge(entries: &mut Vec<Entry>, new: Entry) -> Option<panelgen_model::Span> {
    let Some(known) = entries.iter_mut().find(|entry| entry.key == new.key) else {
        entries.push(new);
        return None;
    };
    if known.node.is_null() {
        *known = new;
        return None;
    }
    match (&mut known.node.value, new.node.value) {
        (_, Value::Null) => None,
        (Value::Map(inner), Value::Map(more)) => {
            more.into_iter().find_map(|entry| merge(inner, entry))
        }
        _ => Some(known.span),
    }
}
