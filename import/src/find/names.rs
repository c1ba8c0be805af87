//! Mends the names of instructions, which narrow and merged cells break or run together.

use std::collections::HashMap;

use super::instruction::Row;
use super::table::{Heading, heading};
use crate::sheet::Line;

pub fn mend(rows: &mut Vec<Row>, lines: &[Line]) {
    // The steps of an example may follow a table, in its columns.
    rows.retain(|row| !re!(r"^step ?\d").is_match(&row.name));
    let mut counts = HashMap::new();
    let words = lines.iter().flat_map(|line| line.text.split(|c: char| !c.is_alphabetic()));
    for word in words.take_while(|_| !rows.is_empty()) {
        *counts.entry(word.to_lowercase()).or_insert(0) += 1;
    }
    let mut last = String::new();
    for row in rows {
        // A cell that goes on from the page before is empty, and has the header above it.
        if heading(&row.name) != Some(Heading::Name) || last.is_empty() {
            last = unwrapped(own_part(&row.name), &counts);
        }
        row.name.clone_from(&last);
    }
}

/// Without the name of its second byte, or the text of its fields.
fn own_part(name: &str) -> &str {
    let first = re!(r"^(.+ mode set) .+ set$|^(\S+ .+?) \w+\[\d").captures(name);
    first.and_then(|found| found.get(1).or(found.get(2))).map_or(name, |part| part.as_str())
}

/// Two pieces are one word if the sheet has that word more often than either of them.
fn unwrapped(name: &str, counts: &HashMap<String, usize>) -> String {
    let count = |word: &str| counts.get(&word.to_lowercase()).copied().unwrap_or(0);
    name.split(' ').fold(String::new(), |name, word| {
        let head = name.rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_broken = count(&format!("{head}{word}")) > count(head).max(count(word))
            || name.strip_suffix('-').is_some_and(|rest| rest.ends_with(char::is_alphabetic));
        let joins = name.is_empty() || is_broken && word.starts_with(char::is_lowercase);
        name + if joins { "" } else { " " } + word
    })
}
