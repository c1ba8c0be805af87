//! The chips with pixels, against bytes typed from their datasheets and from other libraries' tables.

use embedded_graphics::pixelcolor::{BinaryColor, Rgb565};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use panelgen_emulator::{Emulator, Rule};
use panelgen_runtime::{Rotation, Spi};

/// Each instruction since the last call, with the first bytes of its run.
fn sent(panel: &Emulator) -> Vec<String> {
    let hex =
        |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02X}"))).join(" ");
    panel.take_log().iter().map(|entry| hex(&entry.bytes[..entry.bytes.len().min(7)])).collect()
}

/// Sends commands with their arguments, and waits 200 ms after each.
fn send(panel: &Emulator, commands: &[&[u8]]) {
    let (mut spi, mut dc) = (panel.spi(), panel.pin("DC"));
    for bytes in commands {
        for (rs, part) in [(false, &bytes[..1]), (true, &bytes[1..])] {
            dc.set_state(rs.into()).unwrap();
            spi.write(part).unwrap();
        }
        panel.delay().delay_ms(200);
    }
}

macro_rules! start {
    ($driver:ident) => {{
        let panel = $driver::Emulator::new();
        let lcd = $driver::Display::new(Spi::new(panel.spi(), panel.pin("DC")), panel.delay())
            .init()
            .unwrap();
        (panel, lcd)
    }};
}

#[test]
fn the_st7789_starts_and_finds_its_glass_when_turned() {
    let (panel, mut lcd) = start!(st7789_240x240);
    let fill = "2C 00 00 00 00 00 00";
    assert_eq!(
        sent(&panel),
        ["01", "11", "3A 55", "21", "36 00", "2A 00 00 00 EF", "2B 00 00 00 EF", fill, "29"]
    );
    for (rotation, madctl, [columns, rows]) in [
        (Rotation::Deg90, "36 60", ["2A 00 00 00 01", "2B 00 00 00 EF"]),
        (Rotation::Deg180, "36 C0", ["2A 00 00 00 01", "2B 00 50 01 3F"]),
        (Rotation::Deg270, "36 A0", ["2A 00 50 00 51", "2B 00 00 00 EF"]),
    ] {
        lcd.set_rotation(rotation).unwrap();
        lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(2, 2)), Rgb565::new(31, 0, 1))
            .unwrap();
        assert_eq!(sent(&panel), [madctl, columns, rows, "2C F8 01 F8 01 F8 01"]);
    }
    lcd.set_rotation(Rotation::Deg0).unwrap();
    lcd.scroll_area(10..230, 5).unwrap();
    assert_eq!(sent(&panel)[1..], ["33 00 0A 00 DC 00 5A", "37 00 0F"]);
}

#[test]
fn each_glass_gets_its_order_its_mirror_and_its_inversion() {
    let has = |panel: &Emulator, wanted: [&str; 3]| {
        let all = sent(panel);
        assert!(wanted.iter().all(|own| all.iter().any(|sent| sent == own)), "{all:?}");
    };
    has(&start!(ili9341_240x320).0, ["36 48", "20", "2B 00 00 01 3F"]);
    has(&start!(gc9a01_240x240).0, ["36 48", "21", "2B 00 00 00 EF"]);
    has(&start!(st7735_128x160).0, ["36 08", "20", "2A 00 00 00 7F"]);
    has(&start!(ssd1327_128x128).0, ["A0 51", "15 00 3F", "75 00 7F"]);
    has(&start!(ssd1322_256x64).0, ["A0 14 11", "15 1C 5B", "75 00 3F"]);
}

#[test]
fn the_ssd1680_starts_and_refreshes() {
    let panel = ssd1680_122x250::Emulator::new();
    let bus = Spi::new(panel.spi(), panel.pin("DC")).with_busy(panel.pin("BUSY"));
    let mut paper = ssd1680_122x250::Display::new(bus, panel.delay()).init().unwrap();
    let start_up = [
        "12",
        "01 F9 00 00",
        "11 03",
        "3C 05",
        "21 00 80",
        "18 80",
        "44 00 0F",
        "4E 00",
        "45 00 00 F9 00",
        "4F 00 00",
    ];
    assert_eq!(sent(&panel)[..10], start_up);
    for expected in ["24 26 F7 20", "24 FF 20 26 24"] {
        paper.fill(BinaryColor::On).unwrap();
        let all = sent(&panel);
        let telling = all
            .iter()
            .filter(|own| own.starts_with('2'))
            .map(|own| &own.trim_start_matches("22 ")[..2]);
        assert_eq!(Vec::from_iter(telling).join(" "), expected);
    }
}

#[test]
fn the_emulated_tft_follows_its_sheet() {
    let panel = start!(st7789_240x240).0;
    let first = |count| Vec::from_iter((0..count).map(|x| panel.screen().pixel(x, 0)));
    // 12 and 18 bits. A window's end leads back to its start, and half a pixel is not stored.
    send(
        &panel,
        &[&[0x2A, 0, 0, 0, 2], &[0x2B, 0, 0, 0, 0], &[0x3A, 0x03], &[0x2C, 0xF0, 0x00, 0x8F]],
    );
    assert_eq!(first(2), [0xFF_0000, 0x00_8AFF]);
    send(
        &panel,
        &[&[0x3A, 0x06], &[0x2C, 0, 0, 0, 0xFF, 0, 0, 0, 0x80, 0], &[0x3C, 0, 0, 0xFC, 0xFF]],
    );
    assert_eq!(first(3), [0x00_00FF, 0xFF_0000, 0x00_8200]);
    // Idle mode, the order of the colours, and inversion act on what RAM already has.
    send(&panel, &[&[0x39], &[0x36, 0x08], &[0x20]]);
    assert_eq!(first(3), [0x00_FFFF, 0xFF_FF00, 0xFF_00FF]);
    // XBGR undoes BGR. A command that is cut short keeps its later arguments.
    send(&panel, &[&[0xC0, 0x0C], &[0x21], &[0x2A, 0, 1], &[0x2C, 0xFF, 0xFF, 0xFF]]);
    assert_eq!((first(2), panel.state().end_column), (vec![0x00_00FF, 0xFF_FFFF], Some(2)));
    panel.assert_no_violations();

    send(
        &panel,
        &[
            &[0x77, 1, 2, 3],
            &[0x29, 1, 2],
            &[0x2A, 0, 239, 0, 250],
            &[0x2C, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        ],
    );
    let rules = Vec::from_iter(panel.take_violations().iter().map(|own| own.rule));
    assert_eq!(
        rules,
        [Rule::UndefinedInstruction, Rule::UndefinedInstruction, Rule::UndefinedAddress]
    );
}

#[test]
fn the_waits_after_a_reset_and_after_waking_are_demanded() {
    let panel = st7789_240x240::Emulator::new();
    let (mut reset, mut spi, mut delay) = (panel.pin("RESET"), panel.spi(), panel.delay());
    reset.set_low().unwrap();
    delay.delay_us(10);
    reset.set_high().unwrap();
    for (ms, command) in [(4, 0x11), (200, 0x11), (4, 0x29), (100, 0x10)] {
        delay.delay_ms(ms);
        spi.write(&[command]).unwrap();
    }
    let found = Vec::from_iter(panel.violations().iter().map(|own| (own.rule, own.required_ns)));
    assert_eq!(
        found,
        [(Rule::StartUp, Some(5_000_000)), (Rule::Busy, Some(5_000_000)), (Rule::StartUp, None)]
    );
}
