//! What holds for every write: the screen's size, and what the user has chosen.

use super::{Missing, Overflow};
use crate::spec::TextSpec;

/// Each is off in a new driver.
#[derive(Clone, Copy)]
pub(crate) enum Choice {
    Underline = 1,
    Blinking = 2,
    RightToLeft = 4,
    Clip = 8,
    Scroll = 16,
    FailIfMissing = 32,
    ReplaceWith = 64,
}

/// Two plain bytes, which the compiler can follow from call to call.
#[derive(Clone, Copy)]
pub(crate) struct Choices {
    flags: u8,
    /// The code for [`Choice::ReplaceWith`].
    pub replacement: u8,
}

impl Choices {
    pub const NEW: Self = Self { flags: 0, replacement: 0 };

    #[inline(always)]
    pub fn has(self, choice: Choice) -> bool {
        self.flags & choice as u8 != 0
    }

    #[inline(always)]
    pub fn set(&mut self, choice: Choice, on: bool) {
        self.flags = if on { self.flags | choice as u8 } else { self.flags & !(choice as u8) };
    }

    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.set(Choice::Clip, overflow == Overflow::Clip);
        self.set(Choice::Scroll, overflow == Overflow::Scroll);
    }

    pub fn set_missing(&mut self, missing: Missing) {
        self.set(Choice::FailIfMissing, missing == Missing::Error);
        self.set(Choice::ReplaceWith, matches!(missing, Missing::ReplaceWith(_)));
        if let Missing::ReplaceWith(code) = missing {
            self.replacement = code;
        }
    }

    #[inline(always)]
    pub fn shows_cursor(self) -> bool {
        self.has(Choice::Underline) | self.has(Choice::Blinking)
    }

    /// Whether the nearest thing may stand in for a character that the font lacks.
    #[inline(always)]
    pub fn is_lenient(self) -> bool {
        !(self.has(Choice::FailIfMissing) | self.has(Choice::ReplaceWith))
    }

    /// For the module `S`.
    #[inline(always)]
    pub fn on<S: TextSpec>(self) -> Rules {
        Rules { columns: S::COLUMNS, rows: S::ROWS, choices: self }
    }
}

/// A screen has at least one cell.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub columns: u8,
    pub rows: u8,
    pub choices: Choices,
}

impl Rules {
    /// Turns a column into a distance from the edge at which rows start, and back.
    #[inline(always)]
    pub fn mirror(self, cells: u8) -> u8 {
        let is_mirrored = self.choices.has(Choice::RightToLeft);
        if is_mirrored { (self.columns - 1).wrapping_sub(cells) } else { cells }
    }
}
