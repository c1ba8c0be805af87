//! Backpacks with a described port expander.

use core::marker::PhantomData;

use embedded_hal::spi::ErrorType;

use super::{HasBacklight, Kind, Wiring};
use crate::PinMap;

/// A backpack for I2C. Each driver's `expander` module has those that fit.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an expander on I2C",
    note = "one on SPI goes to `SpiBackpack::on`"
)]
pub trait I2cExpander {
    #[doc(hidden)]
    const PINS: PinMap;

    /// The usual one comes first.
    #[doc(hidden)]
    const ADDRESSES: &'static [u8];

    /// The transactions that make its pins outputs.
    #[doc(hidden)]
    const SET_UP: &'static [&'static [u8]] = &[];

    /// What a transaction starts with, so that its further bytes go to the pins.
    #[doc(hidden)]
    const PREFIX: &'static [u8] = &[];
}

/// A backpack for SPI, whose outputs take each byte as its select ends.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an expander on SPI",
    note = "one on I2C goes to `Backpack::on`"
)]
pub trait SpiExpander {
    #[doc(hidden)]
    const PINS: PinMap;

    /// The longer of the select's set-up and hold times.
    #[doc(hidden)]
    const SELECT_NS: u32;
}

/// A shift register on a module's parallel pins. It only writes.
#[derive(Debug)]
pub struct SpiBackpack<Device, X> {
    pub(crate) device: Device,
    /// The level of the backlight's pin, in its place.
    pub(crate) light: u8,
    pub(crate) keeps_select_times: bool,
    expander: PhantomData<X>,
}

impl<Device: ErrorType, X: SpiExpander> SpiBackpack<Device, X> {
    /// The board with this expander, and its backlight on. The device's chip select is its latch.
    pub fn on(_expander: X, device: Device) -> Self {
        Self {
            device,
            light: X::PINS.light(true),
            keeps_select_times: false,
            expander: PhantomData,
        }
    }

    /// As [`Spi::with_select_times`](crate::Spi::with_select_times).
    #[must_use]
    pub fn with_select_times(self) -> Self {
        Self { keeps_select_times: true, ..self }
    }

    /// Gives back the device.
    pub fn release(self) -> Device {
        self.device
    }
}

impl<Device: ErrorType, X: SpiExpander> Wiring for SpiBackpack<Device, X> {
    type Error = Device::Error;

    const KIND: Kind = Kind::Parallel4;
    const HAS_BURSTS: bool = false;

    fn choose_backlight(&mut self, on: bool) {
        self.light = X::PINS.light(on);
    }
}

impl<Device: ErrorType, X: SpiExpander> HasBacklight for SpiBackpack<Device, X> {}
