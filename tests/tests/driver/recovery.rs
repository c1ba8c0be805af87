//! Faults of the module itself, and of start-up.

use embedded_hal::delay::DelayNs;
use panelgen_runtime::Error;

use crate::buses;

#[test]
fn a_stuck_busy_flag_times_out() {
    let panel = lcd1602::Emulator::new();
    let mut lcd = lcd1602::Display::new(buses::polled_four(&panel), panel.delay()).init().unwrap();
    panel.set_stuck_busy(true);
    let start = panel.now_ns();
    assert_eq!(lcd.write_str("a"), Err(Error::Timeout));
    // Sixteen times Clear Display, which takes 1.52 ms at 270 kHz and so 2.16 ms at 190 kHz.
    assert_eq!((panel.now_ns() - start) / 1_000_000, 34);
    assert_eq!(lcd.write_str("a"), Err(Error::Interrupted));

    panel.set_stuck_busy(false);
    lcd.recover().unwrap();
    lcd.write_str("Back").unwrap();
    panel.assert_screen(["Back"]);
}

#[test]
fn a_failed_start_up_can_be_tried_again() {
    let panel = mc20805a6w_sptlyi::Emulator::new();
    panel.inject_no_acknowledge();
    let lcd = mc20805a6w_sptlyi::Display::new(buses::i2c_400(&panel), panel.delay());
    let failure = lcd.init().unwrap_err();
    assert!(matches!(failure.error, Error::Bus(_)));
    failure.display.init().unwrap().write_str("Second").unwrap();
    panel.assert_screen(["Second"]);
}

#[test]
fn a_failed_change_of_mode_gives_the_display_back() {
    let panel = wg128128b_tmc_vx::Emulator::new();
    let lcd = wg128128b_tmc_vx::Display::new(buses::eight_tied(&panel), panel.delay());
    let lcd = lcd.init().unwrap();
    panel.inject_error_after(30);
    let lcd = lcd.into_text().unwrap_err().display;
    panel.delay().delay_us(10);
    lcd.init().unwrap().into_text().unwrap().write_str("Text").unwrap();
    panel.assert_screen(["Text"]);
}
