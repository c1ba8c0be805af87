//! From a module to its plan. Every choice of what a driver sends is made here.

mod dots;
mod ops;
mod pixels;
mod text;
mod wires;

use panelgen_model::{Access, Module, Procedure};

pub use self::ops::ops;
use crate::{
    Command, Data, Message, Name, Op, Plan, Program, Send, Step, Task, Transfer, Type, Value,
    Variable,
};

/// In a set of chips, all of them.
const ALL: Value = Value::Number(0xFF);

struct Maker<'a> {
    module: &'a Module,
    plan: Plan,
}

impl Plan {
    /// The module must have no mistake that lowering finds.
    pub fn new(module: &Module) -> Self {
        let controller = &module.controller;
        let commands = ops::commands(controller);
        let start_up = controller.start_up.iter();
        let procedures = controller.procedures.iter().map(|procedure| crate::Procedure {
            toggles: procedure.toggles,
            is_setting: procedure.is_setting,
            ops: ops(&commands, procedure),
        });
        let plan = Self {
            wires: wires::wires(module),
            warm_up_ns: controller.warm_up_ns,
            start_up: start_up.map(|(bus, procedure)| (*bus, ops(&commands, procedure))).collect(),
            procedures: procedures.collect(),
            commands,
            write: None,
            read: None,
            messages: Vec::new(),
            programs: Default::default(),
            variables: Vec::new(),
            text: None,
            dots: None,
            pixels: None,
        };
        let mut maker = Maker { module, plan };
        maker.all();
        maker.plan
    }
}

impl Maker<'_> {
    fn all(&mut self) {
        let controller = &self.module.controller;
        if self.plan.procedures.iter().any(|procedure| procedure.toggles != 0) {
            self.variable(Name::Toggled, 0);
        }
        if let Some(pixels) = &controller.pixels {
            return self.pixels(pixels);
        }
        self.plan.write = Some(self.access(&controller.write));
        if self.module.can_read() {
            self.plan.read = controller.read.as_ref().map(|read| self.access(read));
        }
        let (text, dots) = (controller.text.as_ref(), controller.graphics.as_ref());
        text.into_iter().for_each(|text| self.text(text));
        dots.into_iter().for_each(|dots| self.dots(dots));

        // Text that lies over the dots has RAM of its own, so each start-up must clear both.
        let overlay = text.filter(|text| text.overlay);
        let mut start = vec![Step::StartUp];
        if let Some(dots) = dots {
            start.extend(overlay.into_iter().flat_map(|text| self.prepare_text(text, true)));
            start.extend(self.enter_dots(dots, true));
        } else if let Some(text) = text.filter(|text| !text.is_ready_after_start_up()) {
            start.extend(self.enter_text(text, true));
        }
        self.add(Task::Start, start);
        let Some(text) = text else { return };
        let mut start_text = vec![Step::StartUp];
        if let Some(dots) = dots {
            start_text.extend(self.prepare_dots(dots, text.overlay));
            let switches =
                [self.enter_text(text, !text.overlay), self.enter_dots(dots, !text.overlay)];
            self.plan.programs.extend([Task::EnterText, Task::EnterDots].into_iter().zip(switches));
        }
        start_text.extend(self.enter_text(text, true));
        self.add(Task::StartText, start_text);
    }

    fn access(&self, access: &Access) -> crate::Access {
        let Access { instruction: command, flipped, dummies, span, .. } = *access;
        let (before, after) = (self.opening(access), self.plan.ops(&access.after));
        // A chip with an index may be busy before each byte, though none starts the instruction.
        let Command { index, transfers, .. } = &self.plan.commands[command];
        let ready = transfers[0].ready.or(index.as_ref().and_then(|index| index.ready));
        let transfer = Transfer { pattern: transfers[0].pattern.clone(), ready };
        crate::Access { before, command, transfer, after, flipped, dummies, span }
    }

    /// All that goes before the bytes of an access.
    fn opening(&self, access: &Access) -> Vec<Op> {
        let mut ops = self.plan.ops(&access.before);
        if self.plan.commands[access.instruction].opening().next().is_some() {
            ops.push(Op::Open { command: access.instruction, span: access.span });
        }
        ops
    }

    /// A task that has no step gets no program.
    fn add(&mut self, task: Task, program: Program) {
        if !program.is_empty() {
            self.plan.programs.insert(task, program);
        }
    }

    fn call<const N: usize>(&self, task: Task, arguments: [Value; N]) -> Program {
        let call = Step::Call { task, arguments: arguments.into(), clears: false };
        Vec::from_iter(self.plan.has(task).then_some(call))
    }

    fn clear<const N: usize>(&self, task: Task, arguments: [Value; N]) -> Program {
        vec![Step::Call { task, arguments: arguments.into(), clears: true }]
    }

    fn variable(&mut self, name: Name, initial: i64) -> Value {
        if self.plan.variable(name).is_none() {
            self.plan.variables.push(Variable { name, initial, is_address: false });
        }
        name.into()
    }

    /// A procedure as a message, unless it has no steps. It takes as many of the arguments as it has
    /// parameters.
    fn message(
        &mut self,
        name: &str,
        procedure: &Procedure,
        given: &[(Type, Value)],
    ) -> Option<Send> {
        let mut parameters = Vec::new();
        let mut arguments = Vec::new();
        for (parameter, (ty, value)) in procedure.parameters.iter().zip(given) {
            parameters.push((parameter.name.clone(), *ty));
            arguments.push(value.clone());
        }
        Some(Send { message: self.intern(name, parameters, self.plan.ops(procedure))?, arguments })
    }

    fn intern(
        &mut self,
        name: &str,
        parameters: Vec<(String, Type)>,
        ops: Vec<Op>,
    ) -> Option<usize> {
        let known = self.plan.messages.iter().position(|message| message.name == name);
        if known.is_some() || ops.is_empty() {
            return known;
        }
        let is_one_command =
            self.plan.write.is_none() && ops::is_one_command(&self.plan.commands, &ops);
        self.plan.messages.push(Message { name: name.into(), parameters, ops, is_one_command });
        Some(self.plan.messages.len() - 1)
    }

    /// Sends a procedure to every chip, if it has steps.
    fn send(&mut self, name: &str, procedure: &Procedure, given: &[(Type, Value)]) -> Program {
        stream(ALL, self.message(name, procedure, given), None)
    }
}

fn stream(chips: impl Into<Value>, head: Option<Send>, data: Option<Data>) -> Program {
    if head.is_none() && data.is_none() {
        return Vec::new();
    }
    vec![Step::Stream { chips: chips.into(), head, data }]
}

fn branch(condition: impl Into<Value>, then: Program, otherwise: Program) -> Program {
    match condition.into() {
        Value::Number(0) => otherwise,
        Value::Number(_) => then,
        _ if then.is_empty() && otherwise.is_empty() => then,
        condition => vec![Step::If { condition, then, otherwise }],
    }
}

/// The body for each count below `end`. If that is only 0, there is no loop.
fn repeat(name: Name, end: usize, step: usize, body: impl FnOnce(Value) -> Program) -> Program {
    if end <= step {
        return body(Value::Number(0));
    }
    vec![Step::For { name, end, step, body: body(name.into()) }]
}

fn flag(value: impl Into<Value>) -> (Type, Value) {
    (Type::Flag, value.into())
}

fn small(value: impl Into<Value>) -> (Type, Value) {
    (Type::U8, value.into())
}

fn wide(value: impl Into<Value>) -> (Type, Value) {
    (Type::U16, value.into())
}
