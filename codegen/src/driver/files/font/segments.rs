//! A table of characters as the runtime's segments, in the fewest bytes.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::rust::hex;

const LONGEST: usize = 63;

/// Each character's code, and whether it is needed. One that is not may fill a gap.
pub type Table = BTreeMap<char, (u8, bool)>;

type Entry = (char, (u8, bool));

/// What a segment adds to its one code at an offset.
type Step = fn(u8) -> u8;

const KINDS: [(&str, Step); 3] =
    [("Same", |_| 0), ("Run", |offset| offset), ("Cased", |offset| offset % 2 * 0x20)];

/// The kind that gives these codes, unless only a list does.
fn kind(entries: &[Entry]) -> Option<&'static str> {
    let (_, (first, _)) = entries[0];
    let gives = |step: Step| {
        let mut all = entries.iter().zip(0..);
        all.all(|((_, (code, _)), offset)| first.wrapping_add(step(offset)) == *code)
    };
    KINDS.into_iter().find(|(_, step)| gives(*step)).map(|(name, _)| name)
}

pub fn segments(table: &Table) -> Vec<TokenStream> {
    let entries: Vec<Entry> = table.iter().map(|(character, entry)| (*character, *entry)).collect();
    // The bytes for the entries from each on, and how many the first segment takes.
    let mut best = vec![(0, 0); entries.len() + 1];
    for (start, &(first, (_, is_needed))) in entries.iter().enumerate().rev() {
        let follows = |count: &usize| {
            entries
                .get(start + count - 1)
                .is_some_and(|own| own.0 as usize == first as usize + count - 1)
        };
        let mut is_list = false;
        let choices = (1..=LONGEST).take_while(follows).map(|count| {
            is_list = is_list || kind(&entries[start..start + count]).is_none();
            (2 + if is_list { count } else { 1 } + best[start + count].0, count)
        });
        let skipped = (!is_needed).then_some((best[start + 1].0, 0));
        best[start] = choices.chain(skipped).min().unwrap_or_default();
    }
    let (mut all, mut start) = (Vec::new(), 0);
    while start < entries.len() {
        let (_, count) = best[start];
        all.extend((count > 0).then(|| segment(&entries[start..start + count])));
        start += count.max(1);
    }
    all
}

fn segment(entries: &[Entry]) -> TokenStream {
    let (first, last) = (entries[0].0, entries[entries.len() - 1].0);
    let codes: Vec<_> = entries.iter().map(|(_, (code, _))| hex(*code)).collect();
    match kind(entries).filter(|_| first != last).map(crate::rust::ident) {
        Some(kind) => {
            let code = &codes[0];
            quote!(Segment::#kind(#first, #last, #code))
        }
        None => quote!(Segment::List(#first, &[#(#codes),*])),
    }
}
