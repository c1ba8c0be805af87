//! Decodes strobes, and times them.
//!
//! A chip sees a strobe while it is selected and its strobe pin is active. Of the changes at one
//! instant, the ends of strobes count first and their starts last.

use panelgen_model::machine::{Machine, Rule};
use panelgen_model::{ParallelBus, ParallelTiming};

use super::Chips;
use super::lines::{Lines, each};

#[derive(Clone, Debug)]
pub struct ParallelPort {
    pub(super) rs: u32,
    pub(super) read: u32,
    /// DB0. The other seven are the next signals.
    pub(super) db0: u32,
    /// Each chip's strobe, its selects if it has any, and their levels that select it.
    pub(super) chips: Vec<(u32, u32, u32)>,
    split_strobes: bool,
    /// The lines that start and end strobes, and those that must hold still around them.
    pub(super) gates: u32,
    address: u32,
    timing: ParallelTiming,
    /// How long a data line takes to go high.
    pub(super) rise_ns: u64,
    /// A bit for each chip that sees a strobe, and for each of those that is being read.
    strobed: u8,
    reading: u8,
    /// When the present or the last strobe began. `None` if it did before anything was known.
    began: Option<u64>,
    /// When the last strobe ended, and whether it was a write.
    ended: Option<(u64, bool)>,
    /// When a data line, and one of `address`, last changed.
    data_at: Option<u64>,
    address_at: Option<u64>,
    /// Each chip's last strobe: when it began and when it ended.
    previous: [(Option<u64>, Option<u64>); 4],
    /// What a chip drives during a read: levels, and on which lines.
    driven: (u32, u32),
    /// The present read has had its complaints about sampling, and about contention.
    complained: (bool, bool),
}

impl ParallelPort {
    pub fn new(bus: &ParallelBus, chips: usize, lines: &mut Lines) -> Self {
        let rs = lines.add(&bus.rs, false);
        let read = bus.read.as_ref().map_or(0, |name| lines.add(name, bus.split_strobes));
        let strobes: Vec<_> =
            bus.strobes.iter().map(|name| lines.add(name, bus.split_strobes)).collect();
        let data: Vec<_> = bus.data.iter().map(|name| lines.add(name, false)).collect();
        let rests_active = !bus.needs_selects();
        let selects: Vec<_> = bus
            .selects
            .iter()
            .map(|name| lines.add(name, bus.select_high == rests_active))
            .collect();
        let own = |pins: &[u32], chip: usize| pins.get(chip).or(pins.first()).copied().unwrap_or(0);
        let (all_strobes, all_selects): (u32, u32) = (strobes.iter().sum(), selects.iter().sum());
        let chip = |chip: usize| match (bus.codes.get(chip), own(&selects, chip)) {
            (Some(code), _) => {
                let high = each((*code).into()).map(|pin| selects[pin]).sum();
                (own(&strobes, chip), all_selects, high)
            }
            (None, select) => {
                (own(&strobes, chip), select, if bus.select_high { select } else { 0 })
            }
        };
        Self {
            rs,
            read,
            db0: data[0],
            chips: (0..chips).map(chip).collect(),
            split_strobes: bus.split_strobes,
            gates: all_strobes | all_selects | if bus.split_strobes { read } else { 0 },
            address: rs | if bus.split_strobes { 0 } else { read | all_selects },
            timing: bus.timing,
            rise_ns: 0,
            strobed: 0,
            reading: 0,
            began: None,
            ended: None,
            data_at: None,
            address_at: None,
            previous: Default::default(),
            driven: (0, 0),
            complained: (false, false),
        }
    }

    pub fn signals(&self) -> u32 {
        self.gates | self.address | self.data()
    }

    fn data(&self) -> u32 {
        self.db0 * 0xFF
    }

    fn byte(&self, levels: u32) -> u8 {
        (levels >> self.db0.trailing_zeros()) as u8
    }

