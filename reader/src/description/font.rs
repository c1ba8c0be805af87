//! The keys of a font.

use super::placed::{List, Map, Optional, Required};
use super::scalar::{Character, File, Integer, Text};
use super::shape::{choices, records};
use super::tree::FontReference;

records! {
    /// font
    pub struct Font {
        /// The version of the format: 1. Every file starts with it.
        pub format: Optional<Integer>,
        /// What the file describes.
        pub kind: Optional<FontKind>,
        /// A file of the same kind that this one is laid over.
        pub extends: Optional<File>,
        /// The ROM's name.
        pub name: Optional<Text>,
        /// One sentence for the docs.
        pub summary: Optional<Text>,
        /// Where the facts come from.
        pub sources: Optional<List<Text>>,
        /// What no source states.
        pub assumptions: Optional<List<Text>>,
        /// The dots across every glyph, 1 to 16.
        pub width: Required<Integer>,
        /// How many rows from the top a capital ends. It aligns glyphs from `fallback`.
        pub baseline: Optional<Integer>,
        /// A font whose glyphs a buffered screen loads for characters that this one lacks.
        pub fallback: Optional<FontReference>,
        /// The glyphs, in strips.
        pub glyphs: Required<List<Strip>>,
        /// Further characters, each with the one or two codes that show it.
        pub aliases: Optional<Map<List<Integer>>>,
    }

    /// strip
    pub struct Strip {
        /// The code of the first glyph. The others follow it.
        pub from: Required<Integer>,
        /// The character that each glyph shows, or `~`.
        pub chars: Required<List<Character>>,
        /// Up to 16 rows of `#` and `.`, with a space between glyphs. Start them with `|`, or YAML
        /// reads `#` as a comment.
        pub dots: Required<Text>,
    }
}

choices! {
    pub enum FontKind { Font = "font" }
}
