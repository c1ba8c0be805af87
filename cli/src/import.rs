//! `panelgen import`.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use panelgen_codegen::LIBRARY;
use panelgen_import::{
    Bus, Finding, Given, Import, MOST_BYTES, PDF_THREAD, Refusal, import, import_transfers,
};
use panelgen_model::units;
use panelgen_replay::{Error, Options, Replay, Start};

use crate::console::{self, Failure, Outcome};
use crate::replay;

/// Enough for a start-up that clears a colour panel before it turns it on.
const MOST_TRANSFERS: usize = 400_000;
const AFTER_HELP: &str = "\
Examples:
  panelgen import sheet.pdf --out panel.yaml
  panelgen import sheet.pdf --chart 12 --out font.yaml
  panelgen import demo.c --controller st7789 --dots 135x240
  panelgen import capture.sr --controller ssd1306 --dots 128x64";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// A datasheet as a PDF or text, a demo in C or assembler, a capture that `replay` reads, or a picture of a font
    sheet: PathBuf,
    /// The file to write the draft to. Its stem becomes the crate's name [default: print it]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Overwrite that file if it exists
    #[arg(long, requires = "out")]
    force: bool,
    /// Print the facts and findings as one JSON object, in place of the draft
    #[arg(long)]
    json: bool,
    /// The built-in controller [default: the one that the file names]
    #[arg(long, value_name = "NAME")]
    controller: Option<String>,
    /// The size of a text panel, such as 16x2 [default: what a sheet says]
    #[arg(long, value_name = "SIZE", value_parser = size, conflicts_with = "dots")]
    characters: Option<(usize, usize)>,
    /// The size of a graphic panel, such as 128x64 [default: what a sheet says]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    dots: Option<(usize, usize)>,
    /// i2c, spi or parallel [default: what a sheet or a capture shows, or else all]
    #[arg(long, value_parser = bus)]
    bus: Option<Bus>,
    /// Write the font of the character table on this page of a PDF. A PNG or JPEG needs no flag
    #[arg(long, value_name = "PAGE", conflicts_with_all = ["controller", "characters", "dots", "bus", "pin"])]
    chart: Option<usize>,
    /// In a capture, the channel of a pin whose name does not say, as for `replay`
    #[arg(long, value_name = "PIN=CHANNEL", value_parser = Options::pin)]
    pin: Vec<(String, String)>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let sheet = &arguments.sheet;
    if let Some(out) = &arguments.out {
        may_write(out, arguments)?;
    }
    let source = sheet.file_name().unwrap_or_default().to_string_lossy();
    let &Arguments { characters, dots, bus, chart, .. } = arguments;
    let given = Given { controller: arguments.controller.clone(), characters, dots, bus, chart };
    let is_one_of = |all: &[&str]| {
        sheet.extension().is_some_and(|own| all.iter().any(|one| own.eq_ignore_ascii_case(one)))
    };
    // A sheet's table may be a CSV too.
    let has_samples = || {
        let module = given.module(LIBRARY).ok().zip(replay::open(sheet).ok());
        module.is_some_and(|(module, file)| {
            !matches!(
                Replay::open(module.into(), file, &Options::default()),
                Err(Error::Malformed(_))
            )
        })
    };
    let import = if is_one_of(&["sr", "vcd", "dsl", "gz"]) || is_one_of(&["csv"]) && has_samples() {
        from_capture(arguments, &source, given)
    } else {
        from_text(sheet, &source, &given)
    }?;
    import.findings.iter().for_each(|finding| tell(sheet, finding));
    if let Some(out) = &arguments.out {
        write(out, &import.draft, arguments.force)
            .map_err(|error| console::cannot_write(out, &error))?;
        console::tell(format_args!("wrote {0}; try `panelgen check {0}`", out.display()));
    }
    match (arguments.json, &arguments.out) {
        (true, _) => console::print_json(&import.summary),
        (false, None) => console::print(import.draft.trim_end()),
        (false, Some(_)) => Ok(()),
    }
}

