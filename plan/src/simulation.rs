//! A driver and its chips with nothing compiled, for the checker, `preview` and the page.

use std::ops::{Deref, DerefMut, Range};
use std::rc::Rc;

use panelgen_model::demo::{fit, greeting, test_colour, test_picture};
use panelgen_model::machine::Machine;
use panelgen_model::{Interface, Module, Procedure, RS, Turn, Usual};

use crate::{Bench, Input, Name, Plan, Player, Sent, Task};

/// A [`Player`] on a [`Bench`], to which it dereferences. A method for a surface that the module
/// lacks does nothing.
#[derive(Clone)]
pub struct Simulation<'a> {
    pub player: Player<Bench<'a>>,
    module: &'a Module,
}

impl<'a> Deref for Simulation<'a> {
    type Target = Bench<'a>;

    fn deref(&self) -> &Bench<'a> {
        &self.player.sink
    }
}

impl DerefMut for Simulation<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.player.sink
    }
}

impl<'a> Simulation<'a> {
    pub const ALL: u8 = u8::MAX;

    /// Does what a driver's `init` does, with no wait for the supply.
    pub fn start(module: &'a Module, interface: Interface) -> Self {
        Self::start_with(module, interface, |_| {})
    }

    /// The same, but with [`Bench::skips_blank_pixels`].
    pub fn start_quickly(module: &'a Module, interface: Interface) -> Self {
        Self::start_with(module, interface, |bench| bench.skips_blank_pixels = true)
    }

    /// As [`start_quickly`](Self::start_quickly), with a [`Bench::tape`].
    pub fn start_with_tape(module: &'a Module, interface: Interface) -> Self {
        Self::start_with(module, interface, |bench| {
            (bench.skips_blank_pixels, bench.tape) = (true, Some(Vec::new()));
        })
    }

