//! What a driver sends, decided once and kept as plain data.
//!
//! [`Plan::new`] makes a plan of a module. A back end prints it, or a [`Player`] plays it into a
//! [`Sink`]. A [`Simulation`] is a player whose sink is the model's chip.
//!
//! A plan has two levels. A [`Message`] is a fixed row of transfers and waits: one procedure of the
//! description. A [`Program`] does a whole task, such as start-up or a refresh, with messages,
//! the caller's bytes and the driver's variables.
//!
//! This crate is internal to panelgen, and its API may change in any release.

#![expect(missing_docs, reason = "internal")]

mod bench;
mod make;
mod message;
mod player;
mod program;
mod simulation;
mod sink;
mod surface;
mod value;
mod wires;

use std::collections::BTreeMap;

use panelgen_model::Interface;
use serde::{Deserialize, Serialize};

pub use self::bench::{Bench, Sent};
pub use self::message::{Access, Command, LONGEST_WAIT_NS, Message, Op, Time, Transfer};
pub use self::player::{Input, Player};
pub use self::program::{Data, Program, Send, Step, Task};
pub use self::simulation::{Simulation, assume_started, usual};
pub use self::sink::{Origin, Sink};
pub use self::surface::{Cells, Frame, Pixels};
pub use self::value::{Name, Place, Type, Value, Variable};
pub use self::wires::{Framing, I2c, Parallel, Ready, Spi, Wires};

/// All that a driver for one module sends, on any of its buses.
#[derive(Debug, Deserialize, Serialize)]
pub struct Plan {
    pub wires: Wires,
    /// The instruction table, in the description's order.
    pub commands: Vec<Command>,
    /// How long `init` waits for the supply, by default.
    pub warm_up_ns: u64,
    pub start_up: Vec<(Interface, Vec<Op>)>,
    /// What goes around bytes for RAM. Pixels have none of that, and go as they are.
    pub write: Option<Access>,
    pub read: Option<Access>,
    /// Those that the programs send.
    pub messages: Vec<Message>,
    pub programs: BTreeMap<Task, Program>,
    /// What the programs keep from one call to the next.
    pub variables: Vec<Variable>,
    /// The description's own, in its order.
    pub procedures: Vec<Procedure>,
    pub text: Option<Cells>,
    pub dots: Option<Frame>,
    pub pixels: Option<Pixels>,
}

/// A method that the description adds to the display.
#[derive(Debug, Deserialize, Serialize)]
pub struct Procedure {
    /// The bits of [`Name::Toggled`] that a call inverts before it sends.
    pub toggles: u8,
    /// Recovery repeats the last call of it.
    pub is_setting: bool,
    pub ops: Vec<Op>,
}

impl Plan {
    pub fn has(&self, task: Task) -> bool {
        self.programs.contains_key(&task)
    }

    pub fn variable(&self, name: Name) -> Option<&Variable> {
        self.variables.iter().find(|variable| variable.name == name)
    }

    /// Every row of ops that a driver can send after `start_up`.
    pub fn later_ops(&self) -> impl Iterator<Item = &Op> {
        let messages = self.messages.iter().map(|message| &message.ops);
        let procedures = self.procedures.iter().map(|procedure| &procedure.ops);
        let commands = self.commands.iter().map(|command| &command.after);
        let accesses = self.write.iter().chain(&self.read);
        let around = accesses.flat_map(|access| [&access.before, &access.after]);
        messages.chain(procedures).chain(commands).chain(around).flatten()
    }

    /// The ops of one procedure of the module that the plan was made of.
    pub fn ops(&self, procedure: &panelgen_model::Procedure) -> Vec<Op> {
        make::ops(&self.commands, procedure)
    }
}
