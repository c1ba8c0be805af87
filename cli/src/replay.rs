//! `panelgen replay`.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::read::MultiGzDecoder;
use panelgen_codegen::LIBRARY;
use panelgen_model::{Interface, units};
use panelgen_replay::{BackpackWiring, Clock, Error, Listing, Options, Replay};

use crate::console::{self, Failure, Outcome};

const USUAL_BACKPACK: &str = "rs,rw,e,bl,db4,db5,db6,db7";
const AFTER_HELP: &str = "\
Examples:
  panelgen replay lcd1602 capture.sr
  panelgen replay lcd1602 capture.vcd --pin RS=D0 --pin E=D1 --at 1.5s --png screen.png";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// A built-in name, or a path
    module: String,
    /// A VCD, CSV, sigrok .sr or DSView .dsl file, which may be gzipped, or - for the standard input
    capture: PathBuf,
    /// The channel of a pin whose name does not say, or `high` or `low` for a tied pin
    #[arg(long, value_name = "PIN=CHANNEL", value_parser = Options::pin)]
    pin: Vec<(String, String)>,
    /// The controller's oscillator: slowest, typical, fastest, or such as 250kHz
    #[arg(long, default_value = "slowest", value_parser = clock)]
    clock: Clock,
    /// Stop at this time, such as 1.5s or 200ms [default: the end]
    #[arg(long, value_name = "TIME", value_parser = time)]
    at: Option<u64>,
    /// Time 0 is power-on: apply the power-on and start-up rules
    #[arg(long)]
    power_on: bool,
    /// Execute a transfer that comes too early, and do not lose it
    #[arg(long)]
    execute_early: bool,
    /// The analyser's rate, such as 24MHz [default: what the file says]
    #[arg(long, value_name = "RATE", value_parser = units::frequency)]
    sample_rate: Option<u32>,
    /// i2c, spi, parallel4 or parallel8 [default: the one whose channels are there]
    #[arg(long, value_parser = bus)]
    bus: Option<Interface>,
    /// The 7-bit I2C address [default: the one of the module's that is written to]
    #[arg(long, value_parser = address)]
    address: Option<u8>,
    /// The I2C bus leads to a PCF8574. MAP names P0 to P7 [default: rs,rw,e,bl,db4,db5,db6,db7]
    #[arg(long, value_name = "MAP", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = USUAL_BACKPACK, value_parser = backpack)]
    backpack: Option<BackpackWiring>,
    /// The bus leads to this backpack, such as mcp23008 or 74hc595 [default: the one that fits]
    #[arg(long, value_name = "NAME", conflicts_with = "backpack")]
    expander: Option<String>,
    /// Do not list the instructions
    #[arg(long, short)]
    quiet: bool,
    /// Show a text module's dots, and not its characters
    #[arg(long)]
    dots: bool,
    /// Also save a picture of the glass
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Also save the report as one page, with waveforms and the screen over time
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let module = Arc::new(console::load(&arguments.module)?.module);
    let options = Options {
        pins: arguments.pin.clone(),
        bus: arguments.bus,
        address: arguments.address,
        backpack: arguments.backpack,
        expander: arguments.expander.clone(),
        clock: arguments.clock,
        sample_hz: arguments.sample_rate.map(u64::from),
        at_ns: arguments.at,
        power_on: arguments.power_on,
        execute_early: arguments.execute_early,
        others: Some(|| LIBRARY.modules()),
    };
    let refuse = |error| refuse(&arguments.capture, error);
    let file = open(&arguments.capture).map_err(Error::from).map_err(refuse)?;
    let connect = || {
        (&file).rewind()?;
        Replay::open(module.clone(), &file, &options)
    };
    let replay = connect().map_err(refuse)?;
    let report = if arguments.json {
        let report = replay.run(|_| {}).map_err(refuse)?;
        console::print_json(&report.summary())?;
        report
    } else {
        // The findings come first and are known last, so the listing waits in a file.
        let mut spool = BufWriter::new(tempfile::tempfile().map_err(Error::from).map_err(refuse)?);
        let mut written = writeln!(spool, "{}\n", replay.setting());
        let mut listing = Listing::new(&module, !arguments.quiet, |line| {
            written =
                std::mem::replace(&mut written, Ok(())).and_then(|()| writeln!(spool, "{line}"));
        });
        let report = replay.run(|event| listing.add(event)).map_err(refuse)?;
        listing.finish(&report, arguments.dots);
        written.and_then(|()| spool.rewind()).map_err(Error::from).map_err(refuse)?;
        report
            .findings
            .iter()
            .try_for_each(|finding| console::print(format_args!("{finding}\n")))?;
        BufReader::new(spool.get_ref())
            .lines()
            .map_while(Result::ok)
            .try_for_each(console::print)?;
        report
    };
    report.warnings.iter().for_each(|warning| console::tell(format_args!("warning: {warning}")));
    if let Some(path) = &arguments.png {
        console::save(path, panelgen_emulator::png(&module, &report.screen))?;
    }
    if let Some(path) = &arguments.html {
        let name = arguments.capture.file_name().unwrap_or_default().to_string_lossy();
        console::save(
            path,
            connect().and_then(|replay| replay.page(&report, &name)).map_err(refuse)?,
        )?;
    }
    if report.violation_count == 0 { Ok(()) } else { Err(Failure::Invalid) }
}

