use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use panelgen_frozen_second::red_paper;
use panelgen_runtime::{Ink, WithBusy};
use ssd1680_122x250::emulator::{self, Pin, block_on};
use ssd1680_122x250::{Display, Emulator, Error, FRAME_BYTES, ROW_BYTES, Spi, asynch};

use crate::{Outcome, area};

fn bus(panel: &Emulator) -> WithBusy<Spi<emulator::Spi, Pin>, Pin> {
    Spi::new(panel.spi(), panel.pin("DC")).with_busy(panel.pin("BUSY"))
}

#[test]
fn partial_refreshes_follow_a_full_one() -> Outcome {
    let panel = Emulator::new();
    let mut paper = Display::new(bus(&panel), panel.delay()).init()?;
    paper.set_partial_limit(2);
    let mut bytes = [0; FRAME_BYTES];
    let mut frame = paper.frame(&mut bytes)?;
    for (x, partials) in [(0, 0), (1, 1), (2, 2), (3, 0)] {
        frame.fill_solid(&area(x, 0, 1, 1), BinaryColor::On)?;
        paper.flush(&mut frame)?;
        assert_eq!(paper.partial_refreshes(), partials);
    }
    panel.assert_dots(["####"]);

    paper.request_full_refresh();
    paper.draw_strips(&mut [0; 8 * ROW_BYTES], |_| Ok(()))?;
    assert_eq!(paper.partial_refreshes(), 0);
    panel.set_stuck_busy(true);
    assert_eq!(paper.fill(BinaryColor::On), Err(Error::Timeout));
    Ok(())
}

#[test]
fn async_awaits_the_busy_pin() -> Outcome {
    let panel = Emulator::new();
    block_on(async {
        let mut paper = asynch::Display::new(bus(&panel), panel.delay()).init().await?;
        let mut bytes = [0; FRAME_BYTES];
        let mut frame = paper.frame(&mut bytes)?;
        let Ok(()) = frame.fill_solid(&area(1, 0, 1, 1), BinaryColor::On);
        paper.flush(&mut frame).await
    })?;
    panel.assert_dots([".#"]);
    Ok(())
}

#[test]
fn red_ink_outlasts_sleep_and_power() -> Outcome {
    let panel = red_paper::Emulator::new();
    let bus = Spi::new(panel.spi(), panel.pin("DC")).with_busy(panel.pin("BUSY"));
    let paper =
        red_paper::Display::new(bus.with_reset(panel.pin("RESET")), panel.delay()).init()?;
    let mut paper = paper.sleep()?.wake()?;
    paper.draw_strips(&mut [0; red_paper::ROW_BYTES], |strip| {
        strip.fill_contiguous(&area(0, 0, 3, 1), [Ink::Black, Ink::Red, Ink::White])
    })?;
    panel.power_cycle();
    panel.assert_pixels(|x, y| match (x, y) {
        (0, 0) => 0,
        (1, 0) => 0xFF0000,
        _ => 0xFFFFFF,
    });
    assert_eq!(red_paper::Colour::default(), Ink::White);
    Ok(())
}
