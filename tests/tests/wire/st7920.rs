//! The ST7920, from its datasheet: the tables on pages 16 and 17, the serial frame on page 26 and the
//! flowcharts on pages 34 and 35. The addresses of the folded glass are the QC12864B manual's.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{MODE_3, SpiDevice};
use panelgen_tests::probe::Probe;

use self::driver::field::*;
use self::driver::{Display, Emulator, Parallel, Spi};

mod driver {
    panelgen_macros::driver!("st7920-128x64");
}

fn with_rs(rs: u8, bytes: &[u8]) -> Vec<(u8, u8, u8)> {
    bytes.iter().map(|&byte| (rs, 0, byte)).collect()
}

#[test]
fn start_up_and_every_instruction() {
    let probe = Probe::default();
    let bus = Parallel::new(probe.pin("RS"), probe.pin("E"), probe.port::<8>());
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    let start_up = [0x30, 0x30, 0x30, 0x34, 0x34, 0x03, 0x40, 0x02, 0x30, 0x08, 0x01, 0x06];
    let sent = probe.take_parallel();
    assert_eq!(sent[..12], with_rs(0, &start_up));
    assert!(sent.ends_with(&with_rs(0, &[0x30, 0x0C, 0x36, 0x36])));

    lcd.commands(|chip| {
        chip.standby()?
            .reverse(TextLine::of::<3>())?
            .set_scroll_address(Row::of::<63>())?
            .function_set(data_length::Eight)?
            .return_home()?
            .entry_mode_set(Direction::Decrement, true)?
            .display_control(true, false, true)?
            .cursor_or_display_shift(Target::Display, Side::Left)?
            .set_cgram_address(CgramAddress::of::<0x3F>())?
            .set_ddram_address(DdramAddress::of::<0x3F>())?
            .extended_function_set(data_length::Eight, true)?
            .set_vertical_address(Row::of::<63>())?
            .set_horizontal_address(HorizontalAddress::of::<15>())
    })
    .unwrap();
    let expected = [0x01, 0x07, 0x7F, 0x30, 0x02, 0x05, 0x0D, 0x18, 0x7F, 0xBF, 0x36, 0xBF, 0x8F];
    assert_eq!(probe.take_parallel(), with_rs(0, &expected));

    let mut lcd = lcd.into_text().unwrap();
    for (row, address) in (0..).zip([0x81, 0x91, 0x89, 0x99]) {
        probe.take();
        lcd.write_at(2, row, "Hi").unwrap();
        assert_eq!(
            probe.take_parallel()[..3],
            [with_rs(0, &[address]), with_rs(1, b"Hi")].concat()
        );
    }
}

#[test]
fn a_serial_byte_is_two_halves_after_a_start_byte() {
    let probe = Probe::default();
    let bus = Spi::without_rs(probe.clone()).with_cs(probe.pin("CS"));
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    probe.take();
    lcd.write_bytes(33 * 16 + 2, &[0xA5, 0x3C]).unwrap();
    let sent = || Vec::from_iter(probe.take_spi().into_iter().map(|(_, byte)| byte));
    assert_eq!(sent(), [0xF8, 0x80, 0x10, 0x80, 0x90, 0xFA, 0xA0, 0x50, 0x30, 0xC0]);

    lcd.write_bytes(0, &[0xA5; 1024]).unwrap();
    // The `st7920` crate sends 32 rows of two commands and 32 bytes, each with its own start byte.
    let bytes = sent().len();
    assert!(bytes <= 32 * 34 * 3, "{bytes}");
}

/// Sends as u8g2 does, in one select: a start byte for each command, and one for all the data.
fn send(panel: &Emulator, commands: &[u8], data: &[u8]) {
    let halves = |byte: &u8| [byte & 0xF0, byte << 4];
    let mut bytes = Vec::new();
    commands.iter().for_each(|command| bytes.extend([0xF8].into_iter().chain(halves(command))));
    if !data.is_empty() {
        bytes.extend([0xFA].into_iter().chain(data.iter().flat_map(halves)));
    }
    panel.spi_at(MODE_3, 100).write(&bytes).unwrap();
}

/// u8g2's start-up, and a blank frame.
fn started() -> Emulator {
    let panel = Emulator::new();
    panel.delay().delay_ms(110);
    send(&panel, &[0x38, 0x08, 0x06, 0x02, 0x01], &[]);
    panel.delay().delay_ms(10);
    (0..64).for_each(|y| send(&panel, &[0x3E, 0x80 | y, 0x80], &[0; 32]));
    send(&panel, &[0x38, 0x0C], &[]);
    panel
}

#[test]
fn dots_wrap_within_a_row_and_scroll_and_stand_by() {
    let panel = started();
    send(&panel, &[0x3E, 0x81, 0x8F], &[0x00, 0x01, 0xC0, 0x00]);
    let picture = |top: usize| {
        let mut rows = vec![String::new(); 64];
        (rows[top], rows[top + 32]) = ("##".into(), format!("{:.>128}", "#"));
        rows
    };
    panel.assert_dots(picture(1));
    send(&panel, &[0x01], &[]);
    panel.assert_dots([""]);
    send(&panel, &[0x03, 0x41], &[]);
    panel.assert_dots(picture(0));
}

#[test]
fn text_fills_the_third_row_after_the_first_and_shifts_by_words() {
    let panel = started();
    send(&panel, &[0x80], b"Sitronix ST7920 \x03\x1A");
    send(&panel, &[0x99], b"4th");
    panel.assert_screen(["Sitronix ST7920", "", "♥→", "  4th"]);
    send(&panel, &[0x18], &[]);
    panel.assert_screen(["tronix ST7920 ♥→", "", "              Si", "4th"]);
}

#[test]
fn a_glyph_is_a_word_wide_and_dots_invert_it() {
    let panel = started();
    send(&panel, &[0x50], &[[0xF0, 0x01].as_slice(), &[0; 30]].concat());
    send(&panel, &[0x80], &[0x00, 0x02]);
    panel.assert_dots(["####...........#"]);
    send(&panel, &[0x3E, 0x80, 0x80], &[0x3C, 0x00]);
    panel.assert_dots(["##..##.........#"]);
}

#[test]
fn starts_on_four_lines_from_any_half_byte_with_no_reset_pin() {
    // 4-bit mode, and then nothing more, the extended set, or half of a GDRAM address.
    for halves in [&[2][..], &[2, 2, 4, 2, 6, 0, 3, 4, 5], &[2, 2, 4, 8, 1]] {
        for last in [None, Some(0), Some(2), Some(8)] {
            let panel = Emulator::new();
            panel.delay().delay_ms(40);
            for half in halves.iter().chain(&last) {
                for (bit, mut pin) in panel.data4().into_iter().enumerate() {
                    pin.set_state((half >> bit & 1 == 1).into()).unwrap();
                }
                for level in [true, false] {
                    panel.pin("E").set_state(level.into()).unwrap();
                    panel.delay().delay_us(100);
                }
            }
            let bus = Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4());
            let mut lcd = Display::new(bus, panel.delay()).init().unwrap();
            lcd.write_bytes(16, &[0x40, 0x01]).unwrap();
            // The half byte and start-up's first can make a code that is no instruction there.
            assert!(panel.take_violations().len() <= usize::from(last.is_some()));
            panel.assert_dots(["", ".#.............#"]);
        }
    }
}
