//! The editor's description: its mistakes, and its chip after some text and instructions.
//!
//! Results are JSON, whose types are in `web/src/types.ts`.

mod console;
mod lettering;

use base64::prelude::{BASE64_STANDARD, Engine};
use panelgen_emulator::{Entry, png};
use panelgen_model::{Domain, Field, Instruction, Interface, Module};
use panelgen_plan::Simulation;
use panelgen_reader::{Described, Error, Input, Library, Marked, Report};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

const LIBRARY: Library = Library(panelgen_devices::FILES);
/// How many bytes of a memory are shown at once.
const WINDOW: usize = 256;
/// How many instructions are listed for one line.
const MOST_ENTRIES: usize = 8;

fn marked(result: Result<Report, Error>) -> Vec<Marked> {
    match result {
        Ok(report) | Err(Error::Invalid(report)) => report.marked(),
        Err(Error::Unreadable(_)) => Vec::new(),
    }
}

/// All that `panelgen check` says. Its proof takes too long for each keystroke.
#[wasm_bindgen]
pub fn prove(name: &str, yaml: &str) -> String {
    json!(marked(LIBRARY.check(Input::Text { stem: name, yaml }))).to_string()
}

/// A file's text, in whatever encoding an editor saved it.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> String {
    panelgen_reader::decode_text(bytes).text
}

/// Keeps the last description that had no error.
#[wasm_bindgen]
#[derive(Default)]
pub struct Bench(Option<Box<Module>>);

#[wasm_bindgen]
impl Bench {
    /// With no description yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns the messages, and the chip's instructions if there is no error.
    pub fn load(&mut self, name: &str, yaml: &str) -> String {
        let mut instructions = None;
        let loaded = LIBRARY.load_any(Input::Text { stem: name, yaml });
        let marks = marked(loaded.map(|(described, warnings)| {
            self.0 = if let Described::Module(own) = described { Some(own) } else { None };
            let all = self.0.iter().flat_map(|module| &module.controller.instructions);
            instructions = Some(Vec::from_iter(all.map(describe)));
            warnings
        }));
        json!({"marks": marks, "instructions": instructions}).to_string()
    }

    /// Starts the chip, shows `text`, and sends `lines`. RAM is shown from the byte `first`, and `memory`
    /// counts through the memories of each chip in turn. A font or an expander gives `null`.
    pub fn run(&self, text: &str, lines: &str, memory: usize, first: usize) -> String {
        self.0
            .as_ref()
            .map_or(Value::Null, |own| run(own, text, lines, (memory, first)))
            .to_string()
    }
}

fn describe(instruction: &Instruction) -> Value {
    let field = |field: &Field| {
        let values = match &field.domain {
            Domain::Enum(values) => values.names().collect(),
            Domain::Flag => vec!["0", "1"],
            Domain::Integer { .. } => Vec::new(),
        };
        json!({"name": field.name, "doc": field.doc, "range": field.domain.describe(), "values": values})
    };
    let fields = Vec::from_iter(instruction.fields.iter().map(field));
    json!({"name": instruction.name, "doc": instruction.doc, "fields": fields})
}

fn run(module: &Module, text: &str, lines: &str, (memory, first): (usize, usize)) -> Value {
    // On four lines, a typed change of the bus's width would put all that follows out of step.
    let interface = module.interfaces.iter().min_by_key(|own| **own == Interface::Parallel4);
    let mut driver = Simulation::start_quickly(module, *interface.unwrap_or(&Interface::Spi));
    let (rows, most) = (Vec::from_iter(text.lines().map(String::from)), module.glass.whole.rows);
    let mut warnings = if most == 0 && !rows.is_empty() {
        lettering::draw(&mut driver, &rows)
    } else {
        driver.show(&rows)
    };
    warnings.dedup();
    warnings.extend((1..rows.len()).contains(&most).then(|| format!("the module has {most} rows")));
    let before = registers(&mut driver);
    let log = Vec::from_iter(lines.lines().map(|line| send(&mut driver, line)));
    let registers = registers(&mut driver).into_iter().zip(before).map(|((name, doc, value), old)| {
        json!({"name": name, "doc": doc, "changed": value != old.2, "value": value})
    });
    let (registers, screen) = (Vec::from_iter(registers), driver.screen());
    let memories = &module.controller.symbols.memories;
    let all = (0..module.glass.chips).flat_map(|chip| memories.iter().map(move |own| (chip, own)));
    let names = all.map(|(chip, own)| {
        json!({"name": on_chip(module, chip, &own.name), "size": own.size, "doc": own.doc})
    });
    let count = memories.len().max(1);
    let bytes = driver.machine.memory(memory / count, memory % count).unwrap_or_default();
    json!({
        "png": BASE64_STANDARD.encode(png(module, &screen)),
        "has_pixels": screen.has_pixels(),
        "text": screen.text(),
        "warnings": warnings,
        "log": log,
        "registers": registers,
        "memories": Vec::from_iter(names),
        "bytes": Vec::from_iter(bytes.iter().skip(first).take(WINDOW)),
    })
}

/// What the chips took a line for, and what was wrong with it.
fn send(driver: &mut Simulation<'_>, line: &str) -> Value {
    driver.machine.journal.executed.clear();
    driver.machine.journal.violations.clear();
    let mistake = console::send(driver, line.split('#').next().unwrap_or_default().trim()).err();
    let machine = &driver.machine;
    let module = machine.module;
    let is_poll = |index: u16| {
        let own = &module.controller.instructions[usize::from(index)];
        module.controller.ready.as_ref().is_some_and(|ready| {
            ready.required && own.transfers[0].matches(ready.pattern.value) && own.is_read()
        })
    };
    let executed = machine.journal.executed.iter().filter(|own| !is_poll(own.instruction));
    let entries = executed.map(|own| on_chip(module, own.chip.into(), Entry::new(module, own)));
    let faults =
        machine.journal.violations.iter().map(|own| format!("{}: {}", own.rule, own.message));
    json!({
        "taken": Vec::from_iter(entries.take(MOST_ENTRIES)),
        "faults": Vec::from_iter(mistake.into_iter().chain(faults).take(MOST_ENTRIES)),
    })
}

fn on_chip(module: &Module, chip: usize, what: impl std::fmt::Display) -> String {
    if module.glass.chips > 1 { format!("chip {}: {what}", chip + 1) } else { what.to_string() }
}

/// Each one's name, its doc and its value.
fn registers<'a>(driver: &mut Simulation<'a>) -> Vec<(String, &'a str, String)> {
    let (machine, mut all) = (&driver.machine, Vec::new());
    let module = machine.module;
    for chip in 0..module.glass.chips {
        let variables = module.controller.symbols.state.iter().enumerate();
        for (index, variable) in variables.filter(|(_, own)| !own.internal) {
            let value = match machine.state(chip, index) {
                None => "undefined".into(),
                Some(value) if variable.range.1 > 15 => format!("{value:#04X}"),
                Some(value) => variable.values.name(value).map_or(value.to_string(), String::from),
            };
            all.push((on_chip(module, chip, &variable.name), &*variable.doc, value));
        }
    }
    all
}
