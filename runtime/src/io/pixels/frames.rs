//! Pixels from memory: images, frames and strips.

use core::convert::Infallible;

use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::super::unlike::OVERLAPS;
use super::sources::{Rows, Strips};
use super::{Bus, Colour, DelayNs, Driver, Outcome, Programs};
use crate::pixels::{Area, PixelFormat, PixelSpec};
use crate::state::Flag;
use crate::{Canvas, Error, Image, OutOfRange};

impl<S: PixelSpec + Programs, B: Bus, D: DelayNs> Driver<S, B, D> {
    pub fn frame<'a>(&self, bytes: &'a mut [u8]) -> Result<Canvas<'a, S::Format>, OutOfRange> {
        let shape = self.shape();
        let length = (shape.stride * S::Format::PLANES).checked_mul(shape.size.1.into());
        let bytes = length.and_then(|length| bytes.get_mut(..length)).ok_or(OutOfRange)?;
        Ok(Canvas::new(bytes, shape, 0, shape.size.1))
    }

    io!(
        pub async fn fill_pixels(&mut self, colour: Colour<S>) -> Outcome<B> {
            self.state.set(Flag::Stale, true);
            wait!(self.fill_area(Area::whole(self.frame_size()), colour))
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
            wait!(self.show_rows(area, image.bytes, [stride, plane_bytes]))
        }

        pub async fn flush_frame(&mut self, frame: &mut Canvas<'_, S::Format>) -> Outcome<B> {
            let (size, stride) = (self.frame_size(), self.shape().stride);
            let plane_bytes = stride.saturating_mul(size.1.into());
            if frame.shape.size != size || frame.bytes.len() / S::Format::PLANES != plane_bytes {
                return Err(Error::OutOfRange);
            }
            let sends_all = self.state.is(Flag::Stale) || self.module.needs_full();
            let area = if sends_all { Area::whole(size) } else { frame.changed };
            if !area.is_empty() {
                let area = Area { left: area.left / S::UNIT * S::UNIT, ..area };
                let first = usize::from(area.top) * stride + S::Format::row_bytes(area.left);
                let bytes = frame.bytes.get(first..).unwrap_or_default();
                wait!(self.show_rows(area, bytes, [stride, plane_bytes]))?;
            }
            frame.changed = Area::EMPTY;
            self.state.set(Flag::Stale, false);
            Ok(())
        }

        async fn show_rows(
            &mut self,
            area: Area,
            bytes: &[u8],
            [stride, plane_bytes]: [usize; 2],
        ) -> Outcome<B> {
            let length =
                S::Format::row_bytes(area.right.next_multiple_of(S::UNIT).wrapping_sub(area.left));
            let mut rows = Rows { bytes, stride, plane_bytes, length, count: area.height().into() };
            wait!(self.show_area(area, &mut rows))
        }

        pub async fn draw_pixel_strips(
            &mut self,
            buffer: &mut [u8],
            draw: impl FnMut(&mut Canvas<'_, S::Format>) -> Result<(), Infallible>,
        ) -> Outcome<B> {
            let shape = self.shape();
            let (height, row) = (shape.size.1, shape.stride * S::Format::PLANES);
            let fitting = (buffer.len() / row).min(height.into()) as u16;
            let has_two = OVERLAPS && (2..height).contains(&fitting);
            let rows = if has_two { fitting / 2 } else { fitting };
            let halves = buffer.split_at_mut_checked(usize::from(rows) * row).filter(|_| rows > 0);
            let (front, back) = halves.ok_or(Error::OutOfRange)?;
            let back = has_two.then_some(back);
            let mut strips = Strips { draw, shape, rows, front, back, holds_all: false };
            self.state.set(Flag::Stale, true);
            wait!(self.show_area(Area::whole(shape.size), &mut strips))
        }
    );
}
