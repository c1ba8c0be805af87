//! Where a dot lies in a frame, and where a frame's byte lies in the chips.

use core::ops::Range;

use crate::OutOfRange;
use crate::spec::GraphicsSpec;
use crate::state::{Flag, State};

/// How far the picture is turned clockwise on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// Its top is at the right edge. Width and height change places.
    Deg90,
    /// Upside down.
    Deg180,
    /// Its top is at the left edge. Width and height change places.
    Deg270,
}

/// From the picture to the glass: first x and y may change places, and then each may be flipped.
#[derive(Clone, Copy)]
pub(crate) struct Turn {
    pub transposed: bool,
    pub across: bool,
    pub down: bool,
}

impl Turn {
    #[inline(always)]
    pub fn of(state: State) -> Self {
        let [transposed, half, mirrored] =
            [state.is(Flag::QuarterTurn), state.is(Flag::HalfTurn), state.is(Flag::Mirrored)];
        let across = transposed ^ half ^ (mirrored && !transposed);
        Self { transposed, across, down: half ^ (mirrored && transposed) }
    }
}

/// A frame, and the part of the picture's turn that the chip does not do.
#[derive(Clone, Copy)]
pub struct Layout {
    width: u16,
    height: u16,
    vertical: bool,
    msb_first: bool,
    byte_dots: u16,
    turn: Turn,
}

impl Layout {
    #[inline(always)]
    pub(crate) fn of<S: GraphicsSpec>(state: State) -> Self {
        let turn = Turn::of(state);
        let turn = if S::FLIPS { Turn { across: false, down: false, ..turn } } else { turn };
        let (vertical, msb_first) = (S::VERTICAL_BYTES, S::MSB_FIRST);
        Self {
            width: S::WIDTH,
            height: S::HEIGHT,
            vertical,
            msb_first,
            byte_dots: S::BYTE_DOTS,
            turn,
        }
    }

    #[inline(always)]
    fn swap<T>(self, first: T, second: T) -> (T, T) {
        if self.turn.transposed { (second, first) } else { (first, second) }
    }

    /// The picture's width and height.
    #[inline(always)]
    pub fn size(self) -> (u16, u16) {
        self.swap(self.width, self.height)
    }

    /// Whether eight dots of a byte lie side by side in the picture, and how many come before the
    /// first whole byte.
    pub(crate) fn grain(self) -> (bool, u16) {
        let (length, is_flipped) = if self.vertical {
            (self.height, self.turn.down)
        } else {
            (self.width, self.turn.across)
        };
        let is_whole = self.byte_dots == 8;
        (
            is_whole && self.vertical == self.turn.transposed,
            if is_whole && is_flipped { length % 8 } else { 0 },
        )
    }

    /// The place in reading order of a byte.
    #[inline(always)]
    pub(crate) fn index(self, column: u16, line: u16) -> usize {
        let across = if self.vertical { self.width } else { self.width.div_ceil(self.byte_dots) };
        usize::from(line) * usize::from(across) + usize::from(column)
    }

    /// Flips a dot of the glass, to or fro.
    #[inline(always)]
    fn flip(self, x: u16, y: u16) -> (u16, u16) {
        let flip = |on, size: u16, at| if on { (size - 1).wrapping_sub(at) } else { at };
        (flip(self.turn.across, self.width, x), flip(self.turn.down, self.height, y))
    }

    /// A dot's byte in reading order, and its mask.
    #[inline(always)]
    pub(crate) fn dot(self, x: u16, y: u16) -> Result<(usize, u8), OutOfRange> {
        let (x, y) = self.swap(x, y);
        if x >= self.width || y >= self.height {
            return Err(OutOfRange);
        }
        let (x, y) = self.flip(x, y);
        let each = self.byte_dots;
        let (column, line, offset) =
            if self.vertical { (x, y / each, y % each) } else { (x / each, y, x % each) };
        Ok((self.index(column, line), 1 << if self.msb_first { each - 1 - offset } else { offset }))
    }

    /// Turns round the bits that are dots.
    #[inline(always)]
    fn reverse(self, byte: u8) -> u8 {
        byte.reverse_bits() >> (8 - self.byte_dots)
    }

    /// A byte of the frame, from whether each dot of the picture is `lit`.
    pub(crate) fn byte(self, column: u16, line: u16, lit: impl Fn(u16, u16) -> bool) -> u8 {
        let byte = (0..self.byte_dots).fold(0, |byte: u8, offset| {
            let (x, y) = if self.vertical {
                self.flip(column, line * self.byte_dots + offset)
            } else {
                self.flip(column * self.byte_dots + offset, line)
            };
            let (x, y) = self.swap(x, y);
            (byte << 1) | u8::from(lit(x, y))
        });
        if self.msb_first { byte } else { self.reverse(byte) }
    }

