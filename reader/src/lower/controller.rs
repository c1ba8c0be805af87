//! A controller, for one module.

use panelgen_model::{Controller, Glass, Interface, Oscillator, Ready, units};

use super::procedure::Procedures;
use super::symbols::{self, scope};
use super::{bus, instruction, pattern, surface, time};
use crate::Report;
use crate::expr::Purpose;
use crate::read::node::Node;

/// What the controller needs to know of the module.
pub struct Context<'a> {
    pub module: &'a Node,
    pub glass: &'a Glass,
    /// Whether the glass is the module's own, and not a stand-in after a mistake.
    pub is_sized: bool,
    pub interfaces: &'a [Interface],
}

pub fn controller(report: &mut Report, node: &Node, context: &Context<'_>) -> Controller {
    let constants = symbols::constants(report, node, context);
    let symbols = symbols::symbols(report, node, &constants);
    let (chip, driver) =
        (scope(Purpose::Query, &constants, &symbols), scope(Purpose::Driver, &constants, &symbols));
    let oscillator = node.get("oscillator").map(|oscillator| self::oscillator(report, oscillator));
    let buses = bus::buses(report, node, context, &chip);
    let ready = node.get("ready").and_then(|ready| {
        let after = time::time(report, ready.get("after"), &chip, oscillator);
        let required = report.flag(ready.get("required")).unwrap_or(false);
        Some(Ready {
            pattern: pattern::plain(report, ready.get("bits"), true)?,
            after,
            required,
            span: ready.span,
        })
    });
    let entries = report.named(node, "instructions");
    if let Some(table) =
        node.get("instructions").filter(|table| table.is_map() && entries.is_empty())
    {
        report.error(table.span, "the instruction table is empty");
    }
    let instructions: Vec<_> = entries
        .iter()
        .map(|entry| instruction::instruction(report, entry, &chip, oscillator))
        .collect();
    let before = report.errors();
    let scan = surface::scan(report, node, context, &chip);
    let scan_is_sound = report.errors() == before;
    let [text, graphics] = [("characters", "text"), ("dots", "graphics")].map(|(size, key)| {
        let size = context.module.entry(size)?;
        if node.get(key).is_none() && scan_is_sound {
            report.error(
                size.span,
                format!("`{}` needs a controller with a `{key}` section", size.key),
            );
        }
        node.get(key)
    });
    let custom = report.named(node, "procedures");
    let power_on_ns = report.duration(node.get("power_on"));
    let mut lower = Procedures {
        report,
        scope: &driver,
        instructions: &instructions,
        has_reset_pin: buses.reset.is_some(),
    };
    let start_up = context
        .interfaces
        .iter()
        .map(|&interface| (interface, lower.start_up(node, interface)))
        .collect();
    let write = node.get("write").map(|write| lower.access(write, false)).unwrap_or_default();
    let read = node.get("read").map(|read| lower.access(read, true));
    let text = text.map(|text| surface::text(&mut lower, text, context));
    let graphics = graphics.map(|graphics| surface::graphics(&mut lower, graphics, context));
    let procedures = custom.iter().map(|entry| lower.custom(entry)).collect();
    Controller {
        about: super::about(node),
        oscillator,
        power_on_ns,
        reset: buses.reset,
        blank: buses.blank,
        parallel: buses.parallel,
        i2c: buses.i2c,
        spi: buses.spi,
        arguments_first: node.string("arguments") == "before",
        ready,
        symbols,
        instructions,
        start_up,
        write,
        read,
        text,
        graphics,
        procedures,
        scan,
    }
}

fn oscillator(report: &mut Report, node: &Node) -> Oscillator {
    match ["min", "typical", "max"].map(|key| report.read(node.get(key), units::frequency)) {
        [Some(min), Some(typical), Some(max)] if min <= typical && typical <= max => {
            return Oscillator { min, typical, max };
        }
        [Some(min), Some(typical), Some(max)] => {
            report.error(node.span, "`min`, `typical` and `max` are not in rising order").help(
                format!(
                    "they are {}",
                    [min, typical, max].map(|hz| units::show_frequency(hz.into())).join(", ")
                ),
            );
        }
        _ => {}
    }
    Oscillator { min: 1_000_000, typical: 1_000_000, max: 1_000_000 }
}
