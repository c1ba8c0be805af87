//! Faults that people have reported, each with the one finding that names its cause.

use panelgen_replay::identify;

use crate::waves::{FOUR_BIT, Waves};
use crate::*;

const SPI: &str = "MOSI SCLK DC CS";
/// The example in the SSD1306's application note, for 64 rows, with horizontal addressing.
const OLED: [u8; 21] = [
    0xA8, 0x3F, 0xD3, 0, 0x40, 0xA1, 0xC8, 0xDA, 0x12, 0x81, 0x7F, 0xA4, 0xA6, 0xD5, 0x80, 0x8D,
    0x14, 0x20, 0, 0xE3, 0xAF,
];
/// Table 6 of the PCD8544's datasheet, with a bias.
const NOKIA: [u8; 7] = [0x21, 0x90, 0x13, 0x20, 0x0C, 0x40, 0x80];

fn oled(address: u8, start_up: &[u8], columns: usize) -> String {
    let mut waves = Waves::new(3);
    waves.i2c(address << 1, &[&[0], start_up].concat());
    for page in 0..8 {
        waves
            .i2c(address << 1, &[0, 0x21, 0, 127, 0x22, page, page])
            .i2c(address << 1, &[vec![0x40], vec![0x55; columns]].concat());
    }
    waves.vcd("SDA SCL")
}

fn nokia(start_up: &[u8]) -> Waves {
    let mut waves = Waves::new(8);
    waves.spi(false, start_up).spi(true, &[0x0F; 504]);
    waves
}

fn with(bytes: &[u8], old: u8, new: u8) -> Vec<u8> {
    bytes.iter().map(|&byte| if byte == old { new } else { byte }).collect()
}

#[track_caller]
fn assert_cause(report: &Report, cause: &str, words: &str) {
    assert!(
        causes(report) == [cause] && report.findings[0].message.contains(words),
        "{:#?}",
        report.findings
    );
}

#[test]
fn good_captures_have_none() {
    assert_eq!(replay("ssd1306-128x64", oled(0x3C, &OLED, 128)).findings, []);
    assert_eq!(replay("pcd8544-84x48", nokia(&NOKIA).vcd(SPI)).findings, []);
    assert_eq!(replay("lcd1602", Waves::greeting().vcd(FOUR_BIT)).findings, []);
}

#[test]
fn what_the_glass_needs() {
    let report = |start_up: Vec<u8>| replay("ssd1306-128x64", oled(0x3C, &start_up, 128));
    assert_cause(&report(with(&OLED, 0x14, 0x10)), "dark", "charge_pump=1 (8D 14)");
    assert_cause(&report(with(&OLED, 0xAF, 0xAE)), "dark", "(AF)");
    let sequential = report(with(&OLED, 0x12, 0x02));
    assert_cause(&sequential, "glass-mismatch", "(DA 12)");
    assert_eq!(
        (sequential.violation_count, sequential.findings[0].instruction.as_deref()),
        (0, Some("set_com_pins_configuration"))
    );
    assert_cause(
        &replay("pcd8544-84x48", nokia(&with(&NOKIA, 0x90, 0x80)).vcd(SPI)),
        "dark",
        "`vop` is 0",
    );
    assert_cause(
        &replay(
            "st7036-1603",
            Waves::start_up().send(false, &[0x0C]).send(true, b"Hi").vcd(FOUR_BIT),
        ),
        "dark",
        "`follower` is 0",
    );
}

#[test]
fn columns_that_were_never_written() {
    let report = replay("ssd1306-128x64", oled(0x3C, &OLED, 31));
    assert_cause(&report, "unwritten", "columns 31 to 127 of rows 0 to 63");
    assert_eq!(report.findings[0].count, 97 * 64);
}

