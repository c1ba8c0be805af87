//! docs/adding-a-colour-panel.md

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use panelgen_tutorial::wide::{Color, Display, Emulator, Rotation, Spi};

#[test]
fn a_red_square_lands_in_the_corner() -> Result<(), Box<dyn std::error::Error>> {
    let panel = Emulator::new();
    let bus = Spi::new(panel.spi(), panel.pin("DC")).with_reset(panel.pin("RESET"));
    let mut lcd = Display::new(bus, panel.delay()).init()?;
    lcd.set_rotation(Rotation::Deg90)?;
    let square = Rectangle::new(Point::zero(), Size::new(20, 20));
    square.into_styled(PrimitiveStyle::with_fill(Color::RED)).draw(&mut lcd)?;

    // The picture's top left is now the glass's top right.
    panel.assert_pixels(|x, y| if x >= 150 && y < 20 { 0xFF0000 } else { 0 });
    Ok(())
}
