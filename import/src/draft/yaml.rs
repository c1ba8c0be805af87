//! YAML with a comment beside each value, which says where the value comes from.
//!
//! serde_yaml writes no comments, so it is given one commented entry at a time.

use std::fmt::Display;

use serde::Serialize;
use serde_yaml::{Mapping, Value};

const LONGEST_TEXT: usize = 400;

/// The document, or an entry of it. It holds either a value or other entries.
#[derive(Default)]
pub struct Yaml {
    /// An item of a list has none.
    key: Option<Value>,
    value: Option<Value>,
    entries: Vec<Yaml>,
    source: Option<String>,
    /// The value is a step of a procedure.
    is_step: bool,
}

impl Yaml {
    /// The entry of this key, which is added if it is new.
    pub fn key(&mut self, key: impl Into<Value>) -> &mut Self {
        let key = Some(key.into());
        match self.entries.iter().position(|entry| entry.key == key) {
            Some(index) => &mut self.entries[index],
            None => self.add(key),
        }
    }

    /// A new item at the end of this list.
    pub fn item(&mut self) -> &mut Self {
        self.add(None)
    }

    pub fn set(&mut self, value: impl Serialize) -> &mut Self {
        let mut value = serde_yaml::to_value(value).expect("a draft's values are plain data");
        tidy(&mut value);
        self.value = Some(value);
        self
    }

    /// Adds a step to this procedure.
    pub fn step(&mut self, value: Value) -> &mut Self {
        let item = self.item();
        (item.value, item.is_step) = (Some(value), true);
        item
    }

    pub fn cite(&mut self, source: impl Display) -> &mut Self {
        self.source = Some(source.to_string()).filter(|text| !text.is_empty());
        self
    }

    /// The document, with a blank line before each key that has entries.
    pub fn text(&self) -> String {
        let section = |entry: &Self| {
            let gap = if entry.entries.is_empty() { "" } else { "\n" };
            format!("{gap}{}\n", entry.lines().join("\n"))
        };
        self.entries.iter().map(section).collect()
    }

    fn add(&mut self, key: Option<Value>) -> &mut Self {
        let index = self.entries.len();
        self.entries.push(Self { key, ..Self::default() });
        &mut self.entries[index]
    }

    fn lines(&self) -> Vec<String> {
        let mut lines: Vec<_> = self.head().lines().map(String::from).collect();
        if let Some((line, source)) = lines.first_mut().zip(self.source.as_ref()) {
            *line += &format!(" # {source}");
        }
        lines.extend(self.entries.iter().flat_map(Self::lines).map(|line| format!("  {line}")));
        lines
    }

    /// The key and the value, without the entries below.
    fn head(&self) -> String {
        let write = |value: Value| {
            let entry = match self.key.clone() {
                Some(key) => Value::Mapping([(key, value)].into_iter().collect()),
                None => Value::Sequence(vec![value]),
            };
            serde_yaml::to_string(&entry).expect("a draft's values are plain data")
        };
        let empty = write(Mapping::new().into());
        let key = empty.trim_end().trim_end_matches(" {}");
        match &self.value {
            None if self.entries.is_empty() => empty,
            None => key.into(),
            Some(value) if self.is_step => format!("{key} {}", step(value)),
            Some(value) => match one_line(value) {
                Some(words) => format!("{key} {words}"),
                // serde_yaml has no hexadecimal numbers, and takes them for text that needs quotes.
                None => {
                    re!(r"(?m)(address: )'(0x\w+)'$").replace(&write(value.clone()), "$1$2").into()
                }
            },
        }
    }
}

/// A list of bytes or of lower-case names, as in `[0x00, 0x40]`. serde_yaml gives each a line.
fn one_line(list: &Value) -> Option<String> {
    let item = |item: &Value| match item.as_str() {
        Some(word) => re!(r"^(?-i:[a-z0-9]+|0x\w+)$").is_match(word).then(|| word.to_owned()),
        None => one_line(item),
    };
    let items: Option<Vec<_>> = list.as_sequence()?.iter().map(item).collect();
    Some(format!("[{}]", items?.join(", ")))
}

/// A step of a procedure, as in `set_contrast: {contrast: 0x7F}`. Its words are a description's own.
fn step(value: &Value) -> String {
    let inner = |value: &Value| {
        if value.is_mapping() { format!("{{{}}}", step(value)) } else { step(value) }
    };
    match value {
        Value::Mapping(entries) => Vec::from_iter(
            entries.iter().map(|(key, value)| format!("{}: {}", step(key), inner(value))),
        )
        .join(", "),
        Value::Sequence(items) => {
            format!("[{}]", Vec::from_iter(items.iter().map(inner)).join(", "))
        }
        Value::Number(number) => number.to_string(),
        _ => value.as_str().unwrap_or_default().into(),
    }
}

/// Makes each text one printable line of bounded length, since a sheet may hold anything.
fn tidy(value: &mut Value) {
    let is_printable = |c: &char| {
        !c.is_control() && !matches!(c, '\u{2028}' | '\u{2029}' | '\u{FFFE}' | '\u{FFFF}')
    };
    match value {
        Value::String(text) => {
            *text = text.chars().filter(is_printable).take(LONGEST_TEXT).collect()
        }
        Value::Sequence(items) => items.iter_mut().for_each(tidy),
        Value::Mapping(entries) => entries.values_mut().for_each(tidy),
        _ => {}
    }
}
