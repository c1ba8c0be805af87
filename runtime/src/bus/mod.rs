//! The ways to wire a module. What they do on the wire is in `io`.

pub mod address;
pub mod backpack;
pub mod control;
pub mod custom;
pub mod expander;
pub mod i2c;
pub mod lines;
pub mod parallel;
pub mod polled;
pub mod port;
pub mod spi;
mod usual_backpack;

use crate::Error;

/// In a set of chips, all of them.
pub const ALL: u8 = u8::MAX;

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Parallel4,
    Parallel8,
    I2c,
    Spi,
}

impl Kind {
    pub const fn width(self) -> u8 {
        if matches!(self, Self::Parallel4) { 4 } else { 8 }
    }
}

/// What any bus is, whether it is driven blocking or async. Only this crate implements it.
pub trait Wiring {
    /// The error of the I2C bus, the SPI device or the data port.
    type Error: core::fmt::Debug;

    #[doc(hidden)]
    const KIND: Kind;
    /// How many strobe pins it has, if that is fixed.
    #[doc(hidden)]
    const STROBES: Option<u8> = None;
    #[doc(hidden)]
    const SELECTS: u8 = 0;

    /// On SPI, whether it has an RS pin.
    #[doc(hidden)]
    const SPI_HAS_RS: Option<bool> = None;
    #[doc(hidden)]
    const IS_CUSTOM: bool = false;
    #[doc(hidden)]
    const HAS_RESET: bool = false;
    #[doc(hidden)]
    const HAS_BUSY: bool = false;
    /// Whether a run of bytes takes less time than each alone.
    #[doc(hidden)]
    const HAS_BURSTS: bool = true;

    #[doc(hidden)]
    fn drive_reset(&mut self, _high: bool) -> Result<(), Error<Self::Error>> {
        Ok(())
    }

    #[doc(hidden)]
    fn drive_blank(&mut self, _high: bool) -> Result<(), Error<Self::Error>> {
        Ok(())
    }

    /// Takes effect with the next transfer.
    #[doc(hidden)]
    fn choose_backlight(&mut self, _on: bool) {}

    /// The most bytes that go in one write.
    #[doc(hidden)]
    fn write_limit(&self) -> u16 {
        u16::MAX
    }

    #[doc(hidden)]
    fn frames(&mut self) -> Option<&mut spi::Frames> {
        None
    }
}

/// A bus that can read from the module.
#[diagnostic::on_unimplemented(
    message = "this bus is write-only, so it cannot read or poll the display",
    label = "needs a bus that can read",
    note = "reading needs a `Parallel` bus with its R/W pin given to `with_rw`, and data pins that are also inputs"
)]
pub trait Readable: Wiring {}

/// A bus that has the module's blanking pin.
#[diagnostic::on_unimplemented(
    message = "this bus has no blanking pin",
    label = "needs the blanking pin",
    note = "give the pin to the bus with `with_blank`"
)]
pub trait HasBlank: Wiring {}

/// A bus that switches the backlight.
#[diagnostic::on_unimplemented(
    message = "this bus does not switch the backlight",
    label = "needs a `Backpack`",
    note = "on other buses, drive the backlight from a pin of your own"
)]
pub trait HasBacklight: Wiring {}

/// The time that one byte and its acknowledge take on I2C, rounded down.
pub(crate) const fn i2c_byte_ns(khz: u32) -> u32 {
    9_000_000 / khz
}

/// The longest write of text that a driver hands to an I2C bus. It is built on the stack.
pub(crate) const I2C_BUFFER: usize = 48;
