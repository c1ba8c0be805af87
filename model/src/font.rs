//! A character ROM.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::About;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Font {
    pub about: About,
    pub width: usize,
    pub baseline: Option<usize>,
    /// By code, 256 of them.
    pub glyphs: Vec<Option<Glyph>>,
    /// The one or two codes that show each character.
    pub codes: BTreeMap<char, Vec<u8>>,
    #[serde(skip)]
    pub fallback: Option<Box<Font>>,
    /// What a buffer can load into a glyph slot: the fallback font's characters, and further ones.
    pub spares: [BTreeMap<char, Rows>; 2],
    /// Those of them that look like one of this font's glyphs, with its code.
    pub twins: BTreeMap<char, u8>,
}

/// Eight rows of a glyph.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Rows(#[serde(with = "hexadecimal")] pub Vec<u16>);

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Glyph {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub character: Option<char>,
    /// From the top, each with its rightmost dot in bit 0.
    #[serde(with = "hexadecimal")]
    pub rows: Vec<u16>,
}

/// A glyph's rows on one line.
mod hexadecimal {
    use serde::de::{Deserialize, Deserializer, Error};

    pub fn serialize<S: serde::Serializer>(rows: &[u16], to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&rows.iter().map(|row| format!("{row:02X}")).collect::<Vec<_>>().join(" "))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<u16>, D::Error> {
        let row = |digits| u16::from_str_radix(digits, 16).map_err(D::Error::custom);
        String::deserialize(from)?.split(' ').map(row).collect()
    }
}

impl Font {
    pub fn glyph(&self, code: u8) -> Option<&Glyph> {
        self.glyphs.get(usize::from(code))?.as_ref()
    }

    pub fn dot(&self, code: i64, x: i64, y: i64) -> bool {
        let row = || self.glyph(code.try_into().ok()?)?.rows.get(usize::try_from(y).ok()?);
        (0..self.width as i64).contains(&x)
            && row().is_some_and(|row| row >> (self.width as i64 - 1 - x) & 1 == 1)
    }

    pub fn spare(&self, character: char) -> Option<&[u16]> {
        self.spares.iter().find_map(|spares| Some(&*spares.get(&character)?.0))
    }

    /// The code of an empty cell. Every checked font has one.
    pub fn space(&self) -> u8 {
        self.codes.get(&' ').map_or(0x20, |codes| codes[0])
    }

    /// The code that stands in for a character that the ROM lacks.
    pub fn replacement(&self) -> u8 {
        self.codes.get(&'?').map_or(self.space(), |codes| codes[0])
    }
}
