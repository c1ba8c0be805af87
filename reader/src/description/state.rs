//! The keys of a controller's state, modes, memories and functions.

use super::placed::{List, Optional, Required};
use super::scalar::{
    Expression, Flag, Integer, MemoryReset, Name, Range, StateReset, Text, Values,
};
use super::shape::{choices, records};

records! {
    /// state variable
    pub struct Variable {
        /// Its width, 1 to 32. Give this, `range` or `values`.
        pub bits: Optional<Integer>,
        /// The values that it takes.
        pub range: Optional<Range>,
        /// Names for its values, counted from 0 or each with its code.
        pub values: Optional<Values>,
        /// Its value after power-on and reset.
        pub reset: Required<StateReset>,
        /// Whether it keeps its value through the reset pin.
        pub kept: Optional<Flag>,
        /// Whether it is only bookkeeping, which the emulator's `State` leaves out.
        pub internal: Optional<Flag>,
        /// A sentence or two for the docs.
        pub doc: Optional<Text>,
    }

    /// memory
    pub struct Memory {
        /// Its length in bytes.
        pub size: Required<Expression>,
        /// How many bytes one address holds, from 1 to 4. By default, 1.
        pub unit: Optional<Integer>,
        /// Every byte's value after power-on and reset.
        pub reset: Required<MemoryReset>,
        /// Whether it keeps its contents through the reset pin.
        pub kept: Optional<Flag>,
        /// Whether it keeps them even with no power, as the ink of paper does.
        pub lasting: Optional<Flag>,
        /// A sentence or two for the docs.
        pub doc: Optional<Text>,
    }

    /// mode
    pub struct Mode {
        /// Names for its values, counted from 0 or each with its code.
        pub values: Required<Values>,
        /// Its value after power-on and reset.
        pub reset: Required<Name>,
        /// What an instruction requires if its `requires` does not name this mode.
        pub usual: Optional<List<Name>>,
        /// Whether the chip uses it to tell instructions apart.
        pub decodes: Optional<Flag>,
        /// What the emulator reports if it is wrong.
        pub rule: Optional<ModeRule>,
        /// Whether a procedure may leave it at any value.
        pub free: Optional<Flag>,
        /// What the compiler and the emulator tell a person who got it wrong.
        pub hint: Optional<Text>,
        /// A sentence or two for the docs.
        pub doc: Optional<Text>,
    }

    /// function
    pub struct Function {
        /// The names of its arguments.
        pub parameters: Optional<List<Name>>,
        /// What it does and returns.
        pub body: Required<Expression>,
        /// A sentence or two for the docs.
        pub doc: Optional<Text>,
    }
}

choices! {
    pub enum ModeRule {
        UndefinedInstruction = "undefined-instruction",
        UndefinedAddress = "undefined-address",
        UndefinedState = "undefined-state",
        StaleRead = "stale-read",
    }
}
