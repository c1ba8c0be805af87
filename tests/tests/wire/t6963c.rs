//! The T6963C's driver, from the datasheet: the commands on pages 11 and 12, and the flowcharts on
//! pages 10 and 22. C/D is high for a command or the status.

use panelgen_tests::probe::{Pin, Port, Probe};
use t6963c_240x64::field::*;
use t6963c_240x64::{CursorStyle, Display, Emulator, Error, Parallel, Polled, Slot, glyph};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Transfer {
    Command(u8),
    Data(u8),
    Status,
    Read,
}
use Transfer::{Command, Data, Read, Status};

type Bus = Polled<Parallel<Pin, Pin, Port<8>, Pin, Pin>>;

fn take(probe: &Probe) -> Vec<Transfer> {
    let strobes = probe.take_strobes(&["WR", "RD"], false).into_iter();
    strobes
        .map(|lines| match ["CE", "WR", "RD", "CD"].map(|pin| lines.level(pin)) {
            [0, 0, 1, 1] => Command(lines.data),
            [0, 0, 1, 0] => Data(lines.data),
            [0, 1, 0, 1] => Status,
            [0, 1, 0, 0] => Read,
            levels => panic!("CE, WR, RD and C/D are {levels:?}"),
        })
        .collect()
}

/// Commands, each written with its data first, and with a status check before every byte.
fn checked(commands: &[&[u8]]) -> Vec<Transfer> {
    let bytes = commands.iter().flat_map(|bytes| {
        let (command, data) = bytes.split_last().unwrap();
        data.iter().map(|&byte| Data(byte)).chain([Command(*command)])
    });
    bytes.flat_map(|transfer| [Status, transfer]).collect()
}

fn clear_line(address: u16) -> Vec<Transfer> {
    let [low, high] = address.to_le_bytes();
    [checked(&[&[low, high, 0x24], &[0xB0]]), [Status, Data(0)].repeat(30), checked(&[&[0xB2]])]
        .concat()
}

fn answer_ready(probe: &Probe, transfers: &[Transfer]) {
    probe.reply(transfers.iter().filter(|&&transfer| transfer == Status).map(|_| 0x0F));
}

/// Starts a display, and checks that it clears text and both frames before it shows them.
fn start(probe: &Probe) -> Display<Bus, Probe> {
    let mut expected =
        checked(&[&[0xB2], &[0x90], &[0x80], &[3, 0, 0x22], &[0, 0x10, 0x40], &[32, 0, 0x41]]);
    for row in 0..8 {
        expected.extend(checked(&[&[0, row, 0x21]]));
        expected.extend(clear_line(0x1000 + 32 * u16::from(row)));
    }
    expected.extend(checked(&[&[0, 0, 0x42], &[32, 0, 0x43]]));
    expected.extend((0..128).flat_map(|line| clear_line(32 * line)));
    expected.extend(checked(&[&[0x9C]]));
    answer_ready(probe, &expected);
    let bus = Parallel::new(probe.pin("CD"), probe.pin("WR"), probe.port());
    let bus = Polled::new(bus.with_rw(probe.pin("RD")).with_cs(probe.pin("CE")));
    let lcd = Display::new(bus, probe.clone()).init().unwrap();
    assert_eq!(take(probe), expected);
    lcd
}

#[test]
fn every_command() {
    let probe = Probe::default();
    let mut lcd = start(&probe);
    let expected = checked(&[
        &[0x4F, 0x1F, 0x21],
        &[0x02, 0x00, 0x22],
        &[0x00, 0x14, 0x24],
        &[0x34, 0x12, 0x40],
        &[0x14, 0x00, 0x41],
        &[0x00, 0x02, 0x42],
        &[0x28, 0x00, 0x43],
        &[0x80],
        &[0x81],
        &[0x83],
        &[0x8C],
        &[0x94],
        &[0x9B],
        &[0xA0],
        &[0xA7],
        &[0xB2],
        &[0xAA, 0xC0],
        &[0xC1],
        &[0xBB, 0xC2],
        &[0xC3],
        &[0xCC, 0xC4],
        &[0xC5],
        &[0xE0],
        &[0xE8],
        &[0xF0],
        &[0xFF],
    ]);
    answer_ready(&probe, &expected);
    lcd.commands(|chip| {
        chip.set_cursor_pointer(CursorX::of::<0x4F>(), CursorY::of::<0x1F>())?
            .set_offset_register(Offset::of::<2>())?
            .set_address_pointer(0x1400)?
            .set_text_home_address(0x1234)?
            .set_text_area(20)?
            .set_graphic_home_address(0x0200)?
            .set_graphic_area(40)?
            .mode_set(Generator::Internal, Combination::Or)?
            .mode_set(Generator::Internal, Combination::Xor)?
            .mode_set(Generator::Internal, Combination::And)?
            .mode_set(Generator::External, Combination::Attribute)?
            .display_mode(false, true, false, false)?
            .display_mode(true, false, true, true)?
            .cursor_pattern_select(CursorLines::of::<1>())?
            .cursor_pattern_select(CursorLines::of::<8>())?
            .auto_reset()?
            .data_write_increment(0xAA)?
            .data_read_increment()?
            .data_write_decrement(0xBB)?
            .data_read_decrement()?
            .data_write(0xCC)?
            .data_read()?
            .screen_peek()?
            .screen_copy()?
            .bit_reset(BitNumber::of::<0>())?
            .bit_set(BitNumber::of::<7>())
    })
    .unwrap();
    assert_eq!(take(&probe), expected);

    probe.reply([0x03, 0x03, 0x5A, 0b0100_0010]);
    lcd.commands(|chip| {
        let (chip, byte) = chip.data_read()?.read_data()?;
        let (chip, status) = chip.read_status()?;
        assert_eq!(byte, 0x5A);
        assert!(status.error && status.data_ready && !status.command_ready && !status.blink_on);
        Ok(chip)
    })
    .unwrap();
    assert_eq!(take(&probe), [Status, Command(0xC5), Status, Read, Status]);
}