    /// The chips that see a strobe at these levels.
    #[inline]
    fn strobed(&self, levels: u32) -> u8 {
        self.chips.iter().zip(0..).fold(0, |chips, (&(strobe, selects, code), chip)| {
            let selected = levels & selects == code;
            let active =
                if self.split_strobes { !levels & (strobe | self.read) } else { levels & strobe };
            chips | u8::from(selected && active != 0) << chip
        })
    }

    pub fn is_strobed(&self) -> bool {
        self.strobed != 0
    }

    pub fn preset(&mut self, lines: &Lines) {
        (self.strobed, self.reading) = (self.strobed(lines.levels), 0);
        (self.began, self.ended, self.driven) = (None, None, (0, 0));
    }

    /// Takes a change of data well between two strobes, which is most of the traffic and breaks no
    /// rule. Returns whether it was one.
    #[inline]
    pub fn takes_quietly(&mut self, at: u64, changed: u32, levels: u32) -> bool {
        let held = |(ended, _): (u64, bool)| at.saturating_sub(ended) >= self.timing.data_hold;
        let quiet = changed & !self.data() == 0 && self.strobed == 0 && self.ended.is_none_or(held);
        if quiet {
            self.note_data(at, changed, levels);
        }
        quiet
    }

    /// Data that has `changed` to these `levels` counts once it has risen.
    #[inline]
    fn note_data(&mut self, at: u64, changed: u32, levels: u32) {
        let rise = if changed & levels & self.data() == 0 { 0 } else { self.rise_ns };
        if changed & self.data() != 0 {
            self.data_at = self.data_at.max(Some(at.saturating_add(rise)));
        }
    }

    #[inline]
    pub fn ends_read(&self, lines: &Lines, changed: u32) -> bool {
        self.reading != 0 && self.reading & !self.strobed(lines.levels ^ changed) != 0
    }

    /// Before `changed` takes effect.
    #[inline]
    pub fn end_strobes(
        &mut self,
        machine: &mut Chips,
        lines: &Lines,
        at: u64,
        changed: u32,
        in_reset: bool,
    ) {
        if changed & self.gates != 0 && self.strobed != 0 {
            let ending = self.strobed & !self.strobed(lines.levels ^ changed);
            if ending != 0 {
                self.end(machine, lines, at, ending, in_reset);
            }
        }
    }

    fn end(&mut self, machine: &mut Chips, lines: &Lines, at: u64, ending: u8, in_reset: bool) {
        let is_write = self.reading & ending == 0;
        (self.strobed, self.reading, self.driven) =
            (self.strobed & !ending, self.reading & !ending, (0, 0));
        let Some(began) = self.began else { return };
        self.ended = Some((at, is_write));
        each(ending.into()).for_each(|chip| self.previous[chip] = (Some(began), Some(at)));
        let Machine { module, journal, .. } = &mut *machine;
        journal.require(module, Rule::PulseWidth, (Some(began), at), self.timing.pulse, || {
            "the strobe".into()
        });
        if let Some(moved) = self.address_at.filter(|&moved| moved > began && moved < at) {
            let rule = if moved - began <= at - moved { Rule::Setup } else { Rule::Hold };
            journal.report(module, rule, moved, || {
                format!("{} changed during the strobe", lines.name(self.address))
            });
        }
        if !is_write {
            return each(ending.into()).for_each(|chip| machine.end_read(chip, at));
        }
        let what = || {
            format!(
                "the time from a change of {} to the end of the strobe",
                lines.name(self.data())
            )
        };
        journal.require(module, Rule::Setup, (self.data_at, at), self.timing.data_setup, what);
        if !in_reset {
            machine.write_strobe(ending, at, lines.is_high(self.rs), self.byte(lines.levels));
        }
    }

