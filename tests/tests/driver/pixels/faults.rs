//! A call that fails or is dropped at any point leaves a display that `recover` mends.

use std::pin::pin;
use std::task::{Context, Waker};

use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Rgb565};
use embedded_graphics::prelude::*;
use panelgen_emulator::block_on;
use panelgen_runtime::{Error, Rotation, Spi};

use super::rectangle;

/// Cuts `$work` short after ever more operations, until it gets through. No board has its reset pin.
macro_rules! strike {
    ($driver:ident, |$panel:ident| $bus:expr, |$lcd:ident| $work:block, $colour:expr, $rgb:expr) => {{
        let $panel = $driver::Emulator::new();
        let mut $lcd = block_on($driver::asynch::Display::new($bus, $panel.delay()).init()).unwrap();
        for is_dropped in [false, true] {
            for count in (0..).map(|count| count + count * count / 24) {
                let result: Option<Result<(), Error<_>>> = if is_dropped {
                    let mut work = pin!(async $work);
                    (0..=count).find_map(|_| match work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                        std::task::Poll::Ready(result) => Some(result),
                        std::task::Poll::Pending => None,
                    })
                } else {
                    $panel.inject_error_after(count);
                    Some(block_on(async $work))
                };
                $panel.inject_error_after(u64::MAX);
                if result == Some(Ok(())) {
                    assert!(count > 5);
                    break;
                }
                assert_eq!(block_on($lcd.fill($colour)), Err(Error::Interrupted));
                block_on($lcd.recover()).unwrap();
                // Half an instruction may be none, but no wait may be too short.
                assert!($panel.take_violations().iter().all(|own| own.required_ns.is_none()));
                block_on($lcd.fill($colour)).unwrap();
                $panel.assert_pixels(|_, _| $rgb);
            }
        }
    }};
}

#[test]
fn a_tft_recovers() {
    strike!(
        st7789_240x240,
        |panel| Spi::new(panel.spi(), panel.pin("DC")),
        |lcd| {
            lcd.set_rotation(Rotation::Deg180).await?;
            lcd.fill_solid(&rectangle(1, 2, 30, 9), Rgb565::BLUE).await?;
            lcd.scroll_to(7).await?;
            lcd.set_rotation(Rotation::Deg90).await
        },
        Rgb565::RED,
        0xFF_0000
    );
}

#[test]
fn a_grey_oled_recovers() {
    strike!(
        ssd1327_128x128,
        |panel| Spi::new(panel.spi(), panel.pin("DC")),
        |lcd| {
            lcd.draw_image(
                Point::new(2, 2),
                &ssd1327_128x128::Image::new(&[0x12; 300], 20).unwrap(),
            )
            .await?;
            lcd.scroll_to(7).await
        },
        Gray4::new(5),
        0x55_5555
    );
}

#[test]
fn paper_recovers() {
    strike!(
        ssd1680_122x250,
        |panel| Spi::new(panel.spi(), panel.pin("DC"))
            .with_write_limit(4000)
            .with_busy(panel.pin("BUSY")),
        |lcd| {
            lcd.draw_image(Point::zero(), &ssd1680_122x250::Image::new(&[0xF0; 8], 16).unwrap())
                .await
        },
        BinaryColor::On,
        0
    );
}
