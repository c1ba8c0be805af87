//! The pieces that several of a driver's files are made of.

pub mod codec;

mod modes;
mod surface;

mod types;
mod value;
pub mod words;

use proc_macro2::TokenStream;
use quote::quote;

pub use self::modes::{Modes, Need};
pub use self::surface::Surface;
pub use self::types::{Named, Types, is_marker};
pub use self::value::{Values, rust_type, snake};
pub use self::words::Words;
use crate::rust::{Expr, Input, Kind, Primitive, paragraph};
use crate::text::markdown;

/// What a method returns if it has no value to give.
pub fn outcome() -> TokenStream {
    quote!(Result<(), Error<B::Error>>)
}

/// The last input of every expression.
pub fn bus_width() -> Input<'static> {
    (Expr::atom(quote!(B::KIND.width())), Kind::Integer(Primitive::U8))
}

/// A further paragraph of an instruction's docs, on what the emulator leaves out.
pub fn unmodelled(instruction: &panelgen_model::Instruction) -> Option<TokenStream> {
    let text = Some(markdown(&instruction.unmodelled)).filter(|text| !text.is_empty())?;
    let text = paragraph(&format!("Not emulated: {text}"));
    Some(quote!(#[doc = ""] #text))
}
