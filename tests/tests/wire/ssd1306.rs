//! The SSD1306, from table 9-1 of its datasheet and the figures of section 10.

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::SpiDevice;
use panelgen_emulator::Rule;
use panelgen_tests::probe::{Event, Pin, Probe};
use ssd1306_128x64::field::*;
use ssd1306_128x64::{Address, Display, Emulator, Error, I2c, Spi};

fn on_spi(probe: &Probe) -> Display<Spi<Probe, Pin>, Probe> {
    Display::new(Spi::new(probe.clone(), probe.pin("RS")), probe.clone()).init().unwrap()
}

fn with_rs(rs: u8, bytes: &[&[u8]]) -> Vec<(u8, u8)> {
    bytes.concat().into_iter().map(|byte| (rs, byte)).collect()
}

#[test]
fn every_instruction() {
    let probe = Probe::default();
    let mut oled = on_spi(&probe);
    probe.take();
    let (page_2, page_7) = (Page::of::<2>(), Page::of::<7>());
    oled.commands(|chip| {
        chip.set_contrast_control(0xCF)?
            .entire_display_on(true)?
            .set_inverse_display(true)?
            .set_display_on(false)?
            .horizontal_scroll_setup(Side::Left, page_2, Interval::Frames25, page_7)?
            .vertical_and_horizontal_scroll_setup(
                Diagonal::Left,
                page_2,
                Interval::Frames256,
                page_7,
                Line::of::<63>(),
            )?
            .set_vertical_scroll_area(Line::of::<8>(), ScrollRows::of::<56>())?
            .activate_scroll()?
            .deactivate_scroll()?
            .set_lower_column_start_address(ColumnLow::of::<0xD>())?
            .set_higher_column_start_address(ColumnHigh::of::<7>())?
            .set_page_start_address(page_2)?
            .set_memory_addressing_mode(addressing_mode::Vertical)?
            .set_column_address(Column::of::<2>(), Column::of::<125>())?
            .set_page_address(page_2, page_7)?
            .set_memory_addressing_mode(addressing_mode::Page)?
            .set_display_start_line(Line::of::<63>())?
            .set_segment_remap(false)?
            .set_multiplex_ratio(MultiplexRatio::of::<16>())?
            .set_com_output_scan_direction(ScanDirection::Normal)?
            .set_display_offset(Line::of::<16>())?
            .set_com_pins_configuration(ComLayout::Sequential, true)?
            .set_display_clock(Frequency::of::<15>(), DivideRatio::of::<2>())?
            .set_precharge_period(Clocks::of::<1>(), Clocks::of::<15>())?
            .set_vcomh_deselect_level(DeselectLevel::Percent83)?
            .charge_pump_setting(false)?
            .nop()?
            .write_data(0xA5)
    })
    .unwrap();
    let commands: &[&[u8]] = &[
        &[0x81, 0xCF, 0xA5, 0xA7, 0xAE],
        &[0x27, 0x00, 0x02, 0b110, 0x07, 0x00, 0xFF],
        &[0x2A, 0x00, 0x02, 0b011, 0x07, 0x3F],
        &[0xA3, 8, 56, 0x2F, 0x2E],
        &[0x0D, 0x17, 0xB2],
        &[0x20, 0b01, 0x21, 2, 125, 0x22, 2, 7, 0x20, 0b10],
        &[0x7F, 0xA0, 0xA8, 15, 0xC0, 0xD3, 0b01_0000, 0xDA, 0x22],
        &[0xD5, 0xF1, 0xD9, 0xF1, 0xDB, 0x30, 0x8D, 0x10, 0xE3],
    ];
    assert_eq!(probe.take_spi(), [with_rs(0, commands), vec![(1, 0xA5)]].concat());
}

#[test]
fn scroll_pages_in_the_wrong_order_are_not_sent() {
    let probe = Probe::default();
    let mut oled = on_spi(&probe);
    probe.take();
    let (first, last) = (Page::of::<3>(), Page::of::<2>());
    let result = oled
        .commands(|chip| chip.horizontal_scroll_setup(Side::Right, first, Interval::Frames2, last));
    assert_eq!((result, probe.take_spi()), (Err(Error::Forbidden), vec![]));
}

#[test]
fn start_up_sets_every_register_and_clears_ram_before_it_shows() {
    let probe = Probe::default();
    on_spi(&probe);
    let set_up: &[&[u8]] = &[
        &[0xE3; 6],
        &[0xAE, 0x2E, 0xA8, 0x3F, 0xA3, 0, 64, 0xD3, 0x00, 0x40, 0xA1, 0xC8, 0xDA, 0x12],
        &[0x81, 0x7F, 0xA4, 0xA6, 0xD5, 0x80, 0xD9, 0x22, 0xDB, 0x20, 0x8D, 0x14],
        &[0x20, 0b00, 0x21, 0, 127, 0x22, 0, 7, 0x20, 0b10],
    ];
    let mut expected = with_rs(0, set_up);
    for page in 0xB0..=0xB7 {
        expected.extend(with_rs(0, &[&[page, 0x00, 0x10]]));
        expected.extend([(1, 0); 128]);
    }
    expected.push((0, 0xAF));
    assert_eq!(probe.take_spi(), expected);
}

