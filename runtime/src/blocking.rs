//! The code in `io`, with its `async` and `.await` taken out.

use core::fmt;

use embedded_hal as hal;

use crate::Terminal;
use crate::driver::HasDriver;
use crate::spec::GraphicsSpec;

/// Selects the blocking methods of a type that has both kinds.
#[derive(Debug)]
pub enum Flavour {}

/// Declares functions, without their `async`.
macro_rules! io {
    ($(
        $(#[$meta:meta])*
        $vis:vis async fn $name:ident $(<$generic:ident: $bound:path>)? ($($parameters:tt)*) -> $result:ty
        $(where $subject:ty: $needs:path,)?
        $body:block
    )*) => {$(
        $(#[$meta])*
        $vis fn $name $(<$generic: $bound>)? ($($parameters)*) -> $result $(where $subject: $needs)? $body
    )*};
    ($(
        $(#[$meta:meta])*
        async fn $name:ident $(<$generic:ident: $bound:path>)? ($($parameters:tt)*) -> $result:ty;
    )*) => {$(
        $(#[$meta])*
        fn $name $(<$generic: $bound>)? ($($parameters)*) -> $result;
    )*};
}

/// Stands where `.await` would.
macro_rules! wait {
    ($call:expr) => {
        $call
    };
}

mod unlike {
    use embedded_hal::delay::DelayNs;
    pub use embedded_hal::digital::InputPin as BusyPin;

    use crate::Error;
    use crate::spec::Spec;

    /// A blocking write is over before the next strip can be drawn.
    #[cfg(feature = "embedded-graphics")]
    pub const OVERLAPS: bool = false;

    #[cfg(feature = "embedded-graphics")]
    pub fn overlap<T>(done: T, next: impl FnOnce()) -> T {
        next();
        done
    }

    pub fn await_rest<S: Spec, E>(
        pin: &mut impl BusyPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<E>> {
        for _ in 0..=S::BUSY_TIMEOUT_MS {
            if pin.is_high().map_err(Error::pin)? != S::BUSY_ACTIVE_HIGH {
                return Ok(());
            }
            super::io::pause(delay, 1_000_000);
        }
        Err(Error::Timeout)
    }
}

#[path = "io/mod.rs"]
pub mod io;

impl<T, const CELLS: usize, const MARKS: usize> fmt::Write for Terminal<T, Flavour, CELLS, MARKS>
where
    T: io::Recover
        + HasDriver<
            Flavour,
            Spec: GraphicsSpec + io::Programs,
            Bus: io::Bus,
            Delay: hal::delay::DelayNs,
        >,
{
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Self::write_str(self, text).map_err(|_| fmt::Error)
    }
}

#[cfg(feature = "ufmt")]
impl<T, const CELLS: usize, const MARKS: usize> ufmt_write::uWrite
    for Terminal<T, Flavour, CELLS, MARKS>
where
    T: io::Recover
        + HasDriver<
            Flavour,
            Spec: GraphicsSpec + io::Programs,
            Bus: io::Bus,
            Delay: hal::delay::DelayNs,
        >,
{
    type Error = crate::Error<crate::driver::BusError<T, Flavour>>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        Self::write_str(self, text)
    }
}
