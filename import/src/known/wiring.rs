//! Connects a sheet's pins to a known controller's signals.

use panelgen_model::{ControlPin, Module};
use panelgen_reader::Library;
use serde::Serialize;

use super::sample::{interface, load};
use crate::find::Facts;
use crate::find::pin::{Bus, Pin, names, signal};
use crate::find::value::Sourced;
use crate::finding::Finding;
use crate::overrides::Override;
use crate::sheet::Line;

#[derive(Serialize)]
#[serde(tag = "layout", rename_all = "kebab-case")]
pub enum Chips {
    Stacked { enables: Vec<String> },
    SideBySide { selects: Vec<String> },
}

#[derive(Default)]
pub struct Wiring {
    pub interfaces: Vec<&'static str>,
    /// The value of `chips`.
    pub chips: Option<Sourced<Chips>>,
    /// Pins that the module has under other names than the chip's.
    pub overrides: Vec<Override>,
    /// The sheet's pins are those of a port expander in front of the module.
    pub has_backpack: bool,
}

pub fn wire(
    library: Library,
    key: &str,
    sample: &Module,
    facts: &Facts,
    lines: &[Line],
    findings: &mut Vec<Finding>,
) -> Wiring {
    let mut wiring = Wiring::default();
    let (pins, chip) = (&facts.pins[..], &sample.controller.about.name);
    let is_i2c = matches!(facts.buses[..], [Sourced { value: Bus::I2c, .. }]);
    let has_nibbles = sample.controller.parallel.as_ref().is_some_and(|bus| bus.nibbles.is_some());
    let expander = lines.iter().find(|line| re!(r"PC[FA] ?8574|backpack").is_match(&line.text));
    if let Some(line) = expander.filter(|_| is_i2c && has_nibbles) {
        let message = "the I2C pins are a port expander's, so the draft describes the module \
                       behind it: give its driver a `Backpack`";
        findings.push(Finding::at(line.at, message));
        return Wiring { interfaces: vec!["parallel4"], has_backpack: true, ..wiring };
    }
    for bus in &facts.buses {
        let size = match sample.glass.whole {
            area if sample.glass.is_graphic => format!("dots: {}x{}", area.width, area.height),
            area => format!("characters: {}x{}", area.columns, area.rows),
        };
        match load(library, key, &format!("{size}\ninterfaces: [{}]", interface(bus.value))) {
            Some(module) => wiring.bus(bus.value, &module, pins),
            None if facts.is_chip => {}
            None => findings.push(Finding::at(
                bus.at,
                format!("the description of the {chip} has no {} bus", bus.value.key()),
            )),
        }
    }
    if wiring.interfaces.is_empty() {
        let controller = &sample.controller;
        let bus = if controller.parallel.is_some() {
            Bus::Parallel
        } else if controller.i2c.is_some() {
            Bus::I2c
        } else {
            Bus::Spi
        };
        findings.push(Finding::general(format!(
            "the sheet shows no bus that the {chip} has: the draft assumes {}",
            bus.key()
        )));
        wiring.bus(bus, sample, pins);
    }
    wiring.control("reset", sample.controller.reset.as_ref(), names::RESET, pins);
    wiring.control("blank", sample.controller.blank.as_ref(), names::BLANK, pins);
    wiring
}

