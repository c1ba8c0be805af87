//! Procedures as the transfers and waits that they come to.

use panelgen_model::units::show_duration;
use panelgen_model::{Action, Interface, Module, Procedure, RS};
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

pub fn steps(
    module: &Module,
    interface: Interface,
    procedure: &Procedure,
    parameters: &[i64],
) -> Vec<Step> {
    let controller = &module.controller;
    let inputs = [parameters, &[interface.width().into()]].concat();
    let mut all: Vec<Step> = Vec::new();
    for step in &procedure.steps {
        match step.action {
            Action::Send { instruction, ref arguments } => {
                let instruction = &controller.instructions[instruction];
                let values: Vec<_> = arguments.iter().map(|own| own.evaluate(&inputs)).collect();
                let index = instruction.index.iter().map(|index| index.value);
                let level = if instruction.run.as_ref().is_some_and(|run| run.rs) { RS } else { 0 };
                let run =
                    values[instruction.fields.len()..].iter().map(|&byte| level | byte as u16);
                all.push(Step {
                    name: instruction.name.clone(),
                    transfers: index.chain(instruction.encode(&values)).chain(run).collect(),
                    wait_ns: instruction.wait_ns(controller.slowest_hz()),
                    ..Step::new(Kind::Send)
                });
                all.extend(instruction.is_awaited().then(|| Step::new(Kind::Await)));
            }
            Action::Await => all.push(Step::new(Kind::Await)),
            Action::Wait(ns) => match all.last_mut() {
                Some(last) => last.wait_ns = last.wait_ns.max(ns),
                None => all.push(Step { wait_ns: ns, ..Step::new(Kind::Wait) }),
            },
            Action::Raw { rs, byte, nibble, ref takes } => all.push(Step {
                wait_ns: controller.longest_of(takes, controller.slowest_hz()),
                transfers: vec![if rs { RS } else { 0 } | u16::from(byte)],
                ..Step::new(if nibble { Kind::Nibble } else { Kind::Byte })
            }),
            Action::Reset(ns) => {
                all.push(Step { name: show_duration(ns, 3), ..Step::new(Kind::Reset) })
            }
        }
    }
    all
}

/// What `init` does, with the buses on which it is the same taken together.
pub fn start_up(module: &Module) -> Vec<StartUp> {
    let mut groups: Vec<(Vec<String>, Vec<Step>)> = Vec::new();
    for (interface, procedure) in &module.controller.start_up {
        let steps = init(module, *interface, procedure);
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

fn init(module: &Module, interface: Interface, start_up: &Procedure) -> Vec<Step> {
    let run = |procedure, parameters: &[i64]| steps(module, interface, procedure, parameters);
    let (text, graphics) = (&module.controller.text, &module.controller.graphics);
    let mut all = run(start_up, &[]);
    if let Some(text) = text
        && if graphics.is_some() { text.overlay } else { !text.is_ready_after_start_up() }
    {
        all.extend(run(&text.enter, &[]));
        all.extend(run(&text.clear, &[]));
        all.extend((!text.clear.exists()).then(|| Step::new(Kind::BlankText)));
        if graphics.is_none() {
            all.extend(run(&text.show, &[1, 0, 0]));
        }
    }
    if let Some(graphics) = graphics {
        all.extend(run(&graphics.enter, &[]));
        all.push(Step::new(Kind::BlankDots));
        all.extend(run(&graphics.show, &[1]));
    }
    if let Some(pixels) = &module.controller.pixels {
        all.extend(run(&pixels.turn, &[0; 3]));
        all.push(Step::new(Kind::BlankPixels));
        all.extend(run(&pixels.show, &[1]));
    }
    all
}
