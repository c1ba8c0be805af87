//! The UC1701x where it differs from the ST7565R, from pages 12, 33 and 42 of its datasheet.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use panelgen_emulator::Rule;
use panelgen_tests::probe::{Event, Probe};

use self::driver::{Display, Emulator, Spi};

mod driver {
    panelgen_macros::driver!("uc1701-128x64");
}

#[test]
fn start_up_and_its_own_instructions() {
    let probe = Probe::default();
    let sent = || Vec::from_iter(probe.take_spi().into_iter().map(|(_, byte)| byte));
    let mut lcd =
        Display::new(Spi::new(probe.clone(), probe.pin("RS")), probe.clone()).init().unwrap();
    let any_state = [0x10, 0xE2, 0xAE, 0xA4, 0xA6, 0x40];
    let set_up = [0xA2, 0xA0, 0xC8, 0xFA, 0x90, 0x23, 0x81, 0x27, 0x2F];
    assert_eq!(sent()[..15], [&any_state[..], &set_up].concat());

    lcd.commands(|chip| {
        chip.static_indicator_off()?
            .static_indicator_on()?
            .set_booster_ratio()?
            .set_advanced_control(false, true, false)
    })
    .unwrap();
    assert_eq!(sent(), [0xAC, 0xAD, 0x00, 0xF8, 0x00, 0xFA, 0x12]);
}

#[test]
fn waits_6_ms_after_a_reset() {
    let probe = Probe::default();
    let bus = Spi::new(probe.clone(), probe.pin("RS")).with_reset(probe.pin("RST"));
    Display::new(bus, probe.clone()).init().unwrap();
    let events = probe.take();
    let at = |event: Event| events.iter().rfind(|(_, own)| *own == event).unwrap().0;
    let (fell, rose) = (at(Event::Pin("RST", false)), at(Event::Pin("RST", true)));
    let (first, _) = events.iter().find(|(_, event)| matches!(event, Event::Spi(_))).unwrap();
    assert!(rose - fell >= 1_000_000 && first - rose >= 6_000_000);
}

fn send(panel: &Emulator, commands: &[u8], data: &[u8]) {
    for (is_data, bytes) in [(false, commands), (true, data)] {
        panel.pin("CD").set_state(is_data.into()).unwrap();
        panel.spi().write(bytes).unwrap();
    }
}

fn powered() -> Emulator {
    let panel = Emulator::new();
    panel.delay().delay_ms(5);
    panel
}

#[test]
fn takes_nothing_during_its_power_on_reset() {
    let panel = Emulator::new();
    send(&panel, &[0xAF], &[]);
    assert_eq!(panel.take_violations()[0].rule, Rule::PowerOn);
}

#[test]
fn static_indicator_off_is_one_byte() {
    let panel = powered();
    send(&panel, &[0xAC, 0xAF, 0xAD, 0xAE], &[]);
    assert_eq!(panel.state().display, Some(true));
    panel.assert_no_violations();
}

#[test]
fn wraps_only_if_asked_and_never_in_cursor_update_mode() {
    let cases = [(0x90, 0xE3, (0, 131)), (0x92, 0xE3, (0, 0)), (0x93, 0xE3, (1, 0))];
    for (control, mode, (page, column)) in cases.into_iter().chain([(0x93, 0xE0, (0, 131))]) {
        let panel = powered();
        send(&panel, &[0xFA, control, 0x18, 0x03, mode], &[0]);
        let state = panel.state();
        assert_eq!((state.page, state.column_address), (Some(page), Some(column)));
    }
}

#[test]
fn starts_from_the_middle_of_any_instruction_with_no_reset_pin() {
    for first in [0x81, 0xAD, 0xF8, 0xFA] {
        let panel = powered();
        send(&panel, &[0xA1, 0xA5, 0xA7, 0x55, 0xE0, first], &[]);
        let bus = Spi::new(panel.spi(), panel.pin("CD"));
        Display::new(bus, panel.delay()).init().unwrap().write_bytes(1, &[0x01, 0x02]).unwrap();
        panel.assert_dots([".#", "..#"]);
    }
}
