//! The ST7565R, from table 16 and figure 4 of its datasheet, and page 6 of the DOGM128's.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{MODE_0, SpiDevice};
use panelgen_emulator::Rule;
use panelgen_tests::probe::Probe;

use self::driver::field::*;
use self::driver::{Display, Emulator, SPI_MAX_HZ, SPI_MODE, Spi};

mod driver {
    panelgen_macros::driver!("st7565-128x64");
}

fn with_rs(rs: u8, bytes: &[u8]) -> Vec<(u8, u8)> {
    bytes.iter().map(|&byte| (rs, byte)).collect()
}

#[test]
fn start_up_and_every_instruction() {
    assert_eq!((SPI_MODE, SPI_MAX_HZ), (MODE_0, 20_000_000));
    let probe = Probe::default();
    let mut lcd =
        Display::new(Spi::new(probe.clone(), probe.pin("RS")), probe.clone()).init().unwrap();
    let mut expected = with_rs(0, &[0x10, 0xE2, 0xAE, 0xA4, 0xA6, 0x40]);
    expected.extend(with_rs(0, &[0xA2, 0xA1, 0xC0, 0xF8, 0x00, 0x27, 0x81, 0x16, 0x2F]));
    for page in 0xB0..=0xB7 {
        expected.extend([with_rs(0, &[page, 0x10, 0x00]), with_rs(1, &[0; 128])].concat());
    }
    expected.extend(with_rs(0, &[0xA4, 0xAF, 0xA4]));
    assert_eq!(probe.take_spi(), expected);

    lcd.commands(|chip| {
        chip.set_start_line(Line::of::<63>())?
            .set_page_address(Page::of::<8>())?
            .set_column_high(ColumnHigh::of::<8>())?
            .set_column_low(ColumnLow::of::<3>())?
            .set_segment_direction(false)?
            .read_modify_write()?
            .end()?
            .set_common_direction(true)?
            .set_power_control(false, true, true)?
            .set_sleep_mode(SleepMode::Normal)?
            .set_booster_ratio(BoosterRatio::Times6)?
            .nop()
    })
    .unwrap();
    let expected = [0x7F, 0xB8, 0x18, 0x03, 0xA0, 0xE0, 0xEE, 0xC8, 0x2B, 0xAD, 0, 0xF8, 3, 0xE3];
    assert_eq!(probe.take_spi(), with_rs(0, &expected));

    lcd.set_contrast(Level::of::<63>()).unwrap();
    lcd.set_contrast_range(Gain::of::<2>()).unwrap();
    lcd.set_bias(true).unwrap();
    lcd.set_inverted(true).unwrap();
    lcd.set_power(false).unwrap();
    assert_eq!(probe.take_spi(), with_rs(0, &[0x81, 0x3F, 0x22, 0xA3, 0xA7, 0xA4, 0xAE, 0xA5]));
}

fn send(panel: &Emulator, commands: &[u8], data: &[u8]) {
    for (is_data, bytes) in [(false, commands), (true, data)] {
        panel.pin("A0").set_state(is_data.into()).unwrap();
        panel.spi().write(bytes).unwrap();
    }
}

/// The DOGM128's own start-up, and clear RAM.
fn started() -> Emulator {
    let panel = Emulator::new();
    let example = [0x40, 0xA1, 0xC0, 0xA6, 0xA2, 0x2F, 0xF8, 0, 0x27, 0x81, 0x16, 0xAC, 0, 0xAF];
    send(&panel, &example, &[]);
    (0xB0..=0xB7).for_each(|page| send(&panel, &[page, 0x10, 0x00], &[0; 132]));
    panel
}

#[test]
fn the_top_view_starts_at_column_4() {
    let panel = started();
    send(&panel, &[0xB0, 0x10, 0x00], &[0x03, 0x01]);
    panel.assert_dots(["##", "#"]);
    let panel = started();
    send(&panel, &[0xA0, 0xC8, 0xB0, 0x10, 0x04], &[0x03, 0x01]);
    let corner = ["#", "##"].map(|row| format!("{row:.>128}"));
    panel.assert_dots(vec![String::new(); 62].iter().chain(&corner));
}

#[test]
fn the_start_line_wraps_and_the_glass_needs_its_supply() {
    let panel = started();
    send(&panel, &[0x7F, 0xB7, 0x10, 0x01], &[0x80]);
    send(&panel, &[0xB0], &[0x01]);
    panel.assert_dots([".#", "..#"]);
    send(&panel, &[0x2B], &[]);
    panel.assert_dots([""]);
}

#[test]
fn the_column_stops_at_131_and_returns_at_end() {
    let panel = started();
    send(&panel, &[0x18, 0x00, 0xE0], &[0; 9]);
    assert_eq!(panel.state().column_address, Some(131));
    send(&panel, &[0xEE], &[]);
    assert_eq!(panel.state().column_address, Some(128));
    panel.assert_no_violations();
    send(&panel, &[0x04], &[0]);
    assert_eq!(panel.take_violations()[0].rule, Rule::UndefinedAddress);
}

#[test]
fn starts_from_the_middle_of_any_instruction_with_no_reset_pin() {
    for first in [0x81, 0xAC, 0xAD, 0xF8] {
        let panel = started();
        send(&panel, &[0xA0, 0xC8, 0xA5, 0xA7, 0x55, 0x28, 0xE0, first], &[]);
        let bus = Spi::new(panel.spi(), panel.pin("A0"));
        Display::new(bus, panel.delay()).init().unwrap().write_bytes(1, &[0x01, 0x02]).unwrap();
        panel.assert_dots([".#", "..#"]);
    }
}
