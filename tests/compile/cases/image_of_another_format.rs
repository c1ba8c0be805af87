use embedded_graphics_core::prelude::*;
use st7789_240x240::*;
use panelgen_compile_tests::*;

fn main() {
    let mut lcd = Display::new(Spi::new(Hal, Hal), Hal).init().unwrap();
    // Allowed: let image = Image::new(&[0; 8], 2).unwrap();
    let image = ssd1680_122x250::Image::new(&[0; 8], 2).unwrap();
    lcd.draw_image(Point::zero(), &image).unwrap();
}
