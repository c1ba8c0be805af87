//! Runs everything that a driver would send on the machine, and looks at the screen.

use panelgen_model::machine::Screen;
use panelgen_model::{Font, Module, Procedure, Span};
use panelgen_plan::{Simulation, Task};

use crate::Report;
use crate::lower::ROWS_HELP;

/// The modes' codes in which each surface rests.
#[derive(Default)]
pub struct Homes {
    pub text: Vec<i64>,
    pub graphics: Vec<i64>,
}

/// A byte that shows if its bits are reversed or shifted.
const PROBE: u8 = 0b1101_0001;

pub struct Rehearsal<'a> {
    pub report: &'a mut Report,
    pub module: &'a Module,
    pub driver: Simulation<'a>,
    pub home: Vec<i64>,
}

/// A picture that shows if it is moved or flipped.
pub fn noise(x: usize, y: usize) -> bool {
    (x * 7 + y * 13 + x * y / 3) % 5 < 2
}

pub fn run(report: &mut Report, module: &Module) -> Homes {
    let mut homes = Homes::default();
    let controller = &module.controller;
    for (index, (interface, start_up)) in controller.start_up.iter().enumerate() {
        // One mistake would show again on every bus.
        if report.errors() > 0 {
            break;
        }
        let driver = Simulation::start_with(module, *interface, |bench| {
            (bench.skips_blank_pixels, bench.own_work) = (true, report.work);
        });
        let mut rehearsal = Rehearsal { report, module, home: driver.modes(), driver };
        let first = if module.glass.is_graphic { &mut homes.graphics } else { &mut homes.text };
        if index == 0 {
            first.clone_from(&rehearsal.home);
        }
        rehearsal.home.clone_from(first);
        if !rehearsal.settled(start_up) || index > 0 {
            continue;
        }
        if controller.pixels.is_some() {
            rehearsal.pixels();
        } else if rehearsal.graphics().is_some() && controller.text.is_some() {
            if controller.graphics.is_some() {
                rehearsal.driver.task(Task::EnterText, &[]);
                rehearsal.home = rehearsal.driver.modes();
                homes.text.clone_from(&rehearsal.home);
            }
            if rehearsal.text().is_some()
                && let Some(graphics) = &controller.graphics
            {
                rehearsal.driver.task(Task::EnterDots, &[]);
                rehearsal.home.clone_from(&homes.graphics);
                rehearsal.settled(&graphics.enter);
            }
        }
    }
    homes
}

/// Codes that show a character from the ROM, since any other may show RAM that is undefined.
///
/// There is a prime number of them, so that cells that a wrong address would confuse differ.
pub fn rom_codes(font: &Font) -> Vec<u8> {
    let is_ink = |code: &u8| {
        *code != font.space() && font.glyph(*code).is_some_and(|glyph| glyph.character.is_some())
    };
    let mut codes: Vec<u8> = (0..=u8::MAX).rev().filter(is_ink).collect();
    while (2..codes.len()).any(|divisor| codes.len().is_multiple_of(divisor)) {
        codes.pop();
    }
    if codes.is_empty() { vec![font.space()] } else { codes }
}

impl Drop for Rehearsal<'_> {
    fn drop(&mut self) {
        self.report.work = self.driver.work();
    }
}

