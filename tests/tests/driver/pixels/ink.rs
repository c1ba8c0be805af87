//! Other colours as ink.

use embedded_graphics::image::{GetPixel, ImageRaw};
use embedded_graphics::pixelcolor::raw::RawU2;
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use panelgen_runtime::Ink::{self, Black, Red, White};

#[test]
fn a_raw_image_has_two_bits_for_each_dot() {
    let image = ImageRaw::<Ink>::new(&[0b00_01_10_11], 4);
    let dots = [0, 1, 2, 3].map(|x| image.pixel(Point::new(x, 0)).unwrap());
    assert_eq!(dots, [White, Black, Red, Red]);
    assert_eq!([White, Black, Red].map(RawU2::from), [0, 1, 2].map(RawU2::new));
}

#[test]
fn a_colour_becomes_the_nearest_ink() {
    let colours = [Rgb888::CSS_SILVER, Rgb888::CSS_NAVY, Rgb888::CSS_CRIMSON, Rgb888::CSS_DIM_GRAY];
    assert_eq!(colours.map(Ink::from), [White, Black, Red, Black]);
    assert_eq!([White, Black, Red].map(Rgb888::from), [Rgb888::WHITE, Rgb888::BLACK, Rgb888::RED]);
}

#[test]
fn on_is_ink() {
    assert_eq!([BinaryColor::Off, BinaryColor::On].map(Ink::from), [White, Black]);
    assert_eq!([White, Black, Red].map(|ink| BinaryColor::from(ink).is_on()), [false, true, true]);
}
