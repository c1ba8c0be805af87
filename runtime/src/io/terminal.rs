//! Draws a terminal's cells.

use core::fmt;
use core::ops::Range;

use super::{Bus, DelayNs, Flavour, Programs, Recover};
use crate::driver::HasDriver;
use crate::layout::units;
use crate::spec::GraphicsSpec;
use crate::terminal::Cells;
use crate::text::{Page, Rom, format};
use crate::{Error, Terminal};

impl<S, E, T, const CELLS: usize, const MARKS: usize> Terminal<T, Flavour, CELLS, MARKS>
where
    S: GraphicsSpec + Programs,
    T: Recover + HasDriver<Flavour, Spec = S, Bus: Bus<Error = E>, Delay: DelayNs>,
{
    /// Moves the cursor. Columns and rows count from 0.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<E>> {
        Ok(self.page.pen.move_to(self.page.rules, column, row)?)
    }

    io!(
        /// Writes text at the cursor. `'\n'` starts the next row, and `'\r'` this one again.
        pub async fn write_str(&mut self, text: &str) -> Result<(), Error<E>> {
            let written =
                text.chars().try_for_each(|one| self.page.write_char::<S::TerminalFont, E>(one));
            wait!(self.flush()).and(written)
        }

        /// Moves the cursor, and writes text there.
        pub async fn write_at(&mut self, column: u8, row: u8, text: &str) -> Result<(), Error<E>> {
            self.set_cursor(column, row)?;
            wait!(self.write_str(text))
        }

        /// What `write!` calls.
        pub async fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), Error<E>> {
            let written = format(text, |one| self.page.write_char::<S::TerminalFont, E>(one));
            wait!(self.flush()).and(written)
        }

        /// Blanks the text, and moves the cursor to the top left.
        pub async fn clear(&mut self) -> Result<(), Error<E>> {
            self.page.clear(0..self.page.rules.rows);
            wait!(self.flush())
        }

        /// Blanks one row, and moves the cursor to its start.
        pub async fn clear_row(&mut self, row: u8) -> Result<(), Error<E>> {
            self.page.clear_row(row)?;
            wait!(self.flush())
        }

        /// Restarts the display after a fault, and draws the text again.
        pub async fn recover(&mut self) -> Result<(), Error<E>> {
            wait!(self.display_mut().restart())?;
            wait!(self.flush())
        }

        pub(crate) async fn flush(&mut self) -> Result<(), Error<E>> {
            if !self.known {
                wait!(self.display.driver().fill(false))?;
                for (marks, codes) in self.page.marks.iter_mut().zip(self.page.codes.chunks(8)) {
                    let inked = codes.iter().rev().map(|code| *code != S::TerminalFont::SPACE);
                    *marks = inked.fold(0, |marks, is_inked| (marks << 1) | u8::from(is_inked));
                }
            }
            for row in 0..self.page.rules.rows {
                let mut from = 0;
                while let Some(run) = self.page.next_run(row, from) {
                    from = run.end;
                    wait!(self.draw(run, row))?;
                }
            }
            (self.page.marks, self.known) = ([0; MARKS], true);
            Ok(())
        }

        async fn draw(&mut self, run: Range<u8>, row: u8) -> Result<(), Error<E>> {
            let (driver, Page { codes, rules, .. }) = (self.display.driver(), &self.page);
            let (layout, mut chunk) = (driver.layout(), S::chunk());
            let (cells, chunk) = (Cells::of(layout), chunk.as_mut());
            let (xs, ys) = cells.dots(&run, row);
            let (columns, lines) = layout.bytes(xs, ys);
            let columns = units::<S>(columns.start.into()..columns.end.into());
            for line in lines {
                for first in columns.clone().step_by(chunk.len().max(1)) {
                    for (byte, column) in chunk.iter_mut().zip(first..columns.end) {
                        *byte = layout.byte(column as u16, line, |x, y| {
                            cells.is_lit::<S::TerminalFont>(codes, rules.columns, x, y)
                        });
                    }
                    let bytes = chunk.get(..columns.end - first).unwrap_or(chunk);
                    wait!(driver.write_bytes(layout.index(first as u16, line), bytes))?;
                }
            }
            Ok(())
        }
    );
}
