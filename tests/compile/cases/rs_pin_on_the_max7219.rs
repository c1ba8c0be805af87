use max7219_32x8::*;
use panelgen_compile_tests::*;

fn main() {
    // Allowed: Display::new(Spi::without_rs(Hal), Hal).init().unwrap();
    Display::new(Spi::new(Hal, Hal), Hal).init().unwrap();
}
