//! A module's own I2C port.
//!
//! Time on the wire counts toward the execution time. Between one byte for the chip and the next
//! lies one byte's time in a burst, two in control-and-data pairs, and three if a new transaction
//! starts. Each word takes the densest of these that leaves it enough.

use super::{Bus, DelayNs, Outcome, hal, pause};
use crate::bus::i2c_byte_ns;
use crate::spec::Spec;
use crate::word::{Word, Words};
use crate::{Error, I2c, I2cAddress};

impl<I: hal::i2c::I2c, A: I2cAddress, const KHZ: u32> Bus for I2c<I, A, KHZ> {
    io!(
        #[inline(always)]
        async fn idle<S: Spec>(&mut self, _delay: &mut impl DelayNs) -> Outcome<Self> {
            Ok(())
        }

        async fn send<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            _chips: u8,
            words: &[Word],
            data: &[u8],
            toggled: u8,
        ) -> Outcome<Self> {
            let byte_ns = const {
                assert!(KHZ <= S::I2C.max_khz, "this I2C speed is above the module's limit");
                i2c_byte_ns(if KHZ == 0 { S::I2C.max_khz } else { KHZ })
            };
            if S::I2C.more_mask == 0
                || S::I2C.second_device != 0 && words.iter().any(|word| word.is_for_second_device())
            {
                let address = self.address.get();
                return wait!(Runs(&mut self.i2c).send::<S>(
                    delay,
                    (address, byte_ns),
                    words,
                    data,
                    toggled
                ));
            }
            let data_can_burst = S::WRITE.word.wait_ns() <= byte_ns && S::WRITE.after.is_empty();
            // The test of the constant spares this code where instructions take time.
            let all_can_burst = (S::I2C.joins_commands || S::LONGEST_NS <= byte_ns)
                && data.is_empty()
                && words.iter().all(|word| !word.rs() && word.wait_beyond(byte_ns) == 0);
            let mut words = Words::<S>::new(words, data, toggled);
            let mut buffer = S::i2c_buffer();
            let buffer = buffer.as_mut();
            let limit = buffer.len();
            let (mut length, mut bursting) = (0, false);
            loop {
                let bursts = all_can_burst || data_can_burst && words.is_at_data();
                let Some(word) = words.next() else { return Ok(()) };
                let ends =
                    words.is_empty() || word.wait_beyond(2 * byte_ns) > 0 || length + 4 > limit;
                // The test for `ends` leaves room. Saying so again spares a panic's code.
                let Some([control, byte, ..]) = buffer.get_mut(length..) else {
                    return Ok(());
                };
                if bursting {
                    *control = word.byte();
                    length += 1;
                } else {
                    *control = S::I2C.ones
                        | if word.rs() { S::I2C.rs_mask } else { 0 }
                        | if ends || bursts { 0 } else { S::I2C.more_mask };
                    *byte = word.byte();
                    length += 2;
                }
                bursting = bursts && !ends;
                if ends {
                    let Some(bytes) = buffer.get(..length) else { return Ok(()) };
                    wait!(self.i2c.write(self.address.get(), bytes)).map_err(Error::Bus)?;
                    wait!(pause(delay, word.wait_beyond(3 * byte_ns)));
                    length = 0;
                }
            }
        }
    );
}

/// Sends with one control byte in a transaction, or with none.
struct Runs<'a, I>(&'a mut I);

impl<I: hal::i2c::I2c> Runs<'_, I> {
    io!(
        async fn send<S: Spec>(
            self,
            delay: &mut impl DelayNs,
            (address, byte_ns): (u8, u32),
            words: &[Word],
            data: &[u8],
            toggled: u8,
        ) -> Result<(), Error<I::Error>> {
            let (mut words, mut buffer) =
                (Words::<S>::new(words, data, toggled).peekable(), S::i2c_buffer());
            while let Some(mut last) = words.next() {
                let is_bare = S::I2C.rs_mask == 0 || last.is_for_second_device();
                let control = S::I2C.ones | if last.rs() { S::I2C.rs_mask } else { 0 };
                let start = (!is_bare).then_some(control).into_iter().chain([last.byte()]);
                let address =
                    if last.is_for_second_device() { S::I2C.second_device } else { address };
                let rest = core::iter::from_fn(|| {
                    let goes_on = |next: &Word| {
                        let is_alike = next.rs() == last.rs() && last.wait_beyond(byte_ns) == 0;
                        next.is_for_second_device() == last.is_for_second_device()
                            && if is_bare { next.rs() } else { is_alike }
                    };
                    last = words.next_if(goes_on)?;
                    Some(last.byte())
                });
                let places = buffer.as_mut().iter_mut().zip(start.chain(rest));
                let length = places.map(|(place, byte)| *place = byte).count();
                let bytes = buffer.as_mut().get(..length).unwrap_or_default();
                wait!(self.0.write(address, bytes)).map_err(Error::Bus)?;
                wait!(pause(delay, last.wait_beyond(2 * byte_ns)));
            }
            Ok(())
        }
    );
}
