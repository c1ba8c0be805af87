//! Writes of text with no buffer.
//!
//! The user's choices are passed down by value, and stored again after the call. Where the compiler
//! sees that a program makes none, it then leaves out the code for them.

use core::fmt;

use super::{Bus, DelayNs, Driver, Outcome, Programs};
use crate::Error;
use crate::spec::TextSpec;
use crate::text::{
    Cell, Choice, Choices, Page, Pen, Room, encode_ascii, format, second, take_character,
};

/// The cells that one call writes. Its columns count from the edge at which rows start.
type Draft<'a> = Page<&'a mut [u8], &'a mut [u8]>;

impl<S: TextSpec + Programs, B: Bus, D: DelayNs> Driver<S, B, D> {
    /// Whether a run of cells takes less time than each alone, and so is worth a draft's flash.
    const RUNS_PAY: bool = B::HAS_BURSTS || Self::ALWAYS_LOCATES || !S::WRITE.is_bare();

    /// Whether every write must go through `write_run`.
    const ALWAYS_LOCATES: bool = S::UNIT > 1 || S::ADDRESSES_EACH_WRITE;

    fn draft<'a>(&self, mut choices: Choices, room: &'a mut [u8]) -> Draft<'a> {
        let cells = usize::from(S::COLUMNS) * usize::from(S::ROWS);
        let (codes, marks) = room.split_at_mut_checked(cells).unwrap_or_default();
        choices.set(Choice::RightToLeft, false);
        let mut draft = Page::new::<S::Font>(choices.on::<S>(), codes, marks, true);
        draft.pen = self.pen;
        draft
    }

    io!(
        /// Writes codes at the cursor, which must be on the screen with room for them.
        #[inline(always)]
        pub(crate) async fn write_run(&mut self, choices: Choices, codes: &[u8]) -> Outcome<B> {
            let (column, row) = (choices.on::<S>().mirror(self.pen.along), self.pen.row);
            self.begin()?;
            if S::UNIT > 1 {
                wait!(self.write_units(codes))?;
            } else if !Self::ALWAYS_LOCATES && self.pen.is_located() {
                wait!(self.play(Cell::of::<S>(column, row).chip, &[], codes))?;
            } else {
                wait!(S::write_text(self, column, row, codes))?;
            }
            self.end();
            self.pen.set_located(S::UNIT == 1 && codes.len() < self.pen.ahead::<S>().into());
            self.pen.along += codes.len() as u8;
            Ok(())
        }

        /// The other cells of their units are written again as they were.
        async fn write_units(&mut self, codes: &[u8]) -> Outcome<B> {
            let Pen { along, row, .. } = self.pen;
            let first = usize::from(row) * usize::from(S::COLUMNS) + usize::from(along);
            let (unit, cells, mut room) = (usize::from(S::UNIT), self.module.cells(), S::draft());
            cells.iter_mut().skip(first).zip(codes).for_each(|(cell, code)| *cell = *code);
            let end =
                if codes.is_empty() { 0 } else { (first + codes.len()).next_multiple_of(unit) };
            let units = cells.iter().take(end).skip(first - first % unit);
            let count =
                room.as_mut().iter_mut().zip(units).map(|(copy, code)| *copy = *code).count();
            wait!(S::write_text(self, along, row, room.as_mut().get(..count).unwrap_or_default()))
        }

        /// Only between `begin` and `end`. As a word, it needs none of the bus's code for runs.
        #[inline(always)]
        async fn write_one(&mut self, chip: u8, code: u8) -> Outcome<B> {
            if const { S::WRITE.is_bare() } {
                wait!(self.play(chip, &[S::WRITE.word.with_byte(code)], &[]))
            } else {
                wait!(self.play(chip, &[], &[code]))
            }
        }

        /// Returns whether the next code shows.
        #[inline(always)]
        async fn make_room(&mut self, choices: Choices) -> Outcome<B, bool> {
            match self.pen.room(choices.on::<S>()) {
                Room::Full => return Err(Error::ScreenFull),
                Room::Clipped => return Ok(false),
                Room::Scroll => wait!(self.turn_page())?,
                Room::Here => {}
            }
            Ok(true)
        }

        /// Ends a write, whatever came of it.
        #[inline(always)]
        async fn finish(&mut self, choices: Choices, written: Outcome<B>) -> Outcome<B> {
            if choices.shows_cursor() { written.and(wait!(self.follow(choices))) } else { written }
        }

        #[inline(always)]
        pub(crate) async fn send_codes(
            &mut self,
            choices: Choices,
            mut codes: &[u8],
        ) -> Outcome<B> {
            while !codes.is_empty() && wait!(self.make_room(choices))? {
                let room = self.pen.ahead::<S>().into();
                let (now, later) = codes.split_at_checked(room).unwrap_or((codes, &[]));
                wait!(self.write_run(choices, now))?;
                codes = later;
            }
            Ok(())
        }

        pub async fn write_codes(&mut self, codes: &[u8]) -> Outcome<B> {
            let written = wait!(self.send_codes(self.choices, codes));
            wait!(self.finish(self.choices, written))
        }

        /// `aim` and `write_codes`. Inlined, the usual case is one call of the bus, and where the
        /// compiler can see that it is the only case, the code for wrapping is not linked.
        #[inline(always)]
        pub async fn write_codes_at(&mut self, column: u8, row: u8, codes: &[u8]) -> Outcome<B> {
            let room = usize::from(S::SEGMENT_CELLS - column % S::SEGMENT_CELLS);
            let is_plain = !self.choices.shows_cursor() && !self.choices.has(Choice::RightToLeft);
            if !is_plain
                || S::UNIT > 1
                || codes.len() > room
                || column >= S::COLUMNS
                || row >= S::ROWS
            {
                self.aim(column, row)?;
                return wait!(self.write_codes(codes));
            }
            self.pen.jump(column + codes.len() as u8, row);
            task!(self, end, S::write_text(self, column, row, codes))?;
            self.pen.set_located(codes.len() < room);
            Ok(())
        }

        pub async fn write_ascii_at(&mut self, column: u8, row: u8, text: &str) -> Outcome<B> {
            self.aim(column, row)?;
            if Self::ALWAYS_LOCATES {
                let (choices, mut room) = (self.choices, S::draft());
                let mut draft = self.draft(choices, room.as_mut());
                draft.write_ascii::<S::Font, _>(text)?;
                let written = wait!(self.send_draft(choices, &draft));
                return wait!(self.finish(choices, written));
            }
            self.begin()?;
            let mut column = column;
            wait!(S::write_text(self, column, row, &[]))?;
            for &byte in text.as_bytes() {
                let Some(code) = encode_ascii::<S::Font>(byte) else { continue };
                if self.pen.along >= S::COLUMNS {
                    break;
                }
                if S::SEGMENT_CELLS < S::COLUMNS && self.pen.ahead::<S>() == S::SEGMENT_CELLS {
                    column = self.rules().mirror(self.pen.along);
                    wait!(S::write_text(self, column, row, &[]))?;
                }
                wait!(self.write_one(Cell::of::<S>(column, row).chip, code))?;
                self.pen.along += 1;
            }
            self.end();
            if S::CURSOR_FOLLOWS && S::CHIPS == 1 {
                Ok(())
            } else {
                wait!(self.follow(self.choices))
            }
        }

        #[inline(always)]
        pub async fn write_str(&mut self, text: &str) -> Outcome<B> {
            let choices = self.choices;
            let written = wait!(self.write_with(choices, text));
            self.choices = choices;
            written
        }

        async fn write_with(&mut self, choices: Choices, text: &str) -> Outcome<B> {
            let written = if Self::RUNS_PAY {
                let mut room = S::draft();
                let mut draft = self.draft(choices, room.as_mut());
                let drafted = text.chars().try_for_each(|one| draft.write_char::<S::Font, _>(one));
                wait!(self.send_draft(choices, &draft)).and(drafted)
            } else {
                wait!(self.send_characters(choices, text.as_bytes()))
            };
            wait!(self.finish(choices, written))
        }

        /// An async driver cannot wait inside `core::fmt`, so the whole text goes to a draft first.
        pub async fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Outcome<B> {
            let (choices, mut room) = (self.choices, S::draft());
            let mut draft = self.draft(choices, room.as_mut());
            let drafted = format(text, |character| draft.write_char::<S::Font, _>(character));
            let written = wait!(self.send_draft(choices, &draft)).and(drafted);
            wait!(self.finish(choices, written))
        }

        async fn send_draft(&mut self, choices: Choices, draft: &Draft<'_>) -> Outcome<B> {
            if choices.has(Choice::Scroll) && draft.has_turned {
                wait!(self.turn_page())?;
            }
            for row in 0..S::ROWS {
                let mut from = 0;
                while let Some(run) = draft.next_run(row, from) {
                    from = run.end;
                    self.pen.go_to(run.start, row);
                    wait!(self.send_codes(choices, draft.get(row, run)))?;
                }
            }
            self.pen.go_to(draft.pen.along, draft.pen.row);
            Ok(())
        }

        #[inline(never)]
        async fn send_code(&mut self, choices: Choices, code: u8) -> Outcome<B> {
            if !wait!(self.make_room(choices))? {
                return Ok(());
            }
            let (column, row) = (choices.on::<S>().mirror(self.pen.along), self.pen.row);
            self.begin()?;
            if !self.pen.is_located() {
                wait!(S::write_text(self, column, row, &[]))?;
            }
            wait!(self.write_one(Cell::of::<S>(column, row).chip, code))?;
            self.end();
            self.pen.set_located(self.pen.ahead::<S>() != 1);
            self.pen.along += 1;
            Ok(())
        }

        #[inline(always)]
        async fn send_characters(&mut self, choices: Choices, mut text: &[u8]) -> Outcome<B> {
            let mut last = 0;
            while let Some(mut character) = take_character(&mut text) {
                let before = core::mem::take(&mut last);
                if self.pen.obey(choices.on::<S>(), character) {
                    continue;
                }
                let first = self.pen.spell::<S::Font, _>(choices, &mut character, before)?;
                let Some(first) = first else { continue };
                last = character;
                wait!(self.send_code(choices, first))?;
                if let Some(second) = second::<S::Font>(character) {
                    wait!(self.send_code(choices, second))?;
                }
                // The letter in a row's last cell cannot be told from one that was clipped.
                if choices.has(Choice::Clip) && !self.pen.is_located() {
                    last = 0;
                }
            }
            Ok(())
        }

        /// Writes text at the chip's own address. Only between `begin` and `end_commands`.
        pub async fn command_str(&mut self, chips: u8, text: &str) -> Outcome<B> {
            for mut character in text.chars().map(u32::from) {
                let first = self.pen.spell::<S::Font, _>(self.choices, &mut character, 0)?;
                for code in first.into_iter().chain(second::<S::Font>(character)) {
                    wait!(self.play(chips, &[], &[code]))?;
                }
            }
            Ok(())
        }
    );
}
