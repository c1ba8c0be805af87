//! What a font can show for characters that it lacks.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use panelgen_model::Font;
use unicode_normalization::char::{compose, decompose_canonical};

/// Signs, each with the texts that may show it, the best first. Every entry costs flash.
const SIGNS: [(RangeInclusive<char>, &[&str]); 21] = [
    ('\t'..='\t', &[" "]),
    ('\u{A0}'..='\u{A0}', &[" "]),
    ('\u{AD}'..='\u{AD}', &[""]),
    ('º'..='º', &["°"]),
    ('×'..='×', &["x"]),
    ('\u{300}'..='\u{33D}', &[""]),
    ('\u{2000}'..='\u{200A}', &[" "]),
    ('\u{200B}'..='\u{200F}', &[""]),
    ('‐'..='―', &["-"]),
    ('‘'..='‛', &["'"]),
    ('“'..='‟', &["\""]),
    ('…'..='…', &[".."]),
    ('\u{202F}'..='\u{202F}', &[" "]),
    ('\u{205F}'..='\u{205F}', &[" "]),
    ('\u{2060}'..='\u{2060}', &[""]),
    ('−'..='−', &["-"]),
    ('\u{3099}'..='\u{3099}', &["゛"]),
    ('\u{309A}'..='\u{309A}', &["゜"]),
    ('\u{FE0E}'..='\u{FE0F}', &[""]),
    ('\u{FEFF}'..='\u{FEFF}', &[""]),
    ('ß'..='ß', &["ss"]),
];

/// Letters that Unicode does not take apart, and their bare ones.
const STROKED: [&str; 2] = ["ÐØðøĐđĦħıĿŀŁłŦŧ", "DOdoDdHhiLlLlTt"];

/// The codes for `text`, if the font has all of it in two cells or fewer.
fn spell(font: &Font, text: &str) -> Option<Vec<u8>> {
    let codes: Option<Vec<_>> = text.chars().map(|own| font.codes.get(&own).cloned()).collect();
    Some(codes?.concat()).filter(|codes| codes.len() <= 2)
}

/// Dashes, quotes, spaces and the like, which a plainer sign shows well enough.
pub fn signs(font: &Font) -> BTreeMap<char, Vec<u8>> {
    let each = SIGNS.into_iter().filter_map(|(signs, texts)| {
        let codes = texts.iter().find_map(|text| spell(font, text))?;
        Some(signs.map(move |sign| (sign, codes.clone())))
    });
    each.flatten().collect()
}

/// Latin letters with no accent, and Cyrillic ones as capitals.
pub fn letters(font: &Font) -> BTreeMap<char, Vec<u8>> {
    let bare = |letter: char| {
        let mut first = None;
        decompose_canonical(letter, |part| first = first.or(Some(part)));
        let mut stroked = STROKED[0].chars().zip(STROKED[1].chars());
        Some((letter, stroked.find(|(own, _)| *own == letter).map(|(_, bare)| bare).or(first)?))
    };
    let capital = |letter: char| Some((letter, letter.to_uppercase().next()?));
    let all = ('À'..='ž').chain('Ș'..='ț').filter_map(bare).chain(('а'..='ё').filter_map(capital));
    all.filter_map(|(letter, other)| Some((letter, spell(font, &other.to_string())?))).collect()
}

/// The combining mark and the letter that make a character.
pub fn accent(character: char) -> Option<(char, char)> {
    let mut parts = Vec::new();
    decompose_canonical(character, |part| parts.push(part));
    match parts[..] {
        [letter @ ..'\u{800}', mark @ '\u{300}'..='\u{33D}']
            if compose(letter, mark) == Some(character) =>
        {
            Some((mark, letter))
        }
        _ => None,
    }
}
