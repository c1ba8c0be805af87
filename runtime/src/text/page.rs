//! Cells in RAM, and the cursor that writes them.

use core::fmt;
use core::ops::Range;

use super::{Choice, Pen, Rom, Room, Rules, encode_ascii, second};
use crate::Error;

/// Codes in reading order. `marks` has a bit for each that has changed, or is empty.
pub(crate) struct Page<C, M> {
    pub pen: Pen,
    pub rules: Rules,
    pub codes: C,
    pub marks: M,
    /// It does not have what the screen shows, so every write is a change, and it cannot scroll.
    is_partial: bool,
    /// A partial page has started again at the top, so the screen must be cleared first.
    pub has_turned: bool,
    /// The character that was written last.
    last: char,
    space: u8,
}

impl<C: AsRef<[u8]> + AsMut<[u8]>, M: AsRef<[u8]> + AsMut<[u8]>> Page<C, M> {
    /// The cells must be blank, unless it `is_partial`.
    pub fn new<F: Rom>(rules: Rules, codes: C, marks: M, is_partial: bool) -> Self {
        let (has_turned, last, space) = (false, '\0', F::SPACE);
        Self { pen: Pen::NEW, rules, codes, marks, is_partial, has_turned, last, space }
    }

    fn start_of(&self, row: u8) -> usize {
        usize::from(row) * usize::from(self.rules.columns)
    }

    /// The cell that is `along` the cursor's row.
    pub fn cell_at(&self, along: u8) -> usize {
        self.start_of(self.pen.row) + usize::from(self.rules.mirror(along))
    }

    pub fn set(&mut self, cell: usize, code: u8) {
        if let Some(place) = self.codes.as_mut().get_mut(cell)
            && (core::mem::replace(place, code) != code || self.is_partial)
            && let Some(marks) = self.marks.as_mut().get_mut(cell / 8)
        {
            *marks |= 1 << (cell % 8);
        }
    }

    /// Some cells of a row.
    pub fn get(&self, row: u8, columns: Range<u8>) -> &[u8] {
        let start = self.start_of(row);
        let cells = start + usize::from(columns.start)..start + usize::from(columns.end);
        self.codes.as_ref().get(cells).unwrap_or_default()
    }

    /// The next marked columns of a row, `from` one on.
    pub fn next_run(&self, row: u8, from: u8) -> Option<Range<u8>> {
        let is_marked = |column: &u8| {
            let cell = self.start_of(row) + usize::from(*column);
            self.marks.as_ref().get(cell / 8).is_some_and(|marks| (marks >> (cell % 8)) & 1 == 1)
        };
        let start = (from..self.rules.columns).find(is_marked)?;
        let end = (start..self.rules.columns).find(|column| !is_marked(column));
        Some(start..end.unwrap_or(self.rules.columns))
    }

    /// Blanks some rows, and moves the cursor to the start of the first.
    pub fn clear(&mut self, rows: Range<u8>) {
        (self.start_of(rows.start)..self.start_of(rows.end))
            .for_each(|cell| self.set(cell, self.space));
        self.pen.jump(0, rows.start);
    }

    pub fn clear_row<E>(&mut self, row: u8) -> Result<(), Error<E>> {
        self.pen.move_to(self.rules, 0, row)?;
        self.clear(row..row + 1);
        Ok(())
    }

    fn scroll(&mut self) {
        if self.is_partial {
            self.marks.as_mut().fill(0);
            self.has_turned = true;
            return self.pen.jump(0, 0);
        }
        let last = self.rules.rows - 1;
        for cell in 0..self.start_of(last) {
            let below = self.codes.as_ref().get(cell + self.start_of(1));
            self.set(cell, below.copied().unwrap_or(self.space));
        }
        self.clear(last..self.rules.rows);
    }

    /// The cell that the next code goes to, unless it is clipped.
    pub fn next_cell<E>(&mut self) -> Result<Option<usize>, Error<E>> {
        match self.pen.room(self.rules) {
            Room::Full => return Err(Error::ScreenFull),
            Room::Clipped => return Ok(None),
            Room::Scroll => self.scroll(),
            Room::Here => {}
        }
        Ok(Some(self.cell_at(self.pen.along)))
    }

    /// The character that was just written before the cursor, or NUL.
    pub fn before(&self) -> char {
        if self.pen.is_located() { self.last } else { '\0' }
    }

    /// Writes the codes that show `character`, or NUL if they stand for none.
    pub fn put<E>(
        &mut self,
        codes: impl IntoIterator<Item = u8>,
        character: char,
    ) -> Result<(), Error<E>> {
        self.last = '\0';
        for code in codes {
            if let Some(cell) = self.next_cell()? {
                self.set(cell, code);
                self.pen.along += 1;
                self.pen.set_located(true);
                self.last = character;
            }
        }
        Ok(())
    }

    pub fn write_char<F: Rom, E>(&mut self, character: char) -> Result<(), Error<E>> {
        // One newline after the last row waits for text. A second one makes a blank row.
        let is_below = self.pen.row == self.rules.rows && !self.is_partial;
        if character == '\n' && is_below && self.rules.choices.has(Choice::Scroll) {
            self.scroll();
        }
        if self.pen.obey(self.rules, character.into()) {
            return Ok(());
        }
        let (before, mut key) = (self.before().into(), character.into());
        let Some(first) = self.pen.spell::<F, E>(self.rules.choices, &mut key, before)? else {
            return self.put([], '\0');
        };
        self.put([first].into_iter().chain(second::<F>(key)), character)
    }

    pub fn write_ascii<F: Rom, E>(&mut self, text: &str) -> Result<(), Error<E>> {
        let room = self.rules.columns.saturating_sub(self.pen.along).into();
        self.put(text.bytes().filter_map(encode_ascii::<F>).take(room), '\0')
    }
}

/// Formats `text` once, and hands on each character until one fails.
pub(crate) fn format<E>(
    text: fmt::Arguments<'_>,
    write: impl FnMut(char) -> Result<(), Error<E>>,
) -> Result<(), Error<E>> {
    struct Sink<W, E>(W, Result<(), Error<E>>);

    impl<W: FnMut(char) -> Result<(), Error<E>>, E> fmt::Write for Sink<W, E> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if self.1.is_ok() {
                self.1 = text.chars().try_for_each(&mut self.0);
            }
            self.1.as_ref().copied().map_err(|_| fmt::Error)
        }
    }

    let mut sink = Sink(write, Ok(()));
    let formatted = fmt::write(&mut sink, text);
    sink.1.and(formatted.map_err(|_| Error::Format))
}
