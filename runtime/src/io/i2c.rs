//! I2C with a control byte.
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
        ) -> Outcome<Self> {
            let byte_ns = const {
                assert!(KHZ <= S::I2C.max_khz, "this I2C speed is above the module's limit");
                i2c_byte_ns(if KHZ == 0 { S::I2C.max_khz } else { KHZ })
            };
            let data_can_burst = S::WRITE.word.wait_ns() <= byte_ns && S::WRITE.after.is_empty();
            // The test of the constant spares this code where instructions take time.
            let all_can_burst = S::LONGEST_NS <= byte_ns
                && data.is_empty()
                && words.iter().all(|word| !word.rs() && word.wait_beyond(byte_ns) == 0);
            let mut words = Words::<S>::new(words, data);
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
                    *control = if word.rs() { S::I2C.rs_mask } else { 0 }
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
