//! Where an area's pixels come from: one colour, rows in memory, or strips that are drawn in turn.

use core::convert::Infallible;

use super::super::unlike::overlap;
use super::{Bus, DelayNs, Driver, Outcome, Source};
use crate::Canvas;
use crate::pixels::{PixelFormat, PixelSpec, Shape, Solid};

/// The bytes of pixels that are gathered on the stack for one write. Each is whole pixels of any size.
const FEW: usize = 12;
pub(super) const MANY: usize = 516;

impl<S: PixelSpec, B: Bus, D: DelayNs> Driver<S, B, D> {
    /// The bytes of whole pixels for one write, which are `MANY` at most.
    #[inline(always)]
    pub(super) fn room(&self) -> usize {
        let bytes = S::Format::BYTES;
        (usize::from(self.bus.write_limit()).min(MANY) / bytes).max(1) * bytes
    }

    io!(
        /// Sends bytes, if there are any, to a window that is open.
        #[inline(always)]
        pub(super) async fn send_pixels(&mut self, bytes: &[u8]) -> Outcome<B> {
            if bytes.is_empty() {
                Ok(())
            } else {
                wait!(self.bus.send_data::<S>(&mut self.delay, bytes))
            }
        }

        /// Sends `count` bytes of one colour.
        #[inline]
        pub(super) async fn send_pattern(&mut self, pattern: [u8; 4], count: u32) -> Outcome<B> {
            if count <= FEW as u32 {
                let mut few = [0; FEW];
                S::Format::fill(&mut few, pattern);
                let few = few.get(..count as usize).unwrap_or_default();
                return wait!(self.bus.send_data::<S>(&mut self.delay, few));
            }
            let mut many = [0; MANY];
            S::Format::fill(&mut many, pattern);
            let pixels = (many.get(..self.room()).unwrap_or(&many), S::Format::BYTES);
            wait!(self.bus.send_repeated::<S>(&mut self.delay, pixels, count))
        }
    );
}

impl<S: PixelSpec> Source<S> for Solid {
    io!(
        #[inline(always)]
        async fn send<B: Bus>(
            &mut self,
            driver: &mut Driver<S, B, impl DelayNs>,
            plane: usize,
        ) -> Outcome<B> {
            wait!(driver.send_pattern(S::Format::pattern(self.bits, plane), self.bytes))
        }
    );
}

/// Rows in memory, from an area's top left on.
pub(super) struct Rows<'a> {
    pub bytes: &'a [u8],
    /// From one row to the next, and from one plane to the next.
    pub stride: usize,
    pub plane_bytes: usize,
    /// The bytes of a row that are in the area, and its rows.
    pub length: usize,
    pub count: usize,
}

impl<S: PixelSpec> Source<S> for Rows<'_> {
    io!(
        async fn send<B: Bus>(
            &mut self,
            driver: &mut Driver<S, B, impl DelayNs>,
            plane: usize,
        ) -> Outcome<B> {
            // Rows that follow one another go as one.
            let (length, count) = if self.length == self.stride {
                (self.length * self.count, 1)
            } else {
                (self.length, self.count)
            };
            for start in (0..count).map(|y| plane * self.plane_bytes + y * self.stride) {
                wait!(
                    driver.send_pixels(self.bytes.get(start..start + length).unwrap_or_default())
                )?;
            }
            Ok(())
        }
    );
}

/// A whole picture that is drawn some rows at a time.
pub(super) struct Strips<'a, F> {
    pub draw: F,
    pub shape: Shape,
    pub rows: u16,
    pub front: &'a mut [u8],
    /// If there is one, it is drawn while `front` is sent.
    pub back: Option<&'a mut [u8]>,
    /// `front` has the whole picture.
    pub holds_all: bool,
}

impl<S: PixelSpec, F> Source<S> for Strips<'_, F>
where
    F: FnMut(&mut Canvas<'_, S::Format>) -> Result<(), Infallible>,
{
    io!(
        async fn send<B: Bus>(
            &mut self,
            driver: &mut Driver<S, B, impl DelayNs>,
            plane: usize,
        ) -> Outcome<B> {
            let (shape, rows, height) = (self.shape, self.rows, self.shape.size.1);
            let mut paint = |bytes: &mut [u8], top: u16| {
                if top < height {
                    let Ok(()) =
                        (self.draw)(&mut Canvas::new(bytes, shape, top, rows.min(height - top)));
                }
            };
            if !core::mem::replace(&mut self.holds_all, rows == height) {
                paint(self.front, 0);
            }
            for top in (0..height).step_by(rows.into()) {
                let length = shape.stride * usize::from(rows.min(height - top));
                let bytes =
                    self.front.get(plane * length..(plane + 1) * length).unwrap_or_default();
                if let Some(back) = &mut self.back {
                    wait!(overlap(driver.send_pixels(bytes), || paint(back, top + rows)))?;
                    core::mem::swap(&mut self.front, back);
                } else {
                    wait!(driver.send_pixels(bytes))?;
                    paint(self.front, top + rows);
                }
            }
            Ok(())
        }
    );
}
