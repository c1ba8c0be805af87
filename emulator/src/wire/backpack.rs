//! Puts a backpack on a module.

use panelgen_model::ExpanderPins;

use super::Panel;
use super::expander::{BackpackWiring, Expander};
use super::spi::SpiPort;

impl Panel {
    /// Puts the plain I2C expander on the parallel pins. Returns whether the module can take one.
    pub fn attach_backpack(&mut self, wiring: BackpackWiring) -> bool {
        let kind = self.module().expanders.iter().position(|own| own.is_plain());
        kind.map(|kind| self.attach(kind, Some(wiring.address), Some(wiring.pins()))).is_some()
    }

    /// Puts one of the module's expanders on its parallel pins, by default as it is described.
    pub fn attach(&mut self, kind: usize, address: Option<u8>, pins: Option<ExpanderPins>) {
        let module = self.machine.module.clone();
        let (own, Some(port)) = (&module.expanders[kind], &self.parallel) else { return };
        let address = own.i2c.as_ref().map(|bus| address.unwrap_or(bus.addresses[0]));
        self.expander =
            Some(Expander::new(module.clone(), kind, address, pins.unwrap_or(own.pins), port));
        if let Some(bus) = &own.spi {
            self.spi = Some(SpiPort::new(bus, None, &mut self.lines));
        }
        self.deaf.parallel = false;
        self.power_up_expander();
    }

    /// The description of the expander that is attached.
    pub fn expander(&self) -> Option<&panelgen_model::Expander> {
        self.expander.as_ref().map(|own| &self.module().expanders[own.kind])
    }

    pub(super) fn power_up_expander(&mut self) {
        if let Some((signals, levels)) = self.expander.as_mut().map(Expander::power_up) {
            self.preset(signals, levels);
        }
    }

    /// Takes the backpack to be set up and to hold `latch` already, but with no strobe under way.
    pub fn preset_backpack(&mut self, latch: u8) {
        let module = self.machine.module.clone();
        let Some((expander, port)) = self.expander.as_mut().zip(self.parallel.as_ref()) else {
            return;
        };
        let (own, mut outputs) = (&module.expanders[expander.kind], (0, 0));
        for bytes in own.set_up.iter().chain([&[&own.prefix[..], &[latch]].concat()]) {
            expander.begin();
            bytes.iter().for_each(|&byte| outputs = expander.output(byte));
        }
        expander.end();
        let strobes = port.chips.iter().fold(0, |strobes, (strobe, ..)| strobes | strobe);
        self.preset(outputs.0, outputs.1 & !strobes);
    }

    /// Whether the backpack's backlight is on, if there is a backpack.
    pub fn backlight(&self) -> Option<bool> {
        self.expander.as_ref().map(Expander::backlight)
    }
}
