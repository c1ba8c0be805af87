//! What a generated driver tells the runtime about its module. Times are in nanoseconds.

use crate::bus::{I2C_BUFFER, Kind};
use crate::text::Rom;
use crate::word::{Word, are_transfers};

/// A module on one kind of bus, at one oscillator frequency.
pub trait Spec: Sized {
    /// What a new driver keeps for the module.
    const NEW: Self;
    /// Those of a chain count as one.
    const CHIPS: u8 = 1;
    /// Where a select has one byte for each chip, the chips in the order of their bytes.
    const CHAIN: &'static [u8] = &[];
    /// Words other than transfers are not only in `START_UP`.
    const PAUSES: bool = false;
    /// Whether `toggled` can be other than 0.
    const TOGGLES: bool = false;
    /// An instruction's transfers must go to the bus together.
    const SENDS_WHOLE_INSTRUCTIONS: bool = false;
    /// A write to RAM cannot go on from the one before it.
    const ADDRESSES_EACH_WRITE: bool = false;
    const PARALLEL: ParallelSpec = ParallelSpec::NONE;
    const I2C: I2cSpec = I2cSpec::NONE;
    const SPI: SpiSpec =
        SpiSpec { cycle: 0, rs_hold: 0, select_setup: 0, select_hold: 0, joins_commands: false };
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
    const WRITE: Access = Access::PLAIN;
    const READ: Access = Access::PLAIN;

    /// The bits to invert in each transfer with RS = 0.
    #[inline(always)]
    fn toggled(&self) -> u8 {
        0
    }

    /// The chip's address may have moved.
    #[inline(always)]
    fn forget_address(&mut self) {}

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
    pub second_device: u8,
    /// Commands may share a control byte even though some of the chip's take long.
    pub joins_commands: bool,
}

impl I2cSpec {
    const NONE: Self = Self {
        rs_mask: 0,
        more_mask: 0,
        ones: 0,
        max_khz: 100,
        second_device: 0,
        joins_commands: false,
    };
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
    /// Transfers with one RS and no wait between them go in one write.
    pub joins_commands: bool,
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
    /// The pauses that follow each byte.
    pub between: &'static [Word],
    pub after: &'static [Word],
    pub dummies: u8,
}

impl Access {
    const PLAIN: Self =
        Self { before: &[], word: Word::new(1, 0), between: &[], after: &[], dummies: 0 };

    /// Whether each byte is a transfer, with nothing around it.
    pub(crate) const fn is_bare(&self) -> bool {
        self.before.is_empty() && self.between.is_empty() && self.after.is_empty()
    }

    pub(crate) const fn pauses(&self) -> bool {
        !(are_transfers(self.before) && self.between.is_empty() && are_transfers(self.after))
    }
}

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
    /// The cells that are written together.
    const UNIT: u8 = 1;
    const CURSOR_FOLLOWS: bool = true;
    /// Whether clearing, and going home, undo a shift of the text.
    const CLEAR_UNSHIFTS: bool;
    const HOME_UNSHIFTS: bool;

    /// With a `UNIT` of several cells, the code that each cell was given last.
    fn cells(&mut self) -> &mut [u8] {
        &mut []
    }

    /// A bit for each glyph slot that the user has defined, until a buffer takes note of it.
    fn defined_glyphs(&mut self) -> Option<&mut u8> {
        None
    }

    /// Room for a code and a bit for each cell.
    fn draft() -> impl AsMut<[u8]>;
}

pub trait GraphicsSpec: Spec {
    type TerminalFont: Rom;

    const WIDTH: u16;
    const HEIGHT: u16;
    const VERTICAL_BYTES: bool;
    const MSB_FIRST: bool;
    const BYTE_DOTS: u16 = 8;
    /// The bytes across the glass, and the lines of bytes down it.
    const COLUMNS: u16;
    const LINES: u16;
    const CHIP_COLUMNS: u16 = Self::COLUMNS;
    const CHIP_LINES: u16 = Self::LINES;
    /// The bytes that are written together.
    const UNIT: usize = 1;
    /// The addresses of a line go on with the next one's.
    const RUNS_ON: bool = false;
    /// One write takes any number of lines.
    const JOINS_LINES: bool = false;
    /// Whether the chip does the flips of a turn.
    const FLIPS: bool = false;
    /// The transfers that a write takes beyond its bytes.
    const ADDRESS_COST: usize;
    /// The same for a whole frame, if that has a way of its own.
    const FRAME_COST: Option<usize> = None;
}
