//! Replays a logic analyser's capture on an emulated display module.
//!
//! `capture` streams a file's levels. `set_up` takes bounded looks at them to find the bus, the
//! channels, the address and the chips' state, and `player` then drives the emulator's pins.
//! `guess` and `explain` play the beginning many times over, each as a `trial`.
//!
//! This crate is internal to panelgen, and its API may change in any release.

mod address;
mod backpack;
mod beginning;
mod capture;
mod error;
mod explain;
mod guess;
mod identify;
mod json;
mod listing;
mod names;
mod options;
mod page;
mod player;
mod region;
mod report;
mod set_up;
mod stray;
mod trial;
mod wiring;

use std::io::{Read, Seek};
use std::ops::ControlFlow;
use std::sync::Arc;

pub use error::Error;
pub use identify::identify;
pub use listing::Listing;
pub use options::Options;
use panelgen_emulator::wire::Panel;
pub use panelgen_emulator::{BackpackWiring, Clock, Finding};
use panelgen_model::Module;
use panelgen_model::machine::{Executed, Machine, Rule};
use panelgen_model::units::show_duration;
pub use report::{Event, Report, Setting, Start};

use crate::capture::{Capture, Instant, Taps};
use crate::player::Player;
use crate::stray::Rhythm;

/// A module that is connected to a capture.
pub struct Replay<R> {
    capture: Capture<R>,
    taps: Taps,
    player: Player,
    setting: Setting,
    options: Options,
    warnings: Vec<String>,
}

impl<R: Read + Seek> Replay<R> {
    /// Opens a capture, and works out how the module is connected to it.
    pub fn open(module: Arc<Module>, file: R, options: &Options) -> Result<Self, Error> {
        let (mut capture, mut warnings, mut options) =
            (Capture::open(file)?, Vec::new(), options.clone());
        let mut connected =
            set_up::connect(Panel::new(module.clone()), &mut capture, &options, &mut warnings);
        if matches!(connected, Err(Error::WrongCall(_)))
            && let Some(guessed) = guess::pins(&module, &mut capture, &options)?
        {
            options = guessed;
            let flags = String::from_iter(
                options.pins.iter().map(|(pin, channel)| format!(" --pin '{pin}={channel}'")),
            );
            warnings.push(format!("the channels have no names, so the pins were worked out from their activity:{flags}"));
            connected = set_up::connect(Panel::new(module), &mut capture, &options, &mut warnings);
        }
        let (player, taps, setting) = connected?;
        Ok(Self { capture, taps, player, setting, options, warnings })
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
    pub fn run(self, listener: impl FnMut(Event<'_>)) -> Result<Report, Error> {
        self.watch(listener, |_, _| {})
    }

    /// The same, and `watcher` sees the module after each change of the lines.
    fn watch(
        mut self,
        mut listener: impl FnMut(Event<'_>),
        mut watcher: impl FnMut(&mut Player, Instant),
    ) -> Result<Report, Error> {
        let machine = &mut self.player.panel.machine;
        machine.journal.counters = region::counters(&machine.module);
        let mut rhythm = Rhythm::default();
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
            is_stopped = self.options.at_ns.is_some_and(|at| now.at > at);
            if is_stopped {
                return ControlFlow::Break(());
            }
            if let Some(strobe) = self.player.play(now) {
                rhythm.add(strobe.at, self.player.panel.machine.has_half_a_byte());
            }
            tell(&mut self.player, false);
            watcher(&mut self.player, now);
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
            if self.options.at_ns.is_some_and(|at| at > ending.at) {
                self.warnings.push(format!("the capture ends at {}", show_duration(ending.at, 7)));
            }
        }
        let at_ns = self.options.at_ns.unwrap_or(ending.at);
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
        let findings = self.findings(at_ns, screen.undefined().is_some(), &rhythm)?;
        let journal = self.player.panel.machine.journal;
        Ok(Report {
            setting: self.setting,
            screen,
            at_ns,
            instruction_count: journal.executed_count,
            write_count: journal.write_count,
            findings,
            violations: journal.violations,
            violation_count: journal.violation_count,
            warnings: self.warnings,
        })
    }

    /// A cause that explains the traffic itself takes all else as its consequences.
    fn findings(
        &mut self,
        at_ns: u64,
        is_undefined: bool,
        rhythm: &Rhythm,
    ) -> Result<Vec<Finding>, Error> {
        let mut findings = self.player.panel.findings(at_ns, is_undefined);
        let Machine { module, journal, .. } = &self.player.panel.machine;
        let has_symptoms =
            trial::symptoms(journal) > 0 || findings.iter().any(|own| own.cause == "dark");
        let is_cold = matches!(self.setting.start, Start::Reset | Start::PowerOn);
        let is_idle =
            journal.last_uses.get(module.controller.write.instruction).is_none_or(Option::is_none);
        // A chip that nothing has reached is dark, which says nothing.
        findings.retain(|own| journal.write_count > 0 || own.at_ns.is_some());
        let root = match self.player.astray.take() {
            None if has_symptoms || !is_cold || is_idle => explain::explain(
                module,
                &mut self.capture,
                (&self.options, &self.setting),
                has_symptoms,
            )?,
            astray => astray,
        };
        // Bytes that are out of step may happen to suit another controller.
        let machine = &self.player.panel.machine;
        let is_open = machine.has_half_a_byte()
            && root.as_ref().is_none_or(|own| own.cause == "other-controller");
        // Halves that differ say more, unless a misread byte has broken a rule before them.
        let is_news = |stray: &Finding| {
            let is_later = |own: &Finding| own.cause != stray.cause && own.at_ns >= stray.at_ns;
            machine.journal.slips.is_empty() || findings.first().is_some_and(is_later)
        };
        let root = rhythm.finding(at_ns).filter(|stray| is_open && is_news(stray)).or(root);
        if let Some(mut root) = root {
            root.absorb(&mut findings, |_| true);
            findings.push(root);
        }
        Ok(findings)
    }
}
