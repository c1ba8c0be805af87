//! The KS0108, from the instruction table on page 13 of Samsung's datasheet.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use ks0108_128x64::field::*;
use ks0108_128x64::{Display, Emulator, Pair, Parallel, Polled, WithReset};
use panelgen_emulator::Rule;
use panelgen_tests::probe::{Event, Pin, Port, Probe, Strobe};

type Bus = WithReset<Parallel<Pin, Pin, Port<8>, Pin, Pair<Pin, Pin>>, Pin>;

const LEFT: u8 = 0b01;
const RIGHT: u8 = 0b10;
const BOTH: u8 = 0b11;

fn bus(probe: &Probe) -> Bus {
    Parallel::new(probe.pin("RS"), probe.pin("E"), probe.port())
        .with_rw(probe.pin("RW"))
        .with_cs(Pair(probe.pin("CS1"), probe.pin("CS2")))
        .with_reset(probe.pin("RST"))
}

fn start(probe: &Probe) -> Display<Bus, Probe> {
    let lcd = Display::new(bus(probe), probe.clone()).init().unwrap();
    probe.take();
    lcd
}

/// The selected chips, RS, R/W and the byte of each new transfer. A read's byte counts as 0.
fn sent(probe: &Probe) -> Vec<(u8, u8, u8, u8)> {
    let transfer = |strobe: Strobe| {
        let (chips, rw) = (strobe.level("CS1") | strobe.level("CS2") << 1, strobe.level("RW"));
        (chips, strobe.level("RS"), rw, strobe.data * (1 - rw))
    };
    probe.take_strobes(&["E"], true).into_iter().map(transfer).collect()
}

#[test]
fn every_instruction() {
    let probe = Probe::default();
    let mut lcd = start(&probe);
    lcd.commands(|chip| {
        chip.display_on_off(false)?
            .display_on_off(true)?
            .set_address(YAddress::of::<63>())?
            .set_page(Page::of::<5>())?
            .display_start_line(StartLine::of::<33>())?
            .write_display_data(0xA5)
    })
    .unwrap();
    let writes = [(0, 0x3E), (0, 0x3F), (0, 0x7F), (0, 0xBD), (0, 0xE1), (1, 0xA5)];
    assert_eq!(probe.take_parallel(), writes.map(|(rs, byte)| (rs, 0, byte)));

    probe.reply([0x80, 0x20, 0x10, 0xC3]);
    lcd.commands(|mut chip| {
        for expected in [(true, false, false), (false, true, false), (false, false, true)] {
            let status;
            (chip, status) = chip.status_read()?;
            assert_eq!((status.busy_flag, status.display_off, status.resetting), expected);
        }
        let (chip, byte) = chip.read_display_data()?;
        assert_eq!(byte, 0xC3);
        Ok(chip)
    })
    .unwrap();
    assert_eq!(sent(&probe), [(LEFT, 0, 1, 0), (LEFT, 0, 1, 0), (LEFT, 0, 1, 0), (LEFT, 1, 1, 0)]);
}

#[test]
fn start_up_clears_both_chips_before_it_shows() {
    let probe = Probe::default();
    Display::new(bus(&probe), probe.clone()).init().unwrap();
    let mut expected = vec![(BOTH, 0, 0, 0x3E), (BOTH, 0, 0, 0xC0)];
    for page in 0xB8..=0xBF {
        expected.extend([(BOTH, 0, 0, page), (BOTH, 0, 0, 0x40)]);
        expected.extend([(BOTH, 1, 0, 0); 64]);
    }
    expected.push((BOTH, 0, 0, 0x3F));
    assert_eq!(sent(&probe), expected);
}

#[test]
fn reset_is_low_for_a_microsecond() {
    let probe = Probe::default();
    Display::new(bus(&probe), probe.clone()).init().unwrap();
    let edges = probe.take().into_iter().filter(|(_, event)| matches!(event, Event::Pin("RST", _)));
    let [_, (fell, Event::Pin(_, false)), (rose, _)] = edges.collect::<Vec<_>>()[..] else {
        panic!("one pulse")
    };
    assert!(rose - fell >= 1000);
}

