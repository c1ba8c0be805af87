//! Tries `mirror` and `sweep`. A description may inherit them along with changes that break them,
//! and drivers can do without, so one that fails is dropped.

use panelgen_model::machine::Script;
use panelgen_model::{GraphicsSurface, Module};

use super::rehearsal::{Rehearsal, noise};
use crate::Report;

type Trial = fn(&mut Rehearsal<'_>, &GraphicsSurface) -> Option<()>;

pub fn check(report: &mut Report, module: &mut Module) {
    let Some(dots) = &module.controller.graphics else { return };
    let mut fails = |first: &panelgen_model::Procedure, trial: Trial| {
        let (mark, work) = (report.mark(), report.work);
        if first.exists() {
            let script = Script::start(module, module.interfaces[0]);
            trial(&mut Rehearsal { report, module, home: script.modes(), script }, dots);
        }
        report.work = work;
        report.forgive(mark, first.span)
    };
    let (bad_mirror, bad_sweep) = (fails(&dots.mirror, mirror), fails(&dots.sweep[0], sweep));
    let Some(dots) = &mut module.controller.graphics else { return };
    if bad_mirror {
        dots.mirror = Default::default();
    }
    if bad_sweep {
        dots.sweep = Default::default();
    }
}

fn mirror(rehearsal: &mut Rehearsal<'_>, dots: &GraphicsSurface) -> Option<()> {
    let whole = rehearsal.module.glass.whole;
    for (across, down) in [(true, false), (true, true), (false, true), (false, false)] {
        rehearsal.script.run(Script::ALL, &dots.mirror, &[across.into(), down.into()]);
        rehearsal.script.draw(noise);
        let flip = |on, size: usize, at| if on { size - 1 - at } else { at };
        let what = format!("a picture after `mirror` with across = {across} and down = {down}");
        rehearsal.expect_dots(&dots.mirror, &what, |x, y| {
            Some(noise(flip(across, whole.width, x), flip(down, whole.height, y)))
        })?;
    }
    Some(())
}

fn sweep(rehearsal: &mut Rehearsal<'_>, dots: &GraphicsSurface) -> Option<()> {
    let [before, after] = &dots.sweep;
    let places =
        (0..dots.lines).flat_map(|line| (0..dots.columns).map(move |column| (column, line)));
    let bytes = Vec::from_iter(places.map(|(column, line)| dots.byte(column, line, noise)));
    let height = rehearsal.module.glass.whole.height;
    for frame in (0..if dots.view.exists() { dots.frames } else { 1 }).rev() {
        rehearsal.script.run(1, before, &[(frame * dots.lines) as i64]);
        rehearsal.script.write(1, &bytes);
        rehearsal.script.run(1, after, &[]);
        rehearsal.script.run(1, &dots.view, &[(frame * height) as i64]);
        rehearsal.expect_dots(before, "a frame that is written with `sweep`", |x, y| {
            Some(noise(x, y))
        })?;
    }
    rehearsal.script.draw(|x, y| !noise(x, y));
    rehearsal
        .expect_dots(before, "a picture that is written after `sweep`", |x, y| Some(!noise(x, y)))
}
