//! Checks that look at the model as a whole.

mod ambiguity;
mod messages;
mod pixels;
mod polling;
pub mod proof;
mod rehearsal;
mod rust_names;
mod shortcuts;

use panelgen_model::Module;

use crate::Report;

/// Runs every check, and fills in what only a run can tell: the modes' home values.
pub fn run(report: &mut Report, module: &mut Module) {
    ambiguity::check(report, &module.controller);
    rust_names::check(report, &module.controller);
    polling::check(report, module);
    messages::check(report, module);
    // The machine needs a model with no stand-ins.
    if report.errors() == 0 {
        let homes = rehearsal::run(report, module);
        module.controller.text.iter_mut().for_each(|text| text.home_modes.clone_from(&homes.text));
        module
            .controller
            .graphics
            .iter_mut()
            .for_each(|dots| dots.home_modes.clone_from(&homes.graphics));
        module
            .controller
            .pixels
            .iter_mut()
            .for_each(|own| own.home_modes.clone_from(&homes.graphics));
    }
    if report.errors() == 0 {
        shortcuts::check(report, module);
    }
}
