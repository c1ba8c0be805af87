//! Literals, spelled as a person would write them.

use std::fmt::{Display, UpperHex};

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::LitInt;

use crate::text::one_line;

#[derive(Clone, Copy, PartialEq)]
pub enum Primitive {
    U8,
    U16,
    U32,
    I32,
}

impl Primitive {
    /// The least unsigned type that holds `greatest`.
    pub fn holding(greatest: i64) -> Self {
        match greatest {
            ..=0xFF => Self::U8,
            0x100..=0xFFFF => Self::U16,
            _ => Self::U32,
        }
    }
}

impl ToTokens for Primitive {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::U8 => quote!(u8),
            Self::U16 => quote!(u16),
            Self::U32 => quote!(u32),
            Self::I32 => quote!(i32),
        });
    }
}

/// An integer in decimal, with no suffix.
pub fn int(value: impl Display) -> LitInt {
    LitInt::new(&value.to_string(), Span::call_site())
}

/// As [`int`], with its thousands marked if it is long.
pub fn number(value: u64) -> LitInt {
    let digits = value.to_string();
    let marked = |(index, digit): (usize, char)| {
        let starts_group =
            digits.len() > 4 && index > 0 && (digits.len() - index).is_multiple_of(3);
        starts_group.then_some('_').into_iter().chain([digit])
    };
    int(digits.chars().enumerate().flat_map(marked).collect::<String>())
}

/// An integer in hexadecimal, with at least a byte's two digits.
pub fn hex(value: impl UpperHex) -> LitInt {
    hex_digits(value, 2)
}

pub fn hex_digits(value: impl UpperHex, digits: usize) -> LitInt {
    LitInt::new(&format!("0x{value:0digits$X}"), Span::call_site())
}

/// A message, on one line.
pub fn string(text: &str) -> Literal {
    Literal::string(&one_line(text))
}

/// A message for a place where braces mean formatting.
pub fn format_string(text: &str) -> Literal {
    string(&text.replace('{', "{{").replace('}', "}}"))
}