#[test]
fn reset_is_low_for_3_us() {
    let probe = Probe::default();
    let bus = I2c::new(probe.clone(), Address::default()).with_reset(probe.pin("RES"));
    Display::new(bus, probe.clone()).init().unwrap();
    let events = probe.take();
    let [_, (fell, Event::Pin("RES", false)), (rose, Event::Pin("RES", true)), (first, _), ..] =
        events[..]
    else {
        panic!("one pulse")
    };
    assert!(rose - fell >= 3000 && first - rose >= 3000);
}

/// Figure 8-7: pairs with Co set, then one control byte with Co clear for all the rest.
#[test]
fn i2c_framing() {
    let probe = Probe::default();
    let bus = I2c::new(probe.clone(), Address::X3D);
    let mut oled = Display::new(bus, probe.clone()).init().unwrap();
    probe.take();
    oled.write_bytes(2 * 128 + 0x13, &[1, 2, 3]).unwrap();
    assert_eq!(probe.take_i2c(), [[0x7A, 0x80, 0xB2, 0x80, 0x03, 0x80, 0x11, 0x40, 1, 2, 3]]);
    oled.set_contrast(0x10).unwrap();
    oled.set_inverted(true).unwrap();
    oled.scroll_to(9).unwrap();
    let expected: [&[u8]; 3] = [&[0x7A, 0, 0x81, 0x10], &[0x7A, 0, 0xA7], &[0x7A, 0, 0x49]];
    assert_eq!(probe.take_i2c(), expected);
}

/// Drives the emulator's I2C port with no driver.
struct Wires(Emulator);

impl Wires {
    /// On and upright, in page mode, with RAM cleared.
    fn cleared() -> Self {
        let wires = Self(Emulator::new());
        wires.command(&[0x20, 0x00]).data(&[0; 1024]);
        wires.command(&[0x20, 0x02, 0xA1, 0xC8, 0x8D, 0x14, 0xAF]);
        wires
    }

    fn send(&self, control: u8, bytes: &[u8]) -> &Self {
        self.0.i2c().write(0x3C, &[&[control], bytes].concat()).unwrap();
        self
    }

    fn command(&self, bytes: &[u8]) -> &Self {
        self.send(0x00, bytes)
    }

    fn data(&self, bytes: &[u8]) -> &Self {
        self.send(0x40, bytes)
    }

    fn lit(&self) -> Vec<(usize, usize)> {
        self.0.assert_no_violations();
        let screen = self.0.screen();
        let dots = (0..128).flat_map(|x| (0..64).map(move |y| (x, y)));
        dots.filter(|&(x, y)| screen.dot(x, y)).collect()
    }

    /// The bytes that show in some columns of a page.
    fn page<const N: usize>(&self, page: usize, columns: [usize; N]) -> [u8; N] {
        self.0.assert_no_violations();
        let screen = self.0.screen();
        columns.map(|x| (0..8).map(|bit| u8::from(screen.dot(x, page * 8 + bit)) << bit).sum())
    }

    fn rules(&self) -> Vec<Rule> {
        self.0.take_violations().iter().map(|violation| violation.rule).collect()
    }
}

/// Figures 10-1 and 10-2.
#[test]
fn page_mode_stays_on_its_page() {
    let wires = Wires::cleared();
    assert_eq!(wires.command(&[0xB2, 0x03, 0x10]).data(&[0x01, 0x80]).lit(), [(3, 16), (4, 23)]);
    wires.command(&[0xB5, 0x00, 0x10]).data(&[1; 128]).data(&[2]);
    assert_eq!(wires.page(5, [0, 1, 127]), [2, 1, 1]);
    assert_eq!(wires.page(6, [0]), [0]);
}

/// Figure 10-5.
#[test]
fn horizontal_mode_goes_across_the_window_and_then_down() {
    let wires = Wires::cleared();
    wires.command(&[0x20, 0x00, 0x21, 2, 125, 0x22, 1, 6]);
    (1..=6).for_each(|page| _ = wires.data(&[page; 124]));
    wires.data(&[0xFF]);
    let columns = [1, 2, 3, 125, 126];
    assert_eq!(wires.page(0, columns), [0; 5]);
    assert_eq!(wires.page(1, columns), [0, 0xFF, 1, 1, 0]);
    assert_eq!(wires.page(6, columns), [0, 6, 6, 6, 0]);
    assert_eq!(wires.page(7, columns), [0; 5]);
}

