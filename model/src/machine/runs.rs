//! The bytes that follow an instruction: tables, and pixels.

use super::Region;
use super::chip::Run;
use crate::MOST_TRANSFERS;

/// A run that is under way.
#[derive(Clone, Copy, Debug)]
pub struct Open {
    /// `None` after bits that are no instruction, whose arguments are passed over.
    instruction: Option<usize>,
    rs: bool,
    /// The bytes that may still come, and those that have.
    left: usize,
    count: usize,
    unit: usize,
    /// The bytes of a unit that is not yet whole, how many they are, and the whole units so far.
    gathered: (i64, usize),
    units: i64,
    has_reported: bool,
}

impl Open {
    pub const IGNORED: Self = Self {
        instruction: None,
        rs: true,
        left: usize::MAX,
        count: 0,
        unit: 1,
        gathered: (0, 0),
        units: 0,
        has_reported: false,
    };

    pub fn takes(&self, rs: bool, bytes: usize) -> bool {
        self.rs == rs && bytes <= self.left
    }
}

impl Run<'_> {
    /// Starts the run of an instruction that has just been executed, if it has one.
    pub(super) fn open(&mut self, at: u64, instruction: usize) {
        let Some(run) = &self.module.controller.instructions[instruction].run else { return };
        self.chip.open = Some(Open {
            instruction: Some(instruction),
            rs: run.rs,
            left: run.length.unwrap_or(usize::MAX),
            unit: self.evaluator(at).run(&run.unit, &[]).clamp(1, 4) as usize,
            ..Open::IGNORED
        });
    }

    /// Gives the open run bytes that it `takes`.
    pub(super) fn feed(&mut self, at: u64, bytes: &[u8]) {
        let Some(mut open) = self.chip.open else { return };
        if let Some(index) = open.instruction {
            let region = self.apply_run(at, index, &mut open, bytes);
            self.note_run(index, open.count, bytes, region);
        }
        (open.left, open.count) = (open.left - bytes.len(), open.count + bytes.len());
        self.chip.open = Some(open);
    }

    fn apply_run(&mut self, at: u64, index: usize, open: &mut Open, bytes: &[u8]) -> Region {
        let (module, instruction) = (self.module, &self.module.controller.instructions[index]);
        let Some(effect) = instruction.run.as_ref().and_then(|run| run.effect.as_ref()) else {
            return Region::EMPTY;
        };
        let (counters, mut region) = (std::mem::take(&mut self.journal.counters), Region::EMPTY);
        let own = counters.get(index).map_or(&[][..], Vec::as_slice);
        let (mut evaluator, (mut data, mut count)) = (self.evaluator(at), open.gathered);
        for &byte in bytes {
            (data, count) = (data << 8 | i64::from(byte), count + 1);
            if count == open.unit {
                region.note(own, &evaluator.registers.state);
                evaluator.run(effect, &[data, open.units]);
                (data, count, open.units) = (0, 0, open.units + 1);
            }
        }
        open.gathered = (data, count);
        // One mistake would otherwise be reported for each pixel.
        let first = evaluator.reports.into_iter().next().filter(|_| !open.has_reported);
        if let Some((rule, message)) = first {
            open.has_reported = true;
            self.journal.report(module, rule, at, || format!("{}: {message}", instruction.name));
        }
        self.journal.counters = counters;
        region
    }

    /// Adds bytes to their instruction's entry in the log, after the `count` that it has.
    fn note_run(&mut self, index: usize, count: usize, bytes: &[u8], region: Region) {
        let first = self.module.controller.instructions[index].transfers.len() + count;
        let entry = self.journal.executed.back_mut();
        if let Some(entry) = entry.filter(|own| usize::from(own.instruction) == index) {
            let room = entry.bytes[first.min(MOST_TRANSFERS)..].iter_mut();
            room.zip(bytes).for_each(|(kept, byte)| *kept = *byte);
            entry.run = (count + bytes.len()).try_into().unwrap_or(u32::MAX);
            entry.region.join(region);
        }
    }
}
