//! embedded-graphics, and what a buffer sends.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
use wg128128b_tmc_vx::{Display, Emulator};

use crate::buses;

const PICTURE: [&str; 5] = ["#.....####", ".#....#..#", "..#...####", "...#", "....#"];

/// The line starts off the screen, and the rectangle lies across two bytes.
fn draw<T: DrawTarget<Color = BinaryColor, Error: std::fmt::Debug>>(target: &mut T) {
    let (on, off) = (BinaryColor::On, BinaryColor::Off);
    target.clear(on).unwrap();
    target.clear(off).unwrap();
    let line = Line::new(Point::new(-3, -3), Point::new(4, 4));
    line.into_styled(PrimitiveStyle::with_stroke(on, 1)).draw(target).unwrap();
    target.fill_solid(&Rectangle::new(Point::new(6, 0), Size::new(4, 3)), on).unwrap();
    target.fill_solid(&Rectangle::new(Point::new(7, 1), Size::new(2, 1)), off).unwrap();
    let Size { width, height } = target.bounding_box().size;
    let outside = [(width as i32, 0), (0, height as i32), (65_536 + 5, 0)];
    target.draw_iter(outside.map(|point| Pixel(point.into(), on))).unwrap();
}

#[test]
fn an_unbuffered_target_draws_at_once_on_a_write_only_bus() {
    let panel = Emulator::new();
    let mut lcd = Display::new(buses::eight_tied(&panel), panel.delay()).init().unwrap();
    assert_eq!(lcd.size(), Size::new(128, 128));
    draw(&mut lcd);
    panel.assert_dots(PICTURE);
}

#[test]
fn a_buffered_target_draws_at_a_flush() {
    let panel = ssd1306_128x64::Emulator::new();
    let lcd = ssd1306_128x64::Display::new(buses::i2c_400(&panel), panel.delay());
    let mut lcd = lcd.init().unwrap().buffered();
    assert_eq!(lcd.size(), Size::new(128, 64));
    draw(&mut lcd);
    panel.assert_dots([""]);
    lcd.flush().unwrap();
    panel.assert_dots(PICTURE);
}

#[test]
fn a_flush_sends_only_the_bytes_that_changed() {
    let panel = Emulator::new();
    let mut lcd = Display::new(buses::eight_tied(&panel), panel.delay()).init().unwrap().buffered();
    lcd.flush().unwrap();
    let mut writes = |dots: &[(u16, u16)]| {
        let before = panel.writes();
        dots.iter().for_each(|&(x, y)| lcd.set_dot(x, y, true).unwrap());
        lcd.flush().unwrap();
        panel.writes() - before
    };
    // The cursor's two halves are an index and a byte each. Then come one index, and the data.
    assert_eq!(writes(&[(0, 9), (7, 9)]), 4 + 1 + 1);
    assert_eq!(writes(&[(0, 9)]), 0);
    assert_eq!(writes(&[(0, 20), (16, 20)]), 4 + 1 + 3);
    assert_eq!(writes(&[(0, 30), (0, 90)]), 2 * (4 + 1 + 1));
    panel.assert_no_violations();
}

/// 21 characters of 6 dots leave two columns of dots, which show the left edge of a 22nd.
#[test]
fn a_picture_leaves_nothing_beside_the_text_that_follows_it() {
    let panel = Emulator::new();
    let mut lcd = Display::new(buses::eight_tied(&panel), panel.delay()).init().unwrap();
    lcd.write_bytes(0, &[b'M'; 2048]).unwrap();
    lcd.into_text().unwrap();
    panel.assert_dots([""]);
}
