use pcd8544_84x48::*;
use panelgen_compile_tests::*;

fn main() {
    // Allowed: Display::new(Spi::new(Hal, Hal), Hal).init().unwrap();
    Display::new(Spi::without_rs(Hal), Hal).init().unwrap();
}
