//! The `ssd1327` and `ssd1322_di` crates on the emulated grey OLEDs.
//!
//! Neither crate has rotations, so the tests send the remaps that u8g2 and luma.oled use.

use display_interface_04::{DataFormat, WriteOnlyDataCommand};
use display_interface_i2c_04::I2CInterface;
use display_interface_spi_04::SPIInterfaceNoCS;
use embedded_hal::delay::DelayNs;
use panelgen_emulator::{Emulator, Rule};
use panelgen_peers::{Hal02, module};
use ssd1322_di::display::Ssd1322;
use ssd1327::command::Command;
use ssd1327::display::Ssd1327;

/// No flip or shift of this picture is the same picture.
fn level(x: usize, y: usize) -> u8 {
    ((x * x + 3 * y * y + x * y + 5 * x + y) % 251 % 16) as u8
}

fn colour(x: usize, y: usize) -> u32 {
    u32::from(level(x, y)) * 0x11_1111
}

fn dots(width: usize, height: usize) -> impl Iterator<Item = (i32, i32, u8)> {
    (0..height).flat_map(move |y| (0..width).map(move |x| (x as i32, y as i32, level(x, y))))
}

fn spi(panel: &Emulator) -> impl WriteOnlyDataCommand + use<> {
    SPIInterfaceNoCS::new(Hal02(panel.spi()), Hal02(panel.pin("D/C")))
}

/// Starts the chip, and draws the picture in the crate's buffer.
fn ssd1327_on<B: WriteOnlyDataCommand>(panel: &Emulator, bus: B) -> Ssd1327<B> {
    use embedded_graphics_06::DrawTarget;
    use embedded_graphics_06::drawable::Pixel;
    use embedded_graphics_06::geometry::Point;
    use embedded_graphics_06::pixelcolor::Gray4;

    let mut oled = Ssd1327::new(bus);
    oled.reset(&mut Hal02(panel.pin("RES")), &mut Hal02(panel.delay())).unwrap();
    oled.init().unwrap();
    for (x, y, level) in dots(128, 128) {
        oled.draw_pixel(Pixel(Point::new(x, y), Gray4::new(level))).unwrap();
    }
    oled
}

#[test]
fn ssd1327_draws_over_i2c() {
    let panel = module("ssd1327-128x128", "");
    ssd1327_on(&panel, I2CInterface::new(Hal02(panel.i2c()), 0x3C, 0x40)).flush().unwrap();
    panel.assert_pixels(colour);
}

#[test]
fn ssd1327_draws_over_spi_with_each_remap() {
    let panel = module("ssd1327-128x128", "");
    let mut oled = ssd1327_on(&panel, spi(&panel));
    oled.flush().unwrap();
    panel.assert_pixels(colour);

    let mut flush_with = |remap| {
        oled.send_command(Command::SetRemap(remap)).unwrap();
        oled.flush().unwrap();
    };
    // u8g2's half turn.
    flush_with(0x42);
    panel.assert_pixels(|x, y| colour(127 - x, 127 - y));
    // luma.oled's, which has the left dot in the low half of a byte.
    flush_with(0x53);
    panel.assert_pixels(|x, y| colour(x ^ 1, y));
    // Without the split, the first 64 rows go to one bank of COM pins and the others to the other.
    flush_with(0x11);
    panel.assert_pixels(|x, y| colour(x, y / 2 + y % 2 * 64));
    // The buffer's bytes go down the columns.
    flush_with(0x55);
    panel.assert_pixels(|x, y| {
        let byte = x / 2 * 128 + y;
        colour(byte % 64 * 2 + x % 2, byte / 64)
    });
}

#[test]
fn ssd1327_rolls_with_its_start_line() {
    let panel = module("ssd1327-128x128", "");
    let mut oled = ssd1327_on(&panel, spi(&panel));
    oled.flush().unwrap();
    oled.send_command(Command::StartLine(40)).unwrap();
    panel.assert_pixels(|x, y| colour(x, (y + 40) % 128));
}

/// Starts the chip `wait_ms` after power-on.
fn ssd1322_on(panel: &Emulator, wait_ms: u32) -> Ssd1322<impl WriteOnlyDataCommand + use<>> {
    let mut oled = Ssd1322::new(spi(panel));
    panel.delay().delay_ms(wait_ms);
    oled.reset(&mut Hal02(panel.pin("RES")), &mut Hal02(panel.delay())).unwrap();
    oled.init().unwrap();
    oled
}

fn draw(oled: &mut Ssd1322<impl WriteOnlyDataCommand>, dots: impl Iterator<Item = (i32, i32, u8)>) {
    use embedded_graphics::pixelcolor::Gray4;
    use embedded_graphics::prelude::{DrawTarget, Pixel, Point};

    oled.draw_iter(dots.map(|(x, y, level)| Pixel(Point::new(x, y), Gray4::new(level)))).unwrap();
}

#[test]
fn ssd1322_draws_a_frame_and_then_a_window() {
    let panel = module("ssd1322-256x64", "");
    let mut oled = ssd1322_on(&panel, 100);
    oled.flush_all().unwrap();
    panel.assert_pixels(|_, _| 0);

    // The window starts and ends inside a column of four dots.
    let inside = |x: i32, y: i32| (13..=101).contains(&x) && (7..=40).contains(&y);
    draw(&mut oled, dots(256, 64).filter(|&(x, y, _)| inside(x, y)));
    oled.flush().unwrap();
    panel.assert_pixels(|x, y| if inside(x as i32, y as i32) { colour(x, y) } else { 0 });

    draw(&mut oled, dots(256, 64));
    oled.flush_all().unwrap();
    panel.assert_pixels(colour);
}

#[test]
fn ssd1322_makes_a_half_turn_with_the_remap_of_u8g2() {
    let panel = module("ssd1322-256x64", "");
    let mut bus = ssd1322_on(&panel, 100).release();
    bus.send_commands(DataFormat::U8(&[0xA0])).unwrap();
    bus.send_data(DataFormat::U8(&[0x06, 0x11])).unwrap();
    let mut oled = Ssd1322::new(bus);
    draw(&mut oled, dots(256, 64));
    oled.flush_all().unwrap();
    panel.assert_pixels(|x, y| colour(255 - x, 63 - y));
}

/// Its reset takes 210 ms, and the datasheet asks for 300 ms from power-on.
#[test]
fn ssd1322_starts_too_early_with_no_wait_before_it() {
    let panel = module("ssd1322-256x64", "");
    ssd1322_on(&panel, 0);
    let violations = panel.take_violations();
    assert!(violations.iter().any(|own| own.rule == Rule::PowerOn), "{violations:?}");
}