    /// The part of a rectangle that is on the glass: its dots along a byte, and then the other way.
    #[inline(always)]
    fn clip(self, xs: Range<u16>, ys: Range<u16>) -> (Range<u16>, Range<u16>) {
        let place = |is_flipped, size: u16, dots: Range<u16>| {
            let (start, end) = (dots.start.min(size), dots.end.min(size));
            if is_flipped { size - end..size - start } else { start..end }
        };
        let (xs, ys) = self.swap(xs, ys);
        let (xs, ys) =
            (place(self.turn.across, self.width, xs), place(self.turn.down, self.height, ys));
        if self.vertical { (ys, xs) } else { (xs, ys) }
    }

    /// The columns and the lines of the bytes that a rectangle touches.
    pub(crate) fn bytes(self, xs: Range<u16>, ys: Range<u16>) -> (Range<u16>, Range<u16>) {
        let (packed, other) = self.clip(xs, ys);
        let packed = packed.start / self.byte_dots..packed.end.div_ceil(self.byte_dots);
        if self.vertical { (other, packed) } else { (packed, other) }
    }

    /// Hands on a rectangle as runs of bytes in reading order, each with the mask of its dots.
    #[inline(always)]
    pub fn try_runs<E>(
        self,
        [xs, ys]: [Range<u16>; 2],
        mut take: impl FnMut(Range<usize>, u8) -> Result<(), E>,
    ) -> Result<(), E> {
        let (packed, other) = self.clip(xs, ys);
        let (mut at, each) = (packed.start, self.byte_dots);
        while at < packed.end && !other.is_empty() {
            let is_whole = at % each == 0 && packed.end - at >= each;
            let end = if is_whole {
                packed.end / each * each
            } else {
                packed.end.min(at / each * each + each)
            };
            let mask = (u8::MAX >> (8 - (end - at).min(each))) << (at % each);
            let mask = if self.msb_first { self.reverse(mask) } else { mask };
            let bytes = at / each..end.div_ceil(each);
            let (columns, lines) =
                if self.vertical { (other.clone(), bytes) } else { (bytes, other.clone()) };
            for line in lines {
                take(self.index(columns.start, line)..self.index(columns.end, line), mask)?;
            }
            at = end;
        }
        Ok(())
    }
}

/// Some bytes of a frame whose addresses follow one another, as the chips see them.
#[doc(hidden)]
pub struct Run {
    /// The bit of the chip that holds them.
    pub chip: u8,
    pub column: u16,
    pub line: u16,
    pub length: usize,
    pub is_first: bool,
    pub is_last: bool,
    /// The bytes of the runs before it.
    skipped: usize,
}

impl Run {
    /// Cuts `length` bytes of a frame into runs, from the one at `index` in reading order.
    #[inline(always)]
    pub fn each<S: GraphicsSpec>(
        frame: u8,
        index: usize,
        length: usize,
    ) -> impl Iterator<Item = Self> {
        let mut done = 0;
        core::iter::from_fn(move || {
            let run = (done < length).then(|| Self::longest::<S>(frame, index + done))?;
            let (skipped, count) = (done, run.length.min(length - done));
            done += count;
            Some(Self {
                length: count,
                is_first: skipped == 0,
                is_last: done == length,
                skipped,
                ..run
            })
        })
    }

    pub(crate) fn longest<S: GraphicsSpec>(frame: u8, index: usize) -> Self {
        let across = usize::from(S::COLUMNS);
        let (mut column, mut line, mut chip) =
            ((index % across) as u16, (index / across) as u16, 1);
        if S::CHIPS > 1 {
            chip <<= column / S::CHIP_COLUMNS + line / S::CHIP_LINES;
            (column, line) = (column % S::CHIP_COLUMNS, line % S::CHIP_LINES);
        }
        let lines_below = if S::RUNS_ON { S::CHIP_LINES - 1 - line } else { 0 };
        let length = usize::from(S::CHIP_COLUMNS - column) + usize::from(lines_below) * across;
        line += u16::from(frame) * S::CHIP_LINES;
        Self { chip, column, line, length, is_first: true, is_last: true, skipped: 0 }
    }

    /// Its part of the bytes that were cut.
    #[inline(always)]
    pub fn part<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        bytes.get(self.skipped..self.skipped + self.length).unwrap_or_default()
    }
}

/// A byte with all its dots on, or off.
pub const fn solid<S: GraphicsSpec>(on: bool) -> u8 {
    if on { u8::MAX >> (8 - S::BYTE_DOTS) } else { 0 }
}

/// The whole units that a run of bytes touches.
#[inline(always)]
pub fn units<S: GraphicsSpec>(run: Range<usize>) -> Range<usize> {
    run.start - run.start % S::UNIT..run.end.next_multiple_of(S::UNIT)
}

/// The bytes in a frame.
pub const fn size<S: GraphicsSpec>() -> usize {
    S::COLUMNS as usize * S::LINES as usize
}
