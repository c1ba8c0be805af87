//! The `ssd1306` crate, which was written against real modules, on the emulated SSD1306.

use panelgen_emulator::Emulator;
use panelgen_peers::{lit, picture};
use ssd1306::prelude::*;
use ssd1306::{I2CDisplayInterface, Ssd1306};

fn module(keys: &str) -> Emulator {
    panelgen_peers::module("ssd1306-128x64", keys)
}

fn draw(bus: impl WriteOnlyDataCommand, size: impl DisplaySize, rotation: DisplayRotation) {
    let mut oled = Ssd1306::new(bus, size, rotation).into_buffered_graphics_mode();
    oled.init().unwrap();
    let (width, height) = oled.dimensions();
    for y in 0..height.into() {
        (0..width.into()).for_each(|x| oled.set_pixel(x, y, lit(x, y)));
    }
    oled.flush().unwrap();
}

fn draw_on_i2c(keys: &str, size: impl DisplaySize, rotation: DisplayRotation) -> Emulator {
    let panel = module(keys);
    draw(I2CDisplayInterface::new(panel.i2c()), size, rotation);
    panel
}

#[test]
fn draws_over_i2c() {
    draw_on_i2c("", DisplaySize128x64, DisplayRotation::Rotate0)
        .assert_dots(picture((128, 64), lit));
}

#[test]
fn draws_over_spi() {
    let panel = module("");
    let bus = SPIInterface::new(panel.spi(), panel.pin("D/C"));
    draw(bus, DisplaySize128x64, DisplayRotation::Rotate0);
    panel.assert_dots(picture((128, 64), lit));
}

#[test]
fn rotates_clockwise() {
    let turned = |rotation| draw_on_i2c("", DisplaySize128x64, rotation);
    turned(DisplayRotation::Rotate90).assert_dots(picture((128, 64), |x, y| lit(y, 127 - x)));
    turned(DisplayRotation::Rotate180).assert_dots(picture((128, 64), |x, y| lit(127 - x, 63 - y)));
    turned(DisplayRotation::Rotate270).assert_dots(picture((128, 64), |x, y| lit(63 - y, x)));
}

#[test]
fn draws_on_the_smaller_modules() {
    fn check(name: &str, size: impl DisplaySize, dots: (u32, u32)) {
        let panel = panelgen_peers::module(name, "");
        draw(I2CDisplayInterface::new(panel.i2c()), size, DisplayRotation::Rotate0);
        panel.assert_dots(picture(dots, lit));
    }
    check("ssd1306-128x32", DisplaySize128x32, (128, 32));
    check("ssd1306-72x40", DisplaySize72x40, (72, 40));
    check("ssd1306-64x48", DisplaySize64x48, (64, 48));
}

#[test]
fn draws_on_other_glass() {
    let upright = DisplayRotation::Rotate0;
    draw_on_i2c("dots: 64x32", DisplaySize64x32, upright).assert_dots(picture((64, 32), lit));
    draw_on_i2c("dots: 96x16", DisplaySize96x16, upright).assert_dots(picture((96, 16), lit));
}

#[test]
fn takes_420_bytes_for_a_frame_of_72x40() {
    let panel = panelgen_peers::module("ssd1306-72x40", "");
    let bus = I2CDisplayInterface::new(panel.i2c());
    let mut oled =
        Ssd1306::new(bus, DisplaySize72x40, DisplayRotation::Rotate0).into_buffered_graphics_mode();
    oled.init().unwrap();
    // Each transaction has an address and a control byte.
    let bytes = || panel.writes() + 2 * panel.calls();
    let before = bytes();
    oled.flush().unwrap();
    assert_eq!(bytes() - before, 420);
}

#[test]
fn resets_inverts_and_flushes_a_part() {
    let panel = module("");
    let bus = I2CDisplayInterface::new(panel.i2c());
    let mut oled = Ssd1306::new(bus, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    oled.reset(&mut panel.pin("RES"), &mut panel.delay()).unwrap();
    oled.init().unwrap();
    oled.flush().unwrap();
    let block = |x, y| (70..75).contains(&x) && (14..19).contains(&y);
    (70..75).for_each(|x| (14..19).for_each(|y| oled.set_pixel(x, y, true)));
    oled.flush().unwrap();
    panel.assert_dots(picture((128, 64), block));
    oled.set_invert(true).unwrap();
    panel.assert_dots(picture((128, 64), |x, y| !block(x, y)));
}
