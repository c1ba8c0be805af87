//! Sends what a buffer has changed.

use super::{Bus, DelayNs, Flavour, Programs, Recover};
use crate::driver::HasDriver;
use crate::spec::{GraphicsSpec, TextSpec};
use crate::text::{Choice, Rom};
use crate::{BufferedGraphics, BufferedText, CursorStyle, Direction, Error, Rotation, Scroll};

impl<S, E, T, const CELLS: usize, const GLYPH_BYTES: usize>
    BufferedText<T, Flavour, CELLS, GLYPH_BYTES>
where
    S: TextSpec + Programs,
    T: Recover + HasDriver<Flavour, Spec = S, Bus: Bus<Error = E>, Delay: DelayNs>,
{
    io!(
        /// Sends the glyphs and the cells that have changed, and moves a visible cursor.
        pub async fn flush(&mut self) -> Result<(), Error<E>> {
            self.adopt();
            wait!(self.go_home())?;
            let (driver, (column, row)) =
                (self.display.driver(), self.page.pen.cell(self.page.rules));
            if driver.choices.has(Choice::RightToLeft) {
                wait!(driver.set_direction(Direction::LeftToRight))?;
            }
            for (slot, rows) in (0..8).zip(self.slots.glyphs.chunks(S::Font::GLYPH_HEIGHT.max(1))) {
                if self.slots.unsent & (1 << slot) != 0 {
                    wait!(driver.send_glyph(slot, rows))?;
                }
            }
            let columns = usize::from(S::COLUMNS);
            let rows = self.page.codes.chunks(columns).zip(self.shown.chunks(columns));
            for (row, (wanted, shown)) in (0..S::ROWS).zip(rows) {
                let differs =
                    |column: &usize| !self.known || wanted.get(*column) != shown.get(*column);
                let mut end = 0;
                while let Some(start) = (end..columns).find(differs) {
                    end = (start..columns).find(|column| !differs(column)).unwrap_or(columns);
                    driver.pen.jump(start as u8, row);
                    wait!(
                        driver
                            .send_codes(driver.choices, wanted.get(start..end).unwrap_or_default())
                    )?;
                }
            }
            driver.pen.go_to(column, row);
            wait!(driver.follow(driver.choices))?;
            (self.shown, self.known, self.slots.unsent) = (self.page.codes, true, 0);
            Ok(())
        }

        async fn go_home(&mut self) -> Result<(), Error<E>> {
            if self.goes_home && !S::HOME_UNSHIFTS {
                wait!(self.display_mut().driver().clear_text())?;
            } else if self.goes_home {
                wait!(self.display.driver().home())?;
            }
            self.goes_home = false;
            Ok(())
        }

        /// Moves all text by one cell at once. Columns move with it, until `home` or `clear`.
        pub async fn scroll(&mut self, scroll: Scroll) -> Result<(), Error<E>> {
            wait!(self.go_home())?;
            self.page.pen.set_shifted(true);
            wait!(self.display.driver().shift(scroll))
        }

        /// Shows or hides the cursor at once, if the module has one. `flush` moves it.
        pub async fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), Error<E>> {
            wait!(self.display.driver().set_cursor_style(style))
        }

        /// Restarts the display after a fault, and redraws the buffer with its glyphs.
        pub async fn recover(&mut self) -> Result<(), Error<E>> {
            wait!(self.display_mut().restart())?;
            wait!(self.flush())
        }
    );
}

impl<S, E, T, const BYTES: usize, const MARKS: usize> BufferedGraphics<T, Flavour, BYTES, MARKS>
where
    S: GraphicsSpec + Programs,
    T: Recover + HasDriver<Flavour, Spec = S, Bus: Bus<Error = E>, Delay: DelayNs>,
{
    io!(
        /// Sends the bytes that drawing has changed.
        pub async fn flush(&mut self) -> Result<(), Error<E>> {
            let mut next = if self.should_send_all() { Some(0..BYTES) } else { self.next_run(0) };
            while let Some(run) = next {
                next = self.next_run(run.end);
                let (start, bytes) = (run.start, self.frame.get(run).unwrap_or_default());
                wait!(self.display.driver().write_bytes(start, bytes))?;
            }
            self.mark_sent();
            Ok(())
        }

        /// Turns all later drawing. If that is a change, it blanks the buffer and the glass.
        pub async fn set_rotation(&mut self, rotation: Rotation) -> Result<(), Error<E>> {
            let changed = self.display.driver().choose_rotation(rotation);
            wait!(self.turn(changed))
        }

        /// Makes left and right change places in all later drawing. If that is a change, it blanks
        /// the buffer and the glass.
        pub async fn set_mirrored(&mut self, mirrored: bool) -> Result<(), Error<E>> {
            let changed = self.display.driver().choose_mirrored(mirrored);
            wait!(self.turn(changed))
        }

        async fn turn(&mut self, changed: bool) -> Result<(), Error<E>> {
            if !changed {
                return Ok(());
            }
            self.frame.fill(0);
            wait!(self.display_mut().driver().turn())?;
            self.mark_sent();
            Ok(())
        }

        /// Restarts the display after a fault, and redraws the buffer.
        pub async fn recover(&mut self) -> Result<(), Error<E>> {
            wait!(self.display_mut().restart())?;
            wait!(self.flush())
        }
    );
}
