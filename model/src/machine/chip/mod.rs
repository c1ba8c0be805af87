//! One controller: its strobes and bytes, gathered into instructions.

mod execute;
mod readiness;

use super::decode::{Decoded, Decoder};
use super::runs::Open;
use super::{Conditions, Journal, Rule, Slip};
use crate::expr::{Clock, Evaluator, Registers};
use crate::{Controller, ELSEWHERE, Module, READ, RS};

/// The busy time of a chip that only a reset can wake.
const FOR_EVER: u64 = u64::MAX;

#[derive(Clone, Debug)]
pub struct Chip {
    pub index: usize,
    pub registers: Registers,
    /// Its own, and the second device's.
    decoders: [Decoder; 2],
    pub(super) open: Option<Open>,
    /// The first half of a transfer on four data lines: when it came, and the byte so far or to come.
    half: Option<(u64, u8)>,
    /// Its RS and R/W.
    half_kind: u16,
    /// The last instruction other than a status read.
    last: Option<Last>,
    /// A read has begun, and its execution time starts when it ends.
    reading: bool,
    /// The status was read since the last other transfer.
    polled: bool,
    executed: u64,
}

#[derive(Clone, Copy, Debug)]
struct Last {
    instruction: usize,
    at: u64,
    takes: u64,
    margin: u64,
}

impl Chip {
    pub fn new(controller: &Controller, index: usize) -> Self {
        let (registers, decoders) = (Registers::new(&controller.symbols), Default::default());
        Self {
            index,
            registers,
            decoders,
            open: None,
            half: None,
            half_kind: 0,
            last: None,
            reading: false,
            polled: false,
            executed: 0,
        }
    }

    pub fn reset(&mut self, controller: &Controller, has_power: bool) {
        let old = std::mem::replace(self, Self::new(controller, self.index));
        let state = self.registers.state.iter_mut().zip(old.registers.state);
        for ((new, old), variable) in state.zip(&controller.symbols.state) {
            if variable.kept && has_power {
                *new = old;
            }
        }
        let memories = self.registers.memories.iter_mut().zip(old.registers.memories);
        for ((new, old), memory) in memories.zip(&controller.symbols.memories) {
            if memory.kept && has_power || memory.lasting {
                *new = old;
            }
        }
    }

    pub fn forget_times(&mut self) {
        (self.last, self.polled) = (None, true);
    }

    pub fn has_half_a_byte(&self) -> bool {
        self.half.is_some()
    }

    pub fn idle_at(&self) -> u64 {
        self.last.map_or(0, |last| last.at.saturating_add(last.takes))
    }

    /// A real chip that has let go of its busy pin is done.
    pub fn finish(&mut self, module: &Module, at: u64) {
        let holds_pin =
            |last: &&mut Last| module.controller.instructions[last.instruction].busy_ms.is_some();
        if let Some(last) = self.last.as_mut().filter(holds_pin) {
            last.takes = last.takes.min(at.saturating_sub(last.at));
        }
    }

    pub fn end_read(&mut self, at: u64) {
        if self.half.is_none()
            && std::mem::take(&mut self.reading)
            && let Some(last) = &mut self.last
        {
            last.at = at;
        }
    }
}

/// A chip, with all that it needs to run.
pub struct Run<'a> {
    pub module: &'a Module,
    pub conditions: &'a Conditions,
    pub journal: &'a mut Journal,
    pub chip: &'a mut Chip,
}

