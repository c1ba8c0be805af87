//! Four-wire SPI.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::Operation;

use super::{Bus, DelayNs, Outcome, hal, pause};
use crate::spec::Spec;
use crate::word::{Word, Words};
use crate::{Error, Spi};

impl<Device: hal::spi::SpiDevice, Rs: OutputPin> Bus for Spi<Device, Rs> {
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
            // The chip takes a byte at its eighth clock edge, seven cycles after the first.
            let lead_ns = 7 * S::SPI.cycle;
            let mut words = Words::<S>::new(words, data);
            loop {
                let can_burst = S::WRITE.word.wait_ns() <= lead_ns;
                let burst = if can_burst { words.take_data(self.write_limit.into()) } else { None };
                let Some(word) = burst.map(|_| S::WRITE.word).or_else(|| words.next()) else {
                    return Ok(());
                };
                self.rs.set_state(word.rs().into()).map_err(Error::pin)?;
                let byte = [word.byte()];
                let bytes = burst.unwrap_or(&byte);
                let written = if self.keeps_select_times {
                    // Each wait is in two parts, as in `pause`.
                    let mut operations = [
                        Operation::DelayNs(1),
                        Operation::DelayNs(S::SPI.select_setup.saturating_sub(1)),
                        Operation::Write(bytes),
                        Operation::DelayNs(1),
                        Operation::DelayNs(S::SPI.select_hold.saturating_sub(1)),
                    ];
                    wait!(self.device.transaction(&mut operations))
                } else {
                    wait!(self.device.write(bytes))
                };
                written.map_err(Error::Bus)?;
                wait!(pause(delay, word.wait_beyond(lead_ns).max(S::SPI.rs_hold)));
            }
        }
    );
}
