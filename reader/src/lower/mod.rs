//! From resolved trees to the model.
//!
//! Each step reports what is wrong and goes on with a stand-in, so that one run finds all mistakes.
//! A missing key or a value of the wrong form has been reported by the schema, and is passed over.

mod bus;
mod connector;
mod controller;
mod field;
mod font;
mod glass;
mod instruction;
mod look;
mod pattern;
mod procedure;
mod surface;
mod symbols;
mod time;
mod value;

pub use font::font;
pub use surface::ROWS_HELP;

use panelgen_model::{About, Font, Interface, Module, Ratings};

use crate::Report;
use crate::read::node::{Node, Value};

pub struct Parts<'a> {
    pub crate_name: String,
    pub module: &'a Node,
    pub controller: Option<&'a Node>,
    pub font: Option<Font>,
    /// Whether a font is named, even if it could not be read.
    pub has_font: bool,
}

pub fn module(report: &mut Report, parts: Parts<'_>) -> Option<Module> {
    let Parts { crate_name, module: node, controller, font, has_font } = parts;
    let before = report.errors();
    let glass = glass::glass(report, node);
    let is_given = |key| node.get(key).and_then(Node::text).is_some();
    let is_sized = report.errors() == before && (is_given("characters") || is_given("dots"));
    if let Some(font) = font.as_ref().filter(|_| is_sized && !glass.is_graphic) {
        glass::check_cell(report, node, glass.cell, font);
    }
    let listed = |interface: &Interface| {
        node.list("interfaces").iter().any(|item| item.text() == Some(&interface.to_string()))
    };
    let interfaces: Vec<_> = Interface::ALL.into_iter().filter(listed).collect();
    if let Some(list) = node.get("interfaces").filter(|list| list.items().is_empty()) {
        report.error(list.span, "a module needs at least one interface");
    }
    if let Some(characters) = node.get("characters").filter(|_| !has_font && controller.is_some()) {
        report
            .error(characters.span, "text needs a font, and the controller has none")
            .help("name one with `font`");
    }
    let look = look::look(report, node, &glass);
    let pins = connector::pins(report, node);
    let context =
        controller::Context { module: node, glass: &glass, is_sized, interfaces: &interfaces };
    let controller =
        controller.map(|controller| controller::controller(report, controller, &context));
    let connector = connector::connector(report, node, pins, controller.as_ref(), &interfaces);
    let mut about = about(node);
    if about.name.is_empty() {
        about.name.clone_from(&crate_name);
    }
    let font = font.filter(|_| glass.whole.columns > 0);
    Some(Module {
        crate_name,
        about,
        controller: controller?,
        font,
        glass,
        interfaces,
        connector,
        look,
        ratings: ratings(node),
    })
}

/// Sizes of glass: its dots, the characters on those, and the characters of a glass of cells.
pub const SAMPLE_GLASSES: [[&str; 3]; 3] =
    [["64x32", "8x4", "8x2"], ["32x16", "4x2", "8x1"], ["8x8", "1x1", "1x1"]];

/// A small module on which a controller's file can be checked alone.
pub fn sample_module(controller: &Node, [dots, on_dots, cells]: [&str; 3]) -> Node {
    let span = controller.span;
    let text = |text: &str| Node { span, value: Value::Text(text.into()) };
    let mut module = Node { span, value: Value::Map(Vec::new()) };
    let buses = controller.get("buses");
    let has = |bus: &str| buses.and_then(|buses| buses.get(bus));
    let interfaces = [
        ("parallel8", has("parallel")),
        ("parallel4", has("parallel").and_then(|bus| bus.get("nibbles"))),
        ("i2c", has("i2c")),
        ("spi", has("spi")),
    ];
    let mut interfaces: Vec<_> =
        interfaces.iter().filter(|(_, bus)| bus.is_some()).map(|(name, _)| text(name)).collect();
    if interfaces.is_empty() {
        interfaces.push(text("parallel8"));
    }
    module.insert("interfaces", Node { span, value: Value::List(interfaces) });
    let is_graphic = controller.get("scan").is_some_and(|scan| scan.string("glass") == "dots");
    if is_graphic {
        module.insert("dots", text(dots));
    }
    if !is_graphic || controller.get("text").is_some() {
        let span = controller.entry("text").map_or(span, |entry| entry.span);
        module
            .insert("characters", Node { span, ..text(if is_graphic { on_dots } else { cells }) });
    }
    module.insert("controller", controller.clone());
    module
}

fn about(node: &Node) -> About {
    let strings = |key| value::strings(node.list(key));
    let erratum = |item: &Node| ["printed", "actual", "source"].map(|key| item.string(key));
    About {
        name: node.string("name"),
        summary: node.string("summary"),
        compatible: strings("compatible"),
        sources: strings("sources"),
        assumptions: strings("assumptions"),
        errata: node.list("errata").iter().map(erratum).collect(),
    }
}

fn ratings(node: &Node) -> Ratings {
    let limit =
        |item: &Node| ["item", "min", "typical", "max", "condition"].map(|key| item.string(key));
    let properties = node
        .map("properties")
        .iter()
        .filter_map(|e| Some((e.key.clone(), e.node.text()?.trim().to_owned())));
    Ratings {
        properties: properties.collect(),
        electrical: node.list("electrical").iter().map(limit).collect(),
        absolute_maximum: node.list("absolute_maximum").iter().map(limit).collect(),
    }
}
