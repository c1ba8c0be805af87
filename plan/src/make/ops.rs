//! Instructions and procedures, with every wait resolved.

use panelgen_model::{Action, Controller, Instruction, Pattern, Procedure};

use crate::{Command, LONGEST_WAIT_NS, Op, Time, Transfer};

/// The sum of some times, in their worst state.
pub fn time(parts: &[&panelgen_model::Time]) -> Time {
    let nanocycles: u64 = parts.iter().map(|part| part.worst_nanocycles()).sum();
    Time {
        fixed_ns: parts.iter().map(|part| part.fixed_ns).sum(),
        microcycles: nanocycles.div_ceil(1000),
    }
}

/// The status patterns that a driver can wait for, the usual one first.
pub fn ready_patterns(controller: &Controller) -> Vec<&Pattern> {
    let mut patterns = Vec::from_iter(controller.ready.iter().map(|ready| &ready.pattern));
    for pattern in controller.instructions.iter().flat_map(|instruction| &instruction.ready) {
        if !patterns.contains(&pattern) {
            patterns.push(pattern);
        }
    }
    patterns
}

pub fn commands(controller: &Controller) -> Vec<Command> {
    let patterns = ready_patterns(controller);
    controller.instructions.iter().map(|one| command(controller, &patterns, one)).collect()
}

fn command(controller: &Controller, patterns: &[&Pattern], instruction: &Instruction) -> Command {
    // The chip can be busy only before the transfer that starts an instruction.
    let transfer = |pattern: &Pattern, starts: bool| {
        let ready = controller.ready.as_ref().and_then(|ready| {
            let is_status = pattern.is_read() && pattern.rs() == ready.pattern.rs();
            if is_status || !(starts || ready.required) {
                return None;
            }
            let awaited = instruction.ready.as_ref().unwrap_or(&ready.pattern);
            patterns.iter().position(|known| *known == awaited)
        });
        Transfer { pattern: pattern.clone(), ready }
    };
    let mut transfers = Vec::new();
    for pattern in &instruction.transfers {
        transfers.push(transfer(pattern, transfers.is_empty() && instruction.index.is_none()));
    }

    let whole = time(&[&instruction.time, &instruction.margin]);
    let (mut time, mut after) = (whole, Vec::new());
    if instruction.wait_ns(controller.slowest_hz()) > LONGEST_WAIT_NS {
        time.fixed_ns = if whole.microcycles == 0 { LONGEST_WAIT_NS } else { 0 };
        after.extend(waits(whole.fixed_ns - time.fixed_ns));
    }
    // The chip starts to work at the end of a run, which the caller may give.
    if instruction.run.is_some() && !time.is_zero() {
        after.insert(0, Op::Wait(std::mem::take(&mut time)));
    }
    after.extend(instruction.is_awaited().then_some(Op::Await));
    Command {
        name: instruction.name.clone(),
        index: instruction.index.as_ref().map(|index| transfer(index, true)),
        transfers,
        biases: instruction.fields.iter().map(|field| field.bias).collect(),
        run_rs: instruction.run.as_ref().map(|run| run.rs),
        is_for_second_device: instruction.address.is_some(),
        time,
        after,
    }
}

/// A time in parts that each fit an op.
fn parts(ns: u64) -> impl Iterator<Item = u64> {
    (0..ns).step_by(LONGEST_WAIT_NS as usize).map(move |start| (ns - start).min(LONGEST_WAIT_NS))
}

fn waits(ns: u64) -> impl Iterator<Item = Op> {
    parts(ns).map(Time::fixed).map(Op::Wait)
}

/// The part of a command's time that is in its `after`, and does not depend on the clock.
fn later_ns(command: &Command) -> u64 {
    command.after.iter().map(|op| if let Op::Wait(time) = op { time.fixed_ns } else { 0 }).sum()
}

pub fn ops(commands: &[Command], procedure: &Procedure) -> Vec<Op> {
    let mut ops = Vec::new();
    let mut steps = procedure.steps.iter().peekable();
    while let Some(step) = steps.next() {
        // Waits in a row count from the same moment, so the longest is enough.
        let mut wait = None;
        while let Some(Action::Wait(ns)) = steps.peek().map(|next| &next.action) {
            wait = wait.max(Some(*ns));
            steps.next();
        }
        let (span, wait_ns) = (step.span, wait.unwrap_or(0));
        let hold = wait.map(|ns| ns.min(LONGEST_WAIT_NS));
        let beyond_hold = wait_ns.saturating_sub(LONGEST_WAIT_NS);
        // Nothing polls before a reset or a raw transfer.
        if let (Action::Reset(_) | Action::Raw { .. }, Some(Op::Send { hold, .. })) =
            (&step.action, ops.last_mut())
        {
            hold.get_or_insert(0);
        }
        match step.action {
            Action::Wait(ns) => ops.extend(waits(ns.max(wait_ns))),
            Action::Await => ops.extend([Op::Await].into_iter().chain(waits(wait_ns))),
            Action::Reset(ns) => {
                ops.extend(parts(ns.max(1)).map(|ns| Op::Reset { ns, span }));
                ops.extend(waits(wait_ns));
                ops.extend((wait_ns == 0).then_some(Op::Wait(Time::default())));
            }
            Action::Raw { rs, byte, nibble, ref takes } => {
                let later = takes.iter().map(|&command| later_ns(&commands[command])).max();
                ops.push(Op::Raw { rs, byte, is_nibble: nibble, takes: takes.clone(), hold, span });
                ops.extend(waits(beyond_hold.max(later.unwrap_or(0))));
            }
            Action::Send { instruction: command, ref arguments } => {
                let (sent, arguments) = (&commands[command], arguments.clone());
                if sent.after.is_empty() {
                    ops.push(Op::Send { command, arguments, hold, span });
                    ops.extend(waits(beyond_hold));
                } else {
                    let hold = (!sent.time.is_zero()).then_some(0);
                    ops.push(Op::Send { command, arguments, hold, span });
                    ops.extend(sent.after.iter().cloned());
                    ops.extend(waits(wait_ns.saturating_sub(sent.time.fixed_ns + later_ns(sent))));
                }
            }
        }
    }
    ops
}

pub fn is_one_command(commands: &[Command], ops: &[Op]) -> bool {
    let (command, levels): (_, Vec<_>) = match ops {
        [Op::Send { command, hold: None, .. }] if commands[*command].run_rs.is_none() => {
            let command = &commands[*command];
            (command, command.all_transfers().map(|transfer| transfer.pattern.rs()).collect())
        }
        [Op::Open { command, .. }] => {
            let command = &commands[*command];
            (command, command.opening().map(|transfer| transfer.pattern.rs()).collect())
        }
        _ => return false,
    };
    let is_in_order = levels.iter().enumerate().all(|(index, rs)| *rs == (index > 0));
    is_in_order && levels.len() <= 5 && command.time.is_zero()
}

/// The transfers of some ops.
pub fn transfers(commands: &[Command], ops: &[Op]) -> usize {
    let count = |op: &Op| match op {
        Op::Send { command, .. } => commands[*command].all_transfers().count(),
        Op::Open { command, .. } => commands[*command].opening().count(),
        _ => 1,
    };
    ops.iter().map(count).sum()
}
