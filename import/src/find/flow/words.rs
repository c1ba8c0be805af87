//! The words of flowing text, in the order of reading.

use crate::sheet::Line;

pub const LOST_COLUMNS: &str = "this table has lost its columns, and is read by the order of its \
    words: check it. Limits, bus times and dimensions need their columns, which the PDF itself has";

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub line: &'a Line,
    pub starts_line: bool,
}

/// The words of the lines that are neither rows of cells nor placed on a PDF's page.
pub fn words(lines: &[Line]) -> Vec<Word<'_>> {
    let flowing = lines.iter().filter(|line| !line.delimited && line.at.page.is_none());
    let split = flowing.flat_map(|line| {
        let word = move |(index, text)| Word { text, line, starts_line: index == 0 };
        line.text.split(' ').enumerate().map(word)
    });
    split.collect()
}

pub fn text(words: &[Word<'_>]) -> String {
    words.iter().map(|word| word.text).collect::<Vec<_>>().join(" ")
}

/// The words in runs that share a line.
pub fn by_line<'a, 'b>(words: &'b [Word<'a>]) -> impl DoubleEndedIterator<Item = &'b [Word<'a>]> {
    words.chunk_by(|_, next| !next.starts_line)
}

/// Up to `count` words from `start`.
pub fn window<'a, 'b>(words: &'b [Word<'a>], start: usize, count: usize) -> &'b [Word<'a>] {
    &words[start.min(words.len())..words.len().min(start + count)]
}
