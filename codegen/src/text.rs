//! Spells a description's text for Rust, Markdown and TOML, so that it stays text.

/// Without line breaks, control characters, or the marks that reorder text on screen.
pub fn one_line(text: &str) -> String {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
    };
    text.split(|c: char| c.is_whitespace() || is_hidden(c))
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Markdown that shows exactly this text, in a paragraph or in a table's cell.
pub fn markdown(text: &str) -> String {
    let text: Vec<char> = one_line(text).chars().collect();
    let mut out = String::new();
    for (index, &c) in text.iter().enumerate() {
        let (before, after) =
            (index.checked_sub(1).map(|index| text[index]), text.get(index + 1).copied());
        let escapes = match c {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '|' | '~' | '&' => true,
            '_' => {
                !(before.is_some_and(char::is_alphanumeric)
                    && after.is_some_and(char::is_alphanumeric))
            }
            ':' => after == Some('/'),
            _ => false,
        };
        out.extend(escapes.then_some('\\').into_iter().chain([c]));
    }
    let (first, rest) = out.split_at(out.find(' ').unwrap_or(out.len()));
    plain_start(first) + rest
}

/// HTML or SVG that shows exactly this text, between tags.
#[cfg(feature = "package")]
pub fn html(text: &str) -> String {
    one_line(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A word that starts no heading, list or rule when it comes first in a line.
pub fn plain_start(word: &str) -> String {
    let digits = word.len() - word.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    match &word[digits..] {
        "." | ")" if digits > 0 => format!("{}\\{}", &word[..digits], &word[digits..]),
        _ if word.starts_with('#')
            || !word.is_empty() && word.chars().all(|c| "-+=".contains(c)) =>
        {
            format!("\\{word}")
        }
        _ => word.to_owned(),
    }
}

#[cfg(feature = "package")]
pub fn toml_string(text: &str) -> String {
    format!("\"{}\"", one_line(text).replace('\\', "\\\\").replace('"', "\\\""))
}

/// A field's symbol without any slice, and the number of its lowest bit: `A[7:4]` is `A` and 4.
pub fn sliced(symbol: &str) -> (&str, u8) {
    let parts = symbol.strip_suffix(']').and_then(|rest| rest.split_once('['));
    let lowest = |bits: &str| bits.split(':').filter_map(|bit| bit.parse().ok()).min();
    parts
        .and_then(|(name, bits)| Some((name, lowest(bits).filter(|bit| *bit < 16)?)))
        .unwrap_or((symbol, 0))
}