impl Rehearsal<'_> {
    /// Reports what went wrong up to the end of `procedure`. Returns whether all is well.
    pub fn settled(&mut self, procedure: &Procedure) -> bool {
        if let Some((span, message)) = self.driver.fault.take() {
            let note = format!("found by running it on the emulator, on {}", self.driver.interface);
            self.report.error(span, message).help(note);
            return false;
        }
        let modes = self.module.controller.symbols.modes().zip(self.driver.modes()).zip(&self.home);
        let astray = modes.into_iter().find(|((_, now), home)| now != *home);
        if let Some((((_, variable, _), now), &home)) = astray {
            let name = |code| variable.values.name(code).unwrap_or_default();
            let message = format!(
                "`{}` leaves `{}` at {}, and its home is {}",
                procedure.name,
                variable.name,
                name(now),
                name(home)
            );
            let help =
                "end it with an instruction that sets the mode back, or make the mode `free`";
            self.report.error(procedure.span, message).help(help);
        }
        astray.is_none()
    }

    /// Runs a procedure with its greatest arguments, then with its least.
    pub fn exercise(&mut self, procedure: &Procedure) -> Option<()> {
        let ranges: Vec<_> =
            procedure.parameters.iter().map(|parameter| parameter.domain.range()).collect();
        for arguments in [
            ranges.iter().map(|range| range.1).collect::<Vec<_>>(),
            ranges.iter().map(|range| range.0).collect(),
        ] {
            self.driver.run(Simulation::ALL, procedure, &arguments);
        }
        self.settled(procedure).then_some(())
    }

    pub fn wrong_screen(&mut self, span: Span, message: String) -> Option<()> {
        let scan = self.module.controller.scan.span;
        let error = self.report.error(span, message).related(scan, "by this scan");
        if self.module.controller.text.as_ref().is_some_and(|text| text.rows_span == span) {
            error.help(ROWS_HELP);
        }
        None
    }

    /// `writer` is the procedure that should have reached all of RAM that shows.
    fn check_defined(&mut self, screen: &Screen, writer: &Procedure) -> Option<()> {
        let Some(name) = screen.undefined() else { return Some(()) };
        let controller = &self.module.controller;
        let is_ram = controller.symbols.memories.iter().any(|memory| memory.name == name);
        let (span, message) = if is_ram {
            (
                writer.span,
                format!(
                    "with this `{}`, a part of `{name}` that shows is never written",
                    writer.name
                ),
            )
        } else {
            let message =
                format!("after start-up, the screen depends on `{name}`, which is undefined");
            (controller.start_up[0].1.span, message)
        };
        self.wrong_screen(span, message)
    }

    fn graphics(&mut self) -> Option<()> {
        let Some(graphics) = &self.module.controller.graphics else { return Some(()) };
        let share = self.module.glass.share;
        self.driver.draw(noise);
        self.expect_dots(&graphics.locate, "a picture that is written with `locate`", |x, y| {
            Some(noise(x, y))
        })?;

        // A buffer's flush may start at any unit.
        let (unit, probe) = (graphics.unit, PROBE & u8::MAX >> (8 - graphics.byte_dots));
        let (column, line) = (unit.min(graphics.columns - unit), 1.min(graphics.lines - 1));
        let place = [column as i64, line as i64];
        self.write_bytes(1, (column, line), &vec![probe; unit]);
        let picture = |x: usize, y: usize| {
            let own = if graphics.vertical { x } else { x / graphics.byte_dots };
            let mut bits =
                (0..graphics.byte_dots).filter(|_| (column..column + unit).contains(&own));
            let bit = bits.find(|&bit| graphics.dot(own, line, bit) == (x, y));
            bit.map_or(noise(x, y), |bit| probe >> bit & 1 == 1)
        };
        self.expect_dots(&graphics.locate, "one byte that is written on its own", |x, y| {
            Some(picture(x, y))
        })?;
        self.read_back(&graphics.locate, &place, probe)?;

        if graphics.scroll.exists() {
            let top = graphics.scroll.parameters[0].domain.range().1.min(3) as usize;
            self.driver.run(Simulation::ALL, &graphics.scroll, &[top as i64]);
            let moved =
                |x, y: usize| (y % share.height + top < share.height).then(|| picture(x, y + top));
            self.expect_dots(
                &graphics.scroll,
                &format!("the picture after `scroll` of line {top}"),
                moved,
            )?;
        }
        if graphics.show.uses(0) {
            self.driver.run(Simulation::ALL, &graphics.show, &[0]);
            self.expect_dots(&graphics.show, "a display that `show` has turned off", |_, _| {
                Some(false)
            })?;
        }
        for procedure in [
            &graphics.locate,
            &graphics.set_dot,
            &graphics.locate,
            &graphics.clear_dot,
            &graphics.scroll,
            &graphics.show,
        ] {
            self.exercise(procedure)?;
        }
        self.common()
    }

    /// Writes within one line of one chip, after a `locate` of its own. Where a select spans several
    /// words, each byte has one.
    pub fn write_bytes(&mut self, chip: u8, (column, line): (usize, usize), bytes: &[u8]) {
        let Some(graphics) = &self.module.controller.graphics else { return };
        let run = if self.module.controller.span() > 1 { 1 } else { bytes.len().max(1) };
        for (column, bytes) in (column..).zip(bytes.chunks(run)) {
            self.driver.run(chip, &graphics.locate, &[column as i64, line as i64]);
            self.driver.player.write_ram(chip, bytes);
        }
    }

    /// Compares the screen after `procedure` with `expected`, wherever that has an answer.
    pub fn expect_dots(
        &mut self,
        procedure: &Procedure,
        what: &str,
        expected: impl Fn(usize, usize) -> Option<bool>,
    ) -> Option<()> {
        self.settled(procedure).then_some(())?;
        let (screen, whole) = (self.driver.screen(), self.module.glass.whole);
        self.check_defined(&screen, procedure)?;
        let mut dots = (0..whole.height).flat_map(|y| (0..whole.width).map(move |x| (x, y)));
        match dots.find(|&(x, y)| expected(x, y).is_some_and(|on| on != screen.dot(x, y))) {
            Some(_) if screen.dot_rows().iter().all(|row| !row.contains('#')) => {
                self.dark_screen(procedure, what)
            }
            Some((x, y)) => {
                self.wrong_screen(procedure.span, format!("{what} shows wrongly at ({x}, {y})"))
            }
            None => Some(()),
        }
    }

    /// The likeliest cause is a switch that nothing has turned on.
    fn dark_screen(&mut self, procedure: &Procedure, what: &str) -> Option<()> {
        let (controller, machine) = (&self.module.controller, &self.driver.machine);
        let switches = controller.symbols.state.iter().enumerate().filter(|(index, own)| {
            own.range == (0, 1) && own.values.is_empty() && machine.state(0, *index) == Some(0)
        });
        let off = Vec::from_iter(switches.map(|(_, own)| &*own.name));
        let error = self.report.error(procedure.span, format!("no dot is lit in {what}"));
        error.related(controller.scan.span, "by this scan");
        if !off.is_empty() {
            let off = off.join("`, `");
            error.help(format!(
                "`start_up` or `show` must turn on what the scan needs; these are 0: `{off}`"
            ));
        }
        None
    }

    /// Reads a byte that was written, if the module can be read.
    pub fn read_back(&mut self, locate: &Procedure, place: &[i64], written: u8) -> Option<()> {
        let can_read = self.module.can_read() && !self.driver.interface.is_serial();
        let Some(read) = self.module.controller.read.as_ref().filter(|_| can_read) else {
            return Some(());
        };
        self.driver.run(1, locate, place);
        let byte = self.driver.player.read_ram(1, 1).pop();
        self.settled(locate).then_some(())?;
        if byte != Some(written) {
            let message =
                format!("{written:#04X} was written, and `read` gives {:#04X}", byte.unwrap_or(0));
            // An error in a built-in file is moved to its cause, and a warning is not.
            let is_warning = self.driver.interface != self.module.interfaces[0];
            let span = read.dummies_span.filter(|_| is_warning).unwrap_or(read.span);
            self.report
                .error(span, message)
                .help("a chip that latches its output needs `dummies: 1`");
            return None;
        }
        Some(())
    }

    fn text(&mut self) -> Option<()> {
        let (text, whole) = (self.module.controller.text.as_ref()?, self.module.glass.whole);
        let codes = rom_codes(self.module.font.as_ref()?);
        let code = |column: usize, row: usize| codes[(row * whole.columns + column) % codes.len()];
        let rows: Vec<Vec<u8>> = (0..whole.rows)
            .map(|row| (0..whole.columns).map(|column| code(column, row)).collect())
            .collect();
        self.settled(&text.enter).then_some(())?;
        rows.iter().enumerate().for_each(|(row, codes)| self.driver.write_row(row, codes));
        if let Some((span, message)) = self.driver.fault.take() {
            self.report
                .error(
                    text.rows_span,
                    format!("these rows leave the controller's RAM or break its rules: {message}"),
                )
                .related(span, "here")
                .help(ROWS_HELP);
            return None;
        }
        self.settled(&text.locate).then_some(())?;
        let screen = self.driver.screen();
        self.check_defined(&screen, &text.locate)?;
        let shown = |column: usize, row: usize| screen.codes().get(row)?.get(column).copied();
        let mut cells =
            (0..whole.rows).flat_map(|row| (0..whole.columns).map(move |column| (column, row)));
        if let Some((column, row)) =
            cells.find(|&(column, row)| shown(column, row) != Some(code(column, row)))
        {
            return self.wrong_screen(
                text.rows_span,
                format!("what is written to column {column} of row {row} does not show there"),
            );
        }
        self.read_back(&text.locate, &[text.segments[0].into(), 0, 0], code(0, 0))?;
        if let Some(glyphs) = &text.glyphs {
            for slot in 0..glyphs.codes.len() {
                self.driver.define_glyph(slot, &vec![0; glyphs.height]);
            }
            self.settled(&glyphs.locate).then_some(())?;
        }
        for procedure in [&text.scroll, &text.home, &text.clear, &text.show] {
            self.exercise(procedure)?;
        }
        self.driver.write_row(0, &[]);
        self.common()?;
        self.exercise(&text.direction)
    }

    pub fn common(&mut self) -> Option<()> {
        let controller = &self.module.controller;
        if let Some(ready) = controller.ready.as_ref().filter(|_| self.module.can_read())
            && let Some(status) = self.driver.status().filter(|&byte| {
                !ready.pattern.matches(ready.pattern.value & !0xFF | u16::from(byte))
            })
        {
            self.report.error(
                ready.span,
                format!(
                    "an idle chip's status is {status:#04X}, which this does not take as ready"
                ),
            );
            return None;
        }
        controller.procedures.iter().try_for_each(|procedure| self.exercise(procedure))
    }
}
