//! Where the SSD1309 differs from the SSD1306, from tables 9-1 to 9-5 and 10-4 of its datasheet.
//! Also the one SSD1306 module with a start-up of its own.

use embedded_hal::i2c::I2c as _;
use module::emulator::Rule;
use module::field::*;
use module::instruction::{HorizontalScrollSetup, VerticalAndHorizontalScrollSetup};
use module::{Address, Display, Emulator, I2c, Spi};
use panelgen_tests::probe::Probe;

mod module {
    panelgen_macros::driver!("ssd1309-128x64");
}

fn commands(bytes: &[&[u8]]) -> Vec<(u8, u8)> {
    bytes.concat().into_iter().map(|byte| (0, byte)).collect()
}

#[test]
fn start_up_and_the_instructions_that_differ() {
    let probe = Probe::default();
    let bus = Spi::new(probe.clone(), probe.pin("RS"));
    let mut oled = Display::new(bus, probe.clone()).init().unwrap();
    let set_up = commands(&[
        &[0xE3; 7],
        &[0xFD, 0x12, 0xAE, 0x2E, 0xA8, 0x3F, 0xA3, 0, 64, 0xD3, 0x00, 0x40, 0xA1, 0xC8],
        &[0xDA, 0x12, 0x81, 0x7F, 0xA4, 0xA6, 0xD5, 0x70, 0xD9, 0x22, 0xDB, 0x34],
        &[0x20, 0b00, 0x21, 0, 127, 0x22, 0, 7, 0x20, 0b10, 0xB0, 0x00, 0x10],
    ]);
    assert_eq!(probe.take_spi()[..set_up.len()], set_up);

    let (first_page, last_page) = (Page::of::<2>(), Page::of::<5>());
    let (from_column, to_column) = (Column::of::<8>(), Column::of::<120>());
    let across = HorizontalScrollSetup {
        side: Side::Right,
        interval: Interval::Frames1,
        first_page,
        last_page,
        from_column,
        to_column,
    };
    let diagonal = VerticalAndHorizontalScrollSetup {
        diagonal: Diagonal::Left,
        sideways: true,
        interval: Interval::Frames2,
        vertical_offset: Line::of::<63>(),
        first_page,
        last_page,
        from_column,
        to_column,
    };
    oled.commands(|chip| {
        chip.horizontal_scroll_setup(across)?
            .vertical_and_horizontal_scroll_setup(diagonal)?
            .content_scroll_setup(Side::Left, first_page, last_page, from_column, to_column)?
            .set_gpio(Gpio::High)?
            .set_vcomh_deselect_level(DeselectLevel::Percent84)?
            .set_command_lock(protection::Locked)
    })
    .unwrap();
    let expected = commands(&[
        &[0x26, 0x00, 2, 0b111, 5, 0x00, 8, 120],
        &[0x2A, 0x01, 2, 0b100, 5, 0x3F, 8, 120],
        &[0x2D, 0x00, 0x02, 0x01, 0x05, 0x00, 0x08, 0x78],
        &[0xDC, 0b11, 0xDB, 0x3C, 0xFD, 0x16],
    ]);
    assert_eq!(probe.take_spi(), expected);
}

/// The `ssd1309` and `oled_async` crates take 1233 bytes.
#[test]
fn a_frame_on_i2c() {
    let probe = Probe::default();
    let bus = I2c::new(probe.clone(), Address::default());
    let mut oled = Display::new(bus, probe.clone()).init().unwrap().buffered();
    oled.flush().unwrap();
    probe.take();
    oled.fill(true);
    oled.flush().unwrap();
    assert!((1024..=1233).contains(&probe.take_i2c().concat().len()));
}

fn start(panel: &Emulator) {
    Display::new(I2c::new(panel.i2c(), Address::default()), panel.delay()).init().unwrap();
}

fn send(panel: &Emulator, commands: &[u8], data: &[u8]) {
    panel.i2c().write(0x3C, &[&[0x00], commands].concat()).unwrap();
    panel.i2c().write(0x3C, &[&[0x40], data].concat()).unwrap();
}

#[test]
fn a_locked_chip_ignores_everything_until_start_up() {
    let panel = Emulator::new();
    start(&panel);
    send(&panel, &[0xB0, 0x00, 0x10], &[1]);
    send(&panel, &[0xFD, 0x16, 0xA7], &[1]);
    let rules = Vec::from_iter(panel.take_violations().iter().map(|report| report.rule));
    assert_eq!(rules, [Rule::UndefinedInstruction; 2]);
    panel.assert_dots(["#"]);
    start(&panel);
    panel.assert_dots([""]);
}

#[test]
fn starts_from_the_middle_of_the_longest_instruction() {
    let scroll = [0x29, 0x01, 0, 0, 7, 1, 0, 127];
    for sent in 1..scroll.len() {
        let panel = Emulator::new();
        send(&panel, &scroll[..sent], &[]);
        start(&panel);
        assert!(panel.take_violations().len() <= 1);
        send(&panel, &[0xB0, 0x00, 0x10], &[3, 1]);
        panel.assert_dots(["##", "#"]);
    }
}

#[test]
fn a_content_scroll_moves_its_window_by_one_column() {
    let panel = Emulator::new();
    start(&panel);
    send(&panel, &[0xB0, 0x00, 0x10], &[1, 0, 1, 2, 0, 1]);
    send(&panel, &[0x2D, 0x00, 0, 0x01, 0, 0x00, 1, 4], &[]);
    panel.assert_dots(["##...#", "..#"]);
    send(&panel, &[0x2C, 0x00, 0, 0x01, 0, 0x00, 1, 4], &[]);
    panel.assert_dots(["#.#..#", "...#"]);
}
