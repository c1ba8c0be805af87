//! Places in a sheet, and what is said about them.

use std::fmt;

/// A place in a sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// Counted from 1. In a PDF, the lines that hold text are counted.
    pub line: usize,
    /// The page of a PDF, counted from 1.
    pub page: Option<usize>,
}

impl Place {
    /// For what is given with a flag, or found in a capture.
    pub(crate) const NONE: Self = Self { line: 0, page: None };
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.page {
            _ if *self == Self::NONE => Ok(()),
            Some(page) => write!(f, "page {page}"),
            None => write!(f, "line {}", self.line),
        }
    }
}

/// Something that a person should look at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// `None` if it is about the whole sheet.
    pub at: Option<Place>,
    /// What is the matter, and what the draft does about it.
    pub message: String,
}

impl Finding {
    pub(crate) fn at(at: Place, message: impl Into<String>) -> Self {
        Self { at: (at != Place::NONE).then_some(at), message: message.into() }
    }

    pub(crate) fn general(message: impl Into<String>) -> Self {
        Self { at: None, message: message.into() }
    }
}
