//! SPI with plain bytes and an RS pin. Any other goes to `framed`.

use embedded_hal::spi::Operation;

use super::framed::Select;
use super::{ALL, Bus, DelayNs, Outcome, hal, pause};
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
            toggled: u8,
        ) -> Outcome<Self> {
            if S::FRAMING.is_some() || Cs::COUNT > 0 {
                let framing = const {
                    &match S::FRAMING {
                        Some(framing) => framing,
                        None => Framing::PLAIN,
                    }
                };
                return wait!(Select::new(self, framing).send::<S>(delay, words, data, toggled));
            }
            // The chip takes a byte at its eighth clock edge, seven cycles after the first.
            let lead_ns = 7 * S::SPI.cycle;
            let (mut words, mut joined, mut count) =
                (Words::<S>::new(words, data, toggled), [0; MOST_JOINED], 0);
            loop {
                let (last, bytes) = if let Some(run) = words.take_data(lead_ns) {
                    (S::WRITE.word, run)
                } else if let Some(word) = words.next() {
                    joined[count % MOST_JOINED] = word.byte();
                    count += 1;
                    if S::SPI.joins_commands
                        && count < MOST_JOINED
                        && words.can_join(word, word.rs())
                    {
                        continue;
                    }
                    (word, joined.get(..core::mem::take(&mut count)).unwrap_or(&joined))
                } else {
                    return Ok(());
                };
                wait!(Plain(self).write::<S>(last.rs(), bytes))?;
                wait!(pause(delay, last.wait_beyond(lead_ns).max(S::SPI.rs_hold)));
            }
        }

        #[inline(always)]
        async fn send_command<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            command: u8,
            arguments: &[u8],
        ) -> Outcome<Self> {
            if S::FRAMING.is_some() || Cs::COUNT > 0 {
                return wait!(self.send::<S>(delay, ALL, &[Word::new(0, command)], arguments, 0));
            }
            wait!(Plain(self).write::<S>(false, &[command]))?;
            wait!(pause(delay, S::SPI.rs_hold));
            if arguments.is_empty() { Ok(()) } else { wait!(self.send_data::<S>(delay, arguments)) }
        }

        #[inline(always)]
        async fn send_data<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            bytes: &[u8],
        ) -> Outcome<Self> {
            if S::FRAMING.is_some() || Cs::COUNT > 0 {
                return wait!(self.send::<S>(delay, ALL, &[], bytes, 0));
            }
            wait!(Plain(self).write::<S>(true, bytes))?;
            wait!(pause(delay, S::SPI.rs_hold));
            Ok(())
        }

        #[inline]
        async fn send_repeated<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            (pixels, _): (&[u8], usize),
            mut count: u32,
        ) -> Outcome<Self> {
            let length = pixels.len() as u32;
            let is_plain = S::FRAMING.is_none() && Cs::COUNT == 0 && !self.keeps_select_times;
            if is_plain && length <= self.write_limit.into() && count > length {
                self.rs.drive(1).map_err(Error::Pin)?;
                while count > length {
                    wait!(self.device.write(pixels)).map_err(Error::Bus)?;
                    count -= length;
                }
            }
            wait!(self.send_in_parts::<S>(delay, pixels, count))
        }
    );
}

/// The most transfers that an instruction has.
const MOST_JOINED: usize = 16;

/// A bus whose device has the select. The same name cannot be a method of `Spi` in both flavours.
struct Plain<'a, Device, Rs, Cs>(&'a mut Spi<Device, Rs, Cs>);

impl<Device: hal::spi::SpiDevice, Rs: Lines, Cs> Plain<'_, Device, Rs, Cs> {
    io!(
        #[inline]
        async fn write<S: Spec>(self, rs: bool, bytes: &[u8]) -> Result<(), Error<Device::Error>> {
            self.0.rs.drive(rs.into()).map_err(Error::Pin)?;
            if self.0.keeps_select_times || bytes.len() > self.0.write_limit.into() {
                wait!(self.write_in_parts::<S>(bytes))
            } else {
                wait!(self.0.device.write(bytes)).map_err(Error::Bus)
            }
        }

        #[cold]
        async fn write_in_parts<S: Spec>(
            self,
            mut bytes: &[u8],
        ) -> Result<(), Error<Device::Error>> {
            let times =
                self.0.keeps_select_times.then_some([S::SPI.select_setup, S::SPI.select_hold]);
            let limit = usize::from(self.0.write_limit);
            while let Some(now @ [_, ..]) = bytes.split_off(..bytes.len().min(limit)) {
                wait!(write(&mut self.0.device, now, times))?;
            }
            Ok(())
        }
    );
}
