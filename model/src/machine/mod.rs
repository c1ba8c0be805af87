//! The engine that runs a description: transfers in; state, violations and a screen out.
//!
//! It knows nothing of pins. The emulator and the replay put a bus in front of it.

mod chip;
mod decode;
mod journal;
mod needs;
mod runs;
mod screen;

mod violation;

use std::ops::Deref;

pub use journal::{Executed, Journal, Region, Slip};
pub use needs::Unmet;
pub use screen::Screen;

pub use violation::Violation;

use self::chip::{Chip, Run};
use crate::Module;
pub use crate::Rule;

/// What holds for all chips of a module.
#[derive(Clone, Copy, Debug)]
pub struct Conditions {
    pub hz: u32,
    /// The transfers come by I2C or SPI.
    pub serial: bool,
    /// A transfer that comes too early is lost, and not executed.
    pub loses_early_writes: bool,
    /// The chips never become ready.
    pub stuck_busy: bool,
    /// The blanking pin is active.
    pub blanked: bool,
    /// When power came, if that is known.
    pub powered_at: Option<u64>,
    /// For how long after that the board keeps the chips from working.
    pub warm_up_ns: u64,
    /// When the last reset pulse ended.
    pub reset_at: Option<u64>,
}

/// A module's chips. Times are in nanoseconds, and `chips` arguments have a bit for each chip.
#[derive(Clone, Debug)]
pub struct Machine<M> {
    pub module: M,
    pub conditions: Conditions,
    pub journal: Journal,
    chips: Vec<Chip>,
}

impl<M: Deref<Target = Module>> Machine<M> {
    /// Powered on at time 0, with the slowest oscillator.
    pub fn new(module: M) -> Self {
        let conditions = Conditions {
            hz: module.controller.slowest_hz(),
            serial: false,
            loses_early_writes: true,
            stuck_busy: false,
            blanked: false,
            powered_at: Some(0),
            warm_up_ns: 0,
            reset_at: None,
        };
        let chips =
            (0..module.glass.chips).map(|index| Chip::new(&module.controller, index)).collect();
        Self { module, conditions, journal: Journal::default(), chips }
    }

