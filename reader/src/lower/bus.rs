//! A controller's buses and control pins.

use panelgen_model::names::signal_name;
use panelgen_model::{
    ControlPin, I2cBus, I2cTiming, Interface, ParallelBus, ParallelTiming, Span, SpiBus, SpiTiming,
    units,
};

use super::controller::Context;
use crate::Report;
use crate::expr::Scope;
use crate::read::node::Node;

/// No bus is this slow, and drivers add these times up in 32 bits.
const LONGEST_BUS_TIME: u64 = 1_000_000;

/// The buses that the module uses, and the control pins.
pub struct Buses {
    pub parallel: Option<ParallelBus>,
    pub i2c: Option<I2cBus>,
    pub spi: Option<SpiBus>,
    pub reset: Option<ControlPin>,
    pub blank: Option<ControlPin>,
}

/// Hands out signal names, and sees that no two pins of one bus share one.
struct Signals<'a> {
    report: &'a mut Report,
    taken: Vec<(String, Span)>,
}

impl Signals<'_> {
    fn claim(&mut self, node: &Node, suffix: &str) -> String {
        let name = signal_name(node.text().unwrap_or("?")) + suffix;
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || name.len() > 16 {
            self.report.error(
                node.span,
                "a pin's name starts with a letter, and has up to 16 letters and digits",
            );
        } else if let Some((_, first)) = self.taken.iter().find(|(taken, _)| *taken == name) {
            self.report
                .error(node.span, format!("two pins are called {name}"))
                .related(*first, "the other one");
        }
        self.taken.push((name.clone(), node.span));
        name
    }

    fn pin(&mut self, pins: Option<&Node>, key: &str) -> Option<String> {
        Some(self.claim(pins?.get(key)?, ""))
    }
}

pub fn buses(
    report: &mut Report,
    controller: &Node,
    context: &Context<'_>,
    chip: &Scope<'_>,
) -> Buses {
    let mut signals = Signals { report, taken: Vec::new() };
    let [reset, blank] = ["reset", "blank"].map(|key| {
        let pin = controller.get("pins")?.get(key)?;
        let pulse = signals.report.duration(pin.get("pulse"));
        Some(ControlPin {
            name: signals.pin(Some(pin), "name")?,
            active_high: pin.string("active") == "high",
            pulse,
        })
    });
    let control_pins = signals.taken.len();
    let offered = |key: &str, report: &mut Report| {
        let listed = context.module.list("interfaces").iter();
        let wanted = listed
            .into_iter()
            .find(|item| item.text().is_some_and(|name| name.starts_with(key)))?;
        let buses = controller.get("buses")?;
        if buses.get(key).is_none() {
            let has: Vec<_> = buses.all_entries().iter().map(|entry| &*entry.key).collect();
            let message = format!("the {} has no {key} bus", controller.string("name"));
            let has_nibbles = buses.get("parallel").is_some_and(|bus| bus.get("nibbles").is_some());
            let widths = if has_nibbles { "parallel4, parallel8" } else { "parallel8" };
            let mut help = format!("it has: {}", has.join(", ").replace("parallel", widths));
            if key == "i2c" && has_nibbles {
                help += "; for an I2C backpack, write `parallel4`";
            }
            report.error(wanted.span, message).help(help);
        }
        buses.get(key)
    };
    let parallel =
        offered("parallel", signals.report).map(|bus| parallel(&mut signals, bus, context, chip));
    signals.taken.truncate(control_pins);
    let spi = offered("spi", signals.report).map(|bus| spi(&mut signals, bus));
    let i2c = offered("i2c", report).map(|bus| i2c(report, bus));
    if let Some(chips) = context.module.entry("chips").filter(|_| spi.is_some() || i2c.is_some()) {
        report.error(chips.span, "several chips can share only a parallel bus");
    }
    Buses { parallel, i2c, spi, reset, blank }
}

fn times<const N: usize>(report: &mut Report, bus: &Node, keys: [&str; N]) -> [u64; N] {
    let short = |text: &str| match units::duration(text)? {
        ns if ns <= LONGEST_BUS_TIME => Ok(ns),
        _ => Err(format!("`{text}` is longer than 1 ms, which no bus time is")),
    };
    keys.map(|key| {
        report.read(bus.get("timing").and_then(|timing| timing.get(key)), short).unwrap_or(0)
    })
}

