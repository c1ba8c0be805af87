//! Sends what a driver would, straight to the machine, so that nothing needs compiling.

mod faults;
mod pixels;
mod surfaces;

use super::{Machine, Screen};
use crate::{Access, Action, ELSEWHERE, Instruction, Interface, Module, Procedure, RS, Span, Turn};

/// Bounds the time that one description can take to check.
const MOST_WORK: u64 = 60_000_000;
/// What a transfer costs apart from its expressions, and what it adds for each row of the table.
const TRANSFER_WORK: (u64, u64) = (60, 4);

/// Something that a script did, for another to do on a bus.
#[derive(Clone, Copy, Debug)]
pub enum Sent {
    /// Ten bits, or with `nibble` only the high half of their byte.
    Transfer { chips: u8, transfer: u16, nibble: bool },
    /// A pulse of this length on the reset pin.
    Reset(u64),
}

/// A driver for a [`Machine`], which interprets the description's procedures.
#[derive(Clone)]
pub struct Script<'a> {
    pub(super) machine: Machine<&'a Module>,
    module: &'a Module,
    pub interface: Interface,
    /// The first rule that was broken, and the step that broke it.
    pub fault: Option<(Span, String)>,
    /// When the last transfer was, and when the next may be.
    last: u64,
    next: u64,
    /// Operations other than those of the chips' expressions.
    work: u64,
    /// What was sent and when, if it is kept.
    pub tape: Option<Vec<(u64, Sent)>>,
    /// The chips are in a state that no driver knows: the reset pin is not wired, and only a time
    /// that is too short is a fault.
    is_recovering: bool,
    /// How the chip turns pixels.
    turn: Turn,
}

impl<'a> Script<'a> {
    pub const ALL: u8 = u8::MAX;

    /// Does what a driver's `init` does.
    pub fn start(module: &'a Module, interface: Interface) -> Self {
        Self::begin(module, interface, None, 0)
    }

    pub fn start_with_tape(
        module: &'a Module,
        interface: Interface,
        tape: Option<Vec<(u64, Sent)>>,
    ) -> Self {
        Self::begin(module, interface, tape, 0)
    }

    /// As [`start`](Self::start), with `work` of the allowed operations already spent.
    pub fn begin(
        module: &'a Module,
        interface: Interface,
        tape: Option<Vec<(u64, Sent)>>,
        work: u64,
    ) -> Self {
        let mut script = Self {
            machine: Machine::new(module),
            module,
            interface,
            fault: None,
            last: 0,
            next: 0,
            work,
            tape,
            is_recovering: false,
            turn: Turn::default(),
        };
        script.init();
        script
    }

    pub fn screen(&mut self) -> Screen {
        self.machine.screen(0)
    }

