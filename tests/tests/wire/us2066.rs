//! The US2066, from its datasheet: tables 6-1 to 6-3 and 7-2, and figures 5-5, 5-22 and 7-2.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::MODE_3;
use panelgen_tests::probe::Probe;

mod driver {
    panelgen_macros::driver!("us2066-2004");
}
use driver::field::*;
use driver::{Address, Display, Emulator, I2c, Parallel, Polled, SPI_MAX_HZ, SPI_MODE, Spi};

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
            .set_cgram_address(CgramAddress::of::<0x2A>())?
            .function_set_extended(Lines::OneOrThree, true, false)?
            .set_scan_direction(true, false)?
            .extended_function_set(true, false, true)?
            .double_height_and_motion(TallRows::Middle, Motion::DisplayShift)?
            .set_scroll_quantity(ScrollQuantity::of::<48>())?
            .function_set(Lines::TwoOrFour, true, register_set::Special)?
            .function_set_extended(Lines::TwoOrFour, false, true)?
            .shift_or_scroll_enable(LineMask::of::<0b0011>())?
            .enter_oled_commands()?
            .set_contrast_control(0xAF)?
            .set_display_clock(Frequency::of::<7>(), DivideRatio::of::<2>())?
            .set_phase_length(Phase2::of::<7>(), Phase1::of::<8>())?
            .set_seg_pins(true, false)?
            .set_vcomh_deselect_level(Vcomh::of::<3>())?
            .function_selection_c(true, Gpio::Low)?
            .set_fade_out_and_blinking(Fade::FadeOut, Interval::of::<14>())?
            .leave_oled_commands()?
            .function_selection_a(Regulator::Enabled)?
            .function_selection_b(CharacterRom::C, GlyphCodes::Eight)?
            .function_set(Lines::TwoOrFour, false, register_set::Normal)?
            .set_ddram_address(DdramAddress::of::<0x73>())?
            .write_data(b'H')
    })
    .unwrap();
    let commands = [
        0x01, 0x02, 0x05, 0x0D, 0x18, 0x6A, 0x26, 0x06, 0x0D, 0x15, 0xB0, 0x2D, 0x2B, 0x13, 0x79,
        0x81, 0xAF, 0xD5, 0x71, 0xD9, 0x78, 0xDA, 0x20, 0xDB, 0x30, 0xDC, 0x82, 0x23, 0x2E, 0x78,
    ];
    let rest = [(0, 0x71), (1, 0x5C), (0, 0x72), (1, 0x09), (0, 0x28), (0, 0xF3), (1, b'H')];
    let expected = commands.map(|byte| (0, byte)).into_iter().chain(rest);
    assert_eq!(probe.take_parallel(), expected.map(|(rs, byte)| (rs, 0, byte)).collect::<Vec<_>>());
}

#[test]
fn spi_has_a_start_byte_and_nibbles_with_the_lowest_bit_first() {
    assert_eq!((SPI_MODE, SPI_MAX_HZ), (MODE_3, 1_000_000));
    let probe = Probe::default();
    let mut oled = Display::new(Spi::without_rs(probe.clone()), probe.clone()).init().unwrap();
    probe.take();
    // Page 9's example is 10110001 from D0 to D7, which is 0x8D.
    oled.commands(|chip| chip.set_ddram_address(DdramAddress::of::<0x21>())?.write_data(0x8D))
        .unwrap();
    let sent: Vec<_> = probe.take_spi().into_iter().map(|(_, byte)| byte).collect();
    assert_eq!(sent, [0xF8, 0x80, 0x50, 0xFA, 0b1011_0000, 0b0001_0000]);
}

#[test]
fn a_read_has_a_dummy_and_the_second_status_is_the_id() {
    let panel = Emulator::new();
    let bus = Parallel::new(panel.pin("D/C"), panel.pin("E"), panel.data8());
    let mut oled = Display::new(bus.with_rw(panel.pin("R/W")), panel.delay()).init().unwrap();
    oled.write_at(3, 2, "abc").unwrap();
    let mut codes = [0; 3];
    oled.read_at(3, 2, &mut codes).unwrap();
    assert_eq!(&codes, b"abc");
    oled.commands(|chip| {
        let mut chip = chip.set_ddram_address(DdramAddress::of::<0x45>())?;
        for expected in [0x45, 0b010_0001, 0x45] {
            let (next, status) = chip.read_busy_flag_and_address()?;
            assert_eq!(status.address_or_id, expected);
            chip = next;
        }
        Ok(chip)
    })
    .unwrap();
    panel.assert_no_violations();
}

