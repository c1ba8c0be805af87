//! A driver must be able to poll as the description says.

use panelgen_model::{Module, Pattern, RS};

use crate::Report;

/// A driver's table of transfers has room to tell this many apart.
const MOST_PATTERNS: usize = 3;

pub fn check(report: &mut Report, module: &Module) {
    let controller = &module.controller;
    let mut patterns: Vec<&Pattern> = controller.ready.iter().map(|ready| &ready.pattern).collect();
    for instruction in &controller.instructions {
        let Some(own) = instruction.ready.as_ref().filter(|own| !patterns.contains(own)) else {
            continue;
        };
        if patterns.first().is_none_or(|usual| (usual.value ^ own.value) & RS != 0) {
            report.error(
                instruction.span,
                "an instruction's `ready` needs one on the controller, with the same RS",
            );
        } else if patterns.len() == MOST_PATTERNS {
            report.error(
                instruction.span,
                format!("a controller has at most {MOST_PATTERNS} different `ready` patterns"),
            );
        } else {
            patterns.push(own);
        }
    }
    let Some(ready) = &controller.ready else { return };
    let answers = |one: &panelgen_model::Instruction| {
        one.transfers.first().is_none_or(|read| read.is_read() && read.rs() == ready.pattern.rs())
    };
    if !controller.instructions.iter().any(answers) {
        report.error(ready.span, "no instruction reads the status that `ready` waits for");
    }
    if ready.required
        && (!module.can_read() || module.interfaces.iter().any(|interface| interface.is_serial()))
    {
        report.error(
            ready.span,
            "a chip that must be polled needs a parallel bus with `rw` or `read`, and no other",
        );
    }
}
