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

pub use self::rust_names::later_methods;
use self::shortcuts::Shortcuts;
use crate::Report;

/// Runs every check, and fills in what only a run can tell: the state that start-up leaves.
pub fn run(report: &mut Report, module: &mut Module) {
    ambiguity::check(report, &module.controller);
    rust_names::check(report, module);
    polling::check(report, module);
    messages::check(report, module);
    // The machine needs a model with no stand-ins.
    if report.errors() > 0 {
        return;
    }
    let shortcuts = Shortcuts::take_from(module);
    let homes = rehearsal::run(report, module);
    if let Some(text) = &mut module.controller.text {
        text.home_modes = homes.text;
    }
    if let Some(dots) = &mut module.controller.graphics {
        dots.home_modes = homes.graphics;
    } else if let Some(pixels) = &mut module.controller.pixels {
        pixels.home_modes = homes.graphics;
    }
    if report.errors() == 0 {
        shortcuts.into_iter().for_each(|shortcuts| shortcuts.try_on(report, module));
        module.controller.usual = panelgen_plan::usual(module);
    }
}
