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

/// The second code of a character that takes two cells.
#[inline(always)]
pub(crate) const fn second<F: Rom>(character: u32) -> Option<u8> {
    match find(F::SECOND, character) {
        Some(code) if code != F::NOTHING => Some(code),
        _ => None,
    }
}

/// Takes the first character off UTF-8, in a third of the code that `chars` needs.
#[inline(always)]
pub(crate) const fn take_character(text: &mut &[u8]) -> Option<u32> {
    let [first, rest @ ..] = text else { return None };
    *text = rest;
    let mut value = *first as u32;
    if value >= 0x80 {
        // The first byte has a one for each that follows. `more` is where the next of those lies.
        let mut more = 0x40;
        value -= 0x80;
        while value >= more
            && let [next, rest @ ..] = text
        {
            value = ((value - more) << 6) + *next as u32 - 0x80;
            (*text, more) = (rest, more << 5);
        }
    }
    Some(value)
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
        let mut rest = T::TEXT.as_bytes();
        while let Some(character) = take_character(&mut rest) {
            let Some(first) = find(F::EXACT, character) else { missing(character) };
            (codes[count], count) = (first, count + 1);
            if let Some(second) = second::<F>(character) {
                (codes[count], count) = (second, count + 1);
            }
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

// This runs only in the compiler, where a panic is an error message.
#[track_caller]
const fn missing(character: u32) -> ! {
    let Some(character) = char::from_u32(character) else { unreachable!() };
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
