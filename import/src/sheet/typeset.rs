//! Rebuilds words, cells and lines from the positions of a page's glyphs.

use super::clean::plain;
use super::line::{Line, Piece, Sheet};
use crate::finding::Place;
use crate::refusal::Refusal;

/// The width of a character and the height of a line, in points, in a usual table.
const CHARACTER: f32 = 5.0;
const LINE: f32 = 12.0;

/// A glyph or a word, in points. `y` is its baseline, and grows down the page.
pub struct Mark {
    pub text: String,
    /// Quarter turns of its writing direction.
    pub turn: u8,
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub size: f32,
}

impl Mark {
    /// Whether `next` goes on with this word, perhaps as a subscript.
    fn runs_into(&self, next: &Self) -> bool {
        let (gap, size) = (next.x - self.x - self.width, self.size.max(next.size));
        (-0.3 * size..0.15 * size).contains(&gap) && (next.y - self.y).abs() < 0.45 * size
    }

    fn append(&mut self, next: &Self) {
        self.text.push_str(&next.text);
        self.width = next.x + next.width - self.x;
    }
}

pub fn typeset(marks: Vec<Mark>, page: usize, sheet: &mut Sheet) -> Result<(), Refusal> {
    let mut words = words(marks);
    words.sort_by(|a, b| a.y.total_cmp(&b.y));
    let mut rows: Vec<Vec<Mark>> = Vec::new();
    for word in words {
        match rows.last_mut() {
            Some(row) if word.y - row[0].y < 0.38 * word.size.max(row[0].size).min(14.0) => {
                row.push(word)
            }
            _ => rows.push(vec![word]),
        }
    }
    for mut row in rows {
        let y = page as f32 * 100.0 + row[0].y / LINE;
        let size = row.iter().map(|word| word.size).sum::<f32>() / row.len() as f32;
        row.sort_by(|a, b| a.x.total_cmp(&b.x));
        // Bold is often faked by drawing a word twice.
        row.dedup_by(|b, a| a.text == b.text && b.x - a.x < 0.15 * a.size);
        row.dedup_by(|b, a| b.size < 0.9 * a.size && a.runs_into(b) && (a.append(b), true).1);
        // Some sheets set R/W with spaces round its stroke.
        row.dedup_by(|b, a| {
            let joins = re!(r"(?-i)^[A-Z] /[A-Z]?$|^[A-Z]/ [A-Z]$")
                .is_match(&format!("{} {}", a.text, b.text));
            joins && b.x - a.x - a.width < 0.5 * a.size && (a.append(b), true).1
        });
        let piece = |word: Mark| Piece {
            left: word.x / CHARACTER,
            right: (word.x + word.width) / CHARACTER,
            text: word.text,
        };
        let at = Place { line: sheet.lines.len() + 1, page: Some(page) };
        sheet.push(Line::of_words(
            at,
            y,
            row.into_iter().map(piece).collect(),
            0.75 * size / CHARACTER,
        ))?;
    }
    Ok(())
}

/// Joins glyphs in the order drawn, and keeps those that run the way that most do.
fn words(marks: Vec<Mark>) -> Vec<Mark> {
    let count = |turn: &u8| marks.iter().filter(|mark| mark.turn == *turn).count();
    let turn = (0..4).rev().max_by_key(count).unwrap_or(0);
    let (mut words, mut open): (Vec<Mark>, _) = (Vec::new(), false);
    let mut last = (f32::MAX, f32::MAX, String::new());
    for mut mark in marks.into_iter().filter(|mark| mark.turn == turn) {
        mark.text = mark.text.chars().map(plain).filter(|&c| c != ' ').collect();
        let moved = (mark.x - last.0).abs() + (mark.y - last.1).abs();
        if mark.text == last.2 && moved < 0.1 * mark.size {
            continue;
        }
        last = (mark.x, mark.y, mark.text.clone());
        let blank = mark.text.is_empty();
        match words.last_mut() {
            _ if blank => {}
            Some(word) if open && word.runs_into(&mark) => word.append(&mark),
            _ => words.push(mark),
        }
        open = !blank;
    }
    words
}
