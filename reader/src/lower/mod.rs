//! From descriptions to the model.
//!
//! Each step reports what is wrong and goes on with a stand-in, so that one run finds all mistakes.
//! A missing key or a value of the wrong form has been reported by the validator, and is passed over.

mod bus;
mod connector;
mod controller;
mod expander;
mod field;
mod font;
mod footprint;
mod framing;
mod glass;
mod instruction;
mod look;
mod needs;
mod overlap;
mod pattern;
mod pixels;
mod procedure;
mod sample;
mod scan;
mod spares;
mod surface;
mod symbols;
mod time;
mod upkeep;
mod value;

pub use expander::expander;
pub use font::font;
pub use footprint::Footprint;
pub use overlap::{clash, deciding};
pub use sample::{SAMPLE_GLASSES, SampleGlass, sample_module};
pub use spares::{EXTRA_FONT, add_spares};
pub use surface::ROWS_HELP;

use panelgen_model::{About, Font, Interface, Module, Ratings};

use crate::Report;
use crate::description::{self, Erratum, Limit, Placed, strings};

pub struct Parts<'a> {
    pub crate_name: String,
    pub module: &'a Placed<description::Module>,
    /// The module's keys that seem to be misspelt.
    pub misspelt: &'a [&'a str],
    pub controller: Option<&'a description::Controller>,
    pub font: Option<Font>,
    /// Whether a font is named, even if it could not be read.
    pub has_font: bool,
}

pub fn module(report: &mut Report, parts: Parts<'_>) -> Option<Module> {
    let Parts { crate_name, module: node, misspelt, controller, font, has_font } = parts;
    let before = report.errors();
    let glass = glass::glass(report, node, misspelt);
    let is_sized =
        report.errors() == before && node.characters.text().or(node.dots.text()).is_some();
    if let Some(font) = font.as_ref().filter(|_| is_sized && !glass.is_graphic) {
        glass::check_cell(report, node, glass.cell, font);
    }
    let listed = |interface: &Interface| {
        node.interfaces.iter().any(|item| item.to_string() == interface.to_string())
    };
    let interfaces: Vec<_> = Interface::ALL.into_iter().filter(listed).collect();
    if let Some(list) = node.interfaces.given().filter(|list| list.is_empty()) {
        report.error(list.span, "a module needs at least one interface");
    }
    if let Some(characters) = node.characters.given().filter(|_| !has_font && controller.is_some())
    {
        report
            .error(characters.span, "text needs a font, and the controller has none")
            .help("name one with `font`");
    }
    let look = look::look(report, &node.look, &glass);
    let pins = connector::pins(report, node);
    let context =
        controller::Context { module: node, glass: &glass, is_sized, interfaces: &interfaces };
    let controller =
        controller.map(|controller| controller::controller(report, controller, &context));
    let connector = connector::connector(report, node, pins, controller.as_ref(), &interfaces);
    let name = node.name.string();
    let about = About {
        name: if name.is_empty() { crate_name.clone() } else { name },
        summary: node.summary.string(),
        compatible: Vec::new(),
        sources: strings(&node.sources),
        assumptions: strings(&node.assumptions),
        errata: errata(&node.errata),
    };
    let font = font.filter(|_| glass.whole.columns > 0);
    Some(Module {
        crate_name,
        about,
        controller: controller?,
        font,
        glass,
        interfaces,
        connector,
        expanders: Vec::new(),
        look,
        ratings: ratings(node),
    })
}

fn errata(errata: &[Placed<Erratum>]) -> Vec<[String; 3]> {
    errata
        .iter()
        .map(|one| [&one.printed, &one.actual, &one.source].map(|text| text.string()))
        .collect()
}

fn ratings(node: &description::Module) -> Ratings {
    let limit = |one: &Placed<Limit>| {
        [&one.item.0, &one.min, &one.typical, &one.max, &one.condition].map(Placed::string)
    };
    let properties = node.properties.iter().filter_map(Placed::given);
    Ratings {
        properties: properties.map(|one| (one.key.clone(), one.string())).collect(),
        electrical: node.electrical.iter().map(limit).collect(),
        absolute_maximum: node.absolute_maximum.iter().map(limit).collect(),
    }
}
