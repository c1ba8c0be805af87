//! Where a part of the model comes from: its sources, and its place in a file.

use serde::{Deserialize, Serialize};

/// What the docs say of a module, a controller or a font.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct About {
    pub name: String,
    #[serde(skip)]
    pub summary: String,
    /// The part numbers of a controller's clones.
    #[serde(skip)]
    pub compatible: Vec<String>,
    #[serde(skip)]
    pub sources: Vec<String>,
    #[serde(skip)]
    pub assumptions: Vec<String>,
    /// Printed, actual and source.
    #[serde(skip)]
    pub errata: Vec<[String; 3]>,
}

/// A run of bytes in one of the files read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}
