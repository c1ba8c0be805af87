//! What a generated driver tells the runtime about its module. Times are in nanoseconds.

use crate::bus::{I2C_BUFFER, Kind};
use crate::text::Rom;
use crate::word::Word;

/// A module on one kind of bus, at one oscillator frequency.
pub trait Spec: Sized {
    /// What a new driver keeps for the module.
    const NEW: Self;
    /// Those of a chain count as one.
    const CHIPS: u8 = 1;
    /// An instruction's transfers must go to the bus together.
    const SENDS_WHOLE_INSTRUCTIONS: bool = false;
    /// A write to RAM cannot go on from the one before it.
    const ADDRESSES_EACH_WRITE: bool = false;
    const PARALLEL: ParallelSpec = ParallelSpec::NONE;
    const I2C: I2cSpec = I2cSpec::NONE;
    const SPI: SpiSpec = SpiSpec { cycle: 0, rs_hold: 0, select_setup: 0, select_hold: 0 };
    /// `None` for plain bytes with an RS pin.
    const FRAMING: Option<Framing> = None;
    /// If the selects are a code, each chip's.
    const SELECT_CODES: &'static [u8] = &[];
    const READY: Ready = Ready { rs: 0, patterns: &[], after: 0, required: false };
    const RESET_ACTIVE_HIGH: bool = false;
    const BLANK_ACTIVE_HIGH: bool = false;
    const BUSY_ACTIVE_HIGH: bool = false;
    const BUSY_TIMEOUT_MS: u32 = 0;
    /// The longest time for which an instruction or a strobe keeps the chip busy.
    const LONGEST_NS: u32;
    const START_UP: &'static [Word];
    const WRITE: Access;
    const READ: Access = Access { before: &[], word: Word::new(0, 0), after: &[], dummies: 0 };

    /// Room for the longest write. Some HALs put a start between the parts of a transaction, so
    /// the control byte and the data must be in one slice.
    fn i2c_buffer() -> impl AsMut<[u8]> {
        [0; I2C_BUFFER]
    }

    /// Room for a part of a run: whole units, and a whole line if each write has its address.
    fn chunk() -> impl AsMut<[u8]> {
        [0; 32]
    }
}

pub struct ParallelSpec {
    /// The strobes are WR and RD, active low, and not E with R/W.
    pub split_strobes: bool,
    pub strobe_per_chip: bool,
    pub select_per_chip: bool,
    pub select_active_high: bool,
    /// From setting the lines to the start of the strobe.
    pub setup: u32,
    pub write_pulse: u32,
    pub read_pulse: u32,
    /// From the end of a strobe to the next change of the lines.
    pub write_rest: u32,
    /// The same after a read. It is no shorter.
    pub read_rest: u32,
}

impl ParallelSpec {
    const NONE: Self = Self {
        split_strobes: false,
        strobe_per_chip: false,
        select_per_chip: false,
        select_active_high: false,
        setup: 0,
        write_pulse: 0,
        read_pulse: 0,
        write_rest: 0,
        read_rest: 0,
    };

    /// The least time from a read's sample to the end of the strobe after the read.
    pub(crate) const fn after_sample(&self, kind: Kind) -> u32 {
        let pulse =
            if self.write_pulse < self.read_pulse { self.write_pulse } else { self.read_pulse };
        let write_cycle = self.setup + self.write_pulse + self.write_rest;
        let cycle = if write_cycle < self.read_cycle() { write_cycle } else { self.read_cycle() };
        self.read_rest + self.setup + pulse + if kind.width() == 4 { cycle } else { 0 }
    }

    pub(crate) const fn read_cycle(&self) -> u32 {
        self.setup + self.read_pulse + self.read_rest
    }
}

pub struct I2cSpec {
    /// 0 if there is no control byte.
    pub rs_mask: u8,
    /// The control byte's bit that says that another control byte follows, or 0.
    pub more_mask: u8,
    pub ones: u8,
    pub max_khz: u32,
    /// The address of the module's second device, or 0.
    pub elsewhere: u8,
}

impl I2cSpec {
    const NONE: Self = Self { rs_mask: 0, more_mask: 0, ones: 0, max_khz: 100, elsewhere: 0 };
}

