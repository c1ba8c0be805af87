//! Runs every procedure on every bus, and judges each by the glass.
//!
//! The first release accepted descriptions that fail here, so these are warnings. They take too long
//! for every build, so only `check` looks for them.

mod dots;
mod idle;
mod recovery;
mod text;

use panelgen_model::Module;
use panelgen_plan::Simulation;

use super::pixels::speckle;
use super::rehearsal::Rehearsal;
use crate::Report;

type Trial = fn(&mut Rehearsal<'_>) -> Option<()>;

#[inline] // and so compiled only where it is used, which the macro's build is not
pub fn run(report: &mut Report, module: &Module) {
    idle::check(report, &module.controller);
    let mut trials: Vec<Trial> = Vec::from(dots::TRIALS);
    trials.extend(text::TRIALS);
    trials
        .extend([whole_frame, kept_window, |rehearsal| rehearsal.common(), toggles] as [Trial; 4]);
    let mut has_failed = false;
    // A fault would show again in later trials, and on other buses.
    for trial in trials.into_iter().chain([recovery::prove as Trial]) {
        for &interface in &module.interfaces {
            if !has_failed {
                let (mark, driver) = (report.mark(), Simulation::start_quickly(module, interface));
                trial(&mut Rehearsal { report, module, home: driver.modes(), driver });
                has_failed = report.soften(mark);
            }
        }
    }
}

fn whole_frame(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let (pixels, glass) = (rehearsal.module.controller.pixels.as_ref()?, rehearsal.module.glass);

    let dots = (0..glass.whole.height).flat_map(|y| (0..glass.whole.width).map(move |x| (x, y)));
    let dots = Vec::from_iter(dots.filter(|&(x, y)| glass.has_dot(x, y)));
    rehearsal.driver = Simulation::start(rehearsal.module, rehearsal.driver.interface);
    // Paper keeps its old picture until the first refresh.
    if pixels.refresh.is_none() {
        let blank = Vec::from_iter(dots.iter().map(|&dot| (dot, pixels.format.palette()[0])));
        rehearsal.expect_colours(&pixels.columns, "a screen that has been cleared", &blank)?;
    }
    let colour = speckle(pixels, 0);
    rehearsal.driver.forget_work();
    rehearsal.driver.paint(&colour);
    let expected = Vec::from_iter(dots.into_iter().map(|(x, y)| ((x, y), colour(x, y))));
    rehearsal.expect_colours(&pixels.columns, "a whole frame", &expected)
}

/// Writes twice to one window, which drivers then set only once.
fn kept_window(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let pixels = rehearsal.module.controller.pixels.as_ref()?;
    if !pixels.wrap.is_automatic {
        return None;
    }
    let (width, color) = (pixels.unit.min(rehearsal.module.glass.whole.width), speckle(pixels, 1));
    let (left, top) = (
        rehearsal.module.glass.whole.width / 2 / width * width,
        rehearsal.module.glass.whole.height / 2,
    );
    let window = [left..left + width, top..top + 1];
    rehearsal.driver.paint_window(window.clone(), speckle(pixels, 0));
    rehearsal.driver.choose_refresh(false);
    rehearsal.driver.paint_window(window, &color);
    let what = "a second write that relies on `wrap.automatic` for its window";
    rehearsal.expect_colours(&pixels.columns, what, &[((left, top), color(left, top))])
}

/// The display must take every instruction with its bit inverted, too.
fn toggles(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let procedures = rehearsal.module.controller.procedures.iter().enumerate();
    for (index, procedure) in procedures.filter(|(_, procedure)| procedure.toggles != 0) {
        rehearsal.driver.show(&[]);
        let before = rehearsal.driver.screen();
        let least = Vec::from_iter(procedure.parameters.iter().map(|one| one.domain.range().0));
        rehearsal.driver.player.call_procedure(index, &least);
        rehearsal.driver.show(&[]);
        let what = format!("a picture that is written after `{}`", procedure.name);
        rehearsal.expect_dots(procedure, &what, |x, y| Some(before.dot(x, y)))?;
    }
    Some(())
}

/// Values with no pattern that a wrong address could follow.
fn scatter(first: usize, second: usize) -> usize {
    let mixed = (first as u32 ^ (second as u32) << 16).wrapping_mul(0x9E37_79B1);
    ((mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 16) as usize
}
