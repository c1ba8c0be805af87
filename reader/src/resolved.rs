//! A description that names no other file.

use serde::Serialize;
use serde_yaml::{Mapping, Value};

use crate::description::{Any, Controller, Expander, Font, Module, Placed};
use crate::read::decode::is_tidied;
use crate::read::resolve::is_path;

/// A description with every `extends` and override resolved, and its parts inside it.
#[derive(Debug)]
pub struct Resolved {
    own: Own,
    /// The descriptions that stand in place of names, each with its key.
    parts: Vec<(String, Resolved)>,
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
enum Own {
    Module(Box<Module>),
    Controller(Box<Controller>),
    Font(Box<Font>),
    Expander(Box<Expander>),
    List(Vec<Resolved>),
}

impl Resolved {
    pub(crate) fn module(
        mut module: Module,
        mut controller: Controller,
        font: Option<Self>,
        expanders: Vec<Self>,
    ) -> Self {
        module.overrides = Placed::default();
        controller.font = Placed::default();
        let mut parts = vec![(module.controller.key.clone(), Self::controller(controller, None))];
        parts.extend(font.map(|font| (module.font.key.clone(), font)));
        let list = Self { own: Own::List(expanders), parts: Vec::new() };
        parts.extend(module.expanders.given().map(|given| (given.key.clone(), list)));
        Self { own: Own::Module(module.into()), parts }
    }

    pub(crate) fn expander(expander: Expander) -> Self {
        Self { own: Own::Expander(expander.into()), parts: Vec::new() }
    }

    pub(crate) fn controller(mut controller: Controller, font: Option<Self>) -> Self {
        // In `overrides` this key has no effect.
        controller.extends = Placed::default();
        let parts = Vec::from_iter(font.map(|font| (controller.font.key.clone(), font)));
        Self { own: Own::Controller(controller.into()), parts }
    }

    /// A built-in `fallback` keeps its name, since it is a whole font that few readers look for.
    pub(crate) fn font(font: Font, fallback: Option<Font>) -> Self {
        let is_built_in = matches!(&font.fallback.0, Any::Scalar(name) if !is_path(name.trim()));
        // Only the first font's fallback is ever used.
        let last = |font| Self::font(Font { fallback: Placed::default(), ..font }, None);
        let part =
            fallback.filter(|_| !is_built_in).map(|one| (font.fallback.key.clone(), last(one)));
        Self { own: Own::Font(font.into()), parts: Vec::from_iter(part) }
    }

    // What is inline is compiled only where it is used, which the macro's build is not.
    #[inline]
    fn to_value(&self) -> Result<Value, serde_yaml::Error> {
        let mut value = serde_yaml::to_value(&self.own)?;
        for (key, part) in &self.parts {
            value[key] = part.to_value()?;
        }
        Ok(value)
    }

    /// As a file that gives the same driver.
    #[inline]
    pub fn to_yaml(&self) -> Result<String, serde_yaml::Error> {
        let yaml = serde_yaml::to_string(&marked(self.to_value()?))?;
        Ok(yaml.replace("\\a\\0U", "\\u"))
    }

    /// Escapes the characters in JSON that the reader would take for plain spaces.
    pub fn escape_spaces(json: &str) -> String {
        let escape = |c| if is_tidied(c) { format!("\\u{:04X}", u32::from(c)) } else { c.into() };
        json.chars().map(escape).collect()
    }
}

impl Serialize for Resolved {
    fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.to_value().map_err(serde::ser::Error::custom)?.serialize(to)
    }
}

/// The reader turns some spaces into plain ones unless they are escaped, and the writer escapes only
/// control characters. So each such space becomes two of those and its code, for `to_yaml` to mend.
fn marked(value: Value) -> Value {
    let mark =
        |c: char| if is_tidied(c) { format!("\x07\0U{:04X}", u32::from(c)) } else { c.into() };
    match value {
        Value::String(text) => text.chars().map(mark).collect::<String>().into(),
        Value::Sequence(items) => items.into_iter().map(marked).collect(),
        Value::Mapping(entries) => entries
            .into_iter()
            .map(|(key, value)| (marked(key), marked(value)))
            .collect::<Mapping>()
            .into(),
        other => other,
    }
}
