//! Adafruit's backpack: RS on output 1, E on 2 and the backlight on 7. Registers are from table 1-2
//! of the MCP23008's datasheet.

use lcd1602::expander::{Hc595, Mcp23008};
use lcd1602::{Backpack, Display, SpiBackpack};
use panelgen_tests::probe::Probe;

#[test]
fn an_mcp23008_has_db4_to_db7_on_3_to_6() {
    let probe = Probe::default();
    assert!(Backpack::on(Mcp23008, probe.clone()).with_address(0x3F).is_err());
    let bus = Backpack::on(Mcp23008, probe.clone()).with_address(0x21).unwrap();
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    let (sequential_off, outputs, light) =
        ([0x42, 0x05, 0x20], [0x42, 0x00, 0x00], [0x42, 0x09, 0x80]);
    assert_eq!(probe.take_i2c()[..3], [sequential_off, outputs, light]);
    lcd.set_cursor(0, 0).unwrap();
    probe.take();
    lcd.write_str("H").unwrap();
    assert_eq!(probe.take_i2c(), [[0x42, 0x09, 0x82, 0xA6, 0xA2, 0xC6, 0xC2]]);
}

#[test]
fn a_74hc595_has_them_on_6_to_3_and_latches_each_byte() {
    let probe = Probe::default();
    let mut lcd =
        Display::new(SpiBackpack::on(Hc595, probe.clone()), probe.clone()).init().unwrap();
    lcd.set_cursor(0, 0).unwrap();
    lcd.set_backlight(false).unwrap();
    probe.take();
    lcd.write_str("H").unwrap();
    assert_eq!(probe.take_selects(), [[0x02], [0x16], [0x12], [0x0E], [0x0A]]);
}
