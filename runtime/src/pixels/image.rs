//! A picture that is already in a module's own bytes.

use core::marker::PhantomData;

use super::PixelFormat;
use crate::OutOfRange;

/// Pixels in the [format](PixelFormat) `F`, which go to the bus as they are.
///
/// The rows run from the top, and each starts with a new byte. A second plane follows the whole first.
pub struct Image<'a, F> {
    pub(crate) bytes: &'a [u8],
    pub(crate) width: u16,
    pub(crate) height: u16,
    format: PhantomData<F>,
}

impl<'a, F: PixelFormat> Image<'a, F> {
    /// Takes rows of `width` pixels. It fails unless `bytes` are a whole number of them.
    pub const fn new(bytes: &'a [u8], width: u16) -> Result<Self, OutOfRange> {
        let row = (width as u32 * F::BITS as u32).div_ceil(8) * F::PLANES as u32;
        let length = bytes.len() as u32;
        let is_whole = row > 0 && length as usize == bytes.len() && length.is_multiple_of(row);
        if !is_whole || length / row > u16::MAX as u32 {
            return Err(OutOfRange);
        }
        Ok(Self { bytes, width, height: (length / row) as u16, format: PhantomData })
    }
}

impl<F> Clone for Image<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Image<'_, F> {}

impl<F> core::fmt::Debug for Image<'_, F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Image")
            .field("width", &self.width)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}