/// Figure 10-4.
#[test]
fn vertical_mode_goes_down_the_window_and_then_across() {
    let wires = Wires::cleared();
    wires.command(&[0x20, 0x01, 0x21, 10, 11, 0x22, 3, 5]).data(&[1, 2, 3, 4, 5, 6, 7]);
    assert_eq!([3, 4, 5].map(|page| wires.page(page, [10, 11])), [[7, 4], [2, 5], [3, 6]]);
}

/// Sections 10.1.8 and 10.1.14.
#[test]
fn segment_remap_moves_later_writes_and_scan_direction_acts_at_once() {
    let wires = Wires::cleared();
    assert_eq!(wires.data(&[0x01]).command(&[0xA0]).lit(), [(0, 0)]);
    assert_eq!(wires.data(&[0x02]).lit(), [(0, 0), (126, 1)]);
    assert_eq!(wires.command(&[0xC0]).lit(), [(0, 63), (126, 62)]);
}

#[test]
fn inversion_entire_display_on_sleep_and_the_charge_pump() {
    let wires = Wires::cleared();
    assert_eq!(wires.data(&[0x0F]).command(&[0xA7]).page(0, [0, 1]), [0xF0, 0xFF]);
    assert_eq!(wires.command(&[0xA5]).lit().len(), 128 * 64);
    assert_eq!(wires.command(&[0xAE]).lit(), []);
    assert_eq!(wires.command(&[0xA4, 0xA6, 0xAF]).page(0, [0, 1]), [0x0F, 0]);
    assert_eq!(wires.command(&[0xAE, 0x8D, 0x10, 0xAF]).lit(), []);
}

/// Tables 10-1 and 10-2. The glass is upside down, so their COM0 is its bottom row.
#[test]
fn multiplex_ratio_offset_and_start_line() {
    // Scan direction, ratio, offset, start line, a row of RAM, and the COM that shows it.
    let cases = [
        (0xC0, 64, 8, 0, 0, Some(56)),
        (0xC0, 64, 0, 8, 8, Some(0)),
        (0xC0, 56, 0, 0, 56, None),
        (0xC0, 56, 8, 0, 7, Some(63)),
        (0xC0, 56, 0, 8, 63, Some(55)),
        (0xC0, 56, 0, 8, 0, None),
        (0xC8, 64, 8, 0, 7, Some(0)),
        (0xC8, 64, 0, 8, 8, Some(63)),
        (0xC8, 48, 0, 0, 0, Some(47)),
        (0xC8, 48, 8, 0, 47, Some(8)),
        (0xC8, 48, 0, 8, 55, Some(0)),
        (0xC8, 48, 8, 16, 16, Some(55)),
        (0xC8, 48, 8, 16, 15, None),
    ];
    for case @ (scan, ratio, offset, start, row, com) in cases {
        let wires = Wires::cleared();
        wires.command(&[0xB0 + row / 8]).data(&[1 << (row % 8)]);
        wires.command(&[scan, 0xA8, ratio - 1, 0xD3, offset, 0x40 + start]);
        assert_eq!(wires.lit(), Vec::from_iter(com.map(|com| (0, 63 - com))), "{case:?}");
    }
}

/// Table 10-3. From the bottom, the glass is wired to COM0, COM32, COM1, COM33 and so on.
#[test]
fn com_pin_configurations() {
    // Scan direction, the argument of DAh, a row, and its pin.
    let cases = [
        (0xC0, 0x02, 31, 31),
        (0xC0, 0x22, 0, 32),
        (0xC8, 0x02, 0, 63),
        (0xC8, 0x22, 63, 32),
        (0xC0, 0x12, 1, 32),
        (0xC0, 0x32, 2, 33),
        (0xC8, 0x12, 61, 1),
        (0xC8, 0x32, 0, 31),
    ];
    for case @ (scan, pins, row, pin) in cases {
        let wires = Wires::cleared();
        wires.command(&[scan, 0xDA, pins, 0xB0 + row / 8]).data(&[1 << (row % 8)]);
        assert_eq!(wires.lit(), [(0, 63 - (pin % 32 * 2 + pin / 32))], "{case:?}");
    }
}

#[test]
fn arguments_may_come_later_and_set_bits_that_do_not_count() {
    let wires = Wires::cleared();
    for byte in [0x20, 0x10, 0x21, 0x85, 0xFF, 0x22, 0xF9, 0xFF] {
        wires.command(&[byte]);
    }
    assert_eq!(wires.data(&[0x01]).lit(), [(5, 8)]);
}

