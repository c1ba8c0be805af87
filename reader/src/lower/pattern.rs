//! Bit patterns as datasheets print them.

use panelgen_model::{Pattern, READ, RS, Slice, Span};

use crate::Report;
use crate::description::{self, Placed, Scalar};

const DONT_CARE: &str = "xX*-–—−";
const MOST_FIELD_BITS: u8 = 16;

#[derive(Clone, Copy)]
pub enum Bit {
    Fixed(bool),
    DontCare,
    /// A field, and which of its bits.
    Field(usize, u8),
}

/// The bits of a pattern from the left, each with where it is written.
pub fn bits(
    report: &mut Report,
    node: &Placed<impl Scalar>,
    symbols: &[&str],
) -> Option<Vec<(Bit, Span)>> {
    let text = node.text()?;
    if text.len() > 400 {
        report.error(node.span, "this is far too long for a pattern");
        return None;
    }
    let (mut bits, mut whole) = (Vec::new(), true);
    for word in text.split([' ', '\t', '\n', '|']).filter(|word| !word.is_empty()) {
        let start = word.as_ptr() as usize - text.as_ptr() as usize;
        let span = report.locate(node, start..start + word.len());
        match read_word(word, symbols) {
            Some(read) => bits.extend(read.into_iter().map(|bit| (bit, span))),
            None => {
                let error =
                    report.error(span, format!("`{word}` is neither bits nor a field's symbol"));
                error.help("give it an entry in `fields`; several bits are written `AC[6:0]`");
                error.suggest(word.split('[').next().unwrap_or(word), symbols);
                if let Ok(byte @ 0..=255) = panelgen_model::units::integer(word) {
                    error.help(format!(
                        "write a number as its bits: `{:04b} {:04b}`",
                        byte >> 4,
                        byte & 15
                    ));
                }
                let numbers = word.split(|c: char| !c.is_ascii_digit()).skip(1);
                let is_field = symbols.iter().any(|symbol| word.starts_with(symbol));
                if is_field && numbers.flat_map(str::parse::<u8>).any(|bit| bit >= MOST_FIELD_BITS)
                {
                    error.help(format!("a field has up to {MOST_FIELD_BITS} bits"));
                }
                whole = false;
            }
        }
    }
    whole.then_some(bits)
}

/// `AC[6:0]`, `AC[6]` or `AC6`, as its symbol and the numbers of its bits from the left.
fn numbered(word: &str) -> Option<(&str, Vec<u8>)> {
    let (symbol, numbers) = match word.strip_suffix(']') {
        Some(rest) => rest.split_once('[')?,
        None => word.split_at(word.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    let (first, last) = numbers.split_once(':').unwrap_or((numbers, numbers));
    let number = |text: &str| text.parse::<u8>().ok().filter(|&bit| bit < MOST_FIELD_BITS);
    let (first, last) = (number(first)?, number(last)?);
    Some((
        symbol,
        if first >= last { (last..=first).rev().collect() } else { (first..=last).collect() },
    ))
}

fn read_word(word: &str, symbols: &[&str]) -> Option<Vec<Bit>> {
    let field = |symbol: &str| symbols.iter().position(|candidate| *candidate == symbol);
    let is_slice = word.contains(':') && numbered(word).is_some();
    if let Some(field) = field(word).filter(|_| !is_slice) {
        return Some(vec![Bit::Field(field, 0)]);
    }
    let literal = |c: char| match c {
        '0' | '1' => Some(Bit::Fixed(c == '1')),
        _ => DONT_CARE.contains(c).then_some(Bit::DontCare),
    };
    if let Some(bits) = word.chars().filter(|&c| c != '_').map(literal).collect() {
        return Some(bits);
    }
    let (symbol, order) = numbered(word)?;
    // A field whose own symbol is a slice counts its bits from that slice's lowest.
    let in_a_slice = |bit: u8| {
        symbols.iter().enumerate().find_map(|(field, own)| {
            let (_, bits) =
                numbered(own).filter(|(own, bits)| *own == symbol && bits.contains(&bit))?;
            Some(Bit::Field(field, bit - bits.iter().min()?))
        })
    };
    let whole = field(symbol);
    order
        .into_iter()
        .map(|bit| whole.map(|own| Bit::Field(own, bit)).or_else(|| in_a_slice(bit)))
        .collect()
}

/// Reads one transfer. `placed` gathers where each field's bits are written.
pub fn pattern(
    report: &mut Report,
    node: &Placed<description::Pattern>,
    symbols: &[&str],
    placed: &mut Vec<(usize, u8, Span)>,
) -> Option<Pattern> {
    let bits = bits(report, node, symbols)?;
    if bits.len() != 10 {
        let help =
            "a pattern is RS, R/W and DB7 to DB0; a field of several bits is written `AC[6:0]`";
        report
            .error(
                node.span,
                format!("this pattern has {} bits, and a transfer has 10", bits.len()),
            )
            .help(help);
        return None;
    }
    let mut pattern = Pattern::default();
    for (to, &(bit, span)) in (0..10u8).rev().zip(&bits) {
        match bit {
            Bit::Fixed(level) => {
                pattern.mask |= 1 << to;
                pattern.value |= u16::from(level) << to;
            }
            _ if 1 << to & (RS | READ) != 0 => {
                report.error(span, "RS and R/W, the first two bits, must each be 0 or 1");
                return None;
            }
            Bit::DontCare => {}
            Bit::Field(field, from) => {
                if let Some((.., first)) = placed.iter().find(|(f, b, _)| (*f, *b) == (field, from))
                {
                    let message = format!(
                        "bit {from} of `{}` overlaps itself: it is in the pattern twice",
                        symbols[field]
                    );
                    let help = "number the bits of a wider field, as in `AC[6:0]`";
                    report.error(span, message).related(*first, "first here").help(help);
                    return None;
                }
                placed.push((field, from, span));
                match pattern.slices.last_mut() {
                    Some(last) if (last.field, last.from, last.to) == (field, from + 1, to + 1) => {
                        *last = Slice { field, from, to, width: last.width + 1 };
                    }
                    _ => pattern.slices.push(Slice { field, from, to, width: 1 }),
                }
            }
        }
    }
    Some(pattern)
}

/// Reads a transfer that has no fields, and that must be a read or a write.
pub fn plain(
    report: &mut Report,
    node: &Placed<description::Pattern>,
    read: bool,
) -> Option<Pattern> {
    let pattern = pattern(report, node, &[], &mut Vec::new())?;
    if pattern.is_read() != read {
        let (kind, level) = if read { ("read", 1) } else { ("write", 0) };
        report.error(
            node.span,
            format!("this must be a {kind}, with R/W, the second bit, at {level}"),
        );
        return None;
    }
    Some(pattern)
}
