//! `panelgen identify`.

use std::path::PathBuf;

use panelgen_codegen::LIBRARY;
use panelgen_replay::{Error, Options, identify};

use crate::console::{self, Failure, Outcome};
use crate::replay;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  panelgen identify capture.sr")]
pub struct Arguments {
    /// A capture that begins before the display starts, in any form that `replay` reads
    capture: PathBuf,
    /// The channel of a pin whose name does not say, as for `replay`
    #[arg(long, value_name = "PIN=CHANNEL", value_parser = Options::pin)]
    pin: Vec<(String, String)>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (path, options) =
        (&arguments.capture, Options { pins: arguments.pin.clone(), ..Options::default() });
    let fits = replay::open(path)
        .map_err(Error::from)
        .and_then(|file| identify(LIBRARY.modules(), file, &options));
    let fits = fits.map_err(|error| replay::refuse(path, error))?;
    if fits.is_empty() {
        let cause = "no built-in module starts cleanly on it: start the analyser before the board, or try `replay` with the likeliest";
        return Err(Failure::Invalid.because(format_args!("{}: {cause}", path.display())));
    }
    let width = fits.iter().map(|module| module.crate_name.len()).max().unwrap_or(0);
    fits.iter().try_for_each(|module| {
        console::print(format_args!(
            "{:width$}  {}",
            module.crate_name, module.controller.about.name
        ))
    })
}
