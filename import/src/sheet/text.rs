//! Text that was converted from a PDF: tabs, Markdown, HTML, LaTeX or aligned columns.

use std::borrow::Cow;

use panelgen_reader::decode_text;

use super::clean::clean;
use super::html;
use super::line::{Line, MOST_TEXT, Sheet, TOO_MUCH_TEXT};
use crate::finding::{Finding, Place};
use crate::refusal::Refusal;

const LONGEST_LINE: usize = 8_000;

pub fn read(bytes: &[u8], findings: &mut Vec<Finding>) -> Result<Sheet, Refusal> {
    let pictures: [&[u8]; 5] = [b"\x89PNG", b"\xFF\xD8\xFF", b"II*\0", b"MM\0*", b"GIF8"];
    if pictures.iter().any(|magic| bytes.starts_with(magic)) {
        return Err(Refusal::Scan);
    }
    if bytes.len() > MOST_TEXT {
        return Err(TOO_MUCH_TEXT);
    }
    let decoded = decode_text(bytes);
    let text = &*decoded.text;
    if text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count() * 50 > text.len() {
        return Err(Refusal::NoDatasheet("it is neither text nor a PDF"));
    }
    if text.contains('\u{C}') && text.trim().is_empty() {
        return Err(Refusal::Scan);
    }
    if decoded.guessed {
        findings.push(Finding::general("the text is not Unicode, and is read as Windows-1252"));
    }
    let hidden = re!(r"(?s)<style\b.*?</style>|<script\b.*?</script>|\x1B\[[\d;]*m");
    let text = hidden.replace_all(text, |found: &regex::Captures<'_>| {
        "\n".repeat(found[0].matches('\n').count())
    });
    let numbered = text.lines().zip(1..).filter(|(line, _)| line.len() <= LONGEST_LINE);
    let verbatim = numbered.map(|(text, line)| (Place { line, page: None }, text.into())).collect();
    Ok(Sheet { verbatim, ..split(&with_tabs(text), findings)? })
}

/// Turns the commas or semicolons of a spreadsheet's export into tabs.
fn with_tabs(text: Cow<'_, str>) -> Cow<'_, str> {
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    let separates = |mark: &char| {
        let has = |line: &&str| line.split(*mark).skip(1).any(|cell| !cell.starts_with(' '));
        !text.contains('\t') && lines().filter(has).count() * 3 > lines().count() * 2
    };
    let Some(mark) = [';', ','].into_iter().find(|mark| separates(mark) && lines().count() > 4)
    else {
        return text;
    };
    let mut quoted = false;
    let convert = |c: char| {
        quoted = quoted != (c == '"') && c != '\n';
        if c == mark && !quoted { '\t' } else { c }
    };
    text.chars().map(convert).collect()
}

fn split(mut rest: &str, findings: &mut Vec<Finding>) -> Result<Sheet, Refusal> {
    let (mut sheet, mut number) = (Sheet::default(), 1);
    // The bytes after this line, which may hold many tables.
    let mut after = usize::MAX;
    while !rest.is_empty() {
        if rest.len() <= after {
            after = rest.len() - rest.find('\n').unwrap_or(rest.len());
        }
        let at = Place { line: number, page: None };
        let raw = &rest[..rest.len() - after];
        // A table inside a cell of another is that cell's text.
        let table = re!(r"<table[\s>]").find(raw).map(|found| found.start());
        let table = table.filter(|&start| !raw[..start].trim_start().contains(['\t', '|']));
        let prose = &raw[..table.unwrap_or(raw.len())];
        if prose.len() > LONGEST_LINE {
            findings.push(Finding::at(at, "this line is over 8,000 bytes long, and is not read"));
        } else {
            line(at, prose, &mut sheet)?;
        }
        let taken = match table {
            Some(start) => start + html::table(&rest[start..], number, &mut sheet)?.max(1),
            None => raw.len() + 1,
        };
        number += rest.bytes().take(taken).filter(|&byte| byte == b'\n').count();
        rest = rest.get(taken..).unwrap_or_default();
    }
    Ok(sheet)
}

fn line(at: Place, raw: &str, sheet: &mut Sheet) -> Result<(), Refusal> {
    let trimmed = raw.trim();
    let is_rule = |c| "-=+|: \t".contains(c) || ('\u{2500}'..'\u{2580}').contains(&c);
    // A dash alone is a cell, where each has a line to itself.
    if trimmed.chars().all(is_rule) && !matches!(trimmed, "-" | "--" | "─") {
        return Ok(());
    }
    let bars = ['|', '│', '║'];
    if trimmed.starts_with(bars) || (!raw.contains('\t') && trimmed.contains(" | ")) {
        let row = trimmed.strip_prefix(bars).unwrap_or(trimmed).replace("\\|", "¦");
        sheet.push(Line::of_cells(at, row.split(bars).map(clean)))
    } else if raw.contains('\t') {
        sheet.push(Line::of_cells(at, raw.split('\t').map(|cell| clean(unquote(cell)))))
    } else if trimmed.contains('&') && re!(r"\\\\\s*(\\hline)?$").is_match(trimmed) {
        let merged = re!(r"\\multicolumn\{(\d\d?)\}\{[^{}]*\}([^&]*)|\\multirow\{\d+\}\{[^{}]*\}");
        let row = merged.replace_all(trimmed, |found: &regex::Captures<'_>| {
            let span = found.get(1).and_then(|span| span.as_str().parse().ok()).unwrap_or(1usize);
            found.get(2).map_or("", |text| text.as_str()).to_owned() + &"&".repeat(span.max(1) - 1)
        });
        sheet.push(Line::of_cells(at, row.split('&').map(clean)))
    } else {
        let mut parts = re!(r"</(p|h\d|li|div|title)>|<br ?/?>").split(raw);
        parts.try_for_each(|part| sheet.push(Line::of_text(at, part)))
    }
}

/// Spreadsheets put quotes round a cell.
fn unquote(cell: &str) -> &str {
    let inner = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
    inner.filter(|inner| !inner.replace("\"\"", "").contains('"')).unwrap_or(cell)
}
