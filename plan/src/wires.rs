//! How transfers go on each bus. Times are in nanoseconds.

use panelgen_model::WireBit;
use serde::{Deserialize, Serialize};

use crate::Time;

#[derive(Debug, Deserialize, Serialize)]
pub struct Wires {
    /// The oscillator that a driver waits for by default. It is rounded down, which makes waits longer.
    pub khz: u32,
    /// The chips that a driver tells apart. Those of a chain count as one.
    pub chips: usize,
    /// Where a select has a byte for each chip, the chips in the order of their bytes.
    pub chain: Vec<usize>,
    /// A write to RAM cannot go on from the one before it.
    pub addresses_each_write: bool,
    /// An instruction's transfers must go to the bus together.
    pub sends_whole_instructions: bool,
    /// The most bytes of a fill that go in one write.
    pub chunk: usize,
    /// No instruction or strobe keeps the chip busy for longer.
    pub longest: Time,
    pub reset_active_high: bool,
    pub blank_active_high: bool,
    /// The busy pin's active level, and for how many milliseconds a driver waits for it.
    pub busy: Option<(bool, u32)>,
    pub parallel: Option<Parallel>,
    pub i2c: Option<I2c>,
    pub spi: Option<Spi>,
    /// Only if some bus can read.
    pub ready: Option<Ready>,
    /// Whether a user's own transport can stand for a bus: one device takes RS and whole bytes, and
    /// needs no polling.
    pub takes_transport: bool,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Parallel {
    /// The strobes are WR and RD, active low, and not E with R/W.
    pub split_strobes: bool,
    pub strobe_per_chip: bool,
    pub select_per_chip: bool,
    pub select_active_high: bool,
    /// If the selects are a code, each chip's.
    pub select_codes: Vec<u8>,
    /// From setting the lines to the start of the strobe.
    pub setup: u64,
    pub write_pulse: u64,
    pub read_pulse: u64,
    /// From the end of a strobe to the next change of the lines.
    pub write_rest: u64,
    pub read_rest: u64,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct I2c {
    /// The control byte's bits for RS and for a further control byte, or 0, and those that are always 1.
    pub rs_mask: u8,
    pub more_mask: u8,
    pub ones: u8,
    pub max_khz: u32,
    pub second_device: Option<u8>,
    /// The longest write.
    pub buffer: usize,
    /// Commands may share a control byte even though some of the chip's take long.
    pub joins_commands: bool,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Spi {
    pub cycle: u64,
    pub rs_hold: u64,
    pub select_setup: u64,
    pub select_hold: u64,
    /// Transfers with one RS and no wait between them go in one write.
    pub joins_commands: bool,
    /// `None` for plain bytes with an RS pin.
    pub framing: Option<Framing>,
}

/// The bits of a select.
#[derive(Debug, Deserialize, Serialize)]
pub struct Framing {
    pub header: Vec<WireBit>,
    pub word: Vec<WireBit>,
    pub trailer: Vec<WireBit>,
    /// The words that each chip takes as a select ends, or 0.
    pub span: usize,
    pub chain: usize,
    /// A word with RS = 0 starts a select, and nothing else tells RS.
    pub has_rs_by_place: bool,
    pub select_high: bool,
}

/// How to poll the chip.
#[derive(Debug, Deserialize, Serialize)]
pub struct Ready {
    pub rs: bool,
    /// Each is a mask of the status byte, and the value to wait for. The usual one comes first.
    pub patterns: Vec<(u8, u8)>,
    pub after: Time,
    /// The chip needs a status read before every transfer.
    pub required: bool,
}
