//! What a generated pixel driver tells the runtime, and what the runtime keeps for it.

use super::PixelFormat;
use crate::spec::{NOTHING, Spec};
use crate::word::Word;

pub trait PixelSpec: Spec {
    type Format: PixelFormat;

    const WIDTH: u16;
    const HEIGHT: u16;
    /// A window's left edge and its width are multiples of this many dots.
    const UNIT: u16 = 1;
    /// The first column and row of the glass in RAM: as it is, flipped across, down, and both.
    const ORIGINS: [[u16; 2]; 4] = [[0; 2]; 4];
    const KEEPS_WINDOW: bool = false;
    /// `columns`, `rows` and what opens a plane are each one command and its arguments, with no wait.
    const HAS_PLAIN_WINDOW: bool = false;
    /// Whether the chip turns the picture. Otherwise a canvas does.
    const TURNS: bool = false;
    /// What goes before the bytes of each plane, and before those of the picture that paper shows.
    const PLANES: &'static [&'static [Word]];
    const PREVIOUS: Option<&'static [Word]> = None;
    /// Empty unless it is paper.
    const FULL: &'static [Word] = &[];
    const PARTIAL: &'static [Word] = &[];
    const SLEEP: &'static [Word] = &[];
    const WAKE: &'static [Word] = &[];

    fn state(&mut self) -> &mut PixelState;
    fn state_ref(&self) -> &PixelState;
    fn columns(first: u16, last: u16) -> impl AsRef<[Word]>;
    fn rows(first: u16, last: u16) -> impl AsRef<[Word]>;

    fn turn(_transposed: bool, _across: bool, _down: bool) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn show(_on: bool) -> impl AsRef<[Word]> {
        NOTHING
    }

    fn scroll(_top: u16, _count: u16, _line: u16) -> impl AsRef<[Word]> {
        NOTHING
    }
}

pub struct PixelState {
    /// The chip's window, while the pen is located: its first and last column, and the same rows.
    pub(crate) window: [u32; 2],
    /// The bits in which the origin differs from the upright one.
    pub(crate) origin: [u16; 2],
    /// RAM may differ from any frame, so the next flush sends everything.
    pub(crate) is_stale: bool,
    pub(crate) needs_full: bool,
    /// The partial refreshes since the last full one, and how many there may be.
    pub(crate) partials: u16,
    pub(crate) most_partials: u16,
}

impl PixelState {
    /// Zeros take the least flash. Start-up sets the flags.
    pub const fn new(most_partials: u16) -> Self {
        Self {
            window: [0; 2],
            origin: [0; 2],
            is_stale: false,
            needs_full: false,
            partials: 0,
            most_partials,
        }
    }
}
