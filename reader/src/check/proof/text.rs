//! The procedures of the text surface.

use panelgen_model::machine::Screen;
use panelgen_model::{Module, Procedure, TextSurface};
use panelgen_plan::{Simulation, Task};

use super::{Trial, scatter};
use crate::check::rehearsal::{Rehearsal, rom_codes};

pub const TRIALS: [Trial; 7] = [each_cell, ink, glyphs, clear_and_home, show, cursor, direction];

type Rows = Vec<Vec<u8>>;

/// Opens the text, if the module has any, and fills it.
fn open<'a>(rehearsal: &mut Rehearsal<'a>) -> Option<(&'a TextSurface, Rows)> {
    let text = rehearsal.module.controller.text.as_ref()?;
    if rehearsal.module.controller.graphics.is_some() {
        rehearsal.driver.task(Task::EnterText, &[]);
        rehearsal.home = rehearsal.driver.modes();
    }
    let rows = page(rehearsal.module, 0);
    fill(&mut rehearsal.driver, &rows);
    rehearsal.settled(&text.locate).then_some((text, rows))
}

pub fn fill(driver: &mut Simulation<'_>, rows: &Rows) {
    rows.iter().enumerate().for_each(|(row, codes)| driver.write_row(row, codes));
}

/// Codes for every cell. No cell has the same code on two pages in a row.
pub fn page(module: &Module, number: usize) -> Rows {
    let (whole, codes) =
        (module.glass.whole, module.font.as_ref().map(rom_codes).unwrap_or_default());
    let code = |column, row| codes[(scatter(column, row) + number) % codes.len()];
    (0..whole.rows)
        .map(|row| (0..whole.columns).map(|column| code(column, row)).collect())
        .collect()
}

fn cells(module: &Module) -> impl Iterator<Item = (usize, usize)> + use<> {
    let whole = module.glass.whole;
    (0..whole.rows).flat_map(move |row| (0..whole.columns).map(move |column| (column, row)))
}

/// The dots of a cell that are on.
fn lit(module: &Module, screen: &Screen, (column, row): (usize, usize)) -> Vec<(usize, usize)> {
    let (width, height) = module.glass.cell;
    let all = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    all.filter(|(x, y)| screen.dot(column * width + x, row * height + y)).collect()
}

/// Compares the cells after `procedure` with `expected`, wherever that has an answer.
fn expect(
    rehearsal: &mut Rehearsal<'_>,
    procedure: &Procedure,
    what: &str,
    expected: impl Fn(usize, usize) -> Option<u8>,
) -> Option<()> {
    rehearsal.settled(procedure).then_some(())?;
    let screen = rehearsal.driver.screen();
    let shown = |column: usize, row: usize| screen.codes().get(row)?.get(column).copied();
    let is_wrong = |&(column, row): &_| {
        expected(column, row).is_some_and(|code| shown(column, row) != Some(code))
    };
    let Some((column, row)) = cells(rehearsal.module).find(is_wrong) else { return Some(()) };
    rehearsal.wrong_screen(procedure.span, format!("{what}, column {column} of row {row} is wrong"))
}

fn each_cell(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let (text, _) = open(rehearsal)?;
    let rows = page(rehearsal.module, 1);
    // From the last cell back, so that none can land right by following another.
    for (column, row) in
        Vec::from_iter(cells(rehearsal.module).step_by(text.unit)).into_iter().rev()
    {
        rehearsal.driver.write_at(column, row, &rows[row][column..column + text.unit]);
    }
    let what = "when each cell is written after a `locate` of its own";
    expect(rehearsal, &text.locate, what, |column, row| Some(rows[row][column]))?;
    rehearsal.read_back(&text.locate, &[text.segments[0].into(), 0, 0], rows[0][0])
}

fn ink(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let ((_, rows), module) = (open(rehearsal)?, rehearsal.module);
    let (font, screen) = (module.font.as_ref()?, rehearsal.driver.screen());
    for (column, row) in cells(module) {
        let dots = (0..module.glass.cell.1 as i64).flat_map(|y| (0..16).map(move |x| (x, y)));
        let wanted = dots.filter(|&(x, y)| font.dot(rows[row][column].into(), x, y)).count();
        let shown = lit(module, &screen, (column, row)).len();
        if shown != wanted {
            let message = format!(
                "this lights {shown} dots in column {column} of row {row}, whose character has {wanted}"
            );
            rehearsal.report.error(module.controller.scan.span, message);
            return None;
        }
    }
    Some(())
}

fn glyphs(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let ((text, _), module) = (open(rehearsal)?, rehearsal.module);
    let (glyphs, (width, height)) = (text.glyphs.as_ref()?, module.glass.cell);
    let row = |slot, y| (scatter(slot + 1, y) as u8) >> (8 - glyphs.width);
    for slot in (0..glyphs.codes.len()).rev() {
        rehearsal
            .driver
            .define_glyph(slot, &Vec::from_iter((0..glyphs.height).map(|y| row(slot, y))));
    }
    for (slot, &code) in glyphs.codes.iter().enumerate() {
        rehearsal.driver.write_at(0, 0, &[code]);
        rehearsal.settled(&glyphs.locate).then_some(())?;
        let screen = rehearsal.driver.screen();
        let shows_from = |left: usize| {
            let mut dots = (0..height.min(glyphs.height))
                .flat_map(|y| (0..width.min(glyphs.width)).map(move |x| (x, y)));
            dots.all(|(x, y)| {
                screen.dot(left + x, y) == (row(slot, y) >> (glyphs.width - 1 - x) & 1 == 1)
            })
        };
        if !(0..=width.saturating_sub(glyphs.width)).any(shows_from) {
            let message = format!(
                "the code {code:#04X} does not show the glyph that is written to slot {slot}"
            );
            return rehearsal.wrong_screen(glyphs.locate.span, message);
        }
    }
    Some(())
}

