//! The kinds of single value.
//!
//! Each stays text until it is lowered: an expression needs its scope, and a section that a module
//! does not use is not judged.

use serde::{Deserialize, Serialize, Serializer};

use super::placed::{Either, Form, List, Map, Placed};
use super::shape::{Shape, Shaped, choices};

pub trait Scalar {
    fn as_str(&self) -> &str;
}

impl<T: Scalar> Placed<T> {
    /// The text as it is written, if a single value is given.
    pub fn text(&self) -> Option<&str> {
        (self.form == Form::Scalar).then(|| self.value.as_str())
    }

    /// The text without the space round it, or an empty string.
    pub fn string(&self) -> String {
        self.value.as_str().trim().to_owned()
    }
}

pub fn strings<T: Scalar>(items: &[Placed<T>]) -> Vec<String> {
    items.iter().filter_map(Placed::text).map(|text| text.trim().to_owned()).collect()
}

/// Writes a whole number or a truth value as one, so that it gets no quotes.
pub fn bare<S: Serializer>(text: &str, to: S) -> Result<S::Ok, S::Error> {
    match (text.parse::<i32>(), text.parse::<bool>()) {
        (Ok(number), _) if number.to_string() == text => to.serialize_i32(number),
        (_, Ok(flag)) => to.serialize_bool(flag),
        _ => to.serialize_str(text),
    }
}

macro_rules! scalars {
    ($($name:ident($(#[$written:meta])? String) = $shape:ident($kind:literal);)*) => {$(
        #[derive(Clone, Debug, Default, Deserialize, Serialize)]
        #[serde(transparent)]
        pub struct $name($(#[$written])? pub String);

        impl Scalar for $name {
            fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl Shaped for $name {
            const SHAPE: Shape = Shape::$shape($kind);
        }
    )*};
}

scalars! {
    Text(String) = Scalar("text");
    Name(String) = Scalar("name");
    File(String) = Scalar("name or path");
    Size(String) = Scalar("size");
    Duration(String) = Scalar("duration");
    Frequency(String) = Scalar("frequency");
    Time(String) = Scalar("execution time");
    Pattern(String) = Scalar("pattern");
    Range(String) = Scalar("range");
    Character(String) = Open("character");
    Flag(#[serde(serialize_with = "bare")] String) = Scalar("true or false");
    Integer(#[serde(serialize_with = "bare")] String) = Scalar("integer");
    Expression(#[serde(serialize_with = "bare")] String) = Scalar("expression");
    StateReset(#[serde(serialize_with = "bare")] String) = Scalar("expression, name or `undefined`");
    MemoryReset(#[serde(serialize_with = "bare")] String) = Scalar("integer or `undefined`");
}

choices! {
    pub enum Level { Low = "low", High = "high" }
}

/// An enum's names, counted from 0 or each with its code.
pub type Values = Either<List<Name>, Map<Integer>>;
