//! A description as it is written: a struct for each mapping, and a field for each key.
//!
//! These structs are the one definition of the format. serde reads and writes them, and their types
//! and comments give the validator, the JSON Schema and the key reference their [`Shape`].

mod bus;
mod controller;
mod erratum;
mod expander;
mod font;
mod from_tree;
mod instruction;
mod module;
mod pixels;
mod placed;
mod scalar;
mod shape;
mod state;
mod surface;
mod tree;
mod validate;

pub(crate) use bus::*;
pub use controller::*;
pub(crate) use erratum::*;
pub use expander::*;
pub use font::*;
pub(crate) use from_tree::from_tree;
pub(crate) use instruction::*;
pub use module::*;
pub(crate) use pixels::*;
pub(crate) use placed::*;
pub(crate) use scalar::*;
pub use shape::{Key, Record, Shape};
pub(crate) use state::*;
pub(crate) use surface::*;
pub(crate) use tree::*;
pub(crate) use validate::validate;
