//! What the emulator finds in other people's drivers.

mod character;
mod ssd1306;
