//! The plan's interpreter sends the bytes that the compiled driver does, and waits no longer.

use panelgen_emulator::{Emulator, Entry, block_on};
use panelgen_model::{Interface, Module, Turn};
use panelgen_plan::{Bench, Input, Name, Plan, Player, Simulation, Task};
use panelgen_rig::{Call, Rig, test_each_rig};
use panelgen_runtime::{CursorStyle, Direction, Rotation, Scroll};

const GLYPH: [u8; 8] = [1, 2, 4, 8, 16, 8, 4, 2];

/// Each call that is one task of the plan, with the ability that it needs.
fn calls(rig: &Rig) -> Vec<Call> {
    let (module, mut calls) = (&rig.module, Vec::new());
    if let Some(dots) = module.dots {
        let bytes = |count: usize| Vec::from_iter((0..count).map(|at| (at * at / 5) as u8));
        let some = (dots.bytes() / 3 / dots.unit).max(1) * dots.unit;
        calls.extend([
            ("dots", Call::Fill(true)),
            ("dots", Call::Bytes(0, bytes(dots.bytes()))),
            ("toggles", Call::Toggle),
            ("frames", Call::DrawTo(1)),
            ("dots", Call::Bytes(some, bytes(some))),
            ("reads_dots", Call::ReadDot(0, 0)),
            ("views", Call::ScrollTo(1)),
            ("dots", Call::Rotation(Rotation::Deg180)),
            ("powers_dots", Call::Power(false)),
            ("dots", Call::Recover),
            ("powers_dots", Call::Power(true)),
            ("both", Call::IntoText),
        ]);
    }
    if let Some(cells) = &module.text {
        let row = String::from_iter(('A'..='Z').cycle().take(cells.columns.into()));
        let glyph = if cells.slots > 0 { "text" } else { "none" };
        calls.extend([
            ("text", Call::WriteAt(0, cells.rows - 1, row)),
            ("reads_text", Call::Read(0, 0, 2)),
            ("text", Call::Home),
            ("scrolls", Call::Scroll(Scroll::Right)),
            (glyph, Call::Glyph(0, GLYPH)),
            ("powers_text", Call::Power(false)),
            ("text", Call::Clear),
            ("styles", Call::Style(CursorStyle::default())),
            ("text", Call::ClearRow(0)),
            ("turns", Call::Direction(Direction::RightToLeft)),
            ("text", Call::ClearRow(0)),
            ("text", Call::Clear),
            ("text", Call::Recover),
            ("both", Call::IntoGraphics),
        ]);
    }
    if module.has_pixels() {
        // Paper makes a full refresh, its partial ones, and a full one again.
        calls.extend(
            (0..7).map(|count| {
                ("dots_only", module.image([count / 2, count / 3, 2, 1 + count % 2], 1))
            }),
        );
        calls.extend([
            ("rolls", Call::ScrollTo(5)),
            ("fills", Call::Rotation(Rotation::Deg180)),
            ("fills", Call::Rectangle([3, 4, 5, 6], module.colour(2))),
            ("sleeps", Call::Nap),
            ("powers_pixels", Call::Power(false)),
            ("dots_only", Call::Recover),
            ("dots_only", module.image([1, 1, 1, 1], 1)),
        ]);
    }
    calls.into_iter().filter(|(ability, _)| rig.can(ability)).map(|(_, call)| call).collect()
}

/// Does what a call does, and returns what it reads.
fn play(rig: &Rig, driver: &mut Simulation<'_>, call: &Call, in_text: &mut bool) -> Vec<u8> {
    let (model, player) = (&rig.module.model, &mut driver.player);
    match call {
        Call::Recover => {
            driver.is_recovering = true;
            driver.player.recover(*in_text);
            driver.is_recovering = false;
        }
        Call::IntoText | Call::IntoGraphics => {
            *in_text = *call == Call::IntoText;
            driver.task(if *in_text { Task::EnterText } else { Task::EnterDots }, &[]);
        }
        Call::Power(on) => {
            player.set(Name::On, *on);
            driver.task(if *in_text { Task::ShowText } else { Task::Show }, &[]);
            driver.player.forget_address();
        }
        Call::Toggle => {
            player.call_procedure(
                model.controller.procedures.iter().position(|one| one.toggles != 0).unwrap(),
                &[],
            );
        }
        Call::WriteAt(_, row, text) => {
            driver.write_row((*row).into(), &panelgen_model::demo::fit(model, text).0)
        }
        Call::Read(_, _, count) => return player.run(Task::ReadText, &[0, 0], Input::Room(*count)),
        Call::Home => driver.task(Task::Home, &[]),
        Call::Scroll(_) => driver.task(Task::Shift, &[1]),
        Call::Glyph(..) => {
            let height = model.controller.text.as_ref().unwrap().glyphs.as_ref().unwrap().height;
            driver.define_glyph(
                0,
                &Vec::from_iter((0..height).map(|row| *GLYPH.get(row).unwrap_or(&0))),
            );
        }
        Call::Clear => driver.task(Task::ClearText, &[]),
        Call::ClearRow(row) => driver.task(Task::ClearRow, &[(*row).into()]),
        Call::Style(_) => driver.task(Task::ShowText, &[]),
        Call::Direction(_) => {
            player.set(Name::RightToLeft, true);
            driver.task(Task::SetDirection, &[0]);
        }
        Call::Fill(_) => driver.task(Task::Fill, &[(1 << rig.module.dots.unwrap().byte_dots) - 1]),
        Call::Bytes(index, bytes) => {
            drop(player.run(Task::WriteDots, &[*index as i64], Input::Bytes(bytes)))
        }
        Call::DrawTo(frame) => player.set(Name::DrawnFrame, *frame),
        Call::ReadDot(..) => {
            let (byte, dots) =
                (player.run(Task::ReadDots, &[0], Input::Room(1))[0], rig.module.dots.unwrap());
            return vec![byte >> if dots.msb_first { dots.byte_dots - 1 } else { 0 } & 1];
        }
        Call::ScrollTo(line) => {
            driver.task(Task::Scroll, &[(*line).into(), 0, model.glass.whole.height as i64]);
            driver.player.forget_address();
        }
        Call::Rotation(_) => driver.set_turn(Turn { transposed: false, across: true, down: true }),
        Call::Rectangle(area, _) | Call::Image(area, ..) => {
            let [left, top, width, height] = area.map(usize::from);
            driver.paint_window([left..left + width, top..top + height], |x, y| match call {
                Call::Image(_, colours, _) => colours[(y - top) * width + x - left],
                _ => rig.module.colour(2),
            });
        }
        Call::Nap => {
            [Task::Sleep, Task::Wake].into_iter().for_each(|task| driver.task(task, &[]));
            driver.player.forget_address();
        }
        _ => panic!("{call:?} is not one of `calls`"),
    }
    Vec::new()
}

