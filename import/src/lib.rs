//! Drafts a description from a datasheet, and audits the sheet.
//!
//! Data flows one way: `sheet` makes lines of any form of file, `find` reads facts from them,
//! `known` picks a built-in controller, `audit` compares the two, and `draft` writes the YAML.
//!
//! This crate is internal to panelgen, and its API may change in any release.

#[macro_use]
mod pattern;

mod audit;
mod draft;
mod find;
mod finding;
mod known;
mod overrides;
mod refusal;
mod sheet;
mod summary;
mod units;

use panelgen_reader::Library;

pub use crate::finding::{Finding, Place};
pub use crate::refusal::Refusal;
pub use crate::sheet::PDF_THREAD;
pub use crate::summary::Summary;

/// The size of the largest sheet, in bytes.
pub const MOST_BYTES: usize = 64 << 20;

const MOST_FINDINGS: usize = 200;

/// What was made of a sheet.
#[derive(Debug)]
pub struct Import {
    /// The description, as YAML.
    pub draft: String,
    /// The sheet's mistakes, what could not be read, and what was assumed, in the sheet's order.
    pub findings: Vec<Finding>,
    /// The facts and the findings, as `import --json` prints them.
    pub summary: Summary,
}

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
    let summary = Summary::new(&facts, choice.as_ref(), &findings);
    Ok(Import { draft, findings, summary })
}
