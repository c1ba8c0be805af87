//! The `st7920` crate on the emulated 12864B.

use embedded_hal::spi::MODE_0;
use panelgen_emulator::{Emulator, Pin, Rule, Spi};
use panelgen_peers::{lit, module, picture};
use st7920::ST7920;

/// The crate has no waits while it draws, so only a slow clock keeps the datasheet's 72 µs. That is
/// 83 µs on the slowest chip, or the 24 bits of a byte at 290 kHz.
const SLOW_KHZ: u32 = 280;

/// The emulated device moves the select.
fn draw(panel: &Emulator, khz: u32, flip: bool) -> ST7920<Spi, Pin, Pin> {
    let mut lcd = ST7920::new(panel.spi_at(MODE_0, khz), panel.pin("RST"), None, flip);
    lcd.init(&mut panel.delay()).unwrap();
    (0..64)
        .for_each(|y| (0..128).for_each(|x| lcd.set_pixel(x, y, lit(x.into(), y.into()).into())));
    let before = panel.writes();
    lcd.flush(&mut panel.delay()).unwrap();
    assert_eq!(panel.writes() - before, 32 * (2 + 32));
    lcd
}

#[test]
fn draws_upright_and_flipped() {
    let panel = module("st7920-128x64", "");
    draw(&panel, SLOW_KHZ, false);
    panel.assert_dots(picture((128, 64), lit));
    draw(&panel, SLOW_KHZ, true);
    panel.assert_dots(picture((128, 64), |x, y| lit(127 - x, 63 - y)));
}

#[test]
fn flushes_a_region_across_the_fold() {
    let panel = module("st7920-128x64", "");
    let mut lcd = draw(&panel, SLOW_KHZ, false);
    (70..90).for_each(|x| (28..37).for_each(|y| lcd.set_pixel(x, y, 1)));
    lcd.flush_region(70, 28, 20, 9, &mut panel.delay()).unwrap();
    let block = |x, y| (70..90).contains(&x) && (28..37).contains(&y);
    panel.assert_dots(picture((128, 64), |x, y| lit(x, y) || block(x, y)));
}

/// At the 600 kHz of the crate's example, bytes come 40 µs apart.
#[test]
fn its_example_needs_a_chip_that_is_faster_than_the_datasheet() {
    let panel = module("st7920-128x64", "");
    panel.set_execute_early(true);
    draw(&panel, 600, false);
    let violations = panel.take_violations();
    assert!(!violations.is_empty() && violations.iter().all(|own| own.rule == Rule::Busy));
    panel.assert_dots(picture((128, 64), lit));
}
