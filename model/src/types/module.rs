//! A module: a controller behind glass and a connector.

use serde::{Deserialize, Serialize};

use crate::{About, Controller, Expander, Font, Interface};

#[derive(Debug, Deserialize, Serialize)]
pub struct Module {
    pub crate_name: String,
    pub about: About,
    pub controller: Controller,
    pub font: Option<Font>,
    pub glass: Glass,
    /// The one that examples use comes first.
    pub interfaces: Vec<Interface>,
    pub connector: Connector,
    /// The boards that fit its parallel pins.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub expanders: Vec<Expander>,
    pub look: Look,
    #[serde(skip)]
    pub ratings: Ratings,
}

impl Module {
    /// All that an emulator needs. What only the docs and the checker use is left out.
    pub fn to_yaml(&self) -> Result<String, serde_yaml::Error> {
        serde_yaml::to_string(self)
    }

    /// Reads what [`Self::to_yaml`] wrote. It checks nothing, so it is not for a person's files.
    #[inline] // and so compiled only where it is used, which the macro's build is not
    pub fn from_yaml(yaml: &str) -> Result<Self, serde_yaml::Error> {
        serde_yaml::from_str(yaml)
    }

    pub fn has(&self, interface: Interface) -> bool {
        self.interfaces.contains(&interface)
    }

    /// Whether some bus of the module can read.
    pub fn can_read(&self) -> bool {
        self.controller.parallel.as_ref().is_some_and(|bus| bus.read.is_some())
    }

    /// Whether eight outputs are enough for the module, and nothing must be read.
    pub fn takes_backpack(&self) -> bool {
        let fits = |bus: &crate::ParallelBus| {
            !bus.split_strobes && bus.strobes.len() <= 2 && !bus.needs_selects()
        };
        let must_poll = self.controller.ready.as_ref().is_some_and(|ready| ready.required);
        self.has(Interface::Parallel4)
            && self.controller.parallel.as_ref().is_some_and(fits)
            && !must_poll
    }

    /// The codes that show a character. U+0000 and up are the glyph slots.
    pub fn encode(&self, character: char) -> Option<&[u8]> {
        let glyphs = self.controller.text.as_ref().and_then(|text| text.glyphs.as_ref());
        let slot = glyphs
            .filter(|_| character < '\u{8}')
            .and_then(|glyphs| glyphs.codes.get(character as usize));
        slot.map(std::slice::from_ref)
            .or_else(|| Some(&**self.font.as_ref()?.codes.get(&character)?))
    }

    /// The character that a code shows: the reverse of [`Self::encode`], or else U+FFFD.
    pub fn decode(&self, code: u8) -> char {
        let slot = ('\0'..'\u{8}').find(|&slot| self.encode(slot) == Some(&[code]));
        let in_rom = || {
            let glyph = self.font.as_ref()?.glyph(code)?;
            glyph.character.or(glyph.rows.iter().all(|&row| row == 0).then_some(' '))
        };
        slot.or_else(in_rom).unwrap_or(char::REPLACEMENT_CHARACTER)
    }
}

/// Cells and dots. A module with no text has no cells.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Area {
    pub columns: usize,
    pub rows: usize,
    pub width: usize,
    pub height: usize,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Glass {
    /// One field of dots, and not separate cells.
    pub is_graphic: bool,
    pub whole: Area,
    /// One chip's part.
    pub share: Area,
    pub cell: (usize, usize),
    pub chips: usize,
    pub stacked: bool,
    /// In a chain, data enters at the first chip and not at the last.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub enters_first: bool,
    /// Only the dots within the largest ellipse exist.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_round: bool,
}

impl Glass {
    /// Such as `16x2 text` or `128x64 dots`.
    pub fn describe(&self) -> String {
        match self.whole {
            area if self.is_graphic => format!("{}x{} dots", area.width, area.height),
            area => format!("{}x{} text", area.columns, area.rows),
        }
    }

    /// Whether the glass has a dot at a place within its rectangle.
    #[inline]
    pub fn has_dot(&self, x: usize, y: usize) -> bool {
        let (width, height) = (self.whole.width as u64, self.whole.height as u64);
        let square =
            |at: usize, size: u64, other: u64| ((2 * at as u64 + 1).abs_diff(size) * other).pow(2);
        !self.is_round
            || square(x, width, height) + square(y, height, width) <= (width * height).pow(2)
    }

    /// How many shares lie to the left of a chip's, and above it.
    pub fn place_of(&self, chip: usize) -> (usize, usize) {
        if self.stacked { (0, chip) } else { (chip, 0) }
    }
}

#[derive(Debug, Default, Deserialize, Serialize)]
pub struct Connector {
    #[serde(skip)]
    pub pins: Vec<Pin>,
    /// The default comes first.
    pub addresses: Vec<Strapping>,
}

#[derive(Debug)]
pub struct Pin {
    pub number: String,
    pub name: String,
    pub doc: String,
}

/// An I2C address, and the jumpers that give it.
#[derive(Debug, Deserialize, Serialize)]
pub struct Strapping {
    pub address: u8,
    pub closed: Vec<String>,
    pub open: Vec<String>,
}

/// Width and height in micrometres.
pub type Extent = (u32, u32);
pub type Colour = [u8; 3];

#[derive(Debug, Deserialize, Serialize)]
pub struct Look {
    pub view_area: Option<Extent>,
    pub dot_size: Extent,
    pub dot_pitch: Extent,
    /// `None` on a field of dots.
    pub cell_pitch: Option<Extent>,
    pub background: Colour,
    pub off: Colour,
    pub on: Colour,
    /// The dimensions that the description gives, as it gives them.
    #[serde(skip)]
    pub dimensions: Vec<(&'static str, String)>,
}

#[derive(Debug, Default)]
pub struct Ratings {
    pub properties: Vec<(String, String)>,
    /// Item, min, typical, max and condition.
    pub electrical: Vec<[String; 5]>,
    pub absolute_maximum: Vec<[String; 5]>,
}
