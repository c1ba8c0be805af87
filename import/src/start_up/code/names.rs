//! What a function or a flag is for, as far as its name says.

use crate::start_up::listing::Kind;

/// The name's words, in lower case and with `_` between them.
fn words(name: &str) -> String {
    re!(r"(?-i)([a-z])([A-Z])").replace_all(name, "${1}_$2").to_ascii_lowercase()
}

/// What a function writes to the chip, if it writes.
pub fn writer(name: &str) -> Option<Kind> {
    let name = words(name);
    let writes = re!(r"wr|send|out|transfer|tx|put").is_match(&name);
    if re!(r"read|(^|_)(get|rd|gpio|pin)|digital|analog|print|clock|rcc|uart").is_match(&name) {
        None
    } else if re!(r"cmd|command|instr|(^|_|wr|write)(comm?|inst?|reg|register|index)\d*(_|$)")
        .is_match(&name)
        || writes && re!(r"_[ic]$").is_match(&name)
    {
        Some(Kind::Command)
    } else if re!(r"data|(^|_|wr|write)(dat|para[a-z]*)\d*(_|$)").is_match(&name)
        || writes && name.ends_with("_d")
    {
        Some(Kind::Data)
    } else {
        writes.then_some(Kind::Unstated)
    }
}

/// What an argument such as `OLED_CMD` says of the byte beside it.
pub fn flag(name: &str) -> Option<Kind> {
    let found = re!(r"(?:^|_)(?:(cmd|command)|data?)(?:_mode|_reg)?$").captures(name)?;
    Some(if found.get(1).is_some() { Kind::Command } else { Kind::Data })
}

/// The nanoseconds in one unit of a delay. With no unit in its name, that is a millisecond.
pub fn delay(name: &str) -> Option<u64> {
    let name = words(name);
    let unit = if re!(r"us(_|$)|micro|^u(sleep|delay)").is_match(&name) { 1000 } else { 1_000_000 };
    re!(r"delay|wait|^[mu]?sleep(_[mu]s)?$").is_match(&name).then_some(unit)
}

/// Whether an array is likely to hold a start-up, and not a font or a picture.
pub fn is_table(name: &str) -> bool {
    re!(r"ini|cmd|command|seq|setup|config").is_match(name)
}
