#![no_std]
#![no_main]

use embedded_graphics_core::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use flash::{Bus, Delay, Pin};
use st7789_240x240::{Display, Spi};

flash::program!({
    let mut lcd = Display::new(Spi::new(Bus, Pin::<0>).with_reset(Pin::<1>), Delay).init().ok()?;
    lcd.fill_solid(&Rectangle::new(Point::new(10, 20), Size::new(100, 50)), Rgb565::RED).ok()?;
});
