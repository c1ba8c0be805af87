//! Moves some of prettyplease's line breaks to where Rust's readers expect them.

use super::line::{Change, is_link};
use super::{breaks, indents, joins};

/// Looks at the last of the lines so far.
type Rule = fn(&[String]) -> Option<Change>;

/// These take indents away, and so make room for the others.
const FIRST: &[Rule] = &[indents::align_list, indents::hug_last_argument];
const SECOND: &[Rule] = &[
    joins::chain,
    joins::list,
    joins::operands,
    breaks::let_else,
    breaks::impl_head,
    breaks::after_equals,
    indents::align_list,
    indents::chain_after_brace,
];

pub fn reflow(text: &str) -> Vec<String> {
    pass(pass(text.lines().map(str::to_owned).collect(), FIRST), SECOND)
}

fn pass(source: Vec<String>, rules: &[Rule]) -> Vec<String> {
    let (mut lines, mut source) = (Vec::new(), source.into_iter().peekable());
    while let Some(line) = source.next() {
        // A chain is judged whole.
        let waits = is_link(&line) && source.peek().is_some_and(|next| is_link(next));
        lines.push(line);
        while !waits && let Some((from, new)) = rules.iter().find_map(|rule| rule(&lines)) {
            lines.splice(from.., new);
        }
    }
    lines
}