/// What each chip executed, but for polls. Chips may be written together or in turn.
fn by_chip(model: &Module, log: impl IntoIterator<Item = Entry>) -> Vec<(u8, String)> {
    let is_read = |entry: &Entry| {
        model
            .controller
            .instructions
            .iter()
            .any(|one| one.name == entry.instruction && one.is_read())
    };
    let mut all = Vec::from_iter(
        log.into_iter()
            .filter(|entry| !is_read(entry))
            .map(|entry| (entry.chip, entry.to_string())),
    );
    all.sort_by_key(|(chip, _)| *chip);
    all
}

/// Compares what was sent since the last time, and returns how many bytes that was.
fn compare(rig: &Rig, panel: &Emulator, driver: &mut Simulation<'_>, call: &Call) -> usize {
    let (model, name) = (&*rig.module.model, format!("{call:?}"));
    let name = name.split('(').next().unwrap();
    assert_eq!(driver.fault, None, "in {name}");
    let journal = &mut driver.machine.journal;
    let (wire, planned) = (panel.take_tape(), journal.tape.replace(Vec::new()).unwrap());
    let (log, planned_log) = (panel.take_log(), std::mem::take(&mut journal.executed));
    if model.glass.chips > 1 || model.controller.other_address().is_some() {
        let planned_log = planned_log.iter().map(|executed| Entry::new(model, executed));
        assert_eq!(by_chip(model, log), by_chip(model, planned_log), "in {name}");
        return wire.len();
    }
    let wrong = (0..wire.len().max(planned.len()))
        .find(|&at| wire.get(at).map(|sent| sent.1) != planned.get(at).map(|sent| sent.1));
    if let Some(at) = wrong {
        panic!(
            "transfer {at} of {name} is {:X?}, and the plan has {:X?}",
            wire.get(at),
            planned.get(at)
        );
    }
    for (sent, planned) in wire.windows(2).zip(planned.windows(2)) {
        let is_paced = sent[1].0 - sent[0].0 >= planned[1].0 - planned[0].0;
        assert!(
            is_paced || rig.bus.starts_with("polled"),
            "in {name}, {sent:?} is quicker than {planned:?}"
        );
    }
    wire.len()
}

fn check(rig: &Rig) {
    let (model, panel) = (&*rig.module.model, rig.module.panel());
    let is_used = |bus: &Interface| rig.bus.contains(&bus.to_string());
    let interface = Interface::ALL.into_iter().find(is_used).unwrap_or(Interface::Parallel4);
    if rig.bus.starts_with("polled") {
        // Slow pins, or the log would be full of polls.
        panel.set_gpio_ns(20_000);
    }
    let mut lcd = (rig.blocking)(&panel);
    panel.take_tape();
    block_on(lcd.call(Call::Init)).unwrap();
    let mut driver = Simulation::start_with(model, interface, |bench| {
        (bench.has_reset_pin, bench.machine.journal.tape) =
            (rig.bus.contains("_reset"), Some(Vec::new()));
    });
    let (mut sent, mut in_text) =
        (compare(rig, &panel, &mut driver, &Call::Init), !model.glass.is_graphic);
    for call in calls(rig) {
        driver.forget_work();
        let read = block_on(lcd.call(call.clone())).unwrap();
        assert_eq!(read, play(rig, &mut driver, &call, &mut in_text), "the result of {call:?}");
        sent += compare(rig, &panel, &mut driver, &call);
    }
    assert!(sent > 30, "only {sent} bytes were compared");
}

test_each_rig!(check);

#[test]
fn a_plan_that_was_saved_sends_the_same() {
    for model in panelgen_reader::Library(panelgen_devices::FILES).modules() {
        let saved = serde_json::to_string(&Plan::new(&model)).unwrap();
        let [direct, loaded] =
            [Plan::new(&model), serde_json::from_str(&saved).unwrap()].map(|plan| {
                let mut bench = Bench::new(&model, model.interfaces[0]);
                (bench.machine.journal.tape, bench.skips_blank_pixels) = (Some(Vec::new()), true);
                let mut player = Player::new(plan.into(), model.interfaces[0], bench);
                player.run(Task::Start, &[0], Input::None);
                player.run(Task::OpenWindow, &[0, 1, 8, 3], Input::None);
                player.sink.machine.journal.tape.unwrap()
            });
        assert!(direct.len() >= 4 && direct == loaded, "{}", model.crate_name);
    }
}