#[test]
fn each_mode_waits_for_its_own_status_bits() {
    let probe = Probe::default();
    let mut lcd = start(&probe);
    // Each answer that must not do has every other bit set.
    probe.reply([0xFE, 0xFD, 0x03, 0xF7, 0x08, 0xF7, 0x08]);
    lcd.commands(|chip| chip.set_data_auto_write()?.auto_write(0x55)?.end_auto_write()).unwrap();
    let (twice, thrice) = (&[Status; 2][..], &[Status; 3][..]);
    let written = [thrice, &[Command(0xB0)], twice, &[Data(0x55)], twice, &[Command(0xB2)]];
    assert_eq!(take(&probe), written.concat());

    probe.reply([0x03, 0xFB, 0x04, 0x66, 0xFB, 0x04]);
    lcd.commands(|chip| {
        let (chip, byte) = chip.set_data_auto_read()?.auto_read()?;
        assert_eq!(byte, 0x66);
        chip.end_auto_read()
    })
    .unwrap();
    let read = [&[Status, Command(0xB1)], twice, &[Read], twice, &[Command(0xB2)]];
    assert_eq!(take(&probe), read.concat());

    assert!(matches!(lcd.set_power(true), Err(Error::Timeout)));
    assert!(take(&probe).iter().all(|&transfer| transfer == Status));
}

#[test]
fn bit_7_is_leftmost_and_a_second_frame_follows_the_first() {
    let probe = Probe::default();
    let mut lcd = start(&probe);
    let expected =
        checked(&[&[0x41, 0x01, 0x24], &[0xFE], &[0x00, 0x08, 0x24], &[0xF7], &[0x00, 0x08, 0x42]]);
    answer_ready(&probe, &expected);
    lcd.set_dot(9, 10, true).unwrap();
    lcd.draw_to(1).unwrap();
    lcd.set_dot(0, 0, false).unwrap();
    lcd.show_frame(1).unwrap();
    assert_eq!(take(&probe), expected);
}

#[test]
fn text_glyphs_and_the_cursor_lie_over_the_dots() {
    let panel = Emulator::new();
    let bus = Parallel::new(panel.pin("C/D"), panel.pin("WR"), panel.data8());
    let bus = Polled::new(bus.with_rw(panel.pin("RD")).with_cs(panel.pin("CE")));
    let mut lcd = Display::new(bus, panel.delay()).init().unwrap();
    lcd.set_dot(0, 7, true).unwrap();
    let mut lcd = lcd.into_text().unwrap();
    let corner = glyph!(
        "########", "#.......", "........", "........", "........", "........", "........",
        "........"
    );
    lcd.define_glyph(Slot::of::<7>(), &corner).unwrap();
    lcd.set_cursor_style(CursorStyle { underline: true, blinking: false }).unwrap();
    lcd.write_str("\u{7}").unwrap();
    panel.assert_dots(["########", "#", "", "", "", "", "", "#.......########"]);
    let mut codes = [0xFF; 2];
    lcd.read_at(0, 0, &mut codes).unwrap();
    assert_eq!(codes, [0x87, 0x00]);
    assert!(lcd.into_graphics().unwrap().read_dot(0, 7).unwrap());
    panel.assert_dots(["########", "#", "", "", "", "", "", "#"]);
}

mod narrow {
    panelgen_macros::driver!("t6963c-240x64-6x8");
}

#[test]
fn with_6x8_cells_a_byte_has_its_dots_in_bits_5_to_0() {
    let panel = narrow::Emulator::new();
    let bus =
        Parallel::new(panel.pin("C/D"), panel.pin("WR"), panel.data8()).with_rw(panel.pin("RD"));
    let mut lcd = narrow::Display::new(Polled::new(bus), panel.delay()).init().unwrap().buffered();
    for (x, y) in [(0, 0), (11, 0), (239, 1)] {
        lcd.set_dot(x, y, true).unwrap();
    }
    lcd.flush().unwrap();
    assert_eq!([0, 1, 79].map(|address| panel.ram().ram[address]), [0x20, 0x01, 0x01].map(Some));

    let mut terminal = lcd.into_inner().terminal();
    assert_eq!(terminal.size(), (40, 8));
    terminal.write_str(" T").unwrap();
    assert_eq!(panel.screen().dot_rows()[0][..12], *"......#####.");
}
