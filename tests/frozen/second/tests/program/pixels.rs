use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use embedded_graphics::prelude::*;
use panelgen_frozen_second::tft;
use panelgen_runtime::{Awake, PixelFormat};
use st7735_128x160::emulator::{self, Delay, Pin, block_on};
use st7735_128x160::{
    Asleep, Canvas, Colour, Display, Emulator, FRAME_BYTES, Image, OutOfRange, ROW_BYTES, Rotation,
    Spi, asynch,
};

use crate::{Outcome, area};

type Bus = Spi<emulator::Spi, Pin>;

/// Blue, and then green.
const TWO_DOTS: [u8; 4] = [0x00, 0x1F, 0x07, 0xE0];

fn bus(panel: &Emulator) -> Bus {
    Spi::new(panel.spi(), panel.pin("DC")).with_write_limit(4096)
}

fn start() -> (Emulator, Display<Bus, Delay>) {
    let panel = Emulator::new();
    let lcd = Display::new(bus(&panel), panel.delay()).init().unwrap();
    (panel, lcd)
}

/// Serves any module's frames and strips.
fn mark<F: PixelFormat>(canvas: &mut panelgen_runtime::Canvas<'_, F>, colour: F::Colour) {
    let Ok(()) = canvas.fill_solid(&area(2, 3, 1, 1), colour);
}

#[test]
fn drawing_goes_straight_to_the_glass() -> Outcome {
    fn blank<M: Awake>(lcd: &mut Display<Bus, Delay, M>) {
        lcd.fill(Rgb565::WHITE).unwrap();
    }
    let (panel, mut lcd) = start();
    blank(&mut lcd);
    lcd.fill_solid(&area(0, 1, 2, 1), Colour::RED)?;
    Pixel(Point::new(5, 5), Colour::BLACK).draw(&mut lcd)?;
    lcd.draw_image(Point::zero(), &Image::new(&TWO_DOTS, 2)?)?;
    panel.assert_pixels(|x, y| match (x, y) {
        (0, 0) => 0x0000FF,
        (1, 0) => 0x00FF00,
        (0 | 1, 1) => 0xFF0000,
        (5, 5) => 0,
        _ => 0xFFFFFF,
    });
    assert_eq!(Image::new(&TWO_DOTS, 3).err(), Some(OutOfRange));
    Ok(())
}

#[test]
fn frames_and_strips() -> Outcome {
    let (panel, mut lcd) = start();
    assert!(lcd.frame(&mut [0; 2]).is_err());
    let mut bytes = vec![0; FRAME_BYTES];
    let mut frame: Canvas<'_> = lcd.frame(&mut bytes)?;
    assert_eq!(frame.size(), Size::new(128, 160));
    mark(&mut frame, Colour::RED);
    lcd.flush(&mut frame)?;
    panel.assert_pixel(2, 3, 0xFF0000);

    lcd.set_rotation(Rotation::Deg90)?;
    assert_eq!(lcd.size(), Size::new(160, 128));
    lcd.draw_strips(&mut [0; 4 * ROW_BYTES], |strip| {
        mark(strip, Colour::BLUE);
        Ok(())
    })?;
    panel.assert_pixel(124, 2, 0x0000FF);
    Ok(())
}

#[test]
fn the_chip_mirrors_scrolls_and_sleeps() -> Outcome {
    let (panel, mut lcd) = start();
    lcd.set_mirrored(true)?;
    lcd.fill_solid(&area(127, 5, 1, 1), Colour::RED)?;
    lcd.scroll_to(1)?;
    panel.assert_pixel(0, 4, 0xFF0000);
    lcd.scroll_area(2..10, 3)?;
    panel.assert_pixel(0, 2, 0xFF0000);
    lcd.set_power(false)?;
    assert_eq!(panel.state().display, Some(false));
    lcd.set_power(true)?;

    let lcd: Display<Bus, Delay, Asleep> = lcd.sleep()?;
    assert_eq!(panel.state().awake, Some(false));
    lcd.wake()?;
    panel.assert_pixel(0, 2, 0xFF0000);
    Ok(())
}

#[test]
fn async_has_the_same() -> Outcome {
    let panel = Emulator::new();
    block_on(async {
        let mut lcd = asynch::Display::new(bus(&panel), panel.delay()).init().await?;
        lcd.draw_strips(&mut [0; 4 * ROW_BYTES], |strip| strip.clear(Colour::WHITE)).await?;
        lcd.fill_solid(&area(0, 0, 1, 1), Colour::RED).await?;
        lcd.fill_contiguous(&area(1, 0, 2, 1), [Colour::GREEN, Colour::BLUE]).await?;
        lcd.draw_iter([Pixel(Point::new(3, 0), Colour::BLACK)]).await?;
        lcd.draw_image(Point::new(4, 0), &Image::new(&TWO_DOTS, 2)?).await?;
        lcd.sleep().await?.wake().await?.scroll_to(0).await
    })?;
    let row = [0xFF0000, 0x00FF00, 0x0000FF, 0, 0x0000FF, 0x00FF00];
    panel.assert_pixels(|x, y| row.get(x).copied().filter(|_| y == 0).unwrap_or(0xFFFFFF));
    Ok(())
}

#[test]
fn a_described_chip_takes_runs_and_keeps_settings() -> Outcome {
    let panel = tft::Emulator::new();
    let bus = Spi::new(panel.spi(), panel.pin("DC")).with_reset(panel.pin("RESET"));
    let mut lcd = tft::Display::new(bus, panel.delay()).init()?;
    lcd.commands(|c| c.set_curve(&[9, 8, 7, 6]))?;
    let entry = panel.take_log().pop().unwrap();
    assert_eq!((entry.bytes, entry.run_bytes), (vec![0x40, 9, 8, 7, 6], 4));

    lcd.set_inverted(true)?;
    panel.power_cycle();
    lcd.recover()?;
    panel.assert_pixels(|_, _| 0xFFFFFF);
    Ok(())
}

#[test]
fn greys_share_a_byte() -> Outcome {
    use ssd1327_128x128::{Display, Emulator, Image, SPI_MAX_HZ, SPI_MODE};

    let panel = Emulator::new();
    let bus = Spi::new(panel.spi_at(SPI_MODE, SPI_MAX_HZ / 1000), panel.pin("D/C"));
    let mut oled = Display::new(bus, panel.delay()).init()?;
    oled.fill(Gray4::new(5))?;
    oled.draw_image(Point::zero(), &Image::new(&[0xFF], 2)?)?;
    panel.assert_pixels(|x, y| if x < 2 && y == 0 { 0xFFFFFF } else { 0x555555 });
    Ok(())
}
