//! Procedures as the transfers and waits that they come to.

use std::rc::Rc;

use panelgen_model::units::show_duration;
use panelgen_model::{Interface, Procedure, RS};
use panelgen_plan::{Input, Origin, Plan, Player, Sink, Task};
use serde::Serialize;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Send,
    Byte,
    Nibble,
    Reset,
    Wait,
    BlankText,
    BlankDots,
    BlankPixels,
    Await,
}

#[derive(Clone, PartialEq)]
pub struct Step {
    kind: Kind,
    /// The instruction, or the length of a reset pulse.
    name: String,
    transfers: Vec<u16>,
    wait_ns: u64,
}

/// A step as a table shows it.
#[derive(Serialize)]
pub struct Row {
    kind: Kind,
    name: String,
    runs: Vec<Run>,
    wait: Option<String>,
}

/// Transfers in a row with the same RS.
#[derive(Serialize)]
struct Run {
    rs: u8,
    bytes: String,
}

#[derive(Serialize)]
pub struct StartUp {
    buses: Vec<String>,
    steps: Vec<Row>,
}

impl Step {
    fn new(kind: Kind) -> Self {
        Self { kind, name: String::new(), transfers: Vec::new(), wait_ns: 0 }
    }

    pub fn row(&self) -> Row {
        let run = |run: &[u16]| {
            let show = |transfer: &u16| match self.kind {
                Kind::Nibble => format!("{:#X}", *transfer as u8 >> 4),
                _ => format!("{:#04X}", *transfer as u8),
            };
            Run {
                rs: u8::from(run[0] & RS != 0),
                bytes: run.iter().map(show).collect::<Vec<_>>().join(" "),
            }
        };
        Row {
            kind: self.kind,
            name: self.name.clone(),
            runs: self.transfers.chunk_by(|a, b| a & RS == b & RS).map(run).collect(),
            wait: (self.wait_ns > 0).then(|| show_duration(self.wait_ns, 3)),
        }
    }
}

/// A sink that makes a step of each instruction, and one of all that clears RAM.
struct Table<'a> {
    plan: &'a Plan,
    steps: Vec<Step>,
}

impl Sink for Table<'_> {
    fn begin(&mut self, origin: &Origin<'_>) -> bool {
        self.steps.push(match origin.instruction {
            Some((command, _)) => {
                Step { name: self.plan.commands[command].name.clone(), ..Step::new(Kind::Send) }
            }
            None => Step::new(Kind::Byte),
        });
        true
    }

    fn send(&mut self, _chips: u8, transfer: u16, is_nibble: bool) {
        if let Some(step) = self.steps.last_mut() {
            step.transfers.push(transfer);
            step.kind = if is_nibble { Kind::Nibble } else { step.kind };
        }
    }

    fn read(&mut self, _chip: u8, _transfer: u16) -> u8 {
        0
    }

    fn wait(&mut self, ns: u64) {
        match self.steps.last_mut() {
            Some(last) => last.wait_ns += ns,
            None if ns > 0 => self.steps.push(Step { wait_ns: ns, ..Step::new(Kind::Wait) }),
            None => {}
        }
    }

    fn await_pin(&mut self) {
        self.steps.push(Step::new(Kind::Await));
    }

    fn reset(&mut self, ns: u64) {
        if let Some(step) = self.steps.last_mut() {
            (step.kind, step.name) = (Kind::Reset, show_duration(ns, 3));
        }
    }

    fn clears(&mut self, task: Task) -> bool {
        let kind = match task {
            Task::ClearRow => Kind::BlankText,
            Task::FillFrame => Kind::BlankDots,
            _ => Kind::BlankPixels,
        };
        if self.steps.last().is_none_or(|last| last.kind != kind) {
            self.steps.push(Step::new(kind));
        }
        false
    }
}

/// The steps of what `play` has a player do.
fn record(
    plan: &Rc<Plan>,
    interface: Interface,
    play: impl FnOnce(&mut Player<Table<'_>>),
) -> Vec<Step> {
    let mut player = Player::new(plan.clone(), interface, Table { plan, steps: Vec::new() });
    play(&mut player);
    player.sink.steps
}

pub fn steps(plan: &Rc<Plan>, procedure: &Procedure, arguments: &[i64]) -> Vec<Step> {
    record(plan, plan.start_up[0].0, |player| player.play(1, &plan.ops(procedure), arguments))
}

/// What `init` does, with the buses on which it is the same taken together.
pub fn start_up(plan: &Rc<Plan>) -> Vec<StartUp> {
    let mut groups: Vec<(Vec<String>, Vec<Step>)> = Vec::new();
    for (interface, _) in &plan.start_up {
        let steps =
            record(plan, *interface, |player| drop(player.run(Task::Start, &[0], Input::None)));
        match groups.iter_mut().find(|(_, known)| *known == steps) {
            Some((buses, _)) => buses.push(interface.to_string()),
            None => groups.push((vec![interface.to_string()], steps)),
        }
    }
    let group = |(buses, steps): (Vec<String>, Vec<Step>)| StartUp {
        buses,
        steps: steps.iter().map(Step::row).collect(),
    };
    groups.into_iter().map(group).collect()
}
