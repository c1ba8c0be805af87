//! Plays a capture that ends on half a byte again, without one of its strobes.

use std::collections::VecDeque;
use std::io::{Read, Seek};
use std::ops::ControlFlow;

use panelgen_emulator::Finding;
use panelgen_model::Rule;

use crate::Replay;
use crate::error::Error;
use crate::player::Player;

/// How many changes of the lines are played again, before the first fault and after it. An earlier stray
/// strobe has instructions and data after it, whose halves then differ in RS.
const BEFORE: usize = 40;
const AFTER: usize = 2000;

fn is_in_step(player: &Player) -> bool {
    let machine = &player.panel.machine;
    !machine.has_half_a_byte() && !machine.journal.rule_counts.contains_key(&Rule::Busy)
}

impl<R: Read + Seek> Replay<R> {
    /// Out of step, the short wait inside a byte falls between two bytes, and breaks the rule `busy`.
    /// `player` is as it was before the capture. The last strobes before the first such fault are tried.
    pub(crate) fn stray_strobe(&mut self, mut player: Player) -> Result<Option<Finding>, Error> {
        let machine = &self.player.panel.machine;
        let fault = machine.journal.violations.iter().find(|own| own.rule == Rule::Busy);
        let Some(fault) = fault.filter(|_| machine.has_half_a_byte()).map(|own| own.at_ns) else {
            return Ok(None);
        };
        let (mut before, mut after) = (VecDeque::new(), Vec::new());
        self.capture.read(&self.taps, &mut |now| {
            if now.at > fault {
                after.push(now);
            } else {
                before.push_back(now);
                if before.len() > BEFORE {
                    before.pop_front().and_then(|oldest| player.play(oldest));
                }
            }
            if after.len() < AFTER { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        let instants = Vec::from_iter(before.into_iter().chain(after));
        let strobes = player.signals.strobes;
        let pulses = instants.chunk_by(|a, b| a.levels & strobes == b.levels & strobes);
        let mut pulses = pulses.filter(|own| own[0].levels & strobes != 0 && own[0].at <= fault);
        let stray = pulses.rfind(|pulse| {
            let (mut player, times) = (player.clone(), pulse[0].at..=pulse[pulse.len() - 1].at);
            for &(mut now) in &instants {
                now.levels &= if times.contains(&now.at) { !strobes } else { u32::MAX };
                player.play(now);
            }
            is_in_step(&player)
        });
        let message = "the traffic makes sense with the nibbles one out, so a strobe is missing or is one too many: look at the strobes here";
        Ok(stray.map(|pulse| {
            let mut finding = Finding::new("out-of-step", message.into());
            finding.at_ns = Some(pulse[0].at);
            finding
        }))
    }
}
