//! The value of an expression in C.

use panelgen_model::units::integer;

use super::tokens::Token;

/// This bounds the recursion too.
const LONGEST: usize = 100;

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// `None` if it depends on something that is not known.
pub fn evaluate(tokens: &[Token<'_>], name: &dyn Fn(&str) -> Option<i64>) -> Option<i64> {
    let words: Vec<_> = tokens.iter().take(LONGEST + 1).map(|token| token.text).collect();
    let mut parser = Parser { rest: (words.len() <= LONGEST).then_some(&words[..])?, name };
    parser.binary(0).filter(|_| parser.rest.is_empty())
}

struct Parser<'a> {
    rest: &'a [&'a str],
    name: &'a dyn Fn(&str) -> Option<i64>,
}

impl Parser<'_> {
    fn binary(&mut self, level: usize) -> Option<i64> {
        let Some(operators) = OPERATORS.get(level) else { return self.unary() };
        let mut value = self.binary(level + 1)?;
        while let Some(operator) = self.rest.first().filter(|own| operators.contains(own)) {
            self.rest = &self.rest[1..];
            value = apply(operator, value, self.binary(level + 1)?)?;
        }
        Some(value)
    }

    fn unary(&mut self) -> Option<i64> {
        let word = *self.rest.split_off_first()?;
        let is_type =
            |word: &&&str| re!(r"^(unsigned|u?char|short|byte|u?int\d*(_t)?|u\d+)$").is_match(word);
        match word {
            "(" => {
                let cast = self.rest.iter().take_while(is_type).count();
                self.rest = &self.rest[cast..];
                let inner = if cast == 0 { Some(self.binary(0)?) } else { None };
                self.rest.split_off_first().filter(|close| **close == ")")?;
                inner.or_else(|| self.unary())
            }
            "-" => self.unary()?.checked_neg(),
            "~" => Some(!self.unary()?),
            "!" => Some((self.unary()? == 0).into()),
            "true" | "false" => Some((word == "true").into()),
            _ if word.starts_with(|c: char| c.is_ascii_digit()) => {
                integer(word.trim_end_matches(['u', 'U', 'l', 'L'])).ok()
            }
            _ => (self.name)(word),
        }
    }
}

pub fn apply(operator: &str, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        "||" => (a != 0 || b != 0).into(),
        "&&" => (a != 0 && b != 0).into(),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "<" => (a < b).into(),
        ">" => (a > b).into(),
        "<=" => (a <= b).into(),
        ">=" => (a >= b).into(),
        "<<" => a.checked_shl(b.try_into().ok()?)?,
        ">>" => a.checked_shr(b.try_into().ok()?)?,
        "+" => a.checked_add(b)?,
        "-" => a.checked_sub(b)?,
        "*" => a.checked_mul(b)?,
        "/" => a.checked_div(b)?,
        _ => a.checked_rem(b)?,
    })
}
