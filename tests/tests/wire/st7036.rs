//! The ST7036, from its datasheet: the tables on pages 27 and 28, and the programs on pages 42 and 44.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c as _;
use panelgen_tests::probe::{Event, Probe};
use st7036_1603::emulator::Rule;
use st7036_1603::field::*;
use st7036_1603::{Address, Display, Emulator, Error, I2c, Parallel, Polled, Spi};

/// Page 44's order, with the module's bias of 1/4, FX, contrast 8, no booster and a gain of 2.
const START_UP: [u8; 10] = [0x38, 0x39, 0x1D, 0x78, 0x50, 0x6C, 0x38, 0x01, 0x06, 0x0C];

#[test]
fn every_instruction() {
    let probe = Probe::default();
    let bus =
        Parallel::new(probe.pin("RS"), probe.pin("E"), probe.port::<8>()).with_rw(probe.pin("RW"));
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    // Two further Function Sets bring back a chip that is in 4-bit mode, as on an HD44780U.
    let start_up = [0x38; 2].into_iter().chain(START_UP).map(|byte| (0, 0, byte));
    assert_eq!(probe.take_parallel(), Vec::from_iter(start_up));
    lcd.commands(|chip| {
        chip.clear_display()?
            .return_home()?
            .entry_mode_set(Direction::Decrement, true)?
            .display_control(true, false, true)?
            .cursor_or_display_shift(Target::Display, Side::Left)?
            .set_cgram_address(CgramAddress::of::<0x2A>())?
            .function_set(data_length::Eight, lines::Two, Font::Dots5x8, instruction_table::Power)?
            .bias_set(Bias::OneFifth, true)?
            .set_icon_address(IconAddress::of::<0x0B>())?
            .power_icon_contrast_set(true, true, ContrastHigh::of::<2>())?
            .follower_control(true, Ratio::of::<2>())?
            .contrast_set(ContrastLow::of::<8>())?
            .function_set(
                data_length::Eight,
                lines::Two,
                Font::Dots5x16,
                instruction_table::Height,
            )?
            .double_height_position_select(TallRow::Upper)?
            .function_set(data_length::Eight, lines::Two, Font::Dots5x8, instruction_table::Normal)?
            .set_ddram_address(DdramAddress::of::<0x2F>())
    })
    .unwrap();
    let expected = [
        0x01, 0x02, 0x05, 0x0D, 0x18, 0x6A, 0x39, 0x15, 0x4B, 0x5E, 0x6A, 0x78, 0x3E, 0x18, 0x38,
        0xAF,
    ];
    assert_eq!(probe.take_parallel(), expected.map(|byte| (0, 0, byte)));

    probe.reply([0x41, 0xA1]);
    lcd.commands(|chip| {
        let (chip, byte) = chip.set_ddram_address(DdramAddress::of::<0x20>())?.read_data()?;
        let (chip, status) = chip.read_busy_flag_and_address()?;
        assert_eq!((byte, status.busy_flag, status.address_counter), (0x41, true, 0x21));
        chip.write_data(b'H')
    })
    .unwrap();
    assert_eq!(probe.take_parallel(), [(0, 0, 0xA0), (1, 1, 0), (0, 1, 0), (1, 0, b'H')]);
}

#[test]
fn start_up_on_i2c_waits_40_ms_and_then_200_for_the_supply() {
    let probe = Probe::default();
    let bus = I2c::new(probe.clone(), Address::X3E);
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    let (times, sent): (Vec<_>, Vec<_>) = probe.take().into_iter().unzip();
    assert_eq!(sent, START_UP.map(|byte| Event::I2c(0x3E, vec![0x00, byte])));
    assert!(times[0] >= 40_000_000 && times[6] - times[5] >= 200_000_000);
    // Figure 5: Co is bit 7 of a control byte, and RS bit 6.
    lcd.write_at(1, 2, "ab").unwrap();
    assert_eq!(probe.take_i2c(), [[0x7C, 0x80, 0xA1, 0xC0, b'a', 0x40, b'b']]);
}

#[test]
fn contrast_is_split_over_two_instructions_of_table_1() {
    let probe = Probe::default();
    let bus = Spi::new(probe.clone(), probe.pin("RS"));
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    assert_eq!(probe.take_spi(), START_UP.map(|byte| (0, byte)));
    lcd.set_contrast(Contrast::of::<0b10_1101>()).unwrap();
    assert_eq!(probe.take_spi(), [0x39, 0x7D, 0x52, 0x38].map(|byte| (0, byte)));

    let without_fx = lcd.commands(|chip| {
        chip.function_set(data_length::Eight, lines::Two, Font::Dots5x8, instruction_table::Power)?
            .bias_set(Bias::OneFifth, false)?
            .function_set(data_length::Eight, lines::Two, Font::Dots5x8, instruction_table::Normal)
    });
    assert!(matches!(without_fx, Err(Error::Forbidden)));
    assert_eq!(probe.take_spi(), [(0, 0x39)]);
}

