//! The expression language: a small, total, integer subset of Rust. See `docs/expressions.md`.

mod compile;
mod eval;
mod program;
mod symbols;
mod text;

pub use eval::{Clock, Evaluator, Registers};
pub use program::Program;
pub use symbols::{Function, Memory, Mode, Symbols, Values, Variable};

use crate::Rule;

/// The least and the greatest value that something can have.
pub type Range = (i64, i64);

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Int(i64),
    Local(usize),
    Binary(Op, Box<[Expr; 2]>),
    If(Box<[Expr; 3]>),
    State(usize),
    Builtin(Builtin),
    Memory(usize, Box<Expr>),
    Block(Vec<Expr>),
    SetLocal(usize, Box<Expr>),
    SetState(usize, Box<Expr>),
    /// Index and value.
    SetMemory(usize, Box<[Expr; 2]>),
    /// The counter's local; the most turns; start, end and body.
    For(usize, u32, Box<[Expr; 3]>),
    Call(usize, Vec<Expr>),
    RomDot(Box<[Expr; 3]>),
    StateDefined(usize),
    MemoryDefined(usize, Box<Expr>),
    Report(Rule, Box<str>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Busy,
    Settling,
    Serial,
    Executed,
    Cycles,
    Microseconds,
}

impl Builtin {
    pub const ALL: [(&str, Self); 6] = [
        ("busy", Self::Busy),
        ("settling", Self::Settling),
        ("serial", Self::Serial),
        ("executed", Self::Executed),
        ("cycles", Self::Cycles),
        ("microseconds", Self::Microseconds),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
pub enum Op {
    Or,
    And,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    BitOr,
    BitXor,
    BitAnd,
    Shl,
    Shr,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Min,
    Max,
}

impl Op {
    /// Each operator's spelling, and how tightly it binds.
    pub const INFIX: [(&str, Self, u8); 18] = [
        ("||", Self::Or, 1),
        ("&&", Self::And, 2),
        ("==", Self::Eq, 3),
        ("!=", Self::Ne, 3),
        ("<", Self::Lt, 3),
        ("<=", Self::Le, 3),
        (">", Self::Gt, 3),
        (">=", Self::Ge, 3),
        ("|", Self::BitOr, 4),
        ("^", Self::BitXor, 5),
        ("&", Self::BitAnd, 6),
        ("<<", Self::Shl, 7),
        (">>", Self::Shr, 7),
        ("+", Self::Add, 8),
        ("-", Self::Sub, 8),
        ("*", Self::Mul, 9),
        ("/", Self::Div, 9),
        ("%", Self::Rem, 9),
    ];

    /// Whether the result is a truth value.
    pub fn is_test(self) -> bool {
        use Op::*;
        matches!(self, Or | And | Eq | Ne | Lt | Le | Gt | Ge)
    }

    #[inline(always)]
    pub fn apply(self, a: i64, b: i64) -> i64 {
        match self {
            Self::Or => i64::from(a != 0 || b != 0),
            Self::And => i64::from(a != 0 && b != 0),
            Self::Eq => i64::from(a == b),
            Self::Ne => i64::from(a != b),
            Self::Lt => i64::from(a < b),
            Self::Le => i64::from(a <= b),
            Self::Gt => i64::from(a > b),
            Self::Ge => i64::from(a >= b),
            Self::BitOr => a | b,
            Self::BitXor => a ^ b,
            Self::BitAnd => a & b,
            Self::Shl => a << b.clamp(0, 63),
            Self::Shr => a >> b.clamp(0, 63),
            Self::Add => a.wrapping_add(b),
            Self::Sub => a.wrapping_sub(b),
            Self::Mul => a.wrapping_mul(b),
            Self::Div => a.checked_div_euclid(b).unwrap_or(0),
            Self::Rem => a.checked_rem_euclid(b).unwrap_or(0),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }
}

impl Expr {
    /// Whether an expression that drivers compile reads the local in `slot`.
    pub fn uses(&self, slot: usize) -> bool {
        match self {
            Self::Local(local) => *local == slot,
            Self::Binary(_, parts) => parts.iter().any(|part| part.uses(slot)),
            Self::If(parts) => parts.iter().any(|part| part.uses(slot)),
            _ => false,
        }
    }
}
