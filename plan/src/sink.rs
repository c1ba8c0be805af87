//! Where a player's traffic goes.

use panelgen_model::{RS, Span};

use crate::Task;

/// A bus, or something that stands for one. `chips` has a bit for each chip, and a transfer is a
/// byte with the bits [`RS`], [`READ`](panelgen_model::READ) and [`ELSEWHERE`](panelgen_model::ELSEWHERE).
pub trait Sink {
    /// With `is_nibble`, only the high half of the byte is sent.
    fn send(&mut self, chips: u8, transfer: u16, is_nibble: bool);

    /// Bytes with one RS, which need no wait.
    fn stream(&mut self, chips: u8, rs: bool, bytes: &[u8]) {
        for &byte in bytes {
            self.send(chips, u16::from(byte) | if rs { RS } else { 0 }, false);
        }
    }

    fn read(&mut self, chip: u8, transfer: u16) -> u8;

    fn wait(&mut self, ns: u64);

    /// Waits until the busy pin is at rest.
    fn await_pin(&mut self);

    /// Pulses the reset pin, if it is wired.
    fn reset(&mut self, ns: u64);

    /// Says where the calls up to [`end`](Self::end) come from. Returns whether to make them.
    fn begin(&mut self, _origin: &Origin<'_>) -> bool {
        true
    }

    fn end(&mut self, _origin: &Origin<'_>) {}

    /// Returns whether to go on with a task that clears RAM.
    fn clears(&mut self, _task: Task) -> bool {
        true
    }
}

/// A step of the description.
pub struct Origin<'a> {
    pub span: Span,
    pub chips: u8,
    /// The instruction that it means, and the values of its fields.
    pub instruction: Option<(usize, &'a [i64])>,
    /// The operations that it took to work out.
    pub work: u64,
}
