//! The pins' activity, and its VCD.

use std::io;

use vcd::{SimulationCommand, TimescaleUnit, Writer};

use crate::wire::Lines;

/// 256 MB of changes, which hold some five colour frames of 240x320 on SPI.
const MOST_CHANGES: usize = 16_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Trace {
    /// The levels of all signals from each time on.
    changes: Vec<(u64, u32)>,
    signals: u32,
}

impl Trace {
    pub fn new(at: u64, levels: u32) -> Self {
        Self { changes: vec![(at, levels)], signals: 0 }
    }

    pub fn record(&mut self, at: u64, signals: u32, levels: u32) {
        self.signals |= signals;
        let (since, old) = self.changes[self.changes.len() - 1];
        let new = old & !signals | levels & signals;
        if self.changes.len() == 1 && since == at {
            self.changes[0].1 = new;
        } else if new != old && self.changes.len() < MOST_CHANGES {
            self.changes.push((at, new));
        }
    }

    /// Writes the signals that were driven, as one-bit wires.
    pub fn write(&self, lines: &Lines, end: u64, out: impl io::Write) -> io::Result<()> {
        if self.changes.len() == MOST_CHANGES {
            return Err(io::Error::other(format!(
                "the recording is full: it holds {MOST_CHANGES} changes"
            )));
        }
        let mut vcd = Writer::new(io::BufWriter::new(out));
        vcd.version("panelgen")?;
        vcd.timescale(1, TimescaleUnit::NS)?;
        vcd.add_module("panel")?;
        let recorded = lines.all().filter(|(_, signal)| self.signals & signal != 0);
        let wires = recorded
            .map(|(name, signal)| Ok((signal, vcd.add_wire(1, name)?)))
            .collect::<io::Result<Vec<_>>>()?;
        vcd.upscope()?;
        vcd.enddefinitions()?;
        let mut last = None;
        for &(at, levels) in &self.changes {
            if last.is_none_or(|(since, _)| since != at) {
                vcd.timestamp(at)?;
            }
            if last.is_none() {
                vcd.begin(SimulationCommand::Dumpvars)?;
            }
            for (signal, wire) in wires
                .iter()
                .filter(|(signal, _)| last.is_none_or(|(_, old)| (old ^ levels) & signal != 0))
            {
                vcd.change_scalar(*wire, levels & signal != 0)?;
            }
            if last.replace((at, levels)).is_none() {
                vcd.end()?;
            }
        }
        // Decoders act on a change only once time has passed it.
        vcd.timestamp(end.saturating_add(1000))?;
        vcd.flush()
    }
}
