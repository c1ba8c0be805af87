//! The colours of paper, and how other colours become them.

use embedded_graphics_core::pixelcolor::raw::{RawData, RawU2};
use embedded_graphics_core::pixelcolor::{BinaryColor, PixelColor, Rgb888, RgbColor};

/// The colours of paper that has red beside black.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Ink {
    /// No ink.
    #[default]
    White,
    /// Black.
    Black,
    /// Red, or whichever third colour the paper has.
    Red,
}

impl PixelColor for Ink {
    type Raw = RawU2;
}

/// 0 is white and 1 is black. The higher bit makes red.
impl From<RawU2> for Ink {
    fn from(raw: RawU2) -> Self {
        match raw.into_inner() {
            0 => Self::White,
            1 => Self::Black,
            _ => Self::Red,
        }
    }
}

impl From<Ink> for RawU2 {
    fn from(ink: Ink) -> Self {
        Self::new(ink as u8)
    }
}

/// `On` is black, as on paper that has no red.
impl From<BinaryColor> for Ink {
    fn from(color: BinaryColor) -> Self {
        if color.is_on() { Self::Black } else { Self::White }
    }
}

/// Any ink is `On`.
impl From<Ink> for BinaryColor {
    fn from(ink: Ink) -> Self {
        Self::from(ink != Ink::White)
    }
}

/// The nearest of white, black and pure red.
impl From<Rgb888> for Ink {
    fn from(color: Rgb888) -> Self {
        let distance = |ink: &Self| {
            let own = Rgb888::from(*ink);
            let pairs = [(own.r(), color.r()), (own.g(), color.g()), (own.b(), color.b())];
            pairs.iter().map(|(own, other)| u32::from(own.abs_diff(*other)).pow(2)).sum::<u32>()
        };
        [Self::White, Self::Black, Self::Red].into_iter().min_by_key(distance).unwrap_or_default()
    }
}

impl From<Ink> for Rgb888 {
    fn from(ink: Ink) -> Self {
        match ink {
            Ink::White => Self::WHITE,
            Ink::Black => Self::BLACK,
            Ink::Red => Self::RED,
        }
    }
}
