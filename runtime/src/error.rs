//! What can go wrong.

use core::fmt;

use embedded_hal::digital;

/// Why a call on a display failed. `E` is the bus's own error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The I2C bus, the SPI device or the data port failed. Call `recover`.
    Bus(E),
    /// A control pin failed. Call `recover`.
    Pin(digital::ErrorKind),
    /// The chip, or its busy pin, stayed busy for far longer than any instruction takes. Call `recover`.
    Timeout,
    /// An earlier call failed or was dropped halfway, so nothing was sent. Call `recover`.
    Interrupted,
    /// A position or a value is outside its range.
    OutOfRange,
    /// The datasheet forbids this combination of fields.
    Forbidden,
    /// The text goes on past the last cell. The part that fits has been written.
    ScreenFull,
    /// The font has no such character. The text before it has been written.
    MissingCharacter(char),
    /// The character needs a glyph slot, and all are in use. The text before it has been written.
    NoGlyphSlot(char),
    /// A value's own formatting failed.
    Format,
}

impl<E> Error<E> {
    pub(crate) fn pin(error: impl digital::Error) -> Self {
        Self::Pin(error.kind())
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the display's bus failed: {error:?}"),
            Self::Pin(kind) => write!(f, "a pin of the display failed: {kind:?}"),
            Self::Timeout => f.write_str("the display stays busy"),
            Self::Interrupted => {
                f.write_str("an earlier call was cut short, so the display needs `recover`")
            }
            Self::OutOfRange => OutOfRange.fmt(f),
            Self::Forbidden => f.write_str("the datasheet forbids this combination of fields"),
            Self::ScreenFull => f.write_str("the text goes on past the last cell"),
            Self::MissingCharacter(character) => {
                write!(f, "the display's font has no `{character}`")
            }
            Self::NoGlyphSlot(character) => write!(f, "no glyph slot is free for `{character}`"),
            Self::Format => f.write_str("a value's formatting failed"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// A value is outside the range that its type allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OutOfRange;

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value is out of range for the display")
    }
}

impl core::error::Error for OutOfRange {}

impl<E> From<OutOfRange> for Error<E> {
    fn from(_: OutOfRange) -> Self {
        Self::OutOfRange
    }
}

/// A failed start-up or change of mode, with the display to try again on or to release.
#[non_exhaustive]
pub struct InitError<T, E> {
    /// The display, not started.
    pub display: T,
    /// What went wrong.
    pub error: Error<E>,
}

impl<T, E> InitError<T, E> {
    #[doc(hidden)]
    pub fn new(display: T, error: Error<E>) -> Self {
        Self { display, error }
    }
}

impl<T, E: fmt::Debug> fmt::Debug for InitError<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InitError").field("error", &self.error).finish_non_exhaustive()
    }
}

impl<T, E: fmt::Debug> fmt::Display for InitError<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "start-up failed: {}", self.error)
    }
}

impl<T, E: fmt::Debug> core::error::Error for InitError<T, E> {}

#[cfg(feature = "defmt")]
impl<T, E: defmt::Format> defmt::Format for InitError<T, E> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.error.format(f);
    }
}

impl<T, E> From<InitError<T, E>> for Error<E> {
    fn from(failure: InitError<T, E>) -> Self {
        failure.error
    }
}
