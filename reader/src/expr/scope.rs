//! What an expression may name and do.

use panelgen_model::expr::{Builtin, Range};
use panelgen_model::{Symbols, Values};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Folded when the driver is generated, or compiled into it.
    Driver,
    /// Looks at the chip.
    Query,
    /// May change the chip.
    Effect,
}

/// A local that the caller fills in.
#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub range: Range,
    pub mutable: bool,
}

impl Input {
    pub fn new(name: &str, range: Range) -> Self {
        Self { name: name.to_owned(), range, mutable: false }
    }
}

#[derive(Clone)]
pub struct Scope<'a> {
    pub purpose: Purpose,
    pub constants: &'a [(String, i64)],
    pub symbols: &'a Symbols,
    pub inputs: Vec<Input>,
    /// The enums of the fields at hand.
    pub enums: Vec<(&'a str, &'a Values)>,
}

impl<'a> Scope<'a> {
    pub(super) fn sees_chip(&self) -> bool {
        self.purpose != Purpose::Driver
    }

    pub(super) fn all_enums(&self) -> impl Iterator<Item = (&'a str, &'a Values)> {
        let state = self.symbols.state.iter().map(|variable| (&*variable.name, &variable.values));
        self.enums.iter().copied().chain(state).filter(|(_, values)| !values.is_empty())
    }

    /// The names that stand for a value, other than locals.
    pub(super) fn names(&self) -> Vec<String> {
        let mut names: Vec<_> = self.constants.iter().map(|(name, _)| name.clone()).collect();
        if self.sees_chip() {
            names.extend(self.symbols.state.iter().map(|variable| variable.name.clone()));
            names.extend(Builtin::ALL.map(|(name, _)| name.to_owned()));
        }
        names
    }
}
