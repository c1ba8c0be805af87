//! The numbers that programs work with.

use panelgen_model::expr::Op;
use serde::{Deserialize, Serialize};

/// What holds a value. `Size` counts the bytes of a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Type {
    Flag,
    U8,
    U16,
    U32,
    Size,
}

macro_rules! names {
    ($($(#[doc = $doc:literal])* $name:ident: $type:ident,)*) => {
        /// A parameter, a local, one of the user's choices, or a variable of the driver.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
        pub enum Name { $($(#[doc = $doc])* $name,)* }

        impl Name {
            pub const COUNT: usize = [$(Self::$name),*].len();

            pub fn ty(self) -> Type {
                match self { $(Self::$name => Type::$type,)* }
            }
        }
    };
}

names! {
    // The user's choices, which the driver's methods set before they run a program.
    On: Flag,
    Across: Flag,
    Down: Flag,
    Transposed: Flag,
    RightToLeft: Flag,
    Underline: Flag,
    Blinking: Flag,
    /// The bit of the chip that shows the cursor.
    CursorChip: U8,

    // The driver's variables. A plan lists those that it has.
    /// The frame that drawing goes to.
    DrawnFrame: U8,
    /// The row of RAM that shows at the top.
    TopLine: U16,
    /// What is added to the picture's x and y to address RAM.
    OriginX: U16,
    OriginY: U16,
    /// The window that the chip has.
    WindowLeft: U16,
    WindowRight: U16,
    WindowTop: U16,
    NeedsFull: Flag,
    /// The partial refreshes since the last full one, and how many there may be.
    Partials: U16,
    MostPartials: U16,
    /// The bits that are inverted in every transfer with RS = 0.
    Toggled: U8,

    // Parameters and locals.
    WarmUpNs: U32,
    Column: U8,
    Row: U8,
    Slot: U8,
    Forward: Flag,
    Rightwards: Flag,
    Frame: U8,
    Byte: U8,
    Bit: U8,
    Lit: Flag,
    Index: Size,
    Length: Size,
    Offset: U16,
    Line: U16,
    Count: U16,
    /// `Right` and `Bottom` are just outside the area.
    Left: U16,
    Top: U16,
    Right: U16,
    Bottom: U16,
    First: U16,
    Last: U16,
}

impl Name {
    pub fn is_choice(self) -> bool {
        self as usize <= Self::CursorChip as usize
    }
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Variable {
    pub name: Name,
    pub initial: i64,
    /// It goes back to `initial` whenever the chip's address may have moved.
    pub is_address: bool,
}

/// A fact of the cell or the run that the enclosing step has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Place {
    /// The bit of its chip. The others count from that chip's corner.
    Chip,
    Address,
    Column,
    Row,
    Line,
    Length,
    IsFirst,
    IsLast,
}

/// No step on the way to a value leaves the range of its type.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub enum Value {
    Number(i64),
    Name(Name),
    Place(Place),
    /// How many bytes the caller has given.
    Given,
    Not(Box<Value>),
    Binary(Op, Box<[Value; 2]>),
    If(Box<[Value; 3]>),
    /// The next multiple of a number.
    RoundUp(Box<Value>, i64),
}

impl Value {
    /// `self op other`, worked out as far as it can be.
    pub fn apply(self, op: Op, other: impl Into<Self>) -> Self {
        match (op, self, other.into()) {
            (_, Self::Number(a), Self::Number(b)) => Self::Number(op.apply(a, b)),
            (Op::Add | Op::Sub | Op::Or, a, Self::Number(0)) | (Op::Mul, a, Self::Number(1)) => a,
            (Op::Add | Op::Or, Self::Number(0), b) => b,
            (_, a, b) => Self::Binary(op, Box::new([a, b])),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Number(number) => (number == 0).into(),
            value => Self::Not(Box::new(value)),
        }
    }

    /// `yes` if this holds, and otherwise `no`.
    pub fn choose(self, yes: impl Into<Self>, no: impl Into<Self>) -> Self {
        match (self, yes.into(), no.into()) {
            (Self::Number(0), _, no) => no,
            (Self::Number(_), yes, _) => yes,
            (_, yes, no) if yes == no => yes,
            (condition, yes, no) => Self::If(Box::new([condition, yes, no])),
        }
    }

    pub fn round_up(self, unit: usize) -> Self {
        match self {
            _ if unit == 1 => self,
            Self::Number(number) => (number as usize).next_multiple_of(unit).into(),
            _ => Self::RoundUp(Box::new(self), unit as i64),
        }
    }
}

impl From<Name> for Value {
    fn from(name: Name) -> Self {
        Self::Name(name)
    }
}

impl From<Place> for Value {
    fn from(place: Place) -> Self {
        Self::Place(place)
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Self {
        Self::Number(number as i64)
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Number(flag.into())
    }
}
