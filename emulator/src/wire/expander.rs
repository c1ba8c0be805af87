//! A port expander on the module's parallel pins.

use std::sync::Arc;

use panelgen_model::expr::{Clock, Evaluator, Registers};
use panelgen_model::{ExpanderPins, Module};

use super::parallel::ParallelPort;
use super::usual_backpack as board;

/// How a PCF8574 backpack is addressed and wired. Pins are the expander's, 0 to 7.
///
/// The default is the usual board: 0x27, with RS, R/W, E and the backlight on P0 to P3, and DB4 to
/// DB7 on P4 to P7. On a module with two enables, `rw` is the second one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BackpackWiring {
    /// The 7-bit address.
    pub address: u8,
    /// The pin for RS.
    pub rs: u8,
    /// The pin for R/W.
    pub rw: u8,
    /// The pin for E.
    pub enable: u8,
    /// The pin that switches the backlight.
    pub backlight: u8,
    /// The pins for DB4 to DB7.
    pub data: [u8; 4],
    /// Whether the backlight is on while its pin is low.
    pub backlight_active_low: bool,
}

impl Default for BackpackWiring {
    fn default() -> Self {
        Self {
            address: board::ADDRESSES[0],
            rs: board::RS,
            rw: board::RW,
            enable: board::ENABLE,
            backlight: board::BACKLIGHT,
            data: board::DATA,
            backlight_active_low: false,
        }
    }
}

impl BackpackWiring {
    #[doc(hidden)]
    pub fn pins(self) -> ExpanderPins {
        let Self { rs, rw, enable, backlight, data, backlight_active_low, .. } = self;
        ExpanderPins {
            rs,
            rw: Some(rw),
            enable,
            backlight: Some(backlight),
            data,
            backlight_active_low,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Expander {
    module: Arc<Module>,
    /// Its place among the module's expanders.
    pub kind: usize,
    /// `None` on SPI.
    address: Option<u8>,
    pins: ExpanderPins,
    /// The module's signal on each pin.
    signals: [u32; 8],
    registers: Registers,
    latch: u8,
    /// The transaction writes to it, and whether it has had no byte yet.
    written: Option<bool>,
    read: bool,
}

impl Expander {
    pub fn new(
        module: Arc<Module>,
        kind: usize,
        address: Option<u8>,
        pins: ExpanderPins,
        port: &ParallelPort,
    ) -> Self {
        let (first, last) = (port.chips[0].0, port.chips[port.chips.len() - 1].0);
        let control = [(pins.rs, port.rs), (pins.enable, first)];
        let rw = pins.rw.map(|pin| (pin, if last == first { port.read } else { last }));
        let data = pins.data.into_iter().zip([16, 32, 64, 128].map(|bit| bit * port.db0));
        let mut signals = [0; 8];
        for (pin, signal) in control.into_iter().chain(rw).chain(data) {
            signals[usize::from(pin % 8)] |= signal;
        }
        let registers = Registers::default();
        Self {
            module,
            kind,
            address,
            pins,
            signals,
            registers,
            latch: 0,
            written: None,
            read: false,
        }
    }

    pub fn address(&mut self, byte: u8) -> bool {
        self.written = (self.answers(byte) && byte & 1 == 0).then_some(true);
        self.read = self.answers(byte) && byte & 1 == 1;
        self.answers(byte)
    }

    pub fn answers(&self, byte: u8) -> bool {
        Some(byte >> 1) == self.address
    }

    pub fn is_on_spi(&self) -> bool {
        self.address.is_none()
    }

    pub fn is_written(&self) -> bool {
        self.written.is_some()
    }

    pub fn is_read(&self) -> bool {
        self.read
    }

    /// As if it had been addressed for a write.
    pub fn begin(&mut self) {
        self.written = Some(true);
    }

    pub fn end(&mut self) {
        (self.written, self.read) = (None, false);
    }

    /// Resets it. Returns the signals that it drives, and their levels.
    pub fn power_up(&mut self) -> (u32, u32) {
        self.registers = Registers::new(&self.module.expanders[self.kind].symbols);
        self.run(None)
    }

    /// Takes a byte. Returns the signals that it drives, and their levels.
    pub fn output(&mut self, byte: u8) -> (u32, u32) {
        let is_first = self.written.as_mut().is_none_or(std::mem::take);
        self.run(Some([byte.into(), is_first.into()]))
    }

    fn run(&mut self, inputs: Option<[i64; 2]>) -> (u32, u32) {
        let own = &self.module.expanders[self.kind];
        let mut evaluator =
            Evaluator::new(&own.symbols, None, &mut self.registers, Clock::default());
        if let Some(inputs) = inputs {
            evaluator.run(&own.effect, &inputs);
        }
        self.latch = evaluator.run(&own.outputs, &[]) as u8;
        self.wire(self.latch)
    }

    /// The signals on the pins, and their levels in `byte`.
    pub fn wire(&self, byte: u8) -> (u32, u32) {
        let pins = self.signals.iter().zip(0..);
        pins.fold((0, 0), |(all, high), (signal, pin)| {
            (all | signal, high | (signal * u32::from(byte >> pin & 1)))
        })
    }

    /// A pin that is latched high reads as whatever the module drives on it.
    pub fn input(&self, levels: u32) -> u8 {
        let pins = self.signals.iter().zip(0..);
        pins.fold(self.latch, |byte, (signal, pin)| {
            byte & !(u8::from(signal & !levels != 0) << pin)
        })
    }

    /// One that it does not switch is on.
    pub fn backlight(&self) -> bool {
        let is_on = |pin: u8| (self.latch >> (pin % 8) & 1 == 1) != self.pins.backlight_active_low;
        self.pins.backlight.is_none_or(is_on)
    }
}