const ROWS: [&str; 4] = ["WiseChip", " Professional", "  OLED Provider", "   US2066 [20x4] $1@"];

fn send(panel: &Emulator, bytes: &[u8]) {
    panel.i2c().write(0x3C, &[&[0x00], bytes].concat()).unwrap();
    panel.delay().delay_ms(1);
}

fn show_rows(panel: &Emulator) {
    let mut oled = Display::new(I2c::new(panel.i2c(), Address::X3C), panel.delay()).init().unwrap();
    (0..).zip(ROWS).for_each(|(row, text)| oled.write_at(0, row, text).unwrap());
}

#[test]
fn every_bus_shows_text() {
    let [i2c, spi, parallel] = [(); 3].map(|()| Emulator::new());
    show_rows(&i2c);
    i2c.assert_screen(ROWS);
    let mut oled = Display::new(Spi::without_rs(spi.spi()), spi.delay()).init().unwrap();
    oled.write_at(1, 3, "SPI").unwrap();
    spi.assert_screen(["", "", "", " SPI"]);
    let bus = Parallel::new(parallel.pin("D/C"), parallel.pin("E"), parallel.data8());
    let bus = Polled::new(bus.with_rw(parallel.pin("R/W")));
    let mut oled = Display::new(bus, parallel.delay()).init().unwrap();
    oled.write_at(2, 1, "6800").unwrap();
    parallel.assert_screen(["", "  6800", "", ""]);
}

#[test]
fn double_height_reverse_mirror_scroll_and_shift() {
    let panel = Emulator::new();
    show_rows(&panel);
    let normal = panel.screen().dot_rows();
    let heights = [(0x10, [1, 1, 2]), (0x14, [1, 2, 1]), (0x18, [2, 2, 0]), (0x1C, [2, 1, 1])];
    for (command, heights) in heights {
        send(&panel, &[0x2A, command, 0x2C]);
        panel.assert_dots((0..24).flat_map(|y| vec![&normal[y]; heights[y / 8]]));
    }
    send(&panel, &[0x28, 0x2B]);
    let invert = |dot| if dot == '#' { '.' } else { '#' };
    panel.assert_dots(normal.iter().map(|row| row.chars().map(invert).collect::<String>()));
    send(&panel, &[0x2A, 0x05]);
    panel.assert_dots(normal.iter().rev().map(|row| row.chars().rev().collect::<String>()));
    send(&panel, &[0x06, 0x83]);
    panel.assert_dots(normal.iter().map(|row| [&row[3..], &row[..3]].concat()));
    // Shift the first and the last line to the left.
    send(&panel, &[0x80, 0x1D, 0x29, 0x2A, 0x19, 0x28, 0x18]);
    panel.assert_screen(["iseChip            W", ROWS[1], ROWS[2], "  US2066 [20x4] $1@"]);
}

#[test]
fn starts_from_every_table_and_half_an_instruction_with_no_reset_pin() {
    let clean = Emulator::new();
    show_rows(&clean);
    // Reverse, a mirror, wide characters, a scroll, and no line that shifts or scrolls.
    let upset =
        [0x2A, 0x11, 0x2D, 0x2A, 0x10, 0x2C, 0x2A, 0x10, 0x2D, 0x27, 0x10, 0x05, 0x0E, 0x87];
    let mut ends = vec![vec![], vec![0x24], vec![0x25], vec![0x71], vec![0x72], vec![0x79]];
    ends.extend([0x81, 0xD5, 0xD9, 0xDA, 0xDB, 0xDC, 0x23].map(|first| vec![0x79, first]));
    for end in ends {
        let panel = Emulator::new();
        show_rows(&panel);
        send(&panel, &[&upset[..], &end].concat());
        show_rows(&panel);
        assert_eq!(panel.screen().dot_rows(), clean.screen().dot_rows(), "{end:02X?}");
        assert_eq!(panel.state(), clean.state(), "{end:02X?}");
    }
}
