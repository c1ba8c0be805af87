//! A screen of text in RAM. `flush` and `recover` are in `io`.

use core::fmt;
use core::marker::PhantomData;

use crate::driver::HasDriver;
use crate::spec::TextSpec;
use crate::text::{Choice, Page, Rom, Slots, accent_key, find, format};
use crate::{Direction, Error, Literal, Missing, Overflow, Position, Slot, Wiring};

/// A display with its text in RAM. Writes change only that, and `flush` sends the cells that differ.
///
/// A character that the ROM lacks takes a free glyph slot, if the driver has dots for it. Text runs
/// from left to right, until `set_direction` is called on the buffer.
pub struct BufferedText<T, F, const CELLS: usize, const GLYPH_BYTES: usize> {
    pub(crate) display: T,
    pub(crate) page: Page<[u8; CELLS], [u8; 0]>,
    /// What the display has, if `known`.
    pub(crate) shown: [u8; CELLS],
    pub(crate) known: bool,
    /// The next flush must undo scrolling.
    pub(crate) goes_home: bool,
    pub(crate) slots: Slots<GLYPH_BYTES>,
    flavour: PhantomData<F>,
}

impl<S, E, T, F, const CELLS: usize, const GLYPH_BYTES: usize>
    BufferedText<T, F, CELLS, GLYPH_BYTES>
