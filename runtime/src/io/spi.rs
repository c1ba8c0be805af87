//! SPI with plain bytes and an RS pin. Any other goes to `framed`.

use embedded_hal::spi::Operation;

use super::framed::Select;
use super::{Bus, DelayNs, Outcome, hal, pause};
use crate::spec::{Framing, Spec};
use crate::word::{Word, Words};
use crate::{Error, Lines, Spi};

io!(
    /// One transaction, which keeps the select's set-up and hold `times` if it is given them.
    #[inline(always)]
    pub(super) async fn write<Device: hal::spi::SpiDevice>(
        device: &mut Device,
        bytes: &[u8],
        times: Option<[u32; 2]>,
    ) -> Result<(), Error<Device::Error>> {
        let Some([setup, hold]) = times else {
            return wait!(device.write(bytes)).map_err(Error::Bus);
        };
        // Each wait is in two parts, as in `pause`.
        let mut operations = [
            Operation::DelayNs(1),
            Operation::DelayNs(setup.saturating_sub(1)),
            Operation::Write(bytes),
            Operation::DelayNs(1),
            Operation::DelayNs(hold.saturating_sub(1)),
        ];
        wait!(device.transaction(&mut operations)).map_err(Error::Bus)
    }
);

impl<Device: hal::spi::SpiDevice, Rs: Lines, Cs: Lines> Bus for Spi<Device, Rs, Cs> {
    io!(
        #[inline(always)]
        async fn idle<S: Spec>(&mut self, delay: &mut impl DelayNs) -> Outcome<Self> {
            wait!(pause(delay, u32::from(Cs::COUNT) * S::SPI.select_hold));
            (self.frames.holds, self.frames.is_held) = (false, false);
            let is_active_high = S::FRAMING.is_some_and(|framing| framing.select_high);
            self.cs.drive((!is_active_high).into()).map_err(Error::Pin)
        }

        async fn send<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            _chips: u8,
            words: &[Word],
            data: &[u8],
        ) -> Outcome<Self> {
            if S::FRAMING.is_some() || Cs::COUNT > 0 {
                let framing = const {
                    &match S::FRAMING {
                        Some(framing) => framing,
                        None => Framing::PLAIN,
                    }
                };
                return wait!(Select::new(self, framing).send::<S>(delay, words, data));
            }
            // The chip takes a byte at its eighth clock edge, seven cycles after the first.
            let lead_ns = 7 * S::SPI.cycle;
            let times =
                self.keeps_select_times.then_some([S::SPI.select_setup, S::SPI.select_hold]);
            let mut words = Words::<S>::new(words, data);
            loop {
                let can_burst = S::WRITE.word.wait_ns() <= lead_ns && S::WRITE.word.byte() == 0;
                let burst = if can_burst { words.take_data(self.write_limit.into()) } else { None };
                let Some(word) = burst.map(|_| S::WRITE.word).or_else(|| words.next()) else {
                    return Ok(());
                };
                self.rs.drive(word.rs().into()).map_err(Error::Pin)?;
                wait!(write(&mut self.device, burst.unwrap_or(&[word.byte()]), times))?;
                wait!(pause(delay, word.wait_beyond(lead_ns).max(S::SPI.rs_hold)));
            }
        }

        #[inline]
        async fn put<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            rs: bool,
            bytes: &[u8],
        ) -> Outcome<Self> {
            if S::FRAMING.is_some() || Cs::COUNT > 0 {
                return wait!(self.put_as_words::<S>(delay, rs, bytes));
            }
            self.rs.drive(rs.into()).map_err(Error::Pin)?;
            if self.keeps_select_times || bytes.len() > self.write_limit.into() {
                let times = [S::SPI.select_setup, S::SPI.select_hold.max(S::SPI.rs_hold)];
                let times = self.keeps_select_times.then_some(times);
                wait!(write_in_parts(&mut self.device, bytes, self.write_limit, times))?;
            } else {
                wait!(self.device.write(bytes)).map_err(Error::Bus)?;
            }
            wait!(pause(delay, const { long_hold::<S>() }));
            Ok(())
        }

        #[inline]
        async fn repeat<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            bytes: &[u8],
            mut count: u32,
        ) -> Outcome<Self> {
            let length = bytes.len() as u32;
            let is_plain = S::FRAMING.is_none() && Cs::COUNT == 0 && !self.keeps_select_times;
            if is_plain && length <= self.write_limit.into() && count > length {
                self.rs.drive(1).map_err(Error::Pin)?;
                while count > length {
                    wait!(self.device.write(bytes)).map_err(Error::Bus)?;
                    count -= length;
                }
            }
            wait!(self.put_repeatedly::<S>(delay, bytes, count))
        }
    );
}

io!(
    #[cold]
    async fn write_in_parts<Device: hal::spi::SpiDevice>(
        device: &mut Device,
        mut bytes: &[u8],
        limit: u16,
        times: Option<[u32; 2]>,
    ) -> Result<(), Error<Device::Error>> {
        while let Some(now) =
            bytes.split_off(..bytes.len().min(limit.into())).filter(|now| !now.is_empty())
        {
            wait!(write(device, now, times))?;
        }
        Ok(())
    }
);

/// A write returns half a cycle after its last edge at the soonest. A hold of RS that is hardly longer
/// is not worth a delay's overhead, and is kept with the select's times.
const fn long_hold<S: Spec>() -> u32 {
    if S::SPI.rs_hold > S::SPI.cycle { S::SPI.rs_hold } else { 0 }
}
