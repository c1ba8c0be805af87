//! Looking at an emulator: its screen, state, log and violations.

use std::io;

use crate::trace::Trace;
use crate::{Emulator, Entry, Finding, Screen, Violation};

impl Emulator {
    /// The time on the virtual clock.
    pub fn now_ns(&self) -> u64 {
        self.bench.lock().now
    }

    /// What the glass shows now.
    pub fn screen(&self) -> Screen {
        let now = self.now_ns();
        self.panel().machine.screen(now)
    }

    /// The screen as a PNG file's bytes, with the module's own dot size, gaps and colours. A module of
    /// greys, colours or paper has one pixel for each dot.
    pub fn png(&self) -> Vec<u8> {
        crate::png(&self.module, &self.screen())
    }

    /// Whether the backpack has the backlight on. `None` if there is no backpack.
    pub fn backlight(&self) -> Option<bool> {
        self.panel().backlight()
    }

    /// The violations so far, up to the first 1,000.
    pub fn violations(&self) -> Vec<Violation> {
        self.panel().machine.journal.violations.clone()
    }

    /// Why the screen may not show what was meant, the likeliest cause first. Empty if all is well.
    pub fn findings(&self) -> Vec<Finding> {
        let now = self.now_ns();
        self.panel().findings(now, true)
    }

    /// Returns the violations so far, and forgets them.
    pub fn take_violations(&self) -> Vec<Violation> {
        let journal = &mut self.panel().machine.journal;
        (journal.violation_count, journal.is_overclocked) = (0, false);
        journal.rule_counts.clear();
        journal.slips.clear();
        std::mem::take(&mut journal.violations)
    }

    /// The instructions that were decoded, up to the last 16,384.
    pub fn log(&self) -> Vec<Entry> {
        self.panel()
            .machine
            .journal
            .executed
            .iter()
            .map(|executed| Entry::new(&self.module, executed))
            .collect()
    }

    /// Returns the log, and starts a new one.
    pub fn take_log(&self) -> Vec<Entry> {
        let log = self.log();
        self.panel().machine.journal.executed.clear();
        log
    }

    /// How many bytes have been written to the module's chips.
    pub fn writes(&self) -> u64 {
        self.panel().machine.journal.write_count
    }

    /// How many calls on pins and buses there have been. [`inject_error_after`](Self::inject_error_after) counts the same.
    pub fn calls(&self) -> u64 {
        self.bench.lock().operations
    }

    /// Starts to record the pins for [`write_vcd`](Self::write_vcd), up to 16,000,000 changes.
    pub fn record(&self) {
        let (now, levels) = (self.now_ns(), self.panel().levels());
        self.bench.lock().stations[self.station].trace = Some(Trace::new(now, levels));
    }

    /// Writes what was recorded as VCD, with a one-bit wire for each pin that was driven.
    ///
    /// # Errors
    ///
    /// If `out` fails, if [`record`](Self::record) was not called, or if the recording is full.
    pub fn write_vcd(&self, out: impl io::Write) -> io::Result<()> {
        let bench = self.bench.lock();
        let station = &bench.stations[self.station];
        let trace = station
            .trace
            .as_ref()
            .ok_or_else(|| io::Error::other("nothing was recorded: call `record` first"))?;
        trace.write(&station.panel.lines, bench.now, out)
    }

    /// Each byte that was written since the last call, with its RS and its time. The first call gives none.
    #[doc(hidden)]
    pub fn take_tape(&self) -> Vec<(u64, u16)> {
        self.panel().machine.journal.tape.replace(Vec::new()).unwrap_or_default()
    }

    /// A state variable or a mode, by its place in the description.
    #[doc(hidden)]
    pub fn variable(&self, chip: usize, index: usize) -> Option<i64> {
        self.panel().machine.state(chip, index)
    }

    /// A memory, by its place in the description.
    #[doc(hidden)]
    pub fn memory(&self, chip: usize, index: usize) -> Vec<Option<u8>> {
        self.panel().machine.memory(chip, index).unwrap_or_default().to_vec()
    }
}
