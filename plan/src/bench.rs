//! A sink that is the model's chip, with no pins. It judges each step by the description.

use panelgen_model::machine::{Machine, Screen};
use panelgen_model::{ELSEWHERE, Instruction, Interface, Module, READ, RS, Span};

use crate::{Origin, Sink, Task};

/// Bounds the time that one description can take to check.
const MOST_WORK: u64 = 60_000_000;

/// What a transfer costs apart from its expressions, and what it adds for each row of the table.
const TRANSFER_WORK: (u64, u64) = (60, 4);

/// Something that a bench was sent.
#[derive(Clone, Copy, Debug)]
pub enum Sent {
    /// Ten bits, or with `nibble` only the high half of their byte.
    Transfer { chips: u8, transfer: u16, nibble: bool },
    /// A pulse of this length on the reset pin.
    Reset(u64),
}

#[derive(Clone)]
pub struct Bench<'a> {
    pub machine: Machine<&'a Module>,
    pub interface: Interface,
    /// The first rule that was broken, and the step that broke it. Nothing is sent while there is one.
    pub fault: Option<(Span, String)>,
    /// What was sent and when, if it is kept.
    pub tape: Option<Vec<(u64, Sent)>>,
    /// Start-up leaves the pixels unwritten. That is far quicker, where only a few are looked at.
    pub skips_blank_pixels: bool,
    /// Operations other than those of the chips' expressions.
    pub own_work: u64,
    pub has_reset_pin: bool,
    /// The chips are in a state that no driver knows, so only a time that is too short is a fault.
    pub is_recovering: bool,
    /// When the last transfer was, and when the next may be.
    last: u64,
    next: u64,
    /// The step that is being sent, and how many instructions the chips had executed before it.
    span: Span,
    executed_before: u64,
}

impl<'a> Bench<'a> {
    /// At power-on.
    pub fn new(module: &'a Module, interface: Interface) -> Self {
        Self {
            machine: Machine::new(module),
            interface,
            fault: None,
            tape: None,
            skips_blank_pixels: false,
            own_work: 0,
            has_reset_pin: true,
            is_recovering: false,
            last: 0,
            next: 0,
            span: Span::default(),
            executed_before: 0,
        }
    }

    pub fn screen(&mut self) -> Screen {
        self.machine.screen(0)
    }

    /// Each mode's code on the first chip. One that is free counts as reset.
    pub fn modes(&self) -> Vec<i64> {
        let mut codes = Vec::new();
        for (index, variable, mode) in self.machine.module.controller.symbols.modes() {
            let code = if mode.free { variable.reset } else { self.machine.state(0, index) };
            codes.push(code.unwrap_or(0));
        }
        codes
    }

    /// The operations so far.
    pub fn work(&self) -> u64 {
        self.own_work + self.machine.work()
    }

    pub fn forget_work(&mut self) {
        self.own_work = 0;
        self.machine.forget_work();
    }

    /// Sends any transfer, once the chips are idle. What it breaks stays in the journal.
    pub fn send_when_idle(&mut self, chips: u8, transfer: u16) {
        // Only a reset ends some sleeps.
        if self.machine.idle_at() < u64::MAX {
            self.next = self.next.max(self.machine.idle_at());
        }
        self.send(chips, transfer, false);
    }

    /// Reads the first chip's status, if the bus can.
    pub fn status(&mut self) -> Option<u8> {
        let ready = self.machine.module.controller.ready.as_ref()?;
        if self.interface.is_serial() {
            return None;
        }
        self.transfer(1, ready.pattern.value, false);
        self.machine.journal.executed.back().map(|executed| executed.bytes[0])
    }

    /// Leaves the chips as a fault would: sends the first `strobes` of an instruction, whatever
    /// comes of them. On four data lines a transfer is two.
    pub fn disturb(&mut self, instruction: &Instruction, values: &[i64], strobes: usize) {
        let each = if self.interface == Interface::Parallel4 { 2 } else { 1 };
        let index = instruction.index.iter().map(|index| index.value);
        let transfers = index.chain(instruction.encode(values));
        for (transfer, sent) in transfers.zip((0..strobes).step_by(each)) {
            self.send(u8::MAX, transfer, strobes - sent < each);
        }
        if self.machine.module.controller.has_rs_by_place(self.interface) {
            self.machine.cut(self.last, false);
        }
        self.machine.journal.violations.clear();
        // Only the reset pin can wake a chip that stays busy, and then drivers need it.
        if self.machine.idle_at() == u64::MAX {
            self.machine.reset(self.last);
        }
        self.next = self.machine.idle_at().max(self.last) + 1_000_000_000;
    }

    fn check_rules(&mut self, chips: u8, instruction: &Instruction, values: &[i64]) {
        let name = &instruction.name;
        for (mode, codes) in &instruction.requires {
            let variable = &self.machine.module.controller.symbols.state[*mode];
            let code = self.machine.state(chips.trailing_zeros() as usize, *mode).unwrap_or(0);
            if !codes.contains(&code) {
                let now = variable.values.name(code).unwrap_or_default();
                self.fail(format!("`{name}` is not allowed while `{}` is {now}", variable.name));
            }
        }
        for (when, message) in &instruction.forbid {
            if when.evaluate(&[values, &[self.interface.width().into()]].concat()) != 0 {
                self.fail(format!("this `{name}` is forbidden: {message}"));
            }
        }
    }