    fn each(&mut self, chips: u8, mut act: impl FnMut(&mut Run<'_>)) {
        for chip in self.chips.iter_mut().filter(|chip| chips >> chip.index & 1 == 1) {
            act(&mut Run {
                module: &self.module,
                conditions: &self.conditions,
                journal: &mut self.journal,
                chip,
            });
        }
    }

    /// A whole byte, as a serial bus delivers it.
    pub fn write_byte(&mut self, chips: u8, at: u64, rs: bool, byte: u8) {
        self.conditions.serial = true;
        self.each(chips, |run| run.write(at, at, rs, byte));
    }

    /// Bytes that belong to a run which is under way on the only chip. Returns whether they do, and
    /// otherwise takes none.
    pub fn write_run(&mut self, at: u64, rs: bool, bytes: &[u8]) -> bool {
        let mut taken = false;
        self.each(1, |run| taken = run.write_run(at, rs, bytes));
        taken
    }

    /// A probe has seen the busy pin at rest.
    pub fn finish(&mut self, at: u64) {
        self.each(u8::MAX, |run| run.chip.finish(run.module, at));
    }

    /// A byte for the second device on the bus.
    pub fn write_elsewhere(&mut self, at: u64, rs: bool, byte: u8) {
        self.each(1, |run| run.write_elsewhere(at, rs, byte));
    }

    /// The end of a message in which a transfer's place gives its RS.
    pub fn cut(&mut self, at: u64, elsewhere: bool) {
        self.each(u8::MAX, |run| run.cut(at, elsewhere));
    }

    /// The end of a write strobe, with the levels of DB7 to DB0.
    pub fn write_strobe(&mut self, chips: u8, at: u64, rs: bool, lines: u8) {
        self.each(chips, |run| run.write_strobe(at, rs, lines));
    }

    /// The start of a read strobe. Returns the levels that the chip drives, and on which lines.
    pub fn begin_read(&mut self, chip: usize, at: u64, rs: bool) -> (u8, u8) {
        let mut driven = (0, 0);
        self.each(1 << chip, |run| driven = run.begin_read(at, rs));
        driven
    }

    /// What a probe saw on the `known` data lines during a read.
    pub fn probe_read(&mut self, chips: u8, at: u64, levels: u8, known: u8) {
        self.each(chips, |run| run.probe_read(at, levels, known));
    }

    pub fn end_read(&mut self, chip: usize, at: u64) {
        self.each(1 << chip, |run| run.chip.end_read(at));
    }

    /// Whether a chip now takes a byte as two strobes.
    pub fn takes_nibbles(&mut self, chip: usize) -> bool {
        let mut nibbles = false;
        self.each(1 << chip, |run| nibbles = run.takes_nibbles(0));
        nibbles
    }

    /// Whether some chip waits for the second strobe of a byte.
    pub fn has_half_a_byte(&self) -> bool {
        self.chips.iter().any(Chip::has_half_a_byte)
    }

    /// What an edge on the reset pin does.
    pub fn reset(&mut self, at: u64) {
        self.conditions.reset_at = Some(at);
        self.chips.iter_mut().for_each(|chip| chip.reset(&self.module.controller, true));
    }

    pub fn power_cycle(&mut self, at: u64) {
        self.conditions.powered_at = Some(at);
        self.chips.iter_mut().for_each(|chip| chip.reset(&self.module.controller, false));
    }

    /// Takes over the chips of `other`, as they were left at some unknown time in the past.
    pub fn resume<N>(&mut self, other: Machine<N>) {
        self.chips = other.chips;
        self.chips.iter_mut().for_each(Chip::forget_times);
        self.conditions.powered_at = None;
    }

    /// Whether the chips hold what those of `other` do, and so show the same.
    pub fn holds_the_same(&self, other: &Self) -> bool {
        self.chips.iter().zip(&other.chips).all(|(chip, other)| {
            chip.registers.state == other.registers.state
                && chip.registers.memories == other.registers.memories
        })
    }

    /// The operations of the chips' expressions since their last reset.
    pub fn work(&self) -> u64 {
        self.chips.iter().map(|chip| chip.registers.work).sum()
    }

    pub fn forget_work(&mut self) {
        self.chips.iter_mut().for_each(|chip| chip.registers.work = 0);
    }

    /// When the last instruction is, or was, done.
    pub fn idle_at(&self) -> u64 {
        self.chips.iter().map(Chip::idle_at).max().unwrap_or(0)
    }

    /// A state variable or a mode, by its index. `None` if it is undefined.
    pub fn state(&self, chip: usize, index: usize) -> Option<i64> {
        *self.chips.get(chip)?.registers.state.get(index)?
    }

    /// A memory, by its index. An undefined byte is `None`.
    pub fn memory(&self, chip: usize, index: usize) -> Option<&[Option<u8>]> {
        Some(self.chips.get(chip)?.registers.memories.get(index)?)
    }

    pub fn screen(&mut self, at: u64) -> Screen {
        let mut screen = Screen::blank(&self.module);
        self.each(u8::MAX, |run| screen.scan(run, at, None));
        screen
    }

    /// The colours of some dots, which is quicker than the whole screen, and the first undefined
    /// value that they depend on.
    pub fn colours(&mut self, dots: &[(usize, usize)]) -> (Vec<u32>, Option<String>) {
        let mut result = (Vec::new(), None);
        self.each(1, |run| {
            let (module, mut evaluator) = (run.module, run.evaluator(0));
            let colours = dots.iter().map(|&dot| screen::colour(module, &mut evaluator, dot));
            result = (colours.collect(), evaluator.undefined.map(String::from));
        });
        result
    }
}