fn parallel(
    signals: &mut Signals<'_>,
    bus: &Node,
    context: &Context<'_>,
    chip: &Scope<'_>,
) -> ParallelBus {
    let pins = bus.get("pins");
    let has = |key| pins.is_some_and(|pins| pins.get(key).is_some());
    let split_strobes = has("write");
    let stray =
        if split_strobes { has("enable") || has("rw") } else { !has("enable") || has("read") };
    if let Some(pins) = pins.filter(|_| stray) {
        signals.report.error(
            pins.span,
            "a parallel bus has either `enable` with `rw`, or `write` with `read`",
        );
    }
    let own = |key| {
        context
            .module
            .get("chips")
            .filter(|_| context.glass.chips > 1)
            .map_or(&[][..], |chips| chips.list(key))
    };
    if let Some(first) = own("enables").first().filter(|_| split_strobes) {
        signals.report.error(first.span, "chips with a write strobe are told apart by `selects`");
    }
    let mut each_or_shared = |each: &[Node], shared| match each {
        [] => Vec::from_iter(signals.pin(pins, shared)),
        each => each.iter().map(|pin| signals.claim(pin, "")).collect(),
    };
    let strobes = each_or_shared(own("enables"), if split_strobes { "write" } else { "enable" });
    let selects = each_or_shared(own("selects"), "select");
    let data = pins.and_then(|pins| pins.get("data"));
    let four = context
        .module
        .list("interfaces")
        .iter()
        .find(|item| item.text() == Some(&Interface::Parallel4.to_string()));
    if let Some(four) = four.filter(|_| bus.get("nibbles").is_none()) {
        signals
            .report
            .error(four.span, "this controller has no 4-bit mode")
            .help("use `parallel8`");
    }
    let keys = [
        "cycle",
        "pulse",
        "rest",
        "address_setup",
        "address_hold",
        "data_setup",
        "data_hold",
        "read_delay",
    ];
    let [cycle, pulse, rest, address_setup, address_hold, data_setup, data_hold, read_delay] =
        times(signals.report, bus, keys);
    ParallelBus {
        rs: signals.pin(pins, "rs").unwrap_or_default(),
        data: data.map_or(Vec::new(), |data| {
            (0..8).map(|bit| signals.claim(data, &bit.to_string())).collect()
        }),
        split_strobes,
        strobes,
        read: signals.pin(pins, if split_strobes { "read" } else { "rw" }),
        selects,
        select_high: bus.string("select_active") == "high",
        nibbles: signals.report.program(bus.get("nibbles"), chip),
        timing: ParallelTiming {
            cycle,
            pulse,
            rest,
            address_setup,
            address_hold,
            data_setup,
            data_hold,
            read_delay,
        },
    }
}

fn spi(signals: &mut Signals<'_>, bus: &Node) -> SpiBus {
    let report = &mut *signals.report;
    let modes: Vec<_> = bus
        .list("modes")
        .iter()
        .filter_map(|mode| Some(report.integer(Some(mode), 0..=3)? as u8))
        .collect();
    let rising = |mode: &u8| matches!(mode, 0 | 3);
    let one_edge = modes.iter().all(rising) || !modes.iter().any(rising);
    if let Some(list) = bus.get("modes").filter(|list| list.items().is_empty() || !one_edge) {
        report.error(
            list.span,
            "`modes` needs 0, 3 or both for the rising edge, or 1, 2 or both for the falling one",
        );
    }
    let keys = [
        "cycle",
        "pulse",
        "data_setup",
        "data_hold",
        "rs_setup",
        "rs_hold",
        "select_setup",
        "select_hold",
    ];
    let [cycle, pulse, data_setup, data_hold, rs_setup, rs_hold, select_setup, select_hold] =
        times(report, bus, keys);
    let [clock, data, select, rs] = ["clock", "data", "select", "rs"]
        .map(|key| signals.pin(bus.get("pins"), key).unwrap_or_default());
    let timing = SpiTiming {
        cycle,
        pulse,
        data_setup,
        data_hold,
        rs_setup,
        rs_hold,
        select_setup,
        select_hold,
    };
    SpiBus { modes, clock, data, select, rs, timing }
}

fn i2c(report: &mut Report, bus: &Node) -> I2cBus {
    let mut addresses: Vec<u8> = Vec::new();
    for item in bus.list("addresses") {
        addresses.extend(
            address(report, Some(item), None).filter(|address| !addresses.contains(address)),
        );
    }
    if let Some(list) = bus.get("addresses").filter(|list| list.items().is_empty()) {
        report.error(list.span, "`addresses` is empty");
    }
    let (more_mask, rs_mask) = report.read(bus.get("control"), control_byte).unwrap_or_default();
    let keys = [
        "clock_low",
        "clock_high",
        "data_setup",
        "start_setup",
        "start_hold",
        "stop_setup",
        "bus_free",
    ];
    let [clock_low, clock_high, data_setup, start_setup, start_hold, stop_setup, bus_free] =
        times(report, bus, keys);
    I2cBus {
        addresses,
        rs_mask,
        more_mask,
        max_hz: report.read(bus.get("max_clock"), units::frequency).unwrap_or(100_000),
        timing: I2cTiming {
            clock_low,
            clock_high,
            data_setup,
            start_setup,
            start_hold,
            stop_setup,
            bus_free,
        },
    }
}

/// The masks of `Co` and `RS`.
fn control_byte(text: &str) -> Result<(u8, u8), String> {
    let bits = text.replace("Co", "c").replace("RS", "r").replace(' ', "");
    let mask = |letter| bits.find(letter).map(|at| 0x80u8 >> at.min(7));
    let valid = bits.len() == 8 && bits.matches('0').count() == 6;
    mask('c')
        .zip(mask('r'))
        .filter(|_| valid)
        .ok_or("a control byte is `Co`, `RS` and six zeros, such as `Co RS 000000`".into())
}

/// Reads a 7-bit address, which must be one of `possible` if those are known.
pub fn address(report: &mut Report, node: Option<&Node>, possible: Option<&[u8]>) -> Option<u8> {
    let value = report.integer(node, 0..=0xFF)? as u8;
    let possible = possible.filter(|all| !all.is_empty());
    let allowed = |address: u8| {
        possible.map_or((0x08..=0x77).contains(&address), |all| all.contains(&address))
    };
    if allowed(value) {
        return Some(value);
    }
    if allowed(value >> 1) {
        let help = format!("write the 7-bit address, {:#04X}", value >> 1);
        report
            .error(node?.span, format!("{value:#04X} is an 8-bit address, with the R/W bit"))
            .help(help);
    } else {
        let list = |all: &[u8]| {
            all.iter().map(|address| format!("{address:#04X}")).collect::<Vec<_>>().join(", ")
        };
        let help = format!("it can have {}", possible.map_or("0x08 to 0x77".into(), list));
        report
            .error(node?.span, format!("the chip cannot have the address {value:#04X}"))
            .help(help);
    }
    None
}
