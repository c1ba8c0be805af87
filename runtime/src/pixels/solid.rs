//! An area's pixels, where all have one colour.

use super::{PixelFormat, PixelSpec};

#[doc(hidden)]
pub struct Solid {
    pub(crate) bits: u32,
    /// In each plane.
    pub(crate) bytes: u32,
}

impl Solid {
    #[inline(always)]
    pub(crate) fn new<S: PixelSpec>(bits: u32, width: u16, height: u16) -> Self {
        let row = S::Format::row_bytes(width.next_multiple_of(S::UNIT));
        Self { bits, bytes: row as u32 * u32::from(height) }
    }

    /// The whole glass, with nothing on it.
    #[inline(always)]
    pub fn blank<S: PixelSpec>() -> Self {
        Self::new::<S>(0, S::WIDTH, S::HEIGHT)
    }
}
