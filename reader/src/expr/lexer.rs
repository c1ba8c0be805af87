//! Splits an expression into tokens.

use std::ops::Range;

use panelgen_model::units;

/// Longest first, so that `<<=` is not read as `<<`.
const PUNCTUATION: &[&str] = &[
    "<<=", ">>=", "..=", "::", "..", "=>", "==", "!=", "<=", ">=", "&&", "||", "<<", ">>", "+=",
    "-=", "*=", "/=", "%=", "&=", "|=", "^=", "+", "-", "*", "/", "%", "&", "|", "^", "!", "<",
    ">", "=", "(", ")", "[", "]", "{", "}", ",", ";",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Int(i64),
    Word(&'a str),
    Text(&'a str),
    Mark(&'a str),
    End,
}

/// A mistake, and the bytes of the expression that it is in.
#[derive(Debug)]
pub struct Mistake {
    pub place: Range<usize>,
    pub message: String,
    /// For an unknown name: that name, and the ones that there are.
    pub choices: Option<(String, Vec<String>)>,
}

impl Mistake {
    pub fn new(place: Range<usize>, message: impl Into<String>) -> Self {
        Self { place, message: message.into(), choices: None }
    }
}

pub fn tokens(source: &str) -> Result<Vec<(Token<'_>, Range<usize>)>, Mistake> {
    let mut tokens = Vec::new();
    let mut rest = source.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = source.len() - rest.len();
        let word = &rest
            [..rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len())];
        let fail = |length, message: String| Mistake::new(start..start + length, message);
        let (token, length) = if rest.starts_with("//") {
            rest = rest.split_once('\n').map_or("", |(_, after)| after).trim_start();
            continue;
        } else if first.is_ascii_digit() {
            (
                Token::Int(units::integer(word).map_err(|message| fail(word.len(), message))?),
                word.len(),
            )
        } else if !word.is_empty() {
            (Token::Word(word), word.len())
        } else if first == '"' {
            let (text, _) = rest[1..]
                .split_once('"')
                .ok_or_else(|| fail(1, "this quote is not closed".into()))?;
            (Token::Text(text), text.len() + 2)
        } else if let Some(mark) = PUNCTUATION.iter().find(|mark| rest.starts_with(**mark)) {
            (Token::Mark(mark), mark.len())
        } else if first == '~' {
            return Err(fail(1, "expressions have no `~`: invert bits with `^ 0xFF`".into()));
        } else {
            return Err(fail(
                first.len_utf8(),
                format!("`{first}` has no meaning in an expression"),
            ));
        };
        tokens.push((token, start..start + length));
        rest = rest[length..].trim_start();
    }
    let end = source.trim_end().len();
    tokens.push((Token::End, end..end));
    Ok(tokens)
}
