//! `panelgen check`.

use panelgen_codegen::LIBRARY;
use panelgen_reader::Input;

use crate::console::{self, Failure, Outcome};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  panelgen check panel.yaml chip.yaml")]
pub struct Arguments {
    /// Built-in names, or the paths of descriptions of any kind
    #[arg(required = true, value_name = "MODULE")]
    modules: Vec<String>,
    /// Fail on a warning too
    #[arg(long)]
    strict: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let check = |name: &String| {
        let warnings = LIBRARY.check(Input::Named(name)).map_err(console::refuse)?;
        console::report(&warnings);
        if arguments.strict && !warnings.is_empty() {
            return Err(Failure::Invalid.because(format_args!("{name} has warnings")));
        }
        let doubt = if warnings.is_empty() { "" } else { ", with warnings" };
        console::print(format_args!("{name}: ok{doubt}"))
    };
    console::all(arguments.modules.iter().map(check)).map(drop)
}
