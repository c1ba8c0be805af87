//! Instructions that do nothing, since a field was meant to have the name of a register.

use panelgen_model::Controller;

use crate::Report;
use crate::lower::Footprint;

pub fn check(report: &mut Report, controller: &Controller) {
    let fields = || controller.instructions.iter().flat_map(|own| &own.fields);
    let assigned = Footprint::of_all(&controller.instructions, &controller.symbols).assigned;
    let never_set = controller.symbols.state.iter().enumerate().filter(|(index, own)| {
        own.mode.is_none()
            && !assigned.contains(index)
            && fields().all(|field| field.state != Some(*index))
    });
    let never_set = Vec::from_iter(never_set.map(|(_, own)| own));
    for instruction in &controller.instructions {
        let is_idle = instruction.effect.is_none()
            && instruction.run.is_none()
            && instruction.sets.is_empty()
            && instruction.unmodelled.is_empty()
            && instruction.fields.iter().all(|field| field.state.is_none());
        for field in instruction.fields.iter().filter(|_| is_idle) {
            let like = never_set.iter().find(|own| own.range == field.domain.range());
            if let Some(like) = like.filter(|_| !report.is_built_in(field.span)) {
                report
                    .warning(field.span, format!("`{}` is stored nowhere, so `{}` does nothing", field.name, instruction.name))
                    .related(like.span, "a field of this name would be stored here")
                    .help("give it a register's name or an `effect`, or say what it does under `unmodelled`");
            }
        }
    }
}
