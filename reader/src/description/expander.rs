//! The keys of a port expander on a backpack.

use super::bus::{I2cBus, SpiBus};
use super::placed::{List, Map, Optional, Required};
use super::scalar::{Expression, File, Integer, Level, Text};
use super::shape::{choices, records};
use super::state::Variable;

records! {
    /// expander
    pub struct Expander {
        /// The version of the format: 1. Every file starts with it.
        pub format: Optional<Integer>,
        /// What the file describes.
        pub kind: Optional<ExpanderKind>,
        /// A file of the same kind that this one is laid over.
        pub extends: Optional<File>,
        /// What its type in a driver is named after. It replaces a built-in one of the same name.
        pub name: Required<Text>,
        /// One sentence for the docs.
        pub summary: Optional<Text>,
        /// Its bus, with no `control`. The usual address comes first.
        pub i2c: Optional<I2cBus>,
        /// In place of `i2c`: a bus with `select_spans: 1`.
        pub spi: Optional<SpiBus>,
        /// Which output carries each of the module's signals.
        pub pins: Required<ExpanderPins>,
        /// On I2C, the bytes of each transaction that makes the pins outputs.
        pub set_up: Optional<List<List<Integer>>>,
        /// On I2C, up to four bytes that start a transaction whose others go to the outputs.
        pub prefix: Optional<List<Integer>>,
        /// Its registers.
        pub state: Required<Map<Variable>>,
        /// What a byte, `data`, does to them. `first` says whether it starts a transaction.
        pub effect: Required<Expression>,
        /// The levels of the eight outputs.
        pub outputs: Required<Expression>,
        /// Where the facts come from.
        pub sources: Optional<List<Text>>,
        /// What no source states.
        pub assumptions: Optional<List<Text>>,
    }

    /// set of expander pins
    pub struct ExpanderPins {
        /// The output for RS, from 0 to 7.
        pub rs: Required<Integer>,
        /// The one for R/W, or for a second enable. Without it, the board ties R/W low.
        pub rw: Optional<Integer>,
        /// The one for E.
        pub enable: Required<Integer>,
        /// Those for DB4 to DB7.
        pub data: Required<List<Integer>>,
        /// The one that switches the backlight.
        pub backlight: Optional<Integer>,
        /// The level that turns it on. By default, high.
        pub backlight_active: Optional<Level>,
    }
}

choices! {
    pub enum ExpanderKind { Expander = "expander" }
}
