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
    /// A letter below U+0800, and a combining mark after it. These are in the order of their marks.
    Accent(char, char, u8),
}

const LIST: u8 = 0;
const SAME: u8 = 1;
const RUN: u8 = 2;
const CASED: u8 = 3;

/// No table has 0, which stands for a letter that has too many bits.
#[inline(always)]
pub(crate) const fn accent_key(letter: u32, mark: u32) -> u32 {
    if letter >> 11 == 0 { ((mark ^ 0x300) << 11) | letter } else { 0 }
}

pub(crate) const fn find(mut table: &[u8], mut key: u32) -> Option<u8> {
    while let [head, gap, codes @ ..] = table {
        let mut gap = *gap as u32;
        if *head == 0 {
            gap <<= 8;
        }
        key = key.wrapping_sub(gap);
        let (count, kind) = (*head as u32 >> 2, *head & 3);
        if key < count {
            let at = if kind == LIST { key as usize } else { 0 };
            if kind == CASED {
                key = (key & 1) << 5;
            }
            let step = if kind < RUN { 0 } else { key };
            return if at < codes.len() { Some(codes[at].wrapping_add(step as u8)) } else { None };
        }
        let size = if kind == LIST { count as usize } else { 1 };
        let Some((_, rest)) = codes.split_at_checked(size) else { break };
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
        ((count << 2) | kind, first as u32, core::slice::from_ref(code))
    }
    let (mut size, mut at) = (0, 0);
    while let [segment, rest @ ..] = segments {
        let (head, first, codes) = match segment {
            Segment::List(first, codes) => {
                (((codes.len() as u8) << 2) | LIST, *first as u32, *codes)
            }
            Segment::Run(first, last, code) => range(RUN, *first, *last, code),
            Segment::Same(first, last, code) => range(SAME, *first, *last, code),
            Segment::Cased(first, last, code) => range(CASED, *first, *last, code),
            Segment::Accent(letter, mark, code) => (
                (1 << 2) | SAME,
                accent_key(*letter as u32, *mark as u32),
                core::slice::from_ref(code),
            ),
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