fn clear_and_home(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let (text, rows) = open(rehearsal)?;
    let unmoved = |column: usize, row: usize| Some(rows[row][column]);
    for (rightwards, back) in [(false, &text.scroll), (true, &text.scroll), (false, &text.home)] {
        if text.scroll.exists() && back.exists() {
            rehearsal.driver.run(Simulation::ALL, &text.scroll, &[rightwards.into()]);
            let moved = |column: usize, row: usize| {
                let from = if rightwards { column.checked_sub(1)? } else { column + 1 };
                (from / text.span == column / text.span).then(|| rows[row][from])
            };
            expect(
                rehearsal,
                &text.scroll,
                &format!("after `scroll` with rightwards = {rightwards}"),
                moved,
            )?;
            let arguments = [i64::from(!rightwards)];
            rehearsal.driver.run(Simulation::ALL, back, &arguments[..back.parameters.len()]);
            expect(
                rehearsal,
                back,
                &format!("when `{}` should have undone a scroll", back.name),
                unmoved,
            )?;
        }
    }
    rehearsal.driver.run(Simulation::ALL, &text.home, &[]);
    expect(rehearsal, &text.home, "after `home`", unmoved)?;
    let space = rehearsal.module.font.as_ref().filter(|_| text.clear.exists())?.space();
    rehearsal.driver.run(Simulation::ALL, &text.scroll, &[0]);
    rehearsal.driver.run(Simulation::ALL, &text.clear, &[]);
    expect(rehearsal, &text.clear, "after `clear`, which should leave spaces", |_, _| Some(space))?;
    fill(&mut rehearsal.driver, &rows);
    expect(rehearsal, &text.clear, "when `clear` should have undone a scroll", unmoved)
}

fn show(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let (text, _) = open(rehearsal).filter(|(text, _)| text.show.uses(0))?;
    let before = rehearsal.driver.screen();
    for on in [false, true] {
        rehearsal.driver.run(Simulation::ALL, &text.show, &[on.into(), 0, 0]);
        let what = format!("text after `show` with on = {on}");
        rehearsal.expect_dots(&text.show, &what, |x, y| Some(on && before.dot(x, y)))?;
    }
    Some(())
}

/// Each style must change the located cells at some time within two seconds, and no others.
fn cursor(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let ((text, rows), module) = (open(rehearsal)?, rehearsal.module);
    let (column, row) = (module.glass.share.columns - text.unit, module.glass.share.rows - 1);
    let codes = [module.font.as_ref()?.space(), rows[row][column]];
    for slot in (1..=2).filter(|slot| text.show.uses(*slot)) {
        // Some cursors show only on a space, and some only on a character.
        let changed = codes.into_iter().find_map(|code| {
            rehearsal.driver.run(1, &text.show, &[1, 0, 0]);
            rehearsal.driver.write_at(column, row, &vec![code; text.unit]);
            rehearsal.driver.write_at(column, row, &[]);
            let plain = rehearsal.driver.screen();
            rehearsal.driver.run(1, &text.show, &[1, (slot == 1).into(), (slot == 2).into()]);
            let mut screens =
                (0..20).map(|tenths| rehearsal.driver.machine.screen(tenths * 100_000_000));
            let screen = screens.find(|screen| *screen != plain)?;
            Some(Vec::from_iter(
                cells(module)
                    .filter(|&cell| lit(module, &screen, cell) != lit(module, &plain, cell)),
            ))
        });
        rehearsal.settled(&text.show).then_some(())?;
        if changed.is_none_or(|cells| cells.iter().any(|cell| cell.0 < column || cell.1 != row)) {
            let style = &text.show.parameters[slot].name;
            let message =
                format!("`show` with {style} = true does not mark the located cell, and it alone");
            return rehearsal.wrong_screen(text.show.span, message);
        }
    }
    Some(())
}

fn direction(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let (text, mut rows) =
        open(rehearsal).filter(|(text, _)| text.direction.exists() && text.span > 1)?;
    for (forward, number) in [(false, 1), (true, 2)] {
        let new = page(rehearsal.module, number);
        let columns = if forward { [0, 1] } else { [1, 0] };
        rehearsal.driver.run(Simulation::ALL, &text.direction, &[forward.into()]);
        rehearsal.driver.write_at(columns[0], 0, &columns.map(|column| new[0][column]));
        rows[0][..2].copy_from_slice(&new[0][..2]);
        let what = format!("after `direction` with forward = {forward} and two characters");
        expect(rehearsal, &text.direction, &what, |column, row| Some(rows[row][column]))?;
    }
    Some(())
}
