//! What a generated driver sends as it starts, worked out from its procedures.

use panelgen_model::machine::Executed;
use panelgen_model::{Action, Controller, Instruction, Module, Procedure, Turn};

/// An instruction, by its place in the table, with the values of its fields and its run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub instruction: usize,
    pub values: Vec<i64>,
    pub run: Vec<u8>,
}

impl Call {
    pub fn executed(controller: &Controller, executed: &Executed) -> Self {
        let instruction = usize::from(executed.instruction);
        let own = &controller.instructions[instruction];
        Self {
            instruction,
            values: own.decode(&executed.bytes)[..own.fields.len()].into(),
            run: Vec::new(),
        }
    }
}

fn calls(module: &Module, procedure: &Procedure, parameters: &[i64]) -> Vec<Call> {
    let inputs = [parameters, &[module.interfaces[0].width().into()]].concat();
    let call = |action: &Action| {
        let Action::Send { instruction, arguments } = action else { return None };
        let mut values = Vec::from_iter(arguments.iter().map(|own| own.evaluate(&inputs)));
        let run = values.split_off(module.controller.instructions[*instruction].fields.len());
        Some(Call {
            instruction: *instruction,
            values,
            run: run.into_iter().map(|byte| byte as u8).collect(),
        })
    };
    procedure.steps.iter().filter_map(|step| call(&step.action)).collect()
}

pub fn start_up(module: &Module) -> Vec<Call> {
    calls(module, &module.controller.start_up[0].1, &[])
}

/// What follows `start_up`, and prepares the surface. A demo may draw a colour panel on its side.
pub fn enter(module: &Module, sideways: bool) -> Vec<Call> {
    let controller = &module.controller;
    match (&controller.pixels, &controller.graphics, &controller.text) {
        (Some(pixels), ..) => calls(module, &pixels.turn, &[sideways.into(), 0, sideways.into()]),
        (_, Some(graphics), _) => calls(module, &graphics.enter, &[]),
        (.., text) => text.iter().flat_map(|text| calls(module, &text.enter, &[])).collect(),
    }
}

/// The window of the whole glass.
pub fn window(module: &Module, sideways: bool) -> Vec<Call> {
    let Some(pixels) = &module.controller.pixels else { return Vec::new() };
    let turn = Turn { transposed: sideways, across: sideways, down: false };
    let (x, y) = pixels.origin(turn);
    let (width, height) = turn
        .swap((module.glass.share.width.next_multiple_of(pixels.unit), module.glass.share.height));
    let sides = [(&pixels.columns, x, width), (&pixels.rows, y, height)];
    let side = |(procedure, first, count): (_, usize, usize)| {
        calls(module, procedure, &[first as i64, (first + count - 1) as i64])
    };
    sides.into_iter().flat_map(side).filter(|call| call.values.len() > 1).collect()
}

/// What turns a graphic display on.
pub fn shown(module: &Module) -> Vec<Call> {
    let controller = &module.controller;
    let show = controller
        .pixels
        .iter()
        .map(|own| &own.show)
        .chain(controller.graphics.iter().map(|own| &own.show));
    show.flat_map(|show| calls(module, show, &[1])).collect()
}

/// Whether a driver sends an instruction as it draws, so that no start-up has the last word on it.
pub fn owns(controller: &Controller, instruction: usize) -> bool {
    let mut own: Vec<&Procedure> = vec![&controller.write.before, &controller.write.after];
    if let Some(text) = &controller.text {
        own.extend([
            &text.locate,
            &text.enter,
            &text.clear,
            &text.show,
            &text.home,
            &text.scroll,
            &text.direction,
        ]);
        own.extend(text.glyphs.iter().map(|glyphs| &glyphs.locate));
    }
    if let Some(dots) = &controller.graphics {
        own.extend([&dots.locate, &dots.enter, &dots.show, &dots.wrap.before, &dots.wrap.after]);
    }
    if let Some(pixels) = &controller.pixels {
        own.extend([&pixels.columns, &pixels.rows, &pixels.turn, &pixels.show, &pixels.sleep]);
        own.extend(pixels.refresh.iter().flat_map(|refresh| [&refresh.full, &refresh.partial]));
    }
    let mut steps = own.iter().flat_map(|procedure| &procedure.steps);
    instruction == controller.write.instruction
        || steps.any(|step| matches!(step.action, Action::Send { instruction: sent, .. } if sent == instruction))
}

pub fn fills_ram(instruction: &Instruction) -> bool {
    instruction.run.as_ref().is_some_and(|run| run.length.is_none() && run.effect.is_some())
}