/// The bits of a select. In a pattern, 0 to 7 stand for those of the byte.
#[derive(Clone, Copy)]
pub struct Framing {
    pub header: &'static [u8],
    pub word: &'static [u8],
    pub trailer: &'static [u8],
    /// The words that each chip takes as a select ends, or 0.
    pub span: usize,
    pub chain: usize,
    /// A word with RS = 0 starts a select, and nothing else tells RS.
    pub has_rs_by_place: bool,
    pub select_high: bool,
}

impl Framing {
    pub const RS: u8 = 8;
    pub const LOW: u8 = 9;
    pub const HIGH: u8 = 10;

    pub const PLAIN: Self = Self {
        header: &[],
        word: &[7, 6, 5, 4, 3, 2, 1, 0],
        trailer: &[],
        span: 0,
        chain: 1,
        has_rs_by_place: false,
        select_high: false,
    };
}

pub struct SpiSpec {
    pub cycle: u32,
    pub rs_hold: u32,
    pub select_setup: u32,
    pub select_hold: u32,
}

pub struct Ready {
    pub rs: u8,
    /// Each is a mask of the status byte, and the value to wait for.
    pub patterns: &'static [(u8, u8)],
    pub after: u32,
    /// The chip needs a status read before every transfer, even one that waits for no pattern.
    pub required: bool,
}

/// How to write or read a run of bytes.
pub struct Access {
    pub before: &'static [Word],
    /// The transfer for each byte, with the bits to invert for the byte.
    pub word: Word,
    pub after: &'static [Word],
    pub dummies: u8,
}

pub(crate) const NOTHING: [Word; 0] = [];

/// A procedure's parameters are within the ranges that the description was checked with.
pub trait TextSpec: Spec {
    type Font: Rom;
    type Glyph: AsRef<[u8]>;
    const COLUMNS: u8;
    const ROWS: u8;
    const CHIP_COLUMNS: u8 = Self::COLUMNS;
    const CHIP_ROWS: u8 = Self::ROWS;
    /// The first address of each run of cells on a chip, in reading order.
    const SEGMENTS: &'static [u16];
    const SEGMENT_CELLS: u8 = Self::CHIP_COLUMNS;
    /// The cells after each row that also show, if only in part, and so must be blanked.
    const MARGIN_CELLS: usize = 0;
    /// The cells that are written together.
    const UNIT: u8 = 1;
    const CURSOR_FOLLOWS: bool = true;
    const READY_AFTER_START_UP: bool;
    const ENTER: &'static [Word] = &[];
    const CLEAR: &'static [Word] = &[];
    const HOME: &'static [Word] = &[];

    /// With a `UNIT` of several cells, the code that each cell was given last.
    fn cells(&mut self) -> &mut [u8] {
        &mut []
    }

    /// Room for a code and a bit for each cell.
    fn draft() -> impl AsMut<[u8]>;

    fn locate(address: u16, column: u8, row: u8) -> impl AsRef<[Word]>;

    fn show(_on: bool, _underline: bool, _blinking: bool) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn scroll(_rightwards: bool) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn direction(_forward: bool) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn locate_glyph(_slot: u8) -> impl AsRef<[Word]> {
        NOTHING
    }
}

pub trait GraphicsSpec: Spec {
    type TerminalFont: Rom;
    const WIDTH: u16;
    const HEIGHT: u16;
    const VERTICAL_BYTES: bool;
    const MSB_FIRST: bool;
    const BYTE_DOTS: u16 = 8;
    /// The bytes that are written together.
    const UNIT: usize = 1;
    /// Where a select has one byte for each chip, the chips in the order of their bytes.
    const CHAIN: &'static [u8] = &[];
    const HAS_NEXT_LINE: bool = false;
    const CONTINUOUS: bool;
    const FRAMES: u8;
    /// The bytes across, and the lines of bytes, in one chip's frame.
    const CHIP_COLUMNS: u16;
    const CHIP_LINES: u16;
    /// The rows of dots that `view` can put at the top.
    const VIEWS: u16 = 0;
    const MIRRORS: bool = false;
    /// Whether a whole frame can go in one run, between `sweep` and `END_SWEEP`.
    const SWEEPS: bool = false;
    const END_SWEEP: &'static [Word] = &[];
    const ENTER: &'static [Word] = &[];

    fn locate(column: u16, line: u16) -> impl AsRef<[Word]>;

    fn show(_on: bool) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn next_line(_line: u16) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn set_dot(_bit: u8) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn clear_dot(_bit: u8) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn mirror(_across: bool, _down: bool) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn sweep(_line: u16) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn view(_line: u16) -> impl AsRef<[Word]> {
        NOTHING
    }
}
