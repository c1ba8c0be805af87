//! Rust's own pieces as tokens: names, literals, docs, expressions and imports.

mod compile;
mod doc;
mod expr;
pub mod imports;
mod literal;

use panelgen_model::names::type_name;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

pub use self::compile::{Input, Kind, compile};
pub(crate) use self::doc::docs;
pub use self::doc::{described, doc_lines, paragraph};
pub use self::expr::Expr;
pub use self::literal::{Primitive, format_string, hex, hex_digits, int, number, string};

/// A name that the checker has passed, or one that is made of such names.
pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// A description's name as that of a type or a variant.
pub fn type_ident(name: &str) -> Ident {
    ident(&type_name(name))
}

/// A parameter's name, marked if the function does not use it.
pub fn parameter(name: &str, is_used: bool) -> Ident {
    if is_used { ident(name) } else { ident(&format!("_{name}")) }
}

pub fn where_clause<T: ToTokens>(bounds: impl IntoIterator<Item = T>) -> Option<TokenStream> {
    let mut bounds = bounds.into_iter().peekable();
    bounds.peek().is_some().then(|| quote!(where #(#bounds),*))
}
