//! Rows of pixels in the user's memory.

use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, PointsIter, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::{Area, PixelFormat};
use crate::layout::Turn;

/// A frame as the chip takes it, and the part of the picture's turn that the chip does not do.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub size: (u16, u16),
    /// The bytes of a row, in one plane.
    pub stride: usize,
    pub turn: Turn,
}

impl Shape {
    #[inline(always)]
    pub fn picture(self) -> (u16, u16) {
        if self.turn.transposed { (self.size.1, self.size.0) } else { self.size }
    }

    /// From the picture to the frame.
    #[inline(always)]
    fn place(self, Area { left, top, right, bottom }: Area) -> Area {
        let (xs, ys) = if self.turn.transposed {
            ((top, bottom), (left, right))
        } else {
            ((left, right), (top, bottom))
        };
        let flip = |on, size: u16, (start, end)| {
            if on { (size - end, size - start) } else { (start, end) }
        };
        let ((left, right), (top, bottom)) =
            (flip(self.turn.across, self.size.0, xs), flip(self.turn.down, self.size.1, ys));
        Area { left, top, right, bottom }
    }
}

/// Something to draw on, in memory that you lend: a whole frame, or the strip that is about to be sent.
///
/// It has the whole picture's size and coordinates. A strip passes over dots outside its own rows.
pub struct Canvas<'a, F> {
    /// One plane after the other.
    pub(crate) bytes: &'a mut [u8],
    pub(crate) shape: Shape,
    /// The frame's rows that it holds.
    top: u16,
    rows: u16,
    /// What has been drawn on since the last flush.
    pub(crate) changed: Area,
    format: PhantomData<F>,
}

impl<'a, F: PixelFormat> Canvas<'a, F> {
    /// A blank one. `bytes` have room for `rows`.
    pub(crate) fn new(bytes: &'a mut [u8], shape: Shape, top: u16, rows: u16) -> Self {
        let plane_bytes = shape.stride * usize::from(rows);
        for (plane, bytes) in bytes.chunks_mut(plane_bytes.max(1)).take(F::PLANES).enumerate() {
            F::fill(bytes, F::pattern(0, plane));
        }
        Self { bytes, shape, top, rows, changed: Area::whole(shape.size), format: PhantomData }
    }

    /// The part of a rectangle that it holds, in the frame's coordinates.
    fn held(&self, area: &Rectangle) -> Area {
        let area = self.shape.place(Area::clip(area, self.shape.picture()));
        Area { top: area.top.max(self.top), bottom: area.bottom.min(self.top + self.rows), ..area }
    }

    #[inline(always)]
    fn paint(&mut self, area: Area, colour: F::Colour) {
        self.changed = self.changed.with(area);
        for plane in 0..F::PLANES {
            let pattern = F::pattern(F::bits(colour), plane);
            for y in area.top..area.bottom {
                let start = (plane * usize::from(self.rows) + usize::from(y - self.top))
                    * self.shape.stride;
                paint_row::<F>(self.bytes.get_mut(start..).unwrap_or_default(), area, pattern);
            }
        }
    }
}

#[inline(always)]
fn paint_row<F: PixelFormat>(row: &mut [u8], Area { left, right, .. }: Area, pattern: [u8; 4]) {
    if F::BITS >= 8 {
        return F::fill(
            row.get_mut(F::row_bytes(left)..F::row_bytes(right)).unwrap_or_default(),
            pattern,
        );
    }
    let (first, end) = (usize::from(left) * F::BITS, usize::from(right) * F::BITS);
    for (index, byte) in row.iter_mut().enumerate().take(end.div_ceil(8)).skip(first / 8) {
        let (before, after) =
            (first.saturating_sub(8 * index), (8 * index + 8).saturating_sub(end));
        let (high, low) = if F::LOW_FIRST { (after, before) } else { (before, after) };
        let mask = (0xFF >> high) & (0xFF << low);
        *byte = (*byte & !mask) | (pattern[0] & mask);
    }
}

impl<F> OriginDimensions for Canvas<'_, F> {
    fn size(&self) -> Size {
        let (width, height) = self.shape.picture();
        Size::new(width.into(), height.into())
    }
}

impl<F: PixelFormat> DrawTarget for Canvas<'_, F> {
    type Color = F::Colour;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<F::Colour>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let (width, height) = self.shape.picture();
        for Pixel(point, colour) in pixels {
            if (point.x as u32) < width.into() && (point.y as u32) < height.into() {
                let dot = self.shape.place(Area::dot(point.x as u16, point.y as u16));
                if dot.top.wrapping_sub(self.top) < self.rows {
                    self.paint(dot, colour);
                }
            }
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = F::Colour>>(
        &mut self,
        area: &Rectangle,
        colours: I,
    ) -> Result<(), Infallible> {
        if self.held(area).is_empty() {
            return Ok(());
        }
        self.draw_iter(area.points().zip(colours).map(|(point, colour)| Pixel(point, colour)))
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: F::Colour) -> Result<(), Infallible> {
        let area = self.held(area);
        if !area.is_empty() {
            self.paint(area, colour);
        }
        Ok(())
    }
}

impl<F> core::fmt::Debug for Canvas<'_, F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Canvas").finish_non_exhaustive()
    }
}
