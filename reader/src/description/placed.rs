//! Values that know where they were written, and their containers.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use panelgen_model::Span;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::shape::{Shape, Shaped};

/// How a value is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Form {
    /// As `~`, or not at all.
    #[default]
    Null,
    Scalar,
    List,
    Mapping,
}

/// A key's value, or an item of a list.
///
/// If it is left out or has the wrong form, `value` is empty, and so is all below it. Reading can
/// therefore go on after a mistake. A key that is left out has the place of the mapping that lacks it.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Placed<T> {
    pub key: String,
    pub key_span: Span,
    pub span: Span,
    pub form: Form,
    pub value: T,
}

/// A key that may be left out.
pub type Optional<T> = Placed<T>;

/// A key that the validator asks for.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(transparent)]
pub struct Required<T>(pub Placed<T>);

/// One item may stand without its brackets.
pub type List<T> = Vec<Placed<T>>;

/// A mapping whose keys the author chooses, in their order.
#[derive(Clone, Debug, Default)]
pub struct Map<T>(pub Vec<Placed<T>>);

/// A value that has a short form and a long one.
#[derive(Clone, Debug, Deserialize)]
pub enum Either<P, M> {
    Plain(P),
    Mapping(M),
}

impl<T> Placed<T> {
    /// A value that no file holds, for which messages point at `span`.
    pub fn new(form: Form, value: T, span: Span) -> Self {
        Self { key: String::new(), key_span: span, span, form, value }
    }

    pub fn is_null(&self) -> bool {
        self.form == Form::Null
    }

    pub fn is_given(&self) -> bool {
        !self.is_null()
    }

    pub fn is_mapping(&self) -> bool {
        self.form == Form::Mapping
    }

    pub fn given(&self) -> Option<&Self> {
        self.is_given().then_some(self)
    }

    /// Where the value is written, if it is given.
    pub fn place(&self) -> Option<Span> {
        self.is_given().then_some(self.span)
    }

    /// Another value in the same place.
    pub fn with<U>(&self, value: U) -> Placed<U> {
        let Self { key_span, span, form, .. } = *self;
        Placed { key: self.key.clone(), key_span, span, form, value }
    }
}

impl<T> Map<T> {
    /// The entry of this name, unless it is null.
    pub fn named(&self, name: &str) -> Option<&Placed<T>> {
        self.0.iter().find(|entry| entry.key == name)?.given()
    }
}

impl<T> Deref for Placed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Placed<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T> Deref for Required<T> {
    type Target = Placed<T>;

    fn deref(&self) -> &Placed<T> {
        &self.0
    }
}

impl<T> Deref for Map<T> {
    type Target = [Placed<T>];

    fn deref(&self) -> &[Placed<T>] {
        &self.0
    }
}

impl<P: Default, M> Default for Either<P, M> {
    fn default() -> Self {
        Self::Plain(P::default())
    }
}

impl<T: Shaped> Shaped for Placed<T> {
    const SHAPE: Shape = T::SHAPE;
}

impl<T: Shaped> Shaped for Required<T> {
    const SHAPE: Shape = T::SHAPE;
    const REQUIRED: bool = true;
}

impl<T: Shaped> Shaped for List<T> {
    const SHAPE: Shape = Shape::List(&T::SHAPE);
}

impl<T: Shaped> Shaped for Map<T> {
    const SHAPE: Shape = Shape::Map(&T::SHAPE);
}

impl<P: Shaped, M: Shaped> Shaped for Either<P, M> {
    const SHAPE: Shape = Shape::Either(&[P::SHAPE, M::SHAPE]);
}

impl<T: Serialize> Serialize for Placed<T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let value = serde_yaml::to_value(self.given().map(|given| &given.value));
        match (value.map_err(serde::ser::Error::custom)?, self.form) {
            // A list that was written without brackets stays so: `any` is not `[any]`.
            (serde_yaml::Value::Sequence(items), Form::Scalar | Form::Mapping) => {
                items.first().serialize(to)
            }
            (value, _) => value.serialize(to),
        }
    }
}

impl<T: Serialize> Serialize for Map<T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.iter().map(|entry| (&entry.key, entry)))
    }
}

impl<P: Serialize, M: Serialize> Serialize for Either<P, M> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Plain(value) => value.serialize(to),
            Self::Mapping(value) => value.serialize(to),
        }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Map<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Entries(PhantomData))
    }
}

struct Entries<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Entries<T> {
    type Value = Map<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a mapping")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Map<T>, A::Error> {
        let next = || entries.next_entry::<&str, _>().transpose();
        std::iter::from_fn(next).map(|entry| Ok(entry?.1)).collect::<Result<_, _>>().map(Map)
    }
}
