//! Where cells, bytes and pixels lie.

use panelgen_model::Span;
use serde::{Deserialize, Serialize};

/// The cells of text.
#[derive(Debug, Deserialize, Serialize)]
pub struct Cells {
    pub columns: usize,
    pub rows: usize,
    pub chip_columns: usize,
    pub chip_rows: usize,
    /// The first address of each run of cells on a chip, in reading order.
    pub segments: Vec<u16>,
    pub segment_cells: usize,
    /// The cells that are written together. A driver then keeps a copy of all.
    pub unit: usize,
    pub space: u8,
    pub cursor_follows: bool,
    /// Whether clearing undoes a shift of the text.
    pub clear_unshifts: bool,
}

impl Cells {
    /// The chip's bit, the address, the column and the row of the unit that has a cell.
    pub fn place(&self, column: usize, row: usize) -> [usize; 4] {
        let column = column - column % self.unit;
        let chip = 1 << (column / self.chip_columns + row / self.chip_rows);
        let (column, row) = (column % self.chip_columns, row % self.chip_rows);
        let cell = row * self.chip_columns + column;
        let start = self.segments.get(cell / self.segment_cells).copied().unwrap_or(0);
        [chip, usize::from(start) + cell % self.segment_cells, column, row]
    }
}

/// The bytes of a frame of dots, which are counted in reading order over the whole glass.
#[derive(Debug, Deserialize, Serialize)]
pub struct Frame {
    pub width: usize,
    pub height: usize,
    pub is_vertical: bool,
    pub msb_first: bool,
    pub byte_dots: usize,
    /// The bytes across the glass, and the lines of bytes down it.
    pub columns: usize,
    pub lines: usize,
    /// The same on one chip. A chain counts as one.
    pub chip_columns: usize,
    pub chip_lines: usize,
    /// The bytes that are written together.
    pub unit: usize,
    pub frames: usize,
    /// How many rows of RAM can be at the top, if there is a choice.
    pub top_lines: Option<usize>,
    /// The addresses of a line go on with the next one's.
    pub runs_on: bool,
    /// One write takes any number of lines, though each is a run of its own.
    pub joins_lines: bool,
    /// Whether the chip does the flips of a turn.
    pub flips: bool,
    /// The transfers that a write takes beyond its bytes, by which a buffer chooses what to send.
    pub address_cost: usize,
    /// The same for a whole frame, if that has a way of its own.
    pub frame_cost: Option<usize>,
}

impl Frame {
    pub fn bytes(&self) -> usize {
        self.columns * self.lines
    }

    /// A byte's chip as a bit, its column and its line, and the bytes from there on whose addresses
    /// follow one another.
    pub fn place(&self, frame: usize, index: usize) -> [usize; 4] {
        let (column, line) = (index % self.columns, index / self.columns);
        let chip = 1 << (column / self.chip_columns + line / self.chip_lines);
        let (column, line) = (column % self.chip_columns, line % self.chip_lines);
        let lines_below = if self.runs_on { self.chip_lines - 1 - line } else { 0 };
        let room = self.chip_columns - column + lines_below * self.columns;
        [chip, column, frame * self.chip_lines + line, room]
    }
}

/// Greys, colours and paper.
#[derive(Debug, Deserialize, Serialize)]
pub struct Pixels {
    pub width: usize,
    pub height: usize,
    /// A window's left edge and its width are multiples of this many dots.
    pub unit: usize,
    /// For each plane, the bits that are inverted on the bus. A blank pixel has no other.
    pub flipped: Vec<u8>,
    /// The bytes of the whole glass, in one plane.
    pub plane_bytes: usize,
    /// The window of one row reaches the right edge, so that later pixels can go on with it.
    pub rows_run_on: bool,
    /// Whether the chip turns the picture. Otherwise a canvas does.
    pub turns: bool,
    /// Where the description says how they are written.
    pub span: Span,
}
