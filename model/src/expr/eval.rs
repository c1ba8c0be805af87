//! Runs a program on a chip's registers.

use super::compile::Code;
use super::{Builtin, Memory, Program, Symbols};
use crate::{Font, Rule};

/// A chip's state and RAM. `None` is a value that the datasheet leaves undefined.
#[derive(Clone, Debug, Default)]
pub struct Registers {
    pub state: Vec<Option<i64>>,
    pub memories: Vec<Vec<Option<u8>>>,
    /// The locals of the programs that are running, kept here to save an allocation on each run.
    stack: Vec<i64>,
    /// The most operations that all runs so far can have taken.
    pub work: u64,
}

impl Registers {
    pub fn new(symbols: &Symbols) -> Self {
        let state = symbols.state.iter().map(|variable| variable.reset).collect();
        let memories =
            symbols.memories.iter().map(|memory| vec![memory.reset; memory.size]).collect();
        Self { state, memories, stack: Vec::new(), work: 0 }
    }
}

/// What the built-in names stand for.
#[derive(Clone, Copy, Default)]
pub struct Clock {
    pub since_power_on: u64,
    pub hz: u32,
    pub busy: bool,
    pub settling: bool,
    pub serial: bool,
    pub executed: u64,
}

pub struct Evaluator<'a> {
    symbols: &'a Symbols,
    font: Option<&'a Font>,
    pub registers: &'a mut Registers,
    clock: Clock,
    /// Where the next call's locals start on the stack.
    top: usize,
    pub reports: Vec<(Rule, String)>,
    /// The first undefined state variable or memory that was read.
    pub undefined: Option<&'a str>,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        symbols: &'a Symbols,
        font: Option<&'a Font>,
        registers: &'a mut Registers,
        clock: Clock,
    ) -> Self {
        Self { symbols, font, registers, clock, top: 0, reports: Vec::new(), undefined: None }
    }

    #[inline]
    pub fn run(&mut self, program: &Program, inputs: &[i64]) -> i64 {
        self.registers.work = self.registers.work.saturating_add(program.cost);
        let stack = &mut self.registers.stack;
        self.top = program.locals.max(inputs.len());
        if stack.len() < self.top {
            stack.resize(self.top, 0);
        }
        stack.iter_mut().zip(inputs).for_each(|(slot, input)| *slot = *input);
        program.code(&self.symbols.functions).run(self, 0)
    }

    /// What the last run left in one of its inputs.
    pub fn input(&self, slot: usize) -> i64 {
        self.registers.stack[slot]
    }

    #[inline]
    pub fn state(&mut self, index: usize) -> i64 {
        self.registers.state[index].unwrap_or_else(|| {
            let variable = &self.symbols.state[index];
            self.undefined.get_or_insert(&variable.name);
            variable.range.0
        })
    }

    pub fn set_state(&mut self, index: usize, value: i64) {
        self.registers.state[index] = Some(value & self.symbols.state[index].mask());
    }

    #[inline(always)]
    pub(super) fn local(&mut self, slot: usize) -> &mut i64 {
        &mut self.registers.stack[slot]
    }

    /// A value to store, unless it comes from an undefined one.
    #[inline(always)]
    fn if_defined(&mut self, value: &Code, base: usize) -> Option<i64> {
        let earlier = self.undefined.take();
        let value = value.run(self, base);
        let defined = self.undefined.is_none();
        self.undefined = earlier.or(self.undefined);
        defined.then_some(value)
    }

    #[inline]
    pub(super) fn assign_state(&mut self, index: usize, value: &Code, base: usize) {
        match self.if_defined(value, base) {
            Some(value) => self.set_state(index, value),
            None => self.registers.state[index] = None,
        }
    }

    #[inline]
    pub(super) fn load(&mut self, memory: usize, index: &Code, base: usize) -> i64 {
        let index = index.run(self, base);
        let join = |value: i64, byte: &Option<u8>| Some(value << 8 | i64::from((*byte)?));
        let value = self.cell(memory, index).and_then(|bytes| bytes.iter().try_fold(0, join));
        if value.is_none() {
            self.undefined.get_or_insert(&self.symbols.memories[memory].name);
        }
        value.unwrap_or(0)
    }

    #[inline]
    pub(super) fn store(&mut self, memory: usize, index: &Code, value: &Code, base: usize) {
        let (index, mut value) = (index.run(self, base), self.if_defined(value, base));
        for byte in self.cell(memory, index).unwrap_or_default().iter_mut().rev() {
            *byte = value.map(|value| value as u8);
            value = value.map(|value| value >> 8);
        }
    }

    pub(super) fn is_defined(&self, memory: usize, index: i64) -> bool {
        let first = usize::try_from(index)
            .ok()
            .and_then(|at| at.checked_mul(self.symbols.memories[memory].unit));
        first.and_then(|at| self.registers.memories[memory].get(at)).is_some_and(Option::is_some)
    }

    #[inline]
    pub(super) fn call(&mut self, function: usize, arguments: &[Code], base: usize) -> i64 {
        let (body, frame) = (&self.symbols.functions[function].body, self.top);
        self.top += body.locals.max(arguments.len());
        if self.registers.stack.len() < self.top {
            self.registers.stack.resize(self.top, 0);
        }
        for (slot, argument) in (frame..).zip(arguments) {
            *self.local(slot) = argument.run(self, base);
        }
        let value = body.code(&self.symbols.functions).run(self, frame);
        self.top = frame;
        value
    }

    pub(super) fn rom_dot(&self, code: i64, x: i64, y: i64) -> bool {
        self.font.is_some_and(|font| font.dot(code, x, y))
    }

    pub(super) fn builtin(&self, builtin: Builtin) -> i64 {
        let Clock { since_power_on, hz, busy, settling, serial, executed } = self.clock;
        let value = match builtin {
            Builtin::Busy => busy.into(),
            Builtin::Settling => settling.into(),
            Builtin::Serial => serial.into(),
            Builtin::Executed => executed.into(),
            Builtin::Cycles => u128::from(since_power_on) * u128::from(hz) / 1_000_000_000,
            Builtin::Microseconds => u128::from(since_power_on / 1000),
        };
        i64::try_from(value).unwrap_or(i64::MAX)
    }

    /// The bytes at an address.
    #[inline(always)]
    fn cell(&mut self, memory: usize, index: i64) -> Option<&mut [Option<u8>]> {
        let Memory { size, unit, .. } = self.symbols.memories[memory];
        let first = usize::try_from(index).ok().filter(|&at| at < size && (at + 1) * unit <= size);
        let Some(first) = first else {
            self.report_outside(memory, index);
            return None;
        };
        self.registers.memories[memory].get_mut(first * unit..(first + 1) * unit)
    }

    #[cold]
    fn report_outside(&mut self, memory: usize, index: i64) {
        let Memory { name, size, unit, .. } = &self.symbols.memories[memory];
        self.report(Rule::UndefinedAddress, || {
            let what = if *unit == 1 { "bytes" } else { "addresses" };
            format!("{index:#X} is outside `{name}`, which has {} {what}", size / unit)
        });
    }

    /// One report of each rule is enough for one instruction, even if a loop makes many.
    pub(super) fn report(&mut self, rule: Rule, message: impl FnOnce() -> String) {
        if self.reports.iter().all(|(reported, _)| *reported != rule) {
            self.reports.push((rule, message()));
        }
    }
}
