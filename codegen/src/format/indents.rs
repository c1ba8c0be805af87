//! Rules that take needless indents away.

use super::line::{Change, STEP, closes, depth, fits, is_link, joined, opener, outdent};

/// A list's closing bracket stands below the start of the line that opens it.
pub fn align_list(lines: &[String]) -> Option<Change> {
    let (close, before) = lines.split_last().filter(|(last, _)| closes(last))?;
    let from = before.iter().rposition(|line| depth(line) <= depth(close))?;
    let is_off = depth(&lines[from]) + STEP.len() == depth(close) && from + 1 < before.len();
    (is_off && lines[from].ends_with(['(', '<']))
        .then(|| (from + 1, lines[from + 1..].iter().map(|line| outdent(line)).collect()))
}

/// `f(a, &[` … `])`, where a call's last argument is a long array or a closure's block.
pub fn hug_last_argument(lines: &[String]) -> Option<Change> {
    let from = opener(lines).filter(|&from| lines[from].ends_with('('))?;
    let (close, arguments) = lines[from + 1..].split_last()?;
    let last = arguments.last()?.strip_suffix(',')?;
    let (others, open, body, end) = match opener(arguments) {
        Some(at) => {
            let body = arguments[at + 1..arguments.len() - 1].iter().map(|line| outdent(line));
            (&arguments[..at], &*arguments[at], body.collect(), last)
        }
        None => {
            let (open, body) = last.strip_suffix(" }")?.split_at(last.find("| { ")? + 3);
            let body = vec![" ".repeat(depth(last)) + body.trim_ascii_start()];
            (&arguments[..arguments.len() - 1], open, body, "}")
        }
    };
    let (open, end) = (open.trim_ascii_start(), end.trim_ascii_start());
    let is_closure = open.starts_with('|') && open.ends_with("| {") && end == "}";
    let head =
        format!("{}{}", lines[from], format!("{} {open}", joined(others)).trim_ascii_start());
    if !(is_closure || open == "&[" && end == "]") || !fits(&head) {
        return None;
    }
    let tail = format!("{}{end}{}", " ".repeat(depth(close)), close.trim_ascii_start());
    Some((from, [vec![head], body, vec![tail]].concat()))
}

/// A call on a long struct literal stands below its brace.
pub fn chain_after_brace(lines: &[String]) -> Option<Change> {
    let [.., brace, link] = lines else { return None };
    let is_whole = is_link(link) && !link.ends_with(['(', '[', '{']);
    (brace.trim_ascii_start() == "}" && is_whole && depth(link) > depth(brace))
        .then(|| (lines.len() - 1, vec![outdent(link)]))
}
