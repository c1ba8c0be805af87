//! What the module has and its driver can do, by which a page chooses its passages.

use panelgen_model::units::show_duration;
use panelgen_model::{
    Control, ControlPin, Framing, GraphicsSurface, Module, ParallelBus, PixelFormat, PixelSurface,
    SpiBus, TextSurface, WireBit,
};
use panelgen_plan::Plan;
use serde::Serialize;

use crate::derived::{can_poll, colour_type, draws_dots, frame_bytes, must_poll, pixel_bytes};
use crate::package::code::library;

#[derive(Serialize)]
pub struct Abilities<'a> {
    name: &'a str,
    crate_name: &'a str,
    lib_name: String,
    controller: &'a str,
    chips: usize,
    slowest_khz: u32,
    has_clock: bool,
    can_read: bool,
    bus: Buses<'a>,
    text: Option<Text>,
    graphics: Option<Graphics>,
    pixels: Option<Pixels>,
    /// The names of the description's `procedures`.
    procedures: Vec<&'a str>,
    /// Those that must be called from time to time, each with how often.
    upkeep: Vec<(&'a str, String)>,
}

#[derive(Serialize)]
struct Buses<'a> {
    parallel: Option<Parallel<'a>>,
    i2c: Option<I2c>,
    spi: Option<Spi>,
    backpack: bool,
    can_poll: bool,
    must_poll: bool,
    reset: Option<Pin<'a>>,
    blank: Option<Pin<'a>>,
    /// The busy pin, and the longest wait for it.
    busy: Option<(&'a str, String)>,
}

#[derive(Serialize)]
struct Parallel<'a> {
    split_strobes: bool,
    has_read_pin: bool,
    strobes: &'a [String],
    selects: &'a [String],
    select_high: bool,
    needs_selects: bool,
    /// Each chip's levels of the selects, if they are a code.
    codes: Vec<String>,
}

#[derive(Serialize)]
struct I2c {
    control: Option<Control>,
    max_khz: u32,
    other_address: Option<u8>,
}

#[derive(Serialize)]
struct Spi {
    needs_own_select: bool,
    select_high: bool,
    has_rs_by_place: bool,
    is_plain: bool,
    /// The header, the word and the trailer.
    patterns: [String; 3],
    span: usize,
    enters_first: bool,
    /// The mode for a board that ties the select, if that matters.
    tied_mode: Option<u8>,
}

#[derive(Serialize)]
struct Pin<'a> {
    name: &'a str,
    active_high: bool,
}

#[derive(Serialize)]
struct Text {
    columns: usize,
    rows: usize,
    overlay: bool,
    scroll: bool,
    /// How many custom glyphs there is room for.
    glyphs: usize,
}

#[derive(Serialize)]
struct Graphics {
    width: usize,
    height: usize,
    bytes: usize,
    vertical: bool,
    msb_first: bool,
    byte_dots: usize,
    unit: usize,
    frames: usize,
    chip_columns: usize,
    chip_lines: usize,
    draws_dots: bool,
    set_dot: bool,
    view: bool,
}

#[derive(Serialize)]
struct Pixels {
    width: usize,
    height: usize,
    is_round: bool,
    format: PixelFormat,
    colour: &'static str,
    bits: usize,
    low_first: bool,
    /// Whether each plane is inverted.
    planes: Vec<bool>,
    frame_bytes: usize,
    row_bytes: usize,
    origin: (usize, usize),
    is_direct: bool,
    turns: bool,
    scrolls: bool,
    sleeps: bool,
    is_paper: bool,
    /// The partial refreshes before a full one, if it has those.
    partials: Option<u16>,
}

impl<'a> Abilities<'a> {
    pub fn new(module: &'a Module, plan: &Plan) -> Self {
        let controller = &module.controller;
        Self {
            name: &module.about.name,
            crate_name: &module.crate_name,
            lib_name: library(module).to_string(),
            controller: &controller.about.name,
            chips: module.glass.chips,
            slowest_khz: plan.wires.khz,
            has_clock: controller.oscillator.is_some(),
            can_read: module.can_read(),
            bus: Buses {
                parallel: controller.parallel.as_ref().map(parallel),
                i2c: controller.i2c.as_ref().map(|bus| I2c {
                    control: bus.control,
                    max_khz: bus.max_hz / 1000,
                    other_address: controller.other_address(),
                }),
                spi: controller.spi.as_ref().map(|bus| spi(module, bus)),
                backpack: module.takes_backpack(),
                can_poll: can_poll(module),
                must_poll: must_poll(module),
                reset: controller.reset.as_ref().map(pin),
                blank: controller.blank.as_ref().map(pin),
                busy: controller.busy.as_ref().map(|pin| {
                    (&*pin.name, show_duration(u64::from(pin.timeout_ms) * 1_000_000, 3))
                }),
            },
            text: controller.text.as_ref().map(|own| text(module, own)),
            graphics: controller.graphics.as_ref().map(|own| graphics(module, plan, own)),
            pixels: controller.pixels.as_ref().map(|own| pixels(module, own)),
            upkeep: controller
                .procedures
                .iter()
                .filter_map(|own| Some((&*own.name, show_duration(own.every_ns?, 3))))
                .collect(),
            procedures: controller.procedures.iter().map(|own| &*own.name).collect(),
        }
    }
}

