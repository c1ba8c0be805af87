//! Strobes made of bytes to a port expander.
//!
//! A nibble is two bytes: the data with E high, then with E low. RS changes only in a byte of its
//! own, before E rises. As on native I2C, time on the wire counts toward the execution time.

use super::spi::write;
use super::{Bus, DelayNs, Outcome, hal, pause};
use crate::bus::{I2C_BUFFER, i2c_byte_ns};
use crate::spec::Spec;
use crate::word::{Word, Words};
use crate::{Backpack, Error, I2cExpander, Pins, SpiBackpack, SpiExpander};

/// The outputs at rest, and then for each edge of two strobes.
#[inline(always)]
fn strobes<S: Spec>(pins: impl Pins, light: u8, chips: u8, word: Word) -> [u8; 5] {
    let (map, has) = (pins.map(), |chip: u8, pin: u8| if chips & chip == 0 { 0 } else { pin });
    let enable =
        if S::PARALLEL.strobe_per_chip { has(1, map.enable) | has(2, map.rw) } else { map.enable };
    let rest = light | if word.rs() { map.rs } else { 0 };
    let (high, low) = (rest | pins.spread(word.byte()), rest | pins.spread(word.byte() << 4));
    [rest, high | enable, high, low | enable, low]
}

impl<I: hal::i2c::I2c, P: Pins, const KHZ: u32, X: I2cExpander> Bus for Backpack<I, P, KHZ, X> {
    io!(
        #[inline(always)]
        async fn idle<S: Spec>(&mut self, _delay: &mut impl DelayNs) -> Outcome<Self> {
            if X::SET_UP.is_empty() && X::PREFIX.is_empty() {
                return wait!(self.i2c.write(self.address.get(), &[self.light]))
                    .map_err(Error::Bus);
            }
            // Some DMA cannot read flash, so each is copied.
            let mut buffer = [0; I2C_BUFFER];
            let light = (X::PREFIX, Some(&self.light));
            for (bytes, last) in X::SET_UP.iter().map(|bytes| (*bytes, None)).chain([light]) {
                let places = buffer.iter_mut().zip(bytes.iter().chain(last));
                let length = places.map(|(place, byte)| *place = *byte).count();
                let bytes = buffer.get(..length).unwrap_or_default();
                wait!(self.i2c.write(self.address.get(), bytes)).map_err(Error::Bus)?;
            }
            Ok(())
        }

        async fn send<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chips: u8,
            words: &[Word],
            data: &[u8],
            toggled: u8,
        ) -> Outcome<Self> {
            let byte_ns = const { i2c_byte_ns(KHZ) };
            let mut words = Words::<S>::new(words, data, toggled);
            // If every byte of text needs a transaction of its own, so can all else, with no buffer.
            let batches = S::WRITE.word.wait_ns() <= 2 * byte_ns || !X::PREFIX.is_empty();
            let mut buffer = [0; I2C_BUFFER];
            if !X::PREFIX.is_empty() {
                buffer.iter_mut().zip(X::PREFIX).for_each(|(place, byte)| *place = *byte);
            }
            let (mut length, mut settled) = (X::PREFIX.len(), None);
            while let Some(word) = words.next() {
                let strobes @ [rest, ..] = strobes::<S>(self.pins, self.light, chips, word);
                let mut bytes = if word.is_nibble() { &strobes[..3] } else { &strobes[..] };
                if batches {
                    let new = bytes.iter().skip(usize::from(settled.replace(rest) == Some(rest)));
                    for (place, byte) in buffer.iter_mut().skip(length).zip(new) {
                        *place = *byte;
                        length += 1;
                    }
                    let has_room = length + strobes.len() <= I2C_BUFFER;
                    if has_room && !words.is_empty() && word.wait_beyond(2 * byte_ns) == 0 {
                        continue;
                    }
                    bytes = buffer.get(..length).unwrap_or_default();
                    (length, settled) = (X::PREFIX.len(), None);
                }
                wait!(self.i2c.write(self.address.get(), bytes)).map_err(Error::Bus)?;
                wait!(pause(delay, word.wait_beyond(4 * byte_ns)));
            }
            Ok(())
        }
    );
}

impl<Device: hal::spi::SpiDevice, X: SpiExpander> Bus for SpiBackpack<Device, X> {
    io!(
        async fn idle<S: Spec>(&mut self, _delay: &mut impl DelayNs) -> Outcome<Self> {
            let times = self.keeps_select_times.then_some([X::SELECT_NS; 2]);
            wait!(write(&mut self.device, &[self.light], times))
        }

        async fn send<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chips: u8,
            words: &[Word],
            data: &[u8],
            toggled: u8,
        ) -> Outcome<Self> {
            let times = self.keeps_select_times.then_some([X::SELECT_NS; 2]);
            // The bus may be fast enough to break any of the strobe's times.
            let step_ns = S::PARALLEL.write_pulse.max(S::PARALLEL.setup + S::PARALLEL.write_rest);
            for word in Words::<S>::new(words, data, toggled) {
                let strobes = strobes::<S>(X::PINS, self.light, chips, word);
                for byte in strobes.into_iter().take(if word.is_nibble() { 3 } else { 5 }) {
                    wait!(pause(delay, step_ns));
                    wait!(write(&mut self.device, &[byte], times))?;
                }
                wait!(pause(delay, word.wait_ns()));
            }
            Ok(())
        }
    );
}
