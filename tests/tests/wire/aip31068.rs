//! The AiP31068, from its datasheet: table 3, and the figures on pages 10, 11, 20 and 27.
//! The backlight's bytes are GrovePi's and those of Seeed's library.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c as _;
use panelgen_tests::probe::{Event, Probe};
use rgb::emulator::Rule;
use rgb::field::*;
use rgb::{Address, Display, Emulator, I2c};

mod rgb {
    panelgen_macros::driver!("aip31068-1602-rgb");
}

mod plain {
    panelgen_macros::driver!("aip31068-1602");
}

const START_UP: [u8; 4] = [0x28, 0x0C, 0x01, 0x06];

fn commands(bytes: &[u8]) -> Vec<Vec<u8>> {
    bytes.iter().map(|&byte| vec![0x7C, 0x00, byte]).collect()
}

fn registers(pairs: &[[u8; 2]]) -> Vec<Vec<u8>> {
    pairs.iter().map(|&[register, value]| vec![0xC4, register, value]).collect()
}

#[test]
fn every_instruction() {
    let probe = Probe::default();
    let bus = I2c::new(probe.clone(), Address::default());
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    let white = registers(&[[0, 0], [1, 0], [8, 0xAA], [4, 255], [3, 255], [2, 255]]);
    assert_eq!(probe.take_i2c(), [commands(&START_UP), white].concat());
    lcd.commands(|chip| {
        chip.clear_display()?
            .return_home()?
            .entry_mode_set(Direction::Decrement, true)?
            .display_control(true, false, true)?
            .cursor_or_display_shift(Target::Display, Side::Left)?
            .function_set(lines::One, font::Dots5x10)?
            .set_cgram_address(CgramAddress::of::<0x2A>())?
            .set_ddram_address(DdramAddress::of::<0x4F>())?
            .write_data(b'H')?
            .backlight_mode_1(true, Subaddresses::of::<0b100>(), true)?
            .backlight_mode_2(true, false, false, true)?
            .backlight_spare(9)?
            .backlight_group_period(0x17)?
            .backlight_group_duty(0x7F)
    })
    .unwrap();
    lcd.set_backlight_colour(10, 20, 30).unwrap();
    let expected = [
        commands(&[0x01, 0x02, 0x05, 0x0D, 0x18, 0x24, 0x6A, 0xCF]),
        vec![vec![0x7C, 0x40, b'H']],
        registers(&[[0, 0x19], [1, 0x24], [5, 9], [7, 0x17], [6, 0x7F], [4, 10], [3, 20], [2, 30]]),
    ];
    assert_eq!(probe.take_i2c(), expected.concat());
}

#[test]
fn spi_has_rs_before_each_byte_and_waits_for_the_slowest_chip() {
    let probe = Probe::default();
    let bus = plain::Spi::without_rs(probe.clone());
    let mut lcd = plain::Display::new(bus, probe.clone()).init().unwrap();
    lcd.write_at(1, 1, "A").unwrap();
    let (times, sent): (Vec<_>, Vec<_>) = probe.take().into_iter().unzip();
    let words = [0x028_u16, 0x00C, 0x001, 0x006, 0x0C1, 0x141];
    assert_eq!(sent, words.map(|word| Event::Spi((word << 7).to_be_bytes().to_vec())));
    // Clear Display takes 2.174 ms at 190 kHz, of which the next word's own bits fill a little.
    assert!(times[0] >= 15_000_000 && times[3] - times[2] >= 2_170_000);

    let panel = plain::Emulator::new();
    let bus = plain::Spi::without_rs(panel.spi());
    plain::Display::new(bus, panel.delay()).init().unwrap().write_at(1, 1, "nine").unwrap();
    panel.assert_screen(["", " nine"]);
}

/// Page 20's start-up.
fn started() -> Emulator {
    let panel = Emulator::new();
    panel.delay().delay_ms(15);
    for byte in START_UP {
        panel.i2c().write(0x3E, &[0x80, byte]).unwrap();
        panel.delay().delay_ms(3);
    }
    panel
}

#[test]
fn a_stream_of_text_is_too_fast_at_400_khz() {
    // A byte takes 90 us or 22.5 us, and the chip 43 us.
    let panel = started();
    panel.i2c_at(100).write(0x3E, b"\x40ab").unwrap();
    panel.assert_screen(["ab"]);
    panel.i2c_at(400).write(0x3E, b"\x40cd").unwrap();
    assert_eq!(panel.take_violations()[0].rule, Rule::Busy);
    panel.assert_screen(["abc"]);
}

#[test]
fn the_rom_is_not_the_hd44780s() {
    let panel = started();
    panel.i2c_at(100).write(0x3E, b"\x407[").unwrap();
    let seven = ["#####", "....#", "...#.", "..#..", ".#...", ".#...", ".#..."];
    let bracket = [".###.", ".#...", ".#...", ".#...", ".#...", ".#...", ".###."];
    panel.assert_dots(seven.iter().zip(bracket).map(|(left, right)| format!("{left}{right}")));
}

#[test]
fn recover_brings_the_colour_back() {
    let panel = Emulator::new();
    let bus = I2c::new(panel.i2c(), Address::default());
    let mut lcd = Display::new(bus, panel.delay()).init().unwrap();
    lcd.set_backlight_colour(10, 20, 30).unwrap();
    panel.power_cycle();
    assert_eq!(panel.state().red, None);
    lcd.recover().unwrap();
    lcd.write_at(2, 1, "back").unwrap();
    panel.assert_screen(["", "  back"]);
    let state = panel.state();
    assert_eq!([state.red, state.green, state.blue], [10, 20, 30].map(Some));
}
