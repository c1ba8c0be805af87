//! A controller, for one module.

use panelgen_model::{
    About, Action, Controller, Glass, Interface, Oscillator, Procedure, Ready, units,
};

use super::procedure::Procedures;
use super::symbols::{self, scope};
use super::{bus, instruction, overlap, pattern, pixels, scan, surface, time};
use crate::Report;
use crate::description::{self, ArgumentOrder, Module, Placed, strings};
use crate::expr::Purpose;

/// What the controller needs to know of the module.
pub struct Context<'a> {
    pub module: &'a Placed<Module>,
    pub glass: &'a Glass,
    /// Whether the glass is the module's own, and not a stand-in after a mistake.
    pub is_sized: bool,
    pub interfaces: &'a [Interface],
}

pub fn controller(
    report: &mut Report,
    node: &description::Controller,
    context: &Context<'_>,
) -> Controller {
    let constants = symbols::constants(report, node, context);
    let symbols = symbols::symbols(report, node, &constants);
    let (chip, driver) =
        (scope(Purpose::Query, &constants, &symbols), scope(Purpose::Driver, &constants, &symbols));
    let oscillator = node.oscillator.given().map(|oscillator| self::oscillator(report, oscillator));
    let buses = bus::buses(report, node, context, (&chip, &driver));
    let ready = node.ready.given().and_then(|ready| {
        let after = time::time(report, &ready.after, &chip, oscillator);
        let required = report.flag(&ready.required).unwrap_or(false);
        Some(Ready {
            pattern: pattern::plain(report, &ready.bits, true)?,
            after,
            required,
            span: ready.span,
        })
    });
    let entries = report.named(&node.instructions);
    if let Some(table) =
        node.instructions.given().filter(|table| table.is_mapping() && entries.is_empty())
    {
        report.error(table.span, "the instruction table is empty");
    }
    let mut instructions: Vec<_> = entries
        .iter()
        .map(|entry| instruction::instruction(report, entry, &chip, oscillator))
        .collect();
    let second = &node.buses.i2c.second_device;
    let address = bus::address(report, second, None);
    for (instruction, entry) in instructions.iter_mut().zip(entries) {
        let flag = &entry.second_device;
        instruction.address = report.flag(flag).filter(|goes| *goes).map(|_| address.unwrap_or(0));
        if instruction.address.is_some()
            && (second.is_null() || context.interfaces != [Interface::I2c])
        {
            report
                .error(flag.span, "this needs a module that has only I2C, with a `second_device`");
        }
    }
    if buses.i2c.as_ref().zip(address).is_some_and(|(bus, own)| bus.addresses.contains(&own)) {
        report.error(second.span, "the controller can have this address itself");
    }
    let arguments_first = node.arguments.value == ArgumentOrder::Before;
    overlap::settle(&mut instructions, &symbols, arguments_first);

    let before = report.errors();
    let scan = scan::scan(report, node, context, &chip);
    let needs = super::needs::needs(report, node, &chip);
    let scan_is_sound = report.errors() == before;
    let text = section(report, &context.module.characters, &node.text, scan_is_sound);
    let pixels = node.pixels.given().filter(|_| context.module.dots.is_given());
    let graphics =
        section(report, &context.module.dots, &node.graphics, scan_is_sound && pixels.is_none());
    let custom = report.named(&node.procedures);
    let power_on_ns = report.duration(&node.power_on);
    let warm_up_ns = report.duration(&node.warm_up);
    if warm_up_ns > u32::MAX.into() {
        report.error(node.warm_up.span, "`warm_up` is 4 s at most");
    }
    let straps = node.pins.straps.iter().filter_map(Placed::given);
    let mut lower = Procedures {
        report,
        scope: &driver,
        instructions: &instructions,
        has_reset_pin: buses.reset.is_some(),
        has_busy_pin: buses.busy.is_some(),
        has_pixels: node.pixels.is_given(),
    };
    let set_up = &context.module.set_up;
    let start_up = context
        .interfaces
        .iter()
        .map(|&interface| (interface, lower.start_up(&node.start_up, set_up, interface)))
        .collect();
    let write = node.write.given().map(|write| lower.access(write, false)).unwrap_or_default();
    let read = node.read.given().map(|read| lower.access(read, true));
    let text = text.map(|text| surface::text(&mut lower, text, context));
    let graphics = graphics.map(|graphics| surface::graphics(&mut lower, graphics, context));
    let mut pixels = pixels.map(|own| pixels::pixels(&mut lower, own, context));
    let resets = |wake: &&mut Procedure| {
        wake.steps.iter().any(|step| matches!(step.action, Action::Reset(_)))
    };
    if let Some(wake) = pixels.as_mut().map(|own| &mut own.wake).filter(resets) {
        wake.steps.extend(lower.built_in(set_up, &[]).steps);
    }
    let procedures = custom.iter().map(|entry| lower.custom(entry, &symbols)).collect();
    let is_setting = |(name, _): &&(String, i64)| node.settings.named(name).is_some();
    let settings = constants.iter().filter(is_setting).cloned().collect();
    let controller = Controller {
        about: About {
            name: node.name.string(),
            summary: node.summary.string(),
            compatible: strings(&node.compatible),
            sources: strings(&node.sources),
            assumptions: strings(&node.assumptions),
            errata: super::errata(&node.errata),
        },
        oscillator,
        power_on_ns,
        warm_up_ns,
        reset: buses.reset,
        blank: buses.blank,
        busy: buses.busy,
        straps: straps.map(|pin| (pin.key.clone(), pin.string())).collect(),
        parallel: buses.parallel,
        i2c: buses.i2c,
        spi: buses.spi,
        arguments_first,
        commands_interrupt: node.arguments.value == ArgumentOrder::UntilCommand,
        ready,
        settings,
        symbols,
        instructions,
        start_up,
        write,
        read,
        text,
        graphics,
        pixels,
        procedures,
        needs,
        usual: Vec::new(),
        scan,
    };
    pixels::check_limits(report, node, &controller, context);
    controller
}

/// The controller's section for a surface, if the module gives that surface a `size`.
fn section<'a, T>(
    report: &mut Report,
    size: &Placed<description::Size>,
    section: &'a Placed<T>,
    must_exist: bool,
) -> Option<&'a Placed<T>> {
    let size = size.given()?;
    if section.is_null() && must_exist {
        // The sample glass of a controller that is checked alone is in no file.
        let message = match size.key_span == size.span {
            true => {
                "this controller needs `text`, `graphics` or `pixels`, to say what it shows".into()
            }
            false => format!("`{}` needs a controller with a `{}` section", size.key, section.key),
        };
        report.error(size.key_span, message);
    }
    section.given()
}

fn oscillator(report: &mut Report, node: &Placed<description::Oscillator>) -> Oscillator {
    match [&node.min, &node.typical, &node.max].map(|hz| report.read(hz, units::frequency)) {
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
