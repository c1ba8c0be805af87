//! The connector: what each pin is for, and where it goes on each bus.

use panelgen_model::names::signal_name;
use panelgen_model::units::show_frequency;
use panelgen_model::{Expander, ExpanderPins, Interface, Module, Pin};
use serde::Serialize;

use super::snippet::Snippet;
use crate::package::connection::Connection;

/// What pins of these customary names are for, where the description does not say.
const CUSTOMARY: [(&str, &[&str]); 6] = [
    ("ground", &["VSS", "GND"]),
    ("supply", &["VDD", "VCC"]),
    ("contrast", &["V0", "VO"]),
    ("anode", &["LED(+)", "LED+", "LEDA"]),
    ("cathode", &["LED(-)", "LED-", "LEDK"]),
    ("unconnected", &["NC"]),
];

#[derive(Serialize)]
pub struct Wiring<'a> {
    buses: Vec<String>,
    pins: Vec<Purpose<'a>>,
    addresses: Vec<Address<'a>>,
    spi_limit: Option<String>,
    spi_modes: Option<&'a [u8]>,
    ways: Vec<Way<'a>>,
    /// The backpacks other than the usual one.
    expanders: Vec<Board<'a>>,
    straps: Vec<Strap<'a>>,
}

#[derive(Serialize)]
struct Purpose<'a> {
    number: &'a str,
    name: &'a str,
    doc: &'a str,
    role: &'static str,
}

#[derive(Serialize)]
struct Address<'a> {
    value: u8,
    closed: &'a [String],
    open: &'a [String],
}

/// A pin that the board must tie.
#[derive(Serialize)]
struct Strap<'a> {
    name: &'a str,
    doc: &'a str,
    numbers: String,
}

/// One way to connect the module.
#[derive(Serialize)]
struct Way<'a> {
    name: String,
    lines: Vec<Line<'a>>,
    #[serde(flatten)]
    snippet: Snippet,
}

#[derive(Serialize)]
struct Board<'a> {
    name: &'a str,
    ty: String,
    summary: &'a str,
    pins: ExpanderPins,
    #[serde(flatten)]
    snippet: Snippet,
}

#[derive(Serialize)]
struct Line<'a> {
    role: &'static str,
    signals: Vec<&'a str>,
    numbers: String,
}

pub fn wiring(module: &Module) -> Wiring<'_> {
    let way = |connection: Connection<'_>| Way {
        name: connection.name(),
        lines: lines(module, connection.interface),
        snippet: Snippet::new(&connection),
    };
    let addresses = module.connector.addresses.iter();
    let addresses =
        addresses.map(|own| Address { value: own.address, closed: &own.closed, open: &own.open });
    let spi = module.controller.spi.as_ref();
    let cycle = spi.map(|bus| bus.cycle()).filter(|ns| *ns > 0);
    Wiring {
        buses: module.interfaces.iter().map(Interface::to_string).collect(),
        pins: module.connector.pins.iter().map(|pin| purpose(module, pin)).collect(),
        addresses: addresses.collect(),
        spi_limit: cycle.map(|ns| show_frequency(1_000_000_000 / ns)),
        spi_modes: spi.map(|bus| &*bus.modes),
        ways: Connection::all(module)
            .into_iter()
            .filter(|own| own.expander().is_none())
            .map(way)
            .collect(),
        expanders: Connection::all(module).iter().filter_map(board).collect(),
        straps: straps(module),
    }
}

fn board<'a>(connection: &Connection<'a>) -> Option<Board<'a>> {
    let expander @ Expander { about, pins, .. } = connection.expander()?;
    let (ty, snippet) = (expander.type_name(), Snippet::new(connection));
    Some(Board { name: &about.name, ty, summary: &about.summary, pins: *pins, snippet })
}

/// One that the pinout lacks is tied on the module.
fn straps(module: &Module) -> Vec<Strap<'_>> {
    let pins = &module.connector.pins;
    let all = module.controller.straps.iter().map(|(name, doc)| {
        let own = pins.iter().filter(|pin| carries(pin, &signal_name(name)));
        Strap { name, doc, numbers: numbers(&Vec::from_iter(own.map(|pin| &*pin.number))) }
    });
    all.filter(|strap| pins.is_empty() || !strap.numbers.is_empty()).collect()
}

