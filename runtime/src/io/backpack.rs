//! Strobes made of bytes to a port expander.
//!
//! A nibble is two bytes: the data with E high, then with E low. RS changes only in a byte of its
//! own, before E rises. As on native I2C, time on the wire counts toward the execution time.

use super::{Bus, DelayNs, Outcome, hal, pause};
use crate::bus::{I2C_BUFFER, i2c_byte_ns};
use crate::spec::Spec;
use crate::word::{Word, Words};
use crate::{Backpack, Error, Pins};

impl<I: hal::i2c::I2c, P: Pins, const KHZ: u32> Bus for Backpack<I, P, KHZ> {
    io!(
        #[inline(always)]
        async fn idle<S: Spec>(&mut self, _delay: &mut impl DelayNs) -> Outcome<Self> {
            wait!(self.i2c.write(self.address.get(), &[self.light])).map_err(Error::Bus)
        }

        async fn send<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chips: u8,
            words: &[Word],
            data: &[u8],
        ) -> Outcome<Self> {
            let (byte_ns, map) = (const { i2c_byte_ns(KHZ) }, self.pins.map());
            let has = |chip: u8, pin: u8| if chips & chip == 0 { 0 } else { pin };
            let enable = if S::PARALLEL.strobe_per_chip {
                has(1, map.enable) | has(2, map.rw)
            } else {
                map.enable
            };
            let mut words = Words::<S>::new(words, data);
            // If every byte of text needs a transaction of its own, so can all else, with no buffer.
            let batches = S::WRITE.word.wait_ns() <= 2 * byte_ns;
            let mut buffer = [0; I2C_BUFFER];
            let (mut length, mut settled) = (0, None);
            while let Some(word) = words.next() {
                let rest = self.light | if word.rs() { map.rs } else { 0 };
                let high = rest | self.pins.spread(word.byte());
                let low = rest | self.pins.spread(word.byte() << 4);
                let strobes = [rest, high | enable, high, low | enable, low];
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
                    (length, settled) = (0, None);
                }
                wait!(self.i2c.write(self.address.get(), bytes)).map_err(Error::Bus)?;
                wait!(pause(delay, word.wait_beyond(4 * byte_ns)));
            }
            Ok(())
        }
    );
}
