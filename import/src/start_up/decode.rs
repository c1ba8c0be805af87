//! Gives a listing its meaning, by playing it on the controller's own description.

use panelgen_model::machine::{Machine, Rule, Violation};
use panelgen_model::{Controller, Instruction, Module};

use super::driver::{self, Call};
use super::listing::{Event, Kind, Listing};
use crate::finding::Place;

/// No start-up is longer, and a step's run may not be.
const MOST_STEPS: usize = 1024;

/// An instruction of the vendor's start-up.
#[derive(Clone, Debug)]
pub struct Step {
    /// `None` for bytes that are no instruction of the controller.
    pub call: Option<Call>,
    /// Those bytes.
    pub bytes: Vec<u8>,
    /// The wait after it, in nanoseconds.
    pub wait: u64,
    pub at: Place,
}

#[derive(Debug, Default)]
pub struct Decoded {
    pub steps: Vec<Step>,
    /// Where a byte's value is not known, and where a branch was guessed.
    pub unread: Vec<Place>,
    pub guesses: Vec<Place>,
}

impl Decoded {
    pub fn calls(&self) -> impl DoubleEndedIterator<Item = &Call> {
        self.steps.iter().filter_map(|step| step.call.as_ref())
    }

    /// How many of the controller's instructions it uses, or 0 if much of it is something else.
    pub fn variety(&self) -> usize {
        let mut used = Vec::from_iter(self.calls().map(|call| call.instruction));
        let is_known = used.len() * 2 > self.steps.len();
        used.sort_unstable();
        used.dedup();
        if is_known { used.len() } else { 0 }
    }
}

/// The start-up ends where RAM is written while the display is on.
pub fn decode(module: &Module, listing: &Listing) -> Decoded {
    let (controller, shown) = (&module.controller, driver::shown(module));
    let mut player =
        Player { machine: Machine::new(module), pending: Vec::new(), steps: Vec::new() };
    player.machine.conditions.loses_early_writes = false;
    let (mut decoded, mut has_drawn, mut is_lost) = (Decoded::default(), false, false);
    for (at, event) in stated(controller, listing) {
        let (kind, byte) = match event {
            Event::Byte(kind, byte) => (kind, byte),
            Event::Wait(ns) => {
                player
                    .steps
                    .iter_mut()
                    .rev()
                    .take(1)
                    .for_each(|step| step.wait = step.wait.saturating_add(ns));
                continue;
            }
            Event::Guess => {
                decoded.guesses.extend((!has_drawn).then_some(at));
                continue;
            }
        };
        let rs = kind == Kind::Data || kind == Kind::Argument && controller.commands_interrupt;
        is_lost &= kind != Kind::Command;
        if is_lost {
            continue;
        } else if rs && player.is_drawing() {
            let mut calls = player.steps.iter().filter_map(|step| step.call.as_ref());
            let is_on = |on: &Call| {
                calls.clone().rfind(|own| own.instruction == on.instruction) == Some(on)
            };
            if shown.iter().all(is_on) && calls.next().is_some() {
                break;
            }
            (has_drawn, is_lost) = (true, true);
        } else if let Some(byte) = byte {
            player.write(at, rs, byte as u8);
        } else {
            decoded.unread.extend((!has_drawn).then_some(at));
            player.forget(rs);
            is_lost = true;
        }
        if player.steps.len() >= MOST_STEPS {
            break;
        }
    }
    Decoded { steps: player.steps, ..decoded }
}

/// Gathers bytes into steps. The machine knows which instruction table is in force.
struct Player<'a> {
    machine: Machine<&'a Module>,
    /// The bytes since the last whole instruction.
    pending: Vec<u8>,
    steps: Vec<Step>,
}

impl Player<'_> {
    /// The instruction of the last step, if it has a run that is not yet whole.
    fn running(&self) -> Option<&Instruction> {
        let call = self.steps.last()?.call.as_ref().filter(|_| self.pending.is_empty())?;
        let instruction = &self.machine.module.controller.instructions[call.instruction];
        instruction
            .run
            .as_ref()?
            .length
            .is_none_or(|length| call.run.len() < length)
            .then_some(instruction)
    }

    /// Whether a byte with RS = 1 would go to RAM.
    fn is_drawing(&self) -> bool {
        let controller = &self.machine.module.controller;
        let write = &controller.instructions[controller.write.instruction];
        let is_plain = self.pending.is_empty() && write.index.is_none() && write.transfers[0].rs();
        self.running().map_or(is_plain, driver::fills_ram)
    }

    /// Leaves out the instruction of a byte whose value is not known.
    fn forget(&mut self, rs: bool) {
        if rs && self.pending.is_empty() {
            self.steps.pop();
        }
        self.machine.cut(0, false);
        self.pending.clear();
    }

    fn write(&mut self, at: Place, rs: bool, byte: u8) {
        let controller = &self.machine.module.controller;
        let is_run =
            self.running().and_then(|own| own.run.as_ref()).is_some_and(|run| run.rs == rs);
        // Bytes are a minute apart, so that no chip is busy.
        let now = (self.machine.journal.write_count + 1) * 60_000_000_000;
        self.machine.journal.violations.clear();
        self.machine.write_byte(1, now, rs, byte);
        let journal = &mut self.machine.journal;
        let mut calls = journal.executed.drain(..).map(|own| Call::executed(controller, &own));
        let mut add = |call, bytes: &mut Vec<u8>| {
            self.steps.push(Step { call, bytes: std::mem::take(bytes), wait: 0, at })
        };
        if is_run || rs && controller.commands_interrupt && self.pending.is_empty() {
            let takes =
                |step: &&mut Step| (is_run || step.call.is_none()) && step.bytes.len() < MOST_STEPS;
            if let Some(step) = self.steps.last_mut().filter(takes) {
                step.bytes.push(byte);
                step.call.iter_mut().for_each(|call| call.run.push(byte));
            }
            return;
        } else if !rs && controller.commands_interrupt && !self.pending.is_empty() {
            add(calls.next(), &mut self.pending);
        }
        self.pending.push(byte);
        let is_strange =
            |own: &Violation| own.rule == Rule::UndefinedInstruction && own.instruction.is_none();
        let call = calls.next();
        if call.is_some() || journal.violations.iter().any(is_strange) {
            add(call, &mut self.pending);
        }
    }
}

/// Bytes whose RS is not stated count only where none has it stated. They are then commands, after
/// any I2C address and control byte.
fn stated(controller: &Controller, listing: &Listing) -> Listing {
    let is_stated = listing.iter().any(|(_, event)| matches!(event, Event::Byte(Kind::Command, _)));
    let mut bytes = listing.iter().filter_map(|(_, event)| event.byte()).map(|(_, byte)| byte);
    let is_address = |byte: Option<i64>| {
        controller
            .i2c
            .iter()
            .flat_map(|bus| &bus.addresses)
            .any(|&own| Some(i64::from(own) << 1) == byte)
    };
    let mut head =
        if !is_stated && bytes.next().is_some_and(is_address) && bytes.next() == Some(Some(0)) {
            2
        } else {
            0
        };
    let resolve = |&(at, event): &(Place, Event)| match event {
        Event::Byte(Kind::Unstated, _) if is_stated || controller.commands_interrupt => None,
        Event::Byte(Kind::Unstated, _) if head > 0 => {
            head -= 1;
            None
        }
        Event::Byte(Kind::Unstated, byte) => Some((at, Event::Byte(Kind::Command, byte))),
        _ => Some((at, event)),
    };
    listing.iter().filter_map(resolve).collect()
}
