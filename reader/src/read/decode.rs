//! Turns the bytes that editors save into clean text.

/// Windows-1252's codes 0x80 to 0x9F. The rest of it is Latin-1.
const WINDOWS_1252: &str = "€\u{FFFD}‚ƒ„…†‡ˆ‰Š‹Œ\u{FFFD}Ž\u{FFFD}\u{FFFD}‘’“”•–—˜™š›œ\u{FFFD}žŸ";

/// Text with `\n` line ends, plain spaces and no byte-order mark.
pub struct Decoded {
    pub text: String,
    /// The bytes were not Unicode and did not say what they were, so Windows-1252 was assumed.
    pub guessed: bool,
}

/// Decodes UTF-8, UTF-16 or Windows-1252.
pub fn decode_text(bytes: &[u8]) -> Decoded {
    let (text, guessed) = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (utf16(bytes, u16::from_le_bytes), false),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (utf16(bytes, u16::from_be_bytes), false),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => (text.to_owned(), false),
            Err(_) => (mixed(bytes), true),
        },
    };
    Decoded { text: tidy(&text), guessed }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
    String::from_utf16_lossy(&units)
}

/// Keeps what is valid UTF-8, since a file that two editors have saved can hold both encodings.
fn mixed(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| match byte {
        0x80..=0x9F => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or('\u{FFFD}'),
        _ => char::from(byte),
    };
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(legacy)))
        .collect()
}

fn tidy(text: &str) -> String {
    let text = text.trim_end_matches(['\u{1A}', '\0']);
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    text.chars().filter_map(plain).collect()
}

fn plain(c: char) -> Option<char> {
    match c {
        '\r' => Some('\n'),
        '\u{A0}' | '\u{2007}' | '\u{2009}' | '\u{202F}' => Some(' '),
        '\u{FEFF}' | '\u{200B}' => None,
        other => Some(other),
    }
}

/// Whether a file can hold this character only as an escape.
pub fn is_tidied(c: char) -> bool {
    plain(c) != Some(c)
}

/// The YAML parser refuses a tab after a colon. One in an indent is kept, since its width is unknown.
pub fn inner_tabs_as_spaces(text: &str) -> String {
    if !text.contains('\t') {
        return text.to_owned();
    }
    let line = |line: &str| {
        let is_blank = line.trim().is_empty();
        let indent = if is_blank { 0 } else { line.len() - line.trim_start().len() };
        line[..indent].to_owned() + &line[indent..].replace('\t', " ")
    };
    text.split_inclusive('\n').map(line).collect()
}
