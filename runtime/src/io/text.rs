//! The text layer.

use core::fmt;

use super::{ALL, Bus, DelayNs, Driver, Outcome, Read};
use crate::spec::TextSpec;
use crate::text::{Flag, Page, Place, Rom, Room, Size, encode_ascii, format};
use crate::{CursorStyle, Direction, Error, Scroll};

/// The cells that one call writes.
type Draft<'a> = Page<&'a mut [u8], &'a mut [u8]>;

impl<S: TextSpec, B: Bus, D: DelayNs> Driver<S, B, D> {
    const SIZE: Size = Size::of::<S>();

    pub fn cursor(&self) -> (u8, u8) {
        self.pen.cell(Self::SIZE)
    }

    /// Moves the cursor with no transfer, so that the write after it can carry the address.
    #[inline(always)]
    pub fn aim(&mut self, column: u8, row: u8) -> Outcome<B> {
        Ok(self.pen.move_to(Self::SIZE, column, row)?)
    }

    /// Its columns count from the edge at which rows start.
    fn draft<'a>(&self, room: &'a mut [u8]) -> Draft<'a> {
        let cells = usize::from(S::COLUMNS) * usize::from(S::ROWS);
        let (codes, marks) = room.split_at_mut_checked(cells).unwrap_or_default();
        let mut pen = self.pen;
        pen.set(Flag::RightToLeft, false);
        Page::new::<S::Font>(pen, Self::SIZE, codes, marks, true)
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
            wait!(self.follow())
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
                return wait!(self.send(ALL, S::CLEAR, &[]));
            }
            for row in 0..S::ROWS {
                wait!(self.erase_row(row))?;
            }
            Ok(())
        }

        async fn erase_row(&mut self, row: u8) -> Outcome<B> {
            for along in (0..S::COLUMNS).step_by(S::SEGMENT_CELLS.into()) {
                let place = Place::of::<S>(self.pen.mirror(Self::SIZE, along), row);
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
            wait!(self.follow())
        }

        #[inline(always)]
        async fn turn_page(&mut self) -> Outcome<B> {
            wait!(self.erase())?;
            // Clearing may have reset the direction.
            if self.pen.is(Flag::RightToLeft) {
                wait!(self.send(ALL, S::direction(false).as_ref(), &[]))?;
            }
            Ok(())
        }

        pub async fn clear_row(&mut self, row: u8) -> Outcome<B> {
            self.pen.move_to(Self::SIZE, self.pen.mirror(Self::SIZE, 0), row)?;
            wait!(self.erase_row(row))?;
            wait!(self.follow())
        }

        pub async fn home(&mut self) -> Outcome<B> {
            self.pen.jump(0, 0);
            self.pen.set(Flag::Shifted, self.pen.is(Flag::Shifted) && S::HOME.is_empty());
            wait!(self.send(ALL, S::HOME, &[]))?;
            wait!(self.follow())
        }

        pub async fn set_cursor(&mut self, column: u8, row: u8) -> Outcome<B> {
            self.pen.move_to(Self::SIZE, column, row)?;
            if self.pen.is_visible() { wait!(self.follow()) } else { wait!(self.put(&[])) }
        }

        /// Writes codes at the cursor, which must be on the screen with room for them.
        #[inline(always)]
        async fn put(&mut self, codes: &[u8]) -> Outcome<B> {
            let place = Place::of::<S>(self.pen.mirror(Self::SIZE, self.pen.along), self.pen.row);
            let locate = S::locate(place.address, place.column, place.row);
            let words = if self.pen.is(Flag::Located) { &[] } else { locate.as_ref() };
            wait!(self.send(place.chip, words, codes))?;
            self.pen.set(Flag::Located, codes.len() < self.pen.ahead::<S>().into());
            self.pen.along += codes.len() as u8;
            Ok(())
        }

        /// Brings a visible cursor to where the next character will go.
        pub(crate) async fn follow(&mut self) -> Outcome<B> {
            // With several chips, the text may have gone to one that does not show the cursor yet.
            let is_there = S::CURSOR_FOLLOWS && S::CHIPS == 1 && self.pen.is(Flag::Located);
            if !self.pen.is_visible() || is_there {
                return Ok(());
            }
            let (column, row) = self.cursor();
            let place = Place::of::<S>(column, row);
            wait!(self.send(
                place.chip,
                S::locate(place.address, place.column, place.row).as_ref(),
                &[]
            ))?;
            self.pen.set(Flag::Located, self.pen.is_on_screen(Self::SIZE));
            if S::CHIPS > 1 { wait!(self.send_style()) } else { Ok(()) }
        }

        /// Returns whether the next code shows.
        #[inline(always)]
        async fn make_room(&mut self) -> Outcome<B, bool> {
            match self.pen.room(Self::SIZE) {
                Room::Full => return Err(Error::ScreenFull),
                Room::Clipped => return Ok(false),
                Room::Scroll => wait!(self.turn_page())?,
                Room::Here => {}
            }
            Ok(true)
        }

        #[inline(always)]
        pub(crate) async fn put_codes(&mut self, mut codes: &[u8]) -> Outcome<B> {
            while !codes.is_empty() && wait!(self.make_room())? {
                let room = self.pen.ahead::<S>().into();
                let (now, later) = codes.split_at_checked(room).unwrap_or((codes, &[]));
                wait!(self.put(now))?;
                codes = later;
            }
            Ok(())
        }

        pub async fn write_codes(&mut self, codes: &[u8]) -> Outcome<B> {
            let written = wait!(self.put_codes(codes));
            written.and(wait!(self.follow()))
        }

        /// `aim` and `write_codes`. Inlined, the usual case is one call of the bus, and where the
        /// compiler can see that it is the only case, the code for wrapping is not linked.
        #[inline(always)]
        pub async fn write_codes_at(&mut self, column: u8, row: u8, codes: &[u8]) -> Outcome<B> {
            let room = usize::from(S::SEGMENT_CELLS - column % S::SEGMENT_CELLS);
            if !self.pen.is_plain() || codes.len() > room || column >= S::COLUMNS || row >= S::ROWS
            {
                self.aim(column, row)?;
                return wait!(self.write_codes(codes));
            }
            let place = Place::of::<S>(column, row);
            let locate = S::locate(place.address, place.column, place.row);
            self.pen.jump(column + codes.len() as u8, row);
            self.begin()?;
            wait!(self.bus.send::<S>(&mut self.delay, place.chip, locate.as_ref(), codes))?;
            self.end();
            self.pen.set(Flag::Located, codes.len() < room);
            Ok(())
        }

        /// `aim`, and a code for each byte that fits the row.
        #[inline(never)]
        pub async fn write_ascii_at(&mut self, column: u8, row: u8, text: &str) -> Outcome<B> {
            self.aim(column, row)?;
            for &byte in text.as_bytes() {
                if self.pen.along < S::COLUMNS
                    && let Some(code) = encode_ascii::<S::Font>(byte)
                {
                    wait!(self.put(&[code]))?;
                }
            }
            if S::CURSOR_FOLLOWS && S::CHIPS == 1 { Ok(()) } else { wait!(self.follow()) }
        }

        pub async fn write_str(&mut self, text: &str) -> Outcome<B> {
            // Where a run costs no less than its cells, a draft would only take flash.
            let written = if B::HAS_BURSTS || !S::WRITE.before.is_empty() {
                let mut room = S::draft();
                let mut draft = self.draft(room.as_mut());
                let drafted = text.chars().try_for_each(|one| draft.write_char::<S::Font, _>(one));
                wait!(self.put_draft(&draft)).and(drafted)
            } else {
                wait!(self.put_characters(text))
            };
            written.and(wait!(self.follow()))
        }

        /// An async driver cannot wait inside `core::fmt`, so the whole text goes to a draft first.
        pub async fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Outcome<B> {
            let mut room = S::draft();
            let mut draft = self.draft(room.as_mut());
            let drafted = format(text, |character| draft.write_char::<S::Font, _>(character));
            let written = wait!(self.put_draft(&draft)).and(drafted);
            written.and(wait!(self.follow()))
        }

        async fn put_draft(&mut self, draft: &Draft<'_>) -> Outcome<B> {
            if draft.has_turned {
                wait!(self.turn_page())?;
            }
            for row in 0..S::ROWS {
                let mut from = 0;
                while let Some(run) = draft.next_run(row, from) {
                    from = run.end;
                    self.pen.go_to(run.start, row);
                    wait!(self.put_codes(draft.get(row, run)))?;
                }
            }
            self.pen.go_to(draft.pen.along, draft.pen.row);
            Ok(())
        }

        #[inline(always)]
        async fn put_characters(&mut self, text: &str) -> Outcome<B> {
            let mut last = '\0';
            for character in text.chars() {
                let before = core::mem::take(&mut last);
                if self.pen.obey(Self::SIZE, character) {
                    continue;
                }
                for code in self.pen.spell::<S::Font, _>(character, before)?.as_slice() {
                    if wait!(self.make_room())? {
                        wait!(self.put(core::slice::from_ref(code)))?;
                        last = character;
                    }
                }
            }
            Ok(())
        }

        /// Writes text at the chip's own address. Only between `begin` and `end_commands`.
        pub async fn command_str(&mut self, chips: u8, text: &str) -> Outcome<B> {
            for character in text.chars() {
                let codes = self.pen.spell::<S::Font, _>(character, '\0')?;
                wait!(self.command(chips, &[], codes.as_slice()))?;
            }
            Ok(())
        }

        /// Only the chip that has the cursor may show one.
        async fn send_style(&mut self) -> Outcome<B> {
            let (on, style) = (!self.pen.is(Flag::Off), self.pen.style());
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
            self.pen.set(Flag::Underline, style.underline);
            self.pen.set(Flag::Blinking, style.blinking);
            wait!(self.follow())?;
            wait!(self.send_style())
        }

        async fn send_direction(&mut self) -> Outcome<B> {
            wait!(self.send(ALL, S::direction(!self.pen.is(Flag::RightToLeft)).as_ref(), &[]))
        }

        pub async fn set_direction(&mut self, direction: Direction) -> Outcome<B> {
            self.pen.set_direction(Self::SIZE, direction == Direction::RightToLeft);
            wait!(self.send_direction())?;
            wait!(self.follow())
        }

        pub async fn scroll(&mut self, scroll: Scroll) -> Outcome<B> {
            self.pen.set(Flag::Shifted, true);
            wait!(self.send(ALL, S::scroll(scroll == Scroll::Right).as_ref(), &[]))
        }

        /// Makes addresses count up while `forward`, whichever way the text runs.
        async fn straighten(&mut self, forward: bool) -> Outcome<B> {
            self.pen.set(Flag::Located, false);
            if self.pen.is(Flag::RightToLeft) {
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
            self.pen.set(Flag::Located, self.pen.is_on_screen(Self::SIZE));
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
            wait!(self.follow())
        }
    );
}
