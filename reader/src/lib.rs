//! Reads and checks panelgen's display descriptions.
//!
//! Data flows one way: `read` gives a tree in which every value knows its place, [`description`] reads
//! that into structs, `lower` makes a `Module` of them, and `check` tries it on the model's engine.
//!
//! This crate is internal to panelgen, and its API may change in any release.

#![expect(missing_docs, reason = "internal")]

mod assemble;
mod blame;
mod check;
pub mod description;
mod diagnostic;
mod expr;
mod library;
mod load;
mod lower;
mod read;
mod resolved;

pub use check::later_methods;
pub use diagnostic::{Marked, Report};
pub use library::{Kind, Library};
pub use load::{Described, Error, Input, Loaded, Outcome};
pub use read::decode::{Decoded, decode_text};
pub use read::renamed::RENAMED;
pub use resolved::Resolved;
