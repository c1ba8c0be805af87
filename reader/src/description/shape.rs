//! What the structs look like in a file, as data: for the validator, the JSON Schema and the reference.

/// What a key holds.
#[derive(Debug)]
pub enum Shape {
    /// One value, and what the reference calls its kind.
    Scalar(&'static str),
    Choice(&'static [&'static str]),
    List(&'static Shape),
    /// A mapping whose keys the author chooses.
    Map(&'static Shape),
    Record(&'static Record),
    /// The first of these that has the value's form: scalar, list or mapping.
    Either(&'static [Shape]),
    /// A description of this kind, written in place of its file's name.
    Inline(&'static str),
    /// Checked where it is used, and what the reference calls it.
    Open(&'static str),
}

/// A mapping with fixed keys.
#[derive(Debug)]
pub struct Record {
    pub name: &'static str,
    pub keys: &'static [Key],
}

#[derive(Debug)]
pub struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub required: bool,
    pub doc: &'static str,
}

/// A type that a key can have.
pub trait Shaped {
    const SHAPE: Shape;
    const REQUIRED: bool = false;
}

/// Gives structs serde's derives, and a [`Record`] of their fields.
///
/// A struct's comment is what messages call it, and a field's is the key's entry in the reference.
macro_rules! records {
    ($(
        #[doc = $what:literal]
        pub struct $name:ident {$(
            $(#[doc = $doc:literal])+
            $(#[serde(rename = $key:literal)])?
            pub $field:ident: $type:ty,
        )*}
    )*) => {$(
        #[doc = $what]
        #[derive(Clone, Debug, Default, serde::Deserialize, serde::Serialize)]
        pub struct $name {$(
            $(#[doc = $doc])+
            $(#[serde(rename = $key)])?
            #[serde(skip_serializing_if = "super::placed::Placed::is_null")]
            pub $field: $type,
        )*}

        impl $name {
            pub const RECORD: super::shape::Record = super::shape::Record {
                name: $what.trim_ascii(),
                keys: &[$(super::shape::Key {
                    name: [$($key,)? stringify!($field)][0],
                    shape: <$type as super::shape::Shaped>::SHAPE,
                    required: <$type as super::shape::Shaped>::REQUIRED,
                    doc: concat!($($doc),+).trim_ascii(),
                },)*],
            };
        }

        impl super::shape::Shaped for $name {
            const SHAPE: super::shape::Shape = super::shape::Shape::Record(&Self::RECORD);
        }
    )*};
}

/// Enums of the words that a key can hold.
macro_rules! choices {
    ($(pub enum $name:ident { $($variant:ident = $word:literal),+ $(,)? })*) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
        pub enum $name {
            $(#[serde(rename = $word)] $variant,)+
            /// No word, or one that has been reported as wrong.
            #[default]
            #[serde(other)]
            Unstated,
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                serde::Serialize::serialize(self, f)
            }
        }

        impl super::shape::Shaped for $name {
            const SHAPE: super::shape::Shape = super::shape::Shape::Choice(&[$($word),+]);
        }
    )*};
}

pub(super) use {choices, records};
