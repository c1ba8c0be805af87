//! The state, memories and functions that expressions name.

use serde::{Deserialize, Serialize};

use super::{Program, Range};
use crate::{Rule, Span};

/// What the chip's expressions can name.
#[derive(Debug, Default, Deserialize, Serialize)]
pub struct Symbols {
    /// The state variables, then the modes.
    pub state: Vec<Variable>,
    pub memories: Vec<Memory>,
    pub functions: Vec<Function>,
}

impl Symbols {
    /// Each mode, with its index in `state`.
    pub fn modes(&self) -> impl Iterator<Item = (usize, &Variable, &Mode)> {
        let all = self.state.iter().enumerate();
        all.filter_map(|(index, variable)| Some((index, variable, variable.mode.as_ref()?)))
    }
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Variable {
    pub name: String,
    #[serde(skip)]
    pub doc: String,
    pub range: Range,
    pub values: Values,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reset: Option<i64>,
    /// The reset pin leaves it alone.
    pub kept: bool,
    /// Bookkeeping of the description, which users do not see.
    pub internal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mode: Option<Mode>,
    #[serde(skip)]
    pub span: Span,
}

impl Variable {
    /// The bits that it has.
    #[inline]
    pub fn mask(&self) -> i64 {
        (u64::MAX >> self.range.1.max(1).leading_zeros()) as i64
    }
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Mode {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub usual: Option<Vec<i64>>,
    pub decodes: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<Rule>,
    pub free: bool,
    pub hint: String,
}

/// The names of an enum's values, each with its code.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Values(pub Vec<(String, i64)>);

impl Values {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn code(&self, name: &str) -> Option<i64> {
        self.0.iter().find(|(candidate, _)| candidate == name).map(|(_, code)| *code)
    }

    pub fn name(&self, code: i64) -> Option<&str> {
        self.0.iter().find(|(_, candidate)| *candidate == code).map(|(name, _)| &**name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| &**name)
    }

    pub fn codes(&self) -> impl Iterator<Item = i64> {
        self.0.iter().map(|(_, code)| *code)
    }

    pub fn range(&self) -> Range {
        (self.codes().min().unwrap_or(0), self.codes().max().unwrap_or(0))
    }
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Memory {
    pub name: String,
    #[serde(skip)]
    pub doc: String,
    /// In bytes.
    pub size: usize,
    /// The bytes at one address, the highest first.
    pub unit: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reset: Option<u8>,
    pub kept: bool,
    /// A loss of power leaves it alone.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub lasting: bool,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Function {
    pub name: String,
    pub parameters: usize,
    pub body: Program,
}
