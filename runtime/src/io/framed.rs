//! SPI whose selects have a shape: a header, words of any bits, a trailer, a chain of chips.

use super::spi::write;
use super::{DelayNs, hal, pause};
use crate::spec::{Framing, Spec};
use crate::word::{Word, Words};
use crate::{Error, Lines, Spi};

const ROOM: usize = 64;

/// The bits of a select that have not been written yet.
pub(super) struct Select<'a, Device, Rs, Cs> {
    bus: &'a mut Spi<Device, Rs, Cs>,
    framing: &'static Framing,
    bytes: [u8; ROOM],
    bits: usize,
}

/// The words in their order on the wire. In a chain, each select repeats its words for every chip,
/// and `data` has a byte for each.
fn in_order<'a, S: Spec>(
    &Framing { span, chain, .. }: &Framing,
    words: &'a [Word],
    data: &'a [u8],
    toggled: u8,
) -> impl Iterator<Item = Word> {
    let of_chip = move |chip: usize| {
        Words::<S>::new(
            words,
            if chain > 1 { data.get(chip..=chip).unwrap_or_default() } else { data },
            toggled,
        )
    };
    let (selects, span) =
        if chain > 1 { (of_chip(0).count().div_ceil(span.max(1)), span) } else { (1, usize::MAX) };
    let select =
        move |at: usize| (0..chain).flat_map(move |chip| of_chip(chip).skip(at * span).take(span));
    (0..selects).flat_map(select)
}

impl<'a, Device: hal::spi::SpiDevice, Rs: Lines, Cs: Lines> Select<'a, Device, Rs, Cs> {
    #[inline(always)]
    pub fn new(bus: &'a mut Spi<Device, Rs, Cs>, framing: &'static Framing) -> Self {
        Self { bus, framing, bytes: [0; ROOM], bits: 0 }
    }

    #[inline(always)]
    fn push(&mut self, pattern: &[u8], rs: bool, byte: u8) {
        if pattern == Framing::PLAIN.word && self.bits.is_multiple_of(8) {
            self.bytes[self.bits / 8 % ROOM] = byte;
            self.bits += 8;
            return;
        }
        let levels = u16::from(byte) | (u16::from(rs) << Framing::RS) | (1 << Framing::HIGH);
        for bit in pattern {
            self.bytes[self.bits / 8 % ROOM] |= ((levels >> bit) as u8 & 1) << (7 - self.bits % 8);
            self.bits += 1;
        }
    }

    fn drive(&mut self, active: bool) -> Result<(), Error<Device::Error>> {
        self.bus.cs.drive((active == self.framing.select_high).into()).map_err(Error::Pin)
    }

    io!(
        #[inline(always)]
        pub async fn send<S: Spec>(
            mut self,
            delay: &mut impl DelayNs,
            words: &[Word],
            data: &[u8],
            toggled: u8,
        ) -> Result<(), Error<Device::Error>> {
            let &Framing { header, word: pattern, trailer, span, chain, .. } = self.framing;
            // The chip takes a word at its last clock edge, or as the select ends.
            let lead_ns = if span == 0 { (pattern.len() as u32 - 1) * S::SPI.cycle } else { 0 };
            let room = 8 * ROOM.min(self.bus.write_limit.into());
            let (mut count, mut rs, mut owed_ns) = (usize::from(self.bus.frames.is_held), false, 0);
            for word in in_order::<S>(self.framing, words, data, toggled) {
                let must_write = owed_ns > 0 || self.bits + pattern.len() + trailer.len() > room;
                let ends = if span > 0 {
                    count == span * chain
                } else if self.framing.has_rs_by_place {
                    !word.rs()
                } else {
                    let can_pause = Cs::COUNT > 0 && self.bits.is_multiple_of(8);
                    word.rs() != rs && !pattern.contains(&Framing::RS) || must_write && !can_pause
                };
                if count > 0 && ends {
                    wait!(self.end::<S>(delay))?;
                    count = 0;
                } else if Cs::COUNT > 0 && must_write && self.bits.is_multiple_of(8) {
                    wait!(self.write::<S>())?;
                }
                if self.bits == 0 {
                    wait!(pause(delay, core::mem::take(&mut owed_ns)));
                }
                if count == 0 {
                    self.bus.rs.drive(word.rs().into()).map_err(Error::Pin)?;
                    self.drive(true)?;
                    wait!(pause(delay, u32::from(Cs::COUNT) * S::SPI.select_setup));
                    self.push(header, word.rs(), 0);
                }
                self.push(pattern, word.rs(), word.byte());
                (count, rs, owed_ns) =
                    (count + 1, word.rs(), owed_ns.max(word.wait_beyond(lead_ns)));
            }
            self.bus.frames.is_held =
                count > 0 && self.bus.frames.holds && self.framing.has_rs_by_place;
            if self.bus.frames.is_held {
                wait!(self.write::<S>())?;
            } else if count > 0 {
                wait!(self.end::<S>(delay))?;
            }
            wait!(pause(delay, owed_ns));
            Ok(())
        }

        /// Zeros fill the last byte.
        async fn write<S: Spec>(&mut self) -> Result<(), Error<Device::Error>> {
            let length = core::mem::take(&mut self.bits).div_ceil(8);
            let bytes = self.bytes.get_mut(..length).unwrap_or_default();
            let keeps_times = self.bus.keeps_select_times && Cs::COUNT == 0;
            let times = keeps_times.then_some([S::SPI.select_setup, S::SPI.select_hold]);
            if !bytes.is_empty() {
                wait!(write(&mut self.bus.device, bytes, times))?;
            }
            bytes.fill(0);
            Ok(())
        }

        /// The select then rests for as long as it was held.
        async fn end<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
        ) -> Result<(), Error<Device::Error>> {
            self.push(self.framing.trailer, false, 0);
            wait!(self.write::<S>())?;
            let hold_ns = u32::from(Cs::COUNT) * S::SPI.select_hold;
            wait!(pause(delay, hold_ns));
            self.drive(false)?;
            wait!(pause(delay, hold_ns.max(S::SPI.rs_hold)));
            Ok(())
        }
    );
}
