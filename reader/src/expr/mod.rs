//! Parses and checks the expression language. See `docs/expressions.md`.

mod lexer;
mod parser;
mod scope;
mod statement;
mod typed;

pub use parser::parse;
pub use scope::{Input, Purpose, Scope};
