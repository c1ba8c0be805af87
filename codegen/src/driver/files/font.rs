//! The font as the tables that a driver searches.

use panelgen_model::{Font, Glyphs};
use proc_macro2::TokenStream;
use quote::quote;

use crate::derived::spare_glyphs;
use crate::driver::Context;
use crate::rust::{hex, hex_digits, int, paragraph};
use crate::text::markdown;

/// Characters in a row whose codes are in a row too.
struct Run {
    first: char,
    last: char,
    code: u8,
    count: u8,
}

pub fn file(cx: &Context<'_>) -> Option<TokenStream> {
    let glyphs = cx.controller.text.as_ref()?.glyphs.as_ref();
    let font = cx.module.font.as_ref()?;
    let doc = match &*font.about.name {
        "" => paragraph("The module's font."),
        name => paragraph(&format!("The module's font, {}.", markdown(name))),
    };
    let [space, replacement] = [font.space(), font.replacement()].map(hex);
    let slots = glyphs.map(|glyphs| {
        let (codes, height) = (glyphs.codes.iter().map(hex), int(glyphs.height));
        quote! {
            const SLOTS: &'static [u8] = &[#(#codes),*];
            const GLYPH_HEIGHT: usize = #height;
        }
    });
    let (tables, spare) = (tables(cx, font), glyphs.and_then(|glyphs| spare(font, glyphs)));
    Some(quote! {
        use panelgen_runtime::__private::Rom;

        #doc
        #[derive(Debug)]
        pub enum Font {}

        impl Rom for Font {
            const SPACE: u8 = #space;
            const REPLACEMENT: u8 = #replacement;
            #slots #tables #spare
        }
    })
}

fn tables(cx: &Context<'_>, font: &Font) -> TokenStream {
    let unit = |character: char| hex_digits(u32::from(character), 4);
    let (mut runs, mut pairs, mut others) = (Vec::<Run>::new(), Vec::new(), Vec::new());
    for (&character, codes) in &font.codes {
        let bytes = codes.iter().map(hex);
        match (&codes[..], runs.last_mut()) {
            _ if character.len_utf16() > 1 => others.push(quote!((#character, &[#(#bytes),*]))),
            (&[code], Some(run)) if run.goes_on_with(character, code) => {
                (run.last, run.count) = (character, run.count + 1);
            }
            (&[code], _) => runs.push(Run { first: character, last: character, code, count: 1 }),
            _ => {
                let (label, unit) = (cx.comment(&format!("{character:?}")), unit(character));
                pairs.push(quote!(#label (#unit, [#(#bytes),*])));
            }
        }
    }
    let runs = runs.iter().map(|run| {
        let (label, unit) = (cx.comment(&run.label()), unit(run.first));
        let (code, count) = (hex(run.code), int(run.count));
        quote!(#label (#unit, #code, #count))
    });
    let pairs = (!pairs.is_empty())
        .then(|| quote!(const PAIRS: &'static [(u16, [u8; 2])] = &[#(#pairs),*];));
    let others = (!others.is_empty())
        .then(|| quote!(const OTHERS: &'static [(char, &'static [u8])] = &[#(#others),*];));
    quote!(const RUNS: &'static [(u16, u8, u8)] = &[#(#runs),*]; #pairs #others)
}

fn spare(font: &Font, slots: &Glyphs) -> Option<TokenStream> {
    let glyphs = Some(spare_glyphs(font, slots)).filter(|glyphs| !glyphs.is_empty())?;
    let glyphs = glyphs.into_iter().map(|(character, rows)| {
        let rows = rows.map(hex);
        quote!((#character, [#(#rows),*]))
    });
    Some(quote!(const SPARE: &'static [(char, [u8; 8])] = &[#(#glyphs),*];))
}

impl Run {
    fn goes_on_with(&self, character: char, code: u8) -> bool {
        u32::from(self.last) + 1 == u32::from(character)
            && self.code.checked_add(self.count) == Some(code)
            && self.count < u8::MAX
    }

    fn label(&self) -> String {
        let Self { first, last, .. } = self;
        if first == last { format!("{first:?}") } else { format!("{first:?} to {last:?}") }
    }
}
