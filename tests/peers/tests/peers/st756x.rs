//! The `st7565`, `st7567` and `st7567s` crates on the emulated chip-on-glass LCDs.
//!
//! Each sends a frame as eight pages, with three bytes of address before each page's 128.

use display_interface_spi::SPIInterface;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use panelgen_emulator::{Emulator, Injected, Pin, Rule};
use panelgen_peers::{Hal02, lit, module, picture};
use st7565::displays::{DOGL128_6_EXT12V, DOGM132W5, GMG12864};
use st7565::{DisplaySpecs, GraphicsPageBuffer, ST7565};

const FRAME: u64 = 8 * (3 + 128);

fn dots() -> impl Iterator<Item = (u32, u32)> {
    (0..64).flat_map(|y| (0..132).map(move |x| (x, y)))
}

/// Draws with the `st7565` crate, and returns the bytes of the frame.
fn draw<const WIDTH: usize, const HEIGHT: usize, const PAGES: usize>(
    panel: &Emulator,
    rs: &str,
    specs: impl DisplaySpecs<WIDTH, HEIGHT, PAGES>,
) -> u64 {
    let mut buffer = GraphicsPageBuffer::new();
    let bus = SPIInterface::new(panel.spi(), panel.pin(rs));
    let mut lcd = ST7565::new(bus, specs).into_graphics_mode(&mut buffer);
    lcd.reset(&mut panel.pin("RST"), &mut panel.delay()).unwrap();
    lcd.set_display_on(true).unwrap();
    let pixel = |(x, y)| Pixel(Point::new(x as i32, y as i32), BinaryColor::from(lit(x, y)));
    lcd.draw_iter(dots().map(pixel)).unwrap();
    let before = panel.writes();
    lcd.flush().unwrap();
    panel.writes() - before
}

/// The crate's DOGL128 is the top view of the DOGM128's datasheet, with an external supply.
#[test]
fn st7565_draws_the_top_view() {
    let panel = module("st7565-128x64", "settings: {use_booster: 0}");
    assert_eq!(draw(&panel, "A0", DOGL128_6_EXT12V), FRAME);
    panel.assert_dots(picture((128, 64), |x, y| lit(127 - x, 63 - y)));

    let panel = module("st7565-128x64", "");
    draw(&panel, "A0", DOGL128_6_EXT12V);
    panel.assert_dots([""]);
}

/// The DOGM132 is wired the same way round as the DOGM128.
#[test]
fn st7565_draws_upright_on_a_dogm132() {
    let panel = module("st7565-128x64", "dots: 132x32");
    draw(&panel, "A0", DOGM132W5);
    panel.assert_dots(picture((132, 32), lit));
}

#[test]
fn st7565_draws_on_the_uc1701_once_that_has_woken() {
    let panel = module("uc1701-128x64", "");
    embedded_hal::delay::DelayNs::delay_ms(&mut panel.delay(), 5);
    draw(&panel, "CD", GMG12864);
    panel.assert_dots(picture((128, 64), lit));

    // The crate's reset takes 2 ms, and this chip's own takes 5 ms from power-on (page 31).
    let panel = module("uc1701-128x64", "");
    draw(&panel, "CD", GMG12864);
    let violations = panel.take_violations();
    assert!(!violations.is_empty() && violations.iter().all(|own| own.rule == Rule::PowerOn));
}

/// The `st7567` crate has a trait of its own for pins.
struct OwnPin(Pin);

impl st7567::Pin for OwnPin {
    type Error = Injected;

    fn set_value(&mut self, level: st7567::PinState) -> Result<(), Injected> {
        self.0.set_state(matches!(level, st7567::PinState::High).into())
    }
}

/// Its `reset` sleeps on the real clock, so it is not called.
#[test]
fn st7567_draws_over_spi() {
    let panel = module("st7567-128x64", "");
    let [rs, reset] = ["A0", "RSTB"].map(|name| OwnPin(panel.pin(name)));
    let mut lcd = st7567::ST7567::new(Hal02(panel.spi()), rs, reset);
    lcd.init().unwrap();
    dots().for_each(|(x, y)| lcd.set_pixel(x as usize, y as usize, lit(x, y)));
    let before = panel.writes();
    lcd.show().unwrap();
    // It also wraps the frame in Read-Modify-Write and End.
    assert_eq!(panel.writes() - before, FRAME + 2);
    panel.assert_dots(picture((128, 64), lit));
}

#[test]
fn st7567s_draws_over_i2c() {
    use st7567s::prelude::{I2CDisplayInterface, ST7567S};
    let panel = module("st7567-128x64", "");
    let bus = I2CDisplayInterface::new(Hal02(panel.i2c()));
    let mut lcd = ST7567S::new(bus).into_buffered_graphics_mode();
    lcd.init().unwrap();
    for (x, y) in dots().filter(|&(x, _)| x < 128) {
        lcd.set_pixel(x as u8, y as u8, lit(x, y)).unwrap();
    }
    let before = panel.writes();
    lcd.flush().unwrap();
    assert_eq!(panel.writes() - before, FRAME);
    panel.assert_dots(picture((128, 64), lit));
}
