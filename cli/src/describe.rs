//! `panelgen describe`.

use panelgen_codegen::LIBRARY;
use panelgen_reader::{Input, Resolved};

use crate::console::{self, Failure, Outcome};

#[derive(clap::Args)]
#[command(after_help = "\
The result is a description too. It needs no other file, and gives the same driver.

Examples:
  panelgen describe lcd2004 > panel.yaml
  panelgen describe panel.yaml --json")]
pub struct Arguments {
    /// A built-in name, or a path. A controller or a font will do too
    module: String,
    /// Print JSON, with the same keys
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let described = LIBRARY.describe(Input::Named(&arguments.module));
    let (resolved, warnings) = described.map_err(console::refuse)?;
    console::report(&warnings);
    let text = if arguments.json {
        let json = serde_json::to_string_pretty(&resolved);
        Resolved::escape_spaces(&json.map_err(|error| Failure::Unusable.because(error))?)
    } else {
        resolved.to_yaml().map_err(|error| Failure::Unusable.because(error))?
    };
    console::print(text.strip_suffix('\n').unwrap_or(&text))
}
