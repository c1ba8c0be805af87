//! Drawing with no buffer, on a chip whose pixels can be written one by one.

use embedded_graphics_core::prelude::{Pixel, PointsIter};
use embedded_graphics_core::primitives::Rectangle;

use super::sources::MANY;
use super::{Bus, Colour, DelayNs, Driver, Outcome, Programs};
use crate::pixels::{Area, Batch, PixelFormat, PixelSpec};

const HELD: usize = 96;

/// Pixels whose window is open, and that wait for neighbours on their right.
struct Held {
    bytes: [u8; HELD],
    length: usize,
    /// Where the chip will put the next pixel, if the window goes on there.
    next: Option<(u16, u16)>,
}

impl<S: PixelSpec + Programs, B: Bus, D: DelayNs> Driver<S, B, D> {
    io!(
        #[inline]
        pub async fn fill_solid(&mut self, area: &Rectangle, colour: Colour<S>) -> Outcome<B> {
            wait!(self.fill_area(Area::clip(area, self.frame_size()), colour))
        }

        #[inline]
        pub async fn fill_contiguous(
            &mut self,
            wanted: &Rectangle,
            colours: impl Iterator<Item = Colour<S>>,
        ) -> Outcome<B> {
            let area = Area::clip(wanted, self.frame_size());
            if area.covers(wanted) {
                return wait!(self.stream(area, colours));
            }
            let (xs, top) = (i32::from(area.left)..i32::from(area.right), i32::from(area.top));
            let shown =
                wanted.points().zip(colours).filter(|(at, _)| xs.contains(&at.x) && at.y >= top);
            wait!(self.stream(area, shown.map(|(_, colour)| colour)))
        }

        #[inline]
        async fn stream(
            &mut self,
            area: Area,
            mut colours: impl Iterator<Item = Colour<S>>,
        ) -> Outcome<B> {
            self.begin()?;
            let mut left = u32::from(area.width()) * u32::from(area.height());
            if left > 0 {
                wait!(S::open_window(self, area.left, area.top, area.right, area.bottom))?;
            }
            let (mut chunk, size) = ([0; MANY], S::Format::BYTES);
            while left > 0 {
                let wanted = left.min((self.room() / size) as u32) as usize;
                let bytes = chunk.get_mut(..wanted * size).unwrap_or_default();
                let mut count = wanted;
                for (index, pixel) in bytes.chunks_exact_mut(size).enumerate() {
                    let Some(colour) = colours.next() else {
                        count = index;
                        break;
                    };
                    S::Format::fill(pixel, S::Format::pattern(S::Format::bits(colour), 0));
                }
                wait!(self.send_pixels(bytes.get(..count * size).unwrap_or_default()))?;
                left = if count < wanted { 0 } else { left - count as u32 };
            }
            self.end();
            Ok(())
        }

        pub async fn draw_pixels(
            &mut self,
            pixels: impl Iterator<Item = Pixel<Colour<S>>>,
        ) -> Outcome<B> {
            self.begin()?;
            let (width, height) = self.frame_size();
            let (mut batch, mut held) =
                (Batch::new(), Held { bytes: [0; HELD], length: 0, next: None });
            let (mut run, mut bits) = (Area::EMPTY, 0);
            for Pixel(point, colour) in pixels {
                if point.x as u32 >= width.into() || point.y as u32 >= height.into() {
                    continue;
                }
                let (x, y, own) = (point.x as u16, point.y as u16, S::Format::bits(colour));
                let is_in_row = own == bits && y == run.top && y + 1 == run.bottom;
                if is_in_row && x == run.right {
                    run.right += 1;
                } else if is_in_row && x + 1 == run.left {
                    run.left = x;
                } else if own == bits && y == run.bottom && x == run.left && x + 1 == run.right {
                    run.bottom += 1;
                } else {
                    wait!(self.add_run(&mut batch, &mut held, (run, bits), own != bits))?;
                    (run, bits) = (Area::dot(x, y), own);
                }
            }
            wait!(self.add_run(&mut batch, &mut held, (run, bits), true))?;
            wait!(self.release_held(&mut held))?;
            self.end();
            Ok(())
        }

        /// If it `is_last` of its colour, all of those are sent.
        #[inline]
        async fn add_run(
            &mut self,
            batch: &mut Batch,
            held: &mut Held,
            (run, bits): (Area, u32),
            is_last: bool,
        ) -> Outcome<B> {
            let mut due = if run.right == 0 { None } else { batch.add(run) };
            while let Some(area) = due.take().or_else(|| if is_last { batch.pop() } else { None }) {
                wait!(self.send_solid(held, area, bits))?;
            }
            Ok(())
        }

        async fn send_solid(&mut self, held: &mut Held, area: Area, bits: u32) -> Outcome<B> {
            let count =
                u32::from(area.width()) * u32::from(area.height()) * S::Format::BYTES as u32;
            let is_row = area.height() == 1;
            let goes_on = is_row && held.next == Some((area.left, area.top));
            if !goes_on || held.length as u32 + count > held.bytes.len() as u32 {
                wait!(self.release_held(held))?;
            }
            held.next = (is_row && S::ROWS_RUN_ON).then_some((area.right, area.top));
            if count > held.bytes.len() as u32 {
                wait!(S::open_window(self, area.left, area.top, area.right, area.bottom))?;
                return wait!(self.send_pattern(S::Format::pattern(bits, 0), count));
            }
            if !goes_on {
                wait!(S::open_window(self, area.left, area.top, area.right, area.bottom))?;
            }
            let end = held.length + count as usize;
            S::Format::fill(
                held.bytes.get_mut(held.length..end).unwrap_or_default(),
                S::Format::pattern(bits, 0),
            );
            held.length = end;
            Ok(())
        }

        #[inline(always)]
        async fn release_held(&mut self, held: &mut Held) -> Outcome<B> {
            let length = core::mem::take(&mut held.length);
            wait!(self.send_pixels(held.bytes.get(..length).unwrap_or_default()))
        }
    );
}
