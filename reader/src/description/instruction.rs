//! The keys of an instruction.

use super::placed::{List, Map, Optional, Required};
use super::scalar::{
    Duration, Expression, Flag, Integer, Name, Pattern, Range, Text, Time, Values,
};
use super::shape::records;

records! {
    /// instruction
    pub struct Instruction {
        /// Its transfer, or its transfers in the order sent.
        pub bits: Required<List<Pattern>>,
        /// A transfer that selects it, and stays in force.
        pub index: Optional<Pattern>,
        /// Its arguments, or for a read its results.
        pub fields: Optional<Map<Field>>,
        /// Further bytes that follow it, such as a table or pixels. It needs `pixels`.
        pub run: Optional<Run>,
        /// How long the chip is busy afterwards. By default, not at all.
        pub time: Optional<Time>,
        /// Further time that drivers wait, and the emulator does not demand.
        pub margin: Optional<Time>,
        /// For how many milliseconds it holds the busy pin, which drivers then wait for. -1 is until a reset.
        pub busy_ms: Optional<Expression>,
        /// The status to wait for before it, in place of the controller's.
        pub ready: Optional<Pattern>,
        /// For each mode, the values that allow it, or `any`.
        pub requires: Optional<Map<List<Name>>>,
        /// For each mode, its new value, or the field that gives it.
        pub sets: Optional<Map<Name>>,
        /// Combinations of fields that drivers refuse.
        pub forbid: Optional<List<Forbid>>,
        /// Waits during start-up that the emulator demands before it.
        pub gaps: Optional<List<Gap>>,
        /// What it does to state and memory.
        pub effect: Optional<Expression>,
        /// What it does on a real chip that the emulator does not draw.
        pub unmodelled: Optional<Text>,
        /// Where it is known from, if the datasheet omits it. It then gives way to any other
        /// instruction that has its bits.
        pub source: Optional<Text>,
        /// Whether it goes to the I2C bus's `second_device`, as one transaction with no control byte.
        pub second_device: Optional<Flag>,
        /// A sentence or two for the docs.
        pub doc: Optional<Text>,
        /// Work left for a person. `check` lists each as an error.
        pub todo: Optional<List<Text>>,
    }

    /// run of bytes
    pub struct Run {
        /// How many bytes it has. By default it goes on until a write with RS = 0.
        pub length: Optional<Integer>,
        /// The level of RS for its bytes. By default, 1. With 0 it needs a `length`.
        pub rs: Optional<Integer>,
        /// How many bytes `effect` takes at once, from 1 to 4. By default, 1.
        pub unit: Optional<Expression>,
        /// What each unit does. `data` is its bytes, the first one highest, and `index` counts the units from 0.
        pub effect: Optional<Expression>,
    }

    /// field
    pub struct Field {
        /// What the pattern calls it, such as `AC`, or `A[7:4]` for a part of `A`. By default, its name.
        pub symbol: Optional<Text>,
        /// Names for its values, counted from 0 or each with its code.
        pub values: Optional<Values>,
        /// The legal values. By default, all that fit.
        pub range: Optional<Range>,
        /// The distance between legal values.
        pub step: Optional<Integer>,
        /// Added to the value on the bus: -1 where a sheet prints `Hp - 1`.
        pub bias: Optional<Integer>,
        /// Whether the effect also runs for illegal values. By default the emulator reports them
        /// and does nothing.
        pub lenient: Optional<Flag>,
        /// The name of its Rust type. By default, its own name in camel case.
        #[serde(rename = "type")]
        pub type_name: Optional<Text>,
        /// A sentence or two for the docs.
        pub doc: Optional<Text>,
    }

    /// forbidden combination
    pub struct Forbid {
        /// The condition, over the fields and `bus_width`.
        pub when: Required<Expression>,
        /// Why it is forbidden.
        pub message: Required<Text>,
    }

    /// gap
    pub struct Gap {
        /// When it applies.
        pub when: Required<Expression>,
        /// The least time since the instruction before.
        pub time: Required<Duration>,
    }
}
