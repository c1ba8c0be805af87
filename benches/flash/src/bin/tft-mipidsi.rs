#![no_std]
#![no_main]

use embedded_graphics_core::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use flash::{Bus, Delay, Pin};
use mipidsi::{Builder, interface::SpiInterface, models::ST7789};

flash::program!({
    let mut buffer = [0; 512];
    let builder = Builder::new(ST7789, SpiInterface::new(Bus, Pin::<0>, &mut buffer));
    let mut lcd = builder.display_size(240, 240).reset_pin(Pin::<1>).init(&mut Delay).ok()?;
    lcd.fill_solid(&Rectangle::new(Point::new(10, 20), Size::new(100, 50)), Rgb565::RED).ok()?;
});
