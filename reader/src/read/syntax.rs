//! Says what is wrong with text that is not YAML, in a writer's terms and not the parser's.

use std::ops::Range;

pub const COMMENT: &str = "YAML reads this `#` as the start of a comment";
pub const QUOTE_IT: &str = "put the value in quotes";
pub const TIGHT_COLON: &str = "a space must follow the colon after a key";

pub struct Explanation {
    pub place: Range<usize>,
    pub message: String,
    pub help: Option<&'static str>,
}

/// `at` is where the parser gave up, which can be lines after the mistake. `open` is the last
/// bracket that it had not seen closed.
pub fn explain(text: &str, at: usize, open: Option<usize>, cause: &str) -> Explanation {
    let say = |place, message: &str, help| Explanation { place, message: message.into(), help };
    let here = line_at(text, at.min(text.trim_end().len()));
    let next = line_at(text, (here.end + 1).min(text.len()));
    let before = line_at(text, text[..here.start].trim_end().len());
    let is_tabbed =
        |line: &&Range<usize>| text[(*line).clone()].trim_start_matches(' ').starts_with('\t');
    if let Some(line) = [&here, &next].into_iter().find(is_tabbed) {
        return say(line.clone(), "this line is indented with a tab", Some("indent with spaces"));
    }
    if text[here.clone()].starts_with("```") {
        return say(here, "this is Markdown's code fence", Some("remove it, and the other one"));
    }
    let colour = |line: &Range<usize>| {
        let at = line.start + text[line.clone()].find(": #")? + 2;
        text[line.start..at].contains('{').then_some(at..at + leading_colour(&text[at..])?.len())
    };
    let opening = open.map_or(before.clone(), |open| line_at(text, open));
    if let Some(place) = [&opening, &here].into_iter().find_map(colour) {
        return say(place, COMMENT, Some(QUOTE_IT));
    }
    let tight_colon = |line: &Range<usize>| {
        let key = text[line.clone()].trim_start_matches([' ', '-']);
        let rest = key.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let is_tight = rest.strip_prefix(':')?.starts_with(|c: char| c != ' ' && c != ':');
        is_tight.then_some(line.end - key.len()..line.end)
    };
    if let Some(place) = [&before, &here].into_iter().find_map(tight_colon) {
        return say(place, TIGHT_COLON, None);
    }
    let unclosed = |line: &Range<usize>| {
        let count = |marks: [char; 2]| text[line.clone()].matches(marks).count();
        let bracket = line.start + text[line.clone()].find(['[', '{'])?;
        (count(['[', '{']) > count([']', '}'])).then_some(bracket)
    };
    let words = text[here.clone()].trim_start();
    let key = here.end - words.len()..here.end;
    let is_first_colon = text.get(here.start..at).is_none_or(|start| !start.contains(": "));
    let point = at..at + 1;
    if cause.contains("quoted scalar") && !cause.contains("escape") {
        say(point, "this quote is not closed", None)
    } else if cause.contains("escape") {
        let help = "use single quotes, or write `\\\\`";
        say(point, "inside double quotes, a backslash starts an escape", Some(help))
    } else if cause.contains("unknown anchor") {
        let help = "define it above with `&`, or put a value that starts with `*` in quotes";
        say(point, "there is no anchor of this name", Some(help))
    } else if let Some(bracket) = unclosed(&opening).filter(|_| opening != here || open.is_none()) {
        say(bracket..bracket + 1, "this bracket is not closed", None)
    } else if open.is_some() || cause.contains("flow") {
        let help = "inside brackets, put a value in quotes if it holds any of , [ ] { } or `: `";
        say(point, "expected a comma or a closing bracket here", Some(help))
    } else if cause.contains("simple key") {
        say(if words.contains(": ") { before } else { key }, "expected `key: value` here", None)
    } else if !is_first_colon && cause.contains("mapping values") {
        say(point, "YAML reads `: ` inside a value as the end of a key", Some(QUOTE_IT))
    } else if is_first_colon && (cause.contains("block") || cause.contains("mapping values")) {
        let help = "keys of one mapping, and items of one list, start in the same column";
        say(key, "this line does not line up with those above it", Some(help))
    } else {
        let help =
            "put a value in quotes if it holds `: ` or ` #`, or starts with one of ! & * [ { %";
        say(point, &format!("this is not valid YAML: {cause}"), Some(help))
    }
}

/// The colour, such as `#1B3FD0`, that `text` starts with.
pub fn leading_colour(text: &str) -> Option<&str> {
    let digits = text.strip_prefix('#')?.split(|c: char| !c.is_alphanumeric()).next()?;
    (digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit())).then(|| &text[..7])
}

fn line_at(text: &str, at: usize) -> Range<usize> {
    let start = text[..at].rfind('\n').map_or(0, |end| end + 1);
    start..text[at..].find('\n').map_or(text.len(), |length| at + length)
}
