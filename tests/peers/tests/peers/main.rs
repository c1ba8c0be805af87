//! What the emulator finds in other people's drivers.

mod aip31068;
mod character;
mod colour;
mod grey;
mod max7219;
mod oled_text;
mod paper;
mod sh110x;
mod ssd1306;
mod ssd1309;
mod st7032;
mod st756x;
mod st7920;
