//! The cursor and the text settings, as the driver remembers them.

use super::rom::Codes;
use super::{CursorStyle, Missing, Overflow, Rom, accent_key, find, is_mark};
use crate::spec::TextSpec;
use crate::{Error, OutOfRange};

/// Each is clear in a new driver.
#[derive(Clone, Copy)]
pub(crate) enum Flag {
    /// A transfer is under way, or was never finished.
    Interrupted,
    /// The cursor is where the last write left it, and so is the chip's address.
    Located,
    Off,
    Underline,
    Blinking,
    RightToLeft,
    Clip,
    Scroll,
    Blanked,
    /// `scroll` has moved the text sideways.
    Shifted,
    QuarterTurn,
    HalfTurn,
    Mirrored,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pen {
    /// Cells from the edge at which rows start. The number of columns is just past the end.
    pub along: u8,
    /// The number of rows is just below the screen.
    pub row: u8,
    flags: [u8; 2],
    pub missing: Missing,
}

/// The cells of a screen. There is at least one.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub columns: u8,
    pub rows: u8,
}

impl Size {
    pub const fn of<S: TextSpec>() -> Self {
        Self { columns: S::COLUMNS, rows: S::ROWS }
    }
}

/// What becomes of the next code.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Room {
    /// It goes to the cursor.
    Here,
    Clipped,
    /// The screen must scroll first.
    Scroll,
    Full,
}

/// A cell, as the chips see it.
pub(crate) struct Place {
    /// The bit of the chip that shows it.
    pub chip: u8,
    pub address: u16,
    pub column: u8,
    pub row: u8,
}

impl Place {
    /// Each test of a constant spares a division where the module needs none.
    #[inline(always)]
    pub fn of<S: TextSpec>(column: u8, row: u8) -> Self {
        let split = |value: u8, part: u8, whole: u8| {
            if part == whole { (0, value) } else { (value / part, value % part) }
        };
        let (across, column) = split(column, S::CHIP_COLUMNS, S::COLUMNS);
        let (down, row) = split(row, S::CHIP_ROWS, S::ROWS);
        let (run, offset) = split(column, S::SEGMENT_CELLS, S::CHIP_COLUMNS);
        let index =
            usize::from(row) * usize::from(S::CHIP_COLUMNS / S::SEGMENT_CELLS) + usize::from(run);
        let address = S::SEGMENTS.get(index).map_or(0, |start| start + u16::from(offset));
        Self { chip: 1 << (across + down), address, column, row }
    }
}

impl Pen {
    pub const NEW: Self = Self { along: 0, row: 0, flags: [0; 2], missing: Missing::Replace };

    #[inline(always)]
    pub fn is(&self, flag: Flag) -> bool {
        self.flags[flag as usize / 8] & (1 << (flag as u8 % 8)) != 0
    }

