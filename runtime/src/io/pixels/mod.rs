//! The layer for greys, colours and paper.

mod direct;
mod frames;
mod sources;

use core::ops::{Bound, RangeBounds};

use embedded_graphics_core::prelude::Size;

use super::{Bus, DelayNs, Driver, Outcome, Programs, Source};
use crate::layout::Turn;
use crate::pixels::{Area, PixelFormat, PixelSpec, Shape, Solid};
use crate::state::Flag;
use crate::{Error, Rotation};

type Colour<S> = <<S as PixelSpec>::Format as PixelFormat>::Colour;

const UPRIGHT: Turn = Turn { transposed: false, across: false, down: false };

impl<S: PixelSpec, B, D> Driver<S, B, D> {
    /// The columns and rows that windows are counted in.
    #[inline(always)]
    fn frame_size(&self) -> (u16, u16) {
        if S::TURNS && self.transposed() { (S::HEIGHT, S::WIDTH) } else { (S::WIDTH, S::HEIGHT) }
    }

    fn shape(&self) -> Shape {
        let (size, turn) =
            (self.frame_size(), if S::TURNS { UPRIGHT } else { Turn::of(self.state) });
        Shape { size, stride: S::Format::row_bytes(size.0.next_multiple_of(S::UNIT)), turn }
    }

    pub fn picture_size(&self) -> Size {
        let (width, height) = self.shape().picture();
        Size::new(width.into(), height.into())
    }
}

impl<S: PixelSpec + Programs, B: Bus, D: DelayNs> Driver<S, B, D> {
    io!(
        #[inline(always)]
        pub async fn start_pixels(&mut self, warm_up_ns: u32) -> Outcome<B> {
            self.state.set(Flag::Stale, true);
            wait!(self.start(warm_up_ns))
        }

        /// Gets an area's pixels onto the glass.
        #[inline(always)]
        async fn show_area(&mut self, area: Area, pixels: &mut impl Source<S>) -> Outcome<B> {
            self.begin()?;
            if !area.is_empty() {
                wait!(S::show_window(self, area.left, area.top, area.right, area.bottom, pixels))?;
            }
            self.end();
            Ok(())
        }

        #[inline(always)]
        async fn fill_area(&mut self, area: Area, colour: Colour<S>) -> Outcome<B> {
            let (bits, width) = (S::Format::bits(colour), area.right.saturating_sub(area.left));
            wait!(self.show_area(area, &mut Solid::new::<S>(bits, width, area.height())))
        }

        pub async fn rotate_pixels(&mut self, rotation: Rotation) -> Outcome<B> {
            if self.choose_rotation(rotation) { wait!(self.turn_pixels()) } else { Ok(()) }
        }

        pub async fn mirror_pixels(&mut self, mirrored: bool) -> Outcome<B> {
            if self.choose_mirrored(mirrored) { wait!(self.turn_pixels()) } else { Ok(()) }
        }

        async fn turn_pixels(&mut self) -> Outcome<B> {
            self.state.set(Flag::Stale, true);
            task!(self, end_commands, S::turn(self))
        }

        /// `lines` are counted in the picture, along the axis that the glass's rows follow.
        pub async fn scroll_pixels(&mut self, lines: impl RangeBounds<u16>, by: u16) -> Outcome<B> {
            let edge = |bound: Bound<&u16>, after: [u16; 2], open: u16| match bound {
                Bound::Included(at) => at.saturating_add(after[0]),
                Bound::Excluded(at) => at.saturating_add(after[1]),
                Bound::Unbounded => open,
            };
            let (start, end) =
                (edge(lines.start_bound(), [0, 1], 0), edge(lines.end_bound(), [1, 0], S::HEIGHT));
            if start >= end || end > S::HEIGHT {
                return Err(Error::OutOfRange);
            }
            let (count, by) = (end - start, by % (end - start));
            let (top, line) =
                if self.down() { (S::HEIGHT - end, (count - by) % count) } else { (start, by) };
            task!(self, end_commands, S::scroll(self, line, top, count))
        }

        pub async fn sleep(&mut self) -> Outcome<B> {
            task!(self, end_commands, S::sleep(self))
        }

        pub async fn wake(&mut self) -> Outcome<B> {
            task!(self, end_commands, S::wake(self))
        }
    );
}
