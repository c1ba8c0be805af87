//! A parallel bus on GPIO pins.

use embedded_hal::digital::OutputPin;

use super::lines::{Lines, Tied};
use super::port::{Port, ReadPort};
use super::{Kind, Readable, Wiring};
use crate::Error;
use crate::spec::Spec;

/// A parallel bus with four or eight data lines.
///
/// `MARGIN_NS` is what [`with_margin`](Self::with_margin) adds to its times.
#[derive(Debug)]
pub struct Parallel<Rs, Strobe, Data, Rw = Tied, Cs = Tied, const MARGIN_NS: u32 = 0> {
    pub(crate) rs: Rs,
    strobe: Strobe,
    pub(crate) data: Data,
    rw: Rw,
    cs: Cs,
}

impl<Rs: OutputPin, Strobe: Lines, Data: Port> Parallel<Rs, Strobe, Data> {
    /// A write-only bus, on a board that ties R/W low (or RD high) and any chip select active.
    ///
    /// `strobe` is E, or WR on a module that has that. Where each chip has its own E, give them as
    /// a [`Pair`](crate::Pair). `data` is DB4 to DB7, or DB0 to DB7.
    pub fn new(rs: Rs, strobe: Strobe, data: Data) -> Self {
        const { crate::require(Data::WIDTH == 4 || Data::WIDTH == 8, "a port has 4 or 8 data lines") };
        Self { rs, strobe, data, rw: Tied, cs: Tied }
    }
}

impl<Rs, Strobe, Data, Cs, const MARGIN_NS: u32> Parallel<Rs, Strobe, Data, Tied, Cs, MARGIN_NS> {
    /// Adds R/W, or RD on a module that has that. With a [`ReadPort`], the bus can then read.
    #[must_use]
    pub fn with_rw<Rw: OutputPin>(self, rw: Rw) -> Parallel<Rs, Strobe, Data, Rw, Cs, MARGIN_NS> {
        Parallel { rs: self.rs, strobe: self.strobe, data: self.data, rw, cs: self.cs }
    }
}

impl<Rs, Strobe, Data, Rw, const MARGIN_NS: u32> Parallel<Rs, Strobe, Data, Rw, Tied, MARGIN_NS> {
    /// Adds the chip select. Where each chip has its own, give them as a [`Pair`](crate::Pair).
    #[must_use]
    pub fn with_cs<Cs: Lines>(self, cs: Cs) -> Parallel<Rs, Strobe, Data, Rw, Cs, MARGIN_NS> {
        Parallel { rs: self.rs, strobe: self.strobe, data: self.data, rw: self.rw, cs }
    }
}

impl<Rs, Strobe, Data, Rw, Cs, const MARGIN_NS: u32> Parallel<Rs, Strobe, Data, Rw, Cs, MARGIN_NS> {
    /// Makes the time before each strobe, the strobe, and the time after it each `NS` nanoseconds
    /// longer than the datasheet asks: for long wires, a level shifter or a lower supply.
    #[must_use]
    pub fn with_margin<const NS: u32>(self) -> Parallel<Rs, Strobe, Data, Rw, Cs, NS> {
        const { crate::require(NS <= 1_000_000, "a margin is given in nanoseconds, such as 250") };
        Parallel { rs: self.rs, strobe: self.strobe, data: self.data, rw: self.rw, cs: self.cs }
    }

    /// Gives back RS, the strobe, the data lines, R/W and the chip select.
    pub fn release(self) -> (Rs, Strobe, Data, Rw, Cs) {
        (self.rs, self.strobe, self.data, self.rw, self.cs)
    }
}

impl<Rs: OutputPin, Strobe: Lines, Data: Port, Rw: Lines, Cs: Lines, const MARGIN_NS: u32>
    Parallel<Rs, Strobe, Data, Rw, Cs, MARGIN_NS>
{
    /// Selects `chips`, which may be none.
    #[inline(always)]
    pub(crate) fn select<S: Spec>(&mut self, chips: u8) -> Result<(), Error<Data::Error>> {
        if !S::SELECT_CODES.is_empty() {
            // With no strobe, it does no harm that a chip stays selected.
            let code = S::SELECT_CODES.get(chips.trailing_zeros() as usize);
            return code.map_or(Ok(()), |code| self.cs.drive(*code).map_err(Error::Pin));
        }
        let active = if S::PARALLEL.select_per_chip { chips } else { u8::from(chips != 0) };
        self.cs
            .drive(if S::PARALLEL.select_active_high { active } else { !active })
            .map_err(Error::Pin)
    }

    /// Starts or ends a strobe for `chips`. With RD and WR, only a write's.
    #[inline(always)]
    pub(crate) fn strobe<S: Spec>(
        &mut self,
        chips: u8,
        on: bool,
    ) -> Result<(), Error<Data::Error>> {
        let active = if S::PARALLEL.strobe_per_chip && on { chips } else { u8::from(on) };
        self.strobe
            .drive(if S::PARALLEL.split_strobes { !active } else { active })
            .map_err(Error::Pin)
    }

    /// Makes R/W or RD ask for a read, or not.
    #[inline(always)]
    pub(crate) fn ask_to_read<S: Spec>(&mut self, read: bool) -> Result<(), Error<Data::Error>> {
        self.rw.drive(u8::from(read != S::PARALLEL.split_strobes)).map_err(Error::Pin)
    }
}

impl<Rs, Strobe: Lines, Data: Port, Rw, Cs: Lines, const MARGIN_NS: u32> Wiring
    for Parallel<Rs, Strobe, Data, Rw, Cs, MARGIN_NS>
{
    type Error = Data::Error;
    const KIND: Kind = if Data::WIDTH == 4 { Kind::Parallel4 } else { Kind::Parallel8 };
    const STROBES: Option<u8> = Some(Strobe::COUNT);
    const SELECTS: u8 = Cs::COUNT;
    const HAS_BURSTS: bool = false;
}

#[diagnostic::do_not_recommend]
impl<Rs, Strobe: Lines, Data: ReadPort, Rw: OutputPin, Cs: Lines, const MARGIN_NS: u32> Readable
    for Parallel<Rs, Strobe, Data, Rw, Cs, MARGIN_NS>
{
}
