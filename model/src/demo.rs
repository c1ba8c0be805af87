//! What `hello` and `preview` show.

use crate::{Module, PixelFormat};

/// What a text module shows if it is given no rows.
pub fn greeting(rows: usize) -> Vec<String> {
    ["Hello", "21.5°C"].into_iter().take(rows).map(String::from).collect()
}

/// Whether a dot belongs to the test picture: a border, and the diagonal to (40, 40).
pub fn test_picture(x: usize, y: usize, width: usize, height: usize) -> bool {
    x == 0 || y == 0 || x == width - 1 || y == height - 1 || (x == y && x <= 40)
}

/// The colour of a dot of the test picture. On a colour module, that is four quarters: red, green,
/// blue and white.
pub fn test_colour(module: &Module, x: usize, y: usize) -> u32 {
    let (area, pixels) = (module.glass.whole, module.controller.pixels.as_ref());
    match pixels.map_or(PixelFormat::Grey1, |own| own.format) {
        format if format.is_rgb() => [[0xFF_0000, 0x00_FF00], [0x00_00FF, 0xFF_FFFF]]
            [usize::from(y >= area.height / 2)][usize::from(x >= area.width / 2)],
        format => format.palette()[usize::from(test_picture(x, y, area.width, area.height))],
    }
}

/// The codes for a row, with warnings about what the module cannot show.
pub fn fit(module: &Module, row: &str) -> (Vec<u8>, Vec<String>) {
    let (mut codes, mut warnings) = (Vec::new(), Vec::new());
    for character in row.chars() {
        match module.encode(character) {
            Some(found) => codes.extend(found),
            None => {
                codes.extend(module.font.as_ref().map(|font| font.replacement()));
                warnings.push(format!("the font has no {character:?}"));
            }
        }
    }
    let columns = module.glass.whole.columns;
    if codes.len() > columns {
        codes.truncate(columns);
        warnings.push(format!("{row:?} is cut to the module's {columns} columns"));
    }
    (codes, warnings)
}
