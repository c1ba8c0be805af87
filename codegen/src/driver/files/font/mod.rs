//! Fonts as the tables that a driver searches.

mod near;
mod segments;

use std::collections::BTreeMap;

use panelgen_model::{Font, Glyphs};
use panelgen_reader::{Described, Input};
use proc_macro2::TokenStream;
use quote::quote;

use self::segments::{Table, segments};
use crate::LIBRARY;
use crate::driver::Context;
use crate::rust::{hex, ident, int, paragraph};
use crate::text::markdown;

/// Tables by the name of the runtime's constant.
type Tables = Vec<(&'static str, Vec<TokenStream>)>;

pub fn file(cx: &Context<'_>) -> Option<TokenStream> {
    let glyphs = cx.controller.text.as_ref()?.glyphs.as_ref();
    let font = cx.module.font.as_ref()?;
    let doc = match &*font.about.name {
        "" => paragraph("The module's font."),
        name => paragraph(&format!("The module's font, {}.", markdown(name))),
    };
    let (constants, tables) = glyphs.map(|glyphs| slots(font, glyphs)).unwrap_or_default();
    Some(rom(doc, font, glyphs.map_or(&[], |glyphs| &glyphs.codes), constants, tables))
}

/// The font of a graphic module's terminal.
pub fn terminal(cx: &Context<'_>) -> Option<TokenStream> {
    cx.controller.graphics.as_ref()?;
    let Ok((Described::Font(font), _)) = LIBRARY.load_any(Input::Named("terminal")) else {
        return None;
    };
    let glyphs = (0..=u8::MAX).map_while(|code| {
        let label = cx.comment(&format!("{:?}", font.glyph(code)?.character?));
        let column =
            |x| (0..8).rev().fold(0, |dots, y| dots << 1 | u8::from(font.dot(code.into(), x, y)));
        let columns = (0..5).map(column).map(hex);
        Some(quote!(#label [#(#columns),*]))
    });
    let dots = quote!(const DOTS: &'static [[u8; 5]] = &[#(#glyphs),*];);
    Some(rom(paragraph("The terminal's font."), &font, &[], dots, Vec::new()))
}

fn rom(
    doc: TokenStream,
    font: &Font,
    slots: &[u8],
    constants: TokenStream,
    more: Tables,
) -> TokenStream {
    let mut exact = font.codes.clone();
    exact.extend(('\0'..).zip(slots).map(|(character, code)| (character, vec![*code])));
    let (nothing, mut tables) = spellings(font, &exact);
    tables.extend(more);
    tables.retain(|(_, segments)| !segments.is_empty());
    let names: Vec<_> = tables.iter().map(|(name, _)| ident(name)).collect();
    let tables = tables.iter().map(|(_, segments)| quote!(&[#(#segments),*]));
    let [space, replacement, nothing] = [font.space(), font.replacement(), nothing].map(hex);
    let ascii = ascii(&exact);
    quote! {
        use panelgen_runtime::__private::{Rom, Segment, pack, packed_size};

        #doc
        #[derive(Debug)]
        pub enum Font {}

        impl Rom for Font {
            const SPACE: u8 = #space;
            const REPLACEMENT: u8 = #replacement;
            const NOTHING: u8 = #nothing;
            #(const #names: &'static [u8] = &pack::<{ packed_size(#names) }>(#names);)*
            #constants

            #[inline(always)]
            fn ascii(byte: u8) -> u8 {
                match byte { #(#ascii)* _ => Self::REPLACEMENT }
            }
        }

        #(const #names: &[Segment] = #tables;)*
    }
}

/// The code that stands for none, and the tables that every font has.
fn spellings(font: &Font, exact: &BTreeMap<char, Vec<u8>>) -> (u8, Tables) {
    let mut near = near::letters(font);
    near.extend(near::signs(font));
    let pairs = near.iter().filter(|(own, _)| !exact.contains_key(own)).chain(exact);
    let pairs: Vec<_> = pairs.filter_map(|(own, codes)| Some((*own, *codes.get(1)?))).collect();
    let used: Vec<u8> =
        near.values().flatten().chain(pairs.iter().map(|(_, code)| code)).copied().collect();
    // Codes 0x20 apart make a segment in which every other character has a second code.
    let handy = pairs.iter().rev().map(|(_, code)| code.wrapping_add(0x20));
    let nothing =
        handy.chain(0..=u8::MAX).find(|code| !used.contains(code) && *code != font.replacement());
    let nothing = nothing.unwrap_or_default();
    let first = |codes: &[u8]| codes.first().copied().unwrap_or(nothing);
    let unknown = ('À'..='ž').map(|own| (own, (font.replacement(), false)));
    let near = near.iter().map(|(own, codes)| (*own, (first(codes), !exact.contains_key(own))));
    let gaps =
        pairs.iter().flat_map(|(own, _)| (*own..).take(3)).map(|own| (own, (nothing, false)));
    let seconds = gaps.chain(pairs.iter().map(|&(own, code)| (own, (code, true))));
    let singles = exact.iter().filter(|(_, codes)| codes.len() == 1);
    let tables = vec![
        ("EXACT", segments(&needed(exact.iter().map(|(own, codes)| (*own, codes[0]))))),
        ("SECOND", segments(&seconds.collect())),
        ("NEAR", segments(&unknown.chain(near).collect())),
        ("ACCENTS", accents(singles.map(|(own, codes)| (*own, codes[0])))),
    ];
    (nothing, tables)
}

fn needed(entries: impl Iterator<Item = (char, u8)>) -> Table {
    entries.map(|(character, code)| (character, (code, true))).collect()
}

fn accents(entries: impl Iterator<Item = (char, u8)>) -> Vec<TokenStream> {
    let accents: BTreeMap<_, _> =
        entries.filter_map(|(own, code)| Some((near::accent(own)?, hex(code)))).collect();
    let each = |((mark, letter), code)| quote!(Segment::Accent(#letter, #mark, #code));
    accents.into_iter().map(each).collect()
}

/// The arms that turn a byte into its code, each for a run in which both rise.
fn ascii(exact: &BTreeMap<char, Vec<u8>>) -> Vec<TokenStream> {
    let entries = exact.range(..'\u{80}').map(|(own, codes)| (*own as u8, codes[0]));
    let entries: Vec<_> = entries.collect();
    let arm = |run: &[(u8, u8)]| {
        let ((first, code), (last, _)) = (run[0], run[run.len() - 1]);
        let step = hex(code.abs_diff(first));
        let code = match code.cmp(&first) {
            std::cmp::Ordering::Less => quote!(byte - #step),
            std::cmp::Ordering::Equal => quote!(byte),
            std::cmp::Ordering::Greater => quote!(byte + #step),
        };
        let (last, first) = ((last != first).then(|| hex(last)).into_iter(), hex(first));
        quote!(#first #(..=#last)* => #code,)
    };
    entries.chunk_by(|a, b| a.0 + 1 == b.0 && a.1.checked_add(1) == Some(b.1)).map(arm).collect()
}

/// The constants and the tables of the glyph slots, and of what a buffer loads into them.
fn slots(font: &Font, glyphs: &Glyphs) -> (TokenStream, Tables) {
    let (codes, height) = (glyphs.codes.iter().map(hex), int(glyphs.height));
    let spares: Vec<_> = font.spares.iter().flatten().collect();
    let each = spares.iter().map(|(character, rows)| {
        // One literal is parsed far faster than eight.
        let rows: String = rows.0.iter().map(|row| format!("\\x{row:02X}")).collect();
        let rows = format!("b\"{rows}\"").parse::<TokenStream>().ok();
        quote!((#character, *#rows))
    });
    let fallbacks = int(font.spares[0].len());
    let loaded = (!spares.is_empty()).then(|| {
        quote! {
            const FALLBACKS: usize = #fallbacks;
            const SPARES: &'static [(char, [u8; 8])] = &[#(#each),*];
        }
    });
    let signs = near::signs(font).into_iter().filter_map(|(sign, codes)| match codes[..] {
        [code] if !sign.is_alphabetic() && sign > '\u{2000}' => {
            font.spare(sign).map(|_| (sign, code))
        }
        _ => None,
    });
    let twins = signs.chain(font.twins.iter().map(|(own, code)| (*own, *code)));
    let indices = spares.iter().map(|(character, _)| **character).zip(0..=u8::MAX);
    let constants = quote! {
        const SLOTS: &'static [u8] = &[#(#codes),*];
        const GLYPH_HEIGHT: usize = #height;
        #loaded
    };
    (constants, vec![("TWINS", segments(&needed(twins))), ("SPARE_ACCENTS", accents(indices))])
}
