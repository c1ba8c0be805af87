//! Printing, exit statuses, and loading a module with its messages.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use panelgen_codegen::LIBRARY;
use panelgen_reader::{Error, Input, Loaded, Report};

/// A failure that has been reported, as its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Failure {
    /// Errors or violations were found in the input.
    Invalid = 1,
    /// The call is wrong, or a file cannot be read or written.
    Unusable = 2,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    /// Prints an error, and gives this failure back.
    pub fn because(self, message: impl Display) -> Self {
        tell(format_args!("error: {message}"));
        self
    }
}

/// Prints a line of the result. A reader that has gone, such as `head`, is no failure.
pub fn print(line: impl Display) -> Outcome {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Unusable.because(format_args!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &impl serde::Serialize) -> Outcome {
    print(serde_json::to_string_pretty(value).map_err(|error| Failure::Unusable.because(error))?)
}

/// Prints a line for the person, apart from the result.
pub fn tell(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn report(report: &Report) {
    let colour = io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    report.messages(colour).iter().for_each(|message| tell(format_args!("{message}\n")));
}

pub fn refuse(error: Error) -> Failure {
    match error {
        Error::Unreadable(message) => Failure::Unusable.because(message),
        Error::Invalid(mistakes) => {
            report(&mistakes);
            Failure::Invalid
        }
    }
}

pub fn load(module: &str) -> Outcome<Loaded> {
    LIBRARY.load(Input::Named(module)).map_err(refuse).inspect(|loaded| report(&loaded.warnings))
}

/// All the results, or the gravest failure. Unlike `collect`, it goes on after one.
pub fn all<T>(outcomes: impl Iterator<Item = Outcome<T>>) -> Outcome<Vec<T>> {
    let outcomes: Vec<_> = outcomes.collect();
    match outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).max() {
        Some(failure) => Err(*failure),
        None => outcomes.into_iter().collect(),
    }
}

pub fn save(path: &Path, bytes: impl AsRef<[u8]>) -> Outcome {
    std::fs::write(path, bytes).map_err(|error| cannot_write(path, &error))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::Unusable.because(format_args!("cannot write {}: {error}", path.display()))
}
