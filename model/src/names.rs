//! How the names in a description are spelled in Rust and on the wire.

use heck::ToUpperCamelCase;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield";

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}

/// Whether `name` is lower-case words joined by single underscores.
pub fn is_snake_case(name: &str) -> bool {
    let word = |word: &str| {
        !word.is_empty() && word.bytes().all(|b| b.is_ascii_lowercase() || b.is_ascii_digit())
    };
    name.len() <= 64
        && name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.split('_').all(word)
}

/// `dots_5x8` as `Dots5x8`.
pub fn type_name(name: &str) -> String {
    name.to_upper_camel_case()
}

/// A pin's name in capitals and digits: `R/W` as `RW`, and `/CS` as `CS`.
pub fn signal_name(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_uppercase()).collect()
}

/// The name of the crate for a file's stem, if it can be made one.
pub fn crate_name(stem: &str) -> Option<String> {
    let words = stem.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let name =
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_ascii_lowercase();
    let taken = "alloc build conformance core defmt deps embedded-graphics-core embedded-hal embedded-hal-async \
        examples hello incremental std test ufmt-write panelgen-emulator panelgen-model panelgen-runtime";
    let is_taken =
        is_keyword(&name) || taken.split(' ').any(|taken| taken == name.replace('_', "-"));
    let starts_well = name.starts_with(|c: char| c.is_ascii_lowercase());
    match (is_taken || !starts_well, name.len()) {
        (_, 0 | 65..) => None,
        (true, _) => Some(format!("panel-{name}")),
        (false, _) => Some(name),
    }
}
