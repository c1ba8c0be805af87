//! The keys of the surface for greys, colours and paper.

use super::placed::{Optional, Required};
use super::scalar::Expression;
use super::shape::{choices, records};
use super::surface::{Access, Wrap};
use super::tree::Steps;

records! {
    /// pixel surface
    pub struct PixelSurface {
        /// `grey1`, `grey2`, `grey4`, `rgb565`, `rgb666`, `ink` or `ink_red`. An expression names them
        /// as `format::ink`.
        pub format: Required<Expression>,
        /// Which comes first of a pixel's bytes, and which bits of a byte hold its leftmost pixel. By
        /// default, the high ones.
        pub first: Optional<FirstBits>,
        /// How many dots of a row share an address. By default, those of one byte, or 1.
        pub unit: Optional<Expression>,
        /// Where the glass starts in RAM, if not at (0, 0).
        pub origin: Optional<Origin>,
        /// Sets the window's `first` and `last` dot across.
        pub columns: Required<Steps>,
        /// Sets its `first` and `last` row.
        pub rows: Required<Steps>,
        /// Whether the chip keeps its window from one write to the next. By default, drivers set it for each.
        pub wrap: Optional<Wrap>,
        /// Writes the high bit of each pixel, if the format has two. `write` then takes the low one.
        pub second_plane: Optional<Access>,
        /// Makes x and y change places if `transposed`, and then flips the picture `across` and `down`.
        /// It is for pixels of whole bytes. Drivers turn others themselves.
        pub turn: Optional<Steps>,
        /// Turns the display `on` or off.
        pub show: Optional<Steps>,
        /// Rolls `count` rows of the glass from `top` on, so that the one `line` further down shows at `top`.
        pub scroll: Optional<Steps>,
        /// Puts the chip to sleep. RAM keeps its contents.
        pub sleep: Optional<Steps>,
        /// Undoes `sleep`. Drivers then run `turn` and `show`.
        pub wake: Optional<Steps>,
        /// For paper, how RAM gets onto the glass.
        pub refresh: Optional<Refresh>,
    }

    /// origin
    pub struct Origin {
        /// The lowest address of the glass's columns, while `turn` has or has not flipped them `across`.
        pub x: Optional<Expression>,
        /// The same for its rows, and `down`.
        pub y: Optional<Expression>,
    }

    /// refresh
    pub struct Refresh {
        /// Drives every dot.
        pub full: Required<Steps>,
        /// Drives those that change, which is quicker and leaves traces.
        pub partial: Optional<Steps>,
        /// Writes the RAM that tells `partial` what the glass now shows.
        pub previous: Optional<Access>,
        /// How many partial refreshes drivers make before a full one. By default, 5.
        pub partials: Optional<Expression>,
    }
}

choices! {
    pub enum FirstBits { High = "high", Low = "low" }
}
