//! Runs every procedure on every bus, and judges each by the glass.
//!
//! The first release accepted descriptions that fail here, so these are warnings. They take too long
//! for every build, so only `check` looks for them.

mod dots;
mod idle;
mod recovery;
mod text;

use panelgen_model::Module;
use panelgen_model::machine::Script;

use super::rehearsal::Rehearsal;
use crate::Report;

type Trial = fn(&mut Rehearsal<'_>) -> Option<()>;

#[inline] // and so compiled only where it is used, which the macro's build is not
pub fn run(report: &mut Report, module: &Module) {
    idle::check(report, &module.controller);
    let mut trials: Vec<Trial> = Vec::from(dots::TRIALS);
    trials.extend(text::TRIALS);
    trials.extend([whole_frame, |rehearsal: &mut Rehearsal<'_>| rehearsal.common()] as [Trial; 2]);
    let mut has_failed = false;
    // A fault would show again in later trials, and on other buses.
    for trial in trials.into_iter().chain([recovery::prove as Trial]) {
        for &interface in &module.interfaces {
            if !has_failed {
                let (mark, script) = (report.mark(), Script::start(module, interface));
                trial(&mut Rehearsal { report, module, home: script.modes(), script });
                has_failed = report.soften(mark);
            }
        }
    }
}

fn whole_frame(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let (pixels, glass) = (rehearsal.module.controller.pixels.as_ref()?, rehearsal.module.glass);
    let colour = super::pixels::speckle(pixels, 0);
    rehearsal.script.paint(&colour);
    let dots = (0..glass.whole.height).flat_map(|y| (0..glass.whole.width).map(move |x| (x, y)));
    let expected = dots.filter(|&(x, y)| glass.has_dot(x, y)).map(|(x, y)| ((x, y), colour(x, y)));
    rehearsal.expect_colours(&pixels.columns, "a whole frame", &Vec::from_iter(expected))
}

/// Values with no pattern that a wrong address could follow.
fn scatter(first: usize, second: usize) -> usize {
    let mixed = (first as u32 ^ (second as u32) << 16).wrapping_mul(0x9E37_79B1);
    ((mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 16) as usize
}
