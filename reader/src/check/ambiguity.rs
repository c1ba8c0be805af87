//! No transfer may mean two things.

use panelgen_model::{Controller, RS};

use crate::Report;
use crate::lower::{clash, deciding};

pub fn check(report: &mut Report, controller: &Controller) {
    let Controller { instructions, symbols, arguments_first, .. } = controller;
    for (index, later) in instructions.iter().enumerate() {
        let rival = |earlier| Some((earlier, clash(symbols, *arguments_first, earlier, later)?));
        if let Some((earlier, transfer)) = instructions[..index].iter().find_map(rival) {
            let (rs, byte) = (u8::from(transfer & RS != 0), transfer & 0xFF);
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
        let index = later.index.as_ref().filter(|_| !later.transfers.is_empty());
        if index.is_some_and(|index| index.overlaps(deciding(*arguments_first, later))) {
            report.error(
                later.span,
                format!("the index of `{}` also matches its own transfer", later.name),
            );
        }
    }
}
