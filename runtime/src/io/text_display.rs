//! One interface to every text module.

use core::fmt;

use super::{Bus, DelayNs, Flavour, Outcome, Programs, Recover};
use crate::driver::{BusError, HasDriver};
use crate::spec::TextSpec;
use crate::text::Rom;
use crate::{BufferedText, CursorStyle, Error, Missing, Overflow};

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

        /// Moves the cursor, and writes text there.
        async fn write_at(
            &mut self,
            column: u8,
            row: u8,
            text: &str,
        ) -> Result<(), Error<Self::BusError>>;

        /// Blanks one row, and moves the cursor to its start.
        async fn clear_row(&mut self, row: u8) -> Result<(), Error<Self::BusError>>;

        /// Shows or hides the cursor, if the module has one.
        async fn set_cursor_style(
            &mut self,
            style: CursorStyle,
        ) -> Result<(), Error<Self::BusError>>;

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
impl<T: TextDisplay<BusError = E> + ?Sized, E: fmt::Debug> TextDisplay for &mut T {
    type BusError = E;
    type Glyph = T::Glyph;
    const COLUMNS: u8 = T::COLUMNS;
    const ROWS: u8 = T::ROWS;
    const GLYPH_SLOTS: u8 = T::GLYPH_SLOTS;

    fn set_overflow(&mut self, overflow: Overflow) {
        T::set_overflow(self, overflow);
    }

    fn set_missing(&mut self, missing: Missing) {
        T::set_missing(self, missing);
    }

    io!(
        async fn clear(&mut self) -> Result<(), Error<E>> {
            wait!(T::clear(self))
        }

        async fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<E>> {
            wait!(T::set_cursor(self, column, row))
        }

        async fn write_str(&mut self, text: &str) -> Result<(), Error<E>> {
            wait!(T::write_str(self, text))
        }

        async fn write_at(&mut self, column: u8, row: u8, text: &str) -> Result<(), Error<E>> {
            wait!(T::write_at(self, column, row, text))
        }

        async fn clear_row(&mut self, row: u8) -> Result<(), Error<E>> {
            wait!(T::clear_row(self, row))
        }

        async fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), Error<E>> {
            wait!(T::set_cursor_style(self, style))
        }

        async fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), Error<E>> {
            wait!(T::write_fmt(self, text))
        }

        async fn define_glyph(&mut self, slot: u8, glyph: &T::Glyph) -> Result<(), Error<E>> {
            wait!(T::define_glyph(self, slot, glyph))
        }

        async fn flush(&mut self) -> Result<(), Error<E>> {
            wait!(T::flush(self))
        }

        async fn recover(&mut self) -> Result<(), Error<E>> {
            wait!(T::recover(self))
        }
    );
}

#[diagnostic::do_not_recommend]
impl<S, T, const CELLS: usize, const GLYPH_BYTES: usize> TextDisplay
    for BufferedText<T, Flavour, CELLS, GLYPH_BYTES>
where
    S: TextSpec + Programs,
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

        async fn write_at(&mut self, column: u8, row: u8, text: &str) -> Outcome<T::Bus> {
            Self::write_at(self, column, row, text)
        }

        async fn clear_row(&mut self, row: u8) -> Outcome<T::Bus> {
            Self::clear_row(self, row)
        }

        async fn set_cursor_style(&mut self, style: CursorStyle) -> Outcome<T::Bus> {
            wait!(Self::set_cursor_style(self, style))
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
