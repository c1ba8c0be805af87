//! The SH1107, from the command table of its datasheet and figures 10, 13 and 17.

use embedded_hal::i2c::I2c as _;
use module::field::*;
use module::{Address, Display, Emulator, I2c, Rotation, Spi};
use panelgen_tests::probe::Probe;

mod module {
    panelgen_macros::driver!("sh1107-128x128");
}

fn commands(bytes: &[&[u8]]) -> Vec<(u8, u8)> {
    bytes.concat().into_iter().map(|byte| (0, byte)).collect()
}

#[test]
fn start_up_and_the_instructions_that_differ_from_the_sh1106() {
    let probe = Probe::default();
    let bus = Spi::new(probe.clone(), probe.pin("RS"));
    let mut oled = Display::new(bus, probe.clone()).init().unwrap();
    let mut expected = commands(&[
        &[0xE3, 0xAE, 0xE0, 0xEE, 0x20, 0xA0, 0xC0, 0xA8, 0x7F, 0xD3, 0x00, 0xDC, 0x00],
        &[0xD5, 0x50, 0xD9, 0x22, 0xDB, 0x35, 0x81, 0x80, 0xA4, 0xA6, 0xAD, 0x81],
    ]);
    for page in 0xB0..=0xBF {
        expected.extend(commands(&[&[page, 0x00, 0x10]]));
        expected.extend([(1, 0); 128]);
    }
    expected.push((0, 0xAF));
    assert_eq!(probe.take_spi(), expected);

    oled.commands(|chip| {
        chip.set_higher_column_address(ColumnHigh::of::<7>())?
            .set_memory_addressing_mode(addressing_mode::Vertical)?
            .set_memory_addressing_mode(addressing_mode::Page)?
            .set_multiplex_ratio(MultiplexRatio::of::<80>())?
            .set_display_offset(Line::of::<0x60>())?
            .set_dc_dc(false, SwitchFrequency::of::<5>())?
            .set_precharge_period(Discharge::of::<15>(), Precharge::of::<0>())?
            .set_display_start_line(Line::of::<127>())
    })
    .unwrap();
    let expected = [0x17, 0x21, 0x20, 0xA8, 0x4F, 0xD3, 0x60, 0xAD, 0x8A, 0xD9, 0xF0, 0xDC, 0x7F];
    assert_eq!(probe.take_spi(), commands(&[&expected]));
}

/// The `oled_async` crate takes 2457 bytes.
#[test]
fn a_frame_and_the_flips_on_i2c() {
    let probe = Probe::default();
    let bus = I2c::new(probe.clone(), Address::default());
    let mut oled = Display::new(bus, probe.clone()).init().unwrap();
    probe.take();
    oled.write_bytes(0, &[0xA5; 2048]).unwrap();
    assert_eq!(probe.take_i2c().concat().len(), 2176);
    oled.set_mirrored(true).unwrap();
    assert_eq!(probe.take_i2c()[0], [0x78, 0x00, 0xA0, 0xC8]);
    oled.set_rotation(Rotation::Deg180).unwrap();
    assert_eq!(probe.take_i2c()[0], [0x78, 0x00, 0xA1, 0xC0]);
}

/// Started by the driver, from vertical addressing and the middle of an instruction.
fn started() -> Emulator {
    let panel = Emulator::new();
    panel.i2c().write(0x3C, &[0x00, 0x21, 0xE0, 0xA1, 0xC8, 0xA7, 0xD3, 9, 0xDC]).unwrap();
    Display::new(I2c::new(panel.i2c(), Address::default()), panel.delay()).init().unwrap();
    panel
}

/// The dots that are lit afterwards.
fn send(panel: &Emulator, commands: &[u8], data: &[u8]) -> Vec<(usize, usize)> {
    panel.i2c().write(0x3C, &[&[0x00], commands].concat()).unwrap();
    panel.i2c().write(0x3C, &[&[0x40], data].concat()).unwrap();
    panel.assert_no_violations();
    let screen = panel.screen();
    let dots = (0..128).flat_map(|x| (0..128).map(move |y| (x, y)));
    dots.filter(|&(x, y)| screen.dot(x, y)).collect()
}

#[test]
fn each_addressing_mode_wraps_with_no_carry() {
    assert_eq!(send(&started(), &[0xB2, 0x0F, 0x17], &[1, 2]), [(0, 17), (127, 16)]);
    assert_eq!(send(&started(), &[0x21, 0xBF, 0x05, 0x10], &[1, 2]), [(5, 1), (5, 120)]);
}

#[test]
fn end_returns_to_the_page_in_vertical_addressing() {
    let panel = started();
    send(&panel, &[0x21, 0xB1, 0x05, 0x10, 0xE0], &[1, 1]);
    assert_eq!(send(&panel, &[0xEE], &[2]), [(5, 9), (5, 16)]);
}

#[test]
fn commons_are_columns_and_segments_are_rows() {
    let panel = started();
    assert_eq!(send(&panel, &[0xB0, 0x05, 0x10], &[0x04]), [(5, 2)]);
    assert_eq!(send(&panel, &[0xA1], &[]), [(5, 125)]);
    assert_eq!(send(&panel, &[0xA0, 0xC8], &[]), [(122, 2)]);
    assert_eq!(send(&panel, &[0xC0, 0xDC, 5], &[]), [(0, 2)]);
    assert_eq!(send(&panel, &[0xDC, 0, 0xA8, 4], &[]), []);
}
