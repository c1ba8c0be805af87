//! The `ssd1309` crate on the emulated SSD1309. `oled_async` is with the SH110x.

use panelgen_emulator::Emulator;
use panelgen_peers::{Hal02, lit, module, picture};
use ssd1309::Builder;
use ssd1309::mode::GraphicsMode;

/// Returns the chip's bytes and the calls on the bus that the frame took.
fn draw(panel: &Emulator, bus: impl display_interface_04::WriteOnlyDataCommand) -> (u64, u64) {
    let mut oled: GraphicsMode<_> = Builder::new().connect(bus).into();
    oled.reset(&mut Hal02(panel.pin("RES")), &mut Hal02(panel.delay())).unwrap();
    oled.init().unwrap();
    for y in 0..64 {
        (0..128).for_each(|x| oled.set_pixel(x, y, lit(x, y).into()));
    }
    let (writes, calls) = (panel.writes(), panel.calls());
    oled.flush().unwrap();
    panel.assert_dots(picture((128, 64), lit));
    (panel.writes() - writes, panel.calls() - calls)
}

#[test]
fn draws_over_i2c() {
    let panel = module("ssd1309-128x64", "");
    let bus = display_interface_i2c_04::I2CInterface::new(Hal02(panel.i2c()), 0x3C, 0x40);
    let (writes, transactions) = draw(&panel, bus);
    // Each transaction has an address and a control byte.
    assert_eq!(writes + 2 * transactions, 1233);
}

#[test]
fn draws_over_spi() {
    let panel = module("ssd1309-128x64", "");
    let (spi, dc) = (Hal02(panel.spi()), Hal02(panel.pin("D/C")));
    assert_eq!(draw(&panel, display_interface_spi_04::SPIInterfaceNoCS::new(spi, dc)).0, 1051);
}
