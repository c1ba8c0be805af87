//! Doc comments that hold values. One with none is written as `///` inside `quote!`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::text::{markdown, plain_start};

/// Leaves room for the deepest indent.
const WIDTH: usize = 88;

/// Formats Markdown as `format!` does, and gives a `///` line for each of its lines.
macro_rules! docs {
    ($($format:tt)*) => { $crate::rust::doc_lines(format!($($format)*).split('\n')) };
}
pub(crate) use docs;

pub fn doc_lines(lines: impl IntoIterator<Item = impl AsRef<str>>) -> TokenStream {
    let lines = lines.into_iter().map(|line| match line.as_ref() {
        "" => String::new(),
        line => format!(" {line}"),
    });
    quote!(#(#[doc = #lines])*)
}

/// One paragraph of Markdown, broken into lines.
pub fn paragraph(markdown: &str) -> TokenStream {
    let mut lines: Vec<String> = Vec::new();
    for word in markdown.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                line.extend([" ", word]);
            }
            _ => lines.push(plain_start(word)),
        }
    }
    doc_lines(lines)
}

/// The description's words for a thing, or else its name, as Markdown.
pub fn described(given: &str, name: &str) -> String {
    match markdown(given) {
        text if text.is_empty() => format!("`{name}`."),
        text => text,
    }
}
