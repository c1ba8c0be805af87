//! The trait for a bus of the user's own, and the way from words to its calls.

use core::fmt::Debug;

use super::{Bus, DelayNs, Flavour, Outcome, pause};
use crate::bus::Kind;
use crate::bus::custom::Custom;
use crate::spec::Spec;
use crate::word::{Word, Words};
use crate::{Error, Wiring};

/// The bytes that are gathered on the stack for one call.
const ROOM: usize = 96;

/// Your own way to get bytes to a display, such as a parallel port with DMA, PIO or QSPI.
///
/// Give it to `Custom::new`, which makes it a bus. A transport keeps the times of the wire and moves
/// the chip select. The driver waits for the chip after a call, so each must return only when its
/// last byte has left.
pub trait Transport {
    /// What a write can fail with.
    type Error: Debug;

    /// Whether the module is wired for SPI, and not for eight data lines. Some chips start differently.
    const IS_SERIAL: bool;

    io!(
        /// Sends a byte with D/C (also called RS) low, and then its arguments with D/C high.
        ///
        /// If an instruction has more than 96 arguments, the rest follow as data. On a chip that takes
        /// arguments with D/C low, each comes as a command.
        async fn send_command(&mut self, command: u8, arguments: &[u8]) -> Result<(), Self::Error>;

        /// Sends bytes with D/C high, such as pixels. They go on from the last call, and may be in flash.
        async fn send_data(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;
    );

    io!(
        /// As `send_data`, for `count` copies of a `pattern` of one to three bytes. Implement it if
        /// your hardware can repeat.
        async fn send_repeated(
            &mut self,
            pattern: &[u8],
            mut count: u32,
        ) -> Result<(), Self::Error> {
            let mut bytes = [0; ROOM];
            bytes.iter_mut().zip(pattern.iter().cycle()).for_each(|(byte, from)| *byte = *from);
            while count > 0 {
                let copies = count.min((ROOM / pattern.len().clamp(1, ROOM)) as u32);
                wait!(
                    self.send_data(bytes.get(..copies as usize * pattern.len()).unwrap_or(pattern))
                )?;
                count -= copies;
            }
            Ok(())
        }
    );
}

impl<T: Transport> Wiring for Custom<T, Flavour> {
    type Error = T::Error;

    const IS_CUSTOM: bool = true;
    const KIND: Kind = if T::IS_SERIAL { Kind::Spi } else { Kind::Parallel8 };
}

impl<T: Transport> Bus for Custom<T, Flavour> {
    io!(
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
            let (mut words, mut bytes) = (Words::<S>::new(words, data, toggled), [0; 1 + ROOM]);
            loop {
                if let Some(run) = words.take_data(0) {
                    wait!(self.0.send_data(run)).map_err(Error::Bus)?;
                }
                let Some(first) = words.next() else { return Ok(()) };
                let (mut last, mut count) = (first, 0);
                bytes[0] = first.byte();
                while words.can_join(last, true)
                    && let Some(byte) = bytes.get_mut(count + 1)
                    && let Some(next) = words.next()
                {
                    (*byte, last, count) = (next.byte(), next, count + 1);
                }
                let sent = if first.rs() {
                    wait!(self.0.send_data(bytes.get(..=count).unwrap_or_default()))
                } else if count == 0
                    && last.wait_ns() == 0
                    && let Some(run) = words.take_data(0)
                {
                    wait!(self.0.send_command(first.byte(), run))
                } else {
                    wait!(
                        self.0.send_command(first.byte(), bytes.get(1..=count).unwrap_or_default())
                    )
                };
                sent.map_err(Error::Bus)?;
                wait!(pause(delay, last.wait_ns()));
            }
        }

        async fn send_command<S: Spec>(
            &mut self,
            _delay: &mut impl DelayNs,
            command: u8,
            arguments: &[u8],
        ) -> Outcome<Self> {
            wait!(self.0.send_command(command, arguments)).map_err(Error::Bus)
        }

        async fn send_data<S: Spec>(
            &mut self,
            _delay: &mut impl DelayNs,
            bytes: &[u8],
        ) -> Outcome<Self> {
            wait!(self.0.send_data(bytes)).map_err(Error::Bus)
        }

        async fn send_repeated<S: Spec>(
            &mut self,
            _delay: &mut impl DelayNs,
            (pixels, each): (&[u8], usize),
            count: u32,
        ) -> Outcome<Self> {
            let pattern = pixels.get(..each).unwrap_or(pixels);
            wait!(self.0.send_repeated(pattern, count / each.max(1) as u32)).map_err(Error::Bus)
        }
    );
}
