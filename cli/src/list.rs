//! `panelgen list`.

use panelgen_codegen::LIBRARY;
use panelgen_reader::Kind;

use crate::console::{self, Outcome};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  panelgen list --all")]
pub struct Arguments {
    /// Also list the controllers and fonts that a description can name
    #[arg(long)]
    all: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let width = LIBRARY.names(Kind::Module).map(str::len).max().unwrap_or(0);
    for name in LIBRARY.names(Kind::Module) {
        let module = console::load(name)?.module;
        let size = match module.glass.whole {
            area if module.glass.is_graphic => format!("{}x{} dots", area.width, area.height),
            area => format!("{}x{} text", area.columns, area.rows),
        };
        let buses: Vec<_> = module.interfaces.iter().map(ToString::to_string).collect();
        console::print(format_args!(
            "{name:width$}  {size:12}  {:8}  {}",
            module.controller.about.name,
            buses.join(", ")
        ))?;
    }
    for kind in [Kind::Controller, Kind::Font].into_iter().filter(|_| arguments.all) {
        console::print(format_args!(
            "\n{kind}s: {}",
            LIBRARY.names(kind).collect::<Vec<_>>().join(", ")
        ))?;
    }
    Ok(())
}
