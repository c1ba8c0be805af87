//! The figures and the notes that the page lists as they are.

use panelgen_model::units::{show_duration, show_frequency};
use panelgen_model::{About, Module};
use serde::Serialize;

#[derive(Serialize)]
pub struct Facts<'a> {
    summary: &'a str,
    compatible: &'a [String],
    cell: [usize; 2],
    stacked: bool,
    /// The dots of one chip.
    share: [usize; 2],
    oscillator: Option<Oscillator>,
    properties: Vec<[&'a str; 2]>,
    electrical: &'a [[String; 5]],
    absolute_maximum: &'a [[String; 5]],
    timing: Vec<Table>,
    /// The module, its controller, its font and its expanders.
    parts: Vec<Part<'a>>,
}

#[derive(Serialize)]
struct Oscillator {
    min: String,
    typical: String,
    max: String,
}

#[derive(Serialize)]
struct Part<'a> {
    name: &'a str,
    sources: &'a [String],
    assumptions: &'a [String],
    errata: &'a [[String; 3]],
}

#[derive(Serialize)]
struct Table {
    title: &'static str,
    rows: Vec<Limit>,
}

#[derive(Serialize)]
struct Limit {
    name: &'static str,
    time: String,
}

pub fn facts(module: &Module) -> Facts<'_> {
    let Module { controller, ratings, glass, .. } = module;
    let font = module.font.as_ref().map(|font| &font.about);
    let expanders = module.expanders.iter().map(|own| &own.about);
    let dimensions = module.look.dimensions.iter().map(|(name, size)| [&**name, size]);
    let properties = ratings.properties.iter().map(|(name, value)| [&**name, value]);
    let hz = |hz: u32| show_frequency(hz.into());
    Facts {
        summary: &module.about.summary,
        compatible: &controller.about.compatible,
        cell: glass.cell.into(),
        stacked: glass.stacked,
        share: [glass.share.width, glass.share.height],
        oscillator: controller.oscillator.map(|own| Oscillator {
            min: hz(own.min),
            typical: hz(own.typical),
            max: hz(own.max),
        }),
        properties: dimensions.chain(properties).collect(),
        electrical: &ratings.electrical,
        absolute_maximum: &ratings.absolute_maximum,
        timing: timing(module),
        parts: [&module.about, &controller.about]
            .into_iter()
            .chain(font)
            .chain(expanders)
            .map(part)
            .collect(),
    }
}

fn part(About { name, sources, assumptions, errata, .. }: &About) -> Part<'_> {
    Part { name, sources, assumptions, errata }
}

/// The shortest times on each bus. One that the description does not give is left out.
fn timing(module: &Module) -> Vec<Table> {
    let controller = &module.controller;
    let mut all = Vec::new();
    let mut add = |title, times: &[(&'static str, u64)]| {
        let given = times.iter().filter(|(_, ns)| *ns > 0);
        let rows: Vec<_> =
            given.map(|(name, ns)| Limit { name, time: show_duration(*ns, 4) }).collect();
        all.extend((!rows.is_empty()).then_some(Table { title, rows }));
    };
    if let Some(times) = controller.parallel.as_ref().map(|bus| bus.timing) {
        add(
            "Parallel bus",
            &[
                ("From one strobe to the next", times.cycle),
                ("Strobe active", times.pulse),
                ("Strobe at rest", times.rest),
                ("Control lines steady before the strobe", times.address_setup),
                ("Control lines held after the strobe", times.address_hold),
                ("Data steady before the strobe ends", times.data_setup),
                ("Data held after the strobe", times.data_hold),
                ("From the strobe's start to reading data", times.read_delay),
            ],
        );
    }
    if let Some(times) = controller.i2c.as_ref().map(|bus| bus.timing) {
        add(
            "I2C",
            &[
                ("SCL low", times.clock_low),
                ("SCL high", times.clock_high),
                ("Data set-up", times.data_setup),
                ("Start set-up", times.start_setup),
                ("Start hold", times.start_hold),
                ("Stop set-up", times.stop_setup),
                ("Bus free between transactions", times.bus_free),
            ],
        );
    }
    if let Some(times) = controller.spi.as_ref().map(|bus| bus.timing) {
        add(
            "SPI",
            &[
                ("Clock cycle", times.cycle),
                ("Clock high or low", times.pulse),
                ("Data set-up", times.data_setup),
                ("Data hold", times.data_hold),
                ("Register select set-up", times.rs_setup),
                ("Register select hold", times.rs_hold),
                ("Chip select set-up", times.select_setup),
                ("Chip select hold", times.select_hold),
            ],
        );
    }
    add(
        "Power and reset",
        &[
            ("From power-on to the first transfer", controller.power_on_ns),
            ("Reset pulse", controller.reset.as_ref().map_or(0, |pin| pin.pulse)),
        ],
    );
    all
}
