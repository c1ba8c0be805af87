//! What a whole instruction does to a chip.

use super::{FOR_EVER, Last, Run};
use crate::expr::Evaluator;
use crate::machine::{Executed, Region};
use crate::{Instruction, MOST_FIELDS, MOST_TRANSFERS, Rule, Setting};

impl<'a> Run<'a> {
    /// An instruction that `is_aside` leaves the chip as busy as it was.
    pub(super) fn execute(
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
