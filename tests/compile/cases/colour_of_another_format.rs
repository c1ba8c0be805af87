use embedded_graphics_core::{pixelcolor::*, prelude::*};
use st7789_240x240::*;
use panelgen_compile_tests::*;

fn main() {
    let mut lcd = Display::new(Spi::new(Hal, Hal), Hal).init().unwrap();
    // Allowed: lcd.fill(Rgb565::RED).unwrap();
    lcd.fill(Rgb666::RED).unwrap();
}
