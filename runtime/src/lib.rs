//! Buses, pacing, text and graphics for the drivers that panelgen generates.
//!
//! A generated driver re-exports what it needs from here, so firmware names this crate only if it
//! uses panelgen's macro or build script, or to be generic over modules with [`TextDisplay`].
//! Implement [`Transport`] to give a driver a bus of your own.
//!
//! | Feature | Adds |
//! |---|---|
//! | `async` | The same API on `embedded-hal-async` |
//! | `embedded-graphics` | `DrawTarget` for graphic modules. Grey, colour and paper modules need it. |
//! | `ufmt` | `uWrite` for text |
//! | `defmt` | `defmt::Format` for errors and values |
//! | `emulator` | Each module's emulator, which needs `std` |

#![no_std]

#[cfg(feature = "async")]
pub mod asynch;
mod blocking;
mod buffered_graphics;
mod buffered_text;
mod bus;
#[cfg(feature = "embedded-graphics")]
mod draw_target;
#[doc(hidden)]
mod driver;
mod error;
mod features;
mod layout;
mod mode;
#[cfg(feature = "embedded-graphics")]
mod pixels;
mod refuse;
#[doc(hidden)]
mod settings;
#[cfg(feature = "sources")]
#[doc(hidden)]
pub mod sources;
#[doc(hidden)]
mod spec;
mod state;
mod strip;
mod terminal;
mod text;
#[doc(hidden)]
mod word;

pub use blocking::io::{Bus, Read, TextDisplay, Transport};
pub use buffered_graphics::BufferedGraphics;
pub use buffered_text::BufferedText;
pub use bus::address::HasAddress;
pub use bus::backpack::{Backpack, BackpackAddress, PinMap, Pins, UsualPins};
pub use bus::control::{WithBlank, WithBusy, WithReset};
pub use bus::expander::{I2cExpander, SpiBackpack, SpiExpander};
pub use bus::i2c::{I2c, I2cAddress};
pub use bus::lines::{Lines, Pair, Tied};
pub use bus::parallel::Parallel;
pub use bus::polled::Polled;
pub use bus::port::{Port, ReadPort};
pub use bus::spi::{NoSelect, Spi};
pub use bus::{HasBacklight, HasBlank, Readable, Wiring};
pub use error::{Error, InitError, OutOfRange};
pub use layout::Rotation;
pub use mode::{Asleep, Awake, Fixed, Graphics, ShowsGraphics, ShowsText, Started, Text, Uninit};
#[cfg(feature = "embedded-graphics")]
pub use pixels::{Canvas, Image, Ink, PixelFormat};
use refuse::require;
pub use strip::Strip;
pub use terminal::Terminal;
pub use text::{CursorStyle, Direction, Glyph, Literal, Missing, Overflow, Position, Scroll, Slot};

/// A blocking display's bus, made of a [`Transport`] of your own: `Custom::new(transport)`. It takes
/// `with_reset`, `with_blank` and `with_busy`, as the other buses do.
pub type Custom<T> = bus::custom::Custom<T, blocking::Flavour>;

/// What generated code needs, and no other code may rely on.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "embedded-graphics")]
    pub use embedded_graphics_core;
    pub use embedded_hal;
    #[cfg(feature = "async")]
    pub use embedded_hal_async;
    #[cfg(feature = "emulator")]
    pub use panelgen_emulator as emulator;
    #[cfg(feature = "ufmt")]
    pub use ufmt_write;

    #[cfg(feature = "async")]
    pub use crate::asynch::{
        flavour::Flavour as Async, io::Programs as AsyncPrograms, io::Recover as AsyncRecover,
        io::Source as AsyncSource,
    };
    pub use crate::blocking::{Flavour as Blocking, io::Programs, io::Recover, io::Source};
    pub use crate::bus::custom::Custom;
    pub use crate::bus::{ALL, Kind};
    #[cfg(feature = "embedded-graphics")]
    pub use crate::draw_target::extent;
    pub use crate::driver::{Driver, HasDriver};
    pub use crate::layout::Run;
    #[cfg(feature = "embedded-graphics")]
    pub use crate::pixels::{Format, PixelSpec, Solid};
    pub use crate::refuse::{refuse, require};
    pub use crate::settings::{Buffer, Remembered};
    pub use crate::spec::*;
    pub use crate::text::{Cell, LiteralSource, Rom, Segment, pack, packed_size};
    pub use crate::word::{Time, Word, hold, join};
}
