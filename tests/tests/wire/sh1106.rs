//! The SH1106, from the command table of its datasheet and figures 8, 10 and 11.

use embedded_hal::i2c::I2c as _;
use module::emulator::Rule;
use module::field::*;
use module::{Address, Display, Emulator, I2c, SPI_MAX_HZ, Spi};
use panelgen_tests::probe::Probe;

mod module {
    panelgen_macros::driver!("sh1106-128x64");
}

fn commands(bytes: &[&[u8]]) -> Vec<(u8, u8)> {
    bytes.concat().into_iter().map(|byte| (0, byte)).collect()
}

#[test]
fn start_up_and_every_instruction() {
    assert_eq!(SPI_MAX_HZ, 4_000_000);
    let probe = Probe::default();
    let bus = Spi::new(probe.clone(), probe.pin("RS"));
    let mut oled = Display::new(bus, probe.clone()).init().unwrap();
    let mut expected = commands(&[
        &[0xE3, 0xAE, 0xE0, 0xEE, 0xA1, 0xDA, 0x12, 0xC8, 0xA8, 0x3F, 0xD3, 0x00, 0x40],
        &[0xD5, 0x50, 0xD9, 0x22, 0xDB, 0x35, 0x81, 0x80, 0xA4, 0xA6, 0x32, 0xAD, 0x8B],
    ]);
    for page in 0xB0..=0xB7 {
        expected.extend(commands(&[&[page, 0x02, 0x10]]));
        expected.extend([(1, 0); 128]);
    }
    expected.push((0, 0xAF));
    assert_eq!(probe.take_spi(), expected);

    oled.commands(|chip| {
        chip.set_lower_column_address(ColumnLow::of::<3>())?
            .set_higher_column_address(ColumnHigh::of::<8>())?
            .set_pump_voltage(PumpVoltage::Mv7400)?
            .set_display_start_line(Line::of::<63>())?
            .set_contrast_control(0xCF)?
            .set_segment_remap(false)?
            .set_entire_display_on(true)?
            .set_reverse_display(true)?
            .set_multiplex_ratio(MultiplexRatio::of::<1>())?
            .set_display_on(false)?
            .set_dc_dc(false)?
            .set_page_address(Page::of::<7>())?
            .set_common_output_scan_direction(ScanDirection::Normal)?
            .set_display_offset(Line::of::<16>())?
            .set_display_clock(Frequency::of::<15>(), DivideRatio::of::<2>())?
            .set_precharge_period(Discharge::of::<1>(), Precharge::of::<15>())?
            .set_common_pads_configuration(ComLayout::Sequential)?
            .set_vcom_deselect_level(0x40)
    })
    .unwrap();
    let expected = commands(&[
        &[0x03, 0x18, 0x31, 0x7F, 0x81, 0xCF, 0xA0, 0xA5, 0xA7, 0xA8, 0x00, 0xAE, 0xAD, 0x8A],
        &[0xB7, 0xC0, 0xD3, 0x10, 0xD5, 0xF1, 0xD9, 0x1F, 0xDA, 0x02, 0xDB, 0x40],
    ]);
    assert_eq!(probe.take_spi(), expected);
}

/// The `sh1106` crate takes 1161 bytes.
#[test]
fn a_frame_on_i2c() {
    let probe = Probe::default();
    let bus = I2c::new(probe.clone(), Address::default());
    let mut oled = Display::new(bus, probe.clone()).init().unwrap();
    probe.take();
    oled.write_bytes(0, &[0xA5; 1024]).unwrap();
    let page =
        |page| [&[0x78, 0x80, page, 0x80, 0x02, 0x80, 0x10, 0x40], &[0xA5; 128][..]].concat();
    assert_eq!(probe.take_i2c(), Vec::from_iter((0xB0..=0xB7).map(page)));
}

fn start(panel: &Emulator) {
    Display::new(I2c::new(panel.i2c(), Address::default()), panel.delay()).init().unwrap();
}

fn send(panel: &Emulator, commands: &[u8], data: &[u8]) {
    panel.i2c().write(0x3C, &[&[0x00], commands].concat()).unwrap();
    panel.i2c().write(0x3C, &[&[0x40], data].concat()).unwrap();
}

#[test]
fn the_column_stops_at_the_end_of_its_page() {
    let panel = Emulator::new();
    start(&panel);
    send(&panel, &[0xB0, 0x01, 0x18], &[1, 2, 3]);
    panel.assert_dots([format!("{:.>128}", "#")]);
    send(&panel, &[], &[4]);
    assert_eq!(panel.ram().ram[129..133], [Some(1), Some(2), Some(3), None]);
    assert_eq!(Vec::from_iter(panel.violations().iter().map(|v| v.rule)), [Rule::UndefinedAddress]);
}

#[test]
fn end_returns_to_where_read_modify_write_began() {
    let panel = Emulator::new();
    start(&panel);
    send(&panel, &[0xB0, 0x03, 0x10, 0xE0], &[1, 1, 1]);
    send(&panel, &[0xEE], &[2]);
    panel.assert_dots(["..##", ".#"]);
}

/// u8g2 starts both chips alike. The arguments of 8Dh and 20h set the column.
#[test]
fn reports_what_only_an_ssd1306_knows_and_carries_on() {
    let panel = Emulator::new();
    send(&panel, &[0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0x8D, 0x14, 0x20, 0x00], &[]);
    send(&panel, &[0xA1, 0xC8, 0xDA, 0x12, 0x81, 0xCF, 0xD9, 0xF1, 0xDB, 0x40, 0x2E, 0xA4], &[]);
    send(&panel, &[0xA6, 0xAF], &[]);
    assert_eq!(panel.state().column_address, Some(0x40));
    let reports = panel.take_violations();
    assert!(reports.iter().all(|report| report.rule == Rule::UndefinedInstruction));
    let codes = Vec::from_iter(reports.iter().map(|report| &report.message[..4]));
    assert_eq!(codes, ["0x8D", "0x20", "0x2E"]);

    (0xB0..=0xB7).for_each(|page| send(&panel, &[page, 0x10, 0x02], &[0; 128]));
    // What an SSD1306 would show from its left edge starts two columns off the glass.
    send(&panel, &[0xB0, 0x10, 0x00], &[1, 1, 3, 1]);
    panel.assert_dots(["##", "#"]);
}

#[test]
fn starts_from_any_state_with_no_reset_pin() {
    for cut_short in [0x81, 0xA8, 0xAD, 0xD3, 0xD5, 0xD9, 0xDA, 0xDB, 0xE0] {
        let panel = Emulator::new();
        send(&panel, &[0xAD, 0x8A, 0xAF, 0xA5, 0xA7, 0x55, 0xDA, 0x02, 0xE0], &[]);
        panel.i2c().write(0x3C, &[0x00, cut_short]).unwrap();
        start(&panel);
        assert!(panel.take_violations().len() <= 1, "{cut_short:02X}");
        send(&panel, &[0xB0, 0x02, 0x10], &[3, 1]);
        panel.assert_dots(["##", "#"]);
    }
}
