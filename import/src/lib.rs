//! Drafts a description from a datasheet, and audits the sheet.
//!
//! Data flows one way: `sheet` makes lines of any form of file, `find` reads facts from them,
//! `known` picks a built-in controller, `audit` compares the two, and `draft` writes the YAML.
//!
//! This crate is internal to panelgen, and its API may change in any release.

/// A pattern that is compiled once. It ignores case.
macro_rules! re {
    ($pattern:literal) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| $crate::pattern($pattern));
        &*PATTERN
    }};
}

mod audit;
mod draft;
mod find;
mod json;
mod known;
mod sheet;

use std::fmt;

use panelgen_reader::Library;

/// The size of the largest sheet, in bytes.
pub const MOST_BYTES: usize = 64 << 20;

/// The name of the thread that parses a PDF. A panic there is caught, so a hook may keep it quiet.
pub const PDF_THREAD: &str = "panelgen-pdf";

const MOST_FINDINGS: usize = 200;

/// What was made of a sheet.
#[derive(Debug)]
pub struct Import {
    /// The description, as YAML.
    pub draft: String,
    /// The sheet's mistakes, what could not be read, and what was assumed, in the sheet's order.
    pub findings: Vec<Finding>,
    /// The facts and the findings, as `import --json` prints them.
    pub json: serde_json::Value,
}

/// A place in a sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// Counted from 1. In a PDF, the lines that hold text are counted.
    pub line: usize,
    /// The page of a PDF, counted from 1.
    pub page: Option<usize>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.page {
            Some(page) => write!(f, "page {page}"),
            None => write!(f, "line {}", self.line),
        }
    }
}

/// Something that a person should look at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// `None` if it is about the whole sheet.
    pub at: Option<Place>,
    /// What is the matter, and what the draft does about it.
    pub message: String,
}

impl Finding {
    fn at(at: Place, message: impl Into<String>) -> Self {
        Self { at: Some(at), message: message.into() }
    }

    fn general(message: impl Into<String>) -> Self {
        Self { at: None, message: message.into() }
    }
}

/// Why there is no draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The file holds pictures and no text.
    Scan,
    /// The file is something else, and why that is thought.
    NoDatasheet(&'static str),
    /// The PDF cannot be parsed, and why.
    BadPdf(&'static str),
    /// The limit that the file is beyond.
    TooLarge(&'static str),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scan => f.write_str(
                "this is a scan, with no text layer to read: run OCR on it, and import the text",
            ),
            Self::NoDatasheet(why) => write!(f, "this is not a display's datasheet: {why}"),
            Self::BadPdf(why) => write!(f, "this PDF cannot be read: {why}"),
            Self::TooLarge(limit) => {
                write!(f, "this is too large for a datasheet: the limit is {limit}")
            }
        }
    }
}

impl std::error::Error for Refusal {}

/// Reads a sheet. `source` is the name by which the draft cites it.
pub fn import(library: Library, source: &str, bytes: &[u8]) -> Result<Import, Refusal> {
    if bytes.len() > MOST_BYTES {
        return Err(Refusal::TooLarge("64 MiB"));
    }
    let mut findings = Vec::new();
    let sheet = sheet::read(bytes, &mut findings)?;
    let lines = sheet.lines;
    let mut facts = find::facts(&lines, &mut findings);
    if lines.is_empty() {
        return Err(Refusal::NoDatasheet("it is empty"));
    } else if !facts.are_of_a_display() && sheet.is_mostly_pictures {
        return Err(Refusal::Scan);
    } else if !facts.are_of_a_display() {
        return Err(Refusal::NoDatasheet("it has no pin table, instruction table or display size"));
    }
    let choice = known::choose(library, &facts, &lines, &mut findings);
    let overrides = audit::audit(&mut facts, &lines, choice.as_ref(), &mut findings);
    let draft = draft::write(library, source, &facts, choice.as_ref(), overrides, &mut findings);
    findings.sort_by_key(|finding| (finding.at.is_none(), finding.at));
    findings.dedup();
    if findings.len() > MOST_FINDINGS {
        let more = findings.split_off(MOST_FINDINGS).len();
        findings.push(Finding::general(format!("{more} more findings are not shown")));
    }
    let json = json::summary(&facts, choice.as_ref(), &findings);
    Ok(Import { draft, findings, json })
}

/// Digits, letters and word boundaries are ASCII's, which keeps patterns small and quick.
fn pattern(source: &str) -> regex::Regex {
    let ascii = source.replace(r"\d", "[0-9]").replace(r"\w", "[0-9a-zA-Z_]");
    let ascii = ascii.replace(r"\W", "(?-i:[^0-9a-zA-Z_])").replace(r"\b", r"(?-u:\b)");
    regex::Regex::new(&format!("(?i){ascii}")).expect("patterns are literals, or escaped")
}
