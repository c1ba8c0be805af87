//! The ST7032, from its datasheet: the table on page 20, and the programs on pages 32 and 34.

use driver::emulator::Rule;
use driver::field::*;
use driver::{Address, Display, Emulator, I2c, Parallel, Spi};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c as _;
use panelgen_tests::probe::{Event, Probe};

mod driver {
    panelgen_macros::driver!("st7032-1602");
}

/// Page 34's program, with no icons and a gain of 2. It returns to table 0, and shows last.
const START_UP: [u8; 10] = [0x38, 0x39, 0x14, 0x78, 0x56, 0x6C, 0x38, 0x01, 0x06, 0x0C];

#[test]
fn every_write_on_spi() {
    let probe = Probe::default();
    let bus = Spi::new(probe.clone(), probe.pin("RS"));
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    assert_eq!(probe.take_spi(), START_UP.map(|byte| (0, byte)));
    lcd.commands(|chip| {
        chip.clear_display()?
            .return_home()?
            .entry_mode_set(Direction::Decrement, true)?
            .display_control(true, false, true)?
            .cursor_or_display_shift(Target::Display, Side::Left)?
            .set_cgram_address(CgramAddress::of::<0x2A>())?
            .function_set(data_length::Eight, lines::One, font::Dots5x16, instruction_table::Power)?
            .internal_osc_frequency(Bias::OneQuarter, Frequency::of::<3>())?
            .set_icon_address(IconAddress::of::<0x0B>())?
            .power_icon_contrast_set(true, true, ContrastHigh::of::<2>())?
            .follower_control(true, Ratio::of::<2>())?
            .contrast_set(ContrastLow::of::<8>())?
            .function_set(data_length::Eight, lines::Two, font::Dots5x8, instruction_table::Normal)?
            .set_ddram_address(DdramAddress::of::<0x67>())
    })
    .unwrap();
    let expected =
        [0x01, 0x02, 0x05, 0x0D, 0x18, 0x6A, 0x35, 0x1B, 0x4B, 0x5E, 0x6A, 0x78, 0x38, 0xE7];
    assert_eq!(probe.take_spi(), expected.map(|byte| (0, byte)));
    lcd.set_contrast(Contrast::of::<0b01_1101>()).unwrap();
    assert_eq!(probe.take_spi(), [0x39, 0x7D, 0x55, 0x38].map(|byte| (0, byte)));
}

#[test]
fn start_up_on_i2c_waits_40_ms_and_then_200_for_the_supply() {
    let probe = Probe::default();
    let bus = I2c::new(probe.clone(), Address::default());
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    let (times, sent): (Vec<_>, Vec<_>) = probe.take().into_iter().unzip();
    assert_eq!(sent, START_UP.map(|byte| Event::I2c(0x3E, vec![0x00, byte])));
    assert!(times[0] >= 40_000_000 && times[6] - times[5] >= 200_000_000);
    // Figure 5, and table A1's é.
    lcd.write_at(1, 1, "aé").unwrap();
    assert_eq!(probe.take_i2c(), [[0x7C, 0x80, 0xC1, 0xC0, b'a', 0x40, 0x82]]);
}

fn send(panel: &Emulator, control: u8, bytes: &[u8]) {
    for &byte in bytes {
        panel.i2c().write(0x3E, &[control, byte]).unwrap();
        panel.delay().delay_ms(2);
    }
}

/// Page 34's program, which stays in table 1, and a text on each line.
fn started() -> Emulator {
    let panel = Emulator::new();
    panel.delay().delay_ms(40);
    send(&panel, 0x00, &[0x38, 0x39, 0x14, 0x78, 0x5E, 0x6A, 0x0C, 0x01, 0x06, 0xA6]);
    send(&panel, 0x40, b"<>second");
    send(&panel, 0x00, &[0x80]);
    send(&panel, 0x40, b"first");
    panel
}

#[test]
fn one_code_shifts_in_table_0_and_sets_the_oscillator_in_table_1() {
    let panel = started();
    send(&panel, 0x00, &[0x1F]);
    assert_eq!((panel.state().bias, panel.state().frequency), (Some(Bias::OneQuarter), Some(7)));
    panel.assert_screen(["first", "second"]);
    // Figure 11.
    send(&panel, 0x00, &[0x38, 0x1F]);
    panel.assert_screen([">first", " second"]);
}

#[test]
fn double_height_needs_one_line() {
    let panel = started();
    let normal = panel.screen().dot_rows();
    send(&panel, 0x00, &[0x34]);
    panel.assert_dots(normal[..8].iter().flat_map(|row| [row, row]));
    send(&panel, 0x00, &[0x3C]);
    assert_eq!(panel.take_violations()[0].rule, Rule::UndefinedInstruction);
}

#[test]
fn cgram_shows_at_two_codes_as_in_table_4() {
    let panel = started();
    send(&panel, 0x00, &[0x38, 0x01, 0x48]);
    send(&panel, 0x40, &[0x1E, 0x11, 0x11, 0x1E, 0x14, 0x12, 0x11, 0x00]);
    send(&panel, 0x00, &[0x80]);
    send(&panel, 0x40, &[0x01, 0x09]);
    let letter = ["####.", "#...#", "#...#", "####.", "#.#..", "#..#.", "#...#"];
    panel.assert_dots(letter.map(|row| row.repeat(2)));
}

#[test]
fn recovers_on_four_data_lines_with_no_reset_pin() {
    for stray in [false, true] {
        let panel = Emulator::new();
        let bus = Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4());
        let mut lcd = Display::new(bus.with_cs(panel.pin("CSB")), panel.delay()).init().unwrap();
        if stray {
            panel.delay().delay_ms(1);
            panel.inject_stray_strobe();
        }
        lcd.recover().unwrap();
        if stray {
            panel.take_violations();
        }
        lcd.write_at(0, 1, "back").unwrap();
        panel.assert_screen(["", "back"]);
    }
}
