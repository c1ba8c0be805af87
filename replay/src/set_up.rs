//! Connects a module to a capture's channels.

use std::io::{Read, Seek};
use std::ops::ControlFlow;

use panelgen_emulator::BackpackWiring;
use panelgen_emulator::wire::Panel;
use panelgen_model::units::{show_duration, show_frequency};
use panelgen_model::{ControlPin, Interface, Rule};

use crate::capture::{Capture, Sampling, Taps};
use crate::error::Error;
use crate::options::Options;
use crate::player::{Player, Signals};
use crate::report::{Setting, Start};
use crate::wiring::{Source, Wiring};
use crate::{address, backpack, beginning};

/// Works out all that the options leave open, and gives a module that is ready for the first sample.
pub fn connect(
    mut panel: Panel,
    capture: &mut Capture<impl Read + Seek>,
    options: &Options,
    warnings: &mut Vec<String>,
) -> Result<(Player, Taps, Setting), Error> {
    let module = panel.machine.module.clone();
    // An expander on SPI brings pins of its own.
    let mut widest = panel.clone();
    let on_spi = backpack::possible(&module, Interface::Spi, options)?.first().copied();
    on_spi.into_iter().for_each(|kind| widest.attach(kind, None, None));
    let spi = on_spi.map_or(&module.controller.spi, |kind| &module.expanders[kind].spi);
    let wiring = Wiring::find(&module, (&widest.lines, spi.as_ref()), capture, options)?;
    let mut kinds = backpack::possible(&module, wiring.interface, options)?;
    if wiring.interface == Interface::Spi && on_spi.is_some() {
        kinds.retain(|&kind| {
            module.expanders[kind]
                .spi
                .iter()
                .zip(spi)
                .all(|(a, b)| a.clock == b.clock && a.data == b.data && a.select == b.select)
        });
        panel = widest;
    }
    panel.choose(wiring.interface);
    let taps = wiring.taps(&panel.lines, capture.channels.len());
    let (uncertainty_ns, sampling) = resolution(capture, &taps, options)?;
    panel.sees_driver = false;
    panel.machine.journal.uncertainty_ns = uncertainty_ns;
    if matches!(capture.sampling, Sampling::Bytes) {
        let rules = [Rule::PulseWidth, Rule::Setup, Rule::Hold, Rule::Cycle, Rule::ClockRate];
        panel.machine.journal.allowed.extend(rules);
        warnings.push(format!(
            "a decoded export has no edges, so these rules are not checked: {}",
            rules.map(Rule::name).join(", ")
        ));
    }
    panel.machine.conditions.hz = options.clock.hertz(&module);
    panel.machine.conditions.powered_at = options.power_on.then_some(0);
    panel.machine.conditions.loses_early_writes = !options.execute_early;
    for (high, levels) in [(false, 0), (true, u32::MAX)] {
        let tied = wiring.signals(&panel.lines, |_, source| source == Some(Source::Tied { high }));
        panel.preset(tied, levels);
    }

    let has_backpack = !kinds.is_empty();
    let mut best = None;
    let kinds = if has_backpack { kinds.into_iter().map(Some).collect() } else { vec![None] };
    for &kind in &kinds {
        let mut own = Vec::new();
        let (player, address, start) =
            prepare((panel.clone(), kind), &wiring, (capture, &taps), options, &mut own)?;
        let (faults, makes_sense) =
            if kinds.len() > 1 { backpack::score(&player, capture, &taps)? } else { (0, true) };
        // A later expander must show that it is there. It wins a tie, since any bytes are traffic
        // for a plain one, and a lenient chip finds no fault with them.
        if best.as_ref().is_none_or(|(fewest, _)| makes_sense && faults <= *fewest) {
            best = Some((faults, (player, address, start, own)));
        }
    }
    let (_, (player, address, start, own)) =
        best.ok_or_else(|| Error::WrongCall("there is no bus".into()))?;
    warnings.extend(own);
    let setting = Setting {
        bus: wiring.interface,
        backpack: player.panel.expander().map(|own| own.about.name.clone()),
        address,
        pins: wiring.describe(&capture.channels),
        channels: wiring.channels(),
        clock_hz: module.controller.oscillator.map(|_| player.panel.machine.conditions.hz),
        uncertainty_ns,
        sampling,
        start,
    };
    Ok((player, taps, setting))
}

