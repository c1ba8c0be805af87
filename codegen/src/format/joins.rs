//! Rules that put on one line what fits there.

use super::line::{Change, STEP, closes, depth, is_link, joined, one_line, opener};

/// A list in brackets, a struct literal or an import, on one line.
pub fn list(lines: &[String]) -> Option<Change> {
    let from = opener(lines)?;
    let [open, inner @ .., close] = &lines[from..] else { return None };
    let has_word = |words: &[&str]| open.split(' ').any(|word| words.contains(&word));
    let padding = match open.chars().last()? {
        '(' | '[' | '<' => "",
        '{' if has_word(&["use"]) => "",
        '{' if !has_word(&["enum", "match", "struct"]) && inner.last()?.ends_with(',') => " ",
        _ => return None,
    };
    let is_plain = |line: &String| depth(line) == depth(open) + STEP.len() && !line.contains("// ");
    // A signature breaks at its parameters, and not inside its result's type.
    if !inner.iter().all(is_plain) || close.ends_with('<') {
        return None;
    }
    let name = open.strip_suffix('(').and_then(|rest| rest.chars().last());
    let is_tuple = name.is_some_and(|end| !end.is_alphanumeric() && !"_>!".contains(end));
    let items = joined(inner);
    let items = if is_tuple && inner.len() == 1 { &items } else { items.trim_end_matches(',') };
    one_line(from, [open, padding, items, padding, close.trim_ascii_start()].concat())
}

/// A chain of calls.
pub fn chain(lines: &[String]) -> Option<Change> {
    let from =
        lines.iter().rposition(|line| !is_link(line)).filter(|from| from + 1 < lines.len())?;
    let (head, links) = lines[from..].split_first().filter(|(head, _)| !closes(head))?;
    one_line(from, links.iter().fold(head.clone(), |line, link| line + link.trim_ascii_start()))
}

/// The parts of a byte or of a bound: all on one line, or else each on its own.
pub fn operands(lines: &[String]) -> Option<Change> {
    let last = lines.last().filter(|last| last.ends_with(','))?;
    let sign = ["| ", "+ "].into_iter().find(|sign| last.trim_ascii_start().starts_with(sign))?;
    let from = lines.iter().rposition(|line| !line.trim_ascii_start().starts_with(sign))?;
    let whole = format!("{} {}", lines[from], joined(&lines[from + 1..]));
    let (mut each, mut nesting) = (vec![String::new()], 0);
    for (at, c) in whole.char_indices() {
        nesting += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        match c {
            _ if nesting < 0 || c == '"' => return None,
            ' ' if nesting == 0 && whole[at + 1..].starts_with(sign) => {
                each.push(" ".repeat(depth(last)));
            }
            _ => each.last_mut()?.push(c),
        }
    }
    one_line(from, whole).or_else(|| (each.len() > lines.len() - from).then_some((from, each)))
}
