//! The keys of a controller's procedures, surfaces and scan.

use super::placed::{Map, Optional, Required};
use super::scalar::{Duration, Expression, Flag, Integer, Name, Range, Text};
use super::shape::{choices, records};
use super::tree::Steps;

records! {
    /// RAM access
    pub struct Access {
        /// The instruction for each byte: one transfer with one 8-bit field. For `pixels`, it may be one whose `run` takes the bytes.
        pub instruction: Required<Name>,
        /// Sent before the run.
        pub before: Optional<Steps>,
        /// Sent after the run.
        pub after: Optional<Steps>,
        /// Whether each byte is inverted on the bus, as where a 0 in RAM is a dot that is on.
        pub inverted: Optional<Flag>,
        /// Reads to throw away first.
        pub dummies: Optional<Integer>,
    }

    /// text surface
    pub struct TextSurface {
        /// The address of the first cell of `row`, unless the module gives `row_addresses`.
        pub row_address: Required<Expression>,
        /// Moves the cursor.
        pub locate: Required<Steps>,
        /// How many cells share an address, and so are written together. By default, 1.
        pub unit: Optional<Expression>,
        /// Sets the chip up for text.
        pub enter: Optional<Steps>,
        /// Blanks the text. By default, drivers write spaces.
        pub clear: Optional<Steps>,
        /// Turns the display and the cursor on or off.
        pub show: Optional<Steps>,
        /// Undoes scrolling.
        pub home: Optional<Steps>,
        /// Shifts the display by one cell.
        pub scroll: Optional<Steps>,
        /// Sets which way the cursor moves.
        pub direction: Optional<Steps>,
        /// Whether a write moves the visible cursor, as by default.
        pub cursor_follows: Optional<Flag>,
        /// Whether text and dots have separate RAM, so that switching between them clears neither.
        pub overlay: Optional<Flag>,
        /// Custom glyphs.
        pub glyphs: Optional<Glyphs>,
    }

    /// glyph RAM
    pub struct Glyphs {
        /// How many there are, up to 8.
        pub slots: Required<Expression>,
        /// Dots across, up to 8.
        pub width: Required<Expression>,
        /// Rows, up to 16.
        pub height: Required<Expression>,
        /// The character code that shows `slot`.
        pub code: Required<Expression>,
        /// Points writes at the first row of `slot`.
        pub locate: Required<Steps>,
    }

    /// graphics surface
    pub struct GraphicsSurface {
        /// Which way a byte's dots lie. Successive bytes go to the right.
        pub bytes: Required<ByteDirection>,
        /// The bit that is leftmost or on top.
        pub first_dot: Required<FirstDot>,
        /// How many of a byte's lowest bits are dots. By default, 8.
        pub byte_dots: Optional<Expression>,
        /// How many bytes share an address, and so are written together. By default, 1.
        pub unit: Optional<Expression>,
        /// Points reads and writes at a byte.
        pub locate: Required<Steps>,
        /// How a write goes on past the end of a line. By default, each line needs a `locate`.
        pub wrap: Optional<Wrap>,
        /// How many whole pictures RAM holds. By default, 1.
        pub frames: Optional<Expression>,
        /// Sets the chip up for dots.
        pub enter: Optional<Steps>,
        /// Turns the display on or off.
        pub show: Optional<Steps>,
        /// Sets one bit of the located byte.
        pub set_dot: Optional<Steps>,
        /// Clears one bit of the located byte.
        pub clear_dot: Optional<Steps>,
        /// Makes the row `line` of RAM show at the top.
        pub scroll: Optional<Steps>,
        /// Whether the first rows of RAM follow the last ones when the picture is scrolled.
        pub scroll_wraps: Optional<Expression>,
        /// Flips the picture `across` and `down`, from how start-up leaves it. By default, drivers do.
        pub turn: Optional<Steps>,
    }

    /// wrap
    pub struct Wrap {
        /// Whether the chip needs no new address. For `graphics`, a write then goes on at the start of
        /// the next line, as on the `pcd8544`. For `pixels`, each write starts at the window's top left,
        /// as in `mipi-dcs`, so drivers do not set a side of the window that stays the same.
        pub automatic: Optional<Expression>,
        /// For `graphics`, what drivers send between two lines of one write, in place of `locate`.
        /// `sharp-memory` sends only the number of the next `line`.
        pub between: Optional<Steps>,
        /// For `graphics`, steps after which one write fills a whole frame, whose first line of bytes
        /// is `line`. The `ssd1306` changes its addressing mode.
        pub before: Optional<Steps>,
        /// Undoes `before`.
        pub after: Optional<Steps>,
    }

    /// branch
    pub struct Branch {
        /// The condition, which is decided when the driver is generated.
        #[serde(rename = "if")]
        pub condition: Required<Expression>,
        /// The steps if it holds.
        pub then: Optional<Steps>,
        /// The steps if it does not.
        #[serde(rename = "else")]
        pub otherwise: Optional<Steps>,
    }

    /// procedure
    pub struct Procedure {
        /// Its arguments, each with its legal values. `0..=1` makes a `bool`.
        pub parameters: Optional<Map<Range>>,
        /// What it sends, to every chip.
        pub steps: Required<Steps>,
        /// Whether `recover` repeats its last call. By default it does if the procedure has
        /// parameters, writes no RAM, and steps no register on from its old value.
        pub setting: Optional<Flag>,
        /// For upkeep, the longest time between two calls.
        pub every: Optional<Duration>,
        /// A one-bit field that the driver remembers. Each call inverts it, in its own steps and in all
        /// later instructions, as `sharp-memory` does with VCOM.
        pub toggles: Optional<Name>,
        /// A sentence or two for the docs.
        pub doc: Optional<Text>,
    }

    /// set of needs
    pub struct Needs {
        /// For a state variable or a mode, what must hold for anything to show. `usual` is the value that start-up gives it.
        pub light: Optional<Map<Expression>>,
        /// Likewise, what must hold for the picture to suit this glass.
        pub glass: Optional<Map<Expression>>,
    }

    /// scan
    pub struct Scan {
        /// Whether the chip drives separate cells or a field of dots.
        pub glass: Required<GlassKind>,
        /// Whether a dot is on. Beside `colour` it may use that, and by default is `colour != 0`.
        pub dot: Optional<Expression>,
        /// For `pixels`, a dot's colour as `0xRRGGBB`.
        pub colour: Optional<Expression>,
        /// The character code in a cell, or -1 if none shows.
        pub code: Optional<Expression>,
        /// Whether the chip now shows text. By default, if there is a `code`.
        pub text: Optional<Expression>,
        /// On a field of dots, the cells across that now show. By default, the module's.
        pub columns: Optional<Expression>,
        /// On a field of dots, the rows that now show. By default, the module's.
        pub rows: Optional<Expression>,
    }
}

choices! {
    pub enum ByteDirection { Horizontal = "horizontal", Vertical = "vertical" }
    pub enum FirstDot { Lsb = "lsb", Msb = "msb" }
    pub enum GlassKind { Characters = "characters", Dots = "dots" }
}
