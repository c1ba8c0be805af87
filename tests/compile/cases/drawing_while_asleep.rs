use embedded_graphics_core::pixelcolor::Rgb565;
use st7789_240x240::*;
use panelgen_compile_tests::*;

fn main() {
    let lcd = Display::new(Spi::new(Hal, Hal), Hal).init().unwrap();
    // Allowed: let mut lcd = lcd.sleep().unwrap().wake().unwrap();
    let mut lcd = lcd.sleep().unwrap();
    lcd.fill(Rgb565::new(31, 0, 0)).unwrap();
}
