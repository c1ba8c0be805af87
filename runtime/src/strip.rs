//! Some bytes of a frame, for drawing with little RAM.

use core::ops::Range;

use crate::OutOfRange;
use crate::layout::Layout;

/// The part of the picture that `draw_strips` is about to send.
///
/// It has the whole picture's size and coordinates, and passes over dots outside its own part.
pub struct Strip<'a> {
    pub(crate) layout: Layout,
    /// Where `bytes` lie in the frame.
    pub(crate) start: usize,
    pub(crate) bytes: &'a mut [u8],
}

impl Strip<'_> {
    /// Turns every dot on or off.
    pub fn fill(&mut self, on: bool) {
        self.bytes.fill(if on { u8::MAX } else { 0 });
    }

    /// Turns one dot on or off. The top left is (0, 0).
    pub fn set_dot(&mut self, x: u16, y: u16, on: bool) -> Result<(), OutOfRange> {
        let (index, mask) = self.layout.dot(x, y)?;
        self.change(index..index + 1, mask, on);
        Ok(())
    }

    #[cfg(feature = "embedded-graphics")]
    pub(crate) fn layout(&self) -> Layout {
        self.layout
    }

    pub(crate) fn change(&mut self, run: Range<usize>, mask: u8, on: bool) {
        let [start, end] = [run.start, run.end].map(|at| at.saturating_sub(self.start));
        for byte in self.bytes.iter_mut().take(end).skip(start) {
            *byte = if on { *byte | mask } else { *byte & !mask };
        }
    }
}

impl core::fmt::Debug for Strip<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Strip").finish_non_exhaustive()
    }
}
