//! What people report of these displays. Each test shows the fault, and that a driver here has none.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, I2c as _, NoAcknowledgeSource};
use mc20805a6w_sptlyi::{self as native, Address};
use panelgen_emulator::{Clock, Emulator, Rule};
use panelgen_runtime::{Backpack, BackpackAddress, Error, I2c, OutOfRange, Slot, glyph};

use crate::buses;

const NO_ACKNOWLEDGE: Error<ErrorKind> =
    Error::Bus(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));

fn broke(panel: &Emulator, rule: Rule) -> bool {
    panel.take_violations().iter().any(|violation| violation.rule == rule)
}

#[test]
fn garbage_when_the_bus_is_one_nibble_out() {
    let panel = lcd1602::Emulator::new();
    let start = || lcd1602::Display::new(buses::four(&panel), panel.delay()).init().unwrap();
    let mut lcd = start().buffered();
    panel.inject_stray_strobe();
    panel.delay().delay_us(100);
    lcd.write_str("Hello").unwrap();
    lcd.flush().unwrap();
    assert!(!panel.screen().text()[0].starts_with("Hello"));
    lcd.recover().unwrap();
    panel.take_violations();
    panel.assert_screen(["Hello"]);

    panel.inject_stray_strobe();
    panel.delay().delay_us(100);
    start().write_str("Warm").unwrap();
    assert!(!broke(&panel, Rule::Busy));
    panel.assert_screen(["Warm"]);
}

#[test]
fn the_first_character_after_clear_is_lost_on_a_slow_part() {
    macro_rules! hello {
        ($start:expr, $clock:expr $(, $khz:literal)?) => {{
            let panel = lcd1602::Emulator::new();
            let lcd = lcd1602::Display::new(buses::four(&panel), panel.delay());
            panel.set_clock($start);
            let mut lcd = lcd$(.with_clock::<$khz>())?.init().unwrap();
            panel.set_clock($clock);
            lcd.clear().unwrap();
            lcd.write_str("Hello").unwrap();
            panel
        }};
    }
    let typical_waits = hello!(Clock::Fastest, Clock::Slowest, 270);
    assert!(broke(&typical_waits, Rule::Busy));
    assert!(!typical_waits.screen().text()[0].starts_with('H'));
    hello!(Clock::Slowest, Clock::Slowest).assert_screen(["Hello"]);
    hello!(Clock::Kilohertz(140), Clock::Kilohertz(140), 140).assert_screen(["Hello"]);
    // Function Set then takes 200 us, which is longer than the waits that start-up prints.
    hello!(Clock::Kilohertz(50), Clock::Kilohertz(50), 50).assert_screen(["Hello"]);
}

#[test]
fn bursts_work_at_100_khz_and_corrupt_at_400() {
    for khz in [100, 400] {
        let panel = native::Emulator::new();
        let bus = I2c::new(panel.i2c_at(khz), Address::default());
        native::Display::new(bus, panel.delay()).init().unwrap().write_str("01234567").unwrap();
        panel.assert_screen(["01234567"]);
        panel.delay().delay_us(100);
        panel.i2c_at(khz).write(0x3C, b"\x40a burst").unwrap();
        assert_eq!(broke(&panel, Rule::Busy), khz == 400);
    }
}

#[test]
fn nothing_prints_after_a_glyph_is_defined() {
    let panel = lcd1602::Emulator::new();
    let mut lcd = lcd1602::Display::new(buses::four(&panel), panel.delay()).init().unwrap();
    lcd.write_at(3, 1, "ab").unwrap();
    let bar = glyph!["#....", "#....", "#....", "#....", "#....", "#....", "#....", "#...."];
    lcd.define_glyph(Slot::of::<2>(), &bar).unwrap();
    lcd.write_str("\x02cd").unwrap();
    panel.assert_screen(["", "   ab\x02cd"]);
    assert_eq!(panel.ram().cgram[16..24], [Some(0x10); 8]);
}

