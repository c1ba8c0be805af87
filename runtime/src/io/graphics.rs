//! The graphics layer.

use core::convert::Infallible;
use core::ops::Range;

use super::{ALL, Bus, DelayNs, Driver, Outcome, Read};
use crate::layout::{self, Place, Turn, solid, units};
use crate::spec::GraphicsSpec;
use crate::text::Flag;
use crate::{Error, OutOfRange, Rotation, Strip};

impl<S: GraphicsSpec, B: Bus, D: DelayNs> Driver<S, B, D> {
    pub fn draw_to(&mut self, frame: u8) -> Result<(), OutOfRange> {
        self.frame = if frame < S::FRAMES { frame } else { return Err(OutOfRange) };
        Ok(())
    }

    io!(
        /// Sets the chip up for dots, with the settings that the user has chosen.
        pub async fn enter_graphics(&mut self, clear: bool) -> Outcome<B> {
            wait!(self.prepare_graphics(clear))?;
            wait!(self.set_graphics_power(!self.pen.is(Flag::Off)))
        }

        /// As `enter_graphics`, but shows nothing.
        pub async fn prepare_graphics(&mut self, clear: bool) -> Outcome<B> {
            wait!(self.run(S::ENTER))?;
            let Turn { across, down, .. } = Turn::of(&self.pen);
            if S::MIRRORS && (across || down) {
                wait!(self.send_mirror())?;
            }
            for frame in (0..S::FRAMES).filter(|_| clear) {
                wait!(self.fill_frame(frame, 0))?;
            }
            match u16::from_le_bytes(self.view) {
                0 => Ok(()),
                line => wait!(self.scroll_to(line)),
            }
        }

        pub async fn set_rotation(&mut self, rotation: Rotation) -> Outcome<B> {
            if self.choose_rotation(rotation) { wait!(self.turn()) } else { Ok(()) }
        }

        pub async fn set_mirrored(&mut self, mirrored: bool) -> Outcome<B> {
            if self.choose_mirrored(mirrored) { wait!(self.turn()) } else { Ok(()) }
        }

        /// What becomes of the old picture differs from chip to chip, so it goes.
        pub(crate) async fn turn(&mut self) -> Outcome<B> {
            wait!(self.send_mirror())?;
            for frame in 0..S::FRAMES {
                wait!(self.fill_frame(frame, 0))?;
            }
            Ok(())
        }

        async fn send_mirror(&mut self) -> Outcome<B> {
            let Turn { across, down, .. } = Turn::of(&self.pen);
            wait!(self.send(ALL, S::mirror(across, down).as_ref(), &[]))
        }

        /// All chips at once, since each has the same addresses.
        async fn fill_frame(&mut self, frame: u8, byte: u8) -> Outcome<B> {
            if S::ADDRESSES_EACH_WRITE {
                return wait!(self.fill_bytes(frame, 0..layout::size::<S>(), byte));
            }
            let lines = if S::CONTINUOUS { S::CHIP_LINES } else { 1 };
            for line in (0..S::CHIP_LINES).step_by(lines.into()) {
                let locate = S::locate(0, u16::from(frame) * S::CHIP_LINES + line);
                wait!(self.repeat(
                    ALL,
                    locate.as_ref(),
                    byte,
                    usize::from(lines) * usize::from(S::CHIP_COLUMNS)
                ))?;
            }
            Ok(())
        }

        pub async fn fill(&mut self, on: bool) -> Outcome<B> {
            wait!(self.fill_frame(self.frame, solid::<S>(on)))
        }

        pub async fn set_graphics_power(&mut self, on: bool) -> Outcome<B> {
            self.pen.set(Flag::Off, !on);
            wait!(self.send(ALL, S::show(on).as_ref(), &[]))
        }

        pub async fn scroll_to(&mut self, line: u16) -> Outcome<B> {
            if line >= S::VIEWS {
                return Err(Error::OutOfRange);
            }
            self.view = line.to_le_bytes();
            wait!(self.send(ALL, S::view(line).as_ref(), &[]))
        }

        pub async fn show_frame(&mut self, frame: u8) -> Outcome<B> {
            let height =
                if S::VERTICAL_BYTES { S::CHIP_LINES * S::BYTE_DOTS } else { S::CHIP_LINES };
            if frame < S::FRAMES {
                wait!(self.scroll_to(u16::from(frame) * height))
            } else {
                Err(Error::OutOfRange)
            }
        }

        /// Writes bytes of the frame, from the one at `index` in reading order.
        pub async fn write_bytes(&mut self, mut index: usize, mut bytes: &[u8]) -> Outcome<B> {
            let splits_a_unit =
                !index.is_multiple_of(S::UNIT) || !bytes.len().is_multiple_of(S::UNIT);
            if index.saturating_add(bytes.len()) > layout::size::<S>() || splits_a_unit {
                return Err(Error::OutOfRange);
            }
            if S::SWEEPS && bytes.len() == layout::size::<S>() {
                let sweep = S::sweep(u16::from(self.frame) * S::CHIP_LINES);
                wait!(self.send(ALL, sweep.as_ref(), &[]))?;
                wait!(self.send(ALL, &[], bytes))?;
                return wait!(self.send(ALL, S::END_SWEEP, &[]));
            }
            let mut goes_on = false;
            while !bytes.is_empty() {
                let place = Place::of::<S>(index, self.frame);
                let (now, later) = bytes.split_at_checked(place.room).unwrap_or((bytes, &[]));
                if let Some(frames) = self.bus.frames().filter(|_| S::HAS_NEXT_LINE) {
                    frames.holds = !later.is_empty();
                }
                if goes_on {
                    wait!(self.send(place.chip, S::next_line(place.line).as_ref(), now))?;
                } else {
                    wait!(self.write_at_place(&place, now))?;
                }
                (index, bytes, goes_on) = (index + now.len(), later, S::HAS_NEXT_LINE);
            }
            Ok(())
        }

        /// In a chain the bytes are a whole line, and each select takes one for every chip.
        #[inline(always)]
        async fn write_at_place(&mut self, place: &Place, bytes: &[u8]) -> Outcome<B> {
            if S::CHAIN.is_empty() {
                return wait!(self.send(
                    place.chip,
                    S::locate(place.column, place.line).as_ref(),
                    bytes
                ));
            }
            let (columns, mut each) = (bytes.len() / S::CHAIN.len(), [0; 8]);
            for column in 0..columns {
                for (byte, &chip) in each.iter_mut().zip(S::CHAIN) {
                    *byte = bytes.get(usize::from(chip) * columns + column).copied().unwrap_or(0);
                }
                let each = each.get(..S::CHAIN.len()).unwrap_or_default();
                wait!(self.send(ALL, S::locate(column as u16, place.line).as_ref(), each))?;
            }
            Ok(())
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

        async fn fill_bytes(&mut self, frame: u8, mut run: Range<usize>, byte: u8) -> Outcome<B> {
            while !run.is_empty() {
                let place = Place::of::<S>(run.start, frame);
                let (locate, count) =
                    (S::locate(place.column, place.line), place.room.min(run.len()));
                if S::CHAIN.is_empty() {
                    wait!(self.repeat(place.chip, locate.as_ref(), byte, count))?;
                } else {
                    let mut line = S::chunk();
                    line.as_mut().fill(byte);
                    wait!(
                        self.write_at_place(&place, line.as_mut().get(..count).unwrap_or_default())
                    )?;
                }
                run.start += count;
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
                return wait!(self.fill_bytes(self.frame, run, solid::<S>(on)));
            }
            for index in run {
                wait!(self.set_bits(index, mask, on))?;
            }
            Ok(())
        }

        async fn set_bits(&mut self, index: usize, mask: u8, on: bool) -> Outcome<B> {
            let place = Place::of::<S>(index, self.frame);
            for bit in (0..8).filter(|bit| (mask >> bit) & 1 == 1) {
                wait!(self.send(place.chip, S::locate(place.column, place.line).as_ref(), &[]))?;
                if on {
                    wait!(self.send(place.chip, S::set_dot(bit).as_ref(), &[]))?;
                } else {
                    wait!(self.send(place.chip, S::clear_dot(bit).as_ref(), &[]))?;
                }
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
                return wait!(self.fill_bytes(self.frame, run, solid::<S>(on)));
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
            let place = Place::of::<S>(index, self.frame);
            wait!(self.fetch(place.chip, S::locate(place.column, place.line).as_ref(), bytes))
        }
    );
}