impl Wiring {
    fn bus(&mut self, bus: Bus, module: &Module, pins: &[Pin]) {
        let mut renames: Vec<(&str, &String, &[&str])> = Vec::new();
        match (bus, &module.controller.parallel, &module.controller.spi) {
            (Bus::Parallel, Some(own), _) => {
                let is_narrow = !pins.is_empty() && signal(pins, &["DB0", "D0"]).is_none();
                self.interfaces.extend(own.nibbles.as_ref().map(|_| "parallel4"));
                self.interfaces
                    .extend((!is_narrow || own.nibbles.is_none()).then_some("parallel8"));
                self.several_chips(module, pins);
                let [strobe, read] = if own.split_strobes {
                    [("write", names::WRITE), ("read", names::READ)]
                } else {
                    [("enable", names::ENABLE), ("rw", names::RW)]
                };
                renames.push(("rs", &own.rs, names::RS));
                renames.extend(own.strobes.first().map(|name| (strobe.0, name, strobe.1)));
                renames.extend(own.read.as_ref().map(|name| (read.0, name, read.1)));
                renames.extend(own.selects.first().map(|name| ("select", name, names::SELECT)));
                if let Some((name, pin)) = signal(pins, &[&own.data[4], "DB4", "D4"])
                    .filter(|(name, _)| *name != own.data[4])
                {
                    self.overrides.push(Override::new(
                        "buses.parallel.pins.data",
                        name.trim_end_matches('4'),
                        pin.at,
                    ));
                }
            }
            (Bus::Spi, _, Some(own)) => {
                self.interfaces.push("spi");
                // A chip that also has a parallel bus takes SPI on its two lowest data pins.
                let is_bare =
                    signal(pins, names::CLOCK).is_none() && signal(pins, &["D2"]).is_none();
                renames.extend([
                    ("clock", &own.clock, if is_bare { &["D0"] } else { names::CLOCK }),
                    ("data", &own.data, if is_bare { &["D1"] } else { names::SERIAL_DATA }),
                    ("select", &own.select, names::SELECT),
                ]);
                renames.extend(own.rs.iter().map(|rs| ("rs", rs, names::RS)));
            }
            _ => self.interfaces.push(bus.key()),
        }
        for (role, own, others) in renames {
            if let Some((name, pin)) =
                signal(pins, others).filter(|_| signal(pins, &[own]).is_none())
            {
                self.overrides.push(Override::new(
                    &format!("buses.{}.pins.{role}", bus.key()),
                    name,
                    pin.at,
                ));
            }
        }
    }

    /// Numbered enables stack the chips, and numbered selects put them side by side.
    fn several_chips(&mut self, module: &Module, pins: &[Pin]) {
        let numbered = |prefixes: &[&str]| {
            let names = prefixes.iter().flat_map(|prefix| {
                ["1", "2", "3", "A", "B"].map(|suffix| format!("{prefix}{suffix}"))
            });
            let found: Vec<_> =
                names.filter_map(|name| Some((signal(pins, &[&name])?.1, name.clone()))).collect();
            let list = found.iter().map(|(_, name)| name.clone()).collect::<Vec<_>>();
            (found.len() >= 2).then(|| (found[0].0, list))
        };
        if let Some((pin, list)) = numbered(&["E", "EN"]) {
            self.chips = Some(Sourced { value: Chips::Stacked { enables: list }, at: pin.at });
        } else if let Some((pin, list)) = numbered(&["CS"]).filter(|_| module.glass.is_graphic) {
            self.chips = Some(Sourced { value: Chips::SideBySide { selects: list }, at: pin.at });
            let level = active_level(pin).filter(|high| {
                module.controller.parallel.as_ref().is_some_and(|bus| bus.select_high != *high)
            });
            self.overrides.extend(level.map(|high| {
                Override::new(
                    "buses.parallel.select_active",
                    if high { "high" } else { "low" },
                    pin.at,
                )
            }));
        }
    }

    /// A pin that blanks the panel is the module's own, so it is added where the chip has none.
    fn control(&mut self, role: &str, own: Option<&ControlPin>, others: &[&str], pins: &[Pin]) {
        let is_missing = own.map_or(role == "blank", |own| signal(pins, &[&own.name]).is_none());
        if let Some((name, pin)) = signal(pins, others).filter(|_| is_missing) {
            self.overrides.push(Override::new(&format!("pins.{role}.name"), name, pin.at));
        }
    }
}

/// Whether a pin is active high, if its name or its description says.
fn active_level(pin: &Pin) -> Option<bool> {
    let low = pin.name.starts_with('/')
        || re!(r"active\W*(low|L)\b|\b(low|L)\W*active|^L ?:").is_match(&pin.doc);
    let high = re!(r"active\W*(high|H)\b|\b(high|H)\W*active|^H ?:").is_match(&pin.doc);
    (low != high).then_some(high)
}