    #[inline(always)]
    pub fn set(&mut self, flag: Flag, on: bool) {
        let (flags, bit) = (&mut self.flags[flag as usize / 8], 1 << (flag as u8 % 8));
        *flags = if on { *flags | bit } else { *flags & !bit };
    }

    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.set(Flag::Clip, overflow == Overflow::Clip);
        self.set(Flag::Scroll, overflow == Overflow::Scroll);
    }

    pub fn style(&self) -> CursorStyle {
        CursorStyle { underline: self.is(Flag::Underline), blinking: self.is(Flag::Blinking) }
    }

    #[inline(always)]
    pub fn is_visible(&self) -> bool {
        self.is(Flag::Underline) | self.is(Flag::Blinking)
    }

    /// Whether text runs from the left, with no cursor to show.
    #[inline(always)]
    pub fn is_plain(&self) -> bool {
        !self.is_visible() && !self.is(Flag::RightToLeft)
    }

    /// Whether the nearest thing may stand in for a character that the font lacks.
    #[inline(always)]
    pub fn is_lenient(&self) -> bool {
        self.missing == Missing::Replace
    }

    /// Turns a column into a distance from the edge at which rows start, and back.
    #[inline(always)]
    pub fn mirror(&self, size: Size, cells: u8) -> u8 {
        if self.is(Flag::RightToLeft) { (size.columns - 1).wrapping_sub(cells) } else { cells }
    }

    #[inline(always)]
    pub fn jump(&mut self, along: u8, row: u8) {
        (self.along, self.row) = (along, row);
        self.set(Flag::Located, false);
    }

    /// As `jump`, but it costs no new address if the cursor is there already.
    pub fn go_to(&mut self, along: u8, row: u8) {
        if (self.along, self.row) != (along, row) {
            self.jump(along, row);
        }
    }

    #[inline(always)]
    pub fn move_to(&mut self, size: Size, column: u8, row: u8) -> Result<(), OutOfRange> {
        if column >= size.columns || row >= size.rows {
            return Err(OutOfRange);
        }
        self.jump(self.mirror(size, column), row);
        Ok(())
    }

    /// Keeps the cursor in its cell.
    pub fn set_direction(&mut self, size: Size, right_to_left: bool) {
        let (column, row) = self.cell(size);
        self.set(Flag::RightToLeft, right_to_left);
        self.jump(self.mirror(size, column), row);
    }

    #[inline(always)]
    pub fn is_on_screen(&self, size: Size) -> bool {
        self.along < size.columns && self.row < size.rows
    }

    /// The column and row of the next character, or the nearest cell if there is no room for one.
    #[inline(always)]
    pub fn cell(&self, size: Size) -> (u8, u8) {
        let wraps = self.along >= size.columns && self.row < size.rows - 1 && !self.is(Flag::Clip);
        let (along, row) = if wraps { (0, self.row + 1) } else { (self.along, self.row) };
        (self.mirror(size, along.min(size.columns - 1)), row.min(size.rows - 1))
    }

    /// Wraps if that is due.
    #[inline(always)]
    pub fn room(&mut self, size: Size) -> Room {
        if !self.is_on_screen(size) {
            if self.is(Flag::Clip) {
                return Room::Clipped;
            }
            if self.row >= size.rows - 1 {
                return if self.is(Flag::Scroll) { Room::Scroll } else { Room::Full };
            }
            self.jump(0, self.row + 1);
        }
        Room::Here
    }

    /// How many cells with consecutive addresses lie ahead.
    #[inline(always)]
    pub fn ahead<S: TextSpec>(&self) -> u8 {
        let is_whole = S::SEGMENT_CELLS == S::COLUMNS;
        S::SEGMENT_CELLS - if is_whole { self.along } else { self.along % S::SEGMENT_CELLS }
    }

    /// Acts on a newline or a carriage return. Returns whether it was one.
    #[inline(always)]
    pub fn obey(&mut self, size: Size, character: char) -> bool {
        let is_control = matches!(character, '\n' | '\r');
        if is_control {
            self.jump(0, self.row + u8::from(character == '\n' && self.row < size.rows));
        }
        is_control
    }

    /// The codes for a character. If it is an accent that the font has on the letter `before` the
    /// cursor, the cursor goes back to that. `before` is NUL if there is no such letter.
    #[inline(always)]
    pub fn spell<F: Rom, E>(&mut self, character: char, before: char) -> Result<Codes, Error<E>> {
        let first = match (find(F::EXACT, character.into()), self.missing) {
            (Some(code), _) => code,
            (None, Missing::Error) => return Err(Error::MissingCharacter(character)),
            (None, Missing::ReplaceWith(code)) => return Ok(Codes::one(code)),
            (None, Missing::Replace) => match find(F::NEAR, character.into()) {
                None => F::REPLACEMENT,
                Some(code) if code != F::NOTHING => code,
                Some(_) => match find(F::ACCENTS, accent_key(before, character)) {
                    Some(code) if is_mark(character) => {
                        self.jump(self.along.wrapping_sub(1), self.row);
                        code
                    }
                    _ => return Ok(Codes::NONE),
                },
            },
        };
        Ok(Codes::starting::<F>(first, character))
    }
}
