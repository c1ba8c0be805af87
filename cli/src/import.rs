//! `panelgen import`.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use panelgen_codegen::LIBRARY;
use panelgen_import::{Finding, MOST_BYTES, PDF_THREAD, import};

use crate::console::{self, Failure, Outcome};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  panelgen import sheet.pdf --out panel.yaml")]
pub struct Arguments {
    /// A PDF with a text layer, or text that was converted from one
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
}

pub fn run(arguments: &Arguments) -> Outcome {
    let sheet = &arguments.sheet;
    let bytes = read(sheet).map_err(|error| {
        Failure::Unusable.because(format_args!("cannot read {}: {error}", sheet.display()))
    })?;
    if let Some(out) = &arguments.out {
        may_write(out, arguments)?;
    }
    // The importer catches a panic of the PDF parser, and reports it as a damaged page or file.
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if std::thread::current().name() != Some(PDF_THREAD) {
            usual(panic);
        }
    }));
    let source = sheet.file_name().unwrap_or_default().to_string_lossy();
    let import = import(LIBRARY, &source, &bytes).map_err(|refusal| {
        Failure::Invalid.because(format_args!("{}: {refusal}", sheet.display()))
    })?;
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
