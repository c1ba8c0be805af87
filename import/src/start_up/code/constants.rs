//! The names that `enum` and `const` give to values.

use std::collections::HashMap;

use super::syntax::{Tokens, bracketed, items};
use super::value::evaluate;

pub type Constants<'a> = HashMap<&'a str, i64>;

pub fn constants(tokens: Tokens<'_>) -> Constants<'_> {
    let (mut all, mut rest) = (Constants::new(), tokens);
    while let Some(word) = rest.split_off_first() {
        let find = |text: &str| rest.iter().take(6).position(|own| own.text == text);
        match word.text {
            "enum" => {
                let Some((list, after)) = find("{").and_then(|at| bracketed(&rest[at..], "{"))
                else {
                    continue;
                };
                let mut next = Some(0);
                for item in items(list) {
                    let value = item
                        .get(2..)
                        .map_or(next, |given| evaluate(given, &|name| all.get(name).copied()));
                    all.extend(value.map(|value| (item[0].text, value)));
                    next = value.and_then(|value| value.checked_add(1));
                }
                rest = after;
            }
            "const" | "constexpr" => {
                let Some(at) = find("=").filter(|&at| at > 0 && rest[at - 1].is_name()) else {
                    continue;
                };
                let end = rest[at..].iter().take(100).position(|own| own.text == ";");
                let value = end.and_then(|end| {
                    evaluate(&rest[at + 1..at + end], &|name| all.get(name).copied())
                });
                all.extend(value.map(|value| (rest[at - 1].text, value)));
            }
            _ => {}
        }
    }
    all
}
