//! Fonts, glyphs, and what a buffer sends.

use lcd1602::{Display, Emulator, Error, Glyph, Missing, OutOfRange, Position, Slot, glyph, text};

use crate::buses;

macro_rules! start {
    ($panel:ident) => {
        Display::new(buses::four(&$panel), $panel.delay()).init().unwrap()
    };
}

const BOX: Glyph = glyph!["#####", "#...#", "#...#", "#...#", "#...#", "#...#", "#####", "....."];

fn sent(panel: &Emulator) -> Vec<String> {
    panel.take_log().iter().map(ToString::to_string).collect()
}

/// The codes are those of table 4 in the HD44780U's datasheet.
#[test]
fn unicode_goes_through_the_modules_own_rom() {
    let codes = [0xDF, 0xE4, 0xF4, 0xE1, 0x7E, 0xB1, 0xB1, 0xB6, 0xDE];
    let panel = Emulator::new();
    let mut lcd = start!(panel);
    lcd.write_str("°µΩä→アｱガ\n").unwrap();
    lcd.write_literal(text!("°µΩä→アｱガ")).unwrap();
    panel.screen().codes().iter().for_each(|row| assert_eq!(row[..9], codes));

    let panel = lcd1602_a02::Emulator::new();
    let lcd = lcd1602_a02::Display::new(buses::four(&panel), panel.delay());
    lcd.init().unwrap().write_str("°µΩä→\\").unwrap();
    assert_eq!(panel.screen().codes()[0][..6], [0xB0, 0xB5, 0x9A, 0xE4, 0x1A, 0x5C]);
}

#[test]
fn values_from_run_time_are_checked() {
    assert_eq!(Position::new(16, 0), Err(OutOfRange));
    assert_eq!(Position::new(0, 2), Err(OutOfRange));
    assert_eq!(Slot::new(8), Err(OutOfRange));
    assert_eq!(Glyph::new([0x20; 8]), Err(OutOfRange));
    assert_eq!(lcd1602::field::CgramAddress::new(64), Err(OutOfRange));
    assert_eq!(lcd1602::PinMap::new(0, 1, 2, 2, [4, 5, 6, 7]), Err(OutOfRange));
    assert_eq!(wg128128b_tmc_vx::field::Characters::new(21), Err(OutOfRange));
    assert_eq!(mc20805a6w_sptlyi::Address::modified_board(0x80), Err(OutOfRange));
}

#[test]
fn raw_instructions_write_and_read() {
    let panel = Emulator::new();
    let mut lcd = Display::new(buses::polled_four(&panel), panel.delay()).init().unwrap();
    lcd.write_str("a").unwrap();
    let (second_row, mut read) = (lcd1602::field::DdramAddress::of::<0x40>(), 0);
    let done = lcd.commands(|c| {
        let c = c.set_ddram_address(second_row)?.write_str("°C")?;
        let (c, code) = c.set_ddram_address(second_row)?.read_data()?;
        read = code;
        Ok(c)
    });
    assert_eq!((done, read), (Ok(()), 0xDF));
    lcd.write_str("b").unwrap();
    panel.assert_screen(["ab", "°C"]);
}

#[test]
fn a_buffer_sends_only_the_cells_that_changed() {
    let panel = Emulator::new();
    let mut lcd = start!(panel).buffered();
    let mut show = |text| {
        panel.take_log();
        lcd.clear();
        lcd.write_str(text).unwrap();
        lcd.flush().unwrap();
        sent(&panel)
    };
    show("Count 0000\nSteady");
    assert_eq!(show("Count 0000\nSteady").len(), 0);
    let four = show("Count 1234\nSteady");
    assert_eq!((four.len(), four[0].as_str()), (5, "set_ddram_address address=0x06"));
    assert_eq!(show("Mount 1234\nSteads").len(), 4);
    show("Mount 1234\nSteadÉ");
    assert_eq!(show("Mount 123É\nSteadÉ").len(), 2, "a glyph is loaded once");
    panel.assert_no_violations();
}

#[test]
fn a_buffer_borrows_slots_for_what_the_rom_lacks() {
    let panel = Emulator::new();
    let mut lcd = start!(panel).buffered();
    lcd.write_str("\\ÉЖ").unwrap();
    lcd.flush().unwrap();
    panel.assert_dots([
        "........#.#.#.#",
        "#......#..#.#.#",
        ".#........#.#.#",
        "..#..#####.###.",
        "...#.#....#.#.#",
        "....#####.#.#.#",
        ".....#....#.#.#",
        ".....#####.....",
    ]);
}

#[test]
fn slots_run_out_with_an_error_and_come_free_again() {
    let panel = Emulator::new();
    let mut lcd = start!(panel).buffered();
    lcd.set_missing(Missing::Error);
    lcd.define_glyph(Slot::of::<7>(), &BOX).unwrap();
    assert_eq!(lcd.write_str("БДЖЗИЙЛБЮ"), Err(Error::NoGlyphSlot('Ю')));
    assert_eq!(lcd.cursor(), (8, 0));
    assert_eq!(lcd.define_glyph(Slot::of::<0>(), &BOX), Err(Error::NoGlyphSlot('\0')));
    lcd.write_at(1, 0, "Ю").unwrap();
    assert_eq!(lcd.write_str("☃"), Err(Error::MissingCharacter('☃')));
    lcd.write_at(0, 1, "\x07").unwrap();
    lcd.flush().unwrap();
    panel.assert_screen(["\x06\x05\x04\x03\x02\x01\0\x06", "\x07"]);
}

mod tall {
    panelgen_macros::driver!(
        yaml = "
            format: 1
            name: Tall
            summary: One row with the 5x10 font.
            controller: hd44780u
            characters: 16x1
            cell: 5x11
            interfaces: [parallel4]
        "
    );
}

/// With the 5x10 font, a glyph takes 16 bytes of CGRAM and the code's bit 0 does not count.
#[test]
fn a_module_with_the_5x10_font_has_four_tall_glyphs() {
    let panel = tall::Emulator::new();
    let mut lcd = tall::Display::new(buses::four(&panel), panel.delay()).init().unwrap();
    let art = [
        "#....", ".#...", "..#..", "...#.", "....#", "...#.", "..#..", ".#...", "#....", ".#...",
        "..#..",
    ];
    let zigzag = tall::glyph![
        "#....", ".#...", "..#..", "...#.", "....#", "...#.", "..#..", ".#...", "#....", ".#...",
        "..#.."
    ];
    assert_eq!(tall::Slot::new(4), Err(OutOfRange));
    lcd.define_glyph(tall::Slot::of::<3>(), &zigzag).unwrap();
    lcd.write_str("\x03").unwrap();
    panel.assert_dots(art);
    assert_eq!((panel.screen().codes()[0][0], panel.ram().cgram[48]), (6, Some(0x10)));
    assert!(panel.log().iter().any(|entry| entry.bytes == [0x24]), "N = 0 and F = 1");

    let mut lcd = lcd.buffered();
    assert_eq!(lcd.write_str("БДЖЗ"), Err(Error::NoGlyphSlot('З')));
    lcd.clear();
    lcd.write_str("\\").unwrap();
    lcd.flush().unwrap();
    panel.assert_dots([".....", "#....", ".#...", "..#..", "...#.", "....#"]);
}
