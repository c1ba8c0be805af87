//! Sequences of instructions, and the two surfaces that are built from them.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::expr::Program;
use crate::{Field, Span};

/// Its expressions take the parameters, then `bus_width`. One that is not given has no steps.
#[derive(Clone, Debug, Default)]
pub struct Procedure {
    pub name: String,
    pub doc: String,
    pub parameters: Vec<Field>,
    pub steps: Vec<Step>,
    /// For one of the description's own: whether `recover` repeats its last call.
    pub is_setting: bool,
    /// For one of the description's own: whether a buffer must send everything after it.
    pub writes_ram: bool,
    /// For upkeep, the longest time between two calls.
    pub every_ns: Option<u64>,
    /// The bits that each call inverts in all later transfers with RS = 0.
    pub toggles: u8,
    pub span: Span,
}

/// An emulator never sends, so the model that a generated crate carries has no steps.
impl Serialize for Procedure {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_unit()
    }
}

impl<'de> Deserialize<'de> for Procedure {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        <()>::deserialize(from).map(|()| Self::default())
    }
}

impl Procedure {
    pub fn exists(&self) -> bool {
        !self.steps.is_empty()
    }

    /// Whether any step depends on the parameter in `slot`.
    pub fn uses(&self, slot: usize) -> bool {
        self.steps.iter().any(|step| match &step.action {
            Action::Send { arguments, .. } => {
                arguments.iter().any(|argument| argument.expr.uses(slot))
            }
            _ => false,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub action: Action,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Action {
    /// An argument for each of the instruction's fields, and then for each byte of its run.
    Send {
        instruction: usize,
        arguments: Vec<Program>,
    },
    Wait(u64),
    /// Waits for the busy pin.
    Await,
    /// A nibble is in the high half of `byte`.
    Raw {
        rs: bool,
        byte: u8,
        nibble: bool,
        /// The instructions whose execution time must pass after it.
        takes: Vec<usize>,
    },
    Reset(u64),
}

/// How to write or read a run of bytes.
#[derive(Debug, Default, Deserialize, Serialize)]
pub struct Access {
    pub instruction: usize,
    pub before: Procedure,
    pub after: Procedure,
    pub dummies: u8,
    /// The bits that are inverted on the bus: none, or all.
    pub flipped: u8,
    /// Where `dummies` is given.
    #[serde(skip)]
    pub dummies_span: Option<Span>,
    #[serde(skip)]
    pub span: Span,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct TextSurface {
    /// The address of each run of cells on one chip, in reading order.
    pub segments: Vec<u16>,
    /// The cells in a run.
    pub span: usize,
    /// A write starts at a multiple of this many cells, and covers whole such units.
    pub unit: usize,
    pub locate: Procedure,
    pub enter: Procedure,
    pub clear: Procedure,
    pub show: Procedure,
    pub home: Procedure,
    pub scroll: Procedure,
    pub direction: Procedure,
    pub cursor_follows: bool,
    pub overlay: bool,
    pub glyphs: Option<Glyphs>,
    /// Each mode's code while text is shown, in the order of [`crate::Symbols::modes`].
    pub home_modes: Vec<i64>,
    #[serde(skip)]
    pub rows_span: Span,
}

impl TextSurface {
    /// The address of a cell on a chip that has `columns` of them in a row.
    pub fn address(&self, columns: usize, column: usize, row: usize) -> Option<u16> {
        let cell = (column < columns).then_some(row * columns + column)?;
        Some(self.segments.get(cell / self.span)? + (cell % self.span) as u16)
    }

    /// Whether `start_up` leaves the text cleared and shown.
    pub fn is_ready_after_start_up(&self) -> bool {
        !self.enter.exists() && self.clear.exists()
    }
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Glyphs {
    /// The character code of each slot.
    pub codes: Vec<u8>,
    pub width: usize,
    pub height: usize,
    pub locate: Procedure,
}

/// What saves a new address when a write reaches the end of its line or its window.
#[derive(Debug, Default, Deserialize, Serialize)]
pub struct Wrap {
    /// The chip moves its address by itself: to the next line of dots, or to the window's top left.
    pub is_automatic: bool,
    /// Goes between two lines of one write.
    pub between: Procedure,
    /// Go around a whole frame in one write. They are empty if they do not work on the module.
    pub before: Procedure,
    pub after: Procedure,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct GraphicsSurface {
    pub vertical: bool,
    pub msb_first: bool,
    /// The dots in a byte, which are its lowest bits.
    pub byte_dots: usize,
    /// A write starts at a multiple of this many bytes, and covers whole such units.
    pub unit: usize,
    pub wrap: Wrap,
    pub frames: usize,
    /// The bytes across, and the lines of bytes, in one chip's frame.
    pub columns: usize,
    pub lines: usize,
    pub locate: Procedure,
    pub enter: Procedure,
    pub show: Procedure,
    pub set_dot: Procedure,
    pub clear_dot: Procedure,
    /// Takes `line`, as the first parameter of [`crate::PixelSurface::scroll`].
    pub scroll: Procedure,
    /// Takes `across` and `down`, as [`crate::PixelSurface::turn`] does first. It is empty if it
    /// does not work on the module.
    pub turn: Procedure,
    /// Each mode's code while dots are shown, in the order of [`crate::Symbols::modes`].
    pub home_modes: Vec<i64>,
}

impl GraphicsSurface {
    /// How many rows of RAM can be at the top, if there is a choice.
    pub fn top_lines(&self) -> Option<i64> {
        let line = self.scroll.parameters.first().filter(|_| self.scroll.exists())?;
        Some(line.domain.range().1 + 1).filter(|count| *count > 1)
    }

    /// The dot that a bit of a byte shows, on one chip.
    pub fn dot(&self, column: usize, line: usize, bit: usize) -> (usize, usize) {
        let count = self.byte_dots;
        let offset = if self.msb_first { count - 1 - bit } else { bit };
        if self.vertical {
            (column, line * count + offset)
        } else {
            (column * count + offset, line)
        }
    }

    /// The byte that shows a picture at one place on a chip.
    pub fn byte(&self, column: usize, line: usize, lit: impl Fn(usize, usize) -> bool) -> u8 {
        let dots = (0..self.byte_dots).rev().map(|bit| self.dot(column, line, bit));
        dots.fold(0, |byte, (x, y)| byte << 1 | u8::from(lit(x, y)))
    }
}
