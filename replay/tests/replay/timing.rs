//! What a capture's times prove.

use panelgen_replay::{Clock, Options};

use crate::waves::{FOUR_BIT, Waves};
use crate::{assert_shows, assert_warns, replay, rows, rules, try_replay};

/// The HD44780U needs a pulse of 230 ns.
fn with_pulse(ns: u64) -> String {
    let mut waves = Waves::greeting();
    waves.pulse = ns;
    waves.nibble(true, 2).pulse = 1000;
    waves.nibble(true, 1).vcd(FOUR_BIT)
}

fn remarked(remark: &str, pulse: u64) -> Vec<&'static str> {
    rules(&replay("lcd1602", format!("{remark}\n{}", with_pulse(pulse))))
}

#[test]
fn a_file_that_was_not_sampled_is_exact() {
    assert_shows(&replay("lcd1602", with_pulse(230)), ["Hi", "there!"]);
    assert_eq!(rules(&replay("lcd1602", with_pulse(229))), ["pulse-width"]);
    let json = serde_json::to_value(replay("lcd1602", with_pulse(200)).summary()).unwrap();
    let violation = &json["violations"][0];
    assert_eq!(violation["rule"], "pulse-width");
    assert_eq!([&violation["measured_ns"], &violation["required_ns"]], [200, 230]);
}

#[test]
fn a_sampled_time_must_be_a_whole_period_too_short() {
    for remark in
        ["$comment Acquisition with 6/8 channels at 10 MHz $end", "META samplerate: 10000000"]
    {
        assert_eq!(remarked(remark, 131), [""; 0]);
        assert_eq!(remarked(remark, 130), ["pulse-width"]);
    }
    assert_eq!(remarked("$version libsigrok 0.5.2 $end", 200), [""; 0]);
    assert_eq!(remarked("$version libsigrok 0.5.2 $end", 100), ["pulse-width"]);
    let options = Options { sample_hz: Some(1_000_000), ..Options::default() };
    assert_shows(&try_replay("lcd1602", with_pulse(1), &options).unwrap(), ["Hi", "there!"]);
}

#[test]
fn an_early_write_is_lost_unless_the_chip_is_faster() {
    let mut waves = Waves::greeting();
    // Clear Display takes 1.52 ms at 270 kHz, and so 2.16 ms at 190 kHz.
    waves.nibble(false, 0).nibble(false, 1).wait(2_100_000).send(true, b"AB");
    let with = |options| try_replay("lcd1602", waves.vcd(FOUR_BIT), &options).unwrap();
    let report = with(Options::default());
    assert_eq!((rows(&report)[0], rules(&report)), ("B", vec!["busy"]));
    assert_warns(&report, "--clock typical");
    let report = with(Options { execute_early: true, ..Options::default() });
    assert_eq!((rows(&report)[0], rules(&report)), ("AB", vec!["busy"]));
    assert_shows(&with(Options { clock: Clock::Typical, ..Options::default() }), ["AB", ""]);
}

#[test]
fn only_a_status_that_shows_ready_ends_the_wait() {
    const RW: u32 = 0x40;
    for (status, expected) in [(0x0, &[][..]), (0x8, &["busy"])] {
        let mut waves = Waves::greeting();
        waves.nibble(false, 0).nibble(false, 1).wait(1_200_000).set(RW, RW, 1000);
        waves.nibble(false, status).nibble(false, 0).set(RW, 0, 10_000).send(true, b"A");
        let direct = replay("lcd1602", waves.vcd(&format!("{FOUR_BIT} RW")));
        assert_eq!(rules(&direct), expected);

        let mut waves = Waves::new(3);
        waves.i2c(0x4E, &[0x04, 0x00, 0x14, 0x10, 0xF2, 0xF6]).i2c(0x4F, &[status << 4 | 6]);
        waves.i2c(0x4E, &[0xF2, 0xF6, 0xF2, 0x41, 0x45, 0x41, 0x15, 0x11]);
        assert_eq!(rules(&replay("lcd1602", waves.vcd("SDA SCL"))), expected);
    }
}

#[test]
fn the_screen_can_be_seen_at_any_time() {
    let mut waves = Waves::greeting();
    let options = Options { at_ns: Some(waves.now), ..Options::default() };
    let vcd = waves.send(false, &[0x01]).vcd(FOUR_BIT);
    assert_shows(&try_replay("lcd1602", &vcd, &options).unwrap(), ["Hi", "there"]);
    assert_shows(&replay("lcd1602", &vcd), ["", ""]);
}

#[test]
fn the_list_of_violations_is_bounded() {
    let mut waves = Waves::greeting();
    waves.pulse = 200;
    let report = replay("lcd1602", waves.send(true, &[b'x'; 600]).vcd(FOUR_BIT));
    assert_eq!((report.violations.len(), report.violation_count), (1000, 1200));
}
