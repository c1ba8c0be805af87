//! Writes the description.

mod panel;
mod skeleton;
mod yaml;

use panelgen_reader::{Error, Input, Library};

pub use self::yaml::{Override, bytes, duration, frequency};
use self::yaml::{Yaml, list, quote};
use crate::Finding;
use crate::find::Facts;
use crate::find::pins::Bus;
use crate::known::Choice;

const HEAD: &str = "\
# yaml-language-server: $schema=panelgen.schema.json
# `panelgen schema > panelgen.schema.json` writes that file.
# A draft by `panelgen import`. The comments say where in the sheet each value is.
format: 1";

/// What is said at the end of the file.
#[derive(Default)]
struct Notes {
    assumptions: Vec<String>,
    todo: Vec<String>,
}

pub fn write(
    library: Library,
    source: &str,
    facts: &Facts,
    choice: Option<&Choice>,
    overrides: Vec<Override>,
    findings: &mut Vec<Finding>,
) -> String {
    let (mut yaml, mut notes) = (Yaml::default(), Notes::default());
    yaml.line(0, HEAD);
    if let Some(part) = &facts.part {
        yaml.cited(0, format_args!("name: {}", quote(&part.value)), part.at);
    }
    if let Some(choice) = choice {
        yaml.cited(0, format_args!("controller: {}", choice.key), &choice.reason);
        if let Some(font) = &choice.font {
            yaml.cited(0, format_args!("font: {}", font.value), font.at);
        }
        if choice.name.is_none() {
            notes
                .assumptions
                .push("The sheet names no controller. This one suits its pins.".into());
        }
    }
    panel::size(&mut yaml, facts, choice, &mut notes, findings);
    let interfaces = interfaces(facts, choice);
    let source_of_bus = facts.buses.first().map_or("assumed".into(), |bus| bus.at.to_string());
    yaml.cited(0, format_args!("interfaces: [{}]", interfaces.join(", ")), source_of_bus);
    if let Some(chips) = choice.and_then(|choice| choice.wiring.chips.as_ref()) {
        yaml.cited(0, format_args!("chips: {}", chips.value), chips.at);
        notes
            .assumptions
            .push("The chip with the first of the numbered pins is at the top left.".into());
    }
    if let Some((ram, choice)) = facts.geometry.ram.as_ref().zip(choice) {
        match &choice.ram_setting {
            Some(key) => yaml.cited(0, format_args!("settings: {{{key}: {}}}", ram.value), ram.at),
            None => findings.push(Finding::at(
                ram.at,
                "the size of the RAM is not used: the controller has no setting that takes it",
            )),
        }
    }
    yaml.overrides(overrides);
    let pins = facts.pins.iter().map(|pin| {
        let name = quote(&pin.name);
        let value = if pin.doc.is_empty() {
            name
        } else {
            format!("{{name: {name}, doc: {}}}", quote(&pin.doc))
        };
        (format!("{}: {value}", pin.number), pin.at.to_string())
    });
    if !choice.is_some_and(|choice| choice.wiring.has_backpack) {
        yaml.section("pinout", pins);
    }
    if interfaces.contains(&"i2c") {
        jumpers(&mut yaml, facts);
    }
    panel::look(&mut yaml, facts, &mut notes);
    panel::ratings(&mut yaml, facts);
    if choice.is_none() {
        skeleton::write(&mut yaml, facts, findings);
    }
    let is_finished = choice.is_some() && notes.todo.is_empty();
    for (key, items) in
        [("sources", vec![source.into()]), ("assumptions", notes.assumptions), ("todo", notes.todo)]
    {
        yaml.section(key, items.iter().map(|item| (format!("- {}", quote(item)), String::new())));
    }
    if is_finished
        && let Err(Error::Invalid(report)) =
            library.load(Input::Text { stem: "draft", yaml: &yaml.0 })
    {
        let messages = report.messages(false);
        let errors =
            messages.iter().filter_map(|message| message.lines().next()?.strip_prefix("error: "));
        findings.extend(errors.take(5).map(|error| {
            Finding::general(format!("the draft does not pass `check` yet: {error}"))
        }));
    }
    yaml.0
}

fn interfaces(facts: &Facts, choice: Option<&Choice>) -> Vec<&'static str> {
    let name = |bus: Bus| if bus == Bus::Parallel { "parallel8" } else { bus.key() };
    match choice {
        Some(choice) => choice.wiring.interfaces.clone(),
        None => skeleton::buses(facts).into_iter().map(name).collect(),
    }
}

fn jumpers(yaml: &mut Yaml, facts: &Facts) {
    let entries = facts.addresses.iter().map(|address| {
        let mut entry = format!("- {{address: {:#04X}", address.value);
        for (key, names) in [("closed", &address.closed), ("open", &address.open)] {
            if !names.is_empty() {
                entry += &format!(", {key}: {}", list(names.iter().map(|name| quote(name))));
            }
        }
        (entry + if address.default { ", default: true}" } else { "}" }, address.at.to_string())
    });
    yaml.section("jumpers", entries);
}
