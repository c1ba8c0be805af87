//! One interface to every text module.

use core::fmt;

use super::{Bus, DelayNs, Flavour, Outcome};
use crate::driver::{BusError, HasDriver};
use crate::spec::TextSpec;
use crate::text::Rom;
use crate::{BufferedText, Error, HasAddress, Missing, Overflow, Text};

/// A generated display's `recover`, which knows what surfaces its module has.
#[doc(hidden)]
pub trait Recover: HasDriver<Flavour> {
    io!(
        async fn restart(&mut self) -> Outcome<Self::Bus>;
    );

    io!(
        /// Restarts at each address in turn. Start-up is the one message that any chip takes, and
        /// some HALs refuse an empty write, or do not tell a missing acknowledge from other errors.
        async fn search(&mut self) -> Outcome<Self::Bus, <Self::Bus as HasAddress>::Address>
        where
            Self::Bus: HasAddress,
        {
            let given = *self.driver().bus.address();
            let mut others = Self::Bus::candidates().filter(|other| *other != given);
            loop {
                let result = wait!(self.restart());
                let address = self.driver().bus.address();
                match (result, others.next()) {
                    (Ok(()), _) => return Ok(*address),
                    (Err(Error::Bus(_)), Some(next)) => *address = next,
                    (Err(error), _) => {
                        *address = given;
                        return Err(error);
                    }
                }
            }
        }
    );
}

/// Any module's text display, buffered or not, so that one application can run on all of them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a text display of this runtime",
    label = "needs a started text display",
    note = "`init` starts a display, and `into_text` takes a graphic one into character mode",
    note = "if it comes from another generated crate, each crate has its own copy of this trait: generate them into one folder with `panelgen generate --shared-runtime`"
)]
pub trait TextDisplay {
    /// The error of the display's bus.
    type BusError: fmt::Debug;
    /// The size of its custom glyphs, such as `Glyph<5, 8>`.
    type Glyph;

    /// The cells in a row.
    const COLUMNS: u8;
    /// The visible rows.
    const ROWS: u8;
    /// The places for custom glyphs, which may be none.
    const GLYPH_SLOTS: u8;

    /// Chooses what happens at the end of a row.
    fn set_overflow(&mut self, overflow: Overflow);

    /// Chooses what happens to a character that the font lacks.
    fn set_missing(&mut self, missing: Missing);

    io!(
        /// Blanks the text, and moves the cursor to the start of the first row.
        async fn clear(&mut self) -> Result<(), Error<Self::BusError>>;

        /// Moves the cursor. Columns and rows count from 0.
        async fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<Self::BusError>>;

        /// Writes text at the cursor.
        async fn write_str(&mut self, text: &str) -> Result<(), Error<Self::BusError>>;

        /// What `write!` calls.
        async fn write_fmt(
            &mut self,
            text: fmt::Arguments<'_>,
        ) -> Result<(), Error<Self::BusError>>;

        /// Puts a glyph in a slot. The character with the slot's number, `'\0'` and up, shows it.
        async fn define_glyph(
            &mut self,
            slot: u8,
            glyph: &Self::Glyph,
        ) -> Result<(), Error<Self::BusError>>;

        /// Sends what a buffer holds back. Without a buffer, it does nothing.
        async fn flush(&mut self) -> Result<(), Error<Self::BusError>>;

        /// Restarts the display after a fault. Only a buffered one keeps its text.
        async fn recover(&mut self) -> Result<(), Error<Self::BusError>>;
    );
}

#[diagnostic::do_not_recommend]
impl<S, T> TextDisplay for T
where
    S: TextSpec,
    T: Recover + HasDriver<Flavour, Spec = S, Bus: Bus, Delay: DelayNs, Mode = Text>,
{
    type BusError = BusError<T, Flavour>;
    type Glyph = S::Glyph;
    const COLUMNS: u8 = S::COLUMNS;
    const ROWS: u8 = S::ROWS;
    const GLYPH_SLOTS: u8 = S::Font::SLOTS.len() as u8;

    fn set_overflow(&mut self, overflow: Overflow) {
        self.driver().set_overflow(overflow);
    }

    fn set_missing(&mut self, missing: Missing) {
        self.driver().set_missing(missing);
    }

    io!(
        async fn clear(&mut self) -> Outcome<T::Bus> {
            wait!(self.driver().clear_text())
        }

        async fn set_cursor(&mut self, column: u8, row: u8) -> Outcome<T::Bus> {
            wait!(self.driver().set_cursor(column, row))
        }

        async fn write_str(&mut self, text: &str) -> Outcome<T::Bus> {
            wait!(self.driver().write_str(text))
        }

        async fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Outcome<T::Bus> {
            wait!(self.driver().write_fmt(text))
        }

        async fn define_glyph(&mut self, slot: u8, glyph: &Self::Glyph) -> Outcome<T::Bus> {
            wait!(self.driver().define_glyph(slot, glyph.as_ref()))
        }

        async fn flush(&mut self) -> Outcome<T::Bus> {
            Ok(())
        }

        async fn recover(&mut self) -> Outcome<T::Bus> {
            wait!(self.restart())
        }
    );
}

#[diagnostic::do_not_recommend]
impl<S, T, const CELLS: usize, const GLYPH_BYTES: usize> TextDisplay
    for BufferedText<T, Flavour, CELLS, GLYPH_BYTES>
where
    S: TextSpec,
    T: Recover + HasDriver<Flavour, Spec = S, Bus: Bus, Delay: DelayNs>,
{
    type BusError = BusError<T, Flavour>;
    type Glyph = S::Glyph;
    const COLUMNS: u8 = S::COLUMNS;
    const ROWS: u8 = S::ROWS;
    const GLYPH_SLOTS: u8 = S::Font::SLOTS.len() as u8;

    fn set_overflow(&mut self, overflow: Overflow) {
        Self::set_overflow(self, overflow);
    }

    fn set_missing(&mut self, missing: Missing) {
        Self::set_missing(self, missing);
    }

    io!(
        async fn clear(&mut self) -> Outcome<T::Bus> {
            Self::clear(self);
            Ok(())
        }

        async fn set_cursor(&mut self, column: u8, row: u8) -> Outcome<T::Bus> {
            Self::set_cursor(self, column, row)
        }

        async fn write_str(&mut self, text: &str) -> Outcome<T::Bus> {
            Self::write_str(self, text)
        }

        async fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Outcome<T::Bus> {
            Self::write_fmt(self, text)
        }

        async fn define_glyph(&mut self, slot: u8, glyph: &Self::Glyph) -> Outcome<T::Bus> {
            self.pin(slot, glyph)
        }

        async fn flush(&mut self) -> Outcome<T::Bus> {
            wait!(Self::flush(self))
        }

        async fn recover(&mut self) -> Outcome<T::Bus> {
            wait!(Self::recover(self))
        }
    );
}