where
    S: TextSpec,
    T: HasDriver<F, Spec = S, Bus: Wiring<Error = E>>,
{
    #[doc(hidden)]
    pub fn new(mut display: T) -> Self {
        let driver = display.driver();
        let (goes_home, mut choices) = (driver.pen.is_shifted(), driver.choices);
        choices.set(Choice::RightToLeft, false);
        let shown = [S::Font::SPACE; CELLS];
        let page = Page::new::<S::Font>(choices.on::<S>(), shown, [], false);
        let (slots, flavour) = (Slots::EMPTY, PhantomData);
        Self { display, page, shown, known: false, goes_home, slots, flavour }
    }

    /// The display itself, such as for its `commands`. The next `flush` then sends everything.
    pub fn display_mut(&mut self) -> &mut T {
        (self.known, self.slots.unsent) = (false, self.slots.filled);
        &mut self.display
    }

    /// Drops the buffer, and gives back the display.
    pub fn into_inner(mut self) -> T {
        if let Some(defined) = self.display.driver().module.defined_glyphs() {
            *defined |= self.slots.pinned;
        }
        self.display
    }

    /// Chooses what happens at the end of a row.
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.page.rules.choices.set_overflow(overflow);
    }

    /// Chooses what happens to a character that neither the ROM nor the driver has dots for.
    pub fn set_missing(&mut self, missing: Missing) {
        self.page.rules.choices.set_missing(missing);
    }

    /// Chooses which way text runs from the cursor.
    pub fn set_direction(&mut self, direction: Direction) -> Result<(), Error<E>> {
        self.page.pen.set_direction(&mut self.page.rules, direction == Direction::RightToLeft);
        Ok(())
    }

    /// Blanks the text, and does what [`home`](Self::home) does.
    pub fn clear(&mut self) {
        self.page.clear(0..S::ROWS);
        self.unshift();
    }

    /// Blanks one row, and moves the cursor to its start.
    pub fn clear_row(&mut self, row: u8) -> Result<(), Error<E>> {
        self.page.clear_row(row)
    }

    /// Moves the cursor to the start of the first row, and undoes this buffer's `scroll`.
    pub fn home(&mut self) -> Result<(), Error<E>> {
        self.page.pen.jump(0, 0);
        self.unshift();
        Ok(())
    }

    fn unshift(&mut self) {
        self.goes_home |= self.page.pen.is_shifted();
        self.page.pen.set_shifted(false);
    }

    /// The column and row of the next character, or the nearest cell if there is no room for one.
    pub fn cursor(&self) -> (u8, u8) {
        self.page.pen.cell(self.page.rules)
    }

    /// Moves the cursor. Columns and rows count from 0.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<E>> {
        Ok(self.page.pen.move_to(self.page.rules, column, row)?)
    }

    /// Moves the cursor to a position that has been checked.
    pub fn move_to<const COLUMNS: u8, const ROWS: u8>(
        &mut self,
        position: Position<COLUMNS, ROWS>,
    ) {
        const {
            crate::require(
                COLUMNS <= S::COLUMNS && ROWS <= S::ROWS,
                "this position is for a larger display",
            )
        };
        self.page.pen.jump(self.page.rules.mirror(position.column()), position.row());
    }

    /// Writes text at the cursor.
    pub fn write_str(&mut self, text: &str) -> Result<(), Error<E>> {
        text.chars().try_for_each(|character| self.write_char(character))
    }

    /// Moves the cursor, and writes text there.
    pub fn write_at(&mut self, column: u8, row: u8, text: &str) -> Result<(), Error<E>> {
        self.set_cursor(column, row)?;
        self.write_str(text)
    }

    /// As `write_at`, for ASCII in one row. It links no table of characters.
    pub fn write_ascii_at(&mut self, column: u8, row: u8, text: &str) -> Result<(), Error<E>> {
        self.set_cursor(column, row)?;
        self.page.write_ascii::<S::Font, E>(text)
    }

    /// What `write!` calls.
    pub fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), Error<E>> {
        format(text, |character| self.write_char(character))
    }

    /// Writes text that was encoded when the program was compiled.
    pub fn write_literal(&mut self, text: Literal<S::Font>) -> Result<(), Error<E>> {
        self.write_codes(text.codes())
    }

    /// Moves the cursor, and writes a literal there.
    pub fn write_literal_at<const COLUMNS: u8, const ROWS: u8>(
        &mut self,
        position: Position<COLUMNS, ROWS>,
        text: Literal<S::Font>,
    ) -> Result<(), Error<E>> {
        self.move_to(position);
        self.write_literal(text)
    }

    /// Writes the font's own character codes.
    pub fn write_codes(&mut self, codes: &[u8]) -> Result<(), Error<E>> {
        self.adopt();
        self.page.put(codes.iter().copied(), '\0')
    }

    /// Gives the codes that the buffer has for cells in one row.
    pub fn read_at(&mut self, column: u8, row: u8, codes: &mut [u8]) -> Result<(), Error<E>> {
        let cells = self.page.get(row, column..S::COLUMNS).get(..codes.len());
        let cells = cells.filter(|_| column < S::COLUMNS && row < S::ROWS);
        codes.iter_mut().zip(cells.ok_or(Error::OutOfRange)?).for_each(|(code, own)| *code = *own);
        Ok(())
    }

    /// Writes one character at the cursor.
    pub fn write_char(&mut self, character: char) -> Result<(), Error<E>> {
        self.adopt();
        let is_lenient = self.page.rules.choices.is_lenient();
        if is_lenient && let Some(code) = find(S::Font::TWINS, character.into()) {
            return self.page.put([code], character);
        }
        if is_lenient && self.accent(character).is_some() {
            return self.page.put([], '\0');
        }
        let mut spares = S::Font::SPARES.iter().enumerate();
        if let Some((index, (_, rows))) = spares.find(|(_, (own, _))| *own == character)
            && (is_lenient || index < S::Font::FALLBACKS)
        {
            let Some(cell) = self.page.next_cell()? else { return self.page.put([], '\0') };
            if let Some(code) = self.slots.load::<S::Font>(rows, &self.page.codes, cell) {
                return self.page.put([code], character);
            }
            let has_stand_in = is_lenient && find(S::Font::NEAR, character.into()).is_some();
            if index < S::Font::FALLBACKS && !has_stand_in {
                return Err(Error::NoGlyphSlot(character));
            }
        }
        self.page.write_char::<S::Font, E>(character)
    }

    /// Puts a combining mark on the letter before the cursor, if there is a glyph and a slot for that.
    fn accent(&mut self, mark: char) -> Option<()> {
        let index =
            find(S::Font::SPARE_ACCENTS, accent_key(self.page.before().into(), mark.into()))?;
        let (_, rows) = S::Font::SPARES.get(usize::from(index))?;
        let cell = self.page.cell_at(self.page.pen.along.checked_sub(1)?);
        let code = self.slots.load::<S::Font>(rows, &self.page.codes, cell)?;
        self.page.set(cell, code);
        Some(())
    }

    /// Puts a glyph in a slot, which characters that the ROM lacks then leave alone.
    ///
    /// Such a character that is in the slot moves to another. If none is free, this fails with
    /// `NoGlyphSlot` and changes nothing.
    pub fn define_glyph<const COUNT: u8>(
        &mut self,
        slot: Slot<COUNT>,
        glyph: &S::Glyph,
    ) -> Result<(), Error<E>> {
        self.pin(slot.get(), glyph)
    }

    pub(crate) fn pin(&mut self, slot: u8, glyph: &S::Glyph) -> Result<(), Error<E>> {
        self.adopt();
        if usize::from(slot) >= S::Font::SLOTS.len() {
            return Err(Error::OutOfRange);
        }
        if !self.slots.pin::<S::Font>(slot, &mut self.page.codes) {
            return Err(Error::NoGlyphSlot(char::from(slot)));
        }
        self.slots.store::<S::Font>(slot, glyph.as_ref());
        Ok(())
    }

    /// Leaves alone the slots that were defined on the display itself.
    pub(crate) fn adopt(&mut self) {
        let defined = self.display.driver().module.defined_glyphs().map_or(0, core::mem::take);
        if defined != 0 {
            self.slots.adopt::<S::Font>(defined, &mut self.page.codes);
        }
    }
}

impl<T: HasDriver<F, Spec: TextSpec>, F, const CELLS: usize, const GLYPH_BYTES: usize> fmt::Write
    for BufferedText<T, F, CELLS, GLYPH_BYTES>
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Self::write_str(self, text).map_err(|_| fmt::Error)
    }
}

#[cfg(feature = "ufmt")]
impl<T: HasDriver<F, Spec: TextSpec>, F, const CELLS: usize, const GLYPH_BYTES: usize>
    ufmt_write::uWrite for BufferedText<T, F, CELLS, GLYPH_BYTES>
{
    type Error = Error<crate::driver::BusError<T, F>>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Self::write_str(self, text)
    }
}

impl<T, F, const CELLS: usize, const GLYPH_BYTES: usize> fmt::Debug
    for BufferedText<T, F, CELLS, GLYPH_BYTES>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BufferedText").field("codes", &self.page.codes).finish_non_exhaustive()
    }
}
