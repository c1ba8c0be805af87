//! Fixed rows of transfers and waits.

use panelgen_model::expr::Program;
use panelgen_model::{Pattern, Span};
use serde::{Deserialize, Serialize};

use crate::Type;

/// The longest wait of one op, so that a driver's tables need few bits for it.
pub const LONGEST_WAIT_NS: u64 = 60_000_000;

/// A time in the chip's slowest state: a fixed part, and one that scales with the oscillator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize)]
pub struct Time {
    pub fixed_ns: u64,
    /// Millionths of a cycle: nanoseconds times kilohertz.
    pub microcycles: u64,
}

impl Time {
    pub fn fixed(fixed_ns: u64) -> Self {
        Self { fixed_ns, microcycles: 0 }
    }

    pub fn is_zero(self) -> bool {
        self == Self::default()
    }

    pub fn ns(self, khz: u32) -> u64 {
        self.fixed_ns + self.microcycles.div_ceil(khz.max(1).into())
    }
}

/// An instruction, as a driver sends it.
#[derive(Debug, Deserialize, Serialize)]
pub struct Command {
    pub name: String,
    /// What selects it, and stays in force.
    pub index: Option<Transfer>,
    pub transfers: Vec<Transfer>,
    /// For each field, what is added to its value on the bus.
    pub biases: Vec<i64>,
    /// If further bytes follow it, their RS.
    pub run_rs: Option<bool>,
    pub is_for_second_device: bool,
    /// The wait after its last transfer, which polling or time on the wire may replace.
    pub time: Time,
    /// What follows it and its run: the rest of a long time, and a wait for the busy pin.
    pub after: Vec<Op>,
}

/// One byte of a command, with its RS and R/W.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Transfer {
    pub pattern: Pattern,
    /// What a bus that polls waits for first: one of [`crate::Ready::patterns`].
    pub ready: Option<usize>,
}

impl Command {
    /// Its transfers, with the index.
    pub fn all_transfers(&self) -> impl Iterator<Item = &Transfer> {
        self.index.iter().chain(&self.transfers)
    }

    /// The transfers that go before its bytes for RAM.
    pub fn opening(&self) -> impl Iterator<Item = &Transfer> {
        let count = if self.run_rs.is_some() { self.transfers.len() } else { 0 };
        self.index.iter().chain(&self.transfers[..count])
    }
}

/// One entry of a message. A `hold` is a wait after the last transfer that nothing may shorten. With
/// one, even of 0, the execution time is waited out too.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub enum Op {
    /// An argument for each of the command's fields, and then for each byte of its run. They take
    /// the message's parameters, and then the bus's width.
    Send { command: usize, arguments: Vec<Program>, hold: Option<u64>, span: Span },
    /// Sends a command's [`opening`](Command::opening).
    Open { command: usize, span: Span },
    /// Bits that are no instruction. The chip may take them for any of the commands in `takes`. A
    /// nibble is in the high half of `byte`.
    Raw { rs: bool, byte: u8, is_nibble: bool, takes: Vec<usize>, hold: Option<u64>, span: Span },
    /// It also ends a pulse on the reset pin.
    Wait(Time),
    /// Holds the reset pin active. The `Wait` after it ends the pulse.
    Reset { ns: u64, span: Span },
    /// Waits for the busy pin.
    Await,
}

impl Op {
    /// Whether it sends nothing.
    pub fn is_pause(&self) -> bool {
        matches!(self, Self::Wait(_) | Self::Reset { .. } | Self::Await)
    }
}

/// A procedure of the format, as programs send it.
#[derive(Debug, Deserialize, Serialize)]
pub struct Message {
    pub name: String,
    pub parameters: Vec<(String, Type)>,
    pub ops: Vec<Op>,
    /// It is one transfer with RS = 0 and up to four with RS = 1, with no wait, and so can go to the
    /// bus as bytes. Only pixels have such messages.
    pub is_one_command: bool,
}

/// How a run of bytes goes to RAM, or comes from it.
#[derive(Debug, Deserialize, Serialize)]
pub struct Access {
    pub before: Vec<Op>,
    pub command: usize,
    /// The command's only transfer, which each byte takes.
    pub transfer: Transfer,
    pub after: Vec<Op>,
    /// The bits that are inverted on the bus.
    pub flipped: u8,
    /// Reads to throw away first.
    pub dummies: u8,
    pub span: Span,
}
