//! A port expander on a board that plugs onto a module's four data lines.

use serde::{Deserialize, Serialize};

use crate::expr::{Program, Symbols};
use crate::{About, I2cBus, SpiBus, names};

#[derive(Debug, Deserialize, Serialize)]
pub struct Expander {
    pub about: About,
    /// It has one of the two.
    pub i2c: Option<I2cBus>,
    pub spi: Option<SpiBus>,
    /// The transactions that make its pins outputs.
    pub set_up: Vec<Vec<u8>>,
    /// What a transaction starts with, so that its further bytes go to the pins.
    pub prefix: Vec<u8>,
    pub pins: ExpanderPins,
    pub symbols: Symbols,
    /// Takes `data` and `first`.
    pub effect: Program,
    pub outputs: Program,
}

/// The output, from 0 to 7, that carries each signal.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub struct ExpanderPins {
    pub rs: u8,
    /// On a module with two enables, the second one.
    pub rw: Option<u8>,
    pub enable: u8,
    pub backlight: Option<u8>,
    /// DB4 to DB7.
    pub data: [u8; 4],
    pub backlight_active_low: bool,
}

impl Expander {
    /// The name of its Rust type, which cannot start with a digit.
    pub fn type_name(&self) -> String {
        let name = names::signal_name(&self.about.name).to_lowercase();
        names::type_name(name.trim_start_matches(|c: char| c.is_ascii_digit()))
    }

    /// Case and punctuation do not count.
    pub fn is_called(&self, name: &str) -> bool {
        let name = names::signal_name(name);
        [&self.about.name, &self.type_name()].iter().any(|own| names::signal_name(own) == name)
    }

    /// Whether each byte on I2C goes straight to its pins, as the drivers' plain `Backpack` needs.
    pub fn is_plain(&self) -> bool {
        self.i2c.is_some() && self.set_up.is_empty() && self.prefix.is_empty()
    }
}
