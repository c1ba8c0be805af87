//! The size of the glass in cells or dots, and what else the sheet says of it.

use super::lengths::lengths;
use super::rows::row_addresses;
use super::value::{Size, Sourced};
use crate::finding::Finding;
use crate::sheet::Line;

#[derive(Default)]
pub struct Geometry {
    pub characters: Option<Sourced<Size>>,
    pub dots: Option<Sourced<Size>>,
    /// Lengths in mm, by their key under `look`, and `cell_size`.
    pub lengths: Vec<(&'static str, Sourced<Vec<f64>>)>,
    pub properties: Vec<(&'static str, Sourced<String>)>,
    /// The N of a duty of 1/N.
    pub duty: Option<Sourced<usize>>,
    /// The bytes of RAM beside the controller.
    pub ram: Option<Sourced<usize>>,
    /// For each row, the address at which each run of cells starts.
    pub row_addresses: Option<Sourced<Vec<Vec<u8>>>>,
}

impl Geometry {
    pub fn length(&self, key: &str) -> Option<&Sourced<Vec<f64>>> {
        self.lengths.iter().find(|(own, _)| *own == key).map(|(_, length)| length)
    }
}

pub fn geometry(lines: &[Line], findings: &mut Vec<Finding>) -> Geometry {
    let characters = agreed(lines, characters, "characters", findings);
    let characters = characters.or_else(|| counted_apart(lines));
    let dots = agreed(lines, dots, "dots", findings);
    // A sheet may count a character panel's dots too, and a graphic panel's cells.
    let (characters, dots) = match (characters, dots) {
        (Some(cells), Some(dots)) if dots.value.0 == cells.value.0 * 5 => (Some(cells), None),
        (Some(_), Some(dots)) => (None, Some(dots)),
        other => other,
    };
    let duty = lines.iter().find_map(|line| {
        let found = re!(r"\bduty\b[a-z :]{0,12}1 ?/ ?(\d{1,3})\b|\b1 ?/ ?(\d{1,3}) ?duty")
            .captures(&line.text)?;
        Some(Sourced { value: found.get(1).or(found.get(2))?.as_str().parse().ok()?, at: line.at })
    });
    let ram = lines.iter().find_map(|line| {
        let found =
            re!(r"\b(\d{1,2}) ?K(?:i?B|[ -]?bytes?)? (?:of )?(?:display |external )?S?RAM\b")
                .captures(&line.text)?;
        Some(Sourced { value: found[1].parse::<usize>().ok()? * 1024, at: line.at })
    });
    let row_addresses =
        characters.as_ref().and_then(|size| row_addresses(lines, size.value, findings));
    Geometry {
        characters,
        dots,
        duty,
        ram,
        row_addresses,
        lengths: lengths(lines, findings),
        properties: properties(lines),
    }
}

/// The first size that has a label, or else the first. Those that contradict it are reported.
fn agreed(
    lines: &[Line],
    read: fn(&str) -> Option<(Size, bool)>,
    what: &str,
    findings: &mut Vec<Finding>,
) -> Option<Sourced<Size>> {
    let stated = lines.iter().filter(|line| {
        line.text.len() < 160 && !re!(r"\be\.g\.|example|up to").is_match(&line.text)
    });
    let all: Vec<_> = stated.filter_map(|line| Some((read(&line.text)?, line.at))).collect();
    let &((value, _), at) = all.iter().find(|((_, labelled), _)| *labelled).or(all.first())?;
    if let Some((((a, b), _), other)) = all.iter().find(|((size, _), _)| *size != value) {
        let message = format!(
            "this gives {a}x{b} {what}, but {at} gives {}x{}, which the draft uses",
            value.0, value.1
        );
        findings.push(Finding::at(*other, message));
    }
    Some(Sourced { value, at })
}

/// Columns and rows that each have a line.
fn counted_apart(lines: &[Line]) -> Option<Sourced<Size>> {
    let find = |pattern: &regex::Regex| {
        lines
            .iter()
            .find_map(|line| Some((pattern.captures(&line.text)?[1].parse().ok()?, line.at)))
    };
    let (columns, at) = find(re!(
        r"^(?:number of )?(?:columns|characters|char\w*(?: per | ?/ ?)(?:line|row))[ :]+([6-9]|[1-7]\d|80)(?:$| [^x×*])"
    ))?;
    let (rows, _) = find(re!(r"(?:^|\d )(?:number of )?(?:rows|lines)[ :]+([1-4])\b"))?;
    Some(Sourced { value: (columns, rows), at })
}

fn pair(found: Option<regex::Captures<'_>>) -> Option<Size> {
    let found = found?;
    Some((found[1].parse().ok()?, found[2].parse().ok()?))
}

pub fn characters(text: &str) -> Option<(Size, bool)> {
    let label = re!(
        r"(number|no\.?) of char|\bchar\w* (count|format)|display (format|content|capacity|type|mode|size)|char[a-z.]* ?[x×*/] ?(line|row)|^(format|characters)\b"
    );
    let labelled = label.is_match(text);
    let forms = [
        re!(
            r"\b(\d{1,2})[ -]*\(?(?:char|col|digit)[a-z.]*(?: per line)?\)? ?(?:[x×*,]|by) ?(\d)[ -]*\(?(?:line|row)"
        ),
        re!(r"\b(\d)[ -]*(?:line|row)s? ?(?:[x×*,]|by|of) ?(\d{1,2})[ -]*(?:char|col)"),
        re!(r"(?:^|[ (:])(\d{1,2}) ?[x×*] ?(\d{1,2}),? ?(?:char|alphanumeric|lcd|lines)"),
    ];
    let bare = || {
        pair(
            re!(r"(?:^|[ (:])(\d{1,2}) ?(?:c|\([a-z]\))? ?[x×*] ?(\d{1,2}) ?l?(?:\.?$|[ ,)]|\. )")
                .captures(text),
        )
        .filter(|_| labelled)
    };
    let (a, b) = forms.iter().find_map(|form| pair(form.captures(text))).or_else(bare)?;
    let size = (a.max(b), a.min(b));
    ((6..=80).contains(&size.0) && (1..=4).contains(&size.1)).then_some((size, labelled))
}

fn dots(text: &str) -> Option<(Size, bool)> {
    // A sheet that began as a character module's may keep those words for its dots.
    let text = &*re!(r"(\d{2}) ?char\w*( ?[x×*] ?\d{2,3}) ?lines?").replace(text, "$1$2 dots");
    let labelled = re!(r"(number|no\.?) of (dots|pixels|char)|^\W*dot matrix|resolution|display (format|content)|^(format|dots|pixels)\b").is_match(text);
    let found = re!(r"(?:^|[ (:])(\d{2,4}) ?(?:\([a-z]\)|dots)? ?[x×*] ?(\d{2,4}) ?(?:\([a-z]\))? ?(dot|pixel|graphic|\.?$|[ ,)]|\. )").captures(text)?;
    let named = found[3].len() > 2;
    let size = pair(Some(found))?;
    let plausible = (32..=1024).contains(&size.0) && (16..=1024).contains(&size.1);
    (plausible && (labelled || named)).then_some((size, labelled))
}

fn properties(lines: &[Line]) -> Vec<(&'static str, Sourced<String>)> {
    let labels = [
        ("Glass", re!(r"^(?:lcd|display|glass) (?:type|mode)[ :]+(.*(?:TN|OLED|VA)\b.*)")),
        (
            "Backlight",
            re!(r"^back ?light(?: type| colou?r)?[ :]+(.*\b(?:LED|EL|CCFL|none|white)\b.*)"),
        ),
        ("Viewing direction", re!(r"^view(?:ing)? (?:direction|angle)[ :]+(\d.*(?:clock|:00).*)")),
    ];
    let find = |(key, label): (&'static str, &regex::Regex)| {
        lines.iter().filter(|line| line.text.len() < 100).find_map(|line| {
            let value = label.captures(&line.text)?[1].trim_end_matches([' ', '-']).to_owned();
            Some((key, Sourced { value, at: line.at }))
        })
    };
    labels.into_iter().filter_map(find).collect()
}
