//! From Unicode to a module's character codes, at run time or in the compiler.

use core::marker::PhantomData;

use super::table::find;

/// A font. Its tables are packed [`Segment`](super::Segment)s.
#[doc(hidden)]
pub trait Rom: 'static {
    /// The characters that it has, and those of the glyph slots.
    const EXACT: &'static [u8];
    /// What comes nearest to some that it lacks: a plainer sign, or the bare letter.
    const NEAR: &'static [u8] = &[];
    /// The second code of those in either table that take two cells.
    const SECOND: &'static [u8] = &[];
    /// Letters and combining marks that together are a character in `EXACT`.
    const ACCENTS: &'static [u8] = &[];
    /// In `NEAR` and `SECOND`, this stands for no code.
    const NOTHING: u8;
    const SPACE: u8;
    const REPLACEMENT: u8;

    /// The code of each glyph slot.
    const SLOTS: &'static [u8] = &[];
    /// The rows in a slot.
    const GLYPH_HEIGHT: usize = 0;
    /// Dots for characters that the ROM lacks. The fallback font's come first.
    const SPARES: &'static [(char, [u8; 8])] = &[];
    /// How many of them are the fallback font's.
    const FALLBACKS: usize = 0;
    /// As `ACCENTS`, with an index in `SPARES` for a code.
    const SPARE_ACCENTS: &'static [u8] = &[];
    /// Characters in `SPARES` that a glyph of the ROM shows as well as a slot would.
    const TWINS: &'static [u8] = &[];

    /// For a terminal, each code's columns of dots, with bit 0 on top.
    const DOTS: &'static [[u8; 5]] = &[];

    /// The code for a byte of ASCII, or the replacement.
    fn ascii(byte: u8) -> u8;
}

/// The codes for one character.
#[derive(Clone, Copy)]
pub(crate) struct Codes {
    pub bytes: [u8; 2],
    pub count: u8,
}

impl Codes {
    pub const NONE: Self = Self { bytes: [0; 2], count: 0 };

    pub const fn one(code: u8) -> Self {
        Self { bytes: [code, 0], count: 1 }
    }

    /// `first`, and the second code of `character` if it has one.
    #[inline(always)]
    pub const fn starting<F: Rom>(first: u8, character: char) -> Self {
        match find(F::SECOND, character as u32) {
            Some(second) if second != F::NOTHING => Self { bytes: [first, second], count: 2 },
            _ => Self::one(first),
        }
    }

    #[inline(always)]
    pub const fn as_slice(&self) -> &[u8] {
        match self.bytes.split_at_checked(self.count as usize) {
            Some((codes, _)) => codes,
            None => &[],
        }
    }
}

pub(crate) const fn encode<F: Rom>(character: char) -> Option<Codes> {
    match find(F::EXACT, character as u32) {
        Some(first) => Some(Codes::starting::<F>(first, character)),
        None => None,
    }
}

/// The code for a byte of UTF-8 that is taken for ASCII. Any other character is replaced, once.
#[inline(always)]
pub(crate) fn encode_ascii<F: Rom>(byte: u8) -> Option<u8> {
    (byte & 0xC0 != 0x80).then(|| F::ascii(byte))
}

/// Text that [`text!`](crate::text) has encoded for the font `F`.
pub struct Literal<F>(&'static [u8], PhantomData<F>);

impl<F> Literal<F> {
    /// The character codes, one for each cell.
    pub const fn codes(self) -> &'static [u8] {
        self.0
    }
}

impl<F> Clone for Literal<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Literal<F> {}

impl<F> core::fmt::Debug for Literal<F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Literal").field(&self.0).finish()
    }
}

/// Carries a string in a type, so that a constant can depend on both it and the font.
#[doc(hidden)]
pub trait LiteralSource {
    const TEXT: &'static str;
}

/// `N` is the text's length in bytes. No character has more codes than bytes.
struct Encoded<F, T, const N: usize>(PhantomData<(F, T)>);

impl<F: Rom, T: LiteralSource, const N: usize> Encoded<F, T, N> {
    const CODES: ([u8; N], usize) = {
        let (mut codes, mut count) = ([0; N], 0);
        let mut rest = T::TEXT;
        while !rest.is_empty() {
            let (character, after) = first_character(rest);
            let Some(found) = encode::<F>(character) else { missing(character) };
            let found = found.as_slice();
            codes.split_at_mut(count).1.split_at_mut(found.len()).0.copy_from_slice(found);
            (count, rest) = (count + found.len(), after);
        }
        (codes, count)
    };
    const BYTES: &'static [u8; N] = &Self::CODES.0;
}

impl<F: Rom> Literal<F> {
    #[doc(hidden)]
    pub const fn __encode<T: LiteralSource, const N: usize>() -> Self {
        Self(
            const { Encoded::<F, T, N>::BYTES.split_at(Encoded::<F, T, N>::CODES.1).0 },
            PhantomData,
        )
    }
}

// The two functions below run only in the compiler, where a panic is an error message.

const fn first_character(text: &str) -> (char, &str) {
    let bytes = text.as_bytes();
    let length = if bytes[0].is_ascii() { 1 } else { bytes[0].leading_ones() as usize };
    let mut value = (if length == 1 { bytes[0] } else { bytes[0] & (0x7F >> length) }) as u32;
    let mut index = 1;
    while index < length {
        value = (value << 6) | (bytes[index] & 0x3F) as u32;
        index += 1;
    }
    let Some(character) = char::from_u32(value) else { unreachable!() };
    (character, text.split_at(length).1)
}

#[track_caller]
const fn missing(character: char) -> ! {
    let mut message = *b"the display's font has no `    `";
    let start = message.len() - 5;
    let end = start + character.encode_utf8(message.split_at_mut(start).1).len();
    message[end] = b'`';
    match core::str::from_utf8(message.split_at(end + 1).0) {
        Ok(message) if !character.is_ascii_control() => panic!("{}", message),
        _ => {
            panic!("a literal holds no newline or other control character, apart from glyph slots")
        }
    }
}

/// Encodes a string for the display's font when the program is compiled, and gives a [`Literal`].
///
/// A character that the font lacks does not compile. A program that writes only literals links no
/// character table.
#[macro_export]
macro_rules! text {
    ($text:expr) => {{
        struct PanelgenText;
        impl $crate::__private::LiteralSource for PanelgenText {
            const TEXT: &'static str = $text;
        }
        $crate::Literal::__encode::<PanelgenText, { $text.len() }>()
    }};
}
