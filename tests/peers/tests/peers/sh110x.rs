//! The `sh1106` crate on the emulated SH1106, and `oled_async` on that, the SH1107 and the SSD1309.

use display_interface::AsyncWriteOnlyDataCommand;
use display_interface_i2c::I2CInterface;
use display_interface_spi::SPIInterface;
use oled_async::display::DisplayVariant;
use oled_async::displayrotation::DisplayRotation::{self, Rotate0, Rotate180};
use oled_async::displays::sh1106::Sh1106_128_64;
use oled_async::displays::sh1107::Sh1107_128_128;
use oled_async::displays::ssd1309::Ssd1309_128_64;
use panelgen_emulator::{Emulator, Rule, block_on};
use panelgen_peers::{Hal02, lit, module, picture};

/// The bytes on I2C so far. With these crates, each transaction has an address and one control byte.
fn i2c_bytes(panel: &Emulator) -> u64 {
    panel.writes() + 2 * panel.calls()
}

#[test]
fn sh1106_draws_over_i2c() {
    let panel = module("sh1106-128x64", "");
    let mut oled: sh1106::mode::GraphicsMode<_> =
        sh1106::Builder::new().connect_i2c(Hal02(panel.i2c())).into();
    oled.init().unwrap();
    for y in 0..64 {
        (0..128).for_each(|x| oled.set_pixel(x, y, lit(x, y).into()));
    }
    let before = i2c_bytes(&panel);
    oled.flush().unwrap();
    assert_eq!(i2c_bytes(&panel) - before, 1161);
    panel.assert_dots(picture((128, 64), lit));
}

/// Draws with `oled_async`. Returns what the frame would take on I2C.
fn draw<V: DisplayVariant>(
    panel: &Emulator,
    bus: impl AsyncWriteOnlyDataCommand,
    variant: V,
    rotation: DisplayRotation,
) -> u64 {
    let mut oled: oled_async::mode::GraphicsMode<_, _> =
        oled_async::Builder::new(variant).with_rotation(rotation).connect(bus).into();
    block_on(oled.init()).unwrap();
    for y in 0..V::HEIGHT.into() {
        (0..V::WIDTH.into()).for_each(|x| oled.set_pixel(x, y, lit(x, y).into()));
    }
    let before = i2c_bytes(panel);
    block_on(oled.flush()).unwrap();
    i2c_bytes(panel) - before
}

fn i2c(panel: &Emulator) -> impl AsyncWriteOnlyDataCommand {
    I2CInterface::new(panel.i2c(), 0x3C, 0x40)
}

/// Takes the violations, which must be undefined instructions, each naming its part of `expected`.
#[track_caller]
fn assert_undefined(panel: &Emulator, expected: &[&str]) {
    let found = panel.take_violations();
    assert_eq!(found.len(), expected.len(), "{found:#?}");
    for (found, part) in found.iter().zip(expected) {
        assert!(
            found.rule == Rule::UndefinedInstruction && found.message.contains(part),
            "{found}"
        );
    }
}

#[test]
fn oled_async_draws_on_the_sh1106() {
    let [on_i2c, on_spi] = [(); 2].map(|()| module("sh1106-128x64", ""));
    assert_eq!(draw(&on_i2c, i2c(&on_i2c), Sh1106_128_64 {}, Rotate0), 1233);
    draw(&on_spi, SPIInterface::new(on_spi.spi(), on_spi.pin("A0")), Sh1106_128_64 {}, Rotate0);
    for panel in [on_i2c, on_spi] {
        // After the last page it selects the next, which command 12 forbids.
        assert_undefined(&panel, &["`page_address` is 8"]);
        panel.assert_dots(picture((128, 64), lit));
    }
}

#[test]
fn oled_async_draws_on_the_sh1107() {
    // Its way up is the opposite of Adafruit's, u8g2's and luma.oled's.
    for (keys, rotation) in [("", Rotate180), ("settings: {rotated: 1}", Rotate0)] {
        let panel = module("sh1107-128x128", keys);
        assert_eq!(draw(&panel, i2c(&panel), Sh1107_128_128 {}, rotation), 2457);
        // The SH1106's start line and COM pads, which this chip's table lacks.
        assert_undefined(&panel, &["0x40", "0xDA"]);
        panel.assert_dots(picture((128, 128), lit));
    }
}

#[test]
fn oled_async_draws_on_the_ssd1309() {
    let panel = module("ssd1309-128x64", "");
    assert_eq!(draw(&panel, i2c(&panel), Ssd1309_128_64 {}, Rotate0), 1233);
    // The SH1106's converter command and its argument, and the page after the last. Table 9-3 ends at B7h.
    assert_undefined(&panel, &["0xAD", "0x8B", "0xB8"]);
    panel.assert_dots(picture((128, 64), lit));
}
