//! One controller: nibbles, the busy time, and executing an instruction.

use super::decode::{Decoded, Decoder};
use super::runs::Open;
use super::{Conditions, Executed, Journal, Region, Rule, Slip};
use crate::expr::{Clock, Evaluator, Registers};
use crate::{
    Controller, ELSEWHERE, Instruction, MOST_FIELDS, MOST_TRANSFERS, Module, READ, RS, Setting,
};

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

impl<'a> Run<'a> {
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

    /// A real chip that shows itself ready is done, however slow the oscillator may be.
    pub fn probe_read(&mut self, at: u64, levels: u8, known: u8) {
        let known = match (self.takes_nibbles(at), self.chip.half) {
            (false, _) => known,
            (true, Some(_)) => known & 0xF0,
            (true, None) => 0,
        };
        if self.chip.polled
            && self.module.controller.shows_ready(levels, known)
            && at < self.chip.idle_at()
            && let Some(last) = &mut self.chip.last
        {
            last.takes = 0;
        }
    }

    fn is_status(&self, transfer: u16) -> bool {
        let ready = self.module.controller.ready.as_ref();
        ready.is_some_and(|ready| (ready.pattern.value ^ transfer) & (RS | READ) == 0)
    }

    /// Reports a transfer that comes too early. Returns whether the chip takes it.
    fn admit(&mut self, at: u64, transfer: u16) -> bool {
        let (module, controller) = (self.module, &self.module.controller);
        let polled = std::mem::take(&mut self.chip.polled);
        // What keeps this chip busy is neither a status read nor another chip's instruction.
        self.journal.latest = self.chip.last.map(|last| last.instruction as u16);
        let since_power = (self.conditions.powered_at, at);
        let on_time = if !self.journal.require(
            module,
            Rule::PowerOn,
            since_power,
            controller.power_on_ns.max(self.conditions.warm_up_ns),
            || format!("the time from power-on to {}", describe(&[transfer])),
        ) || !self.journal.require(
            module,
            Rule::StartUp,
            (self.conditions.reset_at, at),
            controller.reset.as_ref().map_or(0, |pin| pin.recovery),
            || format!("the time from the reset to {}", describe(&[transfer])),
        ) {
            false
        } else if let Some(last) = self.chip.last.filter(|last| last.takes == FOR_EVER) {
            self.journal.report(module, Rule::Busy, at, || {
                let name = &controller.instructions[last.instruction].name;
                format!("{} came after {name}, which only a reset ends", describe(&[transfer]))
            });
            false
        } else if self.conditions.stuck_busy {
            self.journal.report(module, Rule::Busy, at, || {
                format!("{} came while the chip was stuck busy", describe(&[transfer]))
            });
            false
        } else {
            self.chip.last.is_none_or(|last| {
                self.journal.require(module, Rule::Busy, (Some(last.at), at), last.takes, || {
                    format!(
                        "the time from {} to {}",
                        controller.instructions[last.instruction].name,
                        describe(&[transfer])
                    )
                })
            })
        };
        if on_time && !polled && controller.ready.as_ref().is_some_and(|ready| ready.required) {
            self.journal.report(module, Rule::Busy, at, || {
                format!("{} came with no status check before it", describe(&[transfer]))
            });
        }
        on_time || !self.conditions.loses_early_writes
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

    /// An instruction that `is_aside` leaves the chip as busy as it was.
    fn execute(
        &mut self,
        (began, at): (u64, u64),
        index: usize,
        mut bytes: [u8; MOST_TRANSFERS],
        is_aside: bool,
    ) -> u8 {
        let instruction: &'a Instruction = &self.module.controller.instructions[index];
        let mut values = instruction.decode(&bytes);
        let mut reports = self.unmet_modes(instruction);
        let mut fields = instruction.fields.iter().zip(values.iter().copied());
        let illegal = fields.find(|(field, value)| {
            !instruction.is_read() && !field.lenient && !field.domain.contains(*value)
        });
        let (previous, hz) = (self.chip.last.map(|last| last.at), self.conditions.hz);
        let (mut gap, mut region) = (0, Region::EMPTY);
        if let Some(counters) =
            self.journal.counters.get(index).filter(|_| instruction.run.is_none())
        {
            region.note(counters, &self.chip.registers.state);
        }
        if let Some((field, value)) = illegal {
            reports.push((
                Rule::UndefinedInstruction,
                format!("`{}` is {value}, and can only be {}", field.name, field.domain.describe()),
            ));
        } else {
            let mut evaluator = self.evaluator(at);
            gap = apply(&mut evaluator, instruction, &mut values);
            let mut takes = instruction.time.ns(hz, |program| evaluator.run(program, &[]));
            if let Some(ms) = &instruction.busy_ms {
                let ms = u64::try_from(evaluator.run(ms, &values[..instruction.fields.len()]));
                takes = takes.max(ms.map_or(FOR_EVER, |ms| ms.saturating_mul(1_000_000)));
            }
            reports.append(&mut evaluator.reports);
            if !is_aside {
                self.chip.last = Some(Last {
                    instruction: index,
                    at,
                    takes,
                    margin: instruction.margin.worst_ns(hz),
                });
                self.chip.executed += 1;
            }
            self.open(at, index);
        }
        if instruction.is_read() {
            bytes[0] = instruction.encode(&values).next().unwrap_or(0) as u8;
        }
        self.journal.log(Executed {
            at,
            chip: self.chip.index as u8,
            instruction: index as u16,
            bytes,
            run: 0,
            region,
        });
        // Whether this is a start-up can be known only if the time of power-on is.
        let since = previous.filter(|_| self.conditions.powered_at.is_some());
        self.journal.require(self.module, Rule::StartUp, (since, began), gap, || {
            format!("the wait before this {}", instruction.name)
        });
        for (rule, message) in reports {
            self.journal
                .report(self.module, rule, at, || format!("{}: {message}", instruction.name));
        }
        bytes[0]
    }

    /// The modes that are wrong for an instruction, where the description gives a rule for that.
    fn unmet_modes(&self, instruction: &Instruction) -> Vec<(Rule, String)> {
        let unmet = |(index, codes): &(usize, Vec<i64>)| {
            let variable = &self.module.controller.symbols.state[*index];
            let (mode, code) = variable.mode.as_ref().zip(self.chip.registers.state[*index])?;
            let rule = mode.rule.filter(|_| !codes.contains(&code))?;
            let now = variable.values.name(code).unwrap_or("undefined");
            Some((
                rule,
                format!("`{}` is {now}. {}", variable.name, mode.hint).trim_end().to_owned(),
            ))
        };
        instruction.requires.iter().filter_map(unmet).collect()
    }
}

/// Changes the chip as the instruction says. Returns the longest start-up gap that applies.
fn apply(
    evaluator: &mut Evaluator<'_>,
    instruction: &Instruction,
    values: &mut [i64; MOST_FIELDS],
) -> u64 {
    let values = &mut values[..instruction.fields.len()];
    let stored = || {
        instruction.fields.iter().enumerate().filter_map(|(slot, field)| Some((slot, field.state?)))
    };
    for (slot, state) in stored() {
        if instruction.is_read() {
            values[slot] = evaluator.state(state);
        } else {
            evaluator.set_state(state, values[slot]);
        }
    }
    for &(mode, setting) in &instruction.sets {
        evaluator.set_state(
            mode,
            match setting {
                Setting::Code(code) => code,
                Setting::Field(slot) => values[slot],
            },
        );
    }
    let gaps = instruction.gaps.iter().filter(|(when, _)| evaluator.run(when, values) != 0);
    let gap = gaps.map(|(_, ns)| *ns).max().unwrap_or(0);
    if let Some(effect) = &instruction.effect {
        evaluator.run(effect, values);
        values.iter_mut().enumerate().for_each(|(slot, value)| *value = evaluator.input(slot));
    }
    gap
}

fn describe(transfers: &[u16]) -> String {
    let one = |transfer: &u16| match (u8::from(transfer & RS != 0), transfer & READ) {
        (rs, 0) => format!("{:#04X} (RS = {rs})", transfer & 0xFF),
        (rs, _) => format!("a read (RS = {rs})"),
    };
    transfers.iter().map(one).collect::<Vec<_>>().join(", ")
}
