//! A row of an instruction table, and what a reader makes of one table.

use crate::finding::{Finding, Place};

pub struct Table {
    pub rows: Vec<Row>,
    /// It has a column of names.
    pub named: bool,
    pub findings: Vec<Finding>,
}

/// The label of bits that a range of codes spans, which may be fields or don't-cares.
pub const SPAN: &str = "value";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bit {
    Fixed(bool),
    DontCare,
    /// Part of a field, with what the cell says.
    Field(String),
}

/// RS, R/W, then DB7 to DB0.
pub type Transfer = [Bit; 10];

#[derive(Clone, Debug)]
pub struct Row {
    pub name: String,
    pub doc: String,
    /// The transfer that holds the opcode.
    pub bits: Transfer,
    /// The transfers that follow it.
    pub arguments: Vec<Transfer>,
    /// `bits` writes an index register.
    pub indexed: bool,
    pub time_ns: Option<u64>,
    pub clock_hz: Option<u32>,
    /// The number of bits printed and due, if they differ. `bits` is then a repair.
    pub miscount: Option<(usize, usize)>,
    /// The table gives the data bits alone.
    pub rs_assumed: bool,
    pub at: Place,
    /// Where its heading is, if it has a section to itself.
    pub section: Option<Place>,
}

impl Row {
    pub fn new(bits: Transfer, at: Place) -> Self {
        Self {
            name: String::new(),
            doc: String::new(),
            bits,
            arguments: Vec::new(),
            indexed: false,
            time_ns: None,
            clock_hz: None,
            miscount: None,
            rs_assumed: false,
            at,
            section: None,
        }
    }

    pub fn is_reserved(&self) -> bool {
        re!(r"^(reserved|not used|test)\b").is_match(&self.name)
    }

    /// For a table that has times, the finding that this row has none.
    pub fn lacks_time(&self) -> Option<Finding> {
        let message = || format!("no execution time can be read for `{}`", self.name);
        self.time_ns.is_none().then(|| Finding::at(self.at, message()))
    }

    pub fn is_read(&self) -> bool {
        self.arguments.last().unwrap_or(&self.bits)[1] == Bit::Fixed(true)
    }
}

/// Each bit as `0`, `1`, `x` or `f`.
pub fn spell(bits: &[Bit]) -> String {
    let letter = |bit: &Bit| match bit {
        Bit::Fixed(false) => '0',
        Bit::Fixed(true) => '1',
        Bit::DontCare => 'x',
        Bit::Field(_) => 'f',
    };
    bits.iter().map(letter).collect()
}

/// The byte, if all its bits are fixed.
pub fn opcode(bits: &Transfer) -> Option<u8> {
    u8::from_str_radix(&spell(&bits[2..]), 2).ok()
}
