//! HTML tables, with their merged cells.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::clean::clean;
use super::line::{Line, Sheet};
use crate::finding::Place;
use crate::refusal::Refusal;

const MOST_COLUMNS: usize = 128;
const MOST_NESTING: usize = 16;

#[derive(Default)]
struct Table {
    /// Each column's text, and the number of rows that it still fills.
    cells: Vec<(String, usize)>,
    open: Option<usize>,
    next: usize,
    line: usize,
}

impl Table {
    fn open_cell(&mut self, tag: &StartTag<usize>) {
        let span = |name: &str| {
            let value = tag.attributes.get(name.as_bytes());
            let number = value.and_then(|value| std::str::from_utf8(value).ok()?.parse().ok());
            number.unwrap_or(1usize).clamp(1, 64)
        };
        while self.cells.get(self.next).is_some_and(|(_, rows)| *rows > 0) {
            self.next += 1;
        }
        let end = self.next + span("colspan");
        self.open = (end <= MOST_COLUMNS).then_some(self.next);
        if self.open.is_some() {
            self.cells.resize(self.cells.len().max(end), Default::default());
            self.cells[self.next..end].fill((String::new(), span("rowspan")));
            self.next = end;
        }
    }

    fn write(&mut self, text: &str) {
        if let Some(open) = self.open.filter(|&open| self.cells[open].0.len() < 2000) {
            self.cells[open].0.push_str(text);
        }
    }

    fn end_row(&mut self, sheet: &mut Sheet) -> Result<(), Refusal> {
        if self.next > 0 {
            let at = Place { line: self.line, page: None };
            sheet.push(Line::of_cells(at, self.cells.iter().map(|(text, _)| clean(text))))?;
            for (text, rows) in &mut self.cells {
                *rows = rows.saturating_sub(1);
                if *rows == 0 {
                    text.clear();
                }
            }
        }
        (self.open, self.next) = (None, 0);
        Ok(())
    }
}

/// Reads the table with which `text` starts, on line `first`. Returns the bytes that it takes.
pub fn table(text: &str, first: usize, sheet: &mut Sheet) -> Result<usize, Refusal> {
    let mut tables: Vec<Table> = Vec::new();
    let (mut line, mut counted) = (first, 0);
    for token in
        Tokenizer::new_with_emitter(text, DefaultEmitter::<usize>::new_with_span()).flatten()
    {
        let depth = tables.len();
        match (token, tables.last_mut()) {
            (Token::StartTag(tag), _) if &**tag.name == b"table" && depth < MOST_NESTING => {
                tables.push(Table::default());
            }
            (Token::StartTag(tag), Some(table)) => match &**tag.name {
                b"tr" => table.end_row(sheet)?,
                b"td" | b"th" => {
                    let skipped = text.as_bytes().get(counted..tag.span.start).unwrap_or_default();
                    line += skipped.iter().filter(|&&byte| byte == b'\n').count();
                    counted += skipped.len();
                    if table.next == 0 {
                        table.line = line;
                    }
                    table.open_cell(&tag);
                }
                b"br" | b"p" | b"div" | b"li" => table.write(" "),
                b"sub" => table.write("<sub>"),
                _ if tag
                    .attributes
                    .values()
                    .any(|value| value.windows(8).any(|w| w == b"overline")) =>
                {
                    table.write("/");
                }
                _ => {}
            },
            (Token::EndTag(tag), Some(table)) if &**tag.name == b"table" => {
                table.end_row(sheet)?;
                tables.pop();
                if tables.is_empty() {
                    return Ok(tag.span.end);
                }
            }
            (Token::String(string), Some(table)) => table.write(&String::from_utf8_lossy(&string)),
            _ => {}
        }
    }
    tables.iter_mut().try_for_each(|table| table.end_row(sheet))?;
    Ok(text.len())
}
