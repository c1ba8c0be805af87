//! Sends what a driver would, straight to the machine, so that nothing needs compiling.

use super::{Machine, Screen};
use crate::{Access, Action, Instruction, Interface, Module, Procedure, RS, Span};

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
        };
        let controller = &module.controller;
        for (_, start_up) in controller.start_up.iter().filter(|(own, _)| *own == interface) {
            script.run(Self::ALL, start_up, &[]);
        }
        match (&controller.text, &controller.graphics) {
            (Some(text), None) if !text.is_ready_after_start_up() => script.set_up_text(true),
            (text, Some(_)) => {
                if let Some(text) = text.as_ref().filter(|text| text.overlay) {
                    script.run(Self::ALL, &text.enter, &[]);
                    script.clear_text();
                }
                script.set_up_graphics(true);
            }
            _ => {}
        }
        script
    }

    fn overlays(&self) -> bool {
        self.module.controller.text.as_ref().is_some_and(|text| text.overlay)
    }

    /// Does what a driver's `into_text` does.
    pub fn enter_text(&mut self) {
        self.set_up_text(!self.overlays());
    }

    pub fn enter_graphics(&mut self) {
        self.set_up_graphics(!self.overlays());
    }

    fn set_up_text(&mut self, clear: bool) {
        let Some(text) = &self.module.controller.text else { return };
        self.run(Self::ALL, &text.enter, &[]);
        if clear {
            self.clear_text();
        }
        self.run(Self::ALL, &text.show, &[1, 0, 0]);
    }

    fn clear_text(&mut self) {
        let Some((text, font)) =
            self.module.controller.text.as_ref().zip(self.module.font.as_ref())
        else {
            return;
        };
        self.run(Self::ALL, &text.clear, &[]);
        let whole = self.module.glass.whole;
        for row in (0..whole.rows).filter(|_| !text.clear.exists()) {
            self.write_row(row, &vec![font.space(); whole.columns]);
        }
    }

    fn set_up_graphics(&mut self, clear: bool) {
        let Some(graphics) = &self.module.controller.graphics else { return };
        self.run(Self::ALL, &graphics.enter, &[]);
        for line in (0..graphics.lines * graphics.frames).filter(|_| clear) {
            self.run(Self::ALL, &graphics.locate, &[0, line as i64]);
            self.write(Self::ALL, &vec![0; graphics.columns]);
        }
        self.run(Self::ALL, &graphics.show, &[1]);
    }

    /// Writes from the start of a row. Codes beyond its end are left out.
    pub fn write_row(&mut self, row: usize, codes: &[u8]) {
        let Some(text) = &self.module.controller.text else { return };
        let share = self.module.glass.share;
        let codes = &codes[..codes.len().min(self.module.glass.whole.columns)];
        for start in (0..codes.len().max(1)).step_by(text.span) {
            let chips = 1 << (start / share.columns + row / share.rows);
            let (column, row) = (start % share.columns, row % share.rows);
            let address = text.address(share.columns, column, row).unwrap_or(0);
            self.run(chips, &text.locate, &[address.into(), column as i64, row as i64]);
            self.write(chips, &codes[start..codes.len().min(start + text.span)]);
        }
    }

    pub fn define_glyph(&mut self, slot: usize, rows: &[u8]) {
        let Some(glyphs) =
            self.module.controller.text.as_ref().and_then(|text| text.glyphs.as_ref())
        else {
            return;
        };
        self.run(Self::ALL, &glyphs.locate, &[slot as i64]);
        self.write(Self::ALL, rows);
        (0..self.module.glass.whole.rows).for_each(|row| self.write_row(row, &[]));
    }

    /// Writes a whole frame.
    pub fn draw(&mut self, lit: impl Fn(usize, usize) -> bool) {
        let Some(graphics) = &self.module.controller.graphics else { return };
        let (glass, share) = (self.module.glass, self.module.glass.share);
        for chip in 0..glass.chips {
            let (across, down) = glass.place_of(chip);
            for line in 0..graphics.lines {
                let on = |x, y| {
                    x < share.width
                        && y < share.height
                        && lit(across * share.width + x, down * share.height + y)
                };
                let byte = |column| graphics.byte(column, line, on);
                if line == 0 || !graphics.continuous {
                    self.run(1 << chip, &graphics.locate, &[0, line as i64]);
                }
                self.write(1 << chip, &(0..graphics.columns).map(byte).collect::<Vec<_>>());
            }
        }
    }

    pub fn screen(&mut self) -> Screen {
        self.machine.screen(0)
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
                Action::Raw { rs, byte, nibble, ref takes } => {
                    self.poll(chips);
                    self.transfer(chips, if rs { RS } else { 0 } | u16::from(byte), nibble);
                    self.note_violation(step.span);
                    let ns = self.module.controller.longest_of(takes, self.machine.conditions.hz);
                    self.next = self.next.max(self.last + ns);
                }
                Action::Reset(ns) => {
                    if self.module.controller.reset.as_ref().is_some_and(|pin| ns < pin.pulse) {
                        self.fail(step.span, "this is shorter than the reset pin's `pulse`".into());
                    }
                    let memories = &self.module.controller.symbols.memories;
                    let bytes: usize = memories.iter().map(|memory| memory.size).sum();
                    self.work = self.work() + (bytes * self.module.glass.chips) as u64;
                    self.machine.reset();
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
        newest.find(|one| usize::from(one.instruction) == read.instruction).map(|one| one.bytes[0])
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
                &[byte.into()],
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

    fn send(&mut self, chips: u8, instruction: &Instruction, values: &[i64], span: Span) {
        if !self.spend(instruction.forbid.iter().map(|(when, _)| when.cost + 20).sum(), span) {
            return;
        }
        self.check_rules(chips, instruction, values, span);
        let before = self.machine.journal.executed_count;
        for transfer in
            instruction.index.iter().map(|index| index.value).chain(instruction.encode(values))
        {
            self.poll(chips);
            self.transfer(chips, transfer, false);
        }
        self.next = self.last + instruction.wait_ns(self.machine.conditions.hz);
        self.note_violation(span);
        let taken_as = self
            .machine
            .journal
            .executed
            .back()
            .filter(|_| self.machine.journal.executed_count > before);
        if taken_as.is_none_or(|taken| {
            self.module.controller.instructions[usize::from(taken.instruction)].name
                != instruction.name
        }) {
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
            Interface::I2c | Interface::Spi => return self.machine.write_byte(at, rs, byte),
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
        if let Some(violation) =
            std::mem::take(&mut self.machine.journal.violations).into_iter().next()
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
