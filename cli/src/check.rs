//! `panelgen check`.

use panelgen_codegen::LIBRARY;
use panelgen_reader::Input;

use crate::console::{self, Outcome};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  panelgen check panel.yaml chip.yaml")]
pub struct Arguments {
    /// Built-in names, or the paths of modules, controllers or fonts
    #[arg(required = true, value_name = "MODULE")]
    modules: Vec<String>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let check = |name: &String| {
        console::report(&LIBRARY.check(Input::Named(name)).map_err(console::refuse)?);
        console::print(format_args!("{name}: ok"))
    };
    console::all(arguments.modules.iter().map(check)).map(drop)
}
