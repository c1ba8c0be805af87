//! From the datasheet's limits to the times and the framing that a driver uses.

use panelgen_model::{Control, Controller, I2cBus, Interface, Module, ParallelBus, SpiBus};

use super::ops::{ready_patterns, time};
use super::{dots, text};
use crate::{Framing, I2c, Parallel, Ready, Spi, Time, Wires};

/// The time for which an open-drain data line may still read low: 1.2 RC, to reach 70% of the
/// supply through 10 kΩ into 30 pF.
const RISE_NS: u64 = 360;

pub fn wires(module: &Module) -> Wires {
    let (controller, glass) = (&module.controller, module.glass);
    let is_chain = controller.span() > 1;
    let mut chain = Vec::from_iter(0..if is_chain { glass.chips } else { 0 });
    if glass.enters_first {
        chain.reverse();
    }
    let addresses_each_write = controller.addresses_each_write();
    let sends_whole_instructions = addresses_each_write || controller.other_address().is_some();
    let ready = if module.can_read() { ready(controller) } else { None };
    Wires {
        khz: controller.slowest_hz() / 1000,
        chips: if is_chain { 1 } else { glass.chips },
        chain,
        addresses_each_write,
        sends_whole_instructions,
        chunk: chunk(module),
        longest: longest(controller),
        reset_active_high: controller.reset.as_ref().is_some_and(|pin| pin.active_high),
        blank_active_high: controller.blank.as_ref().is_some_and(|pin| pin.active_high),
        busy: controller.busy.as_ref().map(|pin| (pin.active_high, pin.timeout_ms)),
        parallel: controller.parallel.as_ref().map(parallel),
        i2c: controller.i2c.as_ref().map(|bus| i2c(module, bus)),
        spi: controller.spi.as_ref().map(|bus| spi(module, bus)),
        takes_transport: (module.has(Interface::Spi) || module.has(Interface::Parallel8))
            && glass.chips == 1
            && !sends_whole_instructions
            && ready.as_ref().is_none_or(|ready| !ready.required),
        ready,
    }
}

/// Whole units, and a whole line if each write has its address.
fn chunk(module: &Module) -> usize {
    let (text, dots) = (module.controller.text.as_ref(), module.controller.graphics.as_ref());
    let unit = text.map_or(1, |text| text.unit) * dots.map_or(1, |dots| dots::unit(module, dots));
    let row = text.map_or(0, |text| text::cleared_cells(module, text));
    let line = row.max(dots.map_or(0, |dots| dots::chip_columns(module, dots)));
    if module.controller.addresses_each_write() { line } else { 32 }.next_multiple_of(unit)
}

/// No instruction takes longer than the longest fixed part with the most cycles.
fn longest(controller: &Controller) -> Time {
    let timing = controller.parallel.as_ref().map(|bus| bus.timing).unwrap_or_default();
    let mut longest = Time::fixed(timing.cycle.max(timing.pulse + timing.rest));
    for instruction in &controller.instructions {
        let time = time(&[&instruction.time, &instruction.margin]);
        longest.fixed_ns = longest.fixed_ns.max(time.fixed_ns);
        longest.microcycles = longest.microcycles.max(time.microcycles);
    }
    longest
}

fn parallel(bus: &ParallelBus) -> Parallel {
    let (timing, setup) = (bus.timing, bus.timing.address_setup);
    let write_pulse = timing.pulse.max((RISE_NS + timing.data_setup).saturating_sub(setup));
    let read_pulse = timing.pulse.max(timing.read_delay);
    let rest = |pulse| {
        let to_next_strobe = timing.rest.max(timing.cycle.saturating_sub(pulse));
        timing.address_hold.max(timing.data_hold).max(to_next_strobe.saturating_sub(setup))
    };
    Parallel {
        split_strobes: bus.split_strobes,
        strobe_per_chip: bus.strobes.len() > 1,
        select_per_chip: bus.selects.len() > 1,
        select_active_high: bus.select_high,
        select_codes: bus.codes.clone(),
        setup,
        write_pulse,
        read_pulse,
        write_rest: rest(write_pulse),
        read_rest: rest(read_pulse.min(write_pulse)),
    }
}

fn i2c(module: &Module, bus: &I2cBus) -> I2c {
    let Control { rs, more, ones, .. } = bus.control.unwrap_or_default();
    let has_long_writes = module.glass.is_graphic || module.controller.addresses_each_write();
    I2c {
        rs_mask: rs,
        more_mask: more,
        ones,
        max_khz: bus.max_hz / 1000,
        second_device: module.controller.other_address(),
        buffer: if has_long_writes { 255 } else { 48 },
        joins_commands: module.controller.pixels.is_some(),
    }
}

fn spi(module: &Module, bus: &SpiBus) -> Spi {
    let (timing, cycle) = (bus.timing, bus.cycle().max(1));
    let joins_commands = module.controller.pixels.is_some();
    // A write returns half a cycle after its last edge at the soonest. Pixels take many writes, so
    // a hold of RS that is hardly longer is not worth a delay each, and is kept with the select's.
    let (rs_hold, select_hold) = if joins_commands && timing.rs_hold <= cycle {
        (0, timing.select_hold.max(timing.rs_hold))
    } else {
        (timing.rs_hold, timing.select_hold)
    };
    let is_plain = bus.framing.is_plain() && bus.rs.is_some() && !bus.select_high;
    let framing = (!is_plain).then(|| Framing {
        header: bus.framing.header.clone(),
        word: bus.framing.word.clone(),
        trailer: bus.framing.trailer.clone(),
        span: bus.framing.span,
        chain: module.glass.chips,
        has_rs_by_place: bus.has_rs_by_place(),
        select_high: bus.select_high,
    });
    Spi { cycle, rs_hold, select_setup: timing.select_setup, select_hold, joins_commands, framing }
}

fn ready(controller: &Controller) -> Option<Ready> {
    let (ready, patterns) = (controller.ready.as_ref()?, ready_patterns(controller));
    Some(Ready {
        rs: ready.pattern.rs(),
        patterns: patterns
            .iter()
            .map(|pattern| (pattern.mask as u8, pattern.value as u8))
            .collect(),
        after: time(&[&ready.after]),
        required: ready.required,
    })
}
