//! E-paper.

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use panelgen_emulator::block_on;
use panelgen_runtime::Ink;
use ssd1680_122x250::{Display, Emulator, Error, FRAME_BYTES, Image, ROW_BYTES, Spi, asynch};

use super::{ROTATIONS, Reference, rectangle, scene};

const WHITE: u32 = 0xFF_FFFF;

mod red {
    panelgen_macros::driver!(yaml = "{format: 1, extends: ssd1680-122x250, settings: {red: 1}}");
}

macro_rules! bus {
    ($panel:ident) => {
        Spi::new($panel.spi(), $panel.pin("DC"))
            .with_reset($panel.pin("RES"))
            .with_busy($panel.pin("BUSY"))
    };
}

/// `F` for each full refresh since the last call, and `p` for each partial one.
fn refreshes(panel: &Emulator) -> String {
    let sequences = panel.take_log().into_iter().filter_map(|entry| entry.field("sequence"));
    sequences.map(|sequence| if sequence == 0xF7 { 'F' } else { 'p' }).collect()
}

#[test]
fn a_full_refresh_comes_in_time_so_that_no_ghost_shows() {
    let panel = Emulator::new();
    let mut paper = Display::new(bus!(panel), panel.delay()).init().unwrap();
    let mut buffer = [0; FRAME_BYTES];
    let mut frame = paper.frame(&mut buffer).unwrap();
    for step in 0..13 {
        let Ok(()) = frame.fill_solid(&rectangle(9 * step - 9, 5, 11, 4), Off);
        let Ok(()) = frame.fill_solid(&rectangle(9 * step, 5, 11, 4), On);
        paper.flush(&mut frame).unwrap();
        let left = 9 * step as usize;
        panel.assert_pixels(|x, y| {
            if (left..left + 11).contains(&x) && (5..9).contains(&y) { 0 } else { WHITE }
        });
        assert_eq!(paper.partial_refreshes(), step as u16 % 6);
    }
    paper.flush(&mut frame).unwrap();
    assert_eq!(refreshes(&panel), "FpppppFpppppF");
    paper.request_full_refresh();
    paper.flush(&mut frame).unwrap();
    paper.set_partial_limit(1);
    (0..3).for_each(|_| paper.fill(On).unwrap());
    assert_eq!(refreshes(&panel), "FpFp");
}

#[test]
fn strips_are_turned_and_an_image_reaches_the_ragged_edge() {
    let panel = Emulator::new();
    let mut paper = block_on(asynch::Display::new(bus!(panel), panel.delay()).init()).unwrap();
    for (quarters, rotation) in ROTATIONS.into_iter().enumerate() {
        block_on(paper.set_rotation(rotation)).unwrap();
        block_on(paper.draw_strips(&mut [0; 65 * ROW_BYTES], |strip| scene(strip, [Off, On, On])))
            .unwrap();
        Reference::of_scene(&panel, quarters, [WHITE, 0, 0]).assert_on(&panel);
    }
    block_on(paper.draw_image(Point::zero(), &Image::new(&[0x7F; FRAME_BYTES], 122).unwrap()))
        .unwrap();
    panel.assert_pixels(|x, _| if x % 8 == 0 { 0 } else { WHITE });
    assert!(panel.screen().dot(8, 0) && !panel.screen().dot(9, 0));
}

#[test]
fn red_has_a_plane_of_its_own() {
    let (panel, inks) = (red::Emulator::new(), [Ink::White, Ink::Black, Ink::Red]);
    let mut paper = red::Display::new(bus!(panel), panel.delay()).init().unwrap();
    let expected = Reference::of_scene(&panel, 0, [WHITE, 0, 0xFF_0000]);
    paper.draw_strips(&mut [0; 33 * red::ROW_BYTES], |strip| scene(strip, inks)).unwrap();
    expected.assert_on(&panel);
    let mut buffer = [0; red::FRAME_BYTES];
    let mut frame = paper.frame(&mut buffer).unwrap();
    paper.flush(&mut frame).unwrap();
    panel.assert_pixels(|_, _| WHITE);
    let Ok(()) = frame.fill_solid(&rectangle(9, 9, 3, 3), Ink::Red);
    paper.flush(&mut frame).unwrap();
    panel.assert_pixels(|x, y| if x / 3 == 3 && y / 3 == 3 { 0xFF_0000 } else { WHITE });
}

#[test]
fn the_picture_outlasts_deep_sleep_and_a_loss_of_power() {
    let panel = Emulator::new();
    let mut paper = Display::new(bus!(panel), panel.delay()).init().unwrap();
    paper.fill(On).unwrap();
    let mut paper = paper.sleep().unwrap().wake().unwrap();
    paper.draw_image(Point::new(8, 0), &Image::new(&[0xFF], 8).unwrap()).unwrap();
    let (bus, delay) = paper.sleep().unwrap().release();
    panel.power_cycle();
    Display::new(bus, delay).init().unwrap();
    panel.assert_pixels(|x, y| if x / 8 == 1 && y == 0 { WHITE } else { 0 });
    assert_eq!(refreshes(&panel), "Fp");
}

#[test]
fn a_stuck_busy_pin_ends_in_a_timeout() {
    let panel = Emulator::new();
    let mut blocking = Display::new(bus!(panel), panel.delay()).init().unwrap();
    let mut awaiting = block_on(asynch::Display::new(bus!(panel), panel.delay()).init()).unwrap();
    panel.set_stuck_busy(true);
    for fill in [&mut || blocking.fill(On), &mut || block_on(awaiting.fill(On))]
        as [&mut dyn FnMut() -> _; 2]
    {
        let before = panel.now_ns();
        assert_eq!(fill(), Err(Error::Timeout));
        assert_eq!((panel.now_ns() - before) / 1_000_000_000, 10);
    }
    panel.set_stuck_busy(false);
    panel.take_violations();
    blocking.recover().unwrap();
    blocking.fill(On).unwrap();
    panel.assert_pixels(|_, _| 0);
}

#[test]
fn the_async_driver_awaits_the_pin_and_does_not_poll_it() {
    let panel = Emulator::new();
    let mut paper = block_on(asynch::Display::new(bus!(panel), panel.delay()).init()).unwrap();
    let (calls, before) = (panel.calls(), panel.now_ns());
    block_on(paper.fill(On)).unwrap();
    assert!(panel.calls() - calls < 200, "{} calls", panel.calls() - calls);
    assert_eq!((panel.now_ns() - before) / 100_000_000, 16);
}