    /// After `changed` has taken effect.
    #[inline]
    pub fn changed(
        &mut self,
        machine: &mut Chips,
        lines: &Lines,
        at: u64,
        changed: u32,
        sees_driver: bool,
    ) {
        self.note_data(at, changed, lines.levels);
        self.address_at = (changed & self.address != 0).then_some(at).or(self.address_at);
        let is_held = self.strobed == 0 && changed & (self.address | self.data()) != 0;
        if let Some((ended, was_write)) = self.ended.filter(|_| is_held) {
            let Machine { module, journal, .. } = &mut *machine;
            let data = if was_write { self.data() } else { 0 };
            for (signals, hold) in [
                (changed & self.address, self.timing.address_hold),
                (changed & data, self.timing.data_hold),
            ] {
                let what = || {
                    format!(
                        "the time from the end of the strobe to a change of {}",
                        lines.name(signals)
                    )
                };
                if signals != 0
                    && !journal.require(module, Rule::Hold, (Some(ended), at), hold, what)
                {
                    // Lines that move together are one mistake.
                    self.ended = None;
                    break;
                }
            }
        }
        if changed & self.gates != 0 {
            let starting = self.strobed(lines.levels) & !self.strobed;
            if starting != 0 {
                self.begin(machine, lines, at, starting);
            }
        }
        if self.reading != 0 && sees_driver {
            self.check_contention(machine, lines, at);
        }
    }

    fn begin(&mut self, machine: &mut Chips, lines: &Lines, at: u64, starting: u8) {
        let Machine { module, journal, .. } = &mut *machine;
        let (began, ended) =
            each(starting.into()).map(|chip| self.previous[chip]).max().unwrap_or_default();
        if journal.require(module, Rule::Cycle, (began, at), self.timing.cycle, || {
            "the time from one strobe's start to the next".into()
        }) {
            journal.require(module, Rule::PulseWidth, (ended, at), self.timing.rest, || {
                "the rest between two strobes".into()
            });
        }
        let what = || {
            format!(
                "the time from a change of {} to the start of the strobe",
                lines.name(self.address)
            )
        };
        journal.require(
            module,
            Rule::Setup,
            (self.address_at, at),
            self.timing.address_setup,
            what,
        );
        (self.began, self.strobed) = (Some(at), self.strobed | starting);
        if self.read == 0 || lines.is_high(self.read) == self.split_strobes {
            return;
        }
        (self.reading, self.complained) = (self.reading | starting, (false, false));
        if self.reading.count_ones() > 1 {
            journal
                .report(module, Rule::Contention, at, || "several chips are read at once".into());
        }
        for chip in each(starting.into()) {
            let (levels, driven) = machine.begin_read(chip, at, lines.is_high(self.rs));
            self.driven = (u32::from(levels) * self.db0, u32::from(driven) * self.db0);
        }
    }

    /// A driver's pin that is high counts as released, as an open-drain one is.
    fn check_contention(&mut self, machine: &mut Chips, lines: &Lines, at: u64) {
        let fought = self.driven.0 & self.driven.1 & lines.used & !lines.levels;
        if fought != 0 && !std::mem::replace(&mut self.complained.1, true) {
            let Machine { module, journal, .. } = machine;
            journal.report(module, Rule::Contention, at, || {
                format!("the chip drives {} high, and the driver holds it low", lines.name(fought))
            });
        }
    }

    /// Passes on what a probe saw on the `known` lines, if a read is under way.
    #[inline]
    pub fn probe(&self, machine: &mut Chips, at: u64, levels: u32, known: u32) {
        if self.reading != 0 && known != 0 {
            machine.probe_read(self.reading, at, self.byte(levels), self.byte(known));
        }
    }

    pub fn resolve(&self, lines: &Lines) -> u32 {
        let (levels, driven) = self.driven;
        lines.levels & !driven | levels & driven & (lines.levels | !lines.used)
    }

    pub fn sampled(&mut self, machine: &mut Chips, at: u64, signal: u32) {
        if self.driven.1 & signal != 0 && !std::mem::replace(&mut self.complained.0, true) {
            let Machine { module, journal, .. } = machine;
            let what = || "the time from the start of the strobe to the read of its data".into();
            journal.require(module, Rule::Setup, (self.began, at), self.timing.read_delay, what);
        }
    }

    pub fn stray_strobe(&self, machine: &mut Chips, lines: &Lines, at: u64) {
        machine.write_strobe(u8::MAX, at, lines.is_high(self.rs), self.byte(lines.levels));
    }
}
