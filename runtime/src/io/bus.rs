//! What the player asks of a bus, and the wrappers that add a pin to one.

use embedded_hal::digital::OutputPin;

use super::{ALL, DelayNs, Outcome, unlike};
use crate::spec::Spec;
use crate::word::Word;
use crate::{Wiring, WithBlank, WithBusy, WithReset};

/// A bus that a display can write to. For one of your own, implement [`Transport`](super::Transport).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a display's bus",
    note = "wrap the pins or the HAL's bus in `Parallel`, `I2c`, `Spi` or `Backpack`; a blocking display needs a blocking bus inside, and an async one an async bus"
)]
pub trait Bus: Wiring {
    io!(
        /// Puts the lines at rest, wherever a transfer was cut off.
        #[doc(hidden)]
        async fn idle<S: Spec>(&mut self, delay: &mut impl DelayNs) -> Outcome<Self>;

        /// Sends transfers, then writes `data` to RAM. The next transfer may start at once. The bits
        /// of `toggled` are inverted where RS is 0.
        #[doc(hidden)]
        async fn send<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chips: u8,
            words: &[Word],
            data: &[u8],
            toggled: u8,
        ) -> Outcome<Self>;
    );

    io!(
        /// This and the next two are quicker ways to `send`, where nothing needs a wait.
        #[doc(hidden)]
        async fn send_command<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            command: u8,
            arguments: &[u8],
        ) -> Outcome<Self> {
            wait!(self.send::<S>(delay, ALL, &[Word::new(0, command)], arguments, 0))
        }

        #[doc(hidden)]
        async fn send_data<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            bytes: &[u8],
        ) -> Outcome<Self> {
            wait!(self.send::<S>(delay, ALL, &[], bytes, 0))
        }

        /// Writes `count` bytes of one colour. `pixels` are some of them, and the bytes of one pixel.
        #[doc(hidden)]
        async fn send_repeated<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            pixels: (&[u8], usize),
            count: u32,
        ) -> Outcome<Self> {
            wait!(self.send_in_parts::<S>(delay, pixels.0, count))
        }

        #[doc(hidden)]
        #[inline]
        async fn send_in_parts<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            bytes: &[u8],
            mut count: u32,
        ) -> Outcome<Self> {
            while count > 0 {
                let now = bytes.get(..count.min(bytes.len() as u32) as usize).unwrap_or(bytes);
                wait!(self.send_data::<S>(delay, now))?;
                count -= now.len() as u32;
            }
            Ok(())
        }

        /// Waits until the busy pin is at rest.
        #[doc(hidden)]
        async fn wait_while_busy<S: Spec>(&mut self, _delay: &mut impl DelayNs) -> Outcome<Self> {
            Ok(())
        }
    );
}

/// A bus that a display can also read from. Only this crate implements it.
#[diagnostic::on_unimplemented(
    message = "this bus is write-only, so it cannot read the display",
    label = "needs a bus that can read",
    note = "reading needs a `Parallel` bus with its R/W pin given to `with_rw`, and data pins that are also inputs"
)]
pub trait Read: Bus {
    io!(
        /// Reads a byte from one chip.
        #[doc(hidden)]
        async fn receive<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chip: u8,
            word: Word,
        ) -> Outcome<Self, u8>;
    );
}

macro_rules! pass_on {
    ($wrapper:ident, $pin:path, |$bus:ident, $delay:ident| $wait_while_busy:expr) => {
        impl<B: Bus, P: $pin> Bus for $wrapper<B, P> {
            io!(
                async fn idle<S: Spec>(&mut self, delay: &mut impl DelayNs) -> Outcome<B> {
                    wait!(self.0.idle::<S>(delay))
                }

                async fn send<S: Spec>(
                    &mut self,
                    delay: &mut impl DelayNs,
                    chips: u8,
                    words: &[Word],
                    data: &[u8],
                    toggled: u8,
                ) -> Outcome<B> {
                    wait!(self.0.send::<S>(delay, chips, words, data, toggled))
                }

                #[inline(always)]
                async fn send_command<S: Spec>(
                    &mut self,
                    delay: &mut impl DelayNs,
                    command: u8,
                    arguments: &[u8],
                ) -> Outcome<B> {
                    wait!(self.0.send_command::<S>(delay, command, arguments))
                }

                #[inline(always)]
                async fn send_data<S: Spec>(
                    &mut self,
                    delay: &mut impl DelayNs,
                    bytes: &[u8],
                ) -> Outcome<B> {
                    wait!(self.0.send_data::<S>(delay, bytes))
                }

                #[inline(always)]
                async fn send_repeated<S: Spec>(
                    &mut self,
                    delay: &mut impl DelayNs,
                    pixels: (&[u8], usize),
                    count: u32,
                ) -> Outcome<B> {
                    wait!(self.0.send_repeated::<S>(delay, pixels, count))
                }

                async fn wait_while_busy<S: Spec>(
                    &mut self,
                    $delay: &mut impl DelayNs,
                ) -> Outcome<B> {
                    let $bus = self;
                    wait!($wait_while_busy)
                }
            );
        }

        #[diagnostic::do_not_recommend]
        impl<B: Read, P: $pin> Read for $wrapper<B, P> {
            io!(
                async fn receive<S: Spec>(
                    &mut self,
                    delay: &mut impl DelayNs,
                    chip: u8,
                    word: Word,
                ) -> Outcome<B, u8> {
                    wait!(self.0.receive::<S>(delay, chip, word))
                }
            );
        }
    };
}

pass_on!(WithReset, OutputPin, |bus, delay| bus.0.wait_while_busy::<S>(delay));
pass_on!(WithBlank, OutputPin, |bus, delay| bus.0.wait_while_busy::<S>(delay));
pass_on!(WithBusy, unlike::BusyPin, |bus, delay| unlike::await_rest::<S, _>(&mut bus.1, delay));
