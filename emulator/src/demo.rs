//! The command line of every driver's `hello` example.

use std::fs::{self, File};
use std::io::IsTerminal;
use std::process::{ExitCode, exit};

pub use panelgen_model::demo::{fit, greeting, test_colour, test_picture};

use crate::{Emulator, Screen};

const USAGE: &str = "usage: hello [ROW...] [--vcd FILE] [--png FILE]";

/// What to show, and where to save it.
#[derive(Debug, Default)]
pub struct Demo {
    /// The rows of text.
    pub rows: Vec<String>,
    vcd: Option<String>,
    png: Option<String>,
}

/// [`test_colour`] for an emulator's module.
pub fn wanted(panel: &Emulator, x: i32, y: i32) -> u32 {
    test_colour(&panel.module, x as usize, y as usize)
}

/// The screen for the standard output: in colour if it has any, and that is a terminal.
pub fn printed(screen: &Screen) -> String {
    let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let is_wanted = std::io::stdout().is_terminal()
        || variable("CLICOLOR_FORCE").is_some_and(|value| value != "0");
    if screen.has_pixels() && is_wanted && variable("NO_COLOR").is_none() {
        screen.in_colour(variable("COLUMNS").and_then(|columns| columns.parse().ok()).unwrap_or(80))
    } else {
        screen.to_string()
    }
}

impl Demo {
    /// Reads the process's arguments, and exits if they are wrong.
    pub fn start(panel: &Emulator) -> Self {
        let mut demo = Self::default();
        let mut arguments =
            std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
        while let Some(argument) = arguments.next() {
            let (flag, inline) = argument
                .split_once('=')
                .map_or((&*argument, None), |(flag, file)| (flag, Some(file.to_owned())));
            let mut file = || {
                Some(
                    inline
                        .clone()
                        .or_else(|| arguments.next())
                        .unwrap_or_else(|| refuse(&format!("{flag} needs a file"))),
                )
            };
            match flag {
                "--vcd" => demo.vcd = file(),
                "--png" => demo.png = file(),
                "--help" => {
                    println!("{USAGE}");
                    exit(0);
                }
                "--" => demo.rows.extend(&mut arguments),
                _ if flag.starts_with("--")
                    && flag.len() > 2
                    && flag[2..].starts_with(char::is_alphabetic) =>
                {
                    refuse(&format!("there is no option {flag}"))
                }
                _ => demo.rows.push(argument),
            }
        }
        let glass = &panel.module.glass;
        if glass.is_graphic && !demo.rows.is_empty() {
            eprintln!("note: a graphic module draws the test picture, and no rows");
        } else if demo.rows.len() > glass.whole.rows {
            refuse(&format!("the module has {} rows", glass.whole.rows));
        } else if demo.rows.is_empty() {
            demo.rows = greeting(glass.whole.rows);
        }
        for row in demo.rows.iter().filter(|_| !glass.is_graphic) {
            fit(&panel.module, row).1.iter().for_each(|warning| eprintln!("warning: {warning}"));
        }
        if demo.vcd.is_some() {
            panel.record();
        }
        demo
    }

    /// Prints the screen and any violations, and saves the files.
    pub fn finish(self, panel: &Emulator) -> ExitCode {
        println!("{}", printed(&panel.screen()));
        let violations = panel.describe_violations();
        eprint!("{violations}");
        let png = self.png.map(|path| (fs::write(&path, panel.png()), path));
        let vcd =
            self.vcd.map(|path| (File::create(&path).and_then(|file| panel.write_vcd(file)), path));
        for (result, path) in png.into_iter().chain(vcd) {
            if let Err(error) = result {
                eprintln!("error: cannot write {path}: {error}");
                return ExitCode::from(2);
            }
        }
        ExitCode::from(u8::from(!violations.is_empty()))
    }
}

fn refuse(message: &str) -> ! {
    eprintln!("error: {message}\n{USAGE}");
    exit(2);
}
