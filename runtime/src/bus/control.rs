//! The reset, blanking and busy pins, which go with any bus.

use embedded_hal::digital::{ErrorType, OutputPin};

use super::custom::Custom;
use super::{HasBacklight, HasBlank, Kind, Readable, Wiring};
use crate::{Backpack, Error, I2c, Parallel, Spi, SpiBackpack};

/// A bus and the module's reset pin, which start-up then pulses.
#[derive(Debug)]
pub struct WithReset<B, P>(pub(crate) B, P);

/// A bus and the module's blanking pin, such as DISPOFF.
#[derive(Debug)]
pub struct WithBlank<B, P>(pub(crate) B, P);

/// A bus and the module's busy pin: an `InputPin`, or for an async display a pin that has `Wait`.
#[derive(Debug)]
pub struct WithBusy<B, P>(pub(crate) B, pub(crate) P);

/// Sets the wrapper's `own` pin, or passes a level on to the bus `inside` it.
macro_rules! drive {
    (own $method:ident) => {
        fn $method(&mut self, high: bool) -> Result<(), Error<B::Error>> {
            self.1.set_state(high.into()).map_err(Error::pin)
        }
    };
    (inside $method:ident) => {
        fn $method(&mut self, high: bool) -> Result<(), Error<B::Error>> {
            self.0.$method(high)
        }
    };
}

macro_rules! wrapper {
    ($name:ident<$pin:ident>, reset $reset:ident $resets:literal, blank $blank:ident, busy $busy:literal) => {
        impl<B, P> $name<B, P> {
            /// Gives back the bus and the pin.
            pub fn release(self) -> (B, P) {
                (self.0, self.1)
            }
        }

        impl<B: Wiring, P: $pin> Wiring for $name<B, P> {
            type Error = B::Error;

            const KIND: Kind = B::KIND;
            const STROBES: Option<u8> = B::STROBES;
            const SELECTS: u8 = B::SELECTS;
            const SPI_HAS_RS: Option<bool> = B::SPI_HAS_RS;
            const IS_CUSTOM: bool = B::IS_CUSTOM;
            const HAS_RESET: bool = $resets || B::HAS_RESET;
            const HAS_BUSY: bool = $busy || B::HAS_BUSY;
            const HAS_BURSTS: bool = B::HAS_BURSTS;

            drive!($reset drive_reset);
            drive!($blank drive_blank);

            fn choose_backlight(&mut self, on: bool) {
                self.0.choose_backlight(on);
            }

            fn write_limit(&self) -> u16 {
                self.0.write_limit()
            }

            fn frames(&mut self) -> Option<&mut super::spi::Frames> {
                self.0.frames()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<B: Readable, P: $pin> Readable for $name<B, P> {}
        #[diagnostic::do_not_recommend]
        impl<B: HasBacklight, P: $pin> HasBacklight for $name<B, P> {}
    };
}

wrapper!(WithReset<OutputPin>, reset own true, blank inside, busy false);
wrapper!(WithBlank<OutputPin>, reset inside false, blank own, busy false);
wrapper!(WithBusy<ErrorType>, reset inside false, blank inside, busy true);

#[diagnostic::do_not_recommend]
impl<B: HasBlank, P: ErrorType> HasBlank for WithBusy<B, P> {}
impl<B: Wiring, P: OutputPin> HasBlank for WithBlank<B, P> {}

#[diagnostic::do_not_recommend]
impl<B: HasBlank, P: OutputPin> HasBlank for WithReset<B, P> {}

macro_rules! with_reset {
    () => {
        /// Adds the reset pin, on a module that has one. Without it, the board must reset the chip.
        #[must_use]
        pub fn with_reset<Pin: OutputPin>(self, pin: Pin) -> WithReset<Self, Pin> {
            WithReset(self, pin)
        }
    };
}

macro_rules! with_blank {
    () => {
        /// Adds the blanking pin, on a module that has one. Without it, the board must tie it inactive.
        #[must_use]
        pub fn with_blank<Pin: OutputPin>(self, pin: Pin) -> WithBlank<Self, Pin> {
            WithBlank(self, pin)
        }
    };
}

macro_rules! with_busy {
    () => {
        /// Adds the busy pin, on a module that has one.
        #[must_use]
        pub fn with_busy<Pin: ErrorType>(self, pin: Pin) -> WithBusy<Self, Pin> {
            WithBusy(self, pin)
        }
    };
}

impl<Rs, Strobe, Data, Rw, Cs, const MARGIN_NS: u32> Parallel<Rs, Strobe, Data, Rw, Cs, MARGIN_NS> {
    with_busy!();
    with_reset!();
    with_blank!();
}

impl<I, A, const KHZ: u32> I2c<I, A, KHZ> {
    with_busy!();
    with_reset!();
    with_blank!();
}

impl<Device, Rs, Cs> Spi<Device, Rs, Cs> {
    with_busy!();
    with_reset!();
    with_blank!();
}

impl<T, F> Custom<T, F> {
    with_busy!();
    with_reset!();
    with_blank!();
}

impl<Device, X> SpiBackpack<Device, X> {
    with_busy!();
    with_reset!();
    with_blank!();
}

impl<I, P, const KHZ: u32, X> Backpack<I, P, KHZ, X> {
    with_busy!();
    with_reset!();
    with_blank!();
}

impl<B, P> WithReset<B, P> {
    with_busy!();
    with_blank!();
}

impl<B, P> WithBlank<B, P> {
    with_busy!();
    with_reset!();
}

impl<B, P> WithBusy<B, P> {
    with_reset!();
    with_blank!();
}
