//! Text as people type it, formatted text, logs, and one API with and without a buffer.

use std::cell::Cell;
use std::fmt;

use lcd1602::{
    CursorStyle, Display, Emulator, Error, Glyph, Missing, Overflow, Scroll, Slot, TextDisplay,
    glyph,
};
use panelgen_emulator::{Delay, Pin, block_on};
use panelgen_runtime::Parallel;

use crate::buses;

const BOX: Glyph = glyph!["#####", "#...#", "#...#", "#...#", "#...#", "#...#", "#####", "....."];

type Lcd = Display<Parallel<Pin, Pin, [Pin; 4]>, Delay>;

fn start() -> (Emulator, Lcd) {
    let panel = Emulator::new();
    let lcd = Display::new(buses::four(&panel), panel.delay()).init().unwrap();
    (panel, lcd)
}

/// What is typed, and what ROM A00 can show of it.
const TYPED: [(&str, &str); 9] = [
    ("−5 – 7 — 9‑1", "-5 - 7 - 9-1"),
    ("‘a’ “b” „c‟…", "'a' \"b\" \"c\".."),
    ("1\u{202F}000\u{2009}m\ta", "1 000 m a"),
    ("\u{FEFF}a\u{200B}b\u{200D}c\u{AD}d\u{2060}e\u{FE0F}", "abcde"),
    ("Ba\u{308}r n\u{303}o\u{308}", "Bär ñö"),
    ("カ\u{3099}ガパ", "ｶﾞｶﾞﾊﾟ"),
    ("\u{308}a\u{200B}\u{308}", "a"),
    ("0123456789abcdeu\u{308}", "0123456789abcdeü"),
    ("☃😀", "??"),
];

#[test]
fn the_nearest_character_shows_on_every_path() {
    for (typed, shown) in TYPED {
        let (panel, mut lcd) = start();
        lcd.write_str(typed).unwrap();
        write!(lcd, "\n{typed}").unwrap();
        panel.assert_screen([shown, shown]);
        let mut lcd = lcd.buffered();
        typed.chars().try_for_each(|character| lcd.write_char(character)).unwrap();
        lcd.flush().unwrap();
        panel.assert_screen([shown]);
    }
}

#[test]
fn with_no_buffer_a_letter_loses_its_accent() {
    let (panel, mut lcd) = start();
    lcd.write_str("Café Cafe\u{301} Å\nŁódź Příliš Șț").unwrap();
    panel.assert_screen(["Cafe Cafe A", "Lodz Prilis St"]);
}

#[test]
fn a_rom_with_cyrillic_capitals_shows_them_for_small_letters() {
    let panel = lcd1602_a02::Emulator::new();
    let mut lcd = lcd1602_a02::Display::new(buses::four(&panel), panel.delay()).init().unwrap();
    lcd.write_str("Привет e\u{301}").unwrap();
    panel.assert_screen(["ПРИВЕТ é"]);
}

#[test]
fn a_buffer_loads_letters_and_assertions_know_them() {
    let (panel, lcd) = start();
    let mut lcd = lcd.buffered();
    lcd.write_str("Café Cafe\u{301}\nПривет, Łó").unwrap();
    lcd.flush().unwrap();
    panel.assert_screen(["Café Café", "Привет, Łó"]);
    let small_te: Vec<_> =
        (8..16).map(|y| panel.screen().dot_rows()[y][25..30].to_owned()).collect();
    assert_eq!(small_te, [".....", ".....", "#####", "..#..", "..#..", "..#..", "..#..", "....."]);
    let wrong = || panel.assert_screen(["Cafè Café", "Привет, Łó"]);
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(wrong)).is_err());
}

#[test]
fn with_no_slot_left_a_letter_loses_its_accent() {
    let (panel, lcd) = start();
    let mut lcd = lcd.buffered();
    lcd.write_str("àáâèéêìí óo\u{300}ж").unwrap();
    assert_eq!(lcd.write_char('Ж'), Err(Error::NoGlyphSlot('Ж')));
    lcd.flush().unwrap();
    panel.assert_screen(["àáâèéêìí oo?"]);
}