fn parallel(bus: &ParallelBus) -> Parallel<'_> {
    let &ParallelBus { split_strobes, ref strobes, ref selects, select_high, .. } = bus;
    let levels = |code: &u8| (0..selects.len()).map(|pin| (code >> pin & 1).to_string()).collect();
    let codes = bus.codes.iter().map(levels).collect();
    Parallel {
        has_read_pin: bus.read.is_some(),
        split_strobes,
        strobes,
        selects,
        select_high,
        needs_selects: bus.needs_selects(),
        codes,
    }
}

fn spi(module: &Module, bus: &SpiBus) -> Spi {
    let bit = |bit: &WireBit| match bit {
        WireBit::Zero => "0".into(),
        WireBit::One => "1".into(),
        WireBit::Any => "x".into(),
        WireBit::Rs => "RS".into(),
        WireBit::Rw => "RW".into(),
        WireBit::Data(number) => format!("D{number}"),
    };
    let Framing { header, word, trailer, span } = &bus.framing;
    Spi {
        needs_own_select: bus.needs_own_select(),
        select_high: bus.select_high,
        has_rs_by_place: bus.has_rs_by_place(),
        is_plain: bus.framing.is_plain() && bus.rs.is_some(),
        patterns: [header, word, trailer]
            .map(|bits| Vec::from_iter(bits.iter().map(bit)).join(" ")),
        span: *span,
        enters_first: module.glass.enters_first,
        tied_mode: bus.tied_modes.first().copied(),
    }
}

fn pin(pin: &ControlPin) -> Pin<'_> {
    Pin { name: &pin.name, active_high: pin.active_high }
}

fn text(module: &Module, text: &TextSurface) -> Text {
    Text {
        columns: module.glass.whole.columns,
        rows: module.glass.whole.rows,
        overlay: text.overlay,
        scroll: text.scroll.exists(),
        glyphs: text.glyphs.as_ref().map_or(0, |glyphs| glyphs.codes.len()),
    }
}

fn graphics(module: &Module, plan: &Plan, dots: &GraphicsSurface) -> Graphics {
    Graphics {
        width: module.glass.whole.width,
        height: module.glass.whole.height,
        bytes: frame_bytes(module, dots),
        vertical: dots.vertical,
        msb_first: dots.msb_first,
        byte_dots: dots.byte_dots,
        unit: plan.dots.as_ref().map_or(1, |frame| frame.unit),
        frames: dots.frames,
        chip_columns: dots.columns,
        chip_lines: dots.lines,
        draws_dots: draws_dots(module, dots),
        set_dot: dots.set_dot.exists(),
        view: dots.top_lines().is_some(),
    }
}

fn pixels(module: &Module, pixels: &PixelSurface) -> Pixels {
    let (frame_bytes, row_bytes) = pixel_bytes(module, pixels);
    let planes = [&module.controller.write].into_iter().chain(&pixels.second_plane);
    Pixels {
        width: module.glass.whole.width,
        height: module.glass.whole.height,
        is_round: module.glass.is_round,
        format: pixels.format,
        colour: colour_type(pixels.format),
        bits: pixels.bits(),
        low_first: pixels.low_first,
        planes: planes.map(|plane| plane.flipped != 0).collect(),
        frame_bytes,
        row_bytes,
        origin: pixels.origins[0],
        is_direct: pixels.is_direct(),
        turns: pixels.turn.exists() || !pixels.is_direct(),
        scrolls: pixels.scroll.exists(),
        sleeps: pixels.sleep.exists(),
        is_paper: pixels.refresh.is_some(),
        partials: pixels
            .refresh
            .as_ref()
            .filter(|own| own.partial.exists())
            .map(|own| own.partials),
    }
}
