//! Decodes the edges of SPI into bits, and times them. Data that changes at a clock edge counts as coming first.

use panelgen_model::machine::{Machine, Rule};
use panelgen_model::{Module, SpiBus, SpiTiming};

use super::Chips;
use super::frames::Frames;
use super::lines::Lines;

#[derive(Clone, Debug)]
pub struct SpiPort {
    clock: u32,
    data: u32,
    select: u32,
    rs: u32,
    pub(super) samples_rising: bool,
    /// The level that the clock must rest at, if only one will do.
    idle_high: Option<bool>,
    timing: SpiTiming,
    select_high: bool,
    pub(super) frames: Frames,
    /// The last sampling edge, and the last edge of the other kind.
    sampled_at: Option<u64>,
    shifted_at: Option<u64>,
    /// The clock's level when the chip was selected, until the first bit.
    selected_with: Option<bool>,
    /// One complaint about a byte's timing is enough.
    complained: bool,
}

impl SpiPort {
    /// `module` is the one whose own port this is.
    pub fn new(bus: &SpiBus, module: Option<&Module>, lines: &mut Lines) -> Self {
        let idles_high = |mode: &u8| *mode >= 2;
        let first = idles_high(&bus.modes[0]);
        Self {
            clock: lines.add(&bus.clock, first),
            data: lines.add(&bus.data, false),
            select: lines.add(&bus.select, bus.select_high),
            rs: bus.rs.as_ref().map_or(0, |name| lines.add(name, false)),
            samples_rising: matches!(bus.modes[0], 0 | 3),
            idle_high: bus.modes.iter().all(|mode| idles_high(mode) == first).then_some(first),
            timing: bus.timing,
            select_high: bus.select_high,
            frames: Frames::new(bus, module),
            sampled_at: None,
            shifted_at: None,
            selected_with: None,
            complained: false,
        }
    }

    pub fn clock(&self) -> u32 {
        self.clock
    }

    pub fn signals(&self) -> u32 {
        self.clock | self.data | self.select | self.rs
    }

    pub fn shifts_on(&self, signals: u32) -> bool {
        (self.clock | self.data) & signals != 0
    }

    pub fn is_inside_byte(&self) -> bool {
        self.frames.count != 0
    }

    /// Takes the second to the seventh bit of a byte at once, if its first has just come and a clock
    /// with these `halves` keeps every rule. Data changes half a period before each sampling edge.
    pub fn takes_middle_bits(&mut self, byte: u8, halves: [u64; 2]) -> bool {
        let SpiTiming { cycle, pulse, data_setup, data_hold, .. } = self.timing;
        let period = halves[0].saturating_add(halves[1]);
        let is_safe =
            period >= cycle && halves[0].min(halves[1]) >= pulse.max(data_setup).max(data_hold);
        if !is_safe || !self.frames.is_plain || self.frames.count != 1 {
            return false;
        }
        for at in [&mut self.sampled_at, &mut self.shifted_at].into_iter().flatten() {
            *at = at.saturating_add(period.saturating_mul(6));
        }
        (self.frames.shift, self.frames.count) =
            (self.frames.shift << 6 | u64::from(byte >> 1 & 0x3F), 7);
        true
    }

    pub fn changed(&mut self, machine: &mut Chips, lines: &Lines, at: u64, changed: u32) {
        let (moved, selected) =
            (|signal: u32| changed & signal != 0, lines.is_high(self.select) == self.select_high);
        if moved(self.data) {
            self.require(
                machine,
                Rule::Hold,
                (self.sampled_at, at),
                self.timing.data_hold,
                "the time from the clock edge to a change of data",
            );
        }
        if moved(self.rs) && self.frames.count == 0 {
            self.require(
                machine,
                Rule::Hold,
                (self.sampled_at, at),
                self.timing.rs_hold,
                "the time from a byte's last clock edge to a change of RS",
            );
        }
        if moved(self.select) && selected {
            self.selected_with = Some(lines.is_high(self.clock) != moved(self.clock));
        }
        if moved(self.clock) && (selected || moved(self.select)) {
            if lines.is_high(self.clock) == self.samples_rising {
                self.sample(machine, lines, at);
            } else {
                self.shifted_at = Some(at);
            }
        }
        if moved(self.select) && !selected {
            self.require(
                machine,
                Rule::Hold,
                (self.sampled_at, at),
                self.timing.select_hold,
                "the time from the last clock edge to the end of the select",
            );
            self.frames.end(machine, at);
        }
    }

    fn require(
        &mut self,
        machine: &mut Chips,
        rule: Rule,
        times: (Option<u64>, u64),
        required: u64,
        what: &str,
    ) {
        let Machine { module, journal, .. } = machine;
        self.complained =
            self.complained || !journal.require(module, rule, times, required, || what.into());
    }

    fn sample(&mut self, machine: &mut Chips, lines: &Lines, at: u64) {
        let timing = self.timing;
        if self.frames.count == 0 {
            self.complained = false;
        }
        if let Some(rested_high) = self.selected_with.take() {
            if self.idle_high == Some(!rested_high) {
                let Machine { module, journal, .. } = &mut *machine;
                let level = if rested_high { "low" } else { "high" };
                journal.report(module, Rule::Protocol, at, || {
                    format!("the SPI mode is wrong: the clock must rest {level}")
                });
            }
            let since = lines.last_change(self.select);
            self.require(
                machine,
                Rule::Setup,
                (since, at),
                timing.select_setup,
                "the time from the select to the first clock edge",
            );
        }
        self.require(
            machine,
            Rule::ClockRate,
            (self.sampled_at, at),
            timing.cycle,
            "the clock's period",
        );
        if let Some(shifted) = self.shifted_at.filter(|_| self.frames.count > 0) {
            self.require(
                machine,
                Rule::PulseWidth,
                (self.sampled_at, shifted),
                timing.pulse,
                "the clock pulse",
            );
            self.require(
                machine,
                Rule::PulseWidth,
                (Some(shifted), at),
                timing.pulse,
                "the clock pulse",
            );
        }
        self.require(
            machine,
            Rule::Setup,
            (lines.last_change(self.data), at),
            timing.data_setup,
            "the time from a change of data to the clock edge",
        );
        self.sampled_at = Some(at);
        self.frames.push(machine, at, lines.is_high(self.data), lines.is_high(self.rs));
        if self.frames.count == 0 {
            self.require(
                machine,
                Rule::Setup,
                (lines.last_change(self.rs), at),
                timing.rs_setup,
                "the time from a change of RS to a byte's last clock edge",
            );
        }
    }
}
