//! What all handles of an emulator share: the clock, the modules, and the faults to inject.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use panelgen_model::machine::{Machine, Rule};

use crate::board::Board;
use crate::trace::Trace;
use crate::wire::Panel;

#[derive(Clone, Debug)]
pub(crate) struct Shared(Arc<Mutex<Bench>>);

impl Shared {
    pub fn new(bench: Bench) -> Self {
        Self(Arc::new(Mutex::new(bench)))
    }

    /// A failed assertion leaves the bench whole, so the lock's poison means nothing.
    #[inline]
    pub fn lock(&self) -> MutexGuard<'_, Bench> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// One station's panel, with the bench locked.
pub(crate) struct Locked<'a>(pub MutexGuard<'a, Bench>, pub usize);

impl Deref for Locked<'_> {
    type Target = Panel;

    fn deref(&self) -> &Panel {
        &self.0.stations[self.1].panel
    }
}

impl DerefMut for Locked<'_> {
    fn deref_mut(&mut self) -> &mut Panel {
        &mut self.0.stations[self.1].panel
    }
}

#[derive(Debug, Default)]
pub(crate) struct Bench {
    pub now: u64,
    /// More than one if they share an I2C bus.
    pub stations: Vec<Station>,
    pub gpio_ns: u64,
    pub board: Board,
    /// The calls so far that could have failed.
    pub operations: u64,
    /// The number of the one that will.
    pub failing: Option<u64>,
    pub refuses_address: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Station {
    pub panel: Panel,
    pub trace: Option<Trace>,
}

impl Bench {
    /// Counts a call, and returns whether it is to fail.
    #[inline]
    pub fn fails(&mut self) -> bool {
        self.operations += 1;
        self.failing == Some(self.operations)
    }

    /// Drives SDA or SCL, which all modules share.
    pub fn drive_shared(&mut self, name: &str, high: bool) {
        let refuses = self.refuses_address;
        for station in &mut self.stations {
            station.panel.answer.refuses = refuses;
            station.drive(self.now, station.panel.lines.signal(name).unwrap_or(0), high);
            self.refuses_address &= station.panel.answer.refuses;
        }
    }

    /// Reads SDA or SCL, which any module may hold low.
    pub fn sample_shared(&self, name: &str) -> bool {
        let mut panels = self.stations.iter().map(|station| &station.panel);
        panels.all(|panel| panel.lines.signal(name).is_none_or(|line| panel.levels() & line != 0))
    }

    #[inline]
    pub fn advance(&mut self, ns: u64) {
        self.now = self.now.saturating_add(ns);
    }

    /// Lets as much time pass as the board's delay does when it is asked for `ns`.
    #[inline]
    pub fn delay(&mut self, ns: u32) {
        self.now = self.board.end_of_delay(self.now, ns.into(), self.operations);
    }

    /// Reports a write that is too long for the board's HAL. Returns whether it is one.
    pub fn refuses_write(&mut self, station: usize, bytes: usize) -> bool {
        let Some(limit) = self.board.write_limit.filter(|limit| bytes > *limit) else {
            return false;
        };
        let Machine { module, journal, .. } = &mut self.stations[station].panel.machine;
        journal.report(module, Rule::Protocol, self.now, || {
            format!("one write has {bytes} bytes, and the HAL takes {limit}")
        });
        true
    }
}

impl Station {
    #[inline]
    pub fn drive(&mut self, at: u64, signal: u32, high: bool) {
        if self.trace.is_some() {
            return self.drive_recorded(at, signal, high);
        }
        self.panel.drive(at, signal, if high { signal } else { 0 });
    }

    fn drive_recorded(&mut self, at: u64, signal: u32, high: bool) {
        self.update_busy(at);
        self.panel.drive(at, signal, if high { signal } else { 0 });
        self.record(at);
        self.update_busy(at);
    }

    fn record(&mut self, at: u64) {
        if let Some(trace) = &mut self.trace {
            trace.record(at, self.panel.lines.used, self.panel.levels());
        }
    }

    pub fn update_busy(&mut self, at: u64) {
        if let Some(since) = self.panel.update_busy(at) {
            self.record(since);
        }
    }
}
