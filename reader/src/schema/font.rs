//! The keys of a font.

use super::Shape::{Choice, List, Map, Open};
use super::*;

pub static FONT: Record = Record {
    name: "font",
    keys: &[
        FORMAT,
        may("kind", Choice(&["font"]), "What the file describes."),
        EXTENDS,
        may("name", TEXT, "The ROM's name."),
        SUMMARY,
        SOURCES,
        ASSUMPTIONS,
        needs("width", INTEGER, "The dots across every glyph, 1 to 16."),
        may(
            "baseline",
            INTEGER,
            "How many rows from the top a capital ends. It aligns glyphs from `fallback`.",
        ),
        may(
            "fallback",
            FILE,
            "A font whose glyphs a buffered screen loads for characters that this one lacks.",
        ),
        needs("glyphs", List(&Shape::Record(&STRIP)), "The glyphs, in strips."),
        may(
            "aliases",
            Map(&List(&INTEGER)),
            "Further characters, each with the one or two codes that show it.",
        ),
    ],
};

static STRIP: Record = Record {
    name: "strip",
    keys: &[
        needs("from", INTEGER, "The code of the first glyph. The others follow it."),
        needs("chars", List(&Open("character")), "The character that each glyph shows, or `~`."),
        needs(
            "dots",
            TEXT,
            "Up to 16 rows of `#` and `.`, with a space between glyphs. Start them with `|`, or YAML reads `#` as a comment.",
        ),
    ],
};
