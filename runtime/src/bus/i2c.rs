//! A module that speaks I2C itself.

use embedded_hal::i2c::ErrorType;

use super::{Kind, Wiring};

/// One of the addresses that a module can have. Each driver has its own `Address` type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of the module's I2C addresses",
    label = "needs an `Address`",
    note = "use `Address::default()`, or the constant for your jumpers; they are 7-bit, so half of what a datasheet's sample code may send"
)]
pub trait I2cAddress: Copy {
    /// The 7-bit address.
    fn get(self) -> u8;

    #[doc(hidden)]
    fn all() -> impl Iterator<Item = Self> {
        core::iter::empty()
    }
}

/// A module's own I2C port. For a PCF8574 adapter, see [`Backpack`](crate::Backpack).
///
/// `KHZ` is the bus's speed, or 0 for the fastest that the module takes.
#[derive(Debug)]
pub struct I2c<I, A, const KHZ: u32 = 0> {
    pub(crate) i2c: I,
    pub(crate) address: A,
}

impl<I: ErrorType, A: I2cAddress> I2c<I, A> {
    /// A bus that is safe at any speed that the module takes.
    pub fn new(i2c: I, address: A) -> Self {
        Self { i2c, address }
    }

    /// States that the bus runs at `KHZ` or slower, so that the driver can send denser bursts.
    #[must_use]
    pub fn with_speed<const KHZ: u32>(self) -> I2c<I, A, KHZ> {
        const { crate::require(KHZ >= 1 && KHZ <= 5000, "an I2C speed is given in kHz, such as 100") };
        I2c { i2c: self.i2c, address: self.address }
    }
}

impl<I, A, const KHZ: u32> I2c<I, A, KHZ> {
    /// Gives back the I2C bus.
    pub fn release(self) -> I {
        self.i2c
    }
}

impl<I: ErrorType, A, const KHZ: u32> Wiring for I2c<I, A, KHZ> {
    type Error = I::Error;
    const KIND: Kind = Kind::I2c;
}
