//! The `st7032i` and `i2c-character-display` crates on the emulated ST7032.

use std::fmt::Write as _;

use embedded_hal::delay::DelayNs;
use embedded_hal_02::blocking::i2c::{Read, Write, WriteRead};
use i2c_character_display::{CharacterDisplayST7032i, LcdDisplayType};
use panelgen_emulator::{Emulator, I2c, Rule};
use panelgen_peers::{Hal02, module};
use st7032i::{Direction, ST7032i};

/// `st7032i` asks for a bus that can read, which the chip cannot, and never reads.
struct WriteOnly(Hal02<I2c>);

type Error = <Hal02<I2c> as Write>::Error;

impl Write for WriteOnly {
    type Error = Error;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Error> {
        self.0.write(address, bytes)
    }
}

impl Read for WriteOnly {
    type Error = Error;

    fn read(&mut self, _: u8, _: &mut [u8]) -> Result<(), Error> {
        unreachable!()
    }
}

impl WriteRead for WriteOnly {
    type Error = Error;

    fn write_read(&mut self, _: u8, _: &[u8], _: &mut [u8]) -> Result<(), Error> {
        unreachable!()
    }
}

fn st7032i(panel: &Emulator) -> ST7032i<WriteOnly, Hal02<panelgen_emulator::Delay>> {
    let mut lcd = ST7032i::new(WriteOnly(Hal02(panel.i2c())), Hal02(panel.delay()), 2);
    lcd.init().unwrap();
    lcd
}

fn settled() -> Emulator {
    let panel = module("st7032-1602", "");
    panel.delay().delay_ms(40);
    panel
}

fn broke_only(panel: &Emulator, rule: Rule) -> bool {
    let violations = panel.take_violations();
    !violations.is_empty() && violations.iter().all(|violation| violation.rule == rule)
}

#[test]
fn st7032i_writes_both_rows() {
    let panel = settled();
    let mut lcd = st7032i(&panel);
    write!(lcd, "Hello").unwrap();
    lcd.move_cursor(1, 3).unwrap();
    write!(lcd, "Rust").unwrap();
    panel.assert_screen(["Hello", "   Rust"]);
}

#[test]
fn st7032i_does_not_wait_for_the_40_ms_of_page_28() {
    let panel = module("st7032-1602", "");
    st7032i(&panel);
    assert!(broke_only(&panel, Rule::PowerOn));
}

#[test]
fn st7032i_stays_in_table_1_where_a_shift_sets_the_oscillator() {
    let panel = settled();
    let mut lcd = st7032i(&panel);
    write!(lcd, "Hello").unwrap();
    lcd.shift_display(Direction::LeftToRigh).unwrap();
    assert_eq!(panel.log().last().unwrap().field("frequency"), Some(4));
    panel.assert_screen(["Hello"]);
}

fn character_display(khz: u32) -> Emulator {
    let panel = module("st7032-1602", "");
    let mut lcd =
        CharacterDisplayST7032i::new(panel.i2c_at(khz), LcdDisplayType::Lcd16x2, panel.delay());
    lcd.init().unwrap();
    lcd.set_contrast(0x2A).unwrap().print("Hello").unwrap();
    lcd.set_cursor(3, 1).unwrap().print("Rust").unwrap().scroll_display_right().unwrap();
    panel
}

#[test]
fn i2c_character_display_writes_and_scrolls() {
    character_display(100).assert_screen([" Hello", "    Rust"]);
}

#[test]
fn i2c_character_display_outruns_a_slow_chip_at_400_khz() {
    // It streams a byte every 22.5 us. Page 20 gives 26.3 us at 380 kHz.
    assert!(broke_only(&character_display(400), Rule::Busy));
}
