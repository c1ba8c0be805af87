//! The instruction table.

use serde::{Deserialize, Serialize};

use crate::expr::{Program, Range};
use crate::{Span, Values};

/// A transfer is ten bits: these two, and the byte.
pub const RS: u16 = 1 << 9;
pub const READ: u16 = 1 << 8;
/// A further bit, for a transfer that goes to the second device on the bus.
pub const ELSEWHERE: u16 = 1 << 10;

pub const MOST_TRANSFERS: usize = 16;
pub const MOST_FIELDS: usize = 32;

/// The transfers that have `value` in the bits of `mask`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Pattern {
    pub mask: u16,
    pub value: u16,
    /// From the highest bit of the byte to the lowest.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub slices: Vec<Slice>,
    /// Bytes outside its fields' ranges that are another instruction's.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub except: Vec<u8>,
}

/// Neighbouring bits of a field that lie side by side in a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Slice {
    pub field: usize,
    /// The lowest of the bits, in the field.
    pub from: u8,
    /// The lowest of the bits, in the byte.
    pub to: u8,
    pub width: u8,
}

impl Slice {
    pub fn ones(&self) -> u16 {
        (1 << self.width) - 1
    }
}

impl Pattern {
    #[inline]
    pub fn matches(&self, transfer: u16) -> bool {
        transfer & self.mask == self.value && !self.except.contains(&(transfer as u8))
    }

    /// The first transfer that matches both.
    pub fn shared(&self, other: &Self) -> Option<u16> {
        let may_share = (self.value ^ other.value) & self.mask & other.mask == 0;
        let mut all = (0..if may_share { 256 } else { 0 }).map(|byte| self.value & !0xFF | byte);
        all.find(|&transfer| self.matches(transfer) && other.matches(transfer))
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.shared(other).is_some()
    }

    pub fn rs(&self) -> bool {
        self.value & RS != 0
    }

    pub fn is_read(&self) -> bool {
        self.value & READ != 0
    }
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Instruction {
    pub name: String,
    #[serde(skip)]
    pub doc: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<Pattern>,
    /// Never empty.
    pub transfers: Vec<Pattern>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fields: Vec<Field>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub run: Option<ByteRun>,
    pub time: Time,
    pub margin: Time,
    /// For how many milliseconds it holds the busy pin. Below 0, until a reset.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub busy_ms: Option<Program>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ready: Option<Pattern>,
    /// Modes, by their index in the state, with the codes that allow the instruction.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub requires: Vec<(usize, Vec<i64>)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sets: Vec<(usize, Setting)>,
    /// Each condition takes the fields, then `bus_width`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub forbid: Vec<(Program, String)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub gaps: Vec<(Program, u64)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effect: Option<Program>,
    pub unmodelled: String,
    /// Where it is known from, if the datasheet omits it.
    #[serde(skip)]
    pub source: String,
    /// The I2C address of the second device that it goes to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub address: Option<u8>,
    #[serde(skip)]
    pub span: Span,
}

/// The bytes that follow an instruction's transfers, such as a table or pixels.
#[derive(Debug, Deserialize, Serialize)]
pub struct ByteRun {
    pub rs: bool,
    /// Without one, it goes on until a transfer with the other RS.
    pub length: Option<usize>,
    /// How many bytes `effect` takes at once.
    pub unit: Program,
    /// Takes those bytes as one number, and how many such came before.
    pub effect: Option<Program>,
}

/// Where a mode's new value comes from.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub enum Setting {
    Code(i64),
    Field(usize),
}

impl Instruction {
    pub fn is_read(&self) -> bool {
        self.transfers.first().is_some_and(Pattern::is_read)
    }

    /// The transfers, without the index, for the given values of the fields.
    pub fn encode(&self, values: &[i64]) -> impl Iterator<Item = u16> {
        self.transfers.iter().map(move |pattern| {
            pattern.slices.iter().fold(pattern.value, |transfer, slice| {
                let raw = values[slice.field].wrapping_add(self.fields[slice.field].bias);
                transfer | ((raw >> slice.from) as u16 & slice.ones()) << slice.to
            })
        })
    }

