//! The drivers' wire traffic, against bytes and times typed from the datasheets.

mod aip31068;
mod expanders;
mod hd44780;
mod ks0108;
mod lc7981;
mod max7219;
mod pcd8544;
mod pcf8574;
mod pixels;
mod rw1063;
mod sh1106;
mod sh1107;
mod sharp_memory;
mod ssd1306;
mod ssd1309;
mod st7032;
mod st7036;
mod st7036_glass;
mod st7565;
mod st7567;
mod st7920;
mod t6963c;
mod t6963c_emulator;
mod uc1701;
mod us2066;
mod ws0010;