#[test]
fn a_choice_about_missing_characters_stands() {
    fn check(panel: &Emulator, mut lcd: impl TextDisplay) {
        lcd.set_missing(Missing::ReplaceWith(b'*'));
        lcd.write_at(0, 0, "−\ta\u{308}\u{200B}…ж").unwrap();
        lcd.set_missing(Missing::Error);
        assert!(matches!(lcd.write_at(0, 1, "a−b"), Err(Error::MissingCharacter('−'))));
        lcd.flush().unwrap();
        panel.assert_screen(["**a****", "a"]);
    }
    let (panel, mut lcd) = start();
    check(&panel, &mut lcd);
    check(&panel, &mut &mut lcd.buffered());
}

#[test]
fn ascii_is_cut_at_the_end_of_its_row() {
    let (panel, mut lcd) = start();
    lcd.write_ascii_at(8, 0, "a\\é😀\nbcdefg").unwrap();
    panel.assert_screen(["        a????bcd"]);
}

#[test]
fn a_buffer_leaves_alone_the_slots_that_were_defined_without_it() {
    let (panel, mut lcd) = start();
    lcd.define_glyph(Slot::of::<7>(), &BOX).unwrap();
    let mut lcd = lcd.buffered();
    lcd.write_str("é \u{7}").unwrap();
    lcd.flush().unwrap();
    lcd.display_mut().define_glyph(Slot::of::<6>(), &BOX).unwrap();
    lcd.write_str("\u{6}").unwrap();
    lcd.flush().unwrap();
    panel.assert_screen(["é \u{7}\u{6}"]);
    assert!(panel.screen().dot_rows()[1][10..].starts_with("#...##...#"));
}

#[test]
fn a_buffer_undoes_scrolling_from_before_it() {
    let (panel, mut lcd) = start();
    lcd.scroll(Scroll::Left).unwrap();
    let mut lcd = lcd.buffered();
    lcd.write_str("Hello").unwrap();
    lcd.flush().unwrap();
    panel.assert_screen(["Hello"]);
    lcd.display_mut().scroll(Scroll::Left).unwrap();
    lcd.flush().unwrap();
    panel.assert_screen(["ello"]);
}

/// A value that is longer each time that it is formatted.
struct Growing(Cell<usize>);

impl fmt::Display for Growing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.set(self.0.get() + 1);
        f.write_str(&"#".repeat(self.0.get()))
    }
}

#[test]
fn write_formats_once() {
    const REST: &str = "abcdefghijklmnopqrs\nABCDEFGHIJKLMNOPQRST\n01234567890123456789";
    let shown = format!("#{REST}");
    let panel = lcd2004::Emulator::new();
    let mut lcd = lcd2004::Display::new(buses::four(&panel), panel.delay()).init().unwrap();
    write!(lcd, "{}{REST}", Growing(Cell::new(0))).unwrap();
    panel.assert_screen(shown.lines());
    let mut lcd = lcd.buffered();
    write!(lcd, "{}{REST}", Growing(Cell::new(0))).unwrap();
    lcd.flush().unwrap();
    panel.assert_screen(shown.lines());
    block_on(async {
        let mut lcd =
            lcd2004::asynch::Display::new(buses::four(&panel), panel.delay()).init().await.unwrap();
        write!(lcd, "{}{REST}", Growing(Cell::new(0))).await.unwrap();
    });
    panel.assert_screen(shown.lines());
}

#[test]
fn a_log_scrolls_on_a_buffer_and_starts_again_without() {
    fn log(mut lcd: impl TextDisplay) {
        lcd.set_overflow(Overflow::Scroll);
        lcd.set_cursor_style(CursorStyle::UNDERLINE).unwrap();
        (1..=5).for_each(|line| writeln!(lcd, "Line {line}").unwrap());
        lcd.flush().unwrap();
    }
    let (panel, mut lcd) = start();
    log(&mut lcd);
    panel.assert_screen(["Line 5"]);
    let mut lcd = lcd.buffered();
    log(&mut lcd);
    panel.assert_screen(["Line 4", "Line 5"]);
    TextDisplay::clear_row(&mut lcd, 0).unwrap();
    lcd.flush().unwrap();
    panel.assert_screen(["", "Line 5"]);
    let mut codes = [0; 4];
    lcd.read_at(2, 1, &mut codes).unwrap();
    assert_eq!((&codes, panel.state().cursor), (b"ne 5", Some(true)));
}
