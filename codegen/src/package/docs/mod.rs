//! A crate's front page and README: the datasheet, as far as the description knows it.
//!
//! Text from a description is plain here, and passes through a filter in the template.

mod abilities;
mod facts;
mod font;
mod instructions;
mod memory;
mod modes;
mod picture;
mod samples;
mod sequence;
mod snippet;
mod wiring;

use minijinja::Value;
use minijinja::value::{Serde, merge_maps};
use panelgen_model::Module;
use panelgen_model::units::show_duration;
use serde::Serialize;

use self::abilities::Abilities;
use crate::Error;
use crate::templates::{Templates, template};

/// The front page, in order. A section for which the module has no data comes out empty.
const SECTIONS: [(&str, &str); 14] = [
    template!("package/front/intro.md"),
    template!("package/front/wiring.md"),
    template!("package/front/graphics.md"),
    template!("package/front/pixels.md"),
    template!("package/front/text.md"),
    template!("package/front/states.md"),
    template!("package/front/troubleshooting.md"),
    template!("package/front/font.md"),
    template!("package/front/instructions.md"),
    template!("package/front/start_up.md"),
    template!("package/front/memory.md"),
    template!("package/front/limits.md"),
    template!("package/front/sources.md"),
    template!("package/front/style.md"),
];

/// What every template of the two pages sees.
#[derive(Serialize)]
struct Data<'a> {
    #[serde(flatten)]
    abilities: Abilities<'a>,
    page: Page<'a>,
}

/// The sections' tables and pictures.
#[derive(Serialize)]
struct Page<'a> {
    facts: facts::Facts<'a>,
    wiring: wiring::Wiring<'a>,
    samples: samples::Samples,
    chart: Option<font::Chart<'a>>,
    instructions: Vec<instructions::Row<'a>>,
    modes: Vec<modes::Mode<'a>>,
    warm_up: Option<String>,
    start_up: Vec<sequence::StartUp>,
    memory: memory::Map<'a>,
}

/// The passages that both pages have.
#[derive(Serialize)]
struct Passages<'a> {
    quick_start: &'a str,
    features: &'a str,
}

/// The two pages, by their paths in the crate.
pub fn pages(templates: &Templates, module: &Module) -> Result<[(String, String); 2], Error> {
    let plan = std::rc::Rc::new(panelgen_plan::Plan::new(module));
    let page = Page {
        facts: facts::facts(module),
        wiring: wiring::wiring(module),
        samples: samples::samples(module),
        chart: font::chart(module),
        instructions: instructions::table(module),
        modes: modes::modes(module),
        warm_up: Some(module.controller.warm_up_ns)
            .filter(|ns| *ns > 0)
            .map(|ns| show_duration(ns, 3)),
        start_up: sequence::start_up(&plan),
        memory: memory::map(module, &plan),
    };
    // Converted once, and not for each template.
    let data = Value::from(Serde(Data { abilities: Abilities::new(module, &plan), page }));
    let quick_start = templates.render(template!("package/front/quick_start.rs"), &data)?;
    let features = templates.render(template!("package/front/features.md"), &data)?;
    let passages = Passages { quick_start: quick_start.trim(), features: features.trim() };
    let data = merge_maps([Value::from(Serde(passages)), data]);
    let mut sections = Vec::new();
    for section in SECTIONS {
        sections.push(templates.render(section, &data)?.trim().to_owned());
    }
    sections.retain(|section| !section.is_empty());
    Ok([
        ("src/front.md".into(), sections.join("\n\n") + "\n"),
        ("README.md".into(), templates.render(template!("package/README.md"), &data)?),
    ])
}
