//! Four data lines behind a port expander on I2C.

use core::marker::PhantomData;

use embedded_hal::i2c::ErrorType;

use super::{HasBacklight, Kind, Wiring, usual_backpack as board};
use crate::{I2cExpander, OutOfRange};

/// The 7-bit address of a PCF8574 or a PCF8574A. The default is 0x27: a PCF8574 with no pad bridged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BackpackAddress(pub(crate) u8);

impl BackpackAddress {
    /// A PCF8574 with these levels on A2, A1 and A0. On most boards a bridged pad is low.
    pub const fn pcf8574(a2: bool, a1: bool, a0: bool) -> Self {
        Self::strapped(board::ADDRESSES[0], [a2, a1, a0])
    }

    /// A PCF8574A with these levels on A2, A1 and A0.
    pub const fn pcf8574a(a2: bool, a1: bool, a0: bool) -> Self {
        Self::strapped(board::ADDRESSES[1], [a2, a1, a0])
    }

    const fn strapped(open: u8, [a2, a1, a0]: [bool; 3]) -> Self {
        Self((open & !7) | ((a2 as u8) << 2) | ((a1 as u8) << 1) | a0 as u8)
    }

    /// An address from 0x20 to 0x27, or from 0x38 to 0x3F.
    pub const fn new(address: u8) -> Result<Self, OutOfRange> {
        let mut rest = board::ADDRESSES;
        while let [first, others @ ..] = rest {
            if *first == address {
                return Ok(Self(address));
            }
            rest = others;
        }
        Err(OutOfRange)
    }

    /// As [`new`](Self::new), checked when the program is compiled.
    pub const fn of<const ADDRESS: u8>() -> Self {
        const {
            crate::require(
                Self::new(ADDRESS).is_ok(),
                "a PCF8574's 7-bit address is 0x20 to 0x27, and a PCF8574A's 0x38 to 0x3F",
            )
        };
        Self(ADDRESS)
    }

    /// The 7-bit address.
    pub const fn get(self) -> u8 {
        self.0
    }
}

impl Default for BackpackAddress {
    fn default() -> Self {
        Self(board::ADDRESSES[0])
    }
}

/// Which of the expander's pins, P0 to P7, carries each signal.
///
/// On a module with two enables, the pin for R/W is the second enable, and R/W is tied low.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinMap {
    // Each is a mask.
    pub(crate) rs: u8,
    pub(crate) rw: u8,
    pub(crate) enable: u8,
    backlight: u8,
    data: [u8; 4],
    backlight_active_low: bool,
}

impl PinMap {
    /// Takes the pins' numbers, with `data` from DB4 to DB7. Each of 0 to 7 must be used once.
    pub const fn new(
        rs: u8,
        rw: u8,
        enable: u8,
        backlight: u8,
        data: [u8; 4],
    ) -> Result<Self, OutOfRange> {
        const fn mask(pin: u8) -> u8 {
            if pin < 8 { 1 << pin } else { 0 }
        }
        let (rs, rw, enable, backlight) = (mask(rs), mask(rw), mask(enable), mask(backlight));
        let data = [mask(data[0]), mask(data[1]), mask(data[2]), mask(data[3])];
        if rs | rw | enable | backlight | data[0] | data[1] | data[2] | data[3] != u8::MAX {
            return Err(OutOfRange);
        }
        Ok(Self { rs, rw, enable, backlight, data, backlight_active_low: false })
    }

    /// From the masks of RS, R/W, E and the backlight, of which a board may lack some.
    #[doc(hidden)]
    pub const fn of_masks([rs, rw, enable, backlight]: [u8; 4], data: [u8; 4]) -> Self {
        Self { rs, rw, enable, backlight, data, backlight_active_low: false }
    }

    /// For a board whose backlight is on while its pin is low.
    #[must_use]
    pub const fn with_backlight_active_low(self) -> Self {
        Self { backlight_active_low: true, ..self }
    }

    pub(crate) const fn light(self, on: bool) -> u8 {
        if on == self.backlight_active_low { 0 } else { self.backlight }
    }
}

/// The usual board: RS, R/W, E and the backlight on P0 to P3, and DB4 to DB7 on P4 to P7.
#[derive(Clone, Copy, Debug, Default)]
pub struct UsualPins;

/// A [`PinMap`], or [`UsualPins`], which takes no memory.
pub trait Pins: Copy {
    #[doc(hidden)]
    fn map(self) -> PinMap;

