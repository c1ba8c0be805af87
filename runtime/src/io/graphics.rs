//! The graphics layer.

use core::convert::Infallible;
use core::ops::Range;

use super::{ALL, Bus, DelayNs, Driver, Outcome, Read};
use crate::layout::{self, Place, Turn};
use crate::spec::GraphicsSpec;
use crate::text::Flag;
use crate::{Error, OutOfRange, Rotation, Strip};

impl<S: GraphicsSpec, B: Bus, D: DelayNs> Driver<S, B, D> {
    pub fn draw_to(&mut self, frame: u8) -> Result<(), OutOfRange> {
        self.frame = if frame < S::FRAMES { frame } else { return Err(OutOfRange) };
        Ok(())
    }

    /// Returns whether that is a change.
    pub(crate) fn choose_rotation(&mut self, rotation: Rotation) -> bool {
        let quarters = rotation as u8;
        self.choose(Flag::QuarterTurn, quarters & 1 != 0)
            | self.choose(Flag::HalfTurn, quarters & 2 != 0)
    }

    pub(crate) fn choose_mirrored(&mut self, mirrored: bool) -> bool {
        self.choose(Flag::Mirrored, mirrored)
    }

    #[inline(always)]
    fn choose(&mut self, flag: Flag, on: bool) -> bool {
        let changes = self.pen.is(flag) != on;
        self.pen.set(flag, on);
        changes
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
            wait!(self.fill_frame(self.frame, if on { u8::MAX } else { 0 }))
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
            let height = if S::VERTICAL_BYTES { S::CHIP_LINES * 8 } else { S::CHIP_LINES };
            if frame < S::FRAMES {
                wait!(self.scroll_to(u16::from(frame) * height))
            } else {
                Err(Error::OutOfRange)
            }
        }

        /// Writes bytes of the frame, from the one at `index` in reading order.
        pub async fn write_bytes(&mut self, mut index: usize, mut bytes: &[u8]) -> Outcome<B> {
            if index.saturating_add(bytes.len()) > layout::size::<S>() {
                return Err(Error::OutOfRange);
            }
            if S::SWEEPS && bytes.len() == layout::size::<S>() {
                let sweep = S::sweep(u16::from(self.frame) * S::CHIP_LINES);
                wait!(self.send(ALL, sweep.as_ref(), &[]))?;
                wait!(self.send(ALL, &[], bytes))?;
                return wait!(self.send(ALL, S::END_SWEEP, &[]));
            }
            while !bytes.is_empty() {
                let place = Place::of::<S>(index, self.frame);
                let (now, later) = bytes.split_at_checked(place.room).unwrap_or((bytes, &[]));
                wait!(self.send(place.chip, S::locate(place.column, place.line).as_ref(), now))?;
                (index, bytes) = (index + now.len(), later);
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
                let room = buffer.len().min(size - start);
                let bytes = buffer.get_mut(..room).filter(|_| room > 0).ok_or(Error::OutOfRange)?;
                bytes.fill(0);
                let Ok(()) = draw(&mut Strip { layout: self.layout(), start, bytes });
                wait!(self.write_bytes(start, bytes))?;
                start += room;
            }
            Ok(())
        }

        async fn fill_bytes(&mut self, mut run: Range<usize>, on: bool) -> Outcome<B> {
            while !run.is_empty() {
                let place = Place::of::<S>(run.start, self.frame);
                let (locate, count) =
                    (S::locate(place.column, place.line), place.room.min(run.len()));
                wait!(self.repeat(
                    place.chip,
                    locate.as_ref(),
                    if on { u8::MAX } else { 0 },
                    count
                ))?;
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
            if mask == u8::MAX {
                return wait!(self.fill_bytes(run, on));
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
            if mask == u8::MAX {
                return wait!(self.fill_bytes(run, on));
            }
            for index in run {
                let old = wait!(self.read_byte(index))?;
                let new = if on { old | mask } else { old & !mask };
                if new != old {
                    wait!(self.write_bytes(index, &[new]))?;
                }
            }
            Ok(())
        }

        pub async fn read_dot(&mut self, x: u16, y: u16) -> Outcome<B, bool>
        where
            B: Read,
        {
            let (index, mask) = self.layout().dot(x, y)?;
            Ok(wait!(self.read_byte(index))? & mask != 0)
        }

        async fn read_byte(&mut self, index: usize) -> Outcome<B, u8>
        where
            B: Read,
        {
            let (place, mut byte) = (Place::of::<S>(index, self.frame), [0]);
            wait!(self.fetch(place.chip, S::locate(place.column, place.line).as_ref(), &mut byte))?;
            Ok(byte[0])
        }
    );
}
