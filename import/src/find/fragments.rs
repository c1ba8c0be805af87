//! The names, descriptions and times that stand beside the bits of an instruction table.

use std::collections::HashSet;

use super::bit_row::{BitColumns, Bits};
use super::value::longest_time;
use crate::sheet::{Line, Piece, column, join};

/// What stands beside the bits.
pub struct Header {
    pub bits: BitColumns,
    /// The names, if they are to the right of the bits, and the descriptions.
    pub name_after: Option<Piece>,
    pub doc: Option<Piece>,
    pub named: bool,
    pub time: Option<Piece>,
    pub unit: String,
    pub clocks: Vec<(u32, Piece)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Name,
    Doc,
    Time,
}

/// The words beside the bits, each given to a row. In aligned text a cell wraps over several lines.
pub struct Fragments<'a> {
    words: Vec<(usize, Part, &'a Line, &'a Piece)>,
    unit: &'a str,
}

impl<'a> Fragments<'a> {
    pub fn gather(
        lines: &'a [Line],
        body: usize,
        rows: &[(usize, Bits)],
        header: &'a Header,
    ) -> Self {
        let mut fragments = Self { words: Vec::new(), unit: &header.unit };
        let Some((last, _)) = rows.last() else { return fragments };
        let (mut loose, mut barriers) = (Vec::new(), Vec::new());
        for (at, line) in lines.iter().enumerate().take(last + 4).skip(body) {
            let after = rows.partition_point(|(row, _)| *row <= at);
            let (own, bits) = &rows[after.saturating_sub(1)];
            // Prose runs through the columns of bits, and no wrapped cell does.
            let crosses = line.cells.iter().any(|cell| {
                cell.left < (bits.left + bits.right) / 2.0 + 4.0
                    && cell.right > bits.left + 2.0
                    && cell.text.len() > 12
            });
            if *own != at
                && (line.delimited
                    || crosses
                    || re!(r"^(notes?\b|\*|\()").is_match(&line.text)
                        && line.words[0].right < bits.left
                        && at > *last)
            {
                if at > *last {
                    break;
                }
                barriers.push(at);
                continue;
            }
            loose.extend(
                line.words
                    .iter()
                    .filter_map(|word| Some((at, part(header, line, word, bits)?, word))),
            );
        }
        let present: HashSet<_> = loose.iter().map(|(at, part, _)| (*at, *part)).collect();
        let has = |at: usize, part: Part| present.contains(&(at, part));
        let straddled = |(at, _): &(usize, Bits)| {
            !has(*at, Part::Name)
                && has(at - 1, Part::Name)
                && has(at + 1, Part::Name)
                && rows.iter().all(|(other, _)| other.abs_diff(*at) != 1)
        };
        let from_top = !loose.iter().any(|(at, ..)| *at < rows[0].0) && !rows.iter().any(straddled);
        for &(at, part, word) in &loose {
            let after = rows.partition_point(|(row, _)| *row <= at);
            let off = |row: usize| {
                (lines[rows[row].0].y - lines[at].y).abs()
                    - if has(rows[row].0, part) { 0.0 } else { 0.3 }
            };
            let widest = |from: usize, to: usize| {
                lines[from..=to].windows(2).map(|two| two[1].y - two[0].y).fold(0.0, f32::max)
            };
            let reach = if part == Part::Doc { 6.0 } else { 3.2 };
            let below = match after {
                0 => true,
                _ if after == rows.len() || rows[after - 1].0 == at => false,
                _ if off(after - 1) >= reach => true,
                // Cells that start at the top of their row end at a gap.
                _ if from_top => widest(rows[after - 1].0, at) > 1.8 * widest(at, rows[after].0),
                _ => off(after) < off(after - 1),
            };
            let row = if below { after } else { after - 1 };
            let between = at.min(rows[row].0)..at.max(rows[row].0);
            if off(row) < reach && !barriers.iter().any(|barrier| between.contains(barrier)) {
                fragments.words.push((row, part, &lines[at], word));
            }
        }
        fragments
    }

