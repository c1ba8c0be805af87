//! All code that waits. It is compiled twice: by `blocking` and by `asynch`, which define `hal`,
//! `Flavour`, the macros `io!` (around functions) and `wait!` (for `.await`), and in `unlike` the little
//! that they cannot share.

/// Does some work between the driver's `begin` and one of its methods that end it.
macro_rules! task {
    ($driver:expr, $end:ident, $work:expr) => {{
        $driver.begin()?;
        wait!($work)?;
        $driver.$end();
        Outcome::<B>::Ok(())
    }};
}

mod backpack;
mod buffered;
mod bus;
mod custom;
mod framed;
mod graphics;
mod i2c;
mod parallel;
#[cfg(feature = "embedded-graphics")]
mod pixels;
mod player;
mod polled;
mod programs;
mod recover;
mod settings;
mod spi;
mod terminal;
mod text;
mod text_display;
mod writing;

pub use bus::{Bus, Read};
pub use custom::Transport;
pub use programs::{Programs, Source};
pub use recover::Recover;
pub use text_display::TextDisplay;

use super::hal::delay::DelayNs;
use super::{Flavour, hal, unlike};
use crate::bus::ALL;
use crate::{Error, Wiring};

type Driver<S, B, D> = crate::driver::Driver<S, B, D, Flavour>;

/// What a call on the bus `B` gives.
type Outcome<B, T = ()> = Result<T, Error<<B as Wiring>::Error>>;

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