#[test]
fn a_run_across_the_middle_changes_chip() {
    let probe = Probe::default();
    start(&probe).write_bytes(2 * 128 + 63, &[0x11, 0x22]).unwrap();
    let left = [(LEFT, 0, 0, 0xBA), (LEFT, 0, 0, 0x7F), (LEFT, 1, 0, 0x11)];
    let right = [(RIGHT, 0, 0, 0xBA), (RIGHT, 0, 0, 0x40), (RIGHT, 1, 0, 0x22)];
    assert_eq!(sent(&probe), [left, right].concat());
}

#[test]
fn a_dot_is_read_after_a_dummy_and_written_back() {
    let probe = Probe::default();
    let mut lcd = start(&probe);
    probe.reply([0xFF, 0x80]);
    lcd.set_dot(70, 9, true).unwrap();
    let locate = [(RIGHT, 0, 0, 0xB9), (RIGHT, 0, 0, 0x46)];
    let expected = [&locate[..], &[(RIGHT, 1, 1, 0); 2], &locate, &[(RIGHT, 1, 0, 0x82)]];
    assert_eq!(sent(&probe), expected.concat());
}

#[test]
fn waits_are_three_cycles_of_20_us() {
    let probe = Probe::default();
    start(&probe).write_bytes(0, &[1, 2]).unwrap();
    let strobes = probe.take_strobes(&["E"], true);
    assert_eq!(strobes.len(), 4);
    assert!(
        strobes.windows(2).all(|two| (60_000..62_000).contains(&(two[1].at_ns - two[0].at_ns)))
    );
}

#[test]
fn polling_asks_one_chip_at_a_time_and_minds_the_reset_flag() {
    let probe = Probe::default();
    let mut lcd = Display::new(Polled::new(bus(&probe)), probe.clone()).init().unwrap();
    probe.take();
    probe.reply([0x80, 0x10, 0x20, 0x20]);
    lcd.scroll_to(1).unwrap();
    let polls = [LEFT, LEFT, LEFT, RIGHT].map(|chip| (chip, 0, 1, 0));
    assert_eq!(sent(&probe), [&polls[..], &[(BOTH, 0, 0, 0xC1)]].concat());
}

/// Drives the emulator's pins with no driver.
struct Wires(Emulator);

impl Wires {
    /// Both chips on, with RAM cleared.
    fn cleared() -> Self {
        let wires = Self(Emulator::new());
        for page in 0xB8..=0xBF {
            wires.write(BOTH, 0, &[page, 0x40]);
            wires.write(BOTH, 1, &[0; 64]);
        }
        wires.write(BOTH, 0, &[0x3F]);
        wires
    }

    fn set(&self, pin: &str, level: u8) {
        self.0.pin(pin).set_state((level != 0).into()).unwrap();
    }

    /// One transfer with no wait after it. Returns the data lines while E is high.
    fn strobe(&self, chips: u8, rs: u8, rw: u8, byte: u8) -> u8 {
        let levels = [("CS1", chips & LEFT), ("CS2", chips & RIGHT), ("RS", rs), ("RW", rw)];
        levels.into_iter().for_each(|(pin, level)| self.set(pin, level));
        (0..8).for_each(|bit| self.set(&format!("DB{bit}"), byte >> bit & 1));
        self.0.delay().delay_ns(500);
        self.set("E", 1);
        self.0.delay().delay_ns(500);
        let lines = self.0.data8().map(|mut pin| pin.is_high().unwrap());
        self.set("E", 0);
        self.0.delay().delay_ns(20);
        lines.into_iter().rev().fold(0, |byte, high| byte << 1 | u8::from(high))
    }

    fn write(&self, chips: u8, rs: u8, bytes: &[u8]) {
        for &byte in bytes {
            self.strobe(chips, rs, 0, byte);
            self.0.delay().delay_us(60);
        }
    }

    fn read(&self, chip: u8, rs: u8) -> u8 {
        let byte = self.strobe(chip, rs, 1, 0xFF);
        self.0.delay().delay_us(60);
        byte
    }

    fn lit(&self) -> Vec<(usize, usize)> {
        self.0.assert_no_violations();
        let screen = self.0.screen();
        let dots = (0..128).flat_map(|x| (0..64).map(move |y| (x, y)));
        dots.filter(|&(x, y)| screen.dot(x, y)).collect()
    }

    fn rules(&self) -> Vec<Rule> {
        self.0.take_violations().iter().map(|violation| violation.rule).collect()
    }
}

