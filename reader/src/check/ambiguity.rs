//! No transfer may mean two things.

use panelgen_model::{Controller, Instruction, Pattern};

use crate::Report;

pub fn check(report: &mut Report, controller: &Controller) {
    let sound: Vec<_> =
        controller.instructions.iter().filter(|one| !one.transfers.is_empty()).collect();
    for (index, later) in sound.iter().enumerate() {
        let rivals =
            sound[..index].iter().filter(|earlier| share_a_table(controller, earlier, later));
        if let Some((earlier, (a, b))) =
            rivals.filter_map(|earlier| Some((earlier, clash(controller, earlier, later)?))).next()
        {
            let (rs, byte) = (u8::from(a.rs()), (a.value | b.value) & 0xFF);
            let message = format!(
                "`{}` and `{}` both match {byte:#04X} with RS = {rs}",
                earlier.name, later.name
            );
            let help = "make a fixed bit differ, or let each require its own value of a mode that `decodes`";
            report
                .error(later.span, message)
                .related(earlier.span, "the other instruction")
                .help(help);
        }
        if later.index.as_ref().is_some_and(|index| index.overlaps(deciding(controller, later))) {
            report.error(
                later.span,
                format!("the index of `{}` also matches its own transfer", later.name),
            );
        }
    }
}

/// Whether some setting of the modes that decode allows both.
fn share_a_table(controller: &Controller, a: &Instruction, b: &Instruction) -> bool {
    let decodes =
        |mode: usize| controller.symbols.state[mode].mode.as_ref().is_some_and(|mode| mode.decodes);
    !a.requires.iter().any(|(mode, own)| {
        let apart = |(other_mode, other): &(usize, Vec<i64>)| {
            mode == other_mode && own.iter().all(|code| !other.contains(code))
        };
        decodes(*mode) && b.requires.iter().any(apart)
    })
}

/// The transfer that holds the command.
fn deciding<'a>(controller: &Controller, instruction: &'a Instruction) -> &'a Pattern {
    &instruction.transfers
        [if controller.arguments_first { instruction.transfers.len() - 1 } else { 0 }]
}

/// Two patterns that the chip could not tell apart.
fn clash<'a>(
    controller: &Controller,
    a: &'a Instruction,
    b: &'a Instruction,
) -> Option<(&'a Pattern, &'a Pattern)> {
    for (indexed, other) in [(a, b), (b, a)] {
        if let Some(index) =
            indexed.index.as_ref().filter(|index| index.overlaps(deciding(controller, other)))
        {
            return Some((index, deciding(controller, other)));
        }
    }
    let indices_differ =
        a.index.as_ref().zip(b.index.as_ref()).is_some_and(|(a, b)| !a.overlaps(b));
    let overlap = |(a, b): (&Pattern, &Pattern)| a.overlaps(b);
    let alike = if controller.arguments_first {
        a.transfers.iter().rev().zip(b.transfers.iter().rev()).all(overlap)
    } else {
        a.transfers.iter().zip(&b.transfers).all(overlap)
    };
    (alike && !indices_differ).then(|| (deciding(controller, a), deciding(controller, b)))
}