#[test]
fn four_data_lines_keep_their_width_in_start_up_and_contrast() {
    let probe = Probe::default();
    let bus = Parallel::new(probe.pin("RS"), probe.pin("E"), probe.port::<4>());
    let mut lcd = Display::new(bus, probe.clone()).init().unwrap();
    let nibbles = || probe.take_parallel().into_iter().map(|sent| sent.2).collect::<Vec<_>>();
    assert_eq!(nibbles()[..8], [3, 3, 3, 2, 0x2, 0x9, 0x1, 0xD]);
    lcd.set_contrast(Contrast::of::<63>()).unwrap();
    assert_eq!(nibbles(), [0x2, 0x9, 0x7, 0xF, 0x5, 0x3, 0x2, 0x8]);
}

fn send(panel: &Emulator, control: u8, bytes: &[u8]) {
    for &byte in bytes {
        panel.i2c().write(0x3C, &[control, byte]).unwrap();
        panel.delay().delay_ms(2);
    }
}

/// The first picture on page 33, after page 44's program with FX set.
fn three_lines() -> Emulator {
    let panel = Emulator::new();
    panel.delay().delay_ms(40);
    send(&panel, 0x00, &[0x38, 0x39, 0x15, 0x78, 0x5E, 0x6A, 0x0C, 0x01, 0x06]);
    send(&panel, 0x40, b"SITRONIX          CORPORATION       LCD DRIVER &");
    panel
}

#[test]
fn three_lines_shift_each_within_itself() {
    let panel = three_lines();
    panel.assert_screen(["SITRONIX", "  CORPORATION", "    LCD DRIVER &"]);
    // Figure 12.
    send(&panel, 0x00, &[0x38, 0x18]);
    panel.assert_screen(["ITRONIX        S", " CORPORATION", "   LCD DRIVER &"]);
    send(&panel, 0x00, &[0x1C, 0x1C]);
    panel.assert_screen([" SITRONIX", "   CORPORATION", "&    LCD DRIVER"]);
}

#[test]
fn double_height_as_on_page_33() {
    let panel = three_lines();
    let normal = panel.screen().dot_rows();
    let doubled = |rows: &[String]| -> Vec<_> {
        rows.iter().flat_map(|row| [row.clone(), row.clone()]).collect()
    };
    send(&panel, 0x00, &[0x3E, 0x10]);
    panel.assert_dots([&normal[..8], &doubled(&normal[8..16])].concat());
    send(&panel, 0x00, &[0x18]);
    panel.assert_dots([&doubled(&normal[..8]), &normal[8..16]].concat());
}

#[test]
fn one_code_means_something_else_in_each_table() {
    let panel = three_lines();
    send(&panel, 0x00, &[0x4F]);
    send(&panel, 0x40, &[0x15, 0x0A]);
    send(&panel, 0x00, &[0x38, 0x4F]);
    send(&panel, 0x40, &[0x1F]);
    let ram = panel.ram();
    assert_eq!([ram.icon_ram[15], ram.icon_ram[0], ram.cgram[15]], [0x15, 0x0A, 0x1F].map(Some));
    panel.assert_no_violations();
    send(&panel, 0x00, &[0x3A, 0x4F]);
    assert_eq!(panel.take_violations()[0].rule, Rule::UndefinedInstruction);
}

#[test]
fn cgram_replaces_the_first_eight_codes_only() {
    let panel = three_lines();
    send(&panel, 0x00, &[0x38, 0x01, 0x40]);
    // Table 5's first pattern, beside page 23's corner at 0x09.
    send(&panel, 0x40, &[0x1F, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04, 0x00]);
    send(&panel, 0x00, &[0x80]);
    send(&panel, 0x40, &[0x00, 0x09]);
    let rows = panel.screen().dot_rows();
    assert_eq!([&rows[0][..10], &rows[1][..10]], ["##########", "..#..#...."]);
    panel.assert_no_violations();
}

#[test]
fn recovers_from_any_table_and_half_a_byte_with_no_reset_pin() {
    for stray in [false, true] {
        let panel = Emulator::new();
        let bus = Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4());
        let bus = Polled::new(bus.with_rw(panel.pin("RW")).with_cs(panel.pin("CSB")));
        let mut lcd = Display::new(bus, panel.delay()).init().unwrap();
        let left = lcd.commands(|chip| {
            chip.function_set(
                data_length::Four,
                lines::Two,
                Font::Dots5x16,
                instruction_table::Height,
            )?
            .function_set(data_length::Four, lines::Two, Font::Dots5x16, instruction_table::Power)?
            .bias_set(Bias::OneFifth, false)?
            .function_set(
                data_length::Four,
                lines::Two,
                Font::Dots5x8,
                instruction_table::Normal,
            )
        });
        assert!(left.is_err());
        if stray {
            panel.delay().delay_ms(1);
            panel.inject_stray_strobe();
        }
        lcd.recover().unwrap();
        if stray {
            panel.take_violations();
        }
        lcd.write_at(0, 2, "back").unwrap();
        panel.assert_screen(["", "", "back"]);
    }
}
