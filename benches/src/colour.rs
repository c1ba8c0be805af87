//! What drawing on a TFT costs, beside mipidsi. Both write 512 bytes at most.

use std::cell::Cell;
use std::convert::Infallible;
use std::fmt::Debug;
use std::hint::black_box;

use embedded_graphics::image::{Image, ImageRawBE};
use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_10X20};
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, text::Text};
use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use mipidsi::{Builder, interface::SpiInterface, models::ST7789};
use panelgen_peers::NoPin;
use st7789_240x240::{Display, Spi};

use crate::table::Table;

const LIMIT: usize = 512;

/// Each scene, with the shares of mipidsi's bytes and writes that ours may take.
const SCENES: [(&str, [f64; 2]); 6] = [
    ("clear", [1.0, 1.0]),
    ("image", [1.0, 1.0]),
    ("text", [0.75, 0.7]),
    ("text-background", [1.0, 1.0]),
    ("circle", [0.85, 1.0]),
    ("line", [1.0, 1.0]),
];

/// Counts bytes and writes.
struct Counted<'a>(&'a Cell<[usize; 2]>);

impl ErrorType for Counted<'_> {
    type Error = Infallible;
}

impl SpiDevice for Counted<'_> {
    fn transaction(&mut self, _: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        unreachable!("both drivers only write")
    }

    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        let [total, writes] = self.0.get();
        self.0.set([total + black_box(bytes).len(), writes + 1]);
        Ok(())
    }
}

struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

#[inline(never)]
fn counted_scene<T: DrawTarget<Color = Rgb565, Error: Debug>>(
    lcd: &mut T,
    name: &str,
    photo: &[u8],
) {
    let (text, at) = (black_box("The quick brown fox jump"), black_box(Point::new(0, 100)));
    let font = MonoTextStyleBuilder::new().font(&FONT_10X20).text_color(black_box(Rgb565::WHITE));
    let thin = PrimitiveStyle::with_stroke(black_box(Rgb565::RED), 1);
    match name {
        "clear" => lcd.clear(black_box(Rgb565::BLUE)),
        "image" => Image::new(&ImageRawBE::<Rgb565>::new(photo, 240), Point::zero()).draw(lcd),
        "text" => Text::new(text, at, font.build()).draw(lcd).map(drop),
        "text-background" => {
            Text::new(text, at, font.background_color(Rgb565::BLUE).build()).draw(lcd).map(drop)
        }
        "circle" => black_box(Circle::new(Point::new(20, 20), 200)).into_styled(thin).draw(lcd),
        _ => {
            black_box(Line::new(Point::new(10, 0), Point::new(60, 239))).into_styled(thin).draw(lcd)
        }
    }
    .unwrap();
}

/// The bytes and the writes of a scene, after a window that is of no use to it.
fn traffic<T: DrawTarget<Color = Rgb565, Error: Debug>>(
    mut lcd: T,
    counts: &Cell<[usize; 2]>,
    name: &str,
) -> [usize; 2] {
    lcd.fill_solid(&Rectangle::new(Point::new(231, 231), Size::new(2, 2)), Rgb565::RED).unwrap();
    counts.set([0; 2]);
    counted_scene(black_box(&mut lcd), name, &vec![0x5A; 240 * 240 * 2]);
    counts.get()
}

fn start(counts: &Cell<[usize; 2]>) -> Display<Spi<Counted<'_>, NoPin>, NoDelay> {
    Display::new(Spi::new(Counted(counts), NoPin).with_write_limit(LIMIT), NoDelay).init().unwrap()
}

fn ours(name: &str) -> [usize; 2] {
    let counts = Cell::default();
    traffic(start(&counts), &counts, name)
}

fn peer(name: &str) -> [usize; 2] {
    let (counts, mut buffer) = (Cell::default(), [0; LIMIT]);
    let bus = SpiInterface::new(Counted(&counts), NoPin, &mut buffer);
    traffic(
        Builder::new(ST7789, bus).display_size(240, 240).init(&mut NoDelay).unwrap(),
        &counts,
        name,
    )
}

pub fn run(table: &mut Table) {
    println!("ST7789 on SPI, with mipidsi's figures in brackets");
    for (name, shares) in SCENES {
        let figures = ours(name).into_iter().zip(peer(name)).zip(shares);
        for (((ours, peer), share), unit) in figures.zip(["bytes", "writes"]) {
            table.row(&format!("{name} ({peer})"), ours as f64, unit, Some(peer as f64 * share), 0);
        }
    }
    let (counts, photo) = (Cell::default(), vec![0x5A; 240 * 240 * 2]);
    let mut lcd = start(&counts);
    lcd.fill_solid(&Rectangle::new(Point::new(9, 9), Size::new(2, 2)), Rgb565::RED).unwrap();
    counts.set([0; 2]);
    lcd.draw_image(Point::zero(), &st7789_240x240::Image::new(&photo, 240).unwrap()).unwrap();
    table.row(
        "an image from a slice",
        counts.get()[0] as f64,
        "bytes",
        Some(photo.len() as f64 + 11.0),
        0,
    );
}

/// Draws one scene, for callgrind to count. The arguments are `ours` or `peer`, and the scene's name.
pub fn scene() {
    let name = std::env::args().nth(3).unwrap();
    black_box(if std::env::args().nth(2).as_deref() == Some("peer") {
        peer(&name)
    } else {
        ours(&name)
    });
}
