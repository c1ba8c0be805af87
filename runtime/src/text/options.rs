//! The choices that a user makes about text.

/// How the cursor shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CursorStyle {
    /// A line under the cell.
    pub underline: bool,
    /// The cell, or on some controllers the line, blinks.
    pub blinking: bool,
}

impl CursorStyle {
    /// No cursor.
    pub const HIDDEN: Self = Self { underline: false, blinking: false };
    /// A steady line.
    pub const UNDERLINE: Self = Self { underline: true, blinking: false };
    /// A blinking cell.
    pub const BLINKING: Self = Self { underline: false, blinking: true };
}

/// Which way the cursor moves after each character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Rows start at the left edge.
    #[default]
    LeftToRight,
    /// Rows start at the right edge.
    RightToLeft,
}

/// Which way all text moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Scroll {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
}

/// What happens to text that reaches the end of a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Overflow {
    /// It goes on in the next visible row. After the last, the write fails with `ScreenFull`.
    #[default]
    Wrap,
    /// It is dropped, up to the next newline or cursor move.
    Clip,
    /// It wraps, and after the last row all rows move up, as in a log. A display with no buffer
    /// does not know its rows, so it is cleared, and the text goes on at the top.
    Scroll,
}

/// What happens to a character that the font lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Missing {
    /// The nearest thing shows in its place: a plain dash or quote, the bare letter, nothing for a
    /// character of no width, and otherwise a question mark.
    #[default]
    Replace,
    /// The glyph with this code shows in its place.
    ReplaceWith(u8),
    /// The write fails with `MissingCharacter`.
    Error,
}
