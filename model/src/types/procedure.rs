//! Sequences of instructions, and the two surfaces that are built from them.

use serde::{Deserialize, Serialize};

use crate::expr::Program;
use crate::{Field, Span};

/// Its expressions take the parameters, then `bus_width`. One that is not given has no steps.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Procedure {
    pub name: String,
    #[serde(skip)]
    pub doc: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parameters: Vec<Field>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<Step>,
    /// For one of the description's own: whether `recover` repeats its last call.
    #[serde(skip)]
    pub is_setting: bool,
    /// For one of the description's own: whether a buffer must send everything after it.
    #[serde(skip)]
    pub writes_ram: bool,
    /// For upkeep, the longest time between two calls.
    #[serde(skip)]
    pub every_ns: Option<u64>,
    /// The bits that each call inverts in all later transfers with RS = 0.
    #[serde(skip)]
    pub toggles: u8,
    #[serde(skip)]
    pub span: Span,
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

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Step {
    pub action: Action,
    #[serde(skip)]
    pub span: Span,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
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

#[derive(Debug, Deserialize, Serialize)]
pub struct GraphicsSurface {
    pub vertical: bool,
    pub msb_first: bool,
    /// The dots in a byte, which are its lowest bits.
    pub byte_dots: usize,
    /// A write starts at a multiple of this many bytes, and covers whole such units.
    pub unit: usize,
    pub continuous: bool,
    pub frames: usize,
    /// The bytes across, and the lines of bytes, in one chip's frame.
    pub columns: usize,
    pub lines: usize,
    pub locate: Procedure,
    pub enter: Procedure,
    pub show: Procedure,
    pub set_dot: Procedure,
    pub clear_dot: Procedure,
    pub view: Procedure,
    #[serde(default)]
    pub next_line: Procedure,
    /// This and `sweep` are empty if they do not work on the module.
    #[serde(skip)]
    pub mirror: Procedure,
    /// What goes before a whole frame in one run, and after it.
    #[serde(skip)]
    pub sweep: [Procedure; 2],
    /// Each mode's code while dots are shown, in the order of [`crate::Symbols::modes`].
    pub home_modes: Vec<i64>,
}

impl GraphicsSurface {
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
