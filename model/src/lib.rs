//! A checked display description, and the engine that runs it.
//!
//! `panelgen-reader` makes a [`Module`], emitters read it, and the [`machine`] runs it. A generated
//! crate's emulator carries one as YAML, so it needs this crate and not the reader.
//!
//! This crate is internal to panelgen, and its API may change in any release.

#![expect(missing_docs, reason = "internal; fields that mirror a key are documented in the reader")]

pub mod demo;
pub mod expr;
mod font;
pub mod machine;
pub mod names;
mod origin;
pub mod picture;
mod rule;
#[cfg(feature = "sources")]
#[doc(hidden)]
pub mod sources;
mod types;
pub mod units;

pub use expr::{Function, Memory, Mode, Symbols, Values, Variable};
pub use font::{Font, Glyph, Rows};
pub use origin::{About, Span};
pub use rule::Rule;
pub use types::*;
