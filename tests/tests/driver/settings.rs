//! Settings through a recovery and on buffers, and displays that are absent or at another address.

use panelgen_emulator::{BackpackWiring, block_on};
use panelgen_runtime::{Backpack, BackpackAddress, Error, I2c, Spi};

use crate::buses;

#[test]
fn recovery_restores_the_last_value_of_each_setting() {
    let panel = ssd1306_128x64::Emulator::new();
    let mut oled =
        ssd1306_128x64::Display::new(buses::i2c_400(&panel), panel.delay()).init().unwrap();
    oled.set_contrast(200).unwrap();
    oled.set_inverted(true).unwrap();
    oled.set_contrast(9).unwrap();
    panel.power_cycle();
    oled.recover().unwrap();
    assert_eq!(panel.state().contrast, Some(9));
    assert!(panel.screen().dot_rows().iter().all(|row| !row.contains('.')));
    panel.assert_no_violations();
}

#[test]
fn a_setting_that_was_cut_off_arrives_with_recovery() {
    let panel = ssd1306_128x64::Emulator::new();
    block_on(async {
        let oled = ssd1306_128x64::asynch::Display::new(buses::i2c_400(&panel), panel.delay());
        let mut oled = oled.init().await.unwrap();
        panel.inject_no_acknowledge();
        assert!(oled.set_contrast(33).await.is_err());
        oled.recover().await.unwrap();
    });
    assert_eq!(panel.state().contrast, Some(33));
}

#[test]
fn a_restored_setting_does_not_wake_a_display_that_is_off() {
    use pcd8544_84x48::{Display, Emulator};
    let panel = Emulator::new();
    let bus = Spi::new(panel.spi(), panel.pin("D/C")).with_reset(panel.pin("RES"));
    let mut lcd = Display::new(bus, panel.delay()).init().unwrap();
    lcd.set_inverted(true).unwrap();
    lcd.set_power(false).unwrap();
    let before = panel.state();
    lcd.recover().unwrap();
    assert_eq!(panel.state().display_mode, before.display_mode);
    panel.assert_dots([""]);
}

#[test]
fn a_fade_on_a_buffer_sends_no_dots() {
    use ssd1306_128x64::{Display, Emulator, Settings};
    let panel = Emulator::new();
    let mut oled = Display::new(buses::i2c_400(&panel), panel.delay()).init().unwrap().buffered();
    oled.flush().unwrap();
    let before = panel.writes();
    for level in 0..10 {
        oled.set_contrast(level).unwrap();
        oled.flush().unwrap();
    }
    // 81h and its argument.
    assert_eq!((panel.writes() - before, panel.state().contrast), (20, Some(9)));
}

#[test]
fn a_text_buffer_switches_the_backlight_and_sends_no_cells() {
    let panel = lcd1602::Emulator::new();
    let lcd = lcd1602::Display::new(buses::other_backpack(&panel), panel.delay());
    let mut lcd = lcd.init().unwrap().buffered();
    lcd.flush().unwrap();
    let before = panel.writes();
    lcd.set_backlight(false).unwrap();
    lcd.flush().unwrap();
    assert_eq!((panel.writes(), panel.backlight()), (before, Some(false)));
}

#[test]
fn a_display_that_is_absent_at_boot_starts_later() {
    use mc20805a6w_sptlyi::{Display, Emulator};
    let panel = Emulator::new();
    panel.inject_no_acknowledge();
    let lcd = Display::new(buses::i2c_400(&panel), panel.delay());
    let mut lcd = lcd.init().unwrap_or_else(|failure| failure.display.init_later());
    assert_eq!(lcd.write_str("Early"), Err(Error::Interrupted));
    panel.power_cycle();
    lcd.recover().unwrap();
    lcd.write_str("Late").unwrap();
    panel.assert_screen(["Late"]);
}

#[test]
fn probing_finds_a_backpack_at_each_of_its_addresses() {
    for address in (0x20..=0x27).chain(0x38..=0x3F) {
        let panel = lcd1602::Emulator::new();
        panel.attach_backpack(BackpackWiring { address, ..BackpackWiring::default() });
        let bus = Backpack::new(panel.i2c(), BackpackAddress::default());
        let mut lcd = lcd1602::Display::new(bus, panel.delay()).init_later();
        assert_eq!(lcd.probe().map(BackpackAddress::get), Ok(address));
        lcd.write_str("Here").unwrap();
        panel.assert_screen(["Here"]);
    }
}

#[test]
fn probing_finds_a_module_and_leaves_the_address_if_there_is_none() {
    use ssd1306_128x64::{Address, Emulator, asynch::Display};
    let panel = Emulator::new();
    block_on(async {
        let bus = I2c::new(panel.i2c(), Address::X3C);
        let mut oled = Display::new(bus, panel.delay()).init_later().buffered();
        oled.set_dot(1, 0, true).unwrap();
        panel.set_address(0x50);
        assert!(matches!(oled.probe().await, Err(Error::Bus(_))));
        panel.set_address(0x3C);
        oled.recover().await.unwrap();
        panel.set_address(0x3D);
        assert_eq!(oled.probe().await, Ok(Address::X3D));
    });
    panel.assert_dots([".#"]);
}
