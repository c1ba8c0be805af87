//! Pacing by the busy flag.

use super::{HasBlank, Kind, Readable, Wiring};
use crate::Error;

/// A bus that polls the chip before each instruction, in place of waiting for the slowest part.
///
/// A poll gives up with [`Error::Timeout`] after 16 times the longest instruction, or 10 ms if
/// that is longer.
#[derive(Debug)]
pub struct Polled<B>(pub(crate) B);

impl<B> Polled<B> {
    /// Polls through `bus`.
    pub fn new(bus: B) -> Self
    where
        B: Readable,
    {
        Self(bus)
    }

    /// Gives back the bus.
    pub fn release(self) -> B {
        self.0
    }
}

impl<B: Wiring> Wiring for Polled<B> {
    type Error = B::Error;
    const KIND: Kind = B::KIND;
    const STROBES: Option<u8> = B::STROBES;
    const SELECTS: u8 = B::SELECTS;
    const HAS_RESET: bool = B::HAS_RESET;
    const HAS_BUSY: bool = B::HAS_BUSY;
    const HAS_BURSTS: bool = B::HAS_BURSTS;

    fn drive_reset(&mut self, high: bool) -> Result<(), Error<B::Error>> {
        self.0.drive_reset(high)
    }

    fn drive_blank(&mut self, high: bool) -> Result<(), Error<B::Error>> {
        self.0.drive_blank(high)
    }
}

impl<B: Wiring> Readable for Polled<B> {}

#[diagnostic::do_not_recommend]
impl<B: HasBlank> HasBlank for Polled<B> {}