#[test]
fn an_address_and_a_frame() {
    assert_cause(
        &replay("ssd1306-128x64", oled(0x78, &OLED, 1)),
        "wrong-address",
        "8-bit form of 0x3C",
    );
    let mut waves = Waves::new(3);
    for byte in OLED {
        waves.i2c(0x78, &[0]).i2c(0x78, &[byte, 0xE3]);
    }
    assert_eq!(causes(&replay("ssd1306-128x64", waves.vcd("SDA SCL")))[0], "framing");
}

#[test]
fn pins_that_are_inverted_swapped_or_stuck() {
    let report = |change: &dyn Fn(u32) -> u32, names| {
        replay("lcd1602", Waves::greeting().changed(change).vcd(names))
    };
    assert_cause(&report(&|levels| levels ^ 1, FOUR_BIT), "wrong-pin", "RS inverted");
    assert_cause(&report(&|levels| levels, "RS E DB7 DB6 DB5 DB4"), "wrong-pin", "opposite order");
    assert_cause(
        &report(&|levels| levels, "E RS DB4 DB5 DB6 DB7"),
        "wrong-pin",
        "RS and E swapped",
    );
    assert_cause(
        &report(&|levels| levels | 64, "RS E DB4 DB5 DB6 DB7 RW"),
        "wrong-pin",
        "RW is stuck high",
    );
}

#[test]
fn another_spi_mode_or_bit_order() {
    assert_cause(
        &replay("pcd8544-84x48", nokia(&NOKIA).changed(|levels| levels ^ 2).vcd(SPI)),
        "wrong-spi-mode",
        "mode 0",
    );
    assert_cause(
        &replay("pcd8544-84x48", nokia(&NOKIA.map(u8::reverse_bits)).vcd(SPI)),
        "wrong-spi-mode",
        "bit order",
    );
}

#[test]
fn a_backpack_that_is_wired_another_way() {
    let mut waves = Waves::new(3);
    for &(_, levels) in &Waves::greeting().changes {
        waves
            .i2c(0x4E, &[(levels >> 2 | (levels & 2) << 3 | (levels & 1) << 6) as u8])
            .wait(3_000_000);
    }
    assert_cause(
        &replay("lcd1602", waves.vcd("SDA SCL")),
        "wrong-pin",
        "--backpack=db4,db5,db6,db7,e,",
    );
}

#[test]
fn a_missing_strobe() {
    let mut waves = Waves::greeting();
    waves.nibble(false, 8).wait(100_000).send(true, b"AB");
    assert_cause(&replay("lcd1602", waves.vcd(FOUR_BIT)), "out-of-step", "differ in RS");
}

#[test]
fn a_reset_pin_that_never_pulses() {
    let (file, options) = (
        nokia(&NOKIA).changed(|levels| levels | 16).vcd("MOSI SCLK DC CS RESET"),
        Options { power_on: true, ..Options::default() },
    );
    assert_cause(&try_replay("pcd8544-84x48", file, &options).unwrap(), "no-reset", "never pulses");
}

/// Clear takes 1.52 ms at 270 kHz, and so 1.7 ms at 241.41 kHz. The oscillator runs at 190 to 350 kHz.
#[test]
fn how_much_a_short_wait_matters() {
    for (wait, words) in [
        (1_698_000, "works on a part that runs above 241.5 kHz, and the datasheet allows 190 kHz"),
        (500_000, "fails on every part"),
    ] {
        let mut waves = Waves::greeting();
        waves.nibble(false, 0).nibble(false, 1).wait(wait - 1000).send(true, b"A");
        assert_cause(&replay("lcd1602", waves.vcd(FOUR_BIT)), "busy", words);
    }
}

#[test]
fn firmware_for_another_controller() {
    let others = || ["ssd1306-128x64", "st7565-128x64", "pcd8544-84x48"].map(module).to_vec();
    let mut waves = Waves::new(8);
    waves
        .spi(
            false,
            &[0xE2, 0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x20, 0xF8, 0, 0x40, 0xAF, 0xB0, 0x10, 0],
        )
        .spi(true, &[1; 8]);
    let options = Options { others: Some(others), ..Options::default() };
    assert_cause(
        &try_replay("ssd1306-128x64", waves.vcd(SPI), &options).unwrap(),
        "other-controller",
        "ST7565R",
    );
    let fits = identify(others(), Cursor::new(waves.vcd(SPI)), &Options::default()).unwrap();
    assert_eq!(Vec::from_iter(fits.iter().map(|own| &*own.crate_name)), ["st7565-128x64"]);
}

