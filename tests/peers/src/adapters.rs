//! The emulator's handles, behind the traits of drivers that do not use embedded-hal 1.0.

use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin, StatefulOutputPin};
use embedded_hal_02::blocking::delay::{DelayMs, DelayUs};
use panelgen_emulator::{Delay, Emulator, I2c, Injected, Pin, Spi};

/// A pin, a bus or a delay for embedded-hal 0.2.
pub struct Hal02<T>(pub T);

impl embedded_hal_02::digital::v2::OutputPin for Hal02<Pin> {
    type Error = Injected;

    fn set_low(&mut self) -> Result<(), Injected> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Injected> {
        self.0.set_high()
    }
}

impl embedded_hal_02::blocking::i2c::Write for Hal02<I2c> {
    type Error = embedded_hal::i2c::ErrorKind;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error> {
        embedded_hal::i2c::I2c::write(&mut self.0, address, bytes)
    }
}

impl embedded_hal_02::blocking::spi::Write<u8> for Hal02<Spi> {
    type Error = Injected;

    fn write(&mut self, bytes: &[u8]) -> Result<(), Injected> {
        embedded_hal::spi::SpiDevice::write(&mut self.0, bytes)
    }
}

impl DelayUs<u16> for Hal02<Delay> {
    fn delay_us(&mut self, us: u16) {
        self.0.delay_us(us.into());
    }
}

impl DelayMs<u8> for Hal02<Delay> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.delay_ms(ms.into());
    }
}

/// What the lcd crate asks its user to write. Its methods cannot return an error.
pub struct LcdHardware {
    rs: Pin,
    enable: Pin,
    data: [Pin; 4],
    delay: Delay,
}

impl LcdHardware {
    pub fn new(panel: &Emulator) -> Self {
        let [rs, enable] = ["RS", "E"].map(|name| panel.pin(name));
        Self { rs, enable, data: panel.data4(), delay: panel.delay() }
    }
}

impl lcd::Hardware for LcdHardware {
    fn rs(&mut self, bit: bool) {
        self.rs.set_state(bit.into()).unwrap();
    }

    fn enable(&mut self, bit: bool) {
        self.enable.set_state(bit.into()).unwrap();
    }

    fn data(&mut self, data: u8) {
        for (bit, pin) in self.data.iter_mut().enumerate() {
            pin.set_state((data >> bit & 1 == 1).into()).unwrap();
        }
    }

    /// The crate leaves the address set-up time to its user.
    fn wait_address(&mut self) {
        self.delay.delay_ns(40);
    }
}

impl lcd::Delay for LcdHardware {
    fn delay_us(&mut self, us: u32) {
        self.delay.delay_us(us);
    }
}

/// Stands for a backlight or a second enable that the module lacks.
pub struct NoPin;

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl OutputPin for NoPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl StatefulOutputPin for NoPin {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        Ok(true)
    }
}