#[test]
fn spi_takes_arguments_with_dc_low() {
    let wires = Wires::cleared();
    let (mut spi, mut dc) = (wires.0.spi(), wires.0.pin("D/C"));
    dc.set_low().unwrap();
    spi.write(&[0xD3, 0x01, 0xB1]).unwrap();
    dc.set_high().unwrap();
    spi.write(&[0x01]).unwrap();
    assert_eq!(wires.lit(), [(0, 7)]);
}

#[test]
fn misuse_is_reported() {
    let wires = Wires::cleared();
    let invalid: [&[u8]; 5] =
        [&[0xFF], &[0x20, 0x03], &[0xA8, 14], &[0xD9, 0x20], &[0x26, 0, 3, 0, 2, 0, 0xFF]];
    assert_eq!(wires.command(&[0x2F, 0x2E]).rules(), [Rule::UndefinedState]);
    for bytes in invalid {
        assert_eq!(wires.command(bytes).rules(), [Rule::UndefinedInstruction], "{bytes:02X?}");
    }
    assert_eq!(wires.command(&[0x26, 0, 0, 0, 7, 0, 0xFF, 0x2F]).rules(), []);
    assert_eq!(wires.data(&[0]).rules(), [Rule::UndefinedState]);
    assert_eq!(wires.command(&[0x2E, 0x18]).data(&[0]).rules(), [Rule::UndefinedAddress]);
}

#[test]
fn start_up_needs_no_reset_pin_after_any_part_of_any_instruction() {
    let upset: &[&[u8]] = &[
        &[0x20, 0x01, 0x21, 5, 9, 0x22, 2, 3, 0x81, 0x00, 0xA5, 0xA7, 0xA0, 0xC0, 0x55],
        &[0xA8, 20, 0xD3, 7, 0xDA, 0x22, 0x8D, 0x10, 0xA3, 2, 9],
        &[0x29, 0, 0, 0, 7, 1, 0x26, 0, 0, 0, 7, 0, 0xFF, 0x2F],
    ];
    let upset = upset.concat();
    for length in 1..=upset.len() {
        let wires = Wires::cleared();
        wires.command(&upset[..length]);
        let bus = I2c::new(wires.0.i2c(), Address::default());
        let mut oled = Display::new(bus, wires.0.delay()).init().unwrap();
        assert!(wires.rules().len() <= 1, "only the instruction that was cut short");
        oled.write_bytes(127, &[0x01, 0x02]).unwrap();
        assert_eq!(wires.lit(), [(0, 9), (127, 0)], "after {length} bytes");
    }
}

mod parallel {
    panelgen_macros::driver!(
        yaml = "{format: 1, controller: ssd1306, dots: 128x64, interfaces: [parallel8]}"
    );
}

/// Table 9-2 and figure 8-4: D/C is low for the status and high for RAM, which needs a dummy read.
#[test]
fn reads_on_the_parallel_bus() {
    let probe = Probe::default();
    let bus = parallel::Parallel::new(probe.pin("RS"), probe.pin("WR"), probe.port::<8>());
    let mut oled =
        parallel::Display::new(bus.with_rw(probe.pin("RD")), probe.clone()).init().unwrap();
    probe.take();
    probe.reply([0b0100_0000, 0x00, 0b0000_0100]);
    oled.commands(|chip| {
        let (chip, is_off) = chip.read_status()?;
        assert!(is_off);
        Ok(chip)
    })
    .unwrap();
    assert!(oled.read_dot(0, 2).unwrap());
    let reads = probe.take_strobes(&["RD"], false);
    assert_eq!(Vec::from_iter(reads.iter().map(|read| read.level("RS"))), [0, 1, 1]);
}

mod small {
    panelgen_macros::driver!("ssd1306-72x40");
}

/// The `ssd1306` crate takes 420 bytes for the frame.
#[test]
fn the_72x40_ssd1306_gets_its_internal_reference_at_every_start() {
    let probe = Probe::default();
    let bus = small::Spi::new(probe.clone(), probe.pin("RS"));
    let is_sent = || probe.take_spi().windows(2).any(|pair| pair == [(0, 0xAD), (0, 0x30)]);
    let mut oled = small::Display::new(bus, probe.clone()).init().unwrap();
    assert!(is_sent());
    oled.recover().unwrap();
    assert!(is_sent());
    let mut oled = oled.buffered();
    probe.take();
    oled.recover().unwrap();
    assert!(is_sent());

    let bus = small::I2c::new(probe.clone(), small::Address::default());
    let mut oled = small::Display::new(bus, probe.clone()).init().unwrap().buffered();
    oled.flush().unwrap();
    probe.take();
    oled.fill(true);
    oled.flush().unwrap();
    assert!((360..=420).contains(&probe.take_i2c().concat().len()));
}
