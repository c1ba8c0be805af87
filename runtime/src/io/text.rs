//! The text layer, apart from its writes.

use super::{Bus, DelayNs, Driver, Outcome, Programs, Read};
use crate::spec::TextSpec;
use crate::state::Flag;
use crate::text::{Choice, Choices, Rom, Rules};
use crate::{CursorStyle, Direction, Error, Scroll};

impl<S: TextSpec + Programs, B: Bus, D: DelayNs> Driver<S, B, D> {
    #[inline(always)]
    pub(crate) fn rules(&self) -> Rules {
        self.choices.on::<S>()
    }

    /// Moves the cursor with no transfer, so that the write after it can carry the address.
    #[inline(always)]
    pub fn aim(&mut self, column: u8, row: u8) -> Outcome<B> {
        Ok(self.pen.move_to(self.rules(), column, row)?)
    }

    io!(
        /// Starts the display, from any state, and shows text with the user's choices.
        pub async fn start_text(&mut self, warm_up_ns: u32) -> Outcome<B> {
            self.interrupt();
            wait!(S::start_text(self, warm_up_ns))?;
            self.end_commands();
            wait!(self.follow(self.choices))
        }

        pub async fn enter_text(&mut self) -> Outcome<B> {
            task!(self, end_commands, S::enter_text(self))?;
            wait!(self.follow(self.choices))
        }

        pub async fn clear_text(&mut self) -> Outcome<B> {
            wait!(self.turn_page())?;
            wait!(self.follow(self.choices))
        }

        #[inline(always)]
        pub(crate) async fn turn_page(&mut self) -> Outcome<B> {
            task!(self, end, S::clear_text(self))
        }

        pub async fn clear_row(&mut self, row: u8) -> Outcome<B> {
            self.pen.move_to(self.rules(), self.rules().mirror(0), row)?;
            let kept = self.module.cells().chunks_mut(S::COLUMNS.into()).nth(row.into());
            kept.unwrap_or_default().fill(S::Font::SPACE);
            task!(self, end, S::clear_row(self, row))?;
            wait!(self.follow(self.choices))
        }

        pub async fn home(&mut self) -> Outcome<B> {
            self.pen.jump(0, 0);
            self.pen.set_shifted(self.pen.is_shifted() && !S::HOME_UNSHIFTS);
            task!(self, end, S::home(self))?;
            wait!(self.follow(self.choices))
        }

        pub async fn set_cursor(&mut self, column: u8, row: u8) -> Outcome<B> {
            self.pen.move_to(self.rules(), column, row)?;
            if self.choices.shows_cursor() {
                wait!(self.follow(self.choices))
            } else {
                wait!(self.write_run(self.choices, &[]))
            }
        }

        /// Brings a visible cursor to where the next character will go.
        pub(crate) async fn follow(&mut self, choices: Choices) -> Outcome<B> {
            // With several chips, the text may have gone to one that does not show the cursor yet.
            let is_there = S::CURSOR_FOLLOWS && S::CHIPS == 1 && self.pen.is_located();
            if !choices.shows_cursor() || is_there {
                return Ok(());
            }
            let (column, row) = self.cursor();
            task!(self, end, S::write_text(self, column, row, &[]))?;
            self.pen.set_located(self.pen.is_on_screen(self.rules()));
            if S::CHIPS > 1 { task!(self, end, S::show_text(self)) } else { Ok(()) }
        }

        pub async fn set_text_power(&mut self, on: bool) -> Outcome<B> {
            self.state.set(Flag::Off, !on);
            task!(self, end, S::show_text(self))
        }

        pub async fn set_cursor_style(&mut self, style: CursorStyle) -> Outcome<B> {
            self.choices.set(Choice::Underline, style.underline);
            self.choices.set(Choice::Blinking, style.blinking);
            wait!(self.follow(self.choices))?;
            task!(self, end, S::show_text(self))
        }

        pub async fn set_direction(&mut self, direction: Direction) -> Outcome<B> {
            let (mut rules, forward) = (self.rules(), direction == Direction::LeftToRight);
            self.pen.set_direction(&mut rules, !forward);
            self.choices = rules.choices;
            task!(self, end, S::set_direction(self, forward))?;
            wait!(self.follow(self.choices))
        }

        pub async fn shift(&mut self, scroll: Scroll) -> Outcome<B> {
            self.pen.set_shifted(true);
            task!(self, end, S::shift(self, scroll == Scroll::Right))
        }

        pub async fn define_glyph(&mut self, slot: u8, rows: &[u8]) -> Outcome<B> {
            if usize::from(slot) >= S::Font::SLOTS.len() {
                return Err(Error::OutOfRange);
            }
            if let Some(defined) = self.module.defined_glyphs() {
                *defined |= 1 << slot;
            }
            wait!(self.send_glyph(slot, rows))
        }

        pub(crate) async fn send_glyph(&mut self, slot: u8, rows: &[u8]) -> Outcome<B> {
            let (column, row) = self.cursor();
            task!(self, end, S::define_glyph(self, slot, column, row, rows))?;
            self.pen.set_located(self.pen.is_on_screen(self.rules()));
            Ok(())
        }

        pub async fn read_at(&mut self, mut column: u8, row: u8, mut codes: &mut [u8]) -> Outcome<B>
        where
            B: Read,
        {
            if row >= S::ROWS
                || column >= S::COLUMNS
                || codes.len() > usize::from(S::COLUMNS - column)
            {
                return Err(Error::OutOfRange);
            }
            self.begin()?;
            if self.right_to_left() {
                wait!(S::set_direction(self, true))?;
            }
            // A read starts at a unit's first cell.
            while !column.is_multiple_of(S::UNIT)
                && let Some(code) = codes.split_off_first_mut()
            {
                let mut chunk = S::chunk();
                let unit =
                    chunk.as_mut().get_mut(..=usize::from(column % S::UNIT)).unwrap_or_default();
                wait!(S::read_text(self, column, row, unit))?;
                (*code, column) = (unit.last().copied().unwrap_or(0), column + 1);
            }
            while !codes.is_empty() {
                let count = codes.len().min((S::SEGMENT_CELLS - column % S::SEGMENT_CELLS).into());
                wait!(S::read_text(
                    self,
                    column,
                    row,
                    codes.split_off_mut(..count).unwrap_or_default()
                ))?;
                column += count as u8;
            }
            if self.right_to_left() {
                wait!(S::set_direction(self, false))?;
            }
            self.end_commands();
            wait!(self.follow(self.choices))
        }
    );
}
