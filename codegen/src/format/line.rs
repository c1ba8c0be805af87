//! What a printed line is. No literal spans lines, so a line's first and last signs are code.

/// The widest line. prettyplease's own margin is fixed at 89 columns.
const WIDTH: usize = 100;
pub const STEP: &str = "    ";

pub fn fits(line: &str) -> bool {
    line.chars().count() <= WIDTH
}

pub fn depth(line: &str) -> usize {
    line.len() - line.trim_ascii_start().len()
}

/// Whether it starts with a closing bracket.
pub fn closes(line: &str) -> bool {
    line.trim_ascii_start().starts_with([')', ']', '>', '}'])
        && !line.trim_ascii_start().starts_with(">> ")
}

/// Whether it goes on with a chain of calls.
pub fn is_link(line: &str) -> bool {
    line.trim_ascii_start().starts_with('.')
}

/// The line that opens the bracket which the last line closes.
pub fn opener(lines: &[String]) -> Option<usize> {
    let (last, before) = lines.split_last().filter(|(last, _)| closes(last))?;
    let from = before.iter().rposition(|line| depth(line) <= depth(last))?;
    (depth(&before[from]) == depth(last)).then_some(from)
}

/// The lines as one, without their indents.
pub fn joined(lines: &[String]) -> String {
    Vec::from_iter(lines.iter().map(|line| line.trim_ascii_start())).join(" ")
}

pub fn outdent(line: &str) -> String {
    line.strip_prefix(STEP).unwrap_or(line).to_owned()
}

/// An index, and the lines that replace those from there on.
pub type Change = (usize, Vec<String>);

pub fn one_line(from: usize, line: String) -> Option<Change> {
    fits(&line).then(|| (from, vec![line]))
}
