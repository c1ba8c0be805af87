//! Sorts the cells of a row under a table's headers.

use crate::sheet::{Line, Piece, join};

/// A table's columns from left to right, each with what its header means.
pub struct Columns<R>(pub Vec<(R, Piece)>);

impl<R: Copy + PartialEq> Columns<R> {
    /// Aligned headers can stand a single space apart, so `words` may split a cell among roles.
    pub fn of(line: &Line, cell: impl Fn(&str) -> R, words: impl Fn(&str) -> Option<R>) -> Self {
        let mut columns = Vec::new();
        for piece in &line.cells {
            let inside = line.words.iter().filter(|word| word.distance(piece) < 0.0);
            let split: Option<Vec<_>> =
                inside.map(|word| Some((words(&word.text)?, word.clone()))).collect();
            match split
                .filter(|split| !line.delimited && split.windows(2).any(|two| two[0].0 != two[1].0))
            {
                Some(mut split) => {
                    split.dedup_by_key(|(role, _)| *role);
                    columns.extend(split);
                }
                None => columns.push((cell(&piece.text), piece.clone())),
            }
        }
        Self(columns)
    }

    pub fn has(&self, role: R) -> bool {
        self.0.iter().any(|(own, _)| *own == role)
    }

    /// The text under each column.
    pub fn read(&self, line: &Line) -> Vec<String> {
        let headers: Vec<_> = self.0.iter().map(|(_, piece)| piece).collect();
        let mut texts = vec![Vec::new(); headers.len()];
        for cell in &line.cells {
            let covered = headers.iter().filter(|header| header.distance(cell) < 0.0).count();
            let words = line.words.iter().filter(|word| word.distance(cell) < 0.0);
            let pieces: Vec<_> = if covered > 1 { words.collect() } else { vec![cell] };
            for piece in pieces {
                if let Some(index) = line.column_of(piece, &headers) {
                    texts[index].push(piece);
                }
            }
        }
        // Text that is set flush left under a centred header can be nearer to the header before.
        for index in (1..texts.len()).filter(|_| !line.delimited) {
            if let [first, .., last] = texts[index][..]
                && first.right < headers[index].left
                && line.cell_of(first).left < line.cell_of(last).left
                && headers[index].distance(last) < 0.0
            {
                texts[index].remove(0);
                texts[index - 1].push(first);
            } else if let ([.., before, last], []) = (&texts[index - 1][..], &texts[index][..])
                && line.cell_of(before).left < line.cell_of(last).left
                && headers[index - 1].distance(last) > 0.0
            {
                let moved = texts[index - 1].pop();
                texts[index].extend(moved);
            }
        }
        texts.into_iter().map(join).collect()
    }

    /// The first text in a row that has a role.
    pub fn get<'a>(&self, row: &'a [String], role: R) -> &'a str {
        let mut texts =
            self.0.iter().zip(row).filter(|((own, _), text)| *own == role && !text.is_empty());
        texts.next().map_or("", |(_, text)| text)
    }
}

/// Whether a line starts a numbered section.
pub fn is_heading(line: &Line) -> bool {
    line.cells.len() <= 2 && re!(r"^\d{1,2}((\.\d{1,2})+\.?|[.)]) ?[a-z]{2}").is_match(&line.text)
}

/// The heading of the section that a table is in.
pub fn title(above: &[Line]) -> Option<&Line> {
    let mut prose = above.iter().rev().take(14).take_while(|line| line.cells.len() <= 3);
    let numbered = prose.find(|line| {
        (is_heading(line) || re!(r"^(\(?\d+\)|[•●■]) ?[^\d ]").is_match(&line.text))
            && line.text.split(':').next().is_some_and(|title| title.len() < 76)
    });
    let is_title = |line: &&Line| {
        line.words.len() <= 6 && !line.text.ends_with('.')
            || re!(r"(?-i)^(\(?[A-Z][A-Za-z]+\)?( |$)){2,12}$").is_match(&line.text)
    };
    numbered.or(above.last().filter(is_title))
}

/// What a column of an instruction table holds, apart from its bits.
#[derive(Clone, Copy, PartialEq)]
pub enum Heading {
    Name,
    Doc,
    Time,
}

/// Reads a header in English, German, Chinese or Japanese. A narrow one may wrap inside a word.
pub fn heading(text: &str) -> Option<Heading> {
    let headings = [
        (Heading::Time, re!(r"time|^exec|^delay|^duration|zeit|时间|時間")),
        (
            Heading::Name,
            re!(
                r"^(instructions?|inst\.|commands?|name|register|befehl|指令|命令|レジスタ)(name|function|名称)?$"
            ),
        ),
        (
            Heading::Doc,
            re!(
                r"^(descri|function|operation|meaning|action|beschreibung|funktion|说明|功能|描述)"
            ),
        ),
    ];
    let text = text.replace(' ', "");
    headings.iter().find(|(_, pattern)| pattern.is_match(&text)).map(|(heading, _)| *heading)
}
