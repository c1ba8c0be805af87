//! The font chart: a row for each high digit of the code, and a column for each low one.

use std::collections::BTreeMap;

use panelgen_model::{Font, Module};
use serde::Serialize;

use super::picture::{Strokes, css};

// Lengths are in dots. Each tile has a dot of glass around its glyph, and a caption below.
const LEFT: u32 = 12;
const TOP: u32 = 6;
const GAP: u32 = 4;
const CAPTION: u32 = 7;

#[derive(Serialize)]
pub struct Chart<'a> {
    /// The font's summary, or else its name.
    summary: &'a str,
    width: u32,
    height: u32,
    tile: Tile,
    /// Whether the glyphs are taller than the module's cells.
    is_cut: bool,
    columns: Vec<Column>,
    rows: Vec<Row>,
    tiles: String,
    dots: String,
    background: String,
    on: String,
    aliases: Vec<Alias<'a>>,
    /// What a buffer can draw in a glyph slot. `None` is a character that cannot be printed.
    spare: Vec<Option<char>>,
}

#[derive(Serialize)]
struct Tile {
    width: u32,
    height: u32,
    gap: u32,
}

#[derive(Serialize)]
struct Column {
    x: u32,
    digit: String,
}

#[derive(Serialize)]
struct Row {
    first: u8,
    top: u32,
    captions: Vec<Caption>,
}

#[derive(Serialize)]
struct Caption {
    x: u32,
    text: String,
    is_slot: bool,
}

#[derive(Serialize)]
struct Alias<'a> {
    codes: &'a [u8],
    characters: String,
}

pub fn chart(module: &Module) -> Option<Chart<'_>> {
    let font = module.font.as_ref()?;
    let glyphs = module.controller.text.as_ref()?.glyphs.as_ref();
    let slots = glyphs.map_or(&[][..], |own| &own.codes);
    let slot = |code: u8| slots.iter().position(|own| *own == code);
    let is_used = |code: &u8| font.glyph(*code).is_some() || slot(*code).is_some();
    let is_blank = |code: &u8| {
        font.glyph(*code).is_some_and(|glyph| glyph.rows.iter().all(|&row| row == 0))
            && slot(*code).is_none()
    };
    let (width, height) = (font.width as u32, tallest(font).min(module.glass.cell.1) as u32);
    let (across, down) = (width + 2 + GAP, height + 2 + CAPTION);
    let left = |code: u8| LEFT + u32::from(code & 15) * across;
    let (mut tiles, mut dots) = (Strokes::default(), Strokes::default());
    let (mut rows, mut top) = (Vec::new(), TOP);
    for first in (0..=u8::MAX).step_by(16) {
        let codes: Vec<u8> = (first..=first + 15).filter(is_used).collect();
        if codes.iter().all(is_blank) {
            continue;
        }
        tiles.row(top, across, codes.iter().map(|&code| left(code)));
        for &code in codes.iter().filter(|code| slot(**code).is_none()) {
            for y in 0..height {
                let on = (0..width).filter(|&x| font.dot(code.into(), x.into(), y.into()));
                dots.row(top + 1 + y, 1, on.map(|x| left(code) + 1 + x));
            }
        }
        let caption = |&code: &u8| {
            let text = match slot(code) {
                Some(slot) => format!("\\u{{{slot}}}"),
                None => font.glyph(code)?.character.filter(|c| !c.is_whitespace())?.into(),
            };
            Some(Caption { x: left(code), text, is_slot: slot(code).is_some() })
        };
        rows.push(Row { first, top, captions: codes.iter().filter_map(caption).collect() });
        top += down;
    }
    let spare = font.spares.iter().flat_map(|spares| spares.keys().copied());
    Some(Chart {
        summary: if font.about.summary.is_empty() { &font.about.name } else { &font.about.summary },
        width: LEFT + 16 * across,
        height: top,
        tile: Tile { width: width + 2, height: height + 2, gap: GAP },
        is_cut: tallest(font) > height as usize,
        columns: (0..16)
            .map(|digit| Column { x: left(digit), digit: format!("{digit:X}") })
            .collect(),
        rows,
        tiles: tiles.path,
        dots: dots.path,
        background: css(module.look.background),
        on: css(module.look.on),
        aliases: aliases(font),
        spare: spare.map(|own| (own.escape_debug().len() <= 2).then_some(own)).collect(),
    })
}

fn tallest(font: &Font) -> usize {
    font.glyphs.iter().flatten().map(|glyph| glyph.rows.len()).max().unwrap_or(1)
}

/// The characters that the chart does not show, with the codes that stand for them.
fn aliases(font: &Font) -> Vec<Alias<'_>> {
    let mut by_codes: BTreeMap<&[u8], Vec<String>> = BTreeMap::new();
    for (&character, codes) in font.codes.iter().filter(|(c, _)| !c.is_whitespace()) {
        if codes.len() > 1 || font.glyph(codes[0]).and_then(|own| own.character) != Some(character)
        {
            by_codes.entry(codes).or_default().push(character.into());
        }
    }
    by_codes.into_iter().map(|(codes, all)| Alias { codes, characters: all.join(" ") }).collect()
}
