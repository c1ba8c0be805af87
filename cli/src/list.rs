//! `panelgen list`.

use panelgen_codegen::LIBRARY;
use panelgen_reader::Kind;

use crate::console::{self, Outcome};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  panelgen list --all")]
pub struct Arguments {
    /// Also list the controllers, fonts and expanders that a description can name
    #[arg(long)]
    all: bool,
    /// Print the modules as a Markdown table, with their summaries
    #[arg(long, conflicts_with = "all")]
    markdown: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let width = LIBRARY.names(Kind::Module).map(str::len).max().unwrap_or(0);
    if arguments.markdown {
        console::print("| Name | Glass | Controller | Buses | Summary |\n|---|---|---|---|---|")?;
    }
    for name in LIBRARY.names(Kind::Module) {
        let module = console::load(name)?.module;
        let size = module.glass.describe();
        let controller = &module.controller.about.name;
        let buses: Vec<_> = module.interfaces.iter().map(ToString::to_string).collect();
        let buses = buses.join(", ");
        console::print(if arguments.markdown {
            let (controller, summary) = (cell(controller), cell(&module.about.summary));
            format!("| `{name}` | {size} | {controller} | {buses} | {summary} |")
        } else {
            format!("{name:width$}  {size:12}  {controller:8}  {buses}")
        })?;
    }
    for kind in [Kind::Controller, Kind::Font, Kind::Expander].into_iter().filter(|_| arguments.all)
    {
        console::print(format_args!(
            "\n{kind}s: {}",
            LIBRARY.names(kind).collect::<Vec<_>>().join(", ")
        ))?;
    }
    Ok(())
}

/// Text on one line, with nothing that would end a table's cell.
fn cell(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").replace('|', "&#124;")
}