#[test]
fn the_y_address_counts_and_the_page_does_not() {
    let wires = Wires::cleared();
    wires.write(RIGHT, 0, &[0xB9, 0x7F]);
    wires.write(RIGHT, 1, &[0x01, 0x80]);
    wires.write(0, 1, &[0xFF]);
    assert_eq!(wires.lit(), [(64, 15), (127, 8)]);
}

#[test]
fn each_chip_has_its_own_start_line_and_switch() {
    let wires = Wires::cleared();
    wires.write(BOTH, 0, &[0xB8, 0x40]);
    wires.write(BOTH, 1, &[0b1001]);
    wires.write(LEFT, 0, &[0xC2]);
    assert_eq!(wires.lit(), [(0, 1), (0, 62), (64, 0), (64, 3)]);
    wires.write(RIGHT, 0, &[0x3E]);
    assert_eq!(wires.lit(), [(0, 1), (0, 62)]);
}

#[test]
fn a_read_returns_the_byte_that_the_read_before_it_fetched() {
    let wires = Wires::cleared();
    wires.write(LEFT, 0, &[0xBB, 0x45]);
    wires.write(LEFT, 1, &[0x11, 0x22, 0x33]);
    wires.write(LEFT, 0, &[0x45]);
    wires.read(LEFT, 1);
    assert_eq!([wires.read(LEFT, 1), wires.read(LEFT, 1)], [0x11, 0x22]);
    wires.write(LEFT, 0, &[0x45]);
    assert_eq!([wires.read(LEFT, 1), wires.read(LEFT, 1)], [0x33, 0x11]);
    assert_eq!(wires.rules(), []);
}

#[test]
fn status_shows_busy_and_off() {
    let wires = Wires(Emulator::new());
    assert_eq!(wires.read(LEFT, 0), 0x20);
    wires.strobe(LEFT, 0, 0, 0x3F);
    assert_eq!(wires.read(LEFT, 0), 0x80);
    assert_eq!([wires.read(LEFT, 0), wires.read(RIGHT, 0)], [0x00, 0x20]);
    assert_eq!(wires.rules(), []);
}

#[test]
fn reset_turns_the_display_off_and_undoes_scrolling() {
    let wires = Wires::cleared();
    wires.write(LEFT, 0, &[0xB8, 0x40, 0xC1]);
    wires.write(LEFT, 1, &[0x04]);
    assert_eq!(wires.lit(), [(0, 1)]);
    wires.set("RST", 0);
    wires.0.delay().delay_us(1);
    wires.set("RST", 1);
    assert_eq!(wires.lit(), []);
    wires.write(BOTH, 0, &[0x3F]);
    assert_eq!(wires.lit(), [(0, 2)]);
}

#[test]
fn misuse_is_reported() {
    let wires = Wires(Emulator::new());
    wires.write(LEFT, 1, &[0xFF]);
    assert_eq!(wires.rules(), [Rule::UndefinedAddress]);
    wires.write(LEFT, 0, &[0x30]);
    assert_eq!(wires.rules(), [Rule::UndefinedInstruction]);
    wires.strobe(LEFT, 0, 0, 0xB8);
    wires.write(LEFT, 0, &[0x40]);
    assert_eq!(wires.rules(), [Rule::Busy]);
    wires.read(BOTH, 0);
    assert_eq!(wires.rules(), [Rule::Contention]);
}

mod wide {
    panelgen_macros::driver!("ks0108-192x64");
}

#[test]
fn coded_selects_reach_one_chip_at_a_time() {
    let probe = Probe::default();
    let mut lcd = wide::Display::new(bus(&probe), probe.clone()).init().unwrap();
    probe.take();
    // CS1 and CS2 are 00 for the left, 01 for the middle and 10 for the right.
    let (left, middle, right) = (0b00, 0b10, 0b01);
    lcd.set_power(false).unwrap();
    assert_eq!(sent(&probe), [left, middle, right].map(|chip| (chip, 0, 0, 0x3E)));
    lcd.write_bytes(127, &[0xAA, 0x55]).unwrap();
    let run = |chip, column: u8, byte| {
        [(chip, 0, 0, 0xB8), (chip, 0, 0, 0x40 | column), (chip, 1, 0, byte)]
    };
    assert_eq!(sent(&probe), [run(middle, 63, 0xAA), run(right, 0, 0x55)].concat());
}