pub fn refuse(path: &Path, error: Error) -> Failure {
    let is_logic_1 = path.extension().is_some_and(|own| own.eq_ignore_ascii_case("logicdata"));
    let path = path.display();
    match error {
        Error::Malformed(_) if is_logic_1 => Failure::Invalid.because(format_args!(
            "{path}: this is a capture that Saleae's Logic 1 has saved for itself: in Logic, export its data as CSV or VCD"
        )),
        Error::Unreadable(error) => {
            Failure::Unusable.because(format_args!("cannot read {path}: {error}"))
        }
        Error::Malformed(cause) => Failure::Invalid.because(format_args!("{path}: {cause}")),
        Error::WrongCall(cause) => Failure::Unusable.because(cause),
    }
}

/// The beginning of a capture is read more than once, so a pipe or a gzipped file goes to a temporary file first.
pub fn open(path: &Path) -> io::Result<File> {
    let mut file = if path == "-" { spooled(io::stdin())? } else { File::open(path)? };
    if file.rewind().is_err() {
        file = spooled(file)?;
    }
    let mut magic = Vec::new();
    (&mut file).take(2).read_to_end(&mut magic)?;
    file.rewind()?;
    if magic == [0x1F, 0x8B] { spooled(MultiGzDecoder::new(file)) } else { Ok(file) }
}

/// What comes before any damage is kept.
fn spooled(mut from: impl Read) -> io::Result<File> {
    let mut copy = tempfile::tempfile()?;
    match io::copy(&mut from, &mut copy) {
        Err(error)
            if copy.stream_position()? > 0
                && matches!(
                    error.kind(),
                    io::ErrorKind::UnexpectedEof
                        | io::ErrorKind::InvalidInput
                        | io::ErrorKind::InvalidData
                ) =>
        {
            console::tell(format_args!(
                "warning: the file is cut off or damaged, so only its beginning is read: {error}"
            ));
        }
        copied => drop(copied?),
    }
    copy.rewind()?;
    Ok(copy)
}

fn clock(text: &str) -> Result<Clock, String> {
    match &*text.to_ascii_lowercase() {
        "slowest" => Ok(Clock::Slowest),
        "typical" => Ok(Clock::Typical),
        "fastest" => Ok(Clock::Fastest),
        _ => units::frequency(text).map(|hz| Clock::Kilohertz(hz / 1000)).map_err(|cause| {
            format!("{cause}; give slowest, typical, fastest or a frequency such as 250kHz")
        }),
    }
}

/// Unlike a datasheet's times, this one may be hours.
fn time(text: &str) -> Result<u64, String> {
    let plain = text.replace(['µ', 'μ'], "u").to_ascii_lowercase();
    let (number, power) = [("ns", 0), ("us", 3), ("ms", 6), ("s", 9)]
        .into_iter()
        .find_map(|(unit, power)| Some((plain.trim_end().strip_suffix(unit)?, power)))
        .ok_or("give a number and ns, us, ms or s, as in 1.5s")?;
    units::decimal(number, power).map_err(|cause| format!("`{number}` {cause}"))
}

fn bus(text: &str) -> Result<Interface, String> {
    let found = Interface::ALL.into_iter().find(|bus| bus.to_string().eq_ignore_ascii_case(text));
    found.ok_or_else(|| "give i2c, spi, parallel4 or parallel8".into())
}

fn address(text: &str) -> Result<u8, String> {
    match units::integer(text)? {
        address @ 0..0x80 => Ok(address as u8),
        byte @ 0x80..0x100 => {
            Err(format!("give the 7-bit address, without the R/W bit: {:#04X}", byte >> 1))
        }
        _ => Err("give a 7-bit address, such as 0x3C".into()),
    }
}

fn backpack(text: &str) -> Result<BackpackWiring, String> {
    let spell = |name: &str| match &*panelgen_model::names::signal_name(name).replace("DB", "D") {
        "EN" | "E1" => "E".into(),
        "E2" => "RW".into(),
        "LED" | "BACKLIGHT" => "BL".into(),
        name => name.to_owned(),
    };
    let names: Vec<String> = text.split(',').map(spell).collect();
    let place = |pin: &str| {
        let place = names.iter().position(|name| name == pin).filter(|_| names.len() == 8);
        let advice = || format!("name what is on P0 to P7, each once, as in {USUAL_BACKPACK}");
        place.map(|place| place as u8).ok_or_else(advice)
    };
    Ok(BackpackWiring {
        rs: place("RS")?,
        rw: place("RW")?,
        enable: place("E")?,
        backlight: place("BL")?,
        data: [place("D4")?, place("D5")?, place("D6")?, place("D7")?],
        ..BackpackWiring::default()
    })
}