fn purpose<'a>(module: &'a Module, pin: &'a Pin) -> Purpose<'a> {
    let customary = CUSTOMARY.iter().find(|(_, names)| names.contains(&&*pin.name.to_uppercase()));
    let signals = module.interfaces.iter().rev().flat_map(|&bus| signals(module, bus));
    let mut roles = signals.filter(|(_, signal)| carries(pin, signal)).map(|(role, _)| role);
    let role = roles.next().or(customary.map(|(role, _)| *role)).unwrap_or_default();
    let mut straps = module.controller.straps.iter();
    let strap = straps.find(|(name, _)| pin.doc.is_empty() && carries(pin, &signal_name(name)));
    Purpose {
        number: &pin.number,
        name: &pin.name,
        doc: strap.map_or(&pin.doc, |own| &own.1),
        role,
    }
}

/// A pin that serves several buses has a name such as `DB7/SDA`.
fn carries(pin: &Pin, signal: &str) -> bool {
    pin.name.split(['/', ',', '(', ')']).chain([&*pin.name]).any(|name| signal_name(name) == signal)
}

/// The signals of a bus, each after its role.
fn signals(module: &Module, interface: Interface) -> Vec<(&'static str, &str)> {
    let controller = &module.controller;
    let mut all: Vec<(_, &str)> = Vec::new();
    match (interface, &controller.parallel, &controller.spi) {
        (Interface::I2c, ..) => all.extend([("sda", "SDA"), ("scl", "SCL")]),
        (Interface::Spi, _, Some(bus)) => {
            let select = if bus.needs_own_select() { "own_select" } else { "device" };
            all.extend([("sck", &*bus.clock), ("mosi", &bus.data), (select, &bus.select)]);
            all.extend(bus.rs.iter().map(|name| ("rs", &**name)));
        }
        (_, Some(bus), _) => {
            let unused = 8 - usize::from(interface.width());
            all.push(("rs", &bus.rs));
            all.extend(bus.read.iter().map(|name| ("read", &**name)));
            all.extend(bus.strobes.iter().map(|name| ("strobe", &**name)));
            all.extend(bus.selects.iter().map(|name| ("select", &**name)));
            all.extend(bus.data.iter().skip(unused).map(|name| ("data", &**name)));
            all.extend(bus.data.iter().take(unused).map(|name| ("unused", &**name)));
        }
        _ => {}
    }
    all.extend(controller.reset.iter().map(|pin| ("reset", &*pin.name)));
    all.extend(controller.blank.iter().map(|pin| ("blank", &*pin.name)));
    all.extend(controller.busy.iter().map(|pin| ("busy", &*pin.name)));
    all.retain(|(_, signal)| !signal.is_empty());
    all
}

/// The rows of a bus's wiring table: the signals of one role, with their pins' numbers.
fn lines<'a>(module: &'a Module, interface: Interface) -> Vec<Line<'a>> {
    let line = |signals: &[(&'static str, &'a str)]| {
        let pin =
            |(_, signal): &(_, &str)| module.connector.pins.iter().find(|pin| carries(pin, signal));
        let pins: Vec<_> = signals.iter().filter_map(pin).map(|pin| &*pin.number).collect();
        Line {
            role: signals[0].0,
            signals: signals.iter().map(|(_, signal)| *signal).collect(),
            numbers: numbers(&pins),
        }
    };
    signals(module, interface).chunk_by(|a, b| a.0 == b.0).map(line).collect()
}

/// Pin numbers as a list, or as a range if they are many and follow one another.
fn numbers(numbers: &[&str]) -> String {
    let values: Vec<u32> = numbers.iter().filter_map(|number| number.parse().ok()).collect();
    let is_run = values.len() == numbers.len()
        && values.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1);
    match numbers {
        [first, _, .., last] if is_run => format!("{first}–{last}"),
        _ => numbers.join(", "),
    }
}
