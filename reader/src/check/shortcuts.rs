//! Tries the steps that dots can do without: `turn`, and those around a whole frame. A description
//! may inherit them along with changes that break them, so any that fail are dropped.

use std::mem::take;

use panelgen_model::{GraphicsSurface, Module, Procedure};
use panelgen_plan::{Name, Simulation};

use super::rehearsal::{Rehearsal, noise};
use crate::Report;

type Trial = fn(&mut Rehearsal<'_>, &GraphicsSurface) -> Option<()>;

/// The steps, while they are out of the module.
pub struct Shortcuts {
    turn: Procedure,
    around_frame: [Procedure; 2],
}

impl Shortcuts {
    pub fn take_from(module: &mut Module) -> Option<Self> {
        let dots = module.controller.graphics.as_mut()?;
        let around_frame = [take(&mut dots.wrap.before), take(&mut dots.wrap.after)];
        Some(Self { turn: take(&mut dots.turn), around_frame })
    }

    /// Gives the module back those that work.
    pub fn try_on(mut self, report: &mut Report, module: &mut Module) {
        let span = self.turn.span;
        if self.turn.exists() {
            try_one(report, module, span, turn, |dots| {
                std::mem::swap(&mut dots.turn, &mut self.turn)
            });
        }
        let [before, after] = &mut self.around_frame;
        if before.exists() {
            try_one(report, module, before.span, whole_frame, |dots| {
                std::mem::swap(&mut dots.wrap.before, before);
                std::mem::swap(&mut dots.wrap.after, after);
            });
        }
    }
}

/// `exchange` puts the steps into the module, or takes them out again.
fn try_one(
    report: &mut Report,
    module: &mut Module,
    span: panelgen_model::Span,
    trial: Trial,
    mut exchange: impl FnMut(&mut GraphicsSurface),
) {
    module.controller.graphics.iter_mut().for_each(&mut exchange);
    let (mark, work) = (report.mark(), report.work);
    if let Some(dots) = &module.controller.graphics {
        let driver = Simulation::start(module, module.interfaces[0]);
        trial(&mut Rehearsal { report, module, home: driver.modes(), driver }, dots);
    }
    report.work = work;
    if report.forgive(mark, span) {
        module.controller.graphics.iter_mut().for_each(exchange);
    }
}

fn turn(rehearsal: &mut Rehearsal<'_>, dots: &GraphicsSurface) -> Option<()> {
    let whole = rehearsal.module.glass.whole;
    for (across, down) in [(true, false), (true, true), (false, true), (false, false)] {
        rehearsal.driver.run(Simulation::ALL, &dots.turn, &[across.into(), down.into()]);
        rehearsal.driver.draw(noise);
        let flip = |on, size: usize, at| if on { size - 1 - at } else { at };
        let what = format!("a picture after `turn` with across = {across} and down = {down}");
        rehearsal.expect_dots(&dots.turn, &what, |x, y| {
            Some(noise(flip(across, whole.width, x), flip(down, whole.height, y)))
        })?;
    }
    Some(())
}

fn whole_frame(rehearsal: &mut Rehearsal<'_>, dots: &GraphicsSurface) -> Option<()> {
    let (before, height) = (&dots.wrap.before, rehearsal.module.glass.whole.height);
    for frame in (0..if dots.scroll.exists() { dots.frames } else { 1 }).rev() {
        rehearsal.driver.player.set(Name::DrawnFrame, frame as i64);
        rehearsal.driver.draw(noise);
        rehearsal.driver.run(1, &dots.scroll, &[(frame * height) as i64]);
        let what = "a frame that is written between `before` and `after`";
        rehearsal.expect_dots(before, what, |x, y| Some(noise(x, y)))?;
    }
    for line in 0..dots.lines {
        let bytes = (0..dots.columns).map(|column| dots.byte(column, line, |x, y| !noise(x, y)));
        rehearsal.write_bytes(1, (0, line), &Vec::from_iter(bytes));
    }
    let what = "a picture that is written line by line after a whole frame";
    rehearsal.expect_dots(before, what, |x, y| Some(!noise(x, y)))
}
