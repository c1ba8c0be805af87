//! C as tokens, with comments taken out, and `#define` and `#if` applied.
//!
//! The text may be a whole datasheet, so nothing that is not C is an error.

use std::collections::HashMap;

use super::value::evaluate;
use crate::finding::Place;

/// Macros can multiply a text, and name each other in a ring.
const MOST_TOKENS: usize = 1_000_000;
const DEEPEST_MACRO: usize = 6;

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    /// The macro that it stands for, or else its own text.
    pub written: &'a str,
    pub at: Place,
    /// For a bracket that opens, how many tokens on its partner is. Otherwise 0.
    pub reach: usize,
}

impl Token<'_> {
    pub fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }
}

#[derive(Default)]
struct Preprocessor<'a> {
    macros: HashMap<&'a str, Vec<Token<'a>>>,
    /// For each open `#if`: whether this branch counts, and whether one has.
    branches: Vec<(bool, bool)>,
    work: usize,
}

pub fn tokens(lines: &[(Place, String)]) -> Vec<Token<'_>> {
    let (mut all, mut preprocessor, mut in_comment) = (Vec::new(), Preprocessor::default(), false);
    for (at, text) in lines {
        let line = split(text, *at, &mut in_comment);
        match &line[..] {
            [hash, word, rest @ ..] if hash.text == "#" => preprocessor.direct(word.text, rest),
            _ if preprocessor.is_active() => preprocessor.expand(&line, 0, &mut all),
            _ => {}
        }
    }
    pair(&mut all);
    all
}

/// A brace ends the search for the partner of any other bracket.
fn pair(tokens: &mut [Token<'_>]) {
    let mut open: [Vec<usize>; 3] = Default::default();
    for index in 0..tokens.len() {
        let Some(place) =
            ["{", "}", "(", ")", "[", "]"].iter().position(|own| *own == tokens[index].text)
        else {
            continue;
        };
        if place < 2 {
            open[1..].iter_mut().for_each(Vec::clear);
        }
        if place % 2 == 0 {
            open[place / 2].push(index);
        } else if let Some(start) = open[place / 2].pop() {
            tokens[start].reach = index - start;
        }
    }
}

fn split<'a>(mut rest: &'a str, at: Place, in_comment: &mut bool) -> Vec<Token<'a>> {
    let token = re!(r#"/[/*]|"[^"]*"|'.'|\w+|<<|>>|[<>=!|&^+-]=|&&|\|\||\+\+|--|\S"#);
    let mut line = Vec::new();
    loop {
        if *in_comment {
            let Some((_, after)) = rest.split_once("*/") else { return line };
            (rest, *in_comment) = (after, false);
        }
        let Some(found) = token.find(rest) else { return line };
        rest = &rest[found.end()..];
        match found.as_str() {
            "//" => return line,
            "/*" => *in_comment = true,
            text => line.push(Token { text, written: text, at, reach: 0 }),
        }
    }
}

impl<'a> Preprocessor<'a> {
    fn is_active(&self) -> bool {
        self.branches.last().is_none_or(|(counts, _)| *counts)
    }

    fn direct(&mut self, word: &str, rest: &[Token<'a>]) {
        let is_defined = rest.first().is_some_and(|name| self.macros.contains_key(name.text));
        match (word, rest) {
            ("define", [name, body @ ..]) if self.is_active() => {
                // One that is more than a value keeps its name, which says what it does.
                let is_call = |pair: &[Token<'_>]| pair[0].is_name() && pair[1].text == "(";
                let has_parameters = matches!(body, [open, first, ..] if open.text == "("
                    && (first.text == ")" || first.is_name() && !self.macros.contains_key(first.text)));
                if !has_parameters && !body.windows(2).any(is_call) {
                    self.macros.insert(name.text, body.to_vec());
                }
            }
            ("if" | "ifdef" | "ifndef", _) => {
                let holds =
                    if word == "if" { self.holds(rest) } else { is_defined == (word == "ifdef") };
                let is_active = self.is_active();
                self.branches.push((is_active && holds, !is_active || holds));
            }
            ("elif" | "else", _) => {
                let holds = word == "else" || self.holds(rest);
                if let Some((counts, has_counted)) = self.branches.last_mut() {
                    (*counts, *has_counted) = (holds && !*has_counted, holds || *has_counted);
                }
            }
            ("endif", _) => drop(self.branches.pop()),
            _ => {}
        }
    }

    /// As in C, a name that is not defined is 0.
    fn holds(&mut self, condition: &[Token<'a>]) -> bool {
        let (mut plain, mut is_asked) = (Vec::new(), false);
        for token in condition {
            if token.text == "defined" {
                is_asked = true;
            } else if token.is_name() && std::mem::take(&mut is_asked) {
                let text = if self.macros.contains_key(token.text) { "1" } else { "0" };
                plain.push(Token { text, ..*token });
            } else {
                self.expand(&[*token], 0, &mut plain);
            }
        }
        evaluate(&plain, &|_| Some(0)).is_some_and(|value| value != 0)
    }

    fn expand(&mut self, line: &[Token<'a>], depth: usize, out: &mut Vec<Token<'a>>) {
        for token in line {
            self.work += 1;
            if self.work > MOST_TOKENS {
                return;
            }
            match self.macros.get(token.text).filter(|_| depth < DEEPEST_MACRO) {
                Some(body) => {
                    let body = body.iter().map(|own| Token { text: own.text, ..*token });
                    self.expand(&Vec::from_iter(body), depth + 1, out);
                }
                None => out.push(*token),
            }
        }
    }
}
