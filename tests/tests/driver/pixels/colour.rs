//! TFTs.

use std::cell::RefCell;
use std::task::Poll;

use embedded_graphics::pixelcolor::{Rgb565, Rgb666};
use embedded_graphics::prelude::*;
use embedded_hal::spi::{ErrorType, Operation};
use panelgen_emulator::{Injected, block_on};
use st7789_240x240::{
    Display, Emulator, Error, FRAME_BYTES, Image, ROW_BYTES, Rotation, SPI_MODE, Spi,
};

use super::{ROTATIONS, Reference, rectangle, scene};

const COLOURS: [Rgb565; 3] = [Rgb565::BLUE, Rgb565::RED, Rgb565::new(16, 63, 0)];
const RGB: [u32; 3] = [0x00_00FF, 0xFF_0000, 0x80_FF00];

/// An uneven offset, both mirrors, the other order of colours, and pixels of three bytes.
mod odd {
    panelgen_macros::driver!(
        yaml = "{format: 1, extends: st7789-135x240, dots: 75x70, settings: {mirrored_x: 1, mirrored_y: 1, bgr: 1, colour_bits: 18}}"
    );
}

macro_rules! start {
    ($driver:ident) => {{
        let panel = $driver::Emulator::new();
        let bus = Spi::new(panel.spi(), panel.pin("DC")).with_reset(panel.pin("RESET"));
        let lcd = $driver::Display::new(bus, panel.delay()).init().unwrap();
        (panel, lcd)
    }};
}

#[test]
fn draws_with_no_buffer_in_each_rotation() {
    let ((square, mut first), (odd, mut second)) = (start!(st7789_240x240), start!(odd));
    square.assert_pixels(|_, _| 0);
    for (quarters, rotation) in ROTATIONS.into_iter().enumerate() {
        first.set_rotation(rotation).unwrap();
        second.set_rotation(rotation).unwrap();
        scene(&mut first, COLOURS).unwrap();
        scene(&mut second, [Rgb666::BLUE, Rgb666::RED, Rgb666::new(33, 62, 1)]).unwrap();
        Reference::of_scene(&square, quarters, RGB).assert_on(&square);
        Reference::of_scene(&odd, quarters, [RGB[0], RGB[1], 0x84_F804]).assert_on(&odd);
    }
    second.set_rotation(Rotation::Deg0).unwrap();
    second.set_mirrored(true).unwrap();
    scene(&mut second, [Rgb666::BLACK, Rgb666::RED, Rgb666::GREEN]).unwrap();
    let upright = Reference::of_scene(&odd, 0, [0, 0xFF_0000, 0xFF00]);
    odd.assert_pixels(|x, y| upright.at(74 - x, y));
}

#[test]
fn strips_of_any_size_and_a_frame_show_the_same() {
    let (panel, mut lcd) = start!(st7789_240x240);
    lcd.set_rotation(Rotation::Deg270).unwrap();
    let expected = Reference::of_scene(&panel, 3, RGB);
    for bytes in [7 * ROW_BYTES + 5, FRAME_BYTES + 1] {
        lcd.fill(Rgb565::WHITE).unwrap();
        lcd.draw_strips(&mut vec![0; bytes], |strip| scene(strip, COLOURS)).unwrap();
        expected.assert_on(&panel);
    }
    assert_eq!(lcd.draw_strips(&mut [0; ROW_BYTES - 1], |_| Ok(())), Err(Error::OutOfRange));
    assert!(lcd.frame(&mut vec![0; FRAME_BYTES - 1]).is_err());

    let mut buffer = vec![0; FRAME_BYTES];
    let mut frame = lcd.frame(&mut buffer).unwrap();
    let Ok(()) = scene(&mut frame, COLOURS);
    lcd.flush(&mut frame).unwrap();
    let before = panel.writes();
    lcd.flush(&mut frame).unwrap();
    let Ok(()) = frame.fill_solid(&rectangle(100, 110, 4, 3), Rgb565::WHITE);
    lcd.flush(&mut frame).unwrap();
    assert_eq!(panel.writes() - before, 11 + 4 * 3 * 2);
    let is_white = |x, y| (110..113).contains(&x) && (136..140).contains(&y);
    panel.assert_pixels(|x, y| if is_white(x, y) { 0xFF_FFFF } else { expected.at(x, y) });
}

#[test]
fn an_image_goes_from_its_slice_and_must_fit() {
    let (panel, mut lcd) = start!(st7789_240x240);
    let image = Image::new(&[0xF8, 0x00, 0x07, 0xE0, 0x00, 0x1F, 0xFF, 0xFF], 2).unwrap();
    lcd.draw_image(Point::new(238, 5), &image).unwrap();
    panel.assert_pixels(|x, y| match (x, y) {
        (238.., 5 | 6) => [0xFF_0000, 0xFF00, 0xFF, 0xFF_FFFF][x - 238 + 2 * (y - 5)],
        _ => 0,
    });
    for outside in
        [Point::new(239, 0), Point::new(-1, 0), Point::new(0, 239), Point::new(i32::MAX, 0)]
    {
        assert_eq!(lcd.draw_image(outside, &image), Err(Error::OutOfRange));
    }
    assert!(Image::new(&[0; 6], 2).is_err() && Image::new(&[], 0).is_err());
}

