//! The part number, and the name of the controller.

use super::geometry::characters;
use super::value::Sourced;
use crate::sheet::Line;

/// The lines that count as a sheet's title.
const TITLE: usize = 25;

pub fn is_chip(lines: &[Line]) -> bool {
    let title = || lines.iter().take(12).map(|line| &*line.text);
    let chip = re!(
        r"controller ?(/|&|and) ?driver|driver ?(/|&|and|with) ?controller|controller (lsi|for)|\bLSI\b|\bdriver for\b|integrated circuit|CMOS IC|lcd controller$"
    );
    let module = re!(r"\bmodule\b|\bLCM\b|assembly|backlight|outline dim");
    let is_module = |text| module.is_match(text) || characters(text).is_some();
    title().any(|text| chip.is_match(text)) && !title().any(is_module)
}

pub fn part(lines: &[Line], is_chip: bool) -> Option<Sourced<String>> {
    let label = re!(
        r"\b(part|model|module|product|item|type) ?(no\b\.?|number|name|code|#)|\bP/N\b|ordering code|^(model|part|module|product|type) ?:|^model\b"
    );
    let labelled =
        lines.iter().enumerate().take(if is_chip { 0 } else { 150 }).find_map(|(index, line)| {
            let found = label.find(&line.text)?;
            if re!(r"customer('s)? *$").is_match(&line.text[..found.start()]) {
                return None;
            }
            let rest = line.text[found.end()..].trim_start_matches([':', ' ', '.']);
            let below =
                lines.get(index + 1).filter(|next| rest.is_empty() && next.words.len() == 1);
            let (text, at) = below.map_or((rest, line.at), |next| (&next.text, next.at));
            let spaced = re!(r"(?-i)^[A-Z]{2,4} \d{4,}\S*( [A-Z][A-Z0-9-]*\b)*").find(text);
            let word = text.split(' ').next().filter(|word| is_part(word));
            let word = word.or(spaced.map(|found| found.as_str()))?;
            Some(Sourced { value: word.into(), at })
        });
    labelled.or_else(|| {
        lines.iter().take(TITLE).find_map(|line| {
            let aside = re!(r"\b(tel|fax|road|street|iso|rev|revision|ordering)\b|www\.|@|^controller|or (equiv|compat)");
            let words = line.text.split(' ').map(|word| word.trim_matches([',', ':', '(', ')']));
            let mut parts = words.filter(|word| is_part(word) && re!(r"(?-i)^\d?[A-Z].*\d\d|^\d{3,6}[A-Z](-|$)").is_match(word));
            let word = parts.next().filter(|_| !aside.is_match(&line.text))?;
            Some(Sourced { value: word.into(), at: line.at })
        })
    })
}

fn is_part(word: &str) -> bool {
    re!(r"^[a-z0-9][a-z0-9._/#+-]{3,47}$").is_match(word)
        && word.contains(|c: char| c.is_ascii_digit())
        && !re!(r"^\d+x\d+$|^\d{1,4}([./-]\d{1,4}){2}$").is_match(word)
}

/// A part number beside the word "controller", or before "or equivalent".
pub fn controller(lines: &[Line], part: Option<&Sourced<String>>) -> Option<Sourced<String>> {
    let patterns = [
        re!(
            r"\b(?:controller|control ic|driver ic|lcd driver|^ic|^lsi)(?: ?/ ?driver| ic| chip| lsi| type| is)*[ :(=-]+(?:[a-z]+ )?(?-i)([A-Z][A-Z0-9]{0,3}-?\d{3,5}[A-Za-z]?\d?)\b"
        ),
        re!(
            r"\b(?-i:([A-Z][A-Z0-9]{0,3}-?\d{3,5}[A-Za-z]?\d?))(?:-\w+)? \(?(?:or (?:equiv|compat)|(?:[a-z]+ ){0,3}controller)"
        ),
    ];
    patterns.iter().find_map(|pattern| {
        lines.iter().find_map(|line| {
            let name = pattern.captures(&line.text)?.get(1)?.as_str();
            let is_module =
                part.is_some_and(|part| part.value.starts_with(name) && part.at != line.at);
            (!is_module).then(|| Sourced { value: name.into(), at: line.at })
        })
    })
}
