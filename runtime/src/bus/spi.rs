//! Four-wire SPI.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::ErrorType;

use super::{Kind, Wiring};

/// An SPI device, which owns the chip select, and the RS pin (also called D/C).
#[derive(Debug)]
pub struct Spi<Device, Rs> {
    pub(crate) device: Device,
    pub(crate) rs: Rs,
    pub(crate) write_limit: u16,
    pub(crate) keeps_select_times: bool,
}

impl<Device: ErrorType, Rs: OutputPin> Spi<Device, Rs> {
    /// Set `device` to the driver's `SPI_MODE`, highest bit first, at `SPI_MAX_HZ` or slower.
    pub fn new(device: Device, rs: Rs) -> Self {
        Self { device, rs, write_limit: 255, keeps_select_times: false }
    }

    /// Has the device keep the chip select's set-up and hold times, which a fast processor breaks.
    ///
    /// The device must have a delay: one from embedded-hal-bus's `new_no_delay` would panic.
    #[must_use]
    pub fn with_select_times(self) -> Self {
        Self { keeps_select_times: true, ..self }
    }

    /// Lets one write have up to this many bytes. The default, 255, suits the smallest DMA.
    #[must_use]
    pub fn with_write_limit(self, bytes: u16) -> Self {
        Self { write_limit: bytes.max(1), ..self }
    }

    /// Gives back the device and the RS pin.
    pub fn release(self) -> (Device, Rs) {
        (self.device, self.rs)
    }
}

impl<Device: ErrorType, Rs> Wiring for Spi<Device, Rs> {
    type Error = Device::Error;
    const KIND: Kind = Kind::Spi;
}
