//! Plays the beginning of a capture, to see how much sense it makes.

use std::ops::ControlFlow;
use std::sync::Arc;

use panelgen_emulator::wire::Panel;
use panelgen_model::machine::Journal;
use panelgen_model::{Module, Rule};
use panelgen_plan::Simulation;

use crate::capture::Excerpt;
use crate::options::Options;
use crate::report::Start;
use crate::set_up;

/// So many different instructions of the usual start-up do not come by chance.
const TELLING: usize = 4;

/// A module, and what tells its start-up.
pub struct Judge {
    pub module: Arc<Module>,
    usual: Vec<bool>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Verdict {
    /// Bytes that are no instruction, and other signs that bits are misread.
    pub symptoms: u64,
    /// Those of them that are addresses outside RAM.
    pub wild_addresses: u64,
    /// How many different instructions of the usual start-up came.
    pub familiar: usize,
    /// Those are enough to be a start-up, and they leave the glass as it needs to be.
    pub starts: bool,
    pub draws: bool,
    pub writes: u64,
}

impl Verdict {
    pub fn is_clean(&self) -> bool {
        self.symptoms == 0 && self.starts
    }
}

pub fn symptoms(journal: &Journal) -> u64 {
    let rules = [
        Rule::UndefinedInstruction,
        Rule::UndefinedAddress,
        Rule::Protocol,
        Rule::Setup,
        Rule::Hold,
        Rule::Contention,
    ];
    let slips: u64 = journal.slips.values().map(|(_, count)| count).sum();
    slips + rules.iter().filter_map(|rule| journal.rule_counts.get(rule)).sum::<u64>()
}

impl Judge {
    pub fn new(module: Arc<Module>) -> Self {
        let journal =
            Simulation::start_quickly(&module, module.interfaces[0]).player.sink.machine.journal;
        let mut usual = Vec::from_iter(journal.last_uses.iter().map(Option::is_some));
        usual
            .iter_mut()
            .skip(module.controller.write.instruction)
            .take(1)
            .for_each(|own| *own = false);
        Self { module, usual }
    }

    /// Times do not count: every transfer is executed. `None` if the module cannot be connected.
    pub fn hear(&self, excerpt: Excerpt, options: &Options) -> Option<Verdict> {
        let options = Options { execute_early: true, ..options.clone() };
        let (is_whole, mut capture) = (excerpt.is_whole, excerpt.open());
        let (mut player, taps, setting) = set_up::connect(
            Panel::new(self.module.clone()),
            &mut capture,
            &options,
            &mut Vec::new(),
        )
        .ok()?;
        let mut play = |now| {
            player.play(now);
            ControlFlow::Continue(())
        };
        let ending = capture.read(&taps, &mut play).ok()?;
        let (machine, write) =
            (&mut player.panel.machine, self.module.controller.write.instruction);
        let used = machine.journal.last_uses.iter().zip(&self.usual);
        let familiar = used.filter(|(used, is_usual)| used.is_some() && **is_usual).count();
        let is_cold = matches!(setting.start, Start::Reset | Start::PowerOn);
        let enough = self.usual.iter().filter(|own| **own).count().min(TELLING);
        let draws = machine.journal.last_uses.get(write).is_some_and(Option::is_some);
        let starts = is_cold
            && familiar >= enough
            && (!is_whole
                || machine.unmet_needs(ending.at, &panelgen_plan::usual(&self.module)).is_empty());
        Some(Verdict {
            symptoms: symptoms(&machine.journal),
            wild_addresses: machine
                .journal
                .rule_counts
                .get(&Rule::UndefinedAddress)
                .copied()
                .unwrap_or(0),
            familiar,
            starts,
            draws,
            writes: machine.journal.write_count,
        })
    }
}
