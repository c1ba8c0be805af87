//! The text layer, apart from its writes.

use super::{ALL, Bus, DelayNs, Driver, Outcome, Read};
use crate::spec::TextSpec;
use crate::text::{Choice, Choices, Flag, Place, Rom, Rules};
use crate::{CursorStyle, Direction, Error, Scroll};

impl<S: TextSpec, B: Bus, D: DelayNs> Driver<S, B, D> {
    #[inline(always)]
    pub(crate) fn rules(&self) -> Rules {
        self.choices.on::<S>()
    }

    pub fn cursor(&self) -> (u8, u8) {
        self.pen.cell(self.rules())
    }

    /// Moves the cursor with no transfer, so that the write after it can carry the address.
    #[inline(always)]
    pub fn aim(&mut self, column: u8, row: u8) -> Outcome<B> {
        Ok(self.pen.move_to(self.rules(), column, row)?)
    }

    io!(
        /// Follows `start_up` in a new driver.
        #[inline(always)]
        pub async fn open_text(&mut self) -> Outcome<B> {
            if S::READY_AFTER_START_UP { Ok(()) } else { wait!(self.enter_text(true)) }
        }

        /// Sets the chip up for text, with the settings that the user has chosen.
        pub async fn enter_text(&mut self, clear: bool) -> Outcome<B> {
            wait!(self.prepare_text(clear))?;
            wait!(self.send_direction())?;
            wait!(self.send_style())?;
            wait!(self.follow(self.choices))
        }

        /// As `enter_text`, but shows nothing.
        pub async fn prepare_text(&mut self, clear: bool) -> Outcome<B> {
            wait!(self.run(S::ENTER))?;
            wait!(self.straighten(false))?;
            if clear { wait!(self.erase()) } else { Ok(()) }
        }

        async fn erase(&mut self) -> Outcome<B> {
            self.pen.jump(0, 0);
            self.pen.set(Flag::Shifted, self.pen.is(Flag::Shifted) && S::CLEAR.is_empty());
            if !S::CLEAR.is_empty() {
                self.spec.cells().fill(S::Font::SPACE);
                return wait!(self.send(ALL, S::CLEAR, &[]));
            }
            for row in 0..S::ROWS {
                wait!(self.erase_row(row))?;
            }
            Ok(())
        }

        async fn erase_row(&mut self, row: u8) -> Outcome<B> {
            let kept = self.spec.cells().chunks_mut(S::COLUMNS.into()).nth(row.into());
            kept.unwrap_or_default().fill(S::Font::SPACE);
            for along in (0..S::COLUMNS).step_by(S::SEGMENT_CELLS.into()) {
                let place = Place::of::<S>(self.rules().mirror(along), row);
                let locate = S::locate(place.address, place.column, place.row);
                wait!(self.repeat(
                    place.chip,
                    locate.as_ref(),
                    S::Font::SPACE,
                    usize::from(S::SEGMENT_CELLS) + S::MARGIN_CELLS
                ))?;
            }
            Ok(())
        }

        pub async fn clear_text(&mut self) -> Outcome<B> {
            wait!(self.turn_page())?;
            wait!(self.follow(self.choices))
        }

        #[inline(always)]
        pub(crate) async fn turn_page(&mut self) -> Outcome<B> {
            wait!(self.erase())?;
            // Clearing may have reset the direction.
            if self.choices.has(Choice::RightToLeft) {
                wait!(self.send(ALL, S::direction(false).as_ref(), &[]))?;
            }
            Ok(())
        }

        pub async fn clear_row(&mut self, row: u8) -> Outcome<B> {
            self.pen.move_to(self.rules(), self.rules().mirror(0), row)?;
            wait!(self.erase_row(row))?;
            wait!(self.follow(self.choices))
        }

        pub async fn home(&mut self) -> Outcome<B> {
            self.pen.jump(0, 0);
            self.pen.set(Flag::Shifted, self.pen.is(Flag::Shifted) && S::HOME.is_empty());
            wait!(self.send(ALL, S::HOME, &[]))?;
            wait!(self.follow(self.choices))
        }

        pub async fn set_cursor(&mut self, column: u8, row: u8) -> Outcome<B> {
            self.pen.move_to(self.rules(), column, row)?;
            if self.choices.shows_cursor() {
                wait!(self.follow(self.choices))
            } else {
                wait!(self.put(self.choices, &[]))
            }
        }

        /// Brings a visible cursor to where the next character will go.
        pub(crate) async fn follow(&mut self, choices: Choices) -> Outcome<B> {
            // With several chips, the text may have gone to one that does not show the cursor yet.
            let is_there = S::CURSOR_FOLLOWS && S::CHIPS == 1 && self.pen.is(Flag::Located);
            if !choices.shows_cursor() || is_there {
                return Ok(());
            }
            let (column, row) = self.cursor();
            let place = Place::of::<S>(column, row);
            wait!(self.send(
                place.chip,
                S::locate(place.address, place.column, place.row).as_ref(),
                &[]
            ))?;
            self.pen.set(Flag::Located, self.pen.is_on_screen(self.rules()));
            if S::CHIPS > 1 { wait!(self.send_style()) } else { Ok(()) }
        }

        /// Only the chip that has the cursor may show one.
        async fn send_style(&mut self) -> Outcome<B> {
            let (on, style) = (!self.pen.is(Flag::Off), self.choices.style());
            let mut chip = ALL;
            if S::CHIPS > 1 {
                let (column, row) = self.cursor();
                chip = Place::of::<S>(column, row).chip;
                wait!(self.send(!chip, S::show(on, false, false).as_ref(), &[]))?;
            }
            wait!(self.send(chip, S::show(on, style.underline, style.blinking).as_ref(), &[]))
        }

        pub async fn set_text_power(&mut self, on: bool) -> Outcome<B> {
            self.pen.set(Flag::Off, !on);
            wait!(self.send_style())
        }

        pub async fn set_cursor_style(&mut self, style: CursorStyle) -> Outcome<B> {
            self.choices.set(Choice::Underline, style.underline);
            self.choices.set(Choice::Blinking, style.blinking);
            wait!(self.follow(self.choices))?;
            wait!(self.send_style())
        }

        async fn send_direction(&mut self) -> Outcome<B> {
            wait!(self.send(
                ALL,
                S::direction(!self.choices.has(Choice::RightToLeft)).as_ref(),
                &[]
            ))
        }

        pub async fn set_direction(&mut self, direction: Direction) -> Outcome<B> {
            let mut rules = self.rules();
            self.pen.set_direction(&mut rules, direction == Direction::RightToLeft);
            self.choices = rules.choices;
            wait!(self.send_direction())?;
            wait!(self.follow(self.choices))
        }

        pub async fn scroll(&mut self, scroll: Scroll) -> Outcome<B> {
            self.pen.set(Flag::Shifted, true);
            wait!(self.send(ALL, S::scroll(scroll == Scroll::Right).as_ref(), &[]))
        }

        /// Makes addresses count up while `forward`, whichever way the text runs.
        async fn straighten(&mut self, forward: bool) -> Outcome<B> {
            self.pen.set(Flag::Located, false);
            if self.choices.has(Choice::RightToLeft) {
                wait!(self.send(ALL, S::direction(forward).as_ref(), &[]))
            } else {
                Ok(())
            }
        }

        pub async fn define_glyph(&mut self, slot: u8, rows: &[u8]) -> Outcome<B> {
            if usize::from(slot) >= S::Font::SLOTS.len() {
                return Err(Error::OutOfRange);
            }
            self.defined |= 1 << slot;
            wait!(self.send_glyph(slot, rows))
        }

        pub(crate) async fn send_glyph(&mut self, slot: u8, rows: &[u8]) -> Outcome<B> {
            wait!(self.straighten(true))?;
            wait!(self.send(ALL, S::locate_glyph(slot).as_ref(), rows))?;
            wait!(self.straighten(false))?;
            // Every chip must point at its text again.
            let (column, row) = self.cursor();
            let place = Place::of::<S>(column, row);
            wait!(self.send(ALL, S::locate(place.address, place.column, place.row).as_ref(), &[]))?;
            self.pen.set(Flag::Located, self.pen.is_on_screen(self.rules()));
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
            wait!(self.straighten(true))?;
            // A read starts at a unit's first cell.
            while !column.is_multiple_of(S::UNIT)
                && let Some(code) = codes.split_off_first_mut()
            {
                let (place, mut chunk) = (Place::of::<S>(column, row), S::chunk());
                let unit =
                    chunk.as_mut().get_mut(..=usize::from(column % S::UNIT)).unwrap_or_default();
                let locate = S::locate(place.address, place.column, place.row);
                wait!(self.fetch(place.chip, locate.as_ref(), unit))?;
                (*code, column) = (unit.last().copied().unwrap_or(0), column + 1);
            }
            while !codes.is_empty() {
                let count = codes.len().min((S::SEGMENT_CELLS - column % S::SEGMENT_CELLS).into());
                let (place, now) =
                    (Place::of::<S>(column, row), codes.split_off_mut(..count).unwrap_or_default());
                wait!(self.fetch(
                    place.chip,
                    S::locate(place.address, place.column, place.row).as_ref(),
                    now
                ))?;
                column += count as u8;
            }
            wait!(self.straighten(false))?;
            wait!(self.follow(self.choices))
        }
    );
}
