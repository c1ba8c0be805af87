//! The graphics layer.

use core::convert::Infallible;
use core::ops::Range;

use super::{Bus, DelayNs, Driver, Outcome, Programs, Read};
use crate::layout::{self, solid, units};
use crate::spec::GraphicsSpec;
use crate::{Error, Rotation, Strip};

impl<S: GraphicsSpec + Programs, B: Bus, D: DelayNs> Driver<S, B, D> {
    io!(
        pub async fn enter_dots(&mut self) -> Outcome<B> {
            task!(self, end_commands, S::enter_dots(self))
        }

        pub async fn set_rotation(&mut self, rotation: Rotation) -> Outcome<B> {
            if self.choose_rotation(rotation) { wait!(self.turn()) } else { Ok(()) }
        }

        pub async fn set_mirrored(&mut self, mirrored: bool) -> Outcome<B> {
            if self.choose_mirrored(mirrored) { wait!(self.turn()) } else { Ok(()) }
        }

        pub(crate) async fn turn(&mut self) -> Outcome<B> {
            task!(self, end, S::turn(self))
        }

        pub async fn fill(&mut self, on: bool) -> Outcome<B> {
            task!(self, end, S::fill(self, solid::<S>(on)))
        }

        /// `count` rows of RAM can be at the top.
        pub async fn scroll_to(&mut self, line: u16, count: u16) -> Outcome<B> {
            if line >= count {
                return Err(Error::OutOfRange);
            }
            task!(self, end, S::scroll(self, line, 0, count))
        }

        /// Writes bytes of the frame, from the one at `index` in reading order.
        pub async fn write_bytes(&mut self, index: usize, bytes: &[u8]) -> Outcome<B> {
            let splits_a_unit =
                !index.is_multiple_of(S::UNIT) || !bytes.len().is_multiple_of(S::UNIT);
            if index.saturating_add(bytes.len()) > layout::size::<S>() || splits_a_unit {
                return Err(Error::OutOfRange);
            }
            task!(self, end, S::write_dots(self, index, bytes))
        }

        pub async fn draw_strips(
            &mut self,
            buffer: &mut [u8],
            mut draw: impl FnMut(&mut Strip<'_>) -> Result<(), Infallible>,
        ) -> Outcome<B> {
            let (mut start, size) = (0, layout::size::<S>());
            while start < size {
                let room = (buffer.len() / S::UNIT * S::UNIT).min(size - start);
                let bytes = buffer.get_mut(..room).filter(|_| room > 0).ok_or(Error::OutOfRange)?;
                bytes.fill(0);
                let Ok(()) = draw(&mut Strip { layout: self.layout(), start, bytes });
                wait!(self.write_bytes(start, bytes))?;
                start += room;
            }
            Ok(())
        }

        /// For a chip that sets and clears single bits.
        pub async fn set_dot(&mut self, x: u16, y: u16, on: bool) -> Outcome<B> {
            let (index, mask) = self.layout().dot(x, y)?;
            wait!(self.set_bits(index, mask, on))
        }

        pub async fn set_run(&mut self, run: Range<usize>, mask: u8, on: bool) -> Outcome<B> {
            if mask == solid::<S>(true) && units::<S>(run.clone()) == run {
                return task!(self, end, S::fill_dots(self, run.start, run.len(), solid::<S>(on)));
            }
            for index in run {
                wait!(self.set_bits(index, mask, on))?;
            }
            Ok(())
        }

        async fn set_bits(&mut self, index: usize, mask: u8, on: bool) -> Outcome<B> {
            for bit in (0..8).filter(|bit| (mask >> bit) & 1 == 1) {
                task!(self, end, S::set_dot(self, index, bit, on))?;
            }
            Ok(())
        }

        /// For a chip that does not: reads the byte, and writes it back if it changes.
        pub async fn modify_dot(&mut self, x: u16, y: u16, on: bool) -> Outcome<B>
        where
            B: Read,
        {
            let (index, mask) = self.layout().dot(x, y)?;
            wait!(self.modify_run(index..index + 1, mask, on))
        }

        pub async fn modify_run(&mut self, run: Range<usize>, mask: u8, on: bool) -> Outcome<B>
        where
            B: Read,
        {
            if mask == solid::<S>(true) && units::<S>(run.clone()) == run {
                return task!(self, end, S::fill_dots(self, run.start, run.len(), solid::<S>(on)));
            }
            let mut chunk = S::chunk();
            let unit = chunk.as_mut().get_mut(..S::UNIT).unwrap_or_default();
            for first in units::<S>(run.clone()).step_by(S::UNIT) {
                wait!(self.read_bytes(first, unit))?;
                let mut changes = false;
                for (byte, _) in
                    unit.iter_mut().zip(first..).filter(|(_, index)| run.contains(index))
                {
                    let new = if on { *byte | mask } else { *byte & !mask };
                    changes |= core::mem::replace(byte, new) != new;
                }
                if changes {
                    wait!(self.write_bytes(first, unit))?;
                }
            }
            Ok(())
        }

        pub async fn read_dot(&mut self, x: u16, y: u16) -> Outcome<B, bool>
        where
            B: Read,
        {
            let (index, mask) = self.layout().dot(x, y)?;
            let mut chunk = S::chunk();
            let bytes = chunk.as_mut().get_mut(..=index % S::UNIT).unwrap_or_default();
            wait!(self.read_bytes(index - index % S::UNIT, bytes))?;
            Ok(bytes.last().is_some_and(|byte| byte & mask != 0))
        }

        async fn read_bytes(&mut self, index: usize, bytes: &mut [u8]) -> Outcome<B>
        where
            B: Read,
        {
            task!(self, end, S::read_dots(self, index, bytes))
        }
    );
}