#[test]
fn scrolling_follows_the_picture_in_each_rotation() {
    let (panel, mut lcd) = start!(odd);
    for (quarters, rotation) in ROTATIONS.into_iter().enumerate() {
        lcd.set_rotation(rotation).unwrap();
        lcd.clear(Rgb666::BLACK).unwrap();
        let band =
            |at| if quarters % 2 == 0 { rectangle(0, at, 75, 1) } else { rectangle(at, 0, 1, 75) };
        lcd.fill_solid(&band(2), Rgb666::RED).unwrap();
        lcd.fill_solid(&band(12), Rgb666::GREEN).unwrap();
        let expect = |red, green| {
            panel.assert_pixels(|_, y| match if quarters < 2 { y } else { 69 - y } {
                at if at == red => 0xFF_0000,
                at if at == green => 0xFF00,
                _ => 0,
            });
        };
        lcd.scroll_area(10..30, 5).unwrap();
        expect(2, 27);
        lcd.scroll_to(3).unwrap();
        expect(69, 9);
    }
    assert_eq!(lcd.scroll_area(60..=70, 0), Err(Error::OutOfRange));
}

#[test]
fn a_sleeping_display_is_blank_and_keeps_its_picture_and_settings() {
    let (panel, mut lcd) = start!(st7789_240x240);
    lcd.fill(Rgb565::RED).unwrap();
    lcd.set_inverted(true).unwrap();
    let asleep = lcd.sleep().unwrap();
    panel.assert_pixels(|_, _| 0);
    let mut lcd = asleep.wake().unwrap().sleep().unwrap().wake().unwrap();
    panel.assert_pixels(|_, _| 0x00_FFFF);
    panel.power_cycle();
    lcd.recover().unwrap();
    panel.assert_pixels(|_, _| 0xFF_FFFF);
}

#[test]
fn raw_commands_may_move_the_window() {
    let (panel, mut lcd) = start!(st7789_240x240);
    lcd.fill_solid(&rectangle(1, 1, 1, 1), Rgb565::RED).unwrap();
    lcd.commands(|chip| {
        chip.column_address_set(5, 5)?.row_address_set(6, 6)?.memory_write(&[0x00, 0x1F])
    })
    .unwrap();
    lcd.fill_solid(&rectangle(1, 1, 1, 1), Rgb565::GREEN).unwrap();
    panel.assert_pixel(5, 6, 0xFF);
    panel.assert_pixel(1, 1, 0xFF00);
}

#[test]
fn the_drivers_own_mode_suits_a_board_with_no_select() {
    let panel = Emulator::new();
    let spi = panel.spi_without_select_at(SPI_MODE, 62_500);
    let bus = Spi::new(spi, panel.pin("DC")).with_select_times().with_reset(panel.pin("RESET"));
    Display::new(bus, panel.delay()).init().unwrap().fill(Rgb565::GREEN).unwrap();
    panel.assert_pixels(|_, _| 0xFF00);
}

/// Notes when each long write starts and ends, and is pending in between as DMA is.
struct Dma<'a>(panelgen_emulator::Spi, &'a RefCell<String>);

impl ErrorType for Dma<'_> {
    type Error = Injected;
}

impl embedded_hal_async::spi::SpiDevice for Dma<'_> {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Injected> {
        let is_long = matches!(operations, [Operation::Write(bytes)] if bytes.len() > 1000);
        self.1.borrow_mut().extend(is_long.then_some('['));
        let mut polls = 0..2;
        std::future::poll_fn(
            |_| if polls.next().is_some() { Poll::Pending } else { Poll::Ready(()) },
        )
        .await;
        self.1.borrow_mut().extend(is_long.then_some(']'));
        embedded_hal::spi::SpiDevice::transaction(&mut self.0, operations)
    }
}

#[test]
fn async_strips_are_drawn_while_the_one_before_is_sent() {
    let (panel, events) = (Emulator::new(), RefCell::default());
    let bus = Spi::new(Dma(panel.spi(), &events), panel.pin("DC")).with_write_limit(usize::MAX);
    let mut lcd =
        block_on(st7789_240x240::asynch::Display::new(bus, panel.delay()).init()).unwrap();
    block_on(lcd.draw_strips(&mut vec![0; 140 * ROW_BYTES], |strip| {
        events.borrow_mut().push('d');
        scene(strip, COLOURS)
    }))
    .unwrap();
    assert_eq!(*events.borrow(), "d[d][d][d][]");
    Reference::of_scene(&panel, 0, RGB).assert_on(&panel);
}

#[test]
fn a_saved_picture_is_compared_and_its_difference_drawn() {
    let (panel, mut lcd) = start!(st7789_240x240);
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("saved.png");
    std::fs::write(&path, panel.png()).unwrap();
    panel.assert_png(&path);
    lcd.fill_solid(&rectangle(3, 4, 2, 1), Rgb565::GREEN).unwrap();
    let failure =
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| panel.assert_png(&path)))
            .unwrap_err();
    let message = failure.downcast_ref::<String>().unwrap();
    assert!(message.contains("in 2 dots, first at (3, 4)"), "{message}");
    let file = std::io::Cursor::new(std::fs::read(path.with_extension("diff.png")).unwrap());
    let mut bytes = vec![0; 720 * 240 * 3];
    png::Decoder::new(file).read_info().unwrap().next_frame(&mut bytes).unwrap();
    let at = |x: usize| &bytes[(4 * 720 + x) * 3..][..3];
    assert_eq!([at(3), at(243), at(483)], [[0, 0, 0], [0, 255, 0], [255, 0, 255]]);
}
