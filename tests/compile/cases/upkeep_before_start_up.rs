use ls027b7dh01::*;
use panelgen_compile_tests::*;

fn main() {
    let lcd = Display::new(Spi::without_rs(Hal).with_cs(Hal), Hal);
    // Allowed: let mut lcd = lcd.init().unwrap();
    let mut lcd = lcd;
    lcd.toggle_vcom().unwrap();
}
