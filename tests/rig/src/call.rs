//! A call on any display, as a value.

use std::pin::Pin;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use panelgen_runtime::{CursorStyle, Direction, Error, Glyph, Missing, Overflow, Rotation, Scroll};

#[derive(Clone, Debug, PartialEq)]
pub enum Call {
    Init,
    Recover,
    Buffer,
    Unbuffer,
    Flush,
    IntoText,
    IntoGraphics,
    Power(bool),
    Blank(bool),
    Backlight(bool),
    /// Moves the chip's address behind the driver's back, with its own instructions.
    Raw(u8),

    Write(String),
    Format(String),
    WriteAt(u8, u8, String),
    AsciiAt(u8, u8, String),
    /// One of [`LITERALS`].
    LiteralAt(u8, u8, usize),
    SetCursor(u8, u8),
    Cursor,
    Clear,
    ClearRow(u8),
    Home,
    Overflow(Overflow),
    Missing(Missing),
    Style(CursorStyle),
    Direction(Direction),
    Scroll(Scroll),
    Glyph(u8, [u8; 8]),
    Read(u8, u8, usize),

    Fill(bool),
    Bytes(usize, Vec<u8>),
    Dot(u16, u16, bool),
    ReadDot(u16, u16),
    ScrollTo(u16),
    DrawTo(u8),
    ShowFrame(u8),
    Rotation(Rotation),
    Mirrored(bool),
    /// Calls the procedure that has `toggles`.
    Toggle,

    /// Colours are `0xRRGGBB`.
    Colour(u32),
    Rectangle(Area, u32),
    /// Its pixels, row after row, and the same in the module's own bytes.
    Image(Area, Vec<u32>, Vec<u8>),
    /// A blank picture with one rectangle, drawn in strips of this many rows.
    Strips(usize, Area, u32),
    /// Sleeps, and wakes.
    Nap,
}

/// Left, top, width and height.
pub type Area = [u16; 4];

pub fn rectangle([left, top, width, height]: Area) -> Rectangle {
    Rectangle::new(Point::new(left.into(), top.into()), Size::new(width.into(), height.into()))
}

/// Ink is on where it is black.
pub fn colour<C: From<Rgb888>>(rgb: u32, is_ink: bool) -> C {
    let [_, red, green, blue] = if is_ink { !rgb } else { rgb }.to_be_bytes();
    Rgb888::new(red, green, blue).into()
}

pub const LITERALS: [&str; 4] = ["", "abc", "Literals", "This one is longer than a row of 24"];

/// The bytes that a call gives, if any.
pub type Reply = Result<Vec<u8>, Error<()>>;

/// A display of any type. A blocking one finishes at its first poll.
pub trait Lcd {
    fn call(&mut self, call: Call) -> Pin<Box<dyn Future<Output = Reply> + '_>>;
}

impl<F: AsyncFnMut(Call) -> Reply> Lcd for F {
    fn call(&mut self, call: Call) -> Pin<Box<dyn Future<Output = Reply> + '_>> {
        Box::pin(self(call))
    }
}

/// Drops the type of the bus's error.
pub fn plain<E>(error: impl Into<Error<E>>) -> Error<()> {
    match error.into() {
        Error::Bus(_) | Error::Pin(_) => Error::Bus(()),
        Error::Timeout => Error::Timeout,
        Error::Interrupted => Error::Interrupted,
        Error::OutOfRange => Error::OutOfRange,
        Error::ScreenFull => Error::ScreenFull,
        Error::MissingCharacter(character) => Error::MissingCharacter(character),
        Error::NoGlyphSlot(character) => Error::NoGlyphSlot(character),
        _ => Error::Forbidden,
    }
}

pub fn done<E>(result: Result<(), Error<E>>) -> Reply {
    result.map(|()| Vec::new()).map_err(plain::<E>)
}

/// The rows that fit. Any further ones are blank.
pub fn glyph<const WIDTH: u8, const HEIGHT: usize>(rows: &[u8]) -> Glyph<WIDTH, HEIGHT> {
    Glyph::new(std::array::from_fn(|row| rows.get(row).copied().unwrap_or(0))).unwrap()
}
