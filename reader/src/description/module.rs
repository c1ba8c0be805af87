//! The keys of a module.

use super::erratum::Erratum;
use super::placed::{Either, List, Map, Optional, Required};
use super::scalar::{Expression, File, Flag, Integer, Pattern, Size, Text};
use super::shape::{choices, records};
use super::tree::{Any, ControllerReference, ExpanderReference, FontReference, Steps};

records! {
    /// module
    pub struct Module {
        /// The version of the format: 1. Every file starts with it.
        pub format: Optional<Integer>,
        /// What the file describes. A module may leave it out.
        pub kind: Optional<ModuleKind>,
        /// A file of the same kind that this one is laid over.
        pub extends: Optional<File>,
        /// The part number. By default, the file's stem.
        pub name: Optional<Text>,
        /// One sentence for the docs.
        pub summary: Optional<Text>,
        /// The controller chip.
        pub controller: Required<ControllerReference>,
        /// The character ROM, where it is not the controller's usual one.
        pub font: Optional<FontReference>,
        /// Columns and rows of text, such as `16x2`.
        pub characters: Optional<Size>,
        /// Width and height of a graphic panel, such as `128x64`.
        pub dots: Optional<Size>,
        /// The outline of the dots. A round glass lacks those in the corners, and needs `pixels`.
        pub shape: Optional<Outline>,
        /// The dots in a character cell. By default `5x8`, or `8x8` on a graphic panel.
        pub cell: Optional<Size>,
        /// The address of each row's first cell, on one chip. A row that is a list is split evenly
        /// among its addresses. By default, the controller's `row_address`.
        pub row_addresses: Optional<List<List<Integer>>>,
        /// The buses that the connector offers. `parallel4` also allows a backpack.
        pub interfaces: Required<List<Interface>>,
        /// Backpacks other than the built-in ones, for a module with `parallel4`.
        pub expanders: Optional<List<ExpanderReference>>,
        /// How several controllers share the glass.
        pub chips: Optional<Chips>,
        /// Values for the controller's `settings`.
        pub settings: Optional<Map<Expression>>,
        /// Steps for this glass, such as its gamma curves, which follow the controller's `start_up`.
        pub set_up: Optional<Steps>,
        /// Keys laid over the controller's, such as slower times or other pin names.
        pub overrides: Optional<Map<Any>>,
        /// The connector, by pin number.
        pub pinout: Optional<Map<Either<Text, Pin>>>,
        /// The I2C addresses that the board can give. By default, all of the controller's.
        pub jumpers: Optional<List<Jumper>>,
        /// Dimensions and colours, for pictures and docs.
        pub look: Optional<Look>,
        /// Other facts for the docs, by name.
        pub properties: Optional<Map<Text>>,
        /// Operating conditions.
        pub electrical: Optional<List<Limit>>,
        /// Limits beyond which the module is damaged.
        pub absolute_maximum: Optional<List<Limit>>,
        /// Where the facts come from.
        pub sources: Optional<List<Text>>,
        /// What no source states.
        pub assumptions: Optional<List<Text>>,
        /// Mistakes in the datasheet.
        pub errata: Optional<List<Erratum>>,
        /// Work left for a person. `check` lists each as an error.
        pub todo: Optional<List<Text>>,
    }

    /// chip layout
    pub struct Chips {
        /// How the glass is split evenly among the chips, the first at the top left.
        pub layout: Required<Layout>,
        /// Each chip's own enable pin.
        pub enables: Optional<List<Text>>,
        /// Each chip's own select pin, where they share the strobe.
        pub selects: Optional<List<Text>>,
        /// For each chip, the levels of all `selects` in their order, such as `"01"`, if they are a code.
        pub codes: Optional<List<Pattern>>,
        /// How many chips pass words on from one to the next, on SPI with `select_spans`.
        pub chain: Optional<Integer>,
        /// The side of the glass at which data enters a `chain`. By default, the right.
        pub input: Optional<Side>,
    }

    /// pin
    pub struct Pin {
        /// The name on the sheet. It is matched by its letters and digits alone.
        pub name: Required<Text>,
        /// What the pin does.
        pub doc: Optional<Text>,
    }

    /// jumper setting
    pub struct Jumper {
        /// The 7-bit I2C address.
        pub address: Required<Integer>,
        /// The jumpers that are bridged.
        pub closed: Optional<List<Text>>,
        /// The jumpers that are not.
        pub open: Optional<List<Text>>,
        /// Whether the module is sold so. Otherwise the first entry is.
        pub default: Optional<Flag>,
    }

    /// look
    pub struct Look {
        /// The module's width, height and depth, in mm.
        pub outline: Optional<Size>,
        /// The window in the bezel, in mm.
        pub view_area: Optional<Size>,
        /// The area that the dots cover, in mm.
        pub active_area: Optional<Size>,
        /// One dot, in mm.
        pub dot_size: Optional<Size>,
        /// From one dot to the next, in mm.
        pub dot_pitch: Optional<Size>,
        /// From one character cell to the next, in mm.
        pub cell_pitch: Optional<Size>,
        /// The colours of the glass.
        pub colours: Optional<Colours>,
    }

    /// colour set
    pub struct Colours {
        /// Between the dots, as `"#RRGGBB"` in quotes.
        pub background: Required<Text>,
        /// A dot that is off. By default, the background.
        pub off: Optional<Text>,
        /// A dot that is on, as `"#RRGGBB"` in quotes.
        pub on: Required<Text>,
    }

    /// limit
    pub struct Limit {
        /// What is limited.
        pub item: Required<Text>,
        /// The least value, with its unit.
        pub min: Optional<Text>,
        /// The usual value.
        pub typical: Optional<Text>,
        /// The greatest value.
        pub max: Optional<Text>,
        /// When the figures hold.
        pub condition: Optional<Text>,
    }
}

choices! {
    pub enum ModuleKind { Module = "module" }
    pub enum Interface {
        Parallel4 = "parallel4",
        Parallel8 = "parallel8",
        I2c = "i2c",
        Spi = "spi",
    }
    pub enum Outline { Rectangle = "rectangle", Round = "round" }
    pub enum Side { Left = "left", Right = "right" }
    pub enum Layout { Stacked = "stacked", SideBySide = "side-by-side" }
}
