//! A module's pinout and address jumpers.

use std::collections::HashMap;

use panelgen_model::names::signal_name;
use panelgen_model::{Connector, Controller, Interface, Pin, Span, Strapping};

use super::bus::address;
use crate::Report;
use crate::description::{Either, List, Module, Placed, Text, strings};

pub fn pins(report: &mut Report, module: &Module) -> Vec<(Pin, Span)> {
    let mut numbers = HashMap::new();
    let mut pins = Vec::new();
    for entry in module.pinout.iter() {
        if let Some(first) = numbers.insert(entry.key.trim_start_matches('0'), entry.key_span) {
            report
                .error(entry.key_span, format!("pin {} is given twice", entry.key))
                .related(first, "first given here");
        }
        let (name, doc) = match &entry.value {
            Either::Plain(name) => (entry.with(name.clone()), String::new()),
            Either::Mapping(pin) => (pin.name.0.clone(), pin.doc.string()),
        };
        let text = name.text().unwrap_or("NC").trim().to_owned();
        pins.push((Pin { number: entry.key.clone(), name: text, doc }, name.span));
    }
    pins.sort_by_key(|(pin, _)| pin.number.parse().unwrap_or(u32::MAX));
    pins
}

pub fn connector(
    report: &mut Report,
    module: &Module,
    pins: Vec<(Pin, Span)>,
    controller: Option<&Controller>,
    interfaces: &[Interface],
) -> Connector {
    if let Some((controller, pinout)) =
        controller.zip(module.pinout.given().filter(|e| e.is_mapping()))
    {
        check_signals(report, pinout.key_span, &pins, controller, interfaces);
    }
    let chip =
        controller.and_then(|controller| controller.i2c.as_ref()).map(|bus| &bus.addresses[..]);
    let mut addresses = jumpers(report, module, chip);
    if let Some(entry) = module.jumpers.given().filter(|_| !interfaces.contains(&Interface::I2c)) {
        report.error(entry.key_span, "`jumpers` give I2C addresses, and `interfaces` has no `i2c`");
    }
    if addresses.is_empty() {
        let strapping = |&address| Strapping { address, closed: Vec::new(), open: Vec::new() };
        addresses = chip.unwrap_or_default().iter().map(strapping).collect();
    }
    Connector { pins: pins.into_iter().map(|(pin, _)| pin).collect(), addresses }
}

/// The signals without which a bus cannot work. A board may tie R/W and a lone chip select.
fn needed(controller: &Controller, interface: Interface) -> Vec<&str> {
    let signals: Vec<&String> = match (interface, &controller.parallel, &controller.spi) {
        (Interface::I2c, ..) if controller.i2c.is_some() => return vec!["SDA", "SCL"],
        (Interface::Spi, _, Some(bus)) => {
            [&bus.clock, &bus.data].into_iter().chain(&bus.rs).collect()
        }
        (Interface::Parallel4 | Interface::Parallel8, Some(bus), _) => {
            let data = bus.data.iter().skip(8 - usize::from(interface.width()));
            let selects = bus.selects.iter().filter(|_| bus.needs_selects());
            [&bus.rs].into_iter().chain(&bus.strobes).chain(selects).chain(data).collect()
        }
        _ => Vec::new(),
    };
    signals.into_iter().map(String::as_str).filter(|signal| !signal.is_empty()).collect()
}

fn check_signals(
    report: &mut Report,
    at: Span,
    pins: &[(Pin, Span)],
    controller: &Controller,
    interfaces: &[Interface],
) {
    // A pin that serves several buses has a name such as `DB7/SDA`.
    let spellings = |pin: &Pin| -> Vec<String> {
        pin.name.split(['/', ',', '(', ')']).chain([&*pin.name]).map(signal_name).collect()
    };
    let spelt: Vec<_> = pins.iter().map(|(pin, _)| spellings(pin)).collect();
    let mut missing: Vec<&str> = Vec::new();
    for &interface in interfaces {
        for signal in needed(controller, interface) {
            let mut carriers = pins
                .iter()
                .zip(&spelt)
                .filter(|(_, names)| names.iter().any(|name| name == signal));
            match (carriers.next(), carriers.next()) {
                (None, _) if !missing.contains(&signal) => missing.push(signal),
                (Some(((_, first), _)), Some(((_, second), _))) => {
                    report
                        .error(*second, format!("two pins carry {signal}"))
                        .related(*first, "the other one");
                }
                _ => {}
            }
        }
    }
    if !missing.is_empty() {
        let help = "if the module has other names for its pins, give them as in \
            `overrides: {buses: {parallel: {pins: {enable: EN, data: D}}}}`";
        let message = format!("the pinout lacks {}, which the bus needs", missing.join(", "));
        report.error(at, message).help(help);
    }
}

fn jumpers(report: &mut Report, module: &Module, chip: Option<&[u8]>) -> Vec<Strapping> {
    let mut kept: Vec<(Strapping, Span)> = Vec::new();
    let mut default: Option<(usize, Span)> = None;
    for item in module.jumpers.iter() {
        let Some((node, address)) = item.address.given().zip(address(report, &item.address, chip))
        else {
            continue;
        };
        let sorted = |given: &Placed<List<Text>>| {
            let mut names = strings(given);
            names.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            names.truncate(64);
            names
        };
        let (closed, open) = (sorted(&item.closed), sorted(&item.open));
        if let Some(both) = closed.iter().find(|name| open.contains(name)) {
            report.error(item.span, format!("{both} cannot be both closed and open"));
        }
        let named = !closed.is_empty() || !open.is_empty();
        if let Some((_, first)) = kept.iter().find(|(other, _)| other.address == address) {
            report
                .error(node.span, format!("{address:#04X} is given twice"))
                .related(*first, "first given here");
            continue;
        } else if let Some((other, first)) =
            kept.iter().find(|(other, _)| named && other.closed == closed)
        {
            let message = format!(
                "the same jumpers cannot give both {:#04X} and {address:#04X}",
                other.address
            );
            report.error(node.span, message).related(*first, "the other address");
        }
        if let Some(flag) = item.default.given().filter(|flag| report.flag(flag) == Some(true))
            && let Some((_, first)) = default.replace((kept.len(), flag.span))
        {
            report
                .error(flag.span, "only one address can be the default")
                .related(first, "the other default");
        }
        kept.push((Strapping { address, closed, open }, node.span));
    }
    if let Some((index, _)) = default {
        kept[..=index].rotate_right(1);
    }
    kept.into_iter().map(|(strapping, _)| strapping).collect()
}
