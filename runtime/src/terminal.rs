//! Text on a field of dots. What sends it is in `io`.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use crate::driver::HasDriver;
use crate::layout::Layout;
use crate::spec::GraphicsSpec;
use crate::text::{Choices, Page, Rom, Rules};
use crate::{Missing, Overflow};

/// A graphic display that takes text, with a byte of RAM for each cell and no frame buffer.
///
/// Each write shows at once. Its font has ASCII, `°`, `±` and `µ`. A cell is 8 dots high. It is 6
/// wide, or 8 where a byte's dots lie side by side. Text wraps, and scrolls at the bottom.
pub struct Terminal<T, F, const CELLS: usize, const MARKS: usize> {
    pub(crate) display: T,
    pub(crate) page: Page<[u8; CELLS], [u8; MARKS]>,
    /// The display has the cells that are not marked.
    pub(crate) known: bool,
    flavour: PhantomData<F>,
}

/// Where the cells lie in the picture, each on whole bytes if those have eight dots.
#[derive(Clone, Copy)]
pub(crate) struct Cells {
    left: u16,
    top: u16,
    width: u16,
}

impl Cells {
    const HEIGHT: u16 = 8;

    pub fn of(layout: Layout) -> Self {
        match layout.grain() {
            (true, left) => Self { left, top: 0, width: 8 },
            (false, top) => Self { left: 0, top, width: 6 },
        }
    }

    /// The dots across and down some cells of a row.
    pub fn dots(self, columns: &Range<u8>, row: u8) -> (Range<u16>, Range<u16>) {
        let left = |column: u8| self.left + u16::from(column) * self.width;
        let top = self.top + u16::from(row) * Self::HEIGHT;
        (left(columns.start)..left(columns.end), top..top + Self::HEIGHT)
    }

    /// Whether a dot is on, where rows of so many `columns` have these `codes`.
    pub fn is_lit<F: Rom>(self, codes: &[u8], columns: u8, x: u16, y: u16) -> bool {
        let (x, y) = (x.wrapping_sub(self.left), y.wrapping_sub(self.top));
        let (row, y) =
            (codes.chunks(columns.max(1).into()).nth((y / Self::HEIGHT).into()), y % Self::HEIGHT);
        let glyph = row.and_then(|codes| codes.get(usize::from(x / self.width)));
        let column = glyph
            .and_then(|&code| F::DOTS.get(usize::from(code))?.get(usize::from(x % self.width)));
        column.is_some_and(|dots| (dots >> y) & 1 == 1)
    }
}

impl<S, T, F, const CELLS: usize, const MARKS: usize> Terminal<T, F, CELLS, MARKS>
where
    S: GraphicsSpec,
    T: HasDriver<F, Spec = S>,
{
    #[doc(hidden)]
    pub fn new(display: T) -> Self {
        let layout = display.driver_ref().layout();
        let (cells, (width, height)) = (Cells::of(layout), layout.size());
        let count = |dots: u16, each: u16| (dots / each).clamp(1, u8::MAX.into()) as u8;
        let (columns, rows) = (count(width, cells.width), count(height, Cells::HEIGHT));
        let (mut choices, blank) = (Choices::NEW, [S::TerminalFont::SPACE; CELLS]);
        choices.set_overflow(Overflow::Scroll);
        let rules = Rules { columns, rows, choices };
        let page = Page::new::<S::TerminalFont>(rules, blank, [0; MARKS], false);
        Self { display, page, known: false, flavour: PhantomData }
    }

    pub(crate) fn display_mut(&mut self) -> &mut T {
        self.known = false;
        &mut self.display
    }

    /// Gives back the display. The text stays on it.
    pub fn into_inner(self) -> T {
        self.display
    }

    /// The cells in a row, and the rows.
    pub fn size(&self) -> (u8, u8) {
        (self.page.rules.columns, self.page.rules.rows)
    }

    /// The column and row of the next character, or the nearest cell if there is no room for one.
    pub fn cursor(&self) -> (u8, u8) {
        self.page.pen.cell(self.page.rules)
    }

    /// Chooses what happens at the end of a row.
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.page.rules.choices.set_overflow(overflow);
    }

    /// Chooses what happens to a character that the font lacks. Its codes are ASCII's less 0x20.
    pub fn set_missing(&mut self, missing: Missing) {
        self.page.rules.choices.set_missing(missing);
    }
}

impl<T, F, const CELLS: usize, const MARKS: usize> fmt::Debug for Terminal<T, F, CELLS, MARKS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Terminal").finish_non_exhaustive()
    }
}
