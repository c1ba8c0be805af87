//! Values that stay trees, because what they hold depends on the rest of the description.

use serde::{Deserialize, Serialize, Serializer};

use super::placed::{List, Map, Placed};
use super::scalar::{File, Scalar, bare};
use super::shape::{Shape, Shaped};
use crate::read::node::{Entry, Node, Value};

/// A value of any form.
#[derive(Clone, Debug, Default, Deserialize)]
pub enum Any {
    #[default]
    Null,
    Scalar(String),
    List(List<Any>),
    Mapping(Map<Any>),
}

impl Shaped for Any {
    const SHAPE: Shape = Shape::Open("any");
}

impl Scalar for Any {
    fn as_str(&self) -> &str {
        if let Self::Scalar(text) = self { text } else { "" }
    }
}

impl Serialize for Any {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => to.serialize_unit(),
            Self::Scalar(text) => bare(text, to),
            Self::List(items) => items.serialize(to),
            Self::Mapping(entries) => entries.serialize(to),
        }
    }
}

impl Any {
    /// The entries of a mapping, or none.
    pub fn entries(&self) -> &[Placed<Self>] {
        if let Self::Mapping(entries) = self { entries } else { &[] }
    }

    /// As the YAML reader gave it, to be laid over another or read as a struct.
    pub fn to_node<T>(&self, place: &Placed<T>) -> Node {
        let value = match self {
            Self::Null => Value::Null,
            Self::Scalar(text) => Value::Text(text.clone()),
            Self::List(items) => Value::List(items.iter().map(|one| one.to_node(one)).collect()),
            Self::Mapping(entries) => entries.to_value(),
        };
        Node { span: place.span, value }
    }
}

impl Map<Any> {
    pub fn to_value(&self) -> Value {
        let entry = |one: &Placed<Any>| Entry {
            key: one.key.clone(),
            span: one.key_span,
            node: one.to_node(one),
        };
        Value::Map(self.iter().map(entry).collect())
    }
}

impl Placed<Any> {
    /// The items of a list. Any other value is a list of one.
    pub fn items(&self) -> &[Self] {
        match &self.value {
            Any::List(items) => items,
            Any::Null => &[],
            _ => std::slice::from_ref(self),
        }
    }
}

macro_rules! trees {
    ($($(#[$doc:meta])* $name:ident = $shape:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, Default, Deserialize, Serialize)]
        #[serde(transparent)]
        pub struct $name(pub Any);

        impl Shaped for $name {
            const SHAPE: Shape = $shape;
        }
    )*};
}

trees! {
    /// An instruction with its fields, `wait`, `raw`, `reset` or a branch.
    Step = Shape::Open("step");
    /// A controller's name or path, or the description itself.
    ControllerReference = Shape::Either(&[File::SHAPE, Shape::Inline("controller")]);
    /// An expander's name or path, or the description itself.
    ExpanderReference = Shape::Either(&[File::SHAPE, Shape::Inline("expander")]);
    /// A font's name or path, or the description itself.
    FontReference = Shape::Either(&[File::SHAPE, Shape::Inline("font")]);
}

pub type Steps = List<Step>;
