//! The surface of grey, colour and e-paper modules: a window that a run of pixels fills.

use serde::{Deserialize, Serialize};

use crate::{Access, Procedure, Wrap};

/// What a pixel can show. A colour is `0xRRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum PixelFormat {
    Grey1,
    Grey2,
    Grey4,
    Rgb565,
    Rgb666,
    /// Black ink on white.
    Ink,
    /// The same with red, which has the second bit.
    InkRed,
}

impl PixelFormat {
    pub const ALL: [(&str, Self); 7] = [
        ("grey1", Self::Grey1),
        ("grey2", Self::Grey2),
        ("grey4", Self::Grey4),
        ("rgb565", Self::Rgb565),
        ("rgb666", Self::Rgb666),
        ("ink", Self::Ink),
        ("ink_red", Self::InkRed),
    ];

    /// The bits of a pixel on the bus, in all planes together.
    pub fn bits(self) -> usize {
        match self {
            Self::Grey1 | Self::Ink => 1,
            Self::Grey2 | Self::InkRed => 2,
            Self::Grey4 => 4,
            Self::Rgb565 => 16,
            Self::Rgb666 => 24,
        }
    }

    pub fn is_rgb(self) -> bool {
        matches!(self, Self::Rgb565 | Self::Rgb666)
    }

    /// The bits for a colour, less what the format cannot tell apart. A blank pixel has none set.
    pub fn encode(self, colour: u32) -> u32 {
        let [_, red, green, blue] = colour.to_be_bytes().map(u32::from);
        match self {
            Self::Grey1 | Self::Grey2 | Self::Grey4 => green >> (8 - self.bits()),
            Self::Rgb565 => (red >> 3) << 11 | (green >> 2) << 5 | blue >> 3,
            Self::Rgb666 => colour & 0xFC_FCFC,
            Self::InkRed if red >= 0x80 && green < 0x80 => 2,
            Self::Ink | Self::InkRed => (green < 0x80).into(),
        }
    }

    /// Whether two colours are the same, as far as this format has bits for them.
    pub fn agree(self, first: u32, second: u32) -> bool {
        let channels = |colour: u32| match self {
            Self::Grey1 => colour & 0x80_8080,
            Self::Grey2 => colour & 0xC0_C0C0,
            Self::Rgb565 => colour & 0xF8_FCF8,
            Self::Rgb666 => colour & 0xFC_FCFC,
            // Paper shows ghosts, which are neither white nor black.
            Self::Grey4 | Self::Ink | Self::InkRed => colour & 0xF0_F0F0,
        };
        channels(first) == channels(second)
    }

    /// Some colours that the format has: first the blank one, and then its opposite.
    pub fn palette(self) -> &'static [u32] {
        match self {
            Self::Grey1 => &[0, 0xFF_FFFF],
            Self::Grey2 => &[0, 0xFF_FFFF, 0x55_5555, 0xAA_AAAA],
            Self::Grey4 => &[0, 0xFF_FFFF, 0x11_1111, 0x22_2222, 0x44_4444, 0x88_8888, 0xBB_BBBB],
            Self::Rgb565 | Self::Rgb666 => {
                &[0, 0xFF_FFFF, 0xFF_0000, 0x00_FF00, 0x00_00FF, 0x84_4121, 0x18_C3A5]
            }
            Self::Ink => &[0xFF_FFFF, 0],
            Self::InkRed => &[0xFF_FFFF, 0, 0xFF_0000],
        }
    }
}

/// From the picture to the glass: first x and y may change places, and then each may be flipped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Turn {
    pub transposed: bool,
    pub across: bool,
    pub down: bool,
}

impl Turn {
    /// In the order of [`PixelSurface::origins`], four at a time.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..8).map(|bits| Self { across: bits & 1 != 0, down: bits & 2 != 0, transposed: bits > 3 })
    }

    pub fn swap<T>(self, (first, second): (T, T)) -> (T, T) {
        if self.transposed { (second, first) } else { (first, second) }
    }

    /// Where a dot of the picture lies on a glass of this size.
    pub fn place(self, dot: (usize, usize), (width, height): (usize, usize)) -> (usize, usize) {
        let (x, y) = self.swap(dot);
        (if self.across { width - 1 - x } else { x }, if self.down { height - 1 - y } else { y })
    }
}