    pub fn of(&self, row: usize, part: Part) -> impl Iterator<Item = &'a Piece> {
        self.words.iter().filter(move |word| (word.0, word.1) == (row, part)).map(|word| word.3)
    }

    /// A row's times from left to right. A unit may follow its number, or stand under it.
    pub fn times(&self, row: usize) -> Vec<(u64, Piece)> {
        let words: Vec<_> =
            self.words.iter().filter(|word| (word.0, word.1) == (row, Part::Time)).collect();
        let read = |(index, &&(.., line, word)): (usize, &&(usize, Part, &Line, &Piece))| {
            word.text.starts_with(|c: char| c.is_ascii_digit()).then_some(())?;
            let is_unit =
                |other: &Piece| re!(r"^([nuµm]|micro|milli)s(ec\w*)?\W*$").is_match(&other.text);
            let beside =
                words.get(index + 1).filter(|next| next.2.at == line.at && is_unit(next.3));
            let under = || {
                words[index..].iter().find(|other| is_unit(other.3) && other.3.distance(word) < 1.0)
            };
            let unit = beside.or_else(under).map_or("", |unit| &unit.3.text);
            let is_aside = index > 0 && words[index - 1].3.text.ends_with('=');
            let ns = longest_time(format!("{} {unit}", word.text).trim_end(), self.unit)?;
            (!is_aside).then(|| (ns, word.clone()))
        };
        let mut times: Vec<_> = words.iter().enumerate().filter_map(read).collect();
        // Of a range in one cell, or two figures one over the other, the longer counts.
        times.dedup_by(|b, a| {
            (a.1.distance(&b.1) < 0.0 || words[0].2.delimited && column(&a.1) == column(&b.1))
                && (a.0 = a.0.max(b.0), true).1
        });
        times
    }
}

fn part(header: &Header, line: &Line, word: &Piece, bits: &Bits) -> Option<Part> {
    if word.right <= bits.left + 0.01 {
        if line.delimited && header.time.as_ref().is_some_and(|time| column(time) == column(word)) {
            return Some(Part::Time);
        }
        return Some(Part::Name).filter(|_| {
            header.name_after.is_none() && !re!(r"^\(?\d+[.)]?$").is_match(&line.cell_of(word).text)
        });
    }
    if word.left < bits.right - 0.01 {
        return None;
    }
    let cell = line.cell_of(word);
    let timed = header.time.is_some() || !header.clocks.is_empty();
    let tail = join(
        line.words.iter().filter(|other| other.left >= word.left && other.distance(cell) < 0.0),
    );
    let only_times = |text: &str| {
        re!(r"^(([\d.,]+|[nuµm]s(ec)?|(micro|milli)seconds?|[~*()-]|to|max\.?|t ?\w+ ?=) ?)+$")
            .is_match(text)
    };
    let edge = header
        .time
        .iter()
        .chain(header.clocks.iter().map(|(_, piece)| piece))
        .map(|piece| piece.left)
        .reduce(f32::min);
    let in_column = header.bits.collapsed && line.cells.len() == 1
        || edge.is_some_and(|edge| word.right > edge - if line.delimited { 0.0 } else { 8.0 });
    let has_unit = cell.text.contains(['s', 'S']);
    if only_times(&cell.text) && (timed && in_column || has_unit)
        || !line.delimited && in_column && only_times(&tail) && tail.contains(['s', 'S'])
    {
        return Some(Part::Time);
    }
    let Some(name) = &header.name_after else { return Some(Part::Doc) };
    let in_name = header.doc.as_ref().is_none_or(|doc| {
        if line.delimited { column(word) == column(name) } else { word.left < doc.left - 1.0 }
    });
    Some(if in_name { Part::Name } else { Part::Doc })
}
