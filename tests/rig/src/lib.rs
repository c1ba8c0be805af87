//! The built-in modules' drivers behind one type, so that a test's logic is compiled once.
//!
//! A [`Rig`] is a module on one wiring. The build script derives the rigs from the descriptions, and
//! [`test_each_rig!`] makes a test of each. A [`Session`] makes [`Call`]s on a rig's driver, and holds
//! its emulator against a [`Paper`], a plain model of what the display should show.
//!
//! `PANELGEN_MODULES` chooses the rigs: one of each kind by default, `all`, or some modules' names.

#![expect(missing_docs, reason = "for tests; calls and facts are named after what they stand for")]

#[macro_use]
mod adapter;
#[allow(dead_code, reason = "the chosen modules may have no text, or no pixels")]
mod call;
mod facts;
mod paper;
mod session;

pub use boards::OTHER_BOARD;
pub use call::{Area, Call, LITERALS, Lcd, Reply};
pub use facts::{Cells, Dots, Module};
use panelgen_emulator::Emulator;
pub use paper::{CYRILLIC, Paper, UNKNOWN};
pub use session::Session;

#[allow(dead_code, reason = "the chosen modules may take no backpack")]
mod boards;

/// A constructor for each rig.
#[allow(unused_imports, reason = "the chosen modules may not need them all")]
pub mod rigs {
    use embedded_graphics::prelude::DrawTarget;
    use panelgen_runtime::{Backpack, I2c, Pair, Parallel, Polled, Spi, SpiBackpack};

    use crate::call::{colour, done, glyph, plain, rectangle};
    use crate::{Call, LITERALS, Lcd, Reply, Rig, boards};

    include!(concat!(env!("OUT_DIR"), "/rigs.rs"));
}

/// Wires a display that has not been started to a panel.
pub type Connect = fn(&Emulator) -> Box<dyn Lcd>;

/// A module on one wiring.
pub struct Rig {
    pub module: Module,
    /// Such as `i2c_400`, `parallel4`, `polled_parallel8_rw` or `backpack_100`.
    pub bus: &'static str,
    /// The arms of `ability!` that it has.
    pub abilities: &'static [&'static str],
    /// No earlier rig has one of its traits.
    pub is_new_kind: bool,
    pub blocking: Connect,
    /// Only some have a twin, since it is slow to compile.
    pub asynch: Option<Connect>,
}

impl Rig {
    fn new(
        name: &'static str,
        bus: &'static str,
        abilities: &'static [&'static str],
        is_new_kind: bool,
        blocking: Connect,
        asynch: Option<Connect>,
    ) -> Self {
        Self { module: Module::new(name, blocking), bus, abilities, is_new_kind, blocking, asynch }
    }

    pub fn can(&self, ability: &str) -> bool {
        self.abilities.contains(&ability)
    }
}
