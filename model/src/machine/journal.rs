//! What the chips executed and what went wrong, in bounded memory.

use std::collections::{BTreeMap, VecDeque};

use super::{Rule, Violation};
use crate::units::show_duration;
use crate::{MOST_TRANSFERS, Module};

/// The first violations are kept, since later ones mostly follow from them.
const MOST_VIOLATIONS: usize = 1000;
/// The last instructions are kept.
const MOST_EXECUTED: usize = 16_384;

/// An instruction that a chip decoded.
#[derive(Clone, Copy, Debug)]
pub struct Executed {
    pub at: u64,
    pub chip: u8,
    /// Its place in the instruction table.
    pub instruction: u16,
    /// The bytes of its transfers, without the index, and then the first of its run.
    pub bytes: [u8; MOST_TRANSFERS],
    /// How many bytes of its run have come.
    pub run: u32,
    /// Where it wrote, by its [`Journal::counters`].
    pub region: Region,
}

/// The least and the greatest value that each of some counters had while RAM was written.
#[derive(Clone, Copy, Debug)]
pub struct Region(pub [(u16, u16); 3]);

impl Region {
    pub const EMPTY: Self = Self([(u16::MAX, 0); 3]);

    #[inline]
    pub(super) fn note(&mut self, counters: &[usize], state: &[Option<i64>]) {
        for ((least, most), &counter) in self.0.iter_mut().zip(counters) {
            if let Some(value) = state[counter] {
                (*least, *most) = (value.min((*least).into()) as u16, (value as u16).max(*most));
            }
        }
    }

    pub fn join(&mut self, other: Self) {
        let pairs = self.0.iter_mut().zip(other.0);
        pairs.for_each(|(own, other)| *own = (own.0.min(other.0), own.1.max(other.1)));
    }
}

/// A mistake that the chip takes in silence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    /// The two halves of a byte differ in RS.
    HalvesDifferInRs,
    /// One half of a byte is a write, and the other a read.
    HalvesDifferInDirection,
    /// An I2C transaction ends after its control byte.
    BareControlByte,
}

#[derive(Clone, Debug, Default)]
pub struct Journal {
    pub violations: Vec<Violation>,
    /// With those that were not kept.
    pub violation_count: u64,
    pub rule_counts: BTreeMap<Rule, u64>,
    /// What breaks no rule of the datasheet and is still a mistake: when each first came, and how often.
    pub slips: BTreeMap<Slip, (u64, u64)>,
    /// The last use of each instruction, by its place in the table.
    pub last_uses: Vec<Option<Executed>>,
    pub executed: VecDeque<Executed>,
    /// With those that were not kept.
    pub executed_count: u64,
    /// Bytes written to the chips, whatever they meant.
    pub write_count: u64,
    /// Those bytes as transfers, each with its time, if they are kept.
    pub tape: Option<Vec<(u64, u16)>>,
    /// If regions are kept: for each instruction, the state variables that say where it writes.
    pub counters: Vec<Vec<usize>>,
    /// How far a measured time may be from the true one. A violation within that is not proven.
    pub uncertainty_ns: u64,
    /// The rules that a test has allowed to be broken.
    pub allowed: Vec<Rule>,
    /// SPI has been reported as too fast. Its other times follow from that, and are not judged.
    pub is_overclocked: bool,
    /// The instruction that a violation concerns.
    pub(super) latest: Option<u16>,
}

impl Journal {
    pub(super) fn log(&mut self, executed: Executed) {
        if self.executed.len() == MOST_EXECUTED {
            self.executed.pop_front();
        }
        self.executed.push_back(executed);
        self.executed_count += 1;
        let index = usize::from(executed.instruction);
        if self.last_uses.len() <= index {
            self.last_uses.resize(index + 1, None);
        }
        self.last_uses[index] = Some(executed);
        self.latest = Some(executed.instruction);
    }

    #[cold]
    pub fn slip(&mut self, slip: Slip, at: u64) {
        self.slips.entry(slip).or_insert((at, 0)).1 += 1;
    }

    #[inline]
    pub fn proves_too_short(&self, measured: u64, required: u64) -> bool {
        // A time measured between samples is less than one period short of the true one.
        measured.saturating_add(self.uncertainty_ns.saturating_sub(1)) < required
    }

    /// Records a violation that concerns the instruction last executed.
    pub fn report(
        &mut self,
        module: &Module,
        rule: Rule,
        at: u64,
        message: impl FnOnce() -> String,
    ) {
        if self.allowed.contains(&rule) {
            return;
        }
        self.violation_count += 1;
        *self.rule_counts.entry(rule).or_default() += 1;
        if self.violations.len() < MOST_VIOLATIONS {
            let instruction = self
                .latest
                .map(|index| module.controller.instructions[usize::from(index)].name.clone());
            self.violations.push(Violation {
                rule,
                at_ns: at,
                instruction,
                measured_ns: None,
                required_ns: None,
                message: message(),
            });
        }
    }

    /// Reports a time that began at `since` and ended at `at`, if it is provably less than `required`.
    #[inline]
    pub fn require(
        &mut self,
        module: &Module,
        rule: Rule,
        (since, at): (Option<u64>, u64),
        required: u64,
        what: impl FnOnce() -> String,
    ) -> bool {
        let Some(measured) = since.map(|since| at.saturating_sub(since)) else { return true };
        let too_short = self.proves_too_short(measured, required);
        if too_short {
            self.report_time(module, rule, at, (measured, required), what);
        }
        !too_short
    }

    #[cold]
    fn report_time(
        &mut self,
        module: &Module,
        rule: Rule,
        at: u64,
        (measured, required): (u64, u64),
        what: impl FnOnce() -> String,
    ) {
        let kept = self.violations.len();
        let figures = || {
            [measured, required].map(|ns| {
                show_duration(ns, if required - measured < required / 500 { 9 } else { 4 })
            })
        };
        self.report(module, rule, at, || {
            let [measured, required] = figures();
            format!("{} was {measured}, and must be at least {required}", what())
        });
        if let Some(violation) = self.violations.get_mut(kept) {
            (violation.measured_ns, violation.required_ns) = (Some(measured), Some(required));
        }
    }
}
