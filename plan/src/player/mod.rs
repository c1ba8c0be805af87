//! The interpreter: plays a plan's programs into a sink.

mod ops;

use std::rc::Rc;

use panelgen_model::Interface;

use crate::{Data, Name, Plan, Send, Sink, Step, Task, Value};

/// What the caller gives a program.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    None,
    Bytes(&'a [u8]),
    /// The bytes of each plane of an area.
    Planes(&'a [Vec<u8>]),
    /// How many bytes to read.
    Room(usize),
}

/// A driver that needs no compiling.
#[derive(Clone)]
pub struct Player<S> {
    pub sink: S,
    plan: Rc<Plan>,
    interface: Interface,
    values: [i64; Name::COUNT],
    /// In the order of [`Place`](crate::Place).
    place: [usize; 8],
    read: Vec<u8>,
    /// The last call of each setting, oldest first.
    settings: Vec<(usize, Vec<i64>)>,
}

impl<S: Sink> Player<S> {
    pub const ALL: u8 = u8::MAX;

    /// As a new driver on one of the module's buses. It sends nothing.
    pub fn new(plan: Rc<Plan>, interface: Interface, sink: S) -> Self {
        let mut values = [0; Name::COUNT];
        (values[Name::On as usize], values[Name::CursorChip as usize]) = (1, 1);
        for variable in &plan.variables {
            values[variable.name as usize] = variable.initial;
        }
        Self {
            sink,
            plan,
            interface,
            values,
            place: [0; 8],
            read: Vec::new(),
            settings: Vec::new(),
        }
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn get(&self, name: Name) -> i64 {
        self.values[name as usize]
    }

    /// Makes a choice, or changes a variable.
    pub fn set(&mut self, name: Name, value: impl Into<i64>) {
        self.values[name as usize] = value.into();
    }

    pub fn forget_address(&mut self) {
        for variable in self.plan.variables.iter().filter(|variable| variable.is_address) {
            self.values[variable.name as usize] = variable.initial;
        }
    }

    /// Does a task, if the plan has a program for it. Returns the bytes that it reads.
    pub fn run(&mut self, task: Task, arguments: &[i64], input: Input<'_>) -> Vec<u8> {
        self.call(&self.plan.clone(), task, arguments, input);
        std::mem::take(&mut self.read)
    }

    /// Calls one of the description's own procedures.
    pub fn call_procedure(&mut self, index: usize, arguments: &[i64]) {
        let procedure = &self.plan.clone().procedures[index];
        self.values[Name::Toggled as usize] ^= i64::from(procedure.toggles);
        if procedure.is_setting {
            self.settings.retain(|(other, _)| *other != index);
            self.settings.push((index, arguments.to_vec()));
        }
        self.play(Self::ALL, &procedure.ops, arguments);
        self.forget_address();
    }

    /// Starts again from any state, and repeats the settings. One of those may share an
    /// instruction with the display's power, which then has the last word.
    pub fn recover(&mut self, to_text: bool) {
        let plan = self.plan.clone();
        let (start, show) =
            if to_text { (Task::StartText, Task::ShowText) } else { (Task::Start, Task::Show) };
        self.run(start, &[plan.warm_up_ns as i64], Input::None);
        for (index, arguments) in self.settings.clone() {
            self.play(Self::ALL, &plan.procedures[index].ops, &arguments);
            self.forget_address();
        }
        if self.get(Name::On) == 0 && plan.procedures.iter().any(|one| one.is_setting) {
            self.run(show, &[], Input::None);
            self.forget_address();
        }
    }

    fn call(&mut self, plan: &Plan, task: Task, arguments: &[i64], input: Input<'_>) {
        let Some(program) = plan.programs.get(&task) else { return };
        let outer = Vec::from_iter(task.parameters().iter().map(|&name| (name, self.get(name))));
        task.parameters().iter().zip(arguments).for_each(|(&name, &value)| self.set(name, value));
        self.steps(plan, program, input);
        outer.into_iter().for_each(|(name, value)| self.set(name, value));
    }

    fn steps(&mut self, plan: &Plan, steps: &[Step], input: Input<'_>) {
        steps.iter().for_each(|step| self.step(plan, step, input));
    }

    fn step(&mut self, plan: &Plan, step: &Step, input: Input<'_>) {
        match step {
            Step::StartUp => {
                self.sink.wait(self.get(Name::WarmUpNs) as u64);
                let start_up = plan.start_up.iter().find(|(bus, _)| *bus == self.interface);
                start_up.into_iter().for_each(|(_, ops)| self.play(Self::ALL, ops, &[]));
            }
            Step::Stream { chips, head, data } => {
                let chips = self.value(chips, input) as u8;
                self.stream(plan, chips, head.as_ref(), data.as_ref(), input);
            }
            Step::Read { chip, head } => {
                let chip = self.value(chip, input) as u8;
                self.head(plan, chip, Some(head), input);
                if let Input::Room(count) = input {
                    self.read = self.read_ram(chip, count);
                }
            }
            // A sink takes transfers, and not selects.
            Step::HoldSelect(_) => {}
            Step::Call { task, arguments, clears } => {
                let arguments = Vec::from_iter(arguments.iter().map(|one| self.value(one, input)));
                if !clears {
                    self.call(plan, *task, &arguments, input);
                } else if self.sink.clears(*task) {
                    let planes = plan
                        .pixels
                        .iter()
                        .map(|pixels| vec![vec![0; pixels.plane_bytes]; pixels.flipped.len()]);
                    self.call(
                        plan,
                        *task,
                        &arguments,
                        Input::Planes(&Vec::from_iter(planes.flatten())),
                    );
                }
            }
            Step::Let(name, value) | Step::Set(name, value) => {
                self.set(*name, self.value(value, input));
            }
            Step::ForgetAddress => self.forget_address(),
            Step::ForgetText => self.set(Name::CursorChip, 1),
            Step::If { condition, then, otherwise } => {
                let holds = self.value(condition, input) != 0;
                self.steps(plan, if holds { then } else { otherwise }, input);
            }
            Step::For { name, end, step, body } => {
                for count in (0..*end).step_by(*step) {
                    self.set(*name, count as i64);
                    self.steps(plan, body, input);
                }
            }
            Step::AtCell { column, row, body } => {
                let Some(cells) = &plan.text else { return };
                let [column, row] = [column, row].map(|value| self.value(value, input) as usize);
                let [chip, address, column, row] = cells.place(column, row);
                self.place = [chip, address, column, row, 0, 0, 0, 0];
                self.steps(plan, body, input);
            }
            Step::EachRun { frame, index, length, body } => {
                let Some(dots) = &plan.dots else { return };
                let [frame, index, length] =
                    [frame, index, length].map(|value| self.value(value, input) as usize);
                let mut done = 0;
                while done < length {
                    let [chip, column, line, room] = dots.place(frame, index + done);
                    let end = length.min(done + room);
                    let [is_first, is_last] = [done == 0, end == length].map(usize::from);
                    self.place = [chip, 0, column, 0, line, end - done, is_first, is_last];
                    let part = match input {
                        Input::Bytes(bytes) => Input::Bytes(&bytes[done..end]),
                        other => other,
                    };
                    self.steps(plan, body, part);
                    done = end;
                }
            }
        }
    }

    fn head(&mut self, plan: &Plan, chips: u8, head: Option<&Send>, input: Input<'_>) {
        if let Some(Send { message, arguments }) = head {
            let arguments = Vec::from_iter(arguments.iter().map(|one| self.value(one, input)));
            self.play(chips, &plan.messages[*message].ops, &arguments);
        }
    }

    fn stream(
        &mut self,
        plan: &Plan,
        chips: u8,
        head: Option<&Send>,
        data: Option<&Data>,
        input: Input<'_>,
    ) {
        let (chain, mut most) = (&plan.wires.chain, usize::MAX);
        let bytes = match (data, input) {
            (Some(Data::Plane(plane)), Input::Planes(planes)) => {
                return self.write_plane(*plane, &planes[*plane]);
            }
            (Some(Data::Given), Input::Bytes(bytes)) => bytes.to_vec(),
            (Some(Data::ChainColumn(column)), Input::Bytes(line)) => {
                let (column, columns) =
                    (self.value(column, input) as usize, line.len() / chain.len());
                chain.iter().map(|chip| line[chip * columns + column]).collect()
            }
            (Some(Data::Repeat { byte, count }), _) => {
                most = plan.wires.chunk;
                vec![self.value(byte, input) as u8; self.value(count, input) as usize]
            }
            _ => Vec::new(),
        };
        if chain.len() > 1 && !bytes.is_empty() {
            for (chip, byte) in chain.iter().zip(bytes) {
                self.head(plan, 1 << chip, head, input);
                self.write_ram(1 << chip, &[byte]);
            }
            return;
        }
        self.head(plan, chips, head, input);
        bytes.chunks(most).for_each(|part| self.write_ram(chips, part));
    }

    fn value(&self, value: &Value, input: Input<'_>) -> i64 {
        let of = |part| self.value(part, input);
        match value {
            Value::Number(number) => *number,
            Value::Name(name) => self.get(*name),
            Value::Place(place) => self.place[*place as usize] as i64,
            Value::Given => {
                if let Input::Bytes(bytes) = input {
                    bytes.len() as i64
                } else {
                    0
                }
            }
            Value::Not(part) => (of(part) == 0).into(),
            Value::Binary(op, parts) => op.apply(of(&parts[0]), of(&parts[1])),
            Value::If(parts) => of(&parts[if of(&parts[0]) != 0 { 1 } else { 2 }]),
            Value::RoundUp(part, unit) => (of(part) + unit - 1) / unit * unit,
        }
    }
}