    fn transfer(&mut self, chips: u8, transfer: u16, nibble: bool) {
        let (module, at) = (self.machine.module, self.next);
        let (rs, byte) = (transfer & RS != 0, transfer as u8);
        self.last = at;
        if let Some(tape) = &mut self.tape {
            tape.push((at, Sent::Transfer { chips, transfer, nibble }));
        }
        let rows = module.controller.instructions.len() as u64;
        let listeners = u64::from(chips.count_ones()).min(module.glass.chips as u64);
        self.own_work += (TRANSFER_WORK.0 + TRANSFER_WORK.1 * rows) * listeners;
        let strobes: &[u8] = match self.interface {
            _ if transfer & ELSEWHERE != 0 => return self.machine.write_elsewhere(at, rs, byte),
            Interface::I2c | Interface::Spi => return self.machine.write_byte(chips, at, rs, byte),
            Interface::Parallel4 if !nibble => &[byte & 0xF0, byte << 4],
            Interface::Parallel4 | Interface::Parallel8 => &[byte],
        };
        for &lines in strobes {
            if transfer & READ == 0 {
                self.machine.write_strobe(chips, at, rs, lines);
                continue;
            }
            for chip in (0..module.glass.chips).filter(|chip| chips >> chip & 1 == 1) {
                self.machine.begin_read(chip, at, rs);
                self.machine.end_read(chip, at);
            }
        }
    }

    fn fail(&mut self, message: String) {
        self.fault.get_or_insert((self.span, message));
    }
}

impl Sink for Bench<'_> {
    fn send(&mut self, chips: u8, transfer: u16, is_nibble: bool) {
        if let Some(ready) = &self.machine.module.controller.ready
            && ready.required
        {
            self.transfer(chips, ready.pattern.value, false);
        }
        self.transfer(chips, transfer, is_nibble);
    }

    fn stream(&mut self, chips: u8, rs: bool, bytes: &[u8]) {
        let level = if rs { RS } else { 0 };
        if self.tape.is_some() || !self.machine.write_run(self.next, rs, bytes) {
            bytes.iter().for_each(|&byte| self.send(chips, level | u16::from(byte), false));
        }
    }

    fn read(&mut self, chip: u8, transfer: u16) -> u8 {
        self.send(chip, transfer, false);
        self.machine.journal.executed.back().map_or(0, |executed| executed.bytes[0])
    }

    fn wait(&mut self, ns: u64) {
        self.next += ns;
    }

    fn await_pin(&mut self) {
        let limit = self.machine.module.controller.busy.as_ref().map_or(0, |pin| pin.timeout_ms);
        if self.machine.idle_at().saturating_sub(self.next) > u64::from(limit) * 1_000_000 {
            self.fail(format!("this holds the busy pin for longer than its timeout of {limit} ms"));
        } else {
            self.next = self.next.max(self.machine.idle_at());
        }
    }

    fn reset(&mut self, ns: u64) {
        let module = self.machine.module;
        if !self.has_reset_pin {
            return self.wait(ns);
        }
        if module.controller.reset.as_ref().is_some_and(|pin| ns < pin.pulse) {
            self.fail("this is shorter than the reset pin's `pulse`".into());
        }
        // A reset sets the chips' own counts back to 0.
        let bytes: usize =
            module.controller.symbols.memories.iter().map(|memory| memory.size).sum();
        self.own_work = self.work() + (bytes * module.glass.chips) as u64;
        self.machine.reset(self.next + ns);
        if let Some(tape) = &mut self.tape {
            tape.push((self.next, Sent::Reset(ns)));
        }
        self.next += ns;
        self.last = self.next;
    }

    fn begin(&mut self, origin: &Origin<'_>) -> bool {
        let table = &self.machine.module.controller.instructions;
        let instruction = origin.instruction.map(|(index, values)| (&table[index], values));
        let rules = instruction.iter().flat_map(|(instruction, _)| &instruction.forbid);
        self.own_work += origin.work + rules.map(|(when, _)| when.cost + 20).sum::<u64>();
        (self.span, self.executed_before) = (origin.span, self.machine.journal.executed_count);
        if self.fault.is_none() && self.work() > MOST_WORK {
            self.fail(format!(
                "starting and filling this display can take more than {MOST_WORK} operations"
            ));
        }
        if self.fault.is_some() {
            return false;
        }
        if let Some((instruction, values)) = instruction
            && !self.is_recovering
        {
            self.check_rules(origin.chips, instruction, values);
        }
        true
    }

    fn end(&mut self, origin: &Origin<'_>) {
        let mut found = std::mem::take(&mut self.machine.journal.violations).into_iter();
        if let Some(violation) = found.find(|one| !self.is_recovering || one.required_ns.is_some())
        {
            self.fail(format!("this breaks the rule `{}`: {}", violation.rule, violation.message));
        }
        let Some((meant, _)) = origin.instruction else { return };
        let journal = &self.machine.journal;
        let is_taken = journal.executed_count > self.executed_before
            && journal.executed.back().is_some_and(|last| usize::from(last.instruction) == meant);
        if !is_taken && !self.is_recovering {
            let name = &self.machine.module.controller.instructions[meant].name;
            self.fail(format!("the chip does not take this as `{name}`"));
        }
    }

    fn clears(&mut self, task: Task) -> bool {
        !(self.skips_blank_pixels && task == Task::WriteWindow)
    }
}
