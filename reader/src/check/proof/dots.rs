//! The procedures of the graphics surface.

use panelgen_model::GraphicsSurface;
use panelgen_plan::Simulation;

use super::{Trial, scatter};
use crate::check::rehearsal::Rehearsal;

pub const TRIALS: [Trial; 4] = [each_unit, single_dots, show, scroll];

pub fn picture(x: usize, y: usize) -> bool {
    scatter(x, y) & 1 == 1
}

/// Writes a frame from its last unit back, so that none can land right by following another.
fn draw_backwards(
    rehearsal: &mut Rehearsal<'_>,
    dots: &GraphicsSurface,
    frame: usize,
    lit: impl Fn(usize, usize) -> bool,
) {
    let glass = rehearsal.module.glass;
    for (chip, line) in
        (0..glass.chips).flat_map(|chip| (0..dots.lines).rev().map(move |line| (chip, line)))
    {
        let (across, down) = glass.place_of(chip);
        let lit = |x, y| lit(across * glass.share.width + x, down * glass.share.height + y);
        rehearsal.driver.forget_work();
        for first in (0..dots.columns).step_by(dots.unit).rev() {
            let bytes = Vec::from_iter(
                (first..first + dots.unit).map(|column| dots.byte(column, line, lit)),
            );
            rehearsal.write_bytes(1 << chip, (first, frame * dots.lines + line), &bytes);
        }
    }
}

fn each_unit(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let dots = rehearsal.module.controller.graphics.as_ref()?;
    rehearsal.expect_dots(&dots.locate, "a screen that has been cleared", |_, _| Some(false))?;
    for on in [true, false] {
        draw_backwards(rehearsal, dots, 0, |x, y| picture(x, y) == on);
        let what = "a picture whose bytes are each written after a `locate`";
        rehearsal.expect_dots(&dots.locate, what, |x, y| Some(picture(x, y) == on))?;
    }
    let (column, line) = (dots.columns - dots.unit, dots.lines - 1);
    let written = dots.byte(column, line, |x, y| !picture(x, y));
    rehearsal.read_back(&dots.locate, &[column as i64, line as i64], written)
}

fn single_dots(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let dots =
        rehearsal.module.controller.graphics.as_ref().filter(|dots| dots.set_dot.exists())?;
    let share = rehearsal.module.glass.share;
    for (procedure, on) in [(&dots.set_dot, true), (&dots.clear_dot, false)] {
        for bit in 0..dots.byte_dots {
            rehearsal.driver.run(1, &dots.locate, &[0, 0]);
            rehearsal.driver.run(1, procedure, &[bit as i64]);
            let expected = |x, y| {
                let own = (0..dots.byte_dots).find(|&own| dots.dot(0, 0, own) == (x, y));
                (x < share.width && y < share.height)
                    .then(|| own.is_some_and(|own| (own <= bit) == on))
            };
            let what = format!("the byte after `{}` of bit {bit}", procedure.name);
            rehearsal.expect_dots(procedure, &what, expected)?;
        }
    }
    Some(())
}

fn show(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let dots = rehearsal.module.controller.graphics.as_ref().filter(|dots| dots.show.uses(0))?;
    rehearsal.driver.draw(picture);
    for on in [false, true] {
        rehearsal.driver.run(Simulation::ALL, &dots.show, &[on.into()]);
        let what = format!("the picture after `show` with on = {on}");
        rehearsal.expect_dots(&dots.show, &what, |x, y| Some(on && picture(x, y)))?;
    }
    Some(())
}

fn scroll(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let glass = rehearsal.module.glass;
    let dots = rehearsal.module.controller.graphics.as_ref().filter(|dots| dots.scroll.exists())?;
    let (height, last) = (glass.share.height, dots.scroll.parameters[0].domain.range().1 as usize);
    // Each chip shows its own RAM, whose rows go on from frame to frame.
    let in_ram = |x, y: usize, row: usize| picture(x, y / height * 4096 + row);
    for frame in 0..dots.frames {
        draw_backwards(rehearsal, dots, frame, |x, y| in_ram(x, y, frame * height + y % height));
    }
    let frames = (0..dots.frames).map(|frame| frame * height);
    for top in frames.chain((0..last.max(1).ilog2() + 1).map(|bit| 1 << bit)).chain([last]) {
        let top = top.min(last);
        rehearsal.driver.run(Simulation::ALL, &dots.scroll, &[top as i64]);
        rehearsal.expect_dots(
            &dots.scroll,
            &format!("the picture after `scroll` of line {top}"),
            |x, y| Some(in_ram(x, y, (y % height + top) % (dots.frames * height))),
        )?;
    }
    Some(())
}
