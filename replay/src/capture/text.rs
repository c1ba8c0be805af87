//! Pieces of text that every format of capture holds.

/// Reads a sample rate at the start of `text`: `2 MHz`, `1.5GHz` or `200000`.
pub fn hertz(text: &str) -> Option<u64> {
    let text = text.trim_start().to_ascii_lowercase();
    let digits = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let (number, unit) = (&text[..digits], text[digits..].trim_start());
    let prefixes = [("k", 3), ("m", 6), ("g", 9)];
    let prefixed = prefixes.iter().find_map(|(prefix, power)| {
        let rest = unit.strip_prefix(prefix)?;
        (rest.is_empty() || rest.starts_with("hz") || rest.starts_with("s/s")).then_some(*power)
    });
    let power = prefixed.or((unit.is_empty() || unit.starts_with("hz")).then_some(0))?;
    panelgen_model::units::decimal(number, power).ok().filter(|&hertz| hertz > 0)
}

/// A piece of a file, short and safe to print.
pub fn printable(bytes: &[u8]) -> String {
    let safe = |c: char| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c };
    String::from_utf8_lossy(bytes).chars().map(safe).take(80).collect()
}
