//! The `panelgen` command.

mod check;
mod console;
mod describe;
mod generate;
mod identify;
mod import;
mod list;
mod new;
mod output;
mod preview;
mod replay;
mod runtime;
mod schema;
mod watch;
mod workspace;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::console::Outcome;

/// Tokens and syntax trees are many small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const AFTER_HELP: &str = "\
MODULE is a built-in name, as `panelgen list` shows them, or the path of a YAML file.

Exit status: 0 if all is well, 1 for errors or violations in the input, 2 for a wrong call or a
file that cannot be read or written.

Examples:
  panelgen new panel.yaml                  Start a description
  panelgen preview panel.yaml Hello        See it work, with no compiling
  panelgen generate panel.yaml --out lib   Write the crate lib/panel";

/// Turns a display's YAML description into a no_std driver, an emulator and docs.
#[derive(Parser)]
#[command(name = "panelgen", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List the built-in modules
    List(list::Arguments),
    /// Start a commented description of a panel
    New(new::Arguments),
    /// Draft a description from a datasheet, a vendor's demo or a capture
    Import(import::Arguments),
    /// Report every mistake in descriptions
    Check(check::Arguments),
    /// Print a description with every `extends` and override resolved
    Describe(describe::Arguments),
    /// Show a module's screen, with no compiling
    Preview(preview::Arguments),
    /// Write a crate for each module
    Generate(generate::Arguments),
    /// Decode a logic analyser's capture, judge it, and show the screen
    Replay(replay::Arguments),
    /// List the built-in modules that a capture could be of
    Identify(identify::Arguments),
    /// Print the format's JSON Schema, for editors
    Schema(schema::Arguments),
    /// Print completions for a shell
    #[command(
        after_help = "Example:\n  panelgen completions bash > ~/.local/share/bash-completion/completions/panelgen"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::List(arguments) => list::run(&arguments),
        Command::New(arguments) => new::run(&arguments),
        Command::Import(arguments) => import::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Describe(arguments) => describe::run(&arguments),
        Command::Preview(arguments) => preview::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Identify(arguments) => identify::run(&arguments),
        Command::Schema(arguments) => schema::run(&arguments),
        Command::Completions { shell } => completions(shell),
    };
    outcome.map_or_else(|failure| ExitCode::from(failure as u8), |()| ExitCode::SUCCESS)
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "panelgen", &mut script);
    console::print(String::from_utf8_lossy(&script).trim_end())
}
