//! The WS0010, from its datasheet: the table on page 24, and pages 5, 20, 37 and 43.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::MODE_3;
use panelgen_tests::probe::{Event, Probe};

mod driver {
    panelgen_macros::driver!("ws0010-1602");
}
use driver::field::*;
use driver::{Display, Emulator, Parallel, Polled, SPI_MODE, Scroll, Spi};

#[test]
fn every_instruction() {
    let probe = Probe::default();
    let bus = Parallel::new(probe.pin("RS"), probe.pin("E"), probe.port::<8>());
    let mut oled = Display::new(bus, probe.clone()).init().unwrap();
    probe.take();
    oled.commands(|chip| {
        chip.clear_display()?
            .return_home()?
            .entry_mode_set(Direction::Decrement, true)?
            .display_control(true, false, true)?
            .cursor_or_display_shift(Target::Display, Side::Left)?
            .function_set(data_length::Eight, lines::One, font::Dots5x10, font_table::Russian)?
            .set_cgram_address(CgramAddress::of::<0x2A>())?
            .mode_and_power(picture_mode::Graphic, false)?
            .set_graphic_x_address(GraphicColumn::of::<99>())?
            .set_graphic_y_address(true)?
            .mode_and_power(picture_mode::Character, true)?
            .synchronize()?
            .set_ddram_address(DdramAddress::of::<0x7F>())
    })
    .unwrap();
    let expected = [0x01, 0x02, 0x05, 0x0D, 0x18, 0x36, 0x6A, 0x1B, 0xE3, 0x41, 0x17, 0x00, 0xFF];
    let sent = probe.take_strobes(&["E"], true);
    assert_eq!(sent.iter().map(|strobe| strobe.data).collect::<Vec<_>>(), expected);
    assert!(sent[1].at_ns - sent[0].at_ns >= 6_200_000);
}

#[test]
fn start_up_on_four_lines_begins_as_page_43_does() {
    let probe = Probe::default();
    let bus = Parallel::new(probe.pin("RS"), probe.pin("E"), probe.port::<4>());
    Display::new(bus, probe.clone()).init().unwrap();
    let sent = probe.take_strobes(&["E"], true);
    assert!(sent[0].at_ns >= 500_000_000);
    let nibbles: Vec<_> = sent.iter().map(|strobe| strobe.data).collect();
    assert_eq!(nibbles[..8], [0, 0, 0, 0, 0, 0b0010, 0b0010, 0b1000]);
}

#[test]
fn each_serial_command_has_its_own_select_with_rs_and_rw_first() {
    assert_eq!(SPI_MODE, MODE_3);
    let probe = Probe::default();
    let mut oled = Display::new(Spi::without_rs(probe.clone()), probe.clone()).init().unwrap();
    probe.take();
    oled.commands(|chip| {
        chip.return_home()?.set_ddram_address(DdramAddress::of::<0x41>())?.write_data(0xA5)
    })
    .unwrap();
    let frames = [0b00_0000_0010_u16, 0b00_1100_0001, 0b10_1010_0101];
    let sent: Vec<_> = probe.take().into_iter().map(|(_, event)| event).collect();
    assert_eq!(sent, frames.map(|bits| Event::Spi((bits << 6).to_be_bytes().to_vec())));

    let panel = Emulator::new();
    let mut oled = Display::new(Spi::without_rs(panel.spi()), panel.delay()).init().unwrap();
    oled.write_at(2, 1, "serial").unwrap();
    panel.assert_screen(["", "  serial"]);
}

/// Strobes DB4 to DB7 with RS low.
fn nibbles(panel: &Emulator, nibbles: &[u8]) {
    panel.pin("RS").set_low().unwrap();
    for nibble in nibbles {
        for (bit, mut pin) in panel.data4().into_iter().enumerate() {
            pin.set_state((nibble >> bit & 1 == 1).into()).unwrap();
        }
        for level in [true, false] {
            panel.delay().delay_us(1);
            panel.pin("E").set_state(level.into()).unwrap();
        }
        panel.delay().delay_us(1);
    }
}

#[test]
fn recovers_from_graphic_mode_with_no_power_and_any_half_of_a_byte() {
    for half in (0..16).map(Some).chain([None]) {
        let panel = Emulator::new();
        let bus = Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4());
        let mut oled = Display::new(bus, panel.delay()).init().unwrap();
        nibbles(&panel, &[0x1, 0x8, 0x0, 0x5, 0x1, 0xB]);
        nibbles(&panel, half.as_slice());
        oled.recover().unwrap();
        oled.write_at(1, 1, "in step").unwrap();
        // In graphic mode, a half that is completed with 0000 may be no address.
        let violations = panel.take_violations();
        assert_eq!(violations.len(), usize::from(matches!(half, Some(5..=7 | 15))), "{half:?}");
        panel.assert_screen(["", " in step"]);
    }
}

#[test]
fn eight_lines_start_a_chip_that_is_in_4_bit_mode() {
    for before in [&[2][..], &[2, 0], &[2, 8]] {
        let panel = Emulator::new();
        panel.delay().delay_ms(10);
        nibbles(&panel, before);
        let bus = Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data8());
        Display::new(bus, panel.delay()).init().unwrap().write_at(0, 1, "eight").unwrap();
        panel.assert_screen(["", "eight"]);
    }
}

#[test]
fn a_line_has_64_cells_and_graphic_bytes_stand_upright() {
    let panel = Emulator::new();
    let bus = Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4());
    let bus = Polled::new(bus.with_rw(panel.pin("R/W")));
    let mut oled = Display::new(bus, panel.delay()).init().unwrap();
    oled.commands(|chip| {
        chip.set_ddram_address(DdramAddress::of::<0x3F>())?.write_data(b'a')?.write_data(b'b')
    })
    .unwrap();
    oled.scroll(Scroll::Right).unwrap();
    panel.assert_screen(["a", " b"]);

    oled.commands(|chip| {
        let chip = chip
            .mode_and_power(picture_mode::Graphic, true)?
            .clear_display()?
            .set_graphic_x_address(GraphicColumn::of::<4>())?
            .set_graphic_y_address(true)?
            .write_data(0x01)?
            .write_data(0x06)?;
        panel.assert_dots([""; 8].into_iter().chain(["....#", ".....#", ".....#"]));
        chip.mode_and_power(picture_mode::Character, false)
    })
    .unwrap();
    panel.assert_dots([""]);
}
