//! Finds what a vendor's code sends: in a demo's source file, or printed in a sheet.
//!
//! Printed code seldom compiles. It lacks its headers, and page footers stand inside its functions.
//! So this is no compiler: it follows what it understands, and passes over the rest.

mod constants;
mod names;
mod run;
mod syntax;
mod tokens;
mod value;

use self::run::Runner;
use super::listing::{Event, Kind, Listing};
use crate::finding::Place;

/// What each function and each table of the text would send.
pub fn listings(lines: &[(Place, String)]) -> Vec<Listing> {
    let lines = from_assembler(lines);
    let tokens = tokens::tokens(&lines);
    let functions = syntax::functions(&tokens);
    let constants = constants::constants(&tokens);
    let mut runner = Runner::new(&functions, &constants);
    let mut all = Vec::from_iter(functions.iter().map(|function| runner.run(function, &[])));
    let tables = syntax::arrays(&tokens).filter(|(name, _)| names::is_table(name));
    all.extend(tables.take(100).map(|(_, list)| {
        let byte = |item| {
            Event::Byte(Kind::Unstated, value::evaluate(item, &|name| constants.get(name).copied()))
        };
        Vec::from_iter(syntax::items(list).into_iter().map(|item| (item[0].at, byte(item))))
    }));
    all.retain(|listing| listing.iter().filter(|(_, event)| event.byte().is_some()).count() >= 4);
    all
}

/// Rewrites `MOV A,#38H` and a `CALL` after it as C, and ends a block at each `RET`.
fn from_assembler(lines: &[(Place, String)]) -> Vec<(Place, String)> {
    let load = re!(
        r"\b(?:(?:mov|ldi?|lda) +\w+ *, *#?|movlw +|lda +#)(0x[0-9a-f]+|[0-9][0-9a-f]*h|[01]{8}b|\d+)\b"
    );
    let (mut loaded, mut is_assembler) = (None, false);
    let mut rewrite = |text: &String| {
        let code = text.split(';').next().unwrap_or_default().replace('\t', " ");
        if let Some(found) = load.captures(&code) {
            loaded = Some(re!(r"^([01]{8})b$").replace(&found[1], "0b$1").into_owned());
            is_assembler = true;
            String::new()
        } else if let Some(found) =
            re!(r"\b(?:[alr]?call|jsr) +(\w+) *$").captures(&code).filter(|_| is_assembler)
        {
            format!("{}({});", &found[1], loaded.take().unwrap_or_default())
        } else if is_assembler && re!(r"^\s*(ret|rts|return)\s*$").is_match(&code) {
            "{}".into()
        } else {
            text.clone()
        }
    };
    lines.iter().map(|(at, text)| (*at, rewrite(text))).collect()
}
