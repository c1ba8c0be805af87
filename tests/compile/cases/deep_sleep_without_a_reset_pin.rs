use ssd1680_122x250::*;
use panelgen_compile_tests::*;

fn main() {
    // Allowed: let bus = Spi::new(Hal, Hal).with_busy(Hal).with_reset(Hal);
    let bus = Spi::new(Hal, Hal).with_busy(Hal);
    Display::new(bus, Hal).init().unwrap().sleep().unwrap();
}
