//! What the page's examples show, chosen to fit the module, and the engine's pictures of it.

use panelgen_model::{Domain, Field, Instruction, Module, PixelFormat, Setting};
use panelgen_plan::Simulation;
use serde::Serialize;

use super::picture::{self, Picture};
use crate::derived::has_method;

#[derive(Serialize)]
pub struct Samples {
    text: Option<Text>,
    rings: Option<Rings>,
    bars: Option<Bars>,
    glyph: Option<Vec<String>>,
    command: Option<String>,
}

#[derive(Serialize)]
struct Text {
    greeting: &'static str,
    /// What follows the number in the second row, if there is one.
    unit: Option<&'static str>,
    rows: Vec<&'static str>,
    frame: Option<String>,
    picture: Picture,
}

#[derive(Serialize)]
struct Rings {
    step: usize,
    picture: Picture,
}

#[derive(Serialize)]
struct Bars {
    /// Each as Rust, and as `0xRRGGBB`.
    colours: Vec<(&'static str, String)>,
    width: usize,
    picture: Picture,
}

pub fn samples(module: &Module) -> Samples {
    Samples {
        text: text(module),
        rings: rings(module),
        bars: bars(module),
        glyph: glyph(module),
        command: command(module),
    }
}

/// The codes of a text, if the font has them all and they fit in a row.
fn codes(module: &Module, text: &str) -> Option<Vec<u8>> {
    let codes = text.chars().map(|c| module.encode(c)).collect::<Option<Vec<_>>>()?.concat();
    (codes.len() <= module.glass.whole.columns).then_some(codes)
}

fn text(module: &Module) -> Option<Text> {
    module.controller.text.as_ref()?;
    let fits = |text: &&str| codes(module, text).is_some();
    let greeting = ["Hello, world!", "Hello", "HELLO", "1"].into_iter().find(fits).unwrap_or(" ");
    let reading =
        ["21.5°C", "21.5 C"].into_iter().filter(|_| module.glass.whole.rows > 1).find(fits);
    let rows: Vec<&str> = [greeting].into_iter().chain(reading).collect();
    let mut driver = Simulation::start_quickly(module, module.interfaces[0]);
    driver.task(panelgen_plan::Task::EnterText, &[]);
    for (row, text) in rows.iter().enumerate() {
        driver.write_row(row, &codes(module, text).unwrap_or_default());
    }
    let screen = driver.screen();
    Some(Text {
        greeting,
        unit: reading.and_then(|reading| reading.strip_prefix("21.5")),
        rows,
        frame: (!module.glass.is_graphic).then(|| screen.to_string()),
        picture: picture::panel(module, &screen),
    })
}

/// The quick start's picture on a graphic module. Its template has the same formula.
fn rings(module: &Module) -> Option<Rings> {
    module.controller.graphics.as_ref()?;
    let (width, height) = (module.glass.whole.width, module.glass.whole.height);
    // The number of rings, and with it the page's size, does not grow with the glass.
    let step = (width.max(height) / 24).max(2);
    let mut driver = Simulation::start_quickly(module, module.interfaces[0]);
    driver.draw(|x, y| {
        let radius = (x.abs_diff(width / 2).pow(2) + y.abs_diff(height / 2).pow(2)).isqrt();
        (radius / step).is_multiple_of(3)
    });
    Some(Rings { step, picture: picture::panel(module, &driver.screen()) })
}

/// The quick start's picture on a module with pixels: upright bars.
fn bars(module: &Module) -> Option<Bars> {
    let colours: &[(&str, u32)] = match module.controller.pixels.as_ref()?.format {
        PixelFormat::Rgb565 | PixelFormat::Rgb666 => {
            &[("Color::RED", 0xFF_0000), ("Color::GREEN", 0xFF00), ("Color::BLUE", 0xFF)]
        }
        PixelFormat::Grey4 => &[
            ("Color::new(15)", 0xFF_FFFF),
            ("Color::new(9)", 0x99_9999),
            ("Color::new(4)", 0x44_4444),
        ],
        PixelFormat::Grey2 => &[
            ("Color::new(3)", 0xFF_FFFF),
            ("Color::new(2)", 0xAA_AAAA),
            ("Color::new(1)", 0x55_5555),
        ],
        PixelFormat::Grey1 => {
            &[("Color::On", 0xFF_FFFF), ("Color::Off", 0), ("Color::On", 0xFF_FFFF)]
        }
        PixelFormat::Ink => &[("Color::On", 0), ("Color::Off", 0xFF_FFFF), ("Color::On", 0)],
        PixelFormat::InkRed => {
            &[("Color::Black", 0), ("Color::White", 0xFF_FFFF), ("Color::Red", 0xFF_0000)]
        }
    };
    let (whole, mut driver) =
        (module.glass.whole, Simulation::start_quickly(module, module.interfaces[0]));
    // Every row is the same, so only the middle one is painted and scanned.
    let (width, middle) = (whole.width.div_ceil(3), whole.height / 2);
    driver.paint_window([0..whole.width, middle..middle + 1], |x, _| colours[(x / width).min(2)].1);
    let (row, _) = driver.machine.colours(&Vec::from_iter((0..whole.width).map(|x| (x, middle))));
    let colours = colours.iter().map(|(rust, rgb)| (*rust, format!("{rgb:#08X}"))).collect();
    Some(Bars { colours, width, picture: picture::bars(module, &row) })
}

/// The rows of a half-full battery, in the size of the module's glyphs.
fn glyph(module: &Module) -> Option<Vec<String>> {
    let glyphs = module.controller.text.as_ref()?.glyphs.as_ref()?;
    let dot = |x: usize, y: usize| {
        let is_side = x == 0 || x + 1 == glyphs.width;
        let on = if y == 0 { !is_side } else { is_side || y == 1 || y > glyphs.height / 2 };
        if on { '#' } else { '.' }
    };
    Some((0..glyphs.height).map(|y| (0..glyphs.width).map(|x| dot(x, y)).collect()).collect())
}

/// A call of the simplest instruction that can be sent after `init`, and that keeps the modes.
fn command(module: &Module) -> Option<String> {
    let controller = &module.controller;
    let home = controller.graphics.as_ref().map(|dots| &dots.home_modes);
    let home = home.or(controller.pixels.as_ref().map(|pixels| &pixels.home_modes));
    let home = home.or(controller.text.as_ref().map(|text| &text.home_modes))?;
    let is_home = |mode: usize, code: i64| {
        controller.symbols.modes().zip(home).any(|((own, ..), at)| own == mode && *at == code)
    };
    let is_plain = |field: &Field| field.type_name.is_none();
    let suits = |instruction: &&Instruction| {
        !instruction.is_read()
            && has_method(module, instruction)
            && instruction.forbid.is_empty()
            && instruction.run.is_none()
            && instruction.busy_ms.is_none()
            && instruction.unmodelled.is_empty()
            && instruction.fields.len() <= 2
            && instruction.fields.iter().all(is_plain)
            && instruction
                .requires
                .iter()
                .all(|(mode, codes)| codes.iter().any(|&code| is_home(*mode, code)))
            && instruction
                .sets
                .iter()
                .all(|(mode, to)| matches!(to, Setting::Code(code) if is_home(*mode, *code)))
    };
    let chosen = controller.instructions.iter().filter(suits).min_by_key(|own| own.fields.len())?;
    let zero = |field: &Field| if field.domain == Domain::Flag { "false" } else { "0" };
    Some(format!(
        "{}({})",
        chosen.name,
        chosen.fields.iter().map(zero).collect::<Vec<_>>().join(", ")
    ))
}
