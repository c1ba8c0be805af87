//! A module's own SPI port.

use core::convert::Infallible;

use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::ErrorType;

use super::lines::{Lines, Tied};
use super::{Kind, Wiring};

/// An SPI device, which usually owns the chip select, and the RS pin (also called D/C).
#[derive(Debug)]
pub struct Spi<Device, Rs, Cs = Tied> {
    pub(crate) device: Device,
    pub(crate) rs: Rs,
    pub(crate) cs: Cs,
    pub(crate) write_limit: u16,
    pub(crate) keeps_select_times: bool,
    pub(crate) frames: Frames,
}

/// What a framed bus keeps from one call to the next.
#[derive(Debug, Default)]
pub struct Frames {
    /// The next call is to leave the select active, and the last one did.
    pub(crate) holds: bool,
    pub(crate) is_held: bool,
}

/// The chip select of an `SpiDevice` whose real one is given to [`Spi::with_cs`].
#[derive(Clone, Copy, Debug, Default)]
pub struct NoSelect;

impl digital::ErrorType for NoSelect {
    type Error = Infallible;
}

impl OutputPin for NoSelect {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl<Device: ErrorType, Rs: OutputPin> Spi<Device, Rs> {
    /// Set `device` to the driver's `SPI_MODE`, highest bit first, at `SPI_MAX_HZ` or slower.
    pub fn new(device: Device, rs: Rs) -> Self {
        Self::on(device, rs)
    }
}

impl<Device: ErrorType> Spi<Device, Tied> {
    /// As [`new`](Spi::new), for a module that has no RS pin.
    pub fn without_rs(device: Device) -> Self {
        Self::on(device, Tied)
    }
}

impl<Device, Rs> Spi<Device, Rs> {
    fn on(device: Device, rs: Rs) -> Self {
        let frames = Frames::default();
        Self { device, rs, cs: Tied, write_limit: 255, keeps_select_times: false, frames }
    }

    /// Has the driver move the chip select, with its level and its times. Give the device
    /// [`NoSelect`], and let no other device use the bus during a call.
    #[must_use]
    pub fn with_cs<Cs: OutputPin>(self, cs: Cs) -> Spi<Device, Rs, Cs> {
        let Self { device, rs, write_limit, keeps_select_times, frames, .. } = self;
        Spi { device, rs, cs, write_limit, keeps_select_times, frames }
    }

    /// Gives back the device and the RS pin.
    pub fn release(self) -> (Device, Rs) {
        (self.device, self.rs)
    }
}

impl<Device, Rs, Cs> Spi<Device, Rs, Cs> {
    /// Has the device keep the chip select's set-up and hold times, which a fast processor breaks.
    ///
    /// The device must have a delay: one from embedded-hal-bus's `new_no_delay` would panic.
    #[must_use]
    pub fn with_select_times(self) -> Self {
        Self { keeps_select_times: true, ..self }
    }

    /// Lets one write have up to this many bytes, and 65,535 at most. The default, 255, suits the smallest DMA.
    ///
    /// Images go to the bus from where they lie. embassy-nrf panics on more than 512 bytes from flash.
    #[must_use]
    pub fn with_write_limit(self, bytes: usize) -> Self {
        Self { write_limit: u16::try_from(bytes).unwrap_or(u16::MAX).max(1), ..self }
    }

    /// Gives back the device, the RS pin and the chip select.
    pub fn release_all(self) -> (Device, Rs, Cs) {
        (self.device, self.rs, self.cs)
    }
}

impl<Device: ErrorType, Rs: Lines, Cs: Lines> Wiring for Spi<Device, Rs, Cs> {
    type Error = Device::Error;

    const KIND: Kind = Kind::Spi;
    const SELECTS: u8 = Cs::COUNT;
    const SPI_HAS_RS: Option<bool> = Some(Rs::COUNT > 0);

    fn write_limit(&self) -> u16 {
        self.write_limit
    }

    fn frames(&mut self) -> Option<&mut Frames> {
        Some(&mut self.frames)
    }
}
