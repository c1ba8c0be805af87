//! The cursor, as the driver remembers it.

use super::{Choice, Choices, Rom, Rules, accent_key, find};
use crate::spec::TextSpec;
use crate::{Error, OutOfRange};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pen {
    /// Cells from the edge at which rows start. The number of columns is just past the end.
    pub along: u8,
    /// The number of rows is just below the screen.
    pub row: u8,
    /// A byte, for the reason that [`State`](crate::state::State) is one.
    flags: u8,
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
#[doc(hidden)]
pub struct Cell {
    /// The bit of the chip that shows it.
    pub chip: u8,
    pub address: u16,
    pub column: u8,
    pub row: u8,
}

impl Cell {
    /// Finds the first cell of the unit that holds a column. Each test of a constant spares a division where the module needs none.
    #[inline(always)]
    pub fn of<S: TextSpec>(column: u8, row: u8) -> Self {
        let split = |value: u8, part: u8, whole: u8| {
            if part == whole { (0, value) } else { (value / part, value % part) }
        };
        let column = column - column % S::UNIT;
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
    pub const NEW: Self = Self { along: 0, row: 0, flags: 0 };
    const LOCATED: u8 = 1;
    const SHIFTED: u8 = 2;

    /// Whether the cursor is where the last write left it, and so is the chip's address.
    #[inline(always)]
    pub fn is_located(&self) -> bool {
        self.flags & Self::LOCATED != 0
    }

    #[inline(always)]
    pub fn set_located(&mut self, is_located: bool) {
        self.flags = (self.flags & !Self::LOCATED) | if is_located { Self::LOCATED } else { 0 };
    }

    /// Whether `scroll` has moved the text sideways.
    #[inline(always)]
    pub fn is_shifted(&self) -> bool {
        self.flags & Self::SHIFTED != 0
    }

    #[inline(always)]
    pub fn set_shifted(&mut self, is_shifted: bool) {
        self.flags = (self.flags & !Self::SHIFTED) | if is_shifted { Self::SHIFTED } else { 0 };
    }

    #[inline(always)]
    pub fn jump(&mut self, along: u8, row: u8) {
        (self.along, self.row) = (along, row);
        self.set_located(false);
    }

    /// As `jump`, but it costs no new address if the cursor is there already.
    pub fn go_to(&mut self, along: u8, row: u8) {
        if (self.along, self.row) != (along, row) {
            self.jump(along, row);
        }
    }

    #[inline(always)]
    pub fn move_to(&mut self, rules: Rules, column: u8, row: u8) -> Result<(), OutOfRange> {
        if column >= rules.columns || row >= rules.rows {
            return Err(OutOfRange);
        }
        self.jump(rules.mirror(column), row);
        Ok(())
    }

    /// Keeps the cursor in its cell.
    pub fn set_direction(&mut self, rules: &mut Rules, right_to_left: bool) {
        let (column, row) = self.cell(*rules);
        rules.choices.set(Choice::RightToLeft, right_to_left);
        self.jump(rules.mirror(column), row);
    }

    #[inline(always)]
    pub fn is_on_screen(&self, rules: Rules) -> bool {
        self.along < rules.columns && self.row < rules.rows
    }

    /// The column and row of the next character, or the nearest cell if there is no room for one.
    #[inline(always)]
    pub fn cell(&self, rules: Rules) -> (u8, u8) {
        let wraps = self.along >= rules.columns
            && self.row < rules.rows - 1
            && !rules.choices.has(Choice::Clip);
        let (along, row) = if wraps { (0, self.row + 1) } else { (self.along, self.row) };
        (rules.mirror(along.min(rules.columns - 1)), row.min(rules.rows - 1))
    }

    /// Wraps if that is due.
    #[inline(always)]
    pub fn room(&mut self, rules: Rules) -> Room {
        if !self.is_on_screen(rules) {
            if rules.choices.has(Choice::Clip) {
                return Room::Clipped;
            }
            if self.row >= rules.rows - 1 {
                return if rules.choices.has(Choice::Scroll) { Room::Scroll } else { Room::Full };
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
    pub fn obey(&mut self, rules: Rules, character: u32) -> bool {
        if character == '\n'.into() {
            self.row = self.row.min(rules.rows - 1) + 1;
        } else if character != '\r'.into() {
            return false;
        }
        self.jump(0, self.row);
        true
    }

    /// The first code for a character, if it shows at all. `character` becomes 0 if it has no
    /// [`second`](super::second) code after all.
    ///
    /// If it is an accent that the font has on the letter `before` the cursor, the cursor goes back
    /// to that. `before` is 0 if there is no such letter.
    #[inline(always)]
    pub fn spell<F: Rom, E>(
        &mut self,
        choices: Choices,
        character: &mut u32,
        before: u32,
    ) -> Result<Option<u8>, Error<E>> {
        let exact = find(F::EXACT, *character);
        if exact.is_some() {
            return Ok(exact);
        } else if choices.has(Choice::FailIfMissing) {
            return Err(Error::MissingCharacter(char::from_u32(*character).unwrap_or_default()));
        } else if choices.has(Choice::ReplaceWith) {
            *character = 0;
            return Ok(Some(choices.replacement));
        }
        let near = find(F::NEAR, *character).unwrap_or(F::REPLACEMENT);
        if near != F::NOTHING {
            return Ok(Some(near));
        }
        let accented = find(F::ACCENTS, accent_key(before, *character));
        if accented.is_some() {
            self.jump(self.along.wrapping_sub(1), self.row);
        }
        Ok(accented)
    }
}
