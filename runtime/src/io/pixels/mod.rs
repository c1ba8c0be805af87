//! The layer for greys, colours and paper.

mod direct;
mod frames;
mod link;
mod window;

use core::ops::{Bound, RangeBounds};

use embedded_graphics_core::prelude::Size;

use super::{Bus, DelayNs, Driver, Outcome, pause};
use crate::layout::Turn;
use crate::pixels::{Area, PixelFormat, PixelSpec, Shape};
use crate::text::Flag;
use crate::{Error, Rotation};

type Colour<S> = <<S as PixelSpec>::Format as PixelFormat>::Colour;

const UPRIGHT: Turn = Turn { transposed: false, across: false, down: false };

impl<S: PixelSpec, B, D> Driver<S, B, D> {
    /// The part of the picture's turn that the chip does.
    #[inline(always)]
    fn chip_turn(&self) -> Turn {
        if S::TURNS { Turn::of(&self.pen) } else { UPRIGHT }
    }

    /// The columns and rows that windows are counted in.
    #[inline(always)]
    fn frame_size(&self) -> (u16, u16) {
        if S::TURNS && self.pen.is(Flag::QuarterTurn) {
            (S::HEIGHT, S::WIDTH)
        } else {
            (S::WIDTH, S::HEIGHT)
        }
    }

    fn shape(&self) -> Shape {
        let (size, turn) =
            (self.frame_size(), if S::TURNS { UPRIGHT } else { Turn::of(&self.pen) });
        Shape { size, stride: S::Format::row_bytes(size.0.next_multiple_of(S::UNIT)), turn }
    }

    pub fn picture_size(&self) -> Size {
        let (width, height) = self.shape().picture();
        Size::new(width.into(), height.into())
    }

    pub fn partial_refreshes(&self) -> u16 {
        self.spec.state_ref().partials
    }

    pub fn set_partial_limit(&mut self, limit: u16) {
        self.spec.state().most_partials = limit;
    }

    pub fn request_full_refresh(&mut self) {
        self.spec.state().needs_full = true;
    }
}

impl<S: PixelSpec, B: Bus, D: DelayNs> Driver<S, B, D> {
    io!(
        #[inline(always)]
        pub async fn start_pixels(&mut self, warm_up_ns: u32) -> Outcome<B> {
            self.pen.set(Flag::Interrupted, true);
            self.pen.set(Flag::Located, false);
            let state = self.spec.state();
            (state.is_stale, state.needs_full) = (true, true);
            self.bus.drive_reset(!S::RESET_ACTIVE_HIGH)?;
            self.bus.drive_blank(self.pen.is(Flag::Blanked) == S::BLANK_ACTIVE_HIGH)?;
            wait!(self.bus.idle::<S>(&mut self.delay))?;
            wait!(pause(&mut self.delay, warm_up_ns));
            wait!(self.play(S::START_UP))?;
            wait!(self.send_turn())?;
            wait!(self.fill_planes(Area::whole(self.frame_size()), 0, false))?;
            wait!(self.play(S::show(!self.pen.is(Flag::Off)).as_ref()))?;
            self.end();
            Ok(())
        }

        #[inline(always)]
        async fn send_turn(&mut self) -> Outcome<B> {
            let Turn { transposed, across, down } = self.chip_turn();
            wait!(self.play(S::turn(transposed, across, down).as_ref()))
        }

        pub async fn rotate_pixels(&mut self, rotation: Rotation) -> Outcome<B> {
            if self.choose_rotation(rotation) { wait!(self.turn_pixels()) } else { Ok(()) }
        }

        pub async fn mirror_pixels(&mut self, mirrored: bool) -> Outcome<B> {
            if self.choose_mirrored(mirrored) { wait!(self.turn_pixels()) } else { Ok(()) }
        }

        async fn turn_pixels(&mut self) -> Outcome<B> {
            let (turn, state) = (self.chip_turn(), self.spec.state());
            let [x, y] = S::ORIGINS[usize::from(turn.across) + 2 * usize::from(turn.down)];
            let ([x, y], [left, top]) =
                (if turn.transposed { [y, x] } else { [x, y] }, S::ORIGINS[0]);
            state.origin = [x ^ left, y ^ top];
            state.is_stale = true;
            self.begin()?;
            wait!(self.send_turn())?;
            self.end_commands();
            Ok(())
        }

        pub async fn set_pixel_power(&mut self, on: bool) -> Outcome<B> {
            self.pen.set(Flag::Off, !on);
            wait!(self.perform(S::show(on).as_ref()))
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
            let (top, line) = if Turn::of(&self.pen).down {
                (S::HEIGHT - end, (count - by) % count)
            } else {
                (start, by)
            };
            wait!(self.perform(S::scroll(top, count, line).as_ref()))
        }

        pub async fn sleep(&mut self) -> Outcome<B> {
            wait!(self.perform(S::SLEEP))
        }

        pub async fn wake(&mut self) -> Outcome<B> {
            self.begin()?;
            wait!(self.play(S::WAKE))?;
            wait!(self.send_turn())?;
            wait!(self.play(S::show(!self.pen.is(Flag::Off)).as_ref()))?;
            self.end_commands();
            Ok(())
        }
    );
}
