//! A module to draw on, and a picture to draw.

use std::sync::Arc;

use panelgen_emulator::Emulator;
use panelgen_reader::{Input, Library};

/// A built-in module, with further `keys` laid over it.
pub fn module(name: &str, keys: &str) -> Emulator {
    let yaml = format!("format: 1\nextends: {name}\n{keys}");
    let loaded = Library(panelgen_devices::FILES).load(Input::Text { stem: name, yaml: &yaml });
    Emulator::from_model(Arc::new(loaded.unwrap_or_else(|error| panic!("{error}")).module))
}

/// No flip or shift of this picture is the same picture.
pub fn lit(x: u32, y: u32) -> bool {
    x == 0 || y == 0 || (x * x + 3 * y * y + x * y) % 11 < 3
}

/// The rows of a picture, as the emulator gives them.
pub fn picture((width, height): (u32, u32), lit: impl Fn(u32, u32) -> bool) -> Vec<String> {
    (0..height).map(|y| (0..width).map(|x| if lit(x, y) { '#' } else { '.' }).collect()).collect()
}

/// Where a dot of the glass lies in a picture that is turned clockwise by some `quarters`.
pub fn unturned(
    (x, y): (usize, usize),
    (width, height): (usize, usize),
    quarters: usize,
) -> (u32, u32) {
    let (right, bottom) = (width - 1, height - 1);
    let (x, y) = [(x, y), (y, right - x), (right - x, bottom - y), (bottom - y, x)][quarters];
    (x as u32, y as u32)
}