    pub fn start_with(
        module: &'a Module,
        interface: Interface,
        prepare: impl FnOnce(&mut Bench<'a>),
    ) -> Self {
        let mut bench = Bench::new(module, interface);
        prepare(&mut bench);
        let player = Player::new(Rc::new(Plan::new(module)), interface, bench);
        let mut simulation = Self { player, module };
        simulation.task(Task::Start, &[0]);
        simulation
    }

    /// Starts again, as on a board with no reset pin.
    pub fn recover(&mut self) {
        (self.is_recovering, self.has_reset_pin) = (true, false);
        self.task(Task::Start, &[0]);
        (self.is_recovering, self.has_reset_pin) = (false, true);
    }

    /// Does a task that takes no bytes.
    pub fn task(&mut self, task: Task, arguments: &[i64]) {
        self.player.run(task, arguments, Input::None);
    }

    /// Sends one procedure of the module on its own.
    pub fn run(&mut self, chips: u8, procedure: &Procedure, arguments: &[i64]) {
        self.player.play(chips, &self.player.plan().ops(procedure), arguments);
        self.player.forget_address();
    }

    /// Writes from the start of a row. Codes beyond its end are left out.
    pub fn write_row(&mut self, row: usize, codes: &[u8]) {
        let Some(text) = &self.module.controller.text else { return };
        let codes = &codes[..codes.len().min(self.module.glass.whole.columns)];
        for start in (0..codes.len().max(1)).step_by(text.span) {
            self.write_at(start, row, &codes[start..codes.len().min(start + text.span)]);
        }
    }

    /// Writes within one run of cells, and fills its last unit with spaces.
    pub fn write_at(&mut self, column: usize, row: usize, codes: &[u8]) {
        let Some(cells) = &self.player.plan().text else { return };
        let mut codes = codes.to_vec();
        codes.resize(codes.len().next_multiple_of(cells.unit), cells.space);
        self.player.run(Task::WriteText, &[column as i64, row as i64], Input::Bytes(&codes));
    }

    pub fn define_glyph(&mut self, slot: usize, rows: &[u8]) {
        self.player.run(Task::DefineGlyph, &[slot as i64, 0, 0], Input::Bytes(rows));
    }

    /// Writes a whole frame of dots.
    pub fn draw(&mut self, lit: impl Fn(usize, usize) -> bool) {
        let Some((dots, frame)) =
            self.module.controller.graphics.as_ref().zip(self.player.plan().dots.as_ref())
        else {
            return;
        };
        let whole = self.module.glass.whole;
        let is_on = |x, y| x < whole.width && y < whole.height && lit(x, y);
        let byte = |index| dots.byte(index % frame.columns, index / frame.columns, is_on);
        let bytes = Vec::from_iter((0..frame.bytes()).map(byte));
        self.player.run(Task::WriteDots, &[0], Input::Bytes(&bytes));
    }

    /// Turns later pixels, if the chip can.
    pub fn set_turn(&mut self, Turn { transposed, across, down }: Turn) {
        for (name, on) in
            [(Name::Transposed, transposed), (Name::Across, across), (Name::Down, down)]
        {
            self.player.set(name, on);
        }
        self.task(Task::Turn, &[]);
        self.player.forget_address();
    }

    /// Fills the whole picture with colours, as `0xRRGGBB`. On paper it makes a full refresh.
    pub fn paint(&mut self, colour: impl Fn(usize, usize) -> u32) {
        let whole = self.module.glass.whole;
        let turn = Turn { transposed: self.player.get(Name::Transposed) != 0, ..Turn::default() };
        let (width, height) = turn.swap((whole.width, whole.height));
        self.choose_refresh(false);
        self.paint_window([0..width, 0..height], colour);
    }

    /// Makes paper's next refresh a full one, or if it can a `partial` one.
    pub fn choose_refresh(&mut self, partial: bool) {
        self.player.set(Name::NeedsFull, !partial);
        self.player.set(Name::MostPartials, u16::MAX);
    }

    /// Fills some columns and rows, the first column a multiple of the unit. Paper is then refreshed.
    pub fn paint_window(
        &mut self,
        [xs, ys]: [Range<usize>; 2],
        colour: impl Fn(usize, usize) -> u32,
    ) {
        let Some(pixels) = &self.module.controller.pixels else { return };
        let mut planes = vec![Vec::new(); pixels.planes()];
        for (plane, bytes) in planes.iter_mut().enumerate() {
            for y in ys.clone() {
                let row = xs.start..xs.end.next_multiple_of(pixels.unit);
                bytes.extend(pixels.pack(plane, row.map(|x| colour(x, y))));
            }
        }
        let area = [xs.start, ys.start, xs.end, ys.end].map(|edge| edge as i64);
        self.player.run(Task::ShowWindow, &area, Input::Planes(&planes));
    }

    /// Shows `rows`, or else a greeting or the test picture. Returns warnings.
    pub fn show(&mut self, rows: &[String]) -> Vec<String> {
        let (module, area) = (self.module, self.module.glass.whole);
        let mut warnings = Vec::new();
        if module.glass.is_graphic && (rows.is_empty() || area.rows == 0) {
            self.draw(|x, y| test_picture(x, y, area.width, area.height));
            self.paint(|x, y| test_colour(module, x, y));
            if !rows.is_empty() {
                warnings
                    .push("this module has no character mode, so it shows the test picture".into());
            }
            return warnings;
        }
        self.task(Task::EnterText, &[]);
        let rows = if rows.is_empty() { &greeting(area.rows) } else { rows };
        for (row, text) in rows.iter().take(area.rows).enumerate() {
            let (codes, left_out) = fit(module, text);
            self.write_row(row, &codes);
            warnings.extend(left_out);
        }
        warnings
    }
}

/// Puts the chips where a driver's start-up leaves them, at some unknown time in the past.
pub fn assume_started<M: Deref<Target = Module> + Clone>(
    machine: &mut Machine<M>,
    interface: Interface,
) {
    let module = machine.module.clone();
    machine.resume(Simulation::start_quickly(&module, interface).player.sink.machine);
}

/// What start-up makes of each variable that the glass needs.
pub fn usual(module: &Module) -> Vec<Usual> {
    let (controller, interfaces) = (&module.controller, &module.interfaces);
    if controller.needs.is_empty() {
        return Vec::new();
    }
    let started = Simulation::start_quickly(module, interfaces[0]);
    let usual = |need: &panelgen_model::Need| Usual {
        value: started.machine.state(0, need.state),
        set_by: None,
    };
    let mut all = Vec::from_iter(controller.needs.iter().map(usual));
    // The last instruction that has the variable as a field, or else that changes it.
    let tape = Simulation::start_with_tape(module, interfaces[interfaces.len() - 1]).tape.take();
    let mut machine = Machine::new(module);
    for (at, sent) in tape.into_iter().flatten() {
        let Sent::Transfer { transfer, nibble: false, .. } = sent else { continue };
        let before =
            Vec::from_iter(controller.needs.iter().map(|need| machine.state(0, need.state)));
        machine.write_byte(1, at, transfer & RS != 0, transfer as u8);
        let Some(executed) = machine.journal.executed.pop_back() else { continue };
        let instruction = &controller.instructions[usize::from(executed.instruction)];
        for ((need, before), usual) in controller.needs.iter().zip(before).zip(&mut all) {
            let has_field = instruction.fields.iter().any(|field| field.state == Some(need.state));
            if has_field || machine.state(0, need.state) != before {
                let bytes = executed.bytes[..instruction.transfers.len()].to_vec();
                usual.set_by = Some((executed.instruction, bytes));
            }
        }
    }
    all
}