    /// The expander's pins for the high half of `byte`.
    #[doc(hidden)]
    fn spread(self, byte: u8) -> u8;
}

impl Pins for UsualPins {
    #[inline(always)]
    fn map(self) -> PinMap {
        <() as I2cExpander>::PINS
    }

    #[inline(always)]
    fn spread(self, byte: u8) -> u8 {
        if matches!(board::DATA, [4, 5, 6, 7]) { byte & 0xF0 } else { self.map().spread(byte) }
    }
}

impl Pins for PinMap {
    fn map(self) -> PinMap {
        self
    }

    fn spread(self, byte: u8) -> u8 {
        (4..8)
            .zip(self.data)
            .filter(|(bit, _)| (byte >> bit) & 1 == 1)
            .fold(0, |pins, (_, mask)| pins | mask)
    }
}

/// The expander of a plain [`Backpack`], at any [`BackpackAddress`].
impl I2cExpander for () {
    const PINS: PinMap =
        match PinMap::new(board::RS, board::RW, board::ENABLE, board::BACKLIGHT, board::DATA) {
            Ok(pins) => pins,
            Err(OutOfRange) => {
                crate::refuse::refuse("the usual backpack uses each of its pins once")
            }
        };
    const ADDRESSES: &'static [u8] = board::ADDRESSES;
}

/// A board with a port expander on a module's parallel pins: a PCF8574 or a PCF8574A, or else `X`.
/// It only writes.
///
/// `KHZ` is the bus's speed. A PCF8574 is rated for 100 kHz, but is often run at 400.
#[derive(Debug)]
pub struct Backpack<I, P = UsualPins, const KHZ: u32 = 400, X = ()> {
    pub(crate) i2c: I,
    pub(crate) address: BackpackAddress,
    pub(crate) pins: P,
    /// The level of the backlight's pin, in its place.
    pub(crate) light: u8,
    expander: PhantomData<X>,
}

impl<I: ErrorType> Backpack<I> {
    /// The usual board with its backlight on, safe at up to 400 kHz.
    pub fn new(i2c: I, address: BackpackAddress) -> Self {
        Self {
            i2c,
            address,
            pins: UsualPins,
            light: UsualPins.map().light(true),
            expander: PhantomData,
        }
    }
}

impl<I: ErrorType, X: I2cExpander> Backpack<I, PinMap, 400, X> {
    /// The board with this expander, at its usual address and with its backlight on. It is safe at
    /// up to 400 kHz.
    pub fn on(_expander: X, i2c: I) -> Self {
        let address = const { BackpackAddress(X::ADDRESSES[0]) };
        Self { i2c, address, pins: X::PINS, light: X::PINS.light(true), expander: PhantomData }
    }

    /// For a board whose jumpers give another 7-bit address, which the expander must be able to have.
    pub fn with_address(self, address: u8) -> Result<Self, OutOfRange> {
        let is_possible = X::ADDRESSES.contains(&address);
        if is_possible {
            Ok(Self { address: BackpackAddress(address), ..self })
        } else {
            Err(OutOfRange)
        }
    }
}

impl<I, P, const KHZ: u32, X> Backpack<I, P, KHZ, X> {
    /// For a board that is wired in another way.
    #[must_use]
    pub fn with_pins(self, pins: PinMap) -> Backpack<I, PinMap, KHZ, X> {
        let Self { i2c, address, expander, .. } = self;
        Backpack { i2c, address, pins, light: pins.light(true), expander }
    }

    /// States that the bus runs at `SPEED` kHz or slower, so that the driver can send denser bursts.
    #[must_use]
    pub fn with_speed<const SPEED: u32>(self) -> Backpack<I, P, SPEED, X> {
        const {
            crate::require(SPEED >= 1 && SPEED <= 5000, "an I2C speed is given in kHz, such as 100")
        };
        let Self { i2c, address, pins, light, expander } = self;
        Backpack { i2c, address, pins, light, expander }
    }

    /// Gives back the I2C bus.
    pub fn release(self) -> I {
        self.i2c
    }
}

impl<I: ErrorType, P: Pins, const KHZ: u32, X> Wiring for Backpack<I, P, KHZ, X> {
    type Error = I::Error;

    const KIND: Kind = Kind::Parallel4;

    fn choose_backlight(&mut self, on: bool) {
        self.light = self.pins.map().light(on);
    }
}

impl<I: ErrorType, P: Pins, const KHZ: u32, X> HasBacklight for Backpack<I, P, KHZ, X> {}