    pub fn machine(&mut self) -> &mut Machine<&'a Module> {
        &mut self.machine
    }

    /// Sends any transfer, once the chips are idle. What it breaks stays in the journal.
    pub fn send_when_idle(&mut self, chips: u8, transfer: u16) {
        // Only a reset ends some sleeps.
        let idle_at = Some(self.machine.idle_at()).filter(|at| *at < u64::MAX);
        self.next = self.next.max(idle_at.unwrap_or(0));
        self.poll(chips);
        self.transfer(chips, transfer, false);
    }

    /// The screen at a time since power-on, for what blinks.
    pub fn screen_at(&mut self, at: u64) -> Screen {
        self.machine.screen(at)
    }

    /// Each mode's code on the first chip. One that is free counts as reset.
    pub fn modes(&self) -> Vec<i64> {
        let modes = self.module.controller.symbols.modes();
        modes
            .map(|(index, variable, mode)| {
                if mode.free { variable.reset } else { self.machine.state(0, index) }.unwrap_or(0)
            })
            .collect()
    }

    pub fn run(&mut self, chips: u8, procedure: &Procedure, parameters: &[i64]) {
        let inputs = [parameters, &[self.interface.width().into()]].concat();
        for step in &procedure.steps {
            if !self.spend(1, step.span) {
                return;
            }
            match step.action {
                Action::Send { instruction, ref arguments } => {
                    self.work += arguments.iter().map(|argument| argument.cost).sum::<u64>();
                    let values: Vec<_> =
                        arguments.iter().map(|argument| argument.evaluate(&inputs)).collect();
                    self.send(
                        chips,
                        &self.module.controller.instructions[instruction],
                        &values,
                        step.span,
                    );
                }
                Action::Wait(ns) => self.next = self.next.max(self.last + ns),
                Action::Await => self.await_pin(step.span),
                Action::Raw { rs, byte, nibble, ref takes } => {
                    self.poll(chips);
                    self.transfer(chips, if rs { RS } else { 0 } | u16::from(byte), nibble);
                    self.note_violation(step.span);
                    let ns = self.module.controller.longest_of(takes, self.machine.conditions.hz);
                    self.next = self.next.max(self.last + ns);
                }
                Action::Reset(_) if self.is_recovering => {}
                Action::Reset(ns) => {
                    if self.module.controller.reset.as_ref().is_some_and(|pin| ns < pin.pulse) {
                        self.fail(step.span, "this is shorter than the reset pin's `pulse`".into());
                    }
                    let memories = &self.module.controller.symbols.memories;
                    let bytes: usize = memories.iter().map(|memory| memory.size).sum();
                    self.work = self.work() + (bytes * self.module.glass.chips) as u64;
                    self.machine.reset(self.next + ns);
                    self.tape.iter_mut().for_each(|tape| tape.push((self.next, Sent::Reset(ns))));
                    self.next += ns;
                    self.last = self.next;
                }
            }
        }
    }

    pub fn write(&mut self, chips: u8, bytes: &[u8]) {
        if !bytes.is_empty() {
            self.access(chips, &self.module.controller.write, bytes);
        }
    }

    /// Reads a byte of RAM.
    pub fn read(&mut self, chips: u8) -> Option<u8> {
        let read = self.module.controller.read.as_ref()?;
        self.access(chips, read, &vec![0; usize::from(read.dummies) + 1]);
        let mut newest = self.machine.journal.executed.iter().rev();
        newest
            .find(|one| usize::from(one.instruction) == read.instruction)
            .map(|one| one.bytes[0] ^ read.flipped)
    }

    /// Reads the first chip's status, once it is idle.
    pub fn status(&mut self) -> Option<u8> {
        let ready =
            self.module.controller.ready.as_ref().filter(|_| !self.interface.is_serial())?;
        self.transfer(1, ready.pattern.value, false);
        self.machine.journal.executed.back().map(|one| one.bytes[0])
    }

    fn access(&mut self, chips: u8, access: &Access, bytes: &[u8]) {
        self.run(chips, &access.before, &[]);
        for &byte in bytes {
            self.send(
                chips,
                &self.module.controller.instructions[access.instruction],
                &[(byte ^ access.flipped).into()],
                access.span,
            );
        }
        self.run(chips, &access.after, &[]);
    }

    /// The operations so far. A reset of the chips sets their own counts back to 0.
    pub fn work(&self) -> u64 {
        self.work + self.machine.chips.iter().map(|chip| chip.registers.work).sum::<u64>()
    }

    /// Counts operations. Returns whether the script may go on.
    fn spend(&mut self, work: u64, span: Span) -> bool {
        self.work += work;
        if self.fault.is_none() && self.work() > MOST_WORK {
            let what = "starting and filling this display";
            self.fail(span, format!("{what} can take more than {MOST_WORK} operations"));
        }
        self.fault.is_none()
    }

    /// Waits as a driver does for the busy pin.
    fn await_pin(&mut self, span: Span) {
        let limit = self.module.controller.busy.as_ref().map_or(0, |pin| pin.timeout_ms);
        if self.machine.idle_at().saturating_sub(self.next) > u64::from(limit) * 1_000_000 {
            self.fail(
                span,
                format!("this holds the busy pin for longer than its timeout of {limit} ms"),
            );
        } else {
            self.next = self.next.max(self.machine.idle_at());
        }
    }

    /// `values` are those of its fields, and then the bytes of its run.
    fn send(&mut self, chips: u8, instruction: &Instruction, values: &[i64], span: Span) {
        let (values, run) = values.split_at(instruction.fields.len());
        if !self.spend(instruction.forbid.iter().map(|(when, _)| when.cost + 20).sum(), span) {
            return;
        }
        if !self.is_recovering {
            self.check_rules(chips, instruction, values, span);
        }
        let device = if instruction.address.is_some() { ELSEWHERE } else { 0 };
        let before = self.machine.journal.executed_count;
        for transfer in
            instruction.index.iter().map(|index| index.value).chain(instruction.encode(values))
        {
            self.poll(chips);
            self.transfer(chips, transfer | device, false);
        }
        if let Some(own) = &instruction.run {
            self.stream(own.rs, &Vec::from_iter(run.iter().map(|&byte| byte as u8)));
        }
        self.next = self.last + instruction.wait_ns(self.machine.conditions.hz);
        self.note_violation(span);
        if instruction.is_awaited() {
            self.await_pin(span);
        }
        let taken_as = self
            .machine
            .journal
            .executed
            .back()
            .filter(|_| self.machine.journal.executed_count > before);
        if !self.is_recovering
            && taken_as.is_none_or(|taken| {
                self.module.controller.instructions[usize::from(taken.instruction)].name
                    != instruction.name
            })
        {
            self.fail(span, format!("the chip does not take this as `{}`", instruction.name));
        }
    }

    fn check_rules(&mut self, chips: u8, instruction: &Instruction, values: &[i64], span: Span) {
        for (mode, codes) in &instruction.requires {
            let variable = &self.module.controller.symbols.state[*mode];
            let code = self.machine.state(chips.trailing_zeros() as usize, *mode).unwrap_or(0);
            if !codes.contains(&code) {
                let now = variable.values.name(code).unwrap_or_default();
                self.fail(
                    span,
                    format!(
                        "`{}` is not allowed while `{}` is {now}",
                        instruction.name, variable.name
                    ),
                );
            }
        }
        for (when, message) in &instruction.forbid {
            if when.evaluate(&[values, &[self.interface.width().into()]].concat()) != 0 {
                self.fail(span, format!("this `{}` is forbidden: {message}", instruction.name));
            }
        }
    }

    fn poll(&mut self, chips: u8) {
        if let Some(ready) = self.module.controller.ready.as_ref().filter(|ready| ready.required) {
            self.transfer(chips, ready.pattern.value, false);
        }
    }

    fn transfer(&mut self, chips: u8, transfer: u16, nibble: bool) {
        let (at, rs, byte) = (self.next, transfer & RS != 0, transfer as u8);
        self.last = at;
        self.tape
            .iter_mut()
            .for_each(|tape| tape.push((at, Sent::Transfer { chips, transfer, nibble })));
        let rows = self.module.controller.instructions.len() as u64;
        let listeners = u64::from(chips.count_ones()).min(self.module.glass.chips as u64);
        self.work += (TRANSFER_WORK.0 + TRANSFER_WORK.1 * rows) * listeners;
        let strobes: &[u8] = match self.interface {
            _ if transfer & ELSEWHERE != 0 => return self.machine.write_elsewhere(at, rs, byte),
            Interface::I2c | Interface::Spi => return self.machine.write_byte(chips, at, rs, byte),
            Interface::Parallel4 if !nibble => &[byte & 0xF0, byte << 4],
            Interface::Parallel4 | Interface::Parallel8 => &[byte],
        };
        for &lines in strobes {
            if transfer & crate::READ == 0 {
                self.machine.write_strobe(chips, at, rs, lines);
                continue;
            }
            for chip in (0..self.module.glass.chips).filter(|chip| chips >> chip & 1 == 1) {
                self.machine.begin_read(chip, at, rs);
                self.machine.end_read(chip, at);
            }
        }
    }

    fn note_violation(&mut self, span: Span) {
        let mut found = std::mem::take(&mut self.machine.journal.violations).into_iter();
        if let Some(violation) = found.find(|own| !self.is_recovering || own.required_ns.is_some())
        {
            self.fail(
                span,
                format!("this breaks the rule `{}`: {}", violation.rule, violation.message),
            );
        }
    }

    fn fail(&mut self, span: Span, message: String) {
        self.fault.get_or_insert((span, message));
    }
}
