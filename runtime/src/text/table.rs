//! A font's tables from characters to codes, which the compiler packs.
//!
//! A packed segment is a head with its kind and count, a byte for how far it starts from the
//! segment before, and its codes. A head of 0 is no segment, and moves on by 256 times its byte.

/// Up to 63 characters in a row. A table has them in rising order.
#[derive(Clone, Copy)]
pub enum Segment {
    /// From a character on, a code for each.
    List(char, &'static [u8]),
    /// The first and the last character, and the first one's code. Codes rise with them.
    Run(char, char, u8),
    /// They all have one code.
    Same(char, char, u8),
    /// They take the code of a capital and that of its small letter, 0x20 higher, in turn.
    Cased(char, char, u8),
    /// A letter with a combining mark from U+0300 to U+033F after it.
    Accent(char, char, u8),
}

const LIST: u8 = 0;
const SAME: u8 = 1;
const RUN: u8 = 2;
const CASED: u8 = 3;

pub(crate) const fn is_mark(character: u32) -> bool {
    character >> 6 == 0x300 >> 6
}

pub(crate) const fn accent_key(letter: u32, mark: u32) -> u32 {
    (letter << 6) | (mark & 63)
}

pub(crate) const fn find(mut table: &[u8], mut key: u32) -> Option<u8> {
    while let [head, gap, codes @ ..] = table {
        let (kind, count) = (*head >> 6, (*head & 63) as u32);
        key = key.wrapping_sub((*gap as u32) << if *head == 0 { 8 } else { 0 });
        let is_here = key < count;
        let passed = match (kind == LIST, is_here) {
            (true, true) => key,
            (true, false) => count,
            (false, _) => !is_here as u32,
        };
        let Some((_, rest)) = codes.split_at_checked(passed as usize) else { break };
        if is_here && let [code, ..] = rest {
            let step = if kind == CASED { (key & 1) << 5 } else { key * (kind == RUN) as u32 };
            return Some(code.wrapping_add(step as u8));
        }
        table = rest;
    }
    None
}

// The rest runs only in the compiler.

/// How many bytes [`pack`] makes of `segments`.
pub const fn packed_size(segments: &[Segment]) -> usize {
    pack_into(segments, &mut [])
}

/// The table that the driver searches.
pub const fn pack<const SIZE: usize>(segments: &[Segment]) -> [u8; SIZE] {
    let mut bytes = [0; SIZE];
    pack_into(segments, &mut bytes);
    bytes
}

const fn pack_into(mut segments: &[Segment], bytes: &mut [u8]) -> usize {
    const fn push(bytes: &mut [u8], size: &mut usize, mut new: &[u8]) {
        while let [byte, rest @ ..] = new {
            if *size < bytes.len() {
                bytes[*size] = *byte;
            }
            (*size, new) = (*size + 1, rest);
        }
    }
    const fn range(kind: u8, first: char, last: char, code: &u8) -> (u8, u32, &[u8]) {
        let count = (last as u32 - first as u32 + 1) as u8;
        ((kind << 6) | count, first as u32, core::slice::from_ref(code))
    }
    let (mut size, mut at) = (0, 0);
    while let [segment, rest @ ..] = segments {
        let (head, first, codes) = match segment {
            Segment::List(first, codes) => ((LIST << 6) | codes.len() as u8, *first as u32, *codes),
            Segment::Run(first, last, code) => range(RUN, *first, *last, code),
            Segment::Same(first, last, code) => range(SAME, *first, *last, code),
            Segment::Cased(first, last, code) => range(CASED, *first, *last, code),
            Segment::Accent(letter, mark, code) => {
                ((SAME << 6) | 1, accent_key(*letter as u32, *mark as u32), core::slice::from_ref(code))
            }
        };
        while first - at > 0xFF {
            let jump = if first - at > 0xFFFF { 0xFF } else { (first - at) >> 8 };
            push(bytes, &mut size, &[0, jump as u8]);
            at += jump << 8;
        }
        push(bytes, &mut size, &[head, (first - at) as u8]);
        push(bytes, &mut size, codes);
        (at, segments) = (first, rest);
    }
    size
}
