//! A serde deserializer over the reader's tree, which hands on every value's place.
//!
//! It refuses nothing. The validator has reported each wrong key and form, all at once, and here
//! such a value is read as an empty one.

use std::iter::once;

use panelgen_model::Span;
use serde::de::value::{BorrowedStrDeserializer, Error};
use serde::de::value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer};
use serde::de::{DeserializeOwned, DeserializeSeed, IntoDeserializer, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, forward_to_deserialize_any};

use super::placed::Placed;
use crate::read::node::{Entry, Node, Value};

pub fn from_tree<T: DeserializeOwned + Default>(root: &Node) -> Placed<T> {
    Placed::deserialize(Cursor::at(root)).unwrap_or_default()
}

/// A value in the tree, with its key.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    key: &'a str,
    key_span: Span,
    span: Span,
    value: &'a Value,
}

impl<'a> Cursor<'a> {
    fn at(node: &'a Node) -> Self {
        Self { key: "", key_span: node.span, span: node.span, value: &node.value }
    }

    fn of(entry: &'a Entry) -> Self {
        Self { key: &entry.key, key_span: entry.span, ..Self::at(&entry.node) }
    }

    fn entries(self) -> &'a [Entry] {
        if let Value::Map(entries) = self.value { entries } else { &[] }
    }

    fn field(self, key: &'a str) -> Self {
        let given = self.entries().iter().find(|entry| entry.key == key && !entry.node.is_null());
        given.map_or(
            Self { key, key_span: self.span, span: self.span, value: &Value::Null },
            Self::of,
        )
    }

    fn text(self) -> &'a str {
        if let Value::Text(text) = self.value { text } else { "" }
    }

    /// The variant of `Form`, and of `Any`.
    fn form(self) -> &'static str {
        match self.value {
            Value::Null => "Null",
            Value::Text(_) => "Scalar",
            Value::List(_) => "List",
            Value::Map(_) => "Mapping",
        }
    }
}

fn mapping<'a>(
    entries: impl Iterator<Item = Cursor<'a>>,
) -> MapDeserializer<
    'a,
    impl Iterator<Item = (BorrowedStrDeserializer<'a, Error>, Cursor<'a>)>,
    Error,
> {
    MapDeserializer::new(entries.map(|entry| (BorrowedStrDeserializer::new(entry.key), entry)))
}

impl<'a> IntoDeserializer<'a, Error> for Cursor<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'a> Deserializer<'a> for Cursor<'a> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_borrowed_str(self.text())
    }

    fn deserialize_unit<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        let items = match self.value {
            Value::List(items) => items.iter().map(Self::at).collect(),
            Value::Null => Vec::new(),
            _ => vec![self],
        };
        visitor.visit_seq(SeqDeserializer::new(items.into_iter()))
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_map(mapping(self.entries().iter().map(Self::of)))
    }

    fn deserialize_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match name {
            "Placed" => visitor.visit_seq(PlacedFields { cursor: self, given: 0 }),
            _ => visitor.visit_seq(SeqDeserializer::new(fields.iter().map(|key| self.field(key)))),
        }
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        name: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let variant = match (name, self.value) {
            ("Any", _) | ("Either", Value::Map(_)) => self.form(),
            ("Either", _) => "Plain",
            _ => self.text(),
        };
        visitor.visit_enum(MapAccessDeserializer::new(MapDeserializer::new(once((variant, self)))))
    }

    forward_to_deserialize_any! {
        <V: Visitor<'a>>
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option
        unit_struct newtype_struct tuple tuple_struct identifier ignored_any
    }
}

/// The fields of [`Placed`], in their order.
struct PlacedFields<'a> {
    cursor: Cursor<'a>,
    given: u8,
}

impl<'a> SeqAccess<'a> for PlacedFields<'a> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'a>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        let span = |Span { file, start, end }| SeqDeserializer::new([file, start, end].into_iter());
        self.given += 1;
        match self.given {
            1 => seed.deserialize(self.cursor.key.into_deserializer()),
            2 => seed.deserialize(span(self.cursor.key_span)),
            3 => seed.deserialize(span(self.cursor.span)),
            4 => seed.deserialize(self.cursor.form().into_deserializer()),
            _ => seed.deserialize(self.cursor),
        }
        .map(Some)
    }
}
