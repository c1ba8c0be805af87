//! Text, apart from the bus: fonts, glyphs, positions and the cursor's moves.

mod glyph;
mod options;
mod page;
mod pen;
mod position;
mod rom;
mod rules;
mod slots;
mod table;

pub use glyph::{Glyph, Slot};
pub use options::{CursorStyle, Direction, Missing, Overflow, Scroll};
pub(crate) use page::{Page, format};
pub use pen::Cell;
pub(crate) use pen::{Pen, Room};
pub use position::Position;
pub use rom::{Literal, LiteralSource, Rom};
pub(crate) use rom::{encode_ascii, second, take_character};
pub(crate) use rules::{Choice, Choices, Rules};
pub(crate) use slots::Slots;
pub use table::{Segment, pack, packed_size};
pub(crate) use table::{accent_key, find};
