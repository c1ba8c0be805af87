//! Pixels from memory: images, frames and strips.

use core::convert::Infallible;

use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::super::unlike::{OVERLAPS, overlap};
use super::{Bus, Colour, DelayNs, Driver, Outcome};
use crate::pixels::{Area, PixelFormat, PixelSpec};
use crate::{Canvas, Error, Image, OutOfRange};

/// Rows in memory, from an area's top left on.
struct Rows<'a> {
    bytes: &'a [u8],
    stride: usize,
    /// From one plane to the next.
    plane_bytes: usize,
}

impl<S: PixelSpec, B: Bus, D: DelayNs> Driver<S, B, D> {
    pub fn frame<'a>(&self, bytes: &'a mut [u8]) -> Result<Canvas<'a, S::Format>, OutOfRange> {
        let shape = self.shape();
        let length = (shape.stride * S::Format::PLANES).checked_mul(shape.size.1.into());
        let bytes = length.and_then(|length| bytes.get_mut(..length)).ok_or(OutOfRange)?;
        Ok(Canvas::new(bytes, shape, 0, shape.size.1))
    }

    io!(
        pub async fn fill_pixels(&mut self, colour: Colour<S>) -> Outcome<B> {
            self.begin()?;
            self.spec.state().is_stale = true;
            wait!(self.fill_planes(Area::whole(self.frame_size()), S::Format::bits(colour), true))?;
            self.end();
            Ok(())
        }

        pub async fn draw_image(
            &mut self,
            top_left: Point,
            image: &Image<'_, S::Format>,
        ) -> Outcome<B> {
            let wanted =
                Rectangle::new(top_left, Size::new(image.width.into(), image.height.into()));
            let ((width, height), stride) = (self.frame_size(), S::Format::row_bytes(image.width));
            let area = Area::clip(&wanted, (width.next_multiple_of(S::UNIT), height));
            let is_whole = area.right.is_multiple_of(S::UNIT)
                || area.right >= width
                    && stride == S::Format::row_bytes(image.width.next_multiple_of(S::UNIT));
            if !area.covers(&wanted) || !area.left.is_multiple_of(S::UNIT) || !is_whole {
                return Err(Error::OutOfRange);
            }
            let plane_bytes = stride * usize::from(image.height);
            wait!(self.show_rows(area, Rows { bytes: image.bytes, stride, plane_bytes }))
        }

        pub async fn flush_frame(&mut self, frame: &mut Canvas<'_, S::Format>) -> Outcome<B> {
            let (size, stride) = (self.frame_size(), self.shape().stride);
            let plane_bytes = stride.saturating_mul(size.1.into());
            if frame.shape.size != size || frame.bytes.len() / S::Format::PLANES != plane_bytes {
                return Err(Error::OutOfRange);
            }
            let state = self.spec.state_ref();
            let sends_all = state.is_stale || !S::FULL.is_empty() && state.needs_full;
            let area = if sends_all { Area::whole(size) } else { frame.changed };
            if !area.is_empty() {
                let area = Area { left: area.left / S::UNIT * S::UNIT, ..area };
                let first = usize::from(area.top) * stride + S::Format::row_bytes(area.left);
                let bytes = frame.bytes.get(first..).unwrap_or_default();
                wait!(self.show_rows(area, Rows { bytes, stride, plane_bytes }))?;
            }
            (frame.changed, self.spec.state().is_stale) = (Area::EMPTY, false);
            Ok(())
        }

        async fn show_rows(&mut self, area: Area, rows: Rows<'_>) -> Outcome<B> {
            self.begin()?;
            let row =
                S::Format::row_bytes(area.right.next_multiple_of(S::UNIT).wrapping_sub(area.left));
            let height = usize::from(area.height());
            // Rows that follow one another go as one.
            let (length, count) =
                if row == rows.stride { (row * height, 1) } else { (row, height) };
            let mut passes = self.passes(area, true);
            while !area.is_empty()
                && let Some(plane) = wait!(self.next_pass(&mut passes))?
            {
                for start in (0..count).map(|y| plane * rows.plane_bytes + y * rows.stride) {
                    wait!(
                        self.put_run(
                            true,
                            rows.bytes.get(start..start + length).unwrap_or_default()
                        )
                    )?;
                }
            }
            self.end();
            Ok(())
        }

        pub async fn draw_pixel_strips(
            &mut self,
            buffer: &mut [u8],
            mut draw: impl FnMut(&mut Canvas<'_, S::Format>) -> Result<(), Infallible>,
        ) -> Outcome<B> {
            let shape = self.shape();
            let (height, row) = (shape.size.1, shape.stride * S::Format::PLANES);
            let fitting = (buffer.len() / row).min(height.into()) as u16;
            let has_two = OVERLAPS && (2..height).contains(&fitting);
            let rows = if has_two { fitting / 2 } else { fitting };
            let halves = buffer.split_at_mut_checked(usize::from(rows) * row).filter(|_| rows > 0);
            let (mut front, mut back) = halves.ok_or(Error::OutOfRange)?;
            let mut paint = |bytes: &mut [u8], top: u16| {
                if top < height {
                    let Ok(()) = draw(&mut Canvas::new(bytes, shape, top, rows.min(height - top)));
                }
            };
            self.begin()?;
            self.spec.state().is_stale = true;
            let (mut passes, mut holds_all) = (self.passes(Area::whole(shape.size), true), false);
            while let Some(plane) = wait!(self.next_pass(&mut passes))? {
                if !holds_all {
                    paint(front, 0);
                }
                holds_all = rows == height;
                for top in (0..height).step_by(rows.into()) {
                    let length = shape.stride * usize::from(rows.min(height - top));
                    let bytes = front.get(plane * length..(plane + 1) * length).unwrap_or_default();
                    if has_two {
                        wait!(overlap(self.put_bytes(true, bytes), || paint(back, top + rows)))?;
                        core::mem::swap(&mut front, &mut back);
                    } else {
                        wait!(self.put_bytes(true, bytes))?;
                        paint(front, top + rows);
                    }
                }
            }
            self.end();
            Ok(())
        }
    );
}
