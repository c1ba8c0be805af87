//! A character ROM.

use std::collections::BTreeMap;

use panelgen_model::{About, Font, Glyph, Span};

use crate::Report;
use crate::description::{self, Placed, Strip, Text, strings};

pub fn font(report: &mut Report, node: &Placed<description::Font>) -> Font {
    let before = report.errors();
    let width = report.integer(&node.width, 1..=16);
    let mut font = Font {
        about: About {
            name: node.name.string(),
            summary: node.summary.string(),
            sources: strings(&node.sources),
            assumptions: strings(&node.assumptions),
            ..About::default()
        },
        width: width.unwrap_or(5) as usize,
        baseline: report.integer(&node.baseline, 1..=16).map(|rows| rows as usize),
        glyphs: vec![None; 256],
        ..Font::default()
    };
    let mut claimed = BTreeMap::new();
    for strip in node.glyphs.iter().filter(|_| width.is_some()) {
        add_strip(report, strip, &mut font, &mut claimed);
    }
    let is_drawn = |strip: &Placed<Strip>| strip.from.is_given() && strip.dots.is_given();
    let strips_are_whole = report.errors() == before && node.glyphs.iter().all(is_drawn);
    for entry in node.aliases.iter() {
        let codes: Option<Vec<u8>> =
            entry.iter().map(|code| Some(report.integer(code, 0..=255)? as u8)).collect();
        let Some((alias, codes)) =
            character(report, &entry.key, entry.key_span, &mut claimed).zip(codes)
        else {
            continue;
        };
        if codes.is_empty() || codes.len() > alias.len_utf8().min(2) {
            report.error(entry.span, "an alias has one code, or two if it is not ASCII");
        } else if let Some(code) =
            codes.iter().find(|&&code| strips_are_whole && font.glyph(code).is_none())
        {
            report.error(entry.span, format!("the font has no glyph {code:#04X}"));
        } else {
            font.codes.insert(alias, codes);
        }
    }
    if strips_are_whole
        && node.glyphs.is_given()
        && width.is_some()
        && !font.codes.contains_key(&' ')
    {
        report.error(node.span, "this font has no space, which drivers need for an empty cell");
    }
    font
}

fn add_strip(
    report: &mut Report,
    strip: &Strip,
    font: &mut Font,
    claimed: &mut BTreeMap<char, Span>,
) {
    let chars = &strip.chars;
    let Some((from, dots)) = report.integer(&strip.from, 0..=255).zip(strip.dots.given()) else {
        return;
    };
    let Some(glyphs) = rows(report, dots, chars.len(), font.width) else { return };
    for ((code, node), rows) in (from as usize..).zip(chars.iter()).zip(glyphs) {
        let character = node.text().and_then(|text| character(report, text, node.span, claimed));
        match font.glyphs.get_mut(code) {
            None => {
                report.error(node.span, "this glyph's code would be above 0xFF");
            }
            Some(Some(_)) => {
                report.error(node.span, format!("the code {code:#04X} has two glyphs"));
            }
            Some(place) => {
                *place = Some(Glyph { character, rows });
                font.codes.extend(character.map(|character| (character, vec![code as u8])));
            }
        }
    }
}

/// Each glyph's rows.
fn rows(
    report: &mut Report,
    dots: &Placed<Text>,
    count: usize,
    width: usize,
) -> Option<Vec<Vec<u16>>> {
    let text = dots.text()?;
    let place = |part: &str| {
        let start = part.as_ptr() as usize - text.as_ptr() as usize;
        start..start + part.len()
    };
    let lines: Vec<_> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    if !(1..=16).contains(&lines.len()) {
        report
            .error(dots.span, format!("a glyph has 1 to 16 rows, and these have {}", lines.len()));
        return None;
    }
    if count > 256 {
        report.error(dots.span, format!("a font has up to 256 glyphs, and `chars` has {count}"));
        return None;
    }
    let mut glyphs = vec![Vec::new(); count];
    for line in lines {
        if report.is_full() {
            return None;
        }
        let found = line.split_whitespace().count();
        if found != count {
            report.error(
                report.locate(dots, place(line)),
                format!("`chars` has {count} entries, and this row has dots for {found}"),
            );
            return None;
        }
        for (glyph, row) in glyphs.iter_mut().zip(line.split_whitespace()) {
            let message = match row.chars().find(|c| !"#.".contains(*c)) {
                Some(odd) => format!("a dot is `#` or `.`, not `{odd}`"),
                None if row.len() != width => {
                    format!("this row has {} dots, and the font's width is {width}", row.len())
                }
                None => {
                    glyph.push(row.bytes().fold(0, |bits, dot| bits << 1 | u16::from(dot == b'#')));
                    continue;
                }
            };
            report.error(
                if report.is_full() { dots.span } else { report.locate(dots, place(row)) },
                message,
            );
        }
    }
    Some(glyphs)
}

fn character(
    report: &mut Report,
    text: &str,
    span: Span,
    claimed: &mut BTreeMap<char, Span>,
) -> Option<char> {
    let mut chars = text.chars();
    let Some(character) = chars.next().filter(|c| chars.next().is_none() && !c.is_control()) else {
        report
            .error(span, format!("{text:?} is not one printable character"))
            .help("write `~` for a glyph that has none");
        return None;
    };
    if let Some(first) = claimed.insert(character, span) {
        report
            .error(span, format!("{character:?} is in the font twice"))
            .related(first, "first given here");
    }
    Some(character)
}
