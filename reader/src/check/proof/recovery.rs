//! `start_up` must work from every mode, and from the middle of every instruction.

use panelgen_model::machine::Screen;
use panelgen_model::{Domain, Instruction, Interface, Module, Turn};
use panelgen_plan::{Simulation, Task};

use super::{dots, text};
use crate::check::pixels::paint_windows;
use crate::check::rehearsal::Rehearsal;

/// The operations for one bus.
const MOST_WORK: u64 = 3_000_000_000;
const MOST_MODES: usize = 16;

pub fn prove(rehearsal: &mut Rehearsal<'_>) -> Option<()> {
    let (module, interface) = (rehearsal.module, rehearsal.driver.interface);
    let (_, start_up) = module.controller.start_up.iter().find(|(own, _)| *own == interface)?;
    let mut filled = rehearsal.driver.clone();
    let expected = pictures(module, &mut filled);
    // Each is a state with modes of its own, and the instructions that led to it.
    let mut starts = vec![(filled, String::new())];
    if module.controller.text.is_some() && module.controller.graphics.is_some() {
        starts.push((rehearsal.driver.clone(), String::new()));
    }
    let (mut proven, mut work, mut next) = (Vec::<Simulation<'_>>::new(), 0, 0);
    while let Some((start, history)) = starts.get(next).cloned() {
        next += 1;
        for (instruction, values, strobes, whole) in disturbances(module, interface) {
            let mut driver = start.clone();
            driver.forget_work();
            driver.disturb(instruction, &values, strobes);
            let name = &instruction.name;
            let is_new = |modes| starts.iter().all(|(known, _)| known.modes() != modes);
            if strobes == whole && starts.len() < MOST_MODES && is_new(driver.modes()) {
                starts.push((driver.clone(), format!("{history}`{name}`, then ")));
            }
            driver.recover();
            let recovered = driver.clone();
            let is_proven =
                proven.iter().any(|known| known.machine.holds_the_same(&driver.machine));
            let is_right = is_proven || pictures(module, &mut driver) == expected;
            if !is_right || driver.fault.is_some() {
                let fields = instruction.fields.iter().zip(&values);
                let fields: String =
                    fields.map(|(field, value)| format!(" {}={value}", field.name)).collect();
                let part = if strobes < whole {
                    format!("{strobes} of the {whole} writes of ")
                } else {
                    String::new()
                };
                let why = driver
                    .fault
                    .take()
                    .map_or("the screen is then wrong".into(), |(_, message)| message);
                let message = format!(
                    "`start_up` does not recover after {history}{part}`{name}{fields}` on {interface}: {why}"
                );
                let help = "`recover` relies on it with no reset pin: complete any instruction, leave every mode, and set every register";
                rehearsal.report.error(start_up.span, message).help(help);
                return None;
            }
            proven.extend((!is_proven).then_some(recovered));
            work += driver.work();
            if work > MOST_WORK {
                rehearsal
                    .report
                    .error(start_up.span, "proving that this recovers would take too long");
                return None;
            }
        }
    }
    Some(())
}

/// The screen as it is, and after each surface has been filled. For pixels, some small windows.
fn pictures(module: &Module, driver: &mut Simulation<'_>) -> (Vec<Screen>, Vec<u32>) {
    if module.controller.pixels.is_some() {
        let painted = paint_windows(driver, module, Turn::default(), 0, false);
        return (
            Vec::new(),
            driver.machine.colours(&Vec::from_iter(painted.into_iter().map(|(dot, _)| dot))).0,
        );
    }
    let mut screens = vec![driver.screen()];
    if module.controller.graphics.is_some() {
        driver.draw(dots::picture);
        screens.push(driver.screen());
        driver.task(Task::EnterText, &[]);
    }
    if module.controller.text.is_some() {
        text::fill(driver, &text::page(module, 0));
        screens.push(driver.screen());
    }
    (screens, Vec::new())
}

/// Each write with several sets of values, each cut off after every strobe, and its count of strobes.
fn disturbances(
    module: &Module,
    interface: Interface,
) -> impl Iterator<Item = (&Instruction, Vec<i64>, usize, usize)> {
    let writes =
        module.controller.instructions.iter().filter(|own| !own.is_read() && own.address.is_none());
    writes.flat_map(move |own| {
        let transfers = own.transfers.len() + usize::from(own.index.is_some());
        let whole = transfers * usize::from(8 / interface.width());
        let values = values(own).into_iter();
        values.flat_map(move |values| {
            (1..=whole).map(move |strobes| (own, values.clone(), strobes, whole))
        })
    })
}

/// The least, the greatest, and each value of a field that has few.
fn values(instruction: &Instruction) -> Vec<Vec<i64>> {
    let (least, most): (Vec<_>, Vec<_>) =
        instruction.fields.iter().map(|field| field.domain.range()).unzip();
    let mut all = vec![least.clone(), most];
    for (slot, field) in instruction.fields.iter().enumerate() {
        let codes = match &field.domain {
            Domain::Flag => vec![1],
            Domain::Enum(values) if values.0.len() <= 4 => values.codes().collect(),
            _ => Vec::new(),
        };
        all.extend(
            codes.into_iter().map(|code| [&least[..slot], &[code], &least[slot + 1..]].concat()),
        );
    }
    all.sort_unstable();
    all.dedup();
    all
}
