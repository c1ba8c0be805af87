//! A checked expression, with what is known of it.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::compile::Code;
use super::{Clock, Evaluator, Expr, Function, Range, Registers, Symbols};

/// A checked expression. Its inputs are its first locals.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Program {
    pub expr: Expr,
    pub range: Range,
    /// The range of the result and of every value on the way to it.
    pub bounds: Range,
    pub locals: usize,
    /// The most operations that one run takes.
    pub cost: u64,
    pub depth: usize,
    /// Whether it assigns to the chip, or reports.
    pub acts: bool,
    /// Filled by the first run.
    pub compiled: OnceLock<Code>,
}

impl Program {
    pub fn constant(value: i64) -> Self {
        let (expr, range) = (Expr::Int(value), (value, value));
        let compiled = OnceLock::new();
        Self { expr, range, bounds: range, locals: 0, cost: 1, depth: 1, acts: false, compiled }
    }

    /// The value, if it is always the same.
    pub fn value(&self) -> Option<i64> {
        if let Expr::Int(value) = self.expr { Some(value) } else { None }
    }

    /// Runs a program that knows nothing of the chip.
    pub fn evaluate(&self, inputs: &[i64]) -> i64 {
        let (symbols, mut registers) = (Symbols::default(), Registers::default());
        Evaluator::new(&symbols, None, &mut registers, Clock::default()).run(self, inputs)
    }

    #[inline]
    pub(super) fn code(&self, functions: &[Function]) -> &Code {
        self.compiled.get_or_init(|| Code::new(&self.expr, functions))
    }
}

/// What the engine needs of a program.
#[derive(Deserialize, Serialize)]
#[serde(untagged)]
enum Stored {
    Constant(i64),
    Computed { expr: Expr, least: i64, most: i64, locals: usize, cost: u64 },
}

impl From<Program> for Stored {
    fn from(Program { expr, range: (least, most), locals, cost, .. }: Program) -> Self {
        match expr {
            Expr::Int(value) => Self::Constant(value),
            expr => Self::Computed { expr, least, most, locals, cost },
        }
    }
}

impl From<Stored> for Program {
    fn from(stored: Stored) -> Self {
        match stored {
            Stored::Constant(value) => Self::constant(value),
            Stored::Computed { expr, least, most, locals, cost } => {
                Self { expr, range: (least, most), locals, cost, ..Self::constant(0) }
            }
        }
    }
}
