//! A port expander on a backpack.

use panelgen_model::expr::Program;
use panelgen_model::{About, Expander, ExpanderPins, Framing, SpiBus, Symbols};

use super::bus;
use super::symbols::{check_free, scope, variable};
use crate::Report;
use crate::description::{self, Integer, Level, List, Placed, strings};
use crate::expr::{Input, Purpose, Scope};

const MOST_SET_UP: usize = 16;
const MOST_PREFIX: usize = 4;

pub fn expander(report: &mut Report, node: &Placed<description::Expander>) -> Expander {
    let mut symbols = Symbols::default();
    for entry in report.named(&node.state) {
        check_free(report, entry, &Vec::new(), &symbols);
        let variable = variable(report, entry, &scope(Purpose::Driver, &[], &symbols));
        symbols.state.push(variable);
    }
    let inputs = vec![Input::new("data", (0, 255)), Input::new("first", (0, 1))];
    let effect =
        report.program(&node.effect, &Scope { inputs, ..scope(Purpose::Effect, &[], &symbols) });
    let outputs = report.program(&node.outputs, &scope(Purpose::Query, &[], &symbols));
    let set_up = node.set_up.iter().take(MOST_SET_UP + 1);
    let expander = Expander {
        about: About {
            name: node.name.string(),
            summary: node.summary.string(),
            sources: strings(&node.sources),
            assumptions: strings(&node.assumptions),
            ..About::default()
        },
        i2c: node.i2c.given().map(|own| bus::i2c(report, own)),
        spi: node.spi.given().map(|own| bus::lone_spi(report, own)),
        set_up: set_up.map(|own| bytes(report, own, MOST_SET_UP)).collect(),
        prefix: bytes(report, &node.prefix, MOST_PREFIX),
        pins: pins(report, &node.pins),
        symbols,
        effect: effect.unwrap_or(Program::constant(0)),
        outputs: outputs.unwrap_or(Program::constant(0)),
    };
    let latches_a_byte = |bus: &SpiBus| {
        bus.framing == Framing { span: 1, ..Framing::default() }
            && bus.rs.is_none()
            && !bus.select_high
    };
    let (span, message) = match (&expander.i2c, &expander.spi) {
        (Some(_), Some(_)) | (None, None) => (node.span, "an expander has either `i2c` or `spi`"),
        (Some(bus), _) if bus.control.is_some() => {
            (node.i2c.control.span, "an expander has no control byte")
        }
        (_, Some(bus))
            if !latches_a_byte(bus) || node.set_up.is_given() || node.prefix.is_given() =>
        {
            (
                node.spi.key_span,
                "an expander on SPI takes one plain byte in a select that is active low, with `select_spans: 1`",
            )
        }
        _ if expander.set_up.len() > MOST_SET_UP => {
            (node.set_up.span, "`set_up` has 16 transactions at most")
        }
        _ if node.name.is_given() && matches!(&*expander.type_name(), "" | "Self") => {
            (node.name.span, "this cannot be made the name of a Rust type")
        }
        _ => return expander,
    };
    report.error(span, message);
    expander
}

fn bytes(report: &mut Report, node: &Placed<List<Integer>>, most: usize) -> Vec<u8> {
    if node.len() > most {
        report.error(node.span, format!("this has {most} bytes at most"));
    }
    node.iter().take(most).filter_map(|byte| Some(report.integer(byte, 0..=255)? as u8)).collect()
}

fn pins(report: &mut Report, node: &description::ExpanderPins) -> ExpanderPins {
    if node.data.is_given() && node.data.len() != 4 {
        report.error(node.data.span, "`data` has four outputs, for DB4 to DB7");
    }
    let mut used = [None; 8];
    let mut pin = |given: &Placed<Integer>| {
        let number = report.integer(given, 0..=7)?;
        if let Some(first) = used[number as usize].replace(given.span) {
            report
                .error(given.span, format!("output {number} carries two signals"))
                .related(first, "the other one");
        }
        Some(number as u8)
    };
    ExpanderPins {
        rs: pin(&node.rs).unwrap_or(0),
        rw: pin(&node.rw),
        enable: pin(&node.enable).unwrap_or(0),
        data: std::array::from_fn(|line| node.data.get(line).and_then(&mut pin).unwrap_or(0)),
        backlight: pin(&node.backlight),
        backlight_active_low: node.backlight_active.value == Level::Low,
    }
}
