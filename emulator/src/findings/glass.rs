//! Registers that do not suit the glass, and RAM that was never written.

use panelgen_model::machine::{Executed, Unmet};

use super::Finding;
use crate::Entry;
use crate::wire::Chips;

/// Those that leave the glass dark come first.
pub fn unmet(machine: &mut Chips, at: u64) -> Vec<Finding> {
    let blank = machine.module.controller.blank.as_ref().filter(|_| machine.conditions.blanked);
    let blanked = blank.map(|pin| {
        Finding::new("dark", format!("{} is active, so the glass is dark: release it", pin.name))
    });
    let module = machine.module.clone();
    let unmet = machine.unmet_needs(at, &module.controller.usual);
    let mut all = Vec::from_iter(
        blanked.into_iter().chain(unmet.iter().map(|unmet| describe(machine, unmet))),
    );
    all.sort_by_key(|own| own.cause != "dark");
    // One instruction may be wrong in several of its fields.
    all.dedup_by(|b, a| {
        a.cause == b.cause && a.instruction.is_some() && a.instruction == b.instruction
    });
    all
}

fn describe(machine: &Chips, unmet: &Unmet) -> Finding {
    let (module, need) = (&*machine.module, &machine.module.controller.needs[unmet.need]);
    let variable = &module.controller.symbols.state[need.state];
    let show = |value: i64| variable.values.name(value).map_or(value.to_string(), String::from);
    let used = unmet
        .remedy
        .and_then(|remedy| *machine.journal.last_uses.get(usize::from(remedy.instruction))?);
    let (cause, effect) = match need.is_for_light {
        true => ("dark", "so the glass is dark".into()),
        false => ("glass-mismatch", format!("and this glass needs {}", show(unmet.usual))),
    };
    let advice = unmet.remedy.map_or(String::new(), |remedy| {
        // The firmware's other fields may suit its bus or its rotation.
        let instruction = &module.controller.instructions[usize::from(remedy.instruction)];
        let (mut values, usual) =
            (instruction.decode(&used.unwrap_or(remedy).bytes), instruction.decode(&remedy.bytes));
        let is_needed =
            |state| module.controller.needs.iter().any(|need| Some(need.state) == state);
        let fields = || instruction.fields.iter().enumerate();
        let sets_mode = fields().all(|(_, field)| field.state != Some(need.state));
        fields()
            .filter(|(_, field)| is_needed(field.state) || sets_mode && field.name == variable.name)
            .for_each(|(slot, _)| values[slot] = usual[slot]);
        let mut mended = Executed { run: 0, ..remedy };
        mended
            .bytes
            .iter_mut()
            .zip(instruction.encode(&values))
            .for_each(|(byte, transfer)| *byte = transfer as u8);
        let entry = Entry::new(module, &mended);
        let index = instruction.index.iter().map(|index| index.value as u8);
        let bytes = Vec::from_iter(
            index.chain(entry.bytes.iter().copied()).map(|byte| format!("{byte:02X}")),
        );
        format!(": send {entry} ({})", bytes.join(" "))
    });
    Finding {
        at_ns: used.map(|used| used.at),
        instruction: unmet.remedy.map(|remedy| {
            module.controller.instructions[usize::from(remedy.instruction)].name.clone()
        }),
        ..Finding::new(
            cause,
            format!("`{}` is {}, {effect}{advice}", variable.name, show(unmet.value)),
        )
    }
}

pub fn unwritten(machine: &mut Chips, at: u64) -> Option<Finding> {
    let (dots, glass) = (machine.unwritten_dots(at), machine.module.glass);
    let (across, down) = if glass.is_graphic { (1, 1) } else { glass.cell };
    let (width, height) = (glass.whole.width / across, glass.whole.height / down);
    let is_unwritten = |x: usize, y: usize| dots[y * down * glass.whole.width + x * across];
    let count =
        (0..height).map(|y| (0..width).filter(|&x| is_unwritten(x, y)).count()).sum::<usize>();
    let columns = ranges((0..width).filter(|&x| (0..height).any(|y| is_unwritten(x, y))))?;
    let rows = ranges((0..height).filter(|&y| (0..width).any(|x| is_unwritten(x, y))))?;
    let unit = if glass.is_graphic { "dot" } else { "cell" };
    let place = match count {
        1 => format!("the {unit} in column {columns} of row {rows} shows"),
        _ if count == width * height => "the whole glass shows".into(),
        _ => format!("{count} {unit}s in columns {columns} of rows {rows} show"),
    };
    let message = format!(
        "{place} RAM that was never written, which is noise: write it, and see that no write is cut short or offset"
    );
    Some(Finding { count: count as u64, ..Finding::new("unwritten", message) })
}

/// As in `0 to 1, 31`. `None` for no numbers.
fn ranges(numbers: impl Iterator<Item = usize>) -> Option<String> {
    let numbers = Vec::from_iter(numbers);
    let show = |run: &[usize]| match run {
        [first, .., last] => format!("{first} to {last}"),
        _ => run[0].to_string(),
    };
    let mut runs = Vec::from_iter(numbers.chunk_by(|a, b| a + 1 == *b).map(show));
    if runs.len() > 6 {
        runs.splice(5..runs.len() - 1, ["…".into()]);
    }
    (!runs.is_empty()).then(|| runs.join(", "))
}
