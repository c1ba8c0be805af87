//! weact-studio-epd on the emulated SSD1680.

use display_interface_spi::SPIInterface;
use embedded_graphics::prelude::*;
use embedded_hal::digital::InputPin;
use panelgen_emulator::{Delay, Emulator, Pin, Rule, Spi};
use panelgen_peers::{lit, module, unturned};
use weact_studio_epd::graphics::{
    Display213BlackWhite, Display290BlackWhite, Display290TriColor, DisplayRotation,
};
use weact_studio_epd::{Color, DisplayDriver, TriColor};

const ROTATIONS: [DisplayRotation; 4] = [
    DisplayRotation::Rotate0,
    DisplayRotation::Rotate90,
    DisplayRotation::Rotate180,
    DisplayRotation::Rotate270,
];

type Paper<const VISIBLE: u32, const HEIGHT: u32, C> =
    DisplayDriver<SPIInterface<Spi, Pin>, Pin, Pin, Delay, 128, VISIBLE, HEIGHT, C>;

macro_rules! start {
    ($panel:ident as $kind:ty) => {{
        let bus = SPIInterface::new($panel.spi(), $panel.pin("DC"));
        let mut paper = <$kind>::new(bus, $panel.pin("BUSY"), $panel.pin("RES"), $panel.delay());
        paper.init().unwrap();
        paper
    }};
}

fn paint<T: DrawTarget>(frame: &mut T, colour: impl Fn(u32, u32) -> T::Color) {
    let dots = frame.bounding_box().points();
    assert!(frame.draw_iter(dots.map(|at| Pixel(at, colour(at.x as u32, at.y as u32)))).is_ok());
}

fn ink(is_black: bool) -> Color {
    if is_black { Color::Black } else { Color::White }
}

/// The crate's frames are 128 dots wide, even on narrower glass.
fn assert_picture(panel: &Emulator, height: usize, quarters: usize) {
    panel.assert_pixels(|x, y| {
        let (x, y) = unturned((x, y), (128, height), quarters);
        if lit(x, y) { 0 } else { 0xFF_FFFF }
    });
}

#[test]
fn draws_in_each_rotation_with_full_and_partial_refreshes() {
    let (small, large) = (module("ssd1680-122x250", ""), module("ssd1680-128x296", ""));
    let mut papers =
        (start!(small as Paper<122, 250, Color>), start!(large as Paper<128, 296, Color>));
    let mut frames = (Display213BlackWhite::new(), Display290BlackWhite::new());
    for (quarters, rotation) in ROTATIONS.into_iter().enumerate() {
        frames.0.set_rotation(rotation);
        frames.1.set_rotation(rotation);
        paint(&mut frames.0, |x, y| ink(lit(x, y)));
        paint(&mut frames.1, |x, y| ink(lit(x, y)));
        papers.0.full_update(&frames.0).unwrap();
        if quarters == 0 {
            papers.1.full_update(&frames.1)
        } else {
            papers.1.fast_update(&frames.1)
        }
        .unwrap();
        assert_picture(&small, 250, quarters);
        assert_picture(&large, 296, quarters);
    }
}

#[test]
fn draws_in_red() {
    let panel = module("ssd1680-128x296", "settings: {red: 1}");
    let mut frame = Display290TriColor::new();
    paint(&mut frame, |x, y| {
        [TriColor::White, TriColor::Black, TriColor::Red][(x + y / 2) as usize % 3]
    });
    start!(panel as Paper<128, 296, TriColor>).full_update(&frame).unwrap();
    panel.assert_pixels(|x, y| [0xFF_FFFF, 0, 0xFF_0000][(x + y / 2) % 3]);
}

#[test]
fn the_glass_changes_only_at_a_refresh_which_takes_its_time() {
    let panel = module("ssd1680-128x296", "");
    let mut paper = start!(panel as Paper<128, 296, Color>);
    paper.write_bw_buffer(&[0; 16 * 296]).unwrap();
    panel.assert_pixels(|_, _| 0xFF_FFFF);
    let before = panel.now_ns();
    paper.full_refresh().unwrap();
    panel.assert_pixels(|_, _| 0);
    assert_eq!((panel.now_ns() - before) / 100_000_000, 32);
}

/// The crate makes no full refresh of its own accord.
#[test]
fn many_partial_refreshes_leave_ghosts() {
    let panel = module("ssd1680-128x296", "");
    let mut paper = start!(panel as Paper<128, 296, Color>);
    paper.full_update_from_buffer(&[0xFF; 16 * 296]).unwrap();
    for byte in [0x0F, 0xFF].repeat(3) {
        paper.fast_update_from_buffer(&[byte; 16 * 296]).unwrap();
    }
    panel.assert_pixels(|x, _| if x % 8 < 4 { 0xC0_C0C0 } else { 0xFF_FFFF });
    paper.full_refresh().unwrap();
    panel.assert_pixels(|_, _| 0xFF_FFFF);
}

/// The crate waits for the pin with no limit, so a write after `sleep` would never return.
#[test]
fn busy_stays_high_in_deep_sleep() {
    use embedded_hal::delay::DelayNs;
    use embedded_hal::spi::SpiDevice;
    let panel = module("ssd1680-128x296", "");
    let mut paper = start!(panel as Paper<128, 296, Color>);
    paper.sleep().unwrap();
    panel.delay().delay_ms(3_600_000);
    assert!(panel.pin("BUSY").is_high().unwrap());
    panel.spi().write(&[0x12]).unwrap();
    let violation = panel.take_violations().remove(0);
    assert!(
        violation.rule == Rule::Busy && violation.message.contains("only a reset ends"),
        "{violation}"
    );
    paper.wake_up().unwrap();
    assert!(panel.pin("BUSY").is_low().unwrap());
}
