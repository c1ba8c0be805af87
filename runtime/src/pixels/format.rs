//! How a colour lies in the bytes that a module takes.

use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray2, Gray4, Rgb565, Rgb666};
use embedded_graphics_core::prelude::{GrayColor, IntoStorage, PixelColor, RgbColor};

use super::Ink;

/// A colour that a module can have. The blank one has no bit set.
pub trait Encoded: PixelColor {
    const BITS: usize;

    fn bits(self) -> u32;
}

macro_rules! encoded {
    ($($colour:ident, $bits:literal, |$own:ident| $value:expr;)*) => {$(
        impl Encoded for $colour {
            const BITS: usize = $bits;

            #[inline(always)]
            fn bits(self) -> u32 {
                let $own = self;
                $value.into()
            }
        }
    )*};
}

encoded! {
    BinaryColor, 1, |own| own.is_on();
    Ink, 2, |own| own as u8;
    Gray2, 2, |own| own.luma();
    Gray4, 4, |own| own.luma();
    Rgb565, 16, |own| own.into_storage();
    Rgb666, 24, |own| u32::from_be_bytes([0, own.r() << 2, own.g() << 2, own.b() << 2]);
}

/// The bytes of a module whose pixels have the colour `C`.
///
/// With `LOW_FIRST`, a pixel's lowest byte comes first, or a byte's leftmost pixel is in its lowest bits.
/// `PLANES` share each pixel's bits, and `INVERTED` has a bit for each plane that is inverted.
#[derive(Debug)]
pub struct Format<C, const LOW_FIRST: bool = false, const PLANES: usize = 1, const INVERTED: u8 = 0>(
    PhantomData<C>,
);

/// A driver's `Format`: how its pixels lie in bytes, for code that is generic over modules. Only this crate implements it.
pub trait PixelFormat {
    /// The colour of a pixel.
    type Colour: PixelColor;

    /// The bits of a pixel in one plane.
    #[doc(hidden)]
    const BITS: usize;
    #[doc(hidden)]
    const PLANES: usize;
    #[doc(hidden)]
    const LOW_FIRST: bool;
    /// The bytes after which a run of one colour repeats.
    #[doc(hidden)]
    const BYTES: usize = Self::BITS.div_ceil(8);

    #[doc(hidden)]
    fn bits(colour: Self::Colour) -> u32;

    /// What a run of pixels with these bits starts with, in one plane.
    #[doc(hidden)]
    fn pattern(bits: u32, plane: usize) -> [u8; 4];

    #[doc(hidden)]
    #[inline(always)]
    fn row_bytes(dots: u16) -> usize {
        if Self::BITS >= 8 {
            usize::from(dots) * Self::BYTES
        } else {
            usize::from(dots).div_ceil(8 / Self::BITS)
        }
    }

    /// Fills whole pixels with a pattern.
    #[doc(hidden)]
    #[inline(always)]
    fn fill(bytes: &mut [u8], pattern: [u8; 4]) {
        // Byte by byte, since a small processor would otherwise need `memcpy`.
        for pixel in bytes.chunks_exact_mut(Self::BYTES) {
            match pixel {
                [a, b, c] => (*a, *b, *c) = (pattern[0], pattern[1], pattern[2]),
                [a, b] => (*a, *b) = (pattern[0], pattern[1]),
                [a, ..] => *a = pattern[0],
                [] => {}
            }
        }
    }
}

impl<C: Encoded, const LOW_FIRST: bool, const PLANES: usize, const INVERTED: u8> PixelFormat
    for Format<C, LOW_FIRST, PLANES, INVERTED>
{
    type Colour = C;

    const BITS: usize = C::BITS / PLANES;
    const PLANES: usize = PLANES;
    const LOW_FIRST: bool = LOW_FIRST;

    #[inline(always)]
    fn bits(colour: C) -> u32 {
        colour.bits()
    }

    #[inline(always)]
    fn pattern(bits: u32, plane: usize) -> [u8; 4] {
        let (ones, plane) = ((1 << Self::BITS) - 1, plane % PLANES);
        let own = (bits >> (plane * Self::BITS) & ones)
            ^ if INVERTED >> plane & 1 == 1 { ones } else { 0 };
        match Self::BITS {
            ..8 => (own * (0xFF / ones)).to_le_bytes(),
            _ if LOW_FIRST => own.to_le_bytes(),
            _ => (own << (32 - Self::BITS)).to_be_bytes(),
        }
    }
}
