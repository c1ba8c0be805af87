use ssd1680_122x250::*;
use panelgen_compile_tests::*;

fn main() {
    // Allowed: let bus = Spi::new(Hal, Hal).with_busy(Hal);
    let bus = Spi::new(Hal, Hal);
    Display::new(bus, Hal).init().unwrap();
}