#[derive(Debug, Deserialize, Serialize)]
pub struct PixelSurface {
    pub format: PixelFormat,
    /// A pixel's lowest byte comes first, or a byte's leftmost pixel is in its lowest bits.
    pub low_first: bool,
    /// A window's left edge and its width are multiples of this many dots.
    pub unit: usize,
    /// The first column and row of the glass in RAM: as it is, flipped across, down, and both.
    pub origins: [(usize, usize); 4],
    pub columns: Procedure,
    pub rows: Procedure,
    pub wrap: Wrap,
    /// Takes the higher half of each pixel's bits.
    pub second_plane: Option<Access>,
    /// Takes `across`, `down` and `transposed`.
    pub turn: Procedure,
    pub show: Procedure,
    /// Takes `line`, `top` and `count`.
    pub scroll: Procedure,
    pub sleep: Procedure,
    pub wake: Procedure,
    pub refresh: Option<Refresh>,
    /// Each mode's code after start-up, in the order of [`crate::Symbols::modes`].
    pub home_modes: Vec<i64>,
}

/// How RAM gets onto a glass that keeps its picture.
#[derive(Debug, Deserialize, Serialize)]
pub struct Refresh {
    pub full: Procedure,
    pub partial: Procedure,
    /// The RAM that holds the picture which a partial refresh starts from.
    pub previous: Option<Access>,
    /// How many partial ones drivers make before a full one.
    pub partials: u16,
}

impl PixelSurface {
    pub fn planes(&self) -> usize {
        1 + usize::from(self.second_plane.is_some())
    }

    /// The bits of a pixel in one plane.
    pub fn bits(&self) -> usize {
        self.format.bits() / self.planes()
    }

    /// Whether one pixel can be written alone, so that drawing needs no buffer.
    pub fn is_direct(&self) -> bool {
        self.bits() >= 8 && self.unit == 1 && self.refresh.is_none()
    }

    /// The bytes of so many dots in a row, in one plane.
    pub fn row_bytes(&self, dots: usize) -> usize {
        dots.next_multiple_of(self.unit) * self.bits() / 8
    }

    /// What is added to the picture's x and y to address RAM.
    pub fn origin(&self, turn: Turn) -> (usize, usize) {
        turn.swap(self.origins[usize::from(turn.across) + 2 * usize::from(turn.down)])
    }

    /// One plane's bytes for colours that fill whole bytes.
    pub fn pack(&self, plane: usize, colours: impl Iterator<Item = u32>) -> Vec<u8> {
        let (bits, mut bytes) = (self.bits(), Vec::new());
        for (index, colour) in colours.enumerate() {
            let value = self.format.encode(colour) >> (plane * bits) & ((1 << bits) - 1);
            if bits >= 8 {
                let shift = |at| if self.low_first { 8 * at } else { bits - 8 - 8 * at };
                bytes.extend((0..bits / 8).map(|at| (value >> shift(at)) as u8));
            } else {
                let used = index * bits % 8;
                bytes.resize(index * bits / 8 + 1, 0);
                let shift = if self.low_first { used } else { 8 - bits - used };
                bytes[index * bits / 8] |= (value << shift) as u8;
            }
        }
        bytes
    }

    pub fn procedures(&self) -> impl Iterator<Item = &Procedure> {
        let previous = self.refresh.iter().flat_map(|refresh| &refresh.previous);
        [&self.columns, &self.rows, &self.turn, &self.show, &self.scroll, &self.sleep, &self.wake]
            .into_iter()
            .chain(self.refresh.iter().flat_map(|refresh| [&refresh.full, &refresh.partial]))
            .chain(self.second_plane.iter().chain(previous).map(|access| &access.before))
    }
}
