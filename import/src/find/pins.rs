//! The connector's table, and the buses that its signals make.

use panelgen_model::names::signal_name;

use super::flow;
use super::pin::{Bus, Pin, names, signal};
use super::pin_table::{across, down, listed};
use super::value::Sourced;
use crate::finding::{Finding, Place};
use crate::sheet::Line;

pub fn buses(pins: &[Pin], lines: &[Line]) -> Vec<Sourced<Bus>> {
    let said = |bus: Bus| {
        let pattern = match bus {
            Bus::Parallel => re!(
                r"\b[48][ -]?bits?\b.{0,20}\b(parallel|mpu|interface)|\bparallel (interface|bus)|interface:? parallel"
            ),
            Bus::I2c => re!(r"\b(I ?[2²] ?C|IIC)\b"),
            Bus::Spi => re!(r"\bSPI\b|\b4[ -](line|wire) serial"),
        };
        lines.iter().find(|line| pattern.is_match(&line.text)).map(|line| line.at)
    };
    let at = |names: &[&str]| signal(pins, names).map(|(_, pin)| pin.at);
    let framed = at(names::RS).and(at(names::SELECT)).is_some();
    let i2c = at(&["SCL"]).and(at(&["SDA"])).filter(|_| !framed || said(Bus::I2c).is_some());
    let only_i2c = i2c.is_some() && !(framed && said(Bus::Spi).is_some());
    let spi = at(names::SERIAL_DATA).and(at(names::CLOCK)).filter(|_| !only_i2c);
    let wired = [(Bus::Parallel, at(&["DB4", "D4"])), (Bus::I2c, i2c), (Bus::Spi, spi)];
    let any = wired.iter().any(|(_, at)| at.is_some());
    let sourced = |(value, at): (Bus, Option<Place>)| {
        Some(Sourced { value, at: if any { at } else { said(value) }? })
    };
    wired.into_iter().filter_map(sourced).collect()
}

/// The fullest pin table. Any other is checked against it.
pub fn pins(lines: &[Line], findings: &mut Vec<Finding>) -> Vec<Pin> {
    let mut tables: Vec<Vec<Pin>> = Vec::new();
    let mut unread = Vec::new();
    for index in 0..lines.len() {
        let table = across(&lines[index..]).unwrap_or_else(|| down(&lines[index..], &mut unread));
        let last = tables.last_mut().filter(|last| {
            last.last().map(|pin| pin.number + 1) == table.first().map(|pin| pin.number)
        });
        match last {
            Some(last) if !table.is_empty() => last.extend(table),
            _ if table.len() >= 3 => tables.push(table),
            _ => {}
        }
    }
    let is_supply = |pin: &Pin| re!(r"^(V|GND)").is_match(&pin.name);
    tables.retain(|table| table.iter().any(is_supply));
    if tables.is_empty() {
        tables.extend(listed(lines));
    }
    let longest = tables.iter().map(Vec::len).max().unwrap_or(0);
    if let Some(flowing) = flow::pins::pins(lines).filter(|pins| pins.len() > longest) {
        unread = vec![Finding::at(flowing[0].at, flow::LOST_COLUMNS)];
        tables = vec![flowing];
    }
    let Some(mut pins) = tables.iter().rev().max_by_key(|table| table.len()).cloned() else {
        return Vec::new();
    };
    findings.append(&mut unread);
    renumber(&mut pins, findings);
    pins.iter_mut().for_each(|pin| mend_digit(pin, findings));
    let is_other = |other: &&Vec<Pin>| {
        other.len() != pins.len() && other.iter().all(|pin| pins.iter().all(|own| own.at != pin.at))
    };
    for other in tables.iter().filter(is_other) {
        let message =
            format!("this is another pin table; the draft uses the fullest, on {}", pins[0].at);
        findings.push(Finding::at(other[0].at, message));
    }
    for other in
        tables.iter().filter(|other| other.len() == pins.len() && other[0].at != pins[0].at)
    {
        let differing = other.iter().filter_map(|pin| {
            let own = pins.iter().find(|own| own.number == pin.number && own.at != pin.at)?;
            (!same_signal(&own.name, &pin.name)).then(|| {
                let message = format!(
                    "pin {} is {} here, but {} on {}, which the draft uses",
                    pin.number, pin.name, own.name, own.at
                );
                Finding::at(pin.at, message)
            })
        });
        findings.extend(differing);
    }
    pins
}

/// OCR takes the 0 and 1 of a data line for letters.
fn mend_digit(pin: &mut Pin, findings: &mut Vec<Finding>) {
    let name = match &*pin.name {
        "DBO" => "DB0",
        "DBl" | "DBI" => "DB1",
        _ => return,
    };
    findings.push(Finding::at(pin.at, format!("{} is taken to be {name}", pin.name)));
    pin.name = name.into();
}

fn same_signal(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(signal_name);
    let kinds: [&[&str]; 8] = [
        names::RS,
        names::RESET,
        names::SELECT,
        &["VSS", "GND"],
        &["VDD", "VCC"],
        &["V0", "VO"],
        &["A", "LEDA", "LED"],
        &["K", "LEDK", "LED"],
    ];
    a == b || kinds.iter().any(|kind| kind.contains(&&*a) && kind.contains(&&*b))
}

/// Mends a number that is printed twice where the next is missing, and reports other gaps.
fn renumber(pins: &mut Vec<Pin>, findings: &mut Vec<Finding>) {
    let mut kept: Vec<Pin> = Vec::new();
    for pin in pins.iter() {
        let mut pin = pin.clone();
        if kept.iter().any(|other| other.number == pin.number) {
            let next = kept.last().map_or(0, |last| last.number + 1);
            let free = pins.iter().chain(&kept).all(|other| other.number != next);
            let outcome = if free {
                format!("taken to be pin {next}, which is missing")
            } else {
                "left out".into()
            };
            findings.push(Finding::at(
                pin.at,
                format!("pin {} is listed twice: {} is {outcome}", pin.number, pin.name),
            ));
            if !free {
                continue;
            }
            pin.number = next;
        }
        kept.push(pin);
    }
    kept.sort_by_key(|pin| pin.number);
    for two in kept.windows(2).filter(|two| two[1].number > two[0].number + 1) {
        let message =
            format!("the pin table goes from pin {} to pin {}", two[0].number, two[1].number);
        findings.push(Finding::at(two[1].at, message));
    }
    *pins = kept;
}
