//! Bounces a ball on an ST7789. DMA sends each strip of the picture while the next one is drawn.
//!
//! SCLK is on GP18, SDA on GP19, DC on GP20, RESET on GP21 and the backlight on GP22. CS is on GP17,
//! if the board has that pin.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::peripherals::DMA_CH0;
use embassy_rp::{bind_interrupts, dma, spi};
use embassy_time::Delay;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use st7789_240x240::asynch::Display;
use st7789_240x240::{Color, ROW_BYTES, SPI_MAX_HZ, Spi};

bind_interrupts!(struct Interrupts {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let mut config = spi::Config::default();
    config.frequency = SPI_MAX_HZ;
    // This is mode 3, the driver's `SPI_MODE`. A board with no CS pin works in no other.
    config.polarity = spi::Polarity::IdleHigh;
    config.phase = spi::Phase::CaptureOnSecondTransition;
    let spi =
        spi::Spi::new_txonly(chip.SPI0, chip.PIN_18, chip.PIN_19, chip.DMA_CH0, Interrupts, config);
    let Ok(device) = ExclusiveDevice::new(spi, Output::new(chip.PIN_17, Level::High), Delay);

    // With a higher limit, a whole strip is one DMA transfer.
    let bus = Spi::new(device, Output::new(chip.PIN_20, Level::Low))
        .with_write_limit(usize::MAX)
        .with_reset(Output::new(chip.PIN_21, Level::High));
    let mut lcd = Display::new(bus, Delay).init().await.unwrap();
    let _backlight = Output::new(chip.PIN_22, Level::High);

    // Two strips of 20 rows.
    let mut buffer = [0; 40 * ROW_BYTES];
    for step in (0..800i32).cycle() {
        let ball = Circle::new(Point::new((step / 2 - 200).abs(), (step % 400 - 200).abs()), 40);
        let drawn = lcd.draw_strips(&mut buffer, |strip| {
            strip.clear(Color::CSS_NAVY)?;
            ball.into_styled(PrimitiveStyle::with_fill(Color::YELLOW)).draw(strip)
        });
        if drawn.await.is_err() {
            // If this fails too, so does the next picture, and it is tried again.
            let _ = lcd.recover().await;
        }
    }
}
