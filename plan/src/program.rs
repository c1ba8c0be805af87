//! Whole tasks, as steps.

use serde::{Deserialize, Serialize};

use crate::{Name, Value};

/// What a driver's methods can ask of a plan. A plan has a program for each that its module can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub enum Task {
    /// From any state to the first surface, blank and with the user's choices.
    Start,
    /// The same, to the text.
    StartText,
    /// From the dots to the text.
    EnterText,
    ClearText,
    ClearRow,
    /// Sends the power and the cursor's style.
    ShowText,
    Home,
    Shift,
    SetDirection,
    /// Writes codes within one run of cells. With none, it moves the chip's address.
    WriteText,
    ReadText,
    /// Writes a glyph's rows, and goes back to a cell.
    DefineGlyph,
    /// From the text to the dots.
    EnterDots,
    FillFrame,
    /// Fills the frame that drawing goes to.
    Fill,
    FillDots,
    WriteDots,
    /// Reads within one line.
    ReadDots,
    SetDot,
    /// Sends the power of dots or pixels.
    Show,
    Turn,
    Scroll,
    SetWindow,
    /// Makes the next bytes fill an area.
    OpenWindow,
    /// Gives an area its pixels, in every RAM that has them.
    WriteWindow,
    /// The same, and gets them onto the glass.
    ShowWindow,
    Sleep,
    Wake,
}

impl Task {
    pub fn parameters(self) -> &'static [Name] {
        use Name::*;
        match self {
            Self::Start | Self::StartText => &[WarmUpNs],
            Self::ClearRow => &[Row],
            Self::Shift => &[Rightwards],
            Self::SetDirection => &[Forward],
            Self::WriteText | Self::ReadText => &[Column, Row],
            Self::DefineGlyph => &[Slot, Column, Row],
            Self::FillFrame => &[Frame, Byte],
            Self::Fill => &[Byte],
            Self::FillDots => &[Index, Length, Byte],
            Self::WriteDots | Self::ReadDots => &[Index],
            Self::SetDot => &[Index, Bit, Lit],
            Self::Scroll => &[Line, Top, Count],
            Self::SetWindow | Self::OpenWindow | Self::WriteWindow | Self::ShowWindow => {
                &[Left, Top, Right, Bottom]
            }
            _ => &[],
        }
    }
}

pub type Program = Vec<Step>;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub enum Step {
    /// Puts the lines at rest, waits for [`Name::WarmUpNs`], and sends the bus's `start_up`.
    StartUp,
    /// Sends a message, and then any data, with no gap between them. `chips` has a bit for each.
    Stream {
        chips: Value,
        head: Option<Send>,
        data: Option<Data>,
    },
    /// Sends a message, and then fills the caller's bytes from RAM.
    Read {
        chip: Value,
        head: Send,
    },
    /// Whether the next `Stream` leaves the select active, for one that goes on with it.
    HoldSelect(Value),
    /// Runs another program on the caller's data. If it `clears` RAM, its pixels are all blank.
    Call {
        task: Task,
        arguments: Vec<Value>,
        clears: bool,
    },
    /// Gives a local its value.
    Let(Name, Value),
    /// Changes a variable.
    Set(Name, Value),
    /// The chip's address may have moved.
    ForgetAddress,
    /// The text is about to be blank, with the cursor in the first cell.
    ForgetText,
    If {
        condition: Value,
        then: Program,
        otherwise: Program,
    },
    /// Counts from 0, and stops before `end`.
    For {
        name: Name,
        end: usize,
        step: usize,
        body: Program,
    },
    /// Finds the [`Place`](crate::Place) of a cell of text.
    AtCell {
        column: Value,
        row: Value,
        body: Program,
    },
    /// Cuts some bytes of a frame into runs whose addresses follow one another. `body` sees each
    /// run's [`Place`](crate::Place), and its part of the caller's bytes.
    EachRun {
        frame: Value,
        index: Value,
        length: Value,
        body: Program,
    },
}

/// One of the plan's messages, with its arguments.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Send {
    pub message: usize,
    pub arguments: Vec<Value>,
}

/// Bytes for RAM.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub enum Data {
    /// The caller's.
    Given,
    /// From a line of the caller's, the byte at this column of each chip of a chain.
    ChainColumn(Value),
    /// It goes in writes of [`crate::Wires::chunk`] bytes at most.
    Repeat { byte: Value, count: Value },
    /// One plane of the caller's pixels. Its step has no message.
    Plane(usize),
}