#[test]
fn channels_with_only_numbers() {
    let report = replay("lcd1602", Waves::greeting().vcd("CH5 CH4 CH3 CH2 CH1 CH0"));
    assert_shows(&report, ["Hi", "there"]);
    assert_warns(&report, "--pin 'DB4=CH3'");
    assert_eq!(
        replay("ssd1306-128x64", oled(0x3C, &OLED, 128).replace("SDA", "D0").replace("SCL", "D1"))
            .screen
            .dot_rows()[0],
        "#".repeat(128)
    );
    let report = replay("pcd8544-84x48", nokia(&NOKIA).vcd("D3 D0 D1 D2"));
    assert_eq!(
        (causes(&report).len(), report.screen.dot(0, 3), report.screen.dot(0, 4)),
        (0, true, false)
    );
}

#[test]
fn a_stray_strobe_in_the_last_text_is_found_by_the_pauses() {
    let mut waves = Waves::greeting();
    waves.nibble(true, 7).wait(100_000).send(true, b" again");
    assert_cause(&replay("lcd1602", waves.vcd(FOUR_BIT)), "out-of-step", "nibbles one out");

    // A capture that is only cut off keeps its own fault.
    let mut waves = Waves::greeting();
    waves.nibble(true, 4).nibble(true, 1).send(true, b"BC").nibble(true, 4);
    assert_eq!(causes(&replay("lcd1602", waves.vcd(FOUR_BIT))), ["busy"]);
}

fn listing(name: &str, vcd: String) -> String {
    let (module, mut text) = (module(name), String::new());
    let mut listing =
        panelgen_replay::Listing::new(&module, true, |line| text += &format!("{line}\n"));
    let replay = Replay::open(module.clone(), Cursor::new(vcd), &Options::default()).unwrap();
    let report = replay.run(|event| listing.add(event)).unwrap();
    listing.finish(&report, false);
    text
}

#[test]
fn a_run_of_pixels_is_one_line_with_its_region() {
    let text = listing("ssd1306-128x64", oled(0x3C, &OLED, 100));
    assert!(text.contains("(100 bytes) to column_pointer 0..=99, page_pointer 3\n"), "{text}");
    let text = listing("pcd8544-84x48", nokia(&NOKIA).vcd(SPI));
    assert!(text.contains("(504 bytes) to x_address 0..=83, y_address 0..=5\n"), "{text}");

    // A window of 4 by 3, in RGB565.
    let mut waves = Waves::new(8);
    waves.spi(false, &[0x11]).wait(130_000_000).spi(false, &[0x3A]).spi(true, &[0x55]);
    waves
        .spi(false, &[0x2A])
        .spi(true, &[0, 10, 0, 13])
        .spi(false, &[0x2B])
        .spi(true, &[0, 20, 0, 22]);
    waves.spi(false, &[0x2C]).spi(true, &[0xF8; 24]).spi(false, &[0x29]);
    let text = listing("ili9341-240x320", waves.vcd(SPI));
    assert!(text.contains("(24 bytes) to column_pointer 10..=13, row_pointer 20..=22\n"), "{text}");
}

#[test]
fn an_address_outside_ram_does_not_rule_a_module_out() {
    let mut waves = Waves::greeting();
    waves.send(false, &[0xA8]).send(true, b"lost");
    let file = Cursor::new(waves.vcd(FOUR_BIT));
    let fits = identify(vec![module("ws0010-1602"), module("lcd1602")], file, &Options::default());
    assert!(fits.unwrap().iter().any(|module| module.crate_name == "lcd1602"));
}
