//! What the emulator finds in other people's drivers.

mod character;
mod max7219;
mod ssd1306;
