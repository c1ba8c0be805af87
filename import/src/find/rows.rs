//! The RAM addresses of the rows of a character panel.

use super::value::{Size, Sourced};
use crate::finding::Finding;
use crate::sheet::Line;

/// Neighbouring lines of hexadecimal addresses that count up, the first from 00.
pub fn row_addresses(
    lines: &[Line],
    (columns, rows): Size,
    findings: &mut Vec<Finding>,
) -> Option<Sourced<Vec<Vec<u8>>>> {
    let mut found = lines.windows(rows).find_map(|window| {
        let value = window.iter().map(|line| runs(line, columns)).collect::<Option<Vec<_>>>()?;
        matches!(value[0][0], 0 | 0x80).then(|| Sourced { value, at: window[0].at })
    })?;
    if found.value[0][0] == 0x80 {
        found.value.iter_mut().flatten().for_each(|address| *address &= 0x7F);
        let message = "these row addresses are taken to include the opcode, 80H, that sets them";
        findings.push(Finding::at(found.at, message));
    }
    Some(found)
}

/// Where each run of a row's cells starts. A row is listed whole, or by its two ends.
fn runs(line: &Line, columns: usize) -> Option<Vec<u8>> {
    let byte = |text: &str| {
        u8::from_str_radix(&re!(r"^(?:0x)?([0-9a-f]{2})h?,?$").captures(text)?[1], 16).ok()
    };
    let bytes: Vec<_> = line.text.split([' ', '-', '~', '…', '.']).filter_map(byte).collect();
    let (first, last) = (*bytes.first()?, *bytes.last()?);
    if bytes.is_sorted() && usize::from(last - first) + 1 == columns {
        return Some(vec![first]);
    }
    let runs: Vec<_> = bytes.chunk_by(|a, b| a.checked_add(1) == Some(*b)).collect();
    let head = runs.first().filter(|run| run.len() >= 3)?;
    let split = bytes.len() == columns && runs.len() == 2 && head.len() * 2 == columns;
    Some(runs.iter().take(1 + usize::from(split)).map(|run| run[0]).collect())
}
