//! Holds the paper against the glass.

use panelgen_emulator::{Emulator, Screen};

use super::{CYRILLIC, Grid, Paper};

/// The controllers on which text inverts the dots under it. Marlin's status screen relies on the ST7920's.
const XORS: [&str; 1] = ["ST7920"];

impl Paper<'_> {
    /// Panics if the panel shows anything else, or has seen a violation.
    pub fn compare(&self, panel: &Emulator) {
        panel.assert_no_violations();
        assert!(panel.backlight().is_none_or(|on| on == self.backlight), "the backlight is wrong");
        if let Some(picture) = &self.picture {
            let width = self.rig.module.model.glass.whole.width;
            // A TFT that is off is white or black, as its glass is.
            match picture.shown() {
                Some(colours) if self.on => panel.assert_pixels(|x, y| colours[y * width + x]),
                Some(_) => {
                    let off = panel.screen().pixel(width / 2, 1);
                    panel.assert_pixels(|_, _| off);
                }
                None => {}
            }
            return;
        }
        let screen = panel.screen();
        assert_eq!(screen.undefined(), None, "the screen depends on something undefined");
        let lit = self.on && !self.blanked;
        let grid = self.grid.as_ref().filter(|_| lit && (self.in_text || self.overlays()));
        let bitmap = self.bitmap.as_ref().filter(|_| lit && (!self.in_text || self.overlays()));
        if let Some(grid) = grid {
            compare_text(grid, &screen);
        }
        let xors = XORS.contains(&&*self.rig.module.model.controller.about.name);
        for (x, y) in (0..screen.height()).flat_map(|y| (0..screen.width()).map(move |x| (x, y))) {
            let drawn = bitmap.is_some_and(|bitmap| bitmap.shown(x, y));
            let written = grid.map_or(Some(false), |grid| dot(grid, self.in_text, x, y));
            if let Some(written) = written {
                assert!(
                    screen.dot(x, y) == if xors { drawn ^ written } else { drawn | written },
                    "({x}, {y}) is wrong in\n{}",
                    screen.dot_rows().join("\n")
                );
            }
        }
    }
}

fn compare_text(grid: &Grid<'_>, screen: &Screen) {
    assert_eq!(screen.text().len(), grid.cells.rows.into());
    for (row, shown) in screen.text().iter().enumerate() {
        let shown: Vec<char> = shown.chars().collect();
        let cell = |column: usize| match (grid.ram.places[grid.shown(column, row)], shown[column]) {
            // Any slot will do, if it has the right dots.
            (letter, slot @ '\0'..='\x07') if CYRILLIC.contains(letter) => slot,
            ('ｶ', other_width @ 'カ') | ('ﾞ', other_width @ '゛') => other_width,
            (character, _) => character,
        };
        let expected: String = (0..grid.cells.columns.into()).map(cell).collect();
        assert_eq!(screen.text()[row], expected, "in row {row}");
    }
}

/// Whether text lights a dot. `None` where only the ROM or the phase of a blink can say.
fn dot(grid: &Grid<'_>, has_cursor: bool, x: usize, y: usize) -> Option<bool> {
    let cells = grid.cells;
    let (column, row, x, y) =
        (x / cells.width, y / cells.height, x % cells.width, y % cells.height);
    if column >= cells.columns.into() || row >= cells.rows.into() {
        return Some(false);
    }
    let place = grid.shown(column, row);
    let (cursor_column, cursor_row) = grid.ram.cursor(cells);
    let cursor = cells.place(cursor_column.into(), cursor_row.into());
    let here = place / cells.unit == cursor / cells.unit;
    if has_cursor && (here || grid.astray) {
        if grid.style.blinking {
            return None;
        } else if grid.style.underline && y + 1 == cells.height {
            return (!grid.astray).then_some(true);
        }
    }
    let rows = match grid.ram.places[place] {
        ' ' => return Some(false),
        slot @ '\0'..='\x07' => grid.ram.glyphs[slot as usize].unwrap(),
        letter => *cells.borrowed.as_ref()?.get(&letter)?,
    };
    let bit = cells.glyph_width.checked_sub(x + 1);
    Some(rows.get(y).zip(bit).is_some_and(|(row, bit)| row >> bit & 1 == 1))
}
