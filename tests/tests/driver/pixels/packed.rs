//! Greys, several of which share a byte.

use embedded_graphics::pixelcolor::{Gray2, Gray4};
use embedded_graphics::prelude::*;
use panelgen_runtime::{Error, Spi};

use super::{ROTATIONS, Reference, rectangle, scene};

const GREYS: [Gray4; 3] = [Gray4::new(1), Gray4::new(15), Gray4::new(6)];
const RGB: [u32; 3] = [0x11_1111, 0xFF_FFFF, 0x66_6666];

/// A made-up chip: four inverted pixels in a byte from its low end, on nine-bit SPI, with a ragged edge.
mod low_first {
    panelgen_macros::driver!("tests/driver/pixels/low-first.yaml");
}

macro_rules! check {
    ($driver:ident, |$panel:ident| $bus:expr, $greys:expr, $rgb:expr) => {{
        use $driver::*;
        let $panel = Emulator::new();
        let mut oled = Display::new($bus, $panel.delay()).init().unwrap();
        $panel.assert_pixels(|_, _| 0);
        for (quarters, rotation) in ROTATIONS.into_iter().enumerate() {
            oled.set_rotation(rotation).unwrap();
            oled.draw_strips(&mut [0; 9 * ROW_BYTES], |strip| scene(strip, $greys)).unwrap();
            Reference::of_scene(&$panel, quarters, $rgb).assert_on(&$panel);
        }
        // A change that starts and ends inside a unit.
        oled.set_rotation(Rotation::Deg0).unwrap();
        let mut buffer = vec![0; FRAME_BYTES];
        let mut frame = oled.frame(&mut buffer).unwrap();
        let Ok(()) = scene(&mut frame, $greys);
        oled.flush(&mut frame).unwrap();
        let Ok(()) = frame.fill_solid(&rectangle(7, 20, 6, 2), $greys[1]);
        oled.flush(&mut frame).unwrap();
        let expected = Reference::of_scene(&$panel, 0, $rgb);
        let is_changed = |x, y| (7..13).contains(&x) && (20..22).contains(&y);
        $panel.assert_pixels(|x, y| if is_changed(x, y) { $rgb[1] } else { expected.at(x, y) });
    }};
}

#[test]
fn strips_and_frames_are_turned_and_packed() {
    check!(ssd1327_128x128, |panel| I2c::new(panel.i2c(), Address::default()), GREYS, RGB);
    check!(ssd1322_256x64, |panel| Spi::new(panel.spi(), panel.pin("DC")), GREYS, RGB);
    let greys = [1, 3, 2].map(Gray2::new);
    check!(
        low_first,
        |panel| Spi::without_rs(panel.spi()),
        greys,
        [0x55_5555, 0xFF_FFFF, 0xAA_AAAA]
    );
}

#[test]
fn an_image_must_cover_whole_addresses() {
    use ssd1322_256x64::{Display, Emulator, Image};
    let panel = Emulator::new();
    let mut oled =
        Display::new(Spi::new(panel.spi(), panel.pin("DC")), panel.delay()).init().unwrap();
    let image = Image::new(&[0x12, 0x3F], 4).unwrap();
    oled.draw_image(Point::new(8, 1), &image).unwrap();
    panel.assert_pixels(|x, y| {
        if y == 1 && (8..12).contains(&x) { [1, 2, 3, 15][x - 8] * 0x11_1111 } else { 0 }
    });
    assert_eq!(oled.draw_image(Point::new(6, 1), &image), Err(Error::OutOfRange));
    assert_eq!(
        oled.draw_image(Point::new(8, 1), &Image::new(&[0x12], 2).unwrap()),
        Err(Error::OutOfRange)
    );
}
