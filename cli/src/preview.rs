//! `panelgen preview`.

use std::path::PathBuf;

use panelgen_codegen::LIBRARY;
use panelgen_emulator::demo;
use panelgen_model::{Font, Module};
use panelgen_plan::Simulation;
use panelgen_reader::{Described, Error, Input, Report};

use crate::console::{self, Failure, Outcome};
use crate::watch;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  panelgen preview panel.yaml 'Hello' '21.5°C' --png panel.png
  panelgen preview panel.yaml --watch")]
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
    /// Draw again whenever a file that was read changes, until Ctrl-C
    #[arg(long)]
    watch: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let input = Input::Named(&arguments.module);
    if !arguments.watch {
        return show(LIBRARY.load_any(input), arguments);
    }
    watch::forever(&arguments.module, || {
        let loaded = LIBRARY.load_any_with_paths(input);
        // A mistake has been printed, and the next change may mend it.
        let _ = show(loaded.result, arguments);
        loaded.paths
    })
}

fn show(loaded: Result<(Described, Report), Error>, arguments: &Arguments) -> Outcome {
    let (described, warnings) = loaded.map_err(console::refuse)?;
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
    let (given, rows) = (arguments.rows.len(), module.glass.whole.rows);
    if (1..given).contains(&rows) {
        let message = format!("{given} rows were given, and the module has {rows}");
        return Err(Failure::Unusable.because(message));
    }
    let mut driver = Simulation::start(module, module.interfaces[0]);
    for warning in driver.show(&arguments.rows) {
        console::tell(format_args!("warning: {warning}"));
    }
    let screen = driver.screen();
    console::print(if arguments.dots { format!("{screen:#}") } else { demo::printed(&screen) })?;
    arguments
        .png
        .iter()
        .try_for_each(|path| console::save(path, panelgen_emulator::png(module, &screen)))
}
