//! What a driver remembers on every surface.

/// Each is clear in a new driver.
#[derive(Clone, Copy)]
pub(crate) enum Flag {
    /// A transfer is under way, or was never finished.
    Interrupted = 1,
    Off = 2,
    Blanked = 4,
    QuarterTurn = 8,
    HalfTurn = 16,
    Mirrored = 32,
    /// RAM may differ from any frame, so the next flush sends everything.
    #[cfg(feature = "embedded-graphics")]
    Stale = 64,
}

/// A byte, and not `bool`s. A `Result` that holds a display would keep its tag in one of those, and
/// the compiler could no longer follow the display's fields.
#[derive(Clone, Copy)]
pub(crate) struct State {
    flags: u8,
}

impl State {
    pub const NEW: Self = Self { flags: 0 };

    #[inline(always)]
    pub fn is(self, flag: Flag) -> bool {
        self.flags & flag as u8 != 0
    }

    /// Returns whether that is a change.
    #[inline(always)]
    pub fn set(&mut self, flag: Flag, on: bool) -> bool {
        let changes = self.is(flag) != on;
        self.flags = if on { self.flags | flag as u8 } else { self.flags & !(flag as u8) };
        changes
    }
}