    /// The values of the fields in the given bytes, legal or not.
    #[inline]
    pub fn decode(&self, bytes: &[u8]) -> [i64; MOST_FIELDS] {
        let mut values = [0; MOST_FIELDS];
        for (pattern, &byte) in self.transfers.iter().zip(bytes) {
            for slice in &pattern.slices {
                values[slice.field] |=
                    i64::from(u16::from(byte) >> slice.to & slice.ones()) << slice.from;
            }
        }
        values.iter_mut().zip(&self.fields).for_each(|(value, field)| *value -= field.bias);
        values
    }

    /// Whether a driver waits for the busy pin after it.
    pub fn is_awaited(&self) -> bool {
        self.busy_ms.as_ref().is_some_and(|ms| ms.range.1 > 0)
    }

    /// How long a driver waits after it.
    pub fn wait_ns(&self, hz: u32) -> u64 {
        self.time.worst_ns(hz) + self.margin.worst_ns(hz)
    }

    /// Whether a `forbid` condition can be decided when the driver is compiled.
    pub fn is_static(&self, condition: &Program) -> bool {
        let mut fields = self.fields.iter().enumerate();
        fields.all(|(slot, field)| {
            !condition.expr.uses(slot) || matches!(field.domain, Domain::Enum(_))
        })
    }
}

/// A field of an instruction, or a parameter of a procedure.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Field {
    pub name: String,
    pub symbol: String,
    #[serde(skip)]
    pub doc: String,
    pub width: u8,
    pub bias: i64,
    pub domain: Domain,
    pub lenient: bool,
    /// The name of its Rust type, unless that is `bool` or a plain integer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub type_name: Option<String>,
    /// The state variable of the same name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<usize>,
    #[serde(skip)]
    pub span: Span,
}

/// The legal values of a field.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Domain {
    Flag,
    Enum(Values),
    Integer { first: i64, last: i64, step: i64 },
}

impl Domain {
    pub fn range(&self) -> Range {
        match self {
            Self::Flag => (0, 1),
            Self::Enum(values) => values.range(),
            Self::Integer { first, last, .. } => (*first, *last),
        }
    }

    pub fn contains(&self, value: i64) -> bool {
        match self {
            Self::Flag => (0..=1).contains(&value),
            Self::Enum(values) => values.name(value).is_some(),
            Self::Integer { first, last, step } => {
                (*first..=*last).contains(&value) && (value - first) % step == 0
            }
        }
    }

    /// The legal values, in words.
    pub fn describe(&self) -> String {
        match self {
            Self::Flag => "0 or 1".into(),
            Self::Enum(values) => values
                .0
                .iter()
                .map(|(name, code)| format!("{name} ({code})"))
                .collect::<Vec<_>>()
                .join(", "),
            Self::Integer { first, last, step: 1 } => format!("{first} to {last}"),
            Self::Integer { first, last, step } => format!("{first} to {last} in steps of {step}"),
        }
    }
}

/// An execution time.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Time {
    pub fixed_ns: u64,
    /// Billionths of an oscillator cycle: nanoseconds times hertz.
    pub nanocycles: u64,
    /// Further cycles, which depend on the state.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cycles: Vec<Program>,
}

impl Time {
    #[inline]
    pub fn ns(&self, hz: u32, mut evaluate: impl FnMut(&Program) -> i64) -> u64 {
        let cycles = self.cycles.iter().map(|program| evaluate(program).max(0).unsigned_abs());
        let nanocycles = cycles
            .fold(self.nanocycles, |sum, n| sum.saturating_add(n.saturating_mul(1_000_000_000)));
        // A division costs as much as the rest of a simple instruction.
        let scaled = if nanocycles == 0 { 0 } else { nanocycles.div_ceil(hz.into()) };
        self.fixed_ns.saturating_add(scaled)
    }

    /// In the state that makes it longest.
    pub fn worst_ns(&self, hz: u32) -> u64 {
        self.ns(hz, |program| program.range.1)
    }

    pub fn worst_nanocycles(&self) -> u64 {
        self.worst_ns(1) - self.fixed_ns
    }
}
