//! The ST7567A where it differs from the ST7565R, from sections 6-4 and 9 of its datasheet.

use embedded_hal::i2c::I2c as _;
use panelgen_emulator::Rule;
use panelgen_tests::probe::Probe;

use self::driver::field::*;
use self::driver::{Address, Display, Emulator, I2c, Spi};

mod driver {
    panelgen_macros::driver!("st7567-128x64");
}

#[test]
fn start_up_and_its_own_instructions() {
    let probe = Probe::default();
    let sent = || Vec::from_iter(probe.take_spi().into_iter().map(|(_, byte)| byte));
    let mut lcd =
        Display::new(Spi::new(probe.clone(), probe.pin("RS")), probe.clone()).init().unwrap();
    let any_state = [0x10, 0xFF, 0x70, 0x64, 0xFE, 0xE2, 0xAE, 0xA4, 0xA6, 0x40];
    let set_up = [0xA2, 0xA0, 0xC8, 0xF8, 0x00, 0x24, 0x81, 0x28, 0x2F];
    assert_eq!(sent()[..19], [&any_state[..], &set_up].concat());

    lcd.commands(|chip| {
        chip.set_booster_ratio(BoosterRatio::Times5)?
            .set_n_line(InvertedLines::of::<32>())?
            .release_n_line()?
            .extension_command_set(command_set::Extension)?
            .high_power_mode_on()?
            .display_setting_mode(true)?
            .set_duty(Duty::Rows16)?
            .set_extended_bias(ExtendedBias::OneSixth)?
            .set_frame_rate(FrameRate::of::<6>())?
            .extension_command_set(command_set::Basic)
    })
    .unwrap();
    assert_eq!(sent(), [0xF8, 0x01, 0x85, 0x1F, 0x84, 0xFF, 0x6B, 0x72, 0xDE, 0x95, 0x9E, 0xFE]);
}

#[test]
fn a_command_and_a_frame_on_i2c() {
    let probe = Probe::default();
    let bus = I2c::new(probe.clone(), Address::default());
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    probe.take();
    lcd.set_contrast(Level::of::<0x1F>()).unwrap();
    assert_eq!(probe.take_i2c(), [[0x7E, 0x00, 0x81, 0x1F]]);
    lcd.write_bytes(0, &[0xA5; 1024]).unwrap();
    // The `st7567s` crate sends three commands for each page, and then its dots in eight writes.
    let bytes = probe.take_i2c().concat().len();
    assert!(bytes <= 8 * (3 * 3 + 8 * 18), "{bytes}");
}

fn start(panel: &Emulator) {
    let bus = I2c::new(panel.i2c(), Address::default());
    Display::new(bus, panel.delay()).init().unwrap().write_bytes(1, &[0x01, 0x02]).unwrap();
}

fn send(panel: &Emulator, control: u8, bytes: &[u8]) {
    panel.i2c().write(0x3F, &[&[control], bytes].concat()).unwrap();
}

#[test]
fn the_column_wraps_within_its_page() {
    let panel = Emulator::new();
    start(&panel);
    send(&panel, 0x00, &[0xB0, 0x18, 0x03]);
    send(&panel, 0x40, &[0xFF, 0x04]);
    panel.assert_dots([".#", "..#", "#"]);
}

#[test]
fn the_extension_table_takes_the_codes_of_the_start_line() {
    let panel = Emulator::new();
    send(&panel, 0x00, &[0xFF, 0x6B, 0xFE]);
    assert_eq!(panel.state().start_line, Some(0));
    send(&panel, 0x00, &[0x6B]);
    assert_eq!(panel.state().start_line, Some(0x2B));
    panel.assert_no_violations();
    send(&panel, 0x00, &[0xD4, 0xFF, 0xD4]);
    let rules = Vec::from_iter(panel.violations().iter().map(|violation| violation.rule));
    assert_eq!(rules, [Rule::UndefinedInstruction, Rule::UndefinedState]);
}

#[test]
fn starts_from_the_middle_of_any_instruction_with_no_reset_pin() {
    for first in [0x81, 0x85, 0xF8] {
        let panel = Emulator::new();
        send(&panel, 0x00, &[0xA1, 0xA5, 0xA7, 0x55, 0xE0, 0xFF, 0x72, first]);
        start(&panel);
        panel.assert_dots([".#", "..#"]);
        assert_eq!(panel.state().display_setting, Some(false));
    }
}
