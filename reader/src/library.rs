//! The kinds of description, and the built-in ones of each kind.

use std::fmt;

use crate::read::node::Node;

/// What a file describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Module,
    Controller,
    Font,
    Expander,
}

impl Kind {
    pub(crate) fn of(root: &Node) -> Self {
        match &*root.string("kind") {
            "controller" => Self::Controller,
            "font" => Self::Font,
            "expander" => Self::Expander,
            _ => Self::Module,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Module => "module",
            Self::Controller => "controller",
            Self::Font => "font",
            Self::Expander => "expander",
        })
    }
}

/// The built-in descriptions: paths such as `fonts/name.yaml`, and their text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Library(pub &'static [(&'static str, &'static str)]);

impl Library {
    /// The built-in names of one kind.
    pub fn names(self, kind: Kind) -> impl Iterator<Item = &'static str> {
        let folder = format!("{kind}s/");
        self.0.iter().filter_map(move |(path, _)| path.strip_prefix(&folder)?.strip_suffix(".yaml"))
    }

    pub(crate) fn find(self, kind: Kind, name: &str) -> Option<(&'static str, &'static str)> {
        let wanted = format!("{kind}s/{name}.yaml");
        self.0.iter().copied().find(|(path, _)| path.eq_ignore_ascii_case(&wanted))
    }
}
