//! The command line of every driver's `hello` example.

use std::fs::{self, File};
use std::io::IsTerminal;
use std::process::{ExitCode, exit};

use panelgen_model::machine::Script;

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

/// What a text module shows if it is given no rows.
pub fn greeting(rows: usize) -> Vec<String> {
    ["Hello", "21.5°C"].into_iter().take(rows).map(String::from).collect()
}

/// Whether a dot belongs to the test picture: a border, and the diagonal to (40, 40).
pub fn test_picture(x: usize, y: usize, width: usize, height: usize) -> bool {
    x == 0 || y == 0 || x == width - 1 || y == height - 1 || (x == y && x <= 40)
}

/// The colour of a dot of the test picture. On a colour module, that is four quarters: red, green,
/// blue and white.
pub fn test_colour(module: &panelgen_model::Module, x: usize, y: usize) -> u32 {
    let (area, pixels) = (module.glass.whole, module.controller.pixels.as_ref());
    match pixels.map_or(panelgen_model::PixelFormat::Grey1, |own| own.format) {
        format if format.is_rgb() => [[0xFF_0000, 0x00_FF00], [0x00_00FF, 0xFF_FFFF]]
            [usize::from(y >= area.height / 2)][usize::from(x >= area.width / 2)],
        format => format.palette()[usize::from(test_picture(x, y, area.width, area.height))],
    }
}

/// [`test_colour`] for an emulator's module.
pub fn wanted(panel: &Emulator, x: i32, y: i32) -> u32 {
    test_colour(&panel.module, x as usize, y as usize)
}

/// Shows `rows` on a module that has been started, or else a greeting or the test picture. Returns warnings.
pub fn show(script: &mut Script<'_>, rows: &[String]) -> Vec<String> {
    let module = script.machine().module;
    let (glass, area) = (module.glass, module.glass.whole);
    if glass.is_graphic && (rows.is_empty() || area.rows == 0) {
        script.draw(|x, y| test_picture(x, y, area.width, area.height));
        script.paint(|x, y| test_colour(module, x, y));
        let warning = "this module has no character mode, so it shows the test picture";
        return rows.iter().take(1).map(|_| warning.into()).collect();
    }
    if glass.is_graphic {
        script.enter_text();
    }
    let rows = if rows.is_empty() { &greeting(area.rows) } else { rows };
    let write = |(row, text): (usize, &String)| {
        let (codes, warnings) = fit(module, text);
        script.write_row(row, &codes);
        warnings
    };
    rows.iter().take(area.rows).enumerate().flat_map(write).collect()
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

/// The codes for a row, with warnings about what the module cannot show.
pub fn fit(module: &panelgen_model::Module, row: &str) -> (Vec<u8>, Vec<String>) {
    let (mut codes, mut warnings) = (Vec::new(), Vec::new());
    for character in row.chars() {
        match module.encode(character) {
            Some(found) => codes.extend(found),
            None => {
                codes.extend(module.font.as_ref().map(|font| font.replacement()));
                warnings.push(format!("the font has no {character:?}"));
            }
        }
    }
    let columns = module.glass.whole.columns;
    if codes.len() > columns {
        codes.truncate(columns);
        warnings.push(format!("{row:?} is cut to the module's {columns} columns"));
    }
    (codes, warnings)
}

fn refuse(message: &str) -> ! {
    eprintln!("error: {message}\n{USAGE}");
    exit(2);
}
