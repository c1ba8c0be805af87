//! The `grove-lcd-rgb` and `i2c-character-display` crates on the emulated AiP31068.

use grove_lcd_rgb::GroveLcd;
use i2c_character_display::{CharacterDisplayAIP31068, LcdDisplayType};
use panelgen_emulator::{Clock, Emulator, Rule};
use panelgen_peers::module;

fn panel(name: &str, oscillator_khz: u32) -> Emulator {
    let panel = module(name, "");
    panel.set_clock(Clock::Kilohertz(oscillator_khz));
    panel
}

fn grove(name: &str, oscillator_khz: u32, bus_khz: u32) -> Emulator {
    let panel = panel(name, oscillator_khz);
    let mut lcd = GroveLcd::new(panel.i2c_at(bus_khz), panel.delay());
    lcd.begin(16, 2).unwrap();
    lcd.print("Hello").unwrap();
    lcd.set_cursor(3, 1).unwrap();
    lcd.print("Rust").unwrap();
    assert_eq!(lcd.set_rgb(10, 20, 30).is_ok(), name.ends_with("rgb"));
    panel
}

/// The instructions that were still running when a byte came. There must be no other violation.
fn interrupted(panel: &Emulator) -> Vec<String> {
    let violations = panel.take_violations();
    assert!(violations.iter().all(|violation| violation.rule == Rule::Busy), "{violations:?}");
    violations.into_iter().filter_map(|violation| violation.instruction).collect()
}

#[test]
fn grove_finds_the_backlight_and_writes_both_rows() {
    for bus_khz in [100, 400] {
        let panel = grove("aip31068-1602-rgb", 270, bus_khz);
        panel.assert_screen(["Hello", "   Rust"]);
        let last = |name| panel.log().iter().rev().find_map(|entry| entry.field(name));
        assert_eq!(["red", "green", "blue", "led_outputs"].map(last), [10, 20, 30, 255].map(Some));
    }
}

#[test]
fn grove_writes_on_a_board_with_no_backlight() {
    grove("aip31068-1602", 270, 100).assert_screen(["Hello", "   Rust"]);
}

#[test]
fn grove_waits_too_little_for_the_slowest_chip_to_clear() {
    // It waits 2 ms, and its next byte takes 0.07 ms. Table 3's 1.53 ms is 2.17 ms at 190 kHz.
    let panel = grove("aip31068-1602-rgb", 190, 400);
    assert_eq!(interrupted(&panel), ["clear_display"]);
    panel.assert_screen(["Hello", "   Rust"]);
}

fn character_display(bus_khz: u32) -> Emulator {
    let panel = panel("aip31068-1602", 270);
    let (bus, size) = (panel.i2c_at(bus_khz), LcdDisplayType::Lcd16x2);
    let mut lcd = CharacterDisplayAIP31068::new(bus, size, panel.delay());
    lcd.init().unwrap();
    lcd.print("Hello").unwrap().set_cursor(3, 1).unwrap().print("Rust").unwrap();
    panel
}

#[test]
fn i2c_character_display_writes_both_rows() {
    character_display(100).assert_screen(["Hello", "   Rust"]);
}

#[test]
fn i2c_character_display_loses_every_other_character_at_400_khz() {
    // It streams a byte every 22.5 us, and table 3 gives 43 us.
    let panel = character_display(400);
    assert_eq!(interrupted(&panel), ["write_data"; 4]);
    panel.assert_screen(["Hlo", "   Rs"]);
}
