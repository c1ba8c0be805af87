//! Reads and checks panelgen's display descriptions.
//!
//! Data flows one way: `read` gives a tree in which every value knows its place, [`schema`] checks
//! its keys, `lower` makes a `Module` of it, and `check` tries that on the model's engine.
//!
//! This crate is internal to panelgen, and its API may change in any release.

#![expect(missing_docs, reason = "internal")]

mod blame;
mod check;
mod diagnostic;
mod expr;
mod library;
mod load;
mod lower;
mod read;
pub mod schema;

pub use diagnostic::Report;
pub use library::{Kind, Library};
pub use load::{Described, Error, Input, Loaded, Outcome};
pub use read::decode::{Decoded, decode_text};
