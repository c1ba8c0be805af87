use ls027b7dh01::*;
use panelgen_compile_tests::*;

fn main() {
    // Allowed: Display::new(Spi::without_rs(Hal).with_cs(Hal), Hal).init().unwrap();
    Display::new(Spi::without_rs(Hal), Hal).init().unwrap();
}
