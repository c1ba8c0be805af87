//! What the user says of a capture.

use std::sync::Arc;

use panelgen_emulator::{BackpackWiring, Clock};
use panelgen_model::{Interface, Module};

/// What the user says of a capture. The rest is worked out.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Pins, and their channels or `high` or `low`.
    pub pins: Vec<(String, String)>,
    /// The bus that was probed.
    pub bus: Option<Interface>,
    /// The 7-bit I2C address.
    pub address: Option<u8>,
    /// How a PCF8574 is wired. Its address does not count.
    pub backpack: Option<BackpackWiring>,
    /// The name of a backpack's expander.
    pub expander: Option<String>,
    /// The controller's oscillator.
    pub clock: Clock,
    /// The rate at which the capture was sampled.
    pub sample_hz: Option<u64>,
    /// When to stop and look at the screen.
    pub at_ns: Option<u64>,
    /// Time 0 is power-on.
    pub power_on: bool,
    /// A transfer that comes too early is executed, and not lost.
    pub execute_early: bool,
    /// Gives the modules that the firmware could be for, if it does not suit this one.
    pub others: Option<fn() -> Vec<Arc<Module>>>,
}

impl Options {
    /// Reads `PIN=CHANNEL`.
    pub fn pin(text: &str) -> Result<(String, String), &'static str> {
        let halves = text.split_once('=').map(|(pin, channel)| (pin.trim(), channel.trim()));
        let halves = halves.filter(|(pin, channel)| !pin.is_empty() && !channel.is_empty());
        let (pin, channel) = halves.ok_or("give the pin and then its channel, as in RS=D0")?;
        Ok((pin.into(), channel.into()))
    }
}
