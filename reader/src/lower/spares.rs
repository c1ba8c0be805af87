//! The glyphs that a buffer loads for characters that a ROM lacks.

use panelgen_model::{Font, Glyphs, Rows};

/// The built-in font that comes after a font's own fallback.
pub const EXTRA_FONT: &str = "extra-letters";

pub fn add_spares(font: &mut Font, extra: Option<&Font>, slots: &Glyphs) {
    let fallback = font.fallback.take();
    for (index, other) in [fallback.as_deref(), extra].into_iter().enumerate() {
        let suits = |other: &&Font| other.width == font.width && other.width <= slots.width;
        let Some(other) = other.filter(suits) else { continue };
        for (&character, codes) in &other.codes {
            let is_new = !font.codes.contains_key(&character) && font.spare(character).is_none();
            let Some(glyph) = other.glyph(codes[0]).filter(|_| is_new && codes.len() == 1) else {
                continue;
            };
            let Some(rows) = align(&glyph.rows, other, font, slots) else { continue };
            font.spares[index].insert(character, rows);
            if let Some(&[code]) = glyph.character.and_then(|own| Some(&**font.codes.get(&own)?)) {
                font.twins.insert(character, code);
            }
        }
    }
    font.fallback = fallback;
}

/// Moves a glyph `from` its font's baseline `to` another's, if it fits a slot there.
fn align(rows: &[u16], from: &Font, to: &Font, slots: &Glyphs) -> Option<Rows> {
    let lower_by =
        to.baseline.zip(from.baseline).map_or(0, |(to, from)| to as isize - from as isize);
    let height = slots.height.min(8) as isize;
    let fits = |shift: &isize| {
        rows.iter().zip(*shift..).all(|(&row, y)| row == 0 || (0..height).contains(&y))
    };
    let shift = [lower_by, 0].into_iter().find(fits)?;
    let row = |y: usize| y.checked_add_signed(-shift).and_then(|y| rows.get(y)).copied();
    Some(Rows((0..8).map(|y| row(y).unwrap_or(0)).collect()))
}
