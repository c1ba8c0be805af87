//! Decodes the edges of SPI into bits, and times them. Data that changes at a clock edge counts as coming first.

use panelgen_model::machine::{Machine, Rule};
use panelgen_model::{Module, SpiBus, SpiTiming};

use super::Chips;
use super::frames::Frames;
use super::lines::Lines;

/// A rule, when a time began and ended, the least that it may be, and what it is.
type Complaint = (Rule, (Option<u64>, u64), u64, &'static str);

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
    /// Firmware often overclocks a chip with pixels, so there the first bit is not judged alone.
    defers: bool,
    is_early_in_byte: bool,
    /// A complaint that waits for the byte's second bit, which shows whether the clock is the cause.
    deferred: Option<Complaint>,
    /// The level that the clock must rest at if the select is tied, if only one will do.
    tied_idle_high: Option<bool>,
    /// Since the last reset, the select has been inactive, or the clock has moved.
    has_begun: bool,
    /// The select is tied, and the clock rests wrongly.
    is_lost: bool,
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
            defers: module.is_some_and(|own| own.controller.pixels.is_some()),
            is_early_in_byte: false,
            deferred: None,
            tied_idle_high: bus
                .tied_modes
                .first()
                .map(idles_high)
                .filter(|high| bus.tied_modes.iter().all(|mode| idles_high(mode) == *high)),
            has_begun: false,
            is_lost: false,
        }
    }

    pub fn clock(&self) -> u32 {
        self.clock
    }

    pub fn select(&self) -> u32 {
        self.select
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

    /// A reset drops the bits of an unfinished byte.
    pub fn reset(&mut self) {
        (self.frames.count, self.has_begun, self.is_lost) = (0, false, false);
    }

    /// Whether bits on a clock with these `halves` need no judging, since they keep every rule or the
    /// clock has been reported. Data changes half a period before each sampling edge.
    fn can_skip(&self, machine: &Chips, halves: [u64; 2]) -> bool {
        let SpiTiming { cycle, pulse, data_setup, data_hold, .. } = self.timing;
        let is_safe = halves[0].saturating_add(halves[1]) >= cycle
            && halves[0].min(halves[1]) >= pulse.max(data_setup).max(data_hold);
        (is_safe || machine.journal.is_overclocked) && self.frames.is_plain && !self.is_lost
    }

    fn skip(&mut self, halves: [u64; 2], bits: u64) {
        for at in [&mut self.sampled_at, &mut self.shifted_at].into_iter().flatten() {
            *at = at.saturating_add(halves[0].saturating_add(halves[1]).saturating_mul(bits));
        }
    }

    /// Takes the second to the seventh bit of a byte at once, if its first has just come.
    pub fn takes_middle_bits(&mut self, machine: &Chips, byte: u8, halves: [u64; 2]) -> bool {
        if !self.can_skip(machine, halves) || self.frames.count != 1 {
            return false;
        }
        self.skip(halves, 6);
        (self.frames.shift, self.frames.count) =
            (self.frames.shift << 6 | u64::from(byte >> 1 & 0x3F), 7);
        true
    }

    /// Takes whole bytes at once, if they go on with a run, such as pixels.
    pub fn takes_bytes(
        &mut self,
        machine: &mut Chips,
        lines: &Lines,
        at: u64,
        bytes: &[u8],
        halves: [u64; 2],
    ) -> bool {
        let is_ready = self.frames.count == 0 && lines.is_high(self.select) == self.select_high;
        let takes = is_ready
            && self.can_skip(machine, halves)
            && machine.write_run(at, lines.is_high(self.rs), bytes);
        if takes {
            self.skip(halves, 8 * bytes.len() as u64);
        }
        takes
    }

    /// The clock's first edge, with a select that has always been active.
    fn begin_tied(&mut self, machine: &mut Chips, at: u64, rested_high: bool) {
        self.is_lost = self.tied_idle_high == Some(!rested_high);
        if self.is_lost {
            let Machine { module, journal, .. } = machine;
            let level = if rested_high { "low" } else { "high" };
            journal.report(module, Rule::Protocol, at, || {
                format!("the SPI mode is wrong: with the select tied active, the clock must rest {level}")
            });
        }
    }

    /// `knows_select` is false if a capture does not show that line.
    pub fn changed(
        &mut self,
        machine: &mut Chips,
        lines: &Lines,
        at: u64,
        changed: u32,
        knows_select: bool,
    ) {
        let (moved, selected) =
            (|signal: u32| changed & signal != 0, lines.is_high(self.select) == self.select_high);
        if moved(self.select) {
            (self.has_begun, self.is_lost) = (true, false);
        } else if moved(self.clock)
            && selected
            && !std::mem::replace(&mut self.has_begun, true)
            && knows_select
        {
            self.begin_tied(machine, at, !lines.is_high(self.clock));
        }
        if self.is_lost {
            return;
        }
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
            self.judge_deferred(machine);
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
        what: &'static str,
    ) {
        let Machine { module, journal, .. } = machine;
        let is_short = times
            .0
            .is_some_and(|since| journal.proves_too_short(times.1.saturating_sub(since), required));
        if !is_short || journal.is_overclocked {
            return;
        }
        if rule == Rule::ClockRate {
            (journal.is_overclocked, self.deferred) = (true, None);
        } else if std::mem::replace(&mut self.complained, true) {
            return;
        } else if self.is_early_in_byte {
            self.deferred = Some((rule, times, required, what));
            return;
        }
        journal.require(module, rule, times, required, || what.into());
    }

    fn judge_deferred(&mut self, machine: &mut Chips) {
        self.is_early_in_byte = false;
        if let Some((rule, times, required, what)) = self.deferred.take() {
            let Machine { module, journal, .. } = machine;
            journal.require(module, rule, times, required, || what.into());
        }
    }

    fn sample(&mut self, machine: &mut Chips, lines: &Lines, at: u64) {
        let timing = self.timing;
        if self.frames.count == 0 {
            (self.complained, self.is_early_in_byte) = (false, self.defers);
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
        if self.frames.count > 0 {
            self.judge_deferred(machine);
        }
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
