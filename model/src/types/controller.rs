//! A controller, with one module's geometry and settings folded in.

use serde::{Deserialize, Serialize};

use crate::expr::{Program, Symbols};
use crate::{
    About, Access, BusyPin, ControlPin, GraphicsSurface, I2cBus, Instruction, Interface,
    ParallelBus, Pattern, PixelSurface, Procedure, Span, SpiBus, TextSurface, Time,
};

#[derive(Debug, Deserialize, Serialize)]
pub struct Controller {
    pub about: About,
    pub oscillator: Option<Oscillator>,
    pub power_on_ns: u64,
    pub warm_up_ns: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reset: Option<ControlPin>,
    pub blank: Option<ControlPin>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub busy: Option<BusyPin>,
    /// Pins that the board must tie, each with how.
    #[serde(skip)]
    pub straps: Vec<(String, String)>,
    /// Each bus is here only if the module offers it.
    pub parallel: Option<ParallelBus>,
    pub i2c: Option<I2cBus>,
    pub spi: Option<SpiBus>,
    pub arguments_first: bool,
    /// A write with RS = 0 ends any instruction, which then acts with the arguments that it has.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub commands_interrupt: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ready: Option<Ready>,
    /// The value of each setting.
    #[serde(skip)]
    pub settings: Vec<(String, i64)>,
    pub symbols: Symbols,
    pub instructions: Vec<Instruction>,
    pub start_up: Vec<(Interface, Procedure)>,
    pub write: Access,
    pub read: Option<Access>,
    pub text: Option<TextSurface>,
    pub graphics: Option<GraphicsSurface>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pixels: Option<PixelSurface>,
    pub procedures: Vec<Procedure>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<Need>,
    /// For each of `needs`, what start-up gives it. The checker fills this in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub usual: Vec<Usual>,
    pub scan: Scan,
}

impl Controller {
    /// The longest wait that any of some instructions needs, or 0.
    pub fn longest_of(&self, instructions: &[usize], hz: u32) -> u64 {
        instructions.iter().map(|&index| self.instructions[index].wait_ns(hz)).max().unwrap_or(0)
    }

    /// Whether a transfer's place gives its RS on this bus: 0 for the first, and 1 for the others.
    pub fn has_rs_by_place(&self, interface: Interface) -> bool {
        match interface {
            Interface::I2c => self.i2c.as_ref().is_some_and(|bus| bus.control.is_none()),
            Interface::Spi => self.spi.as_ref().is_some_and(SpiBus::has_rs_by_place),
            _ => false,
        }
    }

    /// The words that a chip takes as a select ends, or 0.
    pub fn span(&self) -> usize {
        self.spi.as_ref().map_or(0, |bus| bus.framing.span)
    }

    /// Whether on some bus a write cannot go on from the one before it.
    pub fn addresses_each_write(&self) -> bool {
        self.span() > 1 || Interface::ALL.into_iter().any(|bus| self.has_rs_by_place(bus))
    }

    /// The I2C address of the second device, if an instruction goes to one.
    pub fn other_address(&self) -> Option<u8> {
        self.instructions.iter().find_map(|instruction| instruction.address)
    }

    /// The oscillator that drivers wait for by default. A chip with no clock has no time that needs one.
    pub fn slowest_hz(&self) -> u32 {
        self.oscillator.map_or(1000, |oscillator| oscillator.min)
    }

    /// Whether the `known` bits of a status show the chip ready for some instruction.
    pub fn shows_ready(&self, status: u8, known: u8) -> bool {
        let own = self.instructions.iter().filter_map(|instruction| instruction.ready.as_ref());
        self.ready.iter().map(|ready| &ready.pattern).chain(own).any(|pattern| {
            let (mask, value) = (pattern.mask as u8, pattern.value as u8);
            mask & !known == 0 && status & mask == value
        })
    }

    /// Every procedure that a driver runs.
    pub fn all_procedures(&self) -> Vec<&Procedure> {
        let mut all: Vec<_> = self.start_up.iter().map(|(_, procedure)| procedure).collect();
        all.extend(
            [Some(&self.write), self.read.as_ref()]
                .into_iter()
                .flatten()
                .flat_map(|a| [&a.before, &a.after]),
        );
        if let Some(text) = &self.text {
            all.extend([
                &text.locate,
                &text.enter,
                &text.clear,
                &text.show,
                &text.home,
                &text.scroll,
                &text.direction,
            ]);
            all.extend(text.glyphs.as_ref().map(|glyphs| &glyphs.locate));
        }
        if let Some(dots) = &self.graphics {
            all.extend([
                &dots.locate,
                &dots.enter,
                &dots.show,
                &dots.set_dot,
                &dots.clear_dot,
                &dots.scroll,
                &dots.turn,
                &dots.wrap.between,
                &dots.wrap.before,
                &dots.wrap.after,
            ]);
        }
        all.extend(self.pixels.iter().flat_map(PixelSurface::procedures));
        all.extend(&self.procedures);
        all
    }
}

/// Frequencies in hertz.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Oscillator {
    pub min: u32,
    pub typical: u32,
    pub max: u32,
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Ready {
    pub pattern: Pattern,
    pub after: Time,
    pub required: bool,
    #[serde(skip)]
    pub span: Span,
}

/// `colour` takes `column`, `row`, `address`, `x` and `y`, `code` the first three, and `dot` all of
/// them and then the colour.
#[derive(Debug, Deserialize, Serialize)]
pub struct Scan {
    pub dot: Program,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub colour: Option<Program>,
    pub code: Option<Program>,
    pub text: Program,
    pub columns: Program,
    pub rows: Program,
    #[serde(skip)]
    pub span: Span,
}

/// What the glass needs of one state variable or mode.
#[derive(Debug, Deserialize, Serialize)]
pub struct Need {
    pub state: usize,
    /// Without it nothing shows. Otherwise the picture is wrong.
    pub is_for_light: bool,
    /// It takes the value that start-up leaves.
    pub holds: Program,
}

/// What a driver's start-up makes of a variable that the glass needs.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Usual {
    pub value: Option<i64>,
    /// The instruction that gives it that value, and its bytes.
    pub set_by: Option<(u16, Vec<u8>)>,
}
