//! What a serial wire carries around a transfer's byte.

use panelgen_model::{Control, Framing, WireBit};

use super::pattern::{self, Bit};
use crate::Report;
use crate::description::{self, Pattern, Placed};

const MOST_BITS: usize = 32;

/// A pattern whose symbols are RS, R/W and the byte `D`.
fn wire_bits(report: &mut Report, node: &Placed<Pattern>) -> Option<Vec<WireBit>> {
    let bits = pattern::bits(report, node, &["D", "RS", "RW", "R/W"])?;
    let convert = |&(bit, _): &(Bit, _)| match bit {
        Bit::Fixed(true) => WireBit::One,
        Bit::Fixed(false) => WireBit::Zero,
        Bit::DontCare => WireBit::Any,
        Bit::Field(0, number) => WireBit::Data(number),
        Bit::Field(1, _) => WireBit::Rs,
        Bit::Field(..) => WireBit::Rw,
    };
    if bits.len() > MOST_BITS {
        report.error(node.span, format!("`{}` has {MOST_BITS} bits at most", node.key));
        return None;
    }
    Some(bits.iter().map(convert).collect())
}

fn data(bits: &[WireBit]) -> Vec<u8> {
    let number = |bit: &WireBit| if let WireBit::Data(number) = bit { Some(*number) } else { None };
    let mut numbers = Vec::from_iter(bits.iter().filter_map(number));
    numbers.sort_unstable();
    numbers
}

pub fn framing(report: &mut Report, bus: &description::SpiBus) -> Framing {
    let mut read = |node: &Placed<Pattern>, is_right: fn(&[WireBit]) -> bool, rule: &str| {
        let bits = wire_bits(report, node)?;
        if !is_right(&bits) {
            report.error(node.span, rule);
        }
        is_right(&bits).then_some(bits)
    };
    let header = read(&bus.header, |bits| data(bits).is_empty(), "a header has no bits of `D`");
    let word = read(
        &bus.word,
        |bits| data(bits).into_iter().eq(0..8),
        "a word has each of `D7` to `D0` once",
    );
    let trailer = read(
        &bus.trailer,
        |bits| bits.iter().all(|bit| matches!(bit, WireBit::Zero | WireBit::One | WireBit::Any)),
        "a trailer has only `0`, `1` and `x`",
    );
    let framing = Framing {
        header: header.unwrap_or_default(),
        word: word.unwrap_or(Framing::default().word),
        trailer: trailer.unwrap_or_default(),
        span: report.integer(&bus.select_spans, 1..=4).unwrap_or(0) as usize,
    };
    let Framing { header, word, trailer, span } = &framing;
    let is_bare = header.is_empty() && word.len() == 8 && trailer.is_empty() && *span <= 1;
    if let Some(pin) = bus.pins.rs.given().filter(|_| !is_bare) {
        report
            .error(pin.span, "an RS pin goes with words of eight bits, and nothing around them")
            .help("leave it out if `header` or `word` has RS");
    } else if *span > 1 && header.contains(&WireBit::Rs) {
        report.error(bus.header.span, "where a select spans several words, RS goes in `word`");
    }
    framing
}

pub fn control(report: &mut Report, node: &Placed<Pattern>) -> Option<Control> {
    let read = |text: &str| {
        let bits = text.replace("Co", "c").replace("RS", "r").replace(' ', "");
        let mask =
            |of: &str| bits.chars().fold(0u8, |mask, bit| mask << 1 | u8::from(of.contains(bit)));
        let control =
            Control { rs: mask("r"), more: mask("c"), fixed: mask("01"), ones: mask("1") };
        let is_right = bits.len() == 8
            && mask("rc01xX") == u8::MAX
            && control.rs.count_ones() == 1
            && control.more.count_ones() <= 1;
        let rule =
            "a control byte is eight bits, with `RS` and at most one `Co`, such as `Co RS 000000`";
        is_right.then_some(control).ok_or(rule.to_owned())
    };
    node.is_given().then(|| report.read(node, read).unwrap_or_default())
}
