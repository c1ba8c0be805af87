//! Hardware that costs every driver the same: each operation is an out-of-line volatile write.

#![no_std]

use core::convert::Infallible;

use embedded_hal::{delay, digital, i2c, spi};

#[inline(never)]
fn poke(register: usize, value: u32) {
    // SAFETY: these programs are measured, and never run.
    unsafe { ((0x4000_0000 + 4 * register) as *mut u32).write_volatile(value) }
}

/// Where each program ends, whether it failed or not.
#[inline(always)]
pub fn halt() -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    halt()
}

/// A GPIO pin with a type of its own, as most HALs have them.
pub struct Pin<const N: usize>;

/// A GPIO pin that holds its number, for a driver that needs all pins to have one type.
pub struct AnyPin(pub u8);

pub struct Delay;

pub struct Bus;

macro_rules! pin {
    ([$($generic:tt)*] $type:ty, $self:ident => $number:expr) => {
        impl<$($generic)*> digital::ErrorType for $type {
            type Error = Infallible;
        }

        impl<$($generic)*> digital::OutputPin for $type {
            fn set_low(&mut $self) -> Result<(), Infallible> {
                $self.set_state(digital::PinState::Low)
            }

            fn set_high(&mut $self) -> Result<(), Infallible> {
                $self.set_state(digital::PinState::High)
            }

            fn set_state(&mut $self, state: digital::PinState) -> Result<(), Infallible> {
                poke($number, bool::from(state).into());
                Ok(())
            }
        }
    };
}

pin!([const N: usize] Pin<N>, self => N);
pin!([] AnyPin, self => self.0.into());

impl digital::InputPin for AnyPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(true)
    }
}

impl digital::StatefulOutputPin for AnyPin {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        Ok(true)
    }
}

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        poke(8, ns);
    }

    fn delay_us(&mut self, us: u32) {
        poke(9, us);
    }

    fn delay_ms(&mut self, ms: u32) {
        poke(10, ms);
    }
}

impl i2c::ErrorType for Bus {
    type Error = Infallible;
}

#[inline(never)]
fn send(address: u8, bytes: &[u8]) {
    poke(11, address.into());
    bytes.iter().for_each(|&byte| poke(12, byte.into()));
}

impl i2c::I2c for Bus {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        send(address, bytes);
        Ok(())
    }

    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        for operation in operations {
            if let i2c::Operation::Write(bytes) = operation {
                send(address, bytes);
            }
        }
        Ok(())
    }
}

impl spi::ErrorType for Bus {
    type Error = Infallible;
}

impl spi::SpiDevice for Bus {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        send(0, bytes);
        Ok(())
    }

    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            if let spi::Operation::Write(bytes) = operation {
                send(0, bytes);
            }
        }
        Ok(())
    }
}

impl<const N: usize> embedded_hal_02::digital::v2::OutputPin for Pin<N> {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        digital::OutputPin::set_low(self)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        digital::OutputPin::set_high(self)
    }
}

impl embedded_hal_02::blocking::delay::DelayUs<u16> for Delay {
    fn delay_us(&mut self, us: u16) {
        poke(9, us.into());
    }
}

impl embedded_hal_02::blocking::delay::DelayMs<u8> for Delay {
    fn delay_ms(&mut self, ms: u8) {
        poke(10, ms.into());
    }
}

/// The pins for the `lcd` crate, which has a trait of its own.
pub struct LcdPins;

impl lcd::Hardware for LcdPins {
    fn rs(&mut self, high: bool) {
        poke(0, high.into());
    }

    fn enable(&mut self, high: bool) {
        poke(1, high.into());
    }

    fn data(&mut self, bits: u8) {
        for line in 0..4 {
            poke(2 + line, ((bits >> line) & 1).into());
        }
    }
}

impl lcd::Delay for LcdPins {
    fn delay_us(&mut self, us: u32) {
        poke(9, us);
    }
}

/// Declares a program: start-up and two five-letter rows, which stop at the first error.
#[macro_export]
macro_rules! program {
    ($body:block) => {
        fn run() -> Option<()> {
            $body;
            Some(())
        }

        #[cortex_m_rt::entry]
        fn main() -> ! {
            run();
            $crate::halt()
        }
    };
}
