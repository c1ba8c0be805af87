//! The settings and the steps that follow from the vendor's start-up.

use super::notes::Notes;
use super::yaml::Yaml;
use crate::known::Choice;
use crate::start_up::{StartUp, unlisted_name};

pub fn write(
    yaml: &mut Yaml,
    source: &str,
    choice: &Choice,
    start_up: Option<StartUp>,
    notes: &mut Notes,
) {
    let has_pixels = choice.sample.controller.pixels.is_some();
    let Some(start_up) = start_up else {
        // The draft would pass `check`, and the real glass show a wrong picture.
        let todo = "No start-up was found. Give the glass's offsets, mirroring and colours as `settings`, \
                    or import the vendor's demo.";
        notes.todo.extend(has_pixels.then(|| todo.into()));
        return;
    };
    for (name, value, at) in start_up.settings {
        yaml.key("settings").key(name).set(value).cite(at);
    }
    for (step, at) in start_up.steps.steps {
        yaml.key("set_up").step(step).cite(at);
    }
    for (name, at) in start_up.steps.shortened {
        yaml.key("overrides")
            .key("instructions")
            .key(name)
            .key("run")
            .key("length")
            .set(())
            .cite(at);
    }
    let unread = |at| {
        format!(
            "The start-up has a byte on {at} whose value is not given. Add its step, or put the header that defines it in front of the code."
        )
    };
    notes.todo.extend(start_up.unread.map(unread));
    for (command, at) in start_up.steps.unlisted {
        let entry = yaml.key("overrides").key("instructions").key(unlisted_name(command)).cite(at);
        entry.key("source").set(format!("The start-up in {source}."));
        entry.key("bits").set(format!("0 0 {:04b} {:04b}", command >> 4, command & 0xF));
        entry.key("run");
        entry.key("unmodelled").set("What it does is not known.");
    }
    if choice.sample.glass.is_graphic {
        notes.assumptions.push(
            "The vendor's start-up is taken to show an upright picture in its true colours.".into(),
        );
        let assumption = if start_up.has_offsets {
            "The offsets follow from the window that the start-up opens, and the controller's usual size of RAM."
        } else {
            "The start-up does not show which part of RAM is on the glass, so the usual part is assumed."
        };
        notes.assumptions.push(assumption.into());
    }
}
