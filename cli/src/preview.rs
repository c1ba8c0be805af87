//! `panelgen preview`.

use std::path::PathBuf;

use panelgen_codegen::LIBRARY;
use panelgen_emulator::demo;
use panelgen_model::machine::Script;
use panelgen_model::{Font, Module};
use panelgen_reader::{Described, Input};

use crate::console::{self, Failure, Outcome};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  panelgen preview panel.yaml 'Hello' '21.5°C' --png panel.png")]
pub struct Arguments {
    /// A built-in name, or the path of a module, a controller or a font
    module: String,
    /// The text of each row [default: a greeting, or on a graphic module a test picture]
    #[arg(value_name = "ROW", allow_negative_numbers = true)]
    rows: Vec<String>,
    /// Also save a picture of the glass
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Show a text module's dots, and not its characters
    #[arg(long)]
    dots: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (described, warnings) =
        LIBRARY.load_any(Input::Named(&arguments.module)).map_err(console::refuse)?;
    console::report(&warnings);
    match described {
        Described::Module(module) => show_module(&module, arguments),
        Described::Font(font) => show_font(&font, arguments),
        Described::Expander(_) => Err(Failure::Unusable.because("an expander shows nothing")),
    }
}

/// The rows in the font's dots, or else all its glyphs.
fn show_font(font: &Font, arguments: &Arguments) -> Outcome {
    if arguments.png.is_some() {
        return Err(Failure::Unusable.because("`--png` needs a module, and this is a font"));
    }
    for row in &arguments.rows {
        let encode = |character| {
            font.codes.get(&character).cloned().unwrap_or_else(|| {
                console::tell(format_args!("warning: the font has no {character:?}"));
                vec![font.replacement()]
            })
        };
        show_glyphs(font, "", &row.chars().flat_map(encode).collect::<Vec<_>>())?;
    }
    for first in (0..=u8::MAX).step_by(8).filter(|_| arguments.rows.is_empty()) {
        let codes: Vec<_> = (first..=first + 7).collect();
        if codes.iter().any(|&code| font.glyph(code).is_some()) {
            show_glyphs(font, &format!("{first:#04X}  "), &codes)?;
        }
    }
    Ok(())
}

fn show_glyphs(font: &Font, label: &str, codes: &[u8]) -> Outcome {
    let height = codes.iter().filter_map(|&code| Some(font.glyph(code)?.rows.len())).max();
    for y in (0..=height.unwrap_or(0) as i64).step_by(2) {
        let mut line = if y == 0 { label.to_owned() } else { " ".repeat(label.len()) };
        for &code in codes {
            let dot = |x, y| usize::from(font.dot(code.into(), x, y));
            let halves = |x| [' ', '▀', '▄', '█'][dot(x, y) + 2 * dot(x, y + 1)];
            line.extend((0..=font.width as i64).map(halves));
        }
        console::print(line.trim_end())?;
    }
    Ok(())
}

fn show_module(module: &Module, arguments: &Arguments) -> Outcome {
    let (glass, area) = (module.glass, module.glass.whole);
    let mut script = Script::start(module, module.interfaces[0]);
    let shows_picture = glass.is_graphic && (arguments.rows.is_empty() || area.rows == 0);
    if shows_picture {
        if !arguments.rows.is_empty() {
            console::tell(
                "warning: this module has no character mode, so it shows the test picture",
            );
        }
        script.draw(|x, y| demo::test_picture(x, y, area.width, area.height));
        script.paint(|x, y| demo::test_colour(module, x, y));
    } else {
        if arguments.rows.len() > area.rows {
            return Err(Failure::Unusable.because(format_args!(
                "{} rows were given, and the module has {}",
                arguments.rows.len(),
                area.rows
            )));
        }
        if glass.is_graphic {
            script.enter_text();
        }
        let rows = if arguments.rows.is_empty() {
            demo::greeting(area.rows)
        } else {
            arguments.rows.clone()
        };
        for (row, text) in rows.iter().enumerate() {
            let (codes, warnings) = demo::fit(module, text);
            warnings.iter().for_each(|warning| console::tell(format_args!("warning: {warning}")));
            script.write_row(row, &codes);
        }
    }
    let screen = script.screen();
    console::print(if arguments.dots { format!("{screen:#}") } else { demo::printed(&screen) })?;
    arguments
        .png
        .iter()
        .try_for_each(|path| console::save(path, panelgen_emulator::png(module, &screen)))
}