#[test]
fn a_backslash_shows_as_a_yen_sign_and_a_degree_sign_as_a_dash() {
    let panel = lcd1602::Emulator::new();
    let mut lcd = lcd1602::Display::new(buses::four(&panel), panel.delay()).init().unwrap();
    lcd.write_codes(&[b'\\', 0xB0]).unwrap();
    lcd.write_str("\n\\°").unwrap();
    panel.assert_screen(["¥ｰ", "?°"]);
    assert_eq!(panel.screen().codes()[1][1], 0xDF);

    let mut lcd = lcd.buffered();
    lcd.write_str("\\").unwrap();
    lcd.flush().unwrap();
    panel.assert_dots([".....", "#....", ".#...", "..#..", "...#.", "....#"]);
}

#[test]
fn rows_are_cut_short_or_misplaced() {
    let text = |count| ('A'..='Z').cycle().take(count).collect::<String>();
    let rows = |count, columns| {
        text(count)
            .into_bytes()
            .chunks(columns)
            .map(|row| String::from_utf8(row.into()).unwrap())
            .collect::<Vec<_>>()
    };

    let panel = lcd1601::Emulator::new();
    let lcd = lcd1601::Display::new(buses::four(&panel), panel.delay());
    lcd.init().unwrap().write_str(&text(16)).unwrap();
    panel.assert_screen([text(16)]);
    assert_eq!(panel.ram().ddram[40], Some(b'I'));

    let panel = lcd1604::Emulator::new();
    let lcd = lcd1604::Display::new(buses::four(&panel), panel.delay());
    lcd.init().unwrap().write_str(&text(64)).unwrap();
    panel.assert_screen(rows(64, 16));
    let addresses: Vec<_> = panel.log().iter().filter_map(|entry| entry.field("address")).collect();
    assert_eq!(addresses, [0x00, 0x40, 0x10, 0x50]);

    let panel = lcd4004::Emulator::new();
    let lcd = lcd4004::Display::new(buses::four_two_enables(&panel), panel.delay());
    lcd.init().unwrap().write_str(&text(160)).unwrap();
    panel.assert_screen(rows(160, 40));
}

#[test]
fn a_backpack_is_wired_in_another_way() {
    let panel = lcd1602::Emulator::new();
    panel.attach_backpack(buses::OTHER_BOARD);
    let usual = Backpack::new(panel.i2c(), BackpackAddress::of::<0x20>());
    lcd1602::Display::new(usual, panel.delay()).init().unwrap().write_str("Hello").unwrap();
    assert!(!panel.screen().text()[0].starts_with("Hello"));
    assert!(!panel.violations().is_empty());

    let panel = lcd1602::Emulator::new();
    let lcd = lcd1602::Display::new(buses::other_backpack(&panel), panel.delay());
    lcd.init().unwrap().write_str("Hello").unwrap();
    panel.assert_screen(["Hello"]);
    assert_eq!(panel.backlight(), Some(true));
}

#[test]
fn no_acknowledge_for_an_8_bit_address_or_other_jumpers() {
    assert_eq!(Address::new(0x78), Err(OutOfRange));
    let panel = native::Emulator::new();
    panel.set_address(0x3E);
    let failure = native::Display::new(buses::i2c_400(&panel), panel.delay()).init().unwrap_err();
    assert_eq!(failure.error, NO_ACKNOWLEDGE);

    let (bus, delay) = failure.display.release();
    let bus = I2c::new(bus.release(), Address::X3E);
    native::Display::new(bus, delay).init().unwrap().write_str("Found").unwrap();
    panel.assert_screen(["Found"]);
}

/// With the module's own driver, a `Backpack` does not compile.
#[test]
fn native_i2c_stays_blank_under_a_backpack_driver() {
    let panel = native::Emulator::new();
    let at = |address| lcd1602::Display::new(Backpack::new(panel.i2c(), address), panel.delay());
    assert_eq!(at(BackpackAddress::default()).init().unwrap_err().error, NO_ACKNOWLEDGE);

    at(BackpackAddress::of::<0x3C>()).init().unwrap().write_str("Hello").unwrap();
    assert!(!panel.screen().text()[0].starts_with("Hello"));
    assert!(broke(&panel, Rule::Protocol));
}