/// Gives the module its address and any expander of a `kind`, and finds the state that it was in.
fn prepare(
    (mut panel, kind): (Panel, Option<usize>),
    wiring: &Wiring,
    (capture, taps): (&mut Capture<impl Read + Seek>, &Taps),
    options: &Options,
    warnings: &mut Vec<String>,
) -> Result<(Player, Option<u8>, Start), Error> {
    let module = panel.machine.module.clone();
    let expander = kind.map(|kind| &module.expanders[kind]);
    let (mut address, mut first_latch, mut astray) = (None, None, None);
    if wiring.interface == Interface::I2c {
        let mut possible = match expander.and_then(|own| own.i2c.as_ref()) {
            Some(bus) => bus.addresses.clone(),
            None => module.connector.addresses.iter().map(|jumpers| jumpers.address).collect(),
        };
        if let Some(address) = options.address.map(|address| address & 0x7F) {
            if !possible.contains(&address) {
                warnings
                    .push(format!("no jumpers give {address:#04X}, so the board must be modified"));
            }
            possible = vec![address];
        }
        let [sda, scl] = ["SDA", "SCL"].map(|pin| panel.lines.signal(pin).unwrap_or(0));
        let traffic = address::survey(capture, taps, (sda, scl), possible[0])?;
        let chosen = address::choose(&traffic, &possible, warnings);
        panel.set_address(chosen);
        astray = address::astray(&traffic, &possible);
        address = Some(chosen);
        let is_plain = expander.is_some_and(|own| own.is_plain());
        first_latch =
            traffic[usize::from(chosen)].first.map(|byte| if is_plain { byte } else { 0 });
    }
    if let Some(kind) = kind {
        panel.attach(kind, address, options.backpack.map(BackpackWiring::pins));
    }

    let interface = if kind.is_some() { Interface::Parallel4 } else { wiring.interface };
    let needed = wiring.signals(&panel.lines, |role, source| {
        role.is_needed && !role.is_clock && matches!(source, Some(Source::Channel(_)))
    });
    let signals = signals(&panel, interface);
    let mut player = Player::new(panel, signals, interface, needed);
    player.astray = astray;
    if options.power_on {
        return Ok((player, address, Start::PowerOn));
    }
    // The expander may have been written before, so the strobe of its first byte counts.
    if let Some(byte) = first_latch {
        player.panel.preset_backpack(byte);
    }
    let beginning = beginning::find(&player, capture, taps)?;
    player.partial_until = beginning.partial_until;
    let start = match (beginning.is_cold, beginning.partial_until) {
        (true, _) => Start::Reset,
        (false, None) => Start::Running,
        (false, Some(_)) => Start::InsideByte,
    };
    if !beginning.is_cold {
        panelgen_plan::assume_started(&mut player.panel.machine, interface);
    }
    Ok((player, address, start))
}

fn signals(panel: &Panel, interface: Interface) -> Signals {
    let controller = &panel.module().controller;
    let one = |pin: &String| panel.lines.signal(pin).unwrap_or(0);
    let all = |pins: &[String]| pins.iter().fold(0, |all, pin| all | one(pin));
    let reset = controller.reset.as_ref().map_or(0, |ControlPin { name, .. }| one(name));
    let mut signals = Signals { reset, edges: reset, ..Signals::default() };
    if let Some(bus) = controller.parallel.as_ref().filter(|_| !interface.is_serial()) {
        let read = all(bus.read.as_slice());
        signals.split_strobes = bus.split_strobes;
        signals.strobes = all(&bus.strobes) | if bus.split_strobes { read } else { 0 };
        signals.kind = one(&bus.rs) | read;
        signals.edges |= signals.strobes | all(&bus.selects);
    } else if let Some(bus) = controller.spi.as_ref().filter(|_| interface == Interface::Spi) {
        (signals.spi_clock, signals.spi_select) = (one(&bus.clock), one(&bus.select));
        signals.edges |= signals.spi_clock | signals.spi_select;
    }
    signals
}

/// How far a measured time may be from the true one, and in words how that is known.
fn resolution(
    capture: &mut Capture<impl Read + Seek>,
    taps: &Taps,
    options: &Options,
) -> Result<(u64, String), Error> {
    const SECOND: u64 = 1_000_000_000;
    let given = options.sample_hz.filter(|_| !matches!(capture.sampling, Sampling::Bytes));
    Ok(match given.map_or(capture.sampling, |hertz| Sampling::Hertz(hertz.max(1))) {
        Sampling::Bytes => (1, "of bytes, with no edges".into()),
        Sampling::Hertz(hertz) => {
            // Times that are not whole nanoseconds lose up to one more in rounding.
            let period = SECOND.div_ceil(hertz) + u64::from(!SECOND.is_multiple_of(hertz));
            (period, format!("sampled at {}", show_frequency(hertz)))
        }
        Sampling::Timescale(ns) => (ns, format!("taken as exact to {}", show_duration(ns, 4))),
        Sampling::UnknownRate => {
            let (mut first, mut divisor, mut count) = (None, 0, 0);
            capture.read(taps, &mut |now| {
                let mut rest = now.at - *first.get_or_insert(now.at);
                while rest != 0 {
                    (divisor, rest) = (rest, divisor % rest);
                }
                count += 1;
                if count < 100_000 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })?;
            let period = divisor.max(1);
            (period, format!("sampled every {}, going by the timestamps", show_duration(period, 4)))
        }
    })
}