impl Run<'_> {
    #[inline(always)]
    pub fn evaluator(&mut self, at: u64) -> Evaluator<'_> {
        let Conditions { hz, serial, stuck_busy, powered_at, .. } = *self.conditions;
        let waking = powered_at
            .is_some_and(|since| at.saturating_sub(since) < self.module.controller.power_on_ns);
        let settling = self.chip.last.is_some_and(|last| {
            last.margin > 0 && at < self.chip.idle_at().saturating_add(last.margin)
        });
        let clock = Clock {
            since_power_on: at.saturating_sub(powered_at.unwrap_or(0)),
            hz,
            busy: stuck_busy || waking || at < self.chip.idle_at(),
            settling,
            serial,
            executed: self.chip.executed,
        };
        Evaluator::new(
            &self.module.controller.symbols,
            self.module.font.as_ref(),
            &mut self.chip.registers,
            clock,
        )
    }

    pub fn takes_nibbles(&mut self, at: u64) -> bool {
        let rule = self.module.controller.parallel.as_ref().and_then(|bus| bus.nibbles.as_ref());
        rule.is_some_and(|rule| self.evaluator(at).run(rule, &[]) != 0)
    }

    /// Notes the RS and R/W of a strobe, which are the same for both halves of a byte.
    #[inline]
    fn pair(&mut self, at: u64, kind: u16) {
        let differs = std::mem::replace(&mut self.chip.half_kind, kind) ^ kind;
        if differs != 0 && self.chip.half.is_some() {
            self.journal.slip(
                if differs & READ != 0 {
                    Slip::HalvesDifferInDirection
                } else {
                    Slip::HalvesDifferInRs
                },
                at,
            );
        }
    }

    pub fn write_strobe(&mut self, at: u64, rs: bool, lines: u8) {
        self.pair(at, if rs { RS } else { 0 });
        match self.chip.half.take() {
            Some((began, high)) => self.write(began, at, rs, high & 0xF0 | lines >> 4),
            None if self.takes_nibbles(at) => self.chip.half = Some((at, lines)),
            None => self.write(at, at, rs, lines),
        }
    }

    /// A byte whose first strobe ended at `began` and whose last at `at`.
    pub fn write(&mut self, began: u64, at: u64, rs: bool, byte: u8) {
        self.journal.write_count += 1;
        let transfer = if rs { RS } else { 0 } | u16::from(byte);
        if let Some(tape) = &mut self.journal.tape {
            tape.push((at, transfer));
        }
        if self.admit(began, transfer) {
            self.take(began, at, transfer);
        }
    }

    /// Takes bytes at once, if they all belong to a run that is under way. Returns whether they do.
    pub fn write_run(&mut self, at: u64, rs: bool, bytes: &[u8]) -> bool {
        let is_ready = !self.conditions.stuck_busy && self.chip.idle_at() <= at;
        let takes = is_ready
            && self.journal.tape.is_none()
            && self.chip.open.is_some_and(|open| open.takes(rs, bytes.len()));
        if takes {
            self.journal.write_count += bytes.len() as u64;
            self.feed(at, bytes);
        }
        takes
    }

    /// A byte for the second device on the bus, which is never busy.
    pub fn write_elsewhere(&mut self, at: u64, rs: bool, byte: u8) {
        self.take(at, at, ELSEWHERE | if rs { RS } else { 0 } | u16::from(byte));
    }

    /// The end of a select or a transaction, which an instruction cannot outlast.
    pub fn cut(&mut self, at: u64, elsewhere: bool) {
        let sent = self.chip.decoders[usize::from(elsewhere)].cut();
        if !sent.is_empty() {
            self.journal.latest = None;
            self.journal.report(self.module, Rule::Protocol, at, || {
                format!("the message ended inside an instruction, after {}", describe(&sent))
            });
        }
    }

    pub fn begin_read(&mut self, at: u64, rs: bool) -> (u8, u8) {
        self.pair(at, if rs { RS | READ } else { READ });
        if let Some((_, byte)) = self.chip.half.take() {
            return (byte << 4, 0xF0);
        }
        let transfer = if rs { RS | READ } else { READ };
        let is_status = self.is_status(transfer);
        let byte =
            if is_status || self.admit(at, transfer) { self.take(at, at, transfer) } else { 0 };
        (self.chip.polled, self.chip.reading) = (is_status, !is_status);
        if self.takes_nibbles(at) {
            self.chip.half = Some((at, byte));
            return (byte & 0xF0, 0xF0);
        }
        (byte, 0xFF)
    }

    /// Decodes a transfer, and executes what it completes. Returns the byte of a read.
    fn take(&mut self, began: u64, at: u64, transfer: u16) -> u8 {
        let (elsewhere, controller) = (transfer & ELSEWHERE != 0, &self.module.controller);
        if transfer & (ELSEWHERE | READ) == 0 {
            let rs = transfer & RS != 0;
            if self.chip.open.is_some_and(|open| open.takes(rs, 1)) {
                self.feed(at, &[transfer as u8]);
                return 0;
            }
            let decoder = &mut self.chip.decoders[0];
            if controller.commands_interrupt
                && !rs
                && decoder.is_inside_instruction()
                && let Some((index, bytes)) =
                    decoder.interrupt(controller, &self.chip.registers.state)
            {
                self.execute((began, at), index, bytes, false);
            }
            self.chip.open = None;
        }
        let decoder = &mut self.chip.decoders[usize::from(elsewhere)];
        match decoder.push(controller, &self.chip.registers.state, transfer) {
            Decoded::Whole(index, bytes) => {
                let is_aside = elsewhere || self.is_status(transfer);
                return self.execute((began, at), index, bytes, is_aside);
            }
            Decoded::Part => {}
            Decoded::Unknown(sent) => {
                self.chip.open = controller.commands_interrupt.then_some(Open::IGNORED);
                self.journal.latest = None;
                self.journal.report(self.module, Rule::UndefinedInstruction, at, || {
                    format!("{} is no instruction here", describe(&sent))
                });
            }
        }
        0
    }
}

fn describe(transfers: &[u16]) -> String {
    let one = |transfer: &u16| match (u8::from(transfer & RS != 0), transfer & READ) {
        (rs, 0) => format!("{:#04X} (RS = {rs})", transfer & 0xFF),
        (rs, _) => format!("a read (RS = {rs})"),
    };
    transfers.iter().map(one).collect::<Vec<_>>().join(", ")
}
