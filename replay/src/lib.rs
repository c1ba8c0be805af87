//! Replays a logic analyser's capture on an emulated display module.
//!
//! `capture` streams a file's levels. `set_up` takes bounded looks at them to find the bus, the
//! channels, the address and the chips' state, and `player` then drives the emulator's pins.
//!
//! This crate is internal to panelgen, and its API may change in any release.

mod address;
mod backpack;
mod beginning;
mod capture;
mod error;
mod json;
mod listing;
mod names;
mod options;
mod player;
mod report;
mod set_up;
mod wiring;

use std::io::{Read, Seek};
use std::ops::ControlFlow;
use std::sync::Arc;

pub use error::Error;
pub use listing::Listing;
pub use options::Options;
use panelgen_emulator::wire::Panel;
pub use panelgen_emulator::{BackpackWiring, Clock};
use panelgen_model::Module;
use panelgen_model::machine::{Executed, Machine, Rule};
use panelgen_model::units::show_duration;
pub use report::{Event, Report, Setting, Start};

use crate::capture::{Capture, Taps};
use crate::player::Player;

/// A module that is connected to a capture.
pub struct Replay<R> {
    capture: Capture<R>,
    taps: Taps,
    player: Player,
    setting: Setting,
    at_ns: Option<u64>,
    warnings: Vec<String>,
}

impl<R: Read + Seek> Replay<R> {
    /// Opens a VCD or a sigrok session, and works out how the module is connected to it.
    pub fn open(module: Arc<Module>, file: R, options: &Options) -> Result<Self, Error> {
        let (mut capture, mut warnings) = (Capture::open(file)?, Vec::new());
        let (player, taps, setting) =
            set_up::connect(Panel::new(module), &mut capture, options, &mut warnings)?;
        Ok(Self { capture, taps, player, setting, at_ns: options.at_ns, warnings })
    }

    /// What was worked out.
    pub fn setting(&self) -> &Setting {
        &self.setting
    }

    /// The first transfers that are written to the chips, up to about `most`, each with its time.
    pub fn transfers(mut self, most: usize) -> Result<Vec<(u64, u16)>, Error> {
        self.player.panel.machine.journal.tape = Some(Vec::new());
        self.capture.read(&self.taps, &mut |now| {
            self.player.play(now);
            let count = self.player.panel.machine.journal.tape.as_ref().map_or(0, Vec::len);
            if count < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(self.player.panel.machine.journal.tape.unwrap_or_default())
    }

    /// Plays the capture, and tells `listener` of each event in turn.
    pub fn run(mut self, mut listener: impl FnMut(Event<'_>)) -> Result<Report, Error> {
        let (mut told, mut has_samples, mut is_stopped) = (0, false, false);
        let mut tell = |player: &mut Player, is_last: bool| {
            let Machine { module, journal, .. } = &mut player.panel.machine;
            // The latest instruction may still be counting the bytes of its run.
            let has_run = |own: &Executed| {
                module.controller.instructions[usize::from(own.instruction)].run.is_some()
            };
            let is_open = !is_last
                && told == journal.violations.len()
                && journal.executed.back().is_some_and(has_run);
            while journal.executed.len() > usize::from(is_open)
                && let Some(executed) = journal.executed.pop_front()
            {
                listener(Event::Executed(&executed));
            }
            for violation in &journal.violations[told..] {
                listener(Event::Violation(violation));
            }
            told = journal.violations.len();
        };
        let ending = self.capture.read(&self.taps, &mut |now| {
            has_samples = true;
            is_stopped = self.at_ns.is_some_and(|at| now.at > at);
            if is_stopped {
                return ControlFlow::Break(());
            }
            self.player.play(now);
            tell(&mut self.player, false);
            ControlFlow::Continue(())
        })?;
        if !has_samples {
            let cause = ending.damage.unwrap_or_else(|| "it ends after its header".into());
            return Err(Error::Malformed(format!("the capture has no samples: {cause}")));
        }
        if !is_stopped {
            let panel = &self.player.panel;
            let is_cut = panel.is_inside_transfer() && panel.machine.journal.write_count > 0;
            let cut = "the capture ends inside a transfer: it is cut off, or an edge is missing";
            self.warnings.extend(ending.damage.or(is_cut.then(|| cut.into())));
            if self.at_ns.is_some_and(|at| at > ending.at) {
                self.warnings.push(format!("the capture ends at {}", show_duration(ending.at, 7)));
            }
        }
        let at_ns = self.at_ns.unwrap_or(ending.at);
        let machine = &mut self.player.panel.machine;
        let screen = machine.screen(at_ns);
        if let Some(name) = screen.undefined() {
            let message =
                format!("the screen depends on `{name}`, which has not been given a value");
            if self.setting.start == Start::PowerOn {
                machine.journal.report(&machine.module, Rule::UndefinedState, at_ns, || message);
            } else {
                self.warnings.push(message + " in the capture");
            }
        }
        tell(&mut self.player, true);
        self.warnings.extend(report::doubts(&self.player, &self.setting));
        let journal = self.player.panel.machine.journal;
        Ok(Report {
            setting: self.setting,
            screen,
            at_ns,
            instruction_count: journal.executed_count,
            violations: journal.violations,
            violation_count: journal.violation_count,
            warnings: self.warnings,
        })
    }
}
