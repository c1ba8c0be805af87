//! Every key of the format. The checker, the JSON Schema and the reference all come from here.

/// A record that only one key uses.
macro_rules! record {
    ($name:literal, $keys:expr) => {
        Shape::Record(&Record { name: $name, keys: &$keys })
    };
}

mod bus;
mod controller;
mod font;
mod module;
mod surface;
mod validate;

pub use controller::CONTROLLER;
pub use font::FONT;
pub use module::MODULE;
pub(crate) use validate::validate;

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

const fn needs(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key { name, shape, required: true, doc }
}

const fn may(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key { name, shape, required: false, doc }
}

const TEXT: Shape = Shape::Scalar("text");
const NAME: Shape = Shape::Scalar("name");
const FILE: Shape = Shape::Scalar("name or path");
const FLAG: Shape = Shape::Scalar("true or false");
const INTEGER: Shape = Shape::Scalar("integer");
const SIZE: Shape = Shape::Scalar("size");
const EXPRESSION: Shape = Shape::Scalar("expression");
const DURATION: Shape = Shape::Scalar("duration");
const FREQUENCY: Shape = Shape::Scalar("frequency");
const TIME: Shape = Shape::Scalar("execution time");
const PATTERN: Shape = Shape::Scalar("pattern");
const RANGE: Shape = Shape::Scalar("range");
const STEPS: Shape = Shape::List(&Shape::Open("step"));
const LEVEL: Shape = Shape::Choice(&["low", "high"]);
const VALUES: Shape = Shape::Either(&[Shape::List(&NAME), Shape::Map(&INTEGER)]);
const DOC: Key = may("doc", TEXT, "A sentence or two for the docs.");

const FORMAT: Key =
    may("format", INTEGER, "The version of the format: 1. Every file starts with it.");
const EXTENDS: Key = may("extends", FILE, "A file of the same kind that this one is laid over.");
const SUMMARY: Key = may("summary", TEXT, "One sentence for the docs.");
const SOURCES: Key = may("sources", Shape::List(&TEXT), "Where the facts come from.");
const ASSUMPTIONS: Key = may("assumptions", Shape::List(&TEXT), "What no source states.");
const TODO: Key =
    may("todo", Shape::List(&TEXT), "Work left for a person. `check` lists each as an error.");
const ERRATA: Key =
    may("errata", Shape::List(&Shape::Record(&ERRATUM)), "Mistakes in the datasheet.");

const ERRATUM: Record = Record {
    name: "erratum",
    keys: &[
        needs("printed", TEXT, "What the sheet says."),
        needs("actual", TEXT, "What is true."),
        needs("source", TEXT, "How that is known."),
    ],
};
