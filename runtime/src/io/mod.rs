//! All code that waits. It is compiled twice: by `blocking` and by `asynch`, which define `hal`,
//! `Flavour`, the macros `io!` (around functions) and `wait!` (for `.await`), and in `unlike` the little
//! that they cannot share.

mod backpack;
mod buffered;
mod framed;
mod graphics;
mod i2c;
mod link;
mod parallel;
#[cfg(feature = "embedded-graphics")]
mod pixels;
mod polled;
mod recover;
mod settings;
mod spi;
mod terminal;
mod text;
mod text_display;
mod writing;

pub use recover::Recover;
pub use text_display::TextDisplay;

use embedded_hal::digital::OutputPin;

use super::hal::delay::DelayNs;
use super::{Flavour, hal, unlike};
use crate::spec::Spec;
use crate::word::Word;
use crate::{Error, Wiring, WithBlank, WithBusy, WithReset};

type Driver<S, B, D> = crate::driver::Driver<S, B, D, Flavour>;

/// What a call on the bus `B` gives.
type Outcome<B, T = ()> = Result<T, Error<<B as Wiring>::Error>>;

/// In a set of chips, all of them.
const ALL: u8 = u8::MAX;

/// A bus that a display can write to. Only this crate implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a display's bus",
    note = "wrap the pins or the HAL's bus in `Parallel`, `I2c`, `Spi` or `Backpack`; a blocking display needs a blocking bus inside, and an async one an async bus"
)]
pub trait Bus: Wiring {
    io!(
        /// Puts the lines at rest, wherever a transfer was cut off.
        #[doc(hidden)]
        async fn idle<S: Spec>(&mut self, delay: &mut impl DelayNs) -> Outcome<Self>;

        /// Sends `words`, then writes `data` to RAM. The next transfer may start at once.
        #[doc(hidden)]
        async fn send<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chips: u8,
            words: &[Word],
            data: &[u8],
        ) -> Outcome<Self>;
    );

    io!(
        /// Sends bytes that have one RS, and that need no wait.
        #[doc(hidden)]
        async fn put<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            rs: bool,
            bytes: &[u8],
        ) -> Outcome<Self> {
            wait!(self.put_as_words::<S>(delay, rs, bytes))
        }

        #[doc(hidden)]
        async fn put_as_words<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            rs: bool,
            bytes: &[u8],
        ) -> Outcome<Self> {
            if rs {
                return wait!(self.send::<S>(delay, ALL, &[], bytes));
            }
            for part in bytes.chunks(8) {
                let words: [Word; 8] =
                    core::array::from_fn(|at| Word::new(0, part.get(at).copied().unwrap_or(0)));
                wait!(self.send::<S>(
                    delay,
                    ALL,
                    words.get(..part.len()).unwrap_or_default(),
                    &[]
                ))?;
            }
            Ok(())
        }

        /// Writes `count` bytes to RAM, by sending `bytes` again and again.
        #[doc(hidden)]
        async fn repeat<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            bytes: &[u8],
            count: u32,
        ) -> Outcome<Self> {
            wait!(self.put_repeatedly::<S>(delay, bytes, count))
        }

        #[doc(hidden)]
        #[inline]
        async fn put_repeatedly<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            bytes: &[u8],
            mut count: u32,
        ) -> Outcome<Self> {
            while count > 0 {
                let now = bytes.get(..count.min(bytes.len() as u32) as usize).unwrap_or(bytes);
                wait!(self.put::<S>(delay, true, now))?;
                count -= now.len() as u32;
            }
            Ok(())
        }

        /// Waits until the busy pin is at rest.
        #[doc(hidden)]
        async fn await_pin<S: Spec>(&mut self, _delay: &mut impl DelayNs) -> Outcome<Self> {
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
    ($wrapper:ident, $pin:path, |$bus:ident, $delay:ident| $await_pin:expr) => {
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
                ) -> Outcome<B> {
                    wait!(self.0.send::<S>(delay, chips, words, data))
                }

                #[inline(always)]
                async fn put<S: Spec>(
                    &mut self,
                    delay: &mut impl DelayNs,
                    rs: bool,
                    bytes: &[u8],
                ) -> Outcome<B> {
                    wait!(self.0.put::<S>(delay, rs, bytes))
                }

                #[inline(always)]
                async fn repeat<S: Spec>(
                    &mut self,
                    delay: &mut impl DelayNs,
                    bytes: &[u8],
                    count: u32,
                ) -> Outcome<B> {
                    wait!(self.0.repeat::<S>(delay, bytes, count))
                }

                async fn await_pin<S: Spec>(&mut self, $delay: &mut impl DelayNs) -> Outcome<B> {
                    let $bus = self;
                    wait!($await_pin)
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

pass_on!(WithReset, OutputPin, |bus, delay| bus.0.await_pin::<S>(delay));
pass_on!(WithBlank, OutputPin, |bus, delay| bus.0.await_pin::<S>(delay));
pass_on!(WithBusy, unlike::BusyPin, |bus, delay| unlike::await_rest::<S, _>(&mut bus.1, delay));

io!(
    /// Every wait goes through here. Some delays cost much even for no time.
    #[inline(always)]
    pub(super) async fn pause(delay: &mut impl DelayNs, ns: u32) -> () {
        if ns != 0 {
            wait!(wait_out(delay, ns));
        }
    }

    /// A delay that counts a timer's ticks, as embassy-time's does, takes the tick that is under
    /// way for a whole one. The first nanosecond runs out that tick.
    async fn wait_out(delay: &mut impl DelayNs, ns: u32) -> () {
        wait!(delay.delay_ns(1));
        wait!(delay.delay_ns(ns.wrapping_sub(1)));
    }
);