fn from_text(path: &Path, source: &str, given: &Given) -> Result<Import, Failure> {
    let bytes = read(path).map_err(|error| {
        Failure::Unusable.because(format_args!("cannot read {}: {error}", path.display()))
    })?;
    // The importer catches a panic of the PDF parser, and reports it as a damaged page or file.
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if std::thread::current().name() != Some(PDF_THREAD) {
            usual(panic);
        }
    }));
    import(LIBRARY, source, &bytes, given).map_err(|refusal| refuse(path, refusal))
}

fn from_capture(arguments: &Arguments, source: &str, given: Given) -> Result<Import, Failure> {
    let path = &arguments.sheet;
    let module = given.module(LIBRARY).map_err(|refusal| refuse(path, refusal))?;
    let options =
        Options { pins: arguments.pin.clone(), execute_early: true, ..Options::default() };
    let opened = replay::open(path)
        .map_err(Into::into)
        .and_then(|file| Replay::open(module.into(), file, &options));
    let replay = opened.map_err(|error| replay::refuse(path, error))?;
    let (start, probed) = (replay.setting().start, replay.setting().bus);
    if matches!(start, Start::Running | Start::InsideByte) {
        let cause = "the capture holds no start-up: start the analyser before the board";
        return Err(Failure::Invalid.because(format_args!("{}: {cause}", path.display())));
    }
    let probed = bus(&probed.to_string()).ok().filter(|_| replay.setting().backpack.is_none());
    let given = Given { bus: probed.or(Some(Bus::Parallel)), ..given };
    let transfers =
        replay.transfers(MOST_TRANSFERS).map_err(|error| replay::refuse(path, error))?;
    import_transfers(LIBRARY, source, &transfers, &given).map_err(|refusal| refuse(path, refusal))
}

fn refuse(path: &Path, refusal: Refusal) -> Failure {
    let failure = if matches!(refusal, Refusal::Needs(_) | Refusal::NoPage(_)) {
        Failure::Unusable
    } else {
        Failure::Invalid
    };
    failure.because(format_args!("{}: {refusal}", path.display()))
}

fn size(text: &str) -> Result<(usize, usize), String> {
    match units::size(text, 0)?[..] {
        [across @ 1..=1024, down @ 1..=1024] => Ok((across as usize, down as usize)),
        _ => Err("give two numbers from 1 to 1024, as in 128x64".into()),
    }
}

fn bus(text: &str) -> Result<Bus, String> {
    match &*text.to_ascii_lowercase() {
        "i2c" => Ok(Bus::I2c),
        "spi" => Ok(Bus::Spi),
        "parallel" | "parallel4" | "parallel8" => Ok(Bus::Parallel),
        _ => Err("give i2c, spi or parallel".into()),
    }
}

/// Reads one byte past the limit, so that the importer can name it.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn may_write(out: &Path, arguments: &Arguments) -> Outcome {
    let cause = match fs::canonicalize(out) {
        Ok(out) if fs::canonicalize(&arguments.sheet).is_ok_and(|sheet| sheet == out) => {
            "is the sheet itself"
        }
        Ok(_) if !arguments.force => "exists; `--force` overwrites it",
        _ => return Ok(()),
    };
    Err(Failure::Unusable.because(format_args!("{} {cause}", out.display())))
}

fn write(path: &Path, draft: &str, force: bool) -> io::Result<()> {
    match File::create_new(path) {
        Err(error) if force && error.kind() == ErrorKind::AlreadyExists => fs::write(path, draft),
        file => file?.write_all(draft.as_bytes()),
    }
}

fn tell(sheet: &Path, finding: &Finding) {
    let place = match finding.at {
        Some(at) if at.page.is_some() => format!(", {at}"),
        Some(at) => format!(":{}", at.line),
        None => String::new(),
    };
    console::tell(format_args!("warning: {}{place}: {}", sheet.display(), finding.message));
}
