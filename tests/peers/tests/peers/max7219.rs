//! The `max7219` crate on the emulated chain of four.

use max7219::MAX7219;
use panelgen_peers::{lit, module, picture};

#[test]
fn draws_each_matrix_in_its_place() {
    let panel = module("max7219-32x8", "");
    let mut leds = MAX7219::from_spi(4, panel.spi()).unwrap();
    leds.power_on().unwrap();
    let before = panel.writes();
    for chip in 0..4 {
        let row =
            |y: usize| (0..8).fold(0, |row, x| row << 1 | u8::from(lit(chip * 8 + x, y as u32)));
        leds.write_raw(chip as usize, &std::array::from_fn(row)).unwrap();
    }
    panel.assert_dots(picture((32, 8), lit));
    // It fills each select with no-ops for three chips, and sets the decode mode twice a chip.
    // Ours takes 64 bytes.
    assert_eq!(panel.writes() - before, 320);
}
