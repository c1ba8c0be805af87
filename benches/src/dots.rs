//! What drawing costs, beside the ssd1306 crate.

use std::cell::Cell;
use std::fmt::Debug;
use std::hint::black_box;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::{prelude::*, primitives::Rectangle, text::Text};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use ssd1306::prelude::*;
use ssd1306_128x64::{Address, Display, Emulator};

use crate::table::Table;

/// Counts the bytes on the wire, with each transaction's address.
struct Counted<'a>(panelgen_emulator::I2c, &'a Cell<usize>);

impl ErrorType for Counted<'_> {
    type Error = ErrorKind;
}

impl I2c for Counted<'_> {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let length =
            |part: &Operation<'_>| if let Operation::Write(own) = part { own.len() } else { 0 };
        self.1.set(self.1.get() + 1 + parts.iter().map(length).sum::<usize>());
        self.0.transaction(address, parts)
    }
}

fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// The bytes for a whole frame, and for a screen that is drawn again with one digit changed.
fn traffic<T: DrawTarget<Color = BinaryColor, Error: Debug>>(
    mut oled: T,
    bytes: &Cell<usize>,
    flush: impl Fn(&mut T),
) -> [usize; 2] {
    let mut send = |draw: &dyn Fn(&mut T)| {
        draw(&mut oled);
        bytes.set(0);
        flush(&mut oled);
        bytes.get()
    };
    let screen = |oled: &mut T, text| {
        oled.clear(Off).unwrap();
        Text::new(text, Point::new(0, 10), MonoTextStyle::new(&FONT_6X10, On)).draw(oled).unwrap();
        oled.fill_solid(&rectangle(10, 40, 100, 16), On).unwrap();
    };
    send(&|_| ());
    let whole = send(&|oled| oled.clear(On).unwrap());
    send(&|oled| screen(oled, "Temperature 21.5 C\nHumidity 40 %"));
    [whole, send(&|oled| screen(oled, "Temperature 21.6 C\nHumidity 40 %"))]
}

fn ours<I: I2c>(
    i2c: I,
    panel: &Emulator,
) -> Display<ssd1306_128x64::I2c<I, Address>, panelgen_emulator::Delay> {
    Display::new(ssd1306_128x64::I2c::new(i2c, Address::default()), panel.delay()).init().unwrap()
}

macro_rules! peer {
    ($i2c:expr) => {{
        let bus = ssd1306::I2CDisplayInterface::new($i2c);
        let oled = ssd1306::Ssd1306::new(bus, DisplaySize128x64, DisplayRotation::Rotate0);
        let mut oled = oled.into_buffered_graphics_mode();
        oled.init().unwrap();
        oled
    }};
}

pub fn run(table: &mut Table) {
    println!("SSD1306 on I2C: a whole frame, and `clear` and a redraw with one digit changed");
    let (panel, bytes) = (Emulator::new(), Cell::new(0));
    let bus = || Counted(panel.i2c(), &bytes);
    let mut rows = |who: &str, figures: [usize; 2], limits: [Option<f64>; 2]| {
        for ((what, figure), limit) in ["frame", "digit"].into_iter().zip(figures).zip(limits) {
            table.row(
                &format!("{who}, {what}"),
                figure as f64,
                "bytes",
                limit,
                panel.violations().len(),
            );
        }
    };
    let single = traffic(ours(bus(), &panel).buffered(), &bytes, |oled| oled.flush().unwrap());
    rows("panelgen", single, [Some(1050.0), Some(600.0)]);
    let double =
        traffic(ours(bus(), &panel).double_buffered(), &bytes, |oled| oled.flush().unwrap());
    rows("panelgen, double buffer", double, [Some(1050.0), Some(40.0)]);
    rows("ssd1306", traffic(peer!(bus()), &bytes, |oled| oled.flush().unwrap()), [None; 2]);

    println!("WG128128B, write-only, with no buffer");
    let panel = wg128128b_tmc_vx::Emulator::new();
    let bus = wg128128b_tmc_vx::Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data8());
    let mut lcd = wg128128b_tmc_vx::Display::new(bus, panel.delay()).init().unwrap();
    for (what, area, limit) in [
        ("fill", None, 46.0),
        ("fill_solid, the whole screen", Some(rectangle(0, 0, 128, 128)), 46.0),
        ("fill_solid, 128x127", Some(rectangle(0, 0, 128, 127)), 52.0),
    ] {
        let before = panel.now_ns();
        match area {
            Some(area) => lcd.fill_solid(&area, On).unwrap(),
            None => lcd.fill(true).unwrap(),
        }
        table.row(
            what,
            (panel.now_ns() - before) as f64 / 1e6,
            "ms",
            Some(limit),
            panel.violations().len(),
        );
    }
}

/// Fills a rectangle of a 128x64 buffer and clears it again, for callgrind to count. The arguments
/// are `ours` or `peer`, and the rectangle's x, y, width and height.
pub fn fills() {
    #[inline(never)]
    fn counted_fills<T: DrawTarget<Color = BinaryColor, Error: Debug>>(
        oled: &mut T,
        area: &Rectangle,
    ) {
        for colour in [On, Off] {
            black_box(&mut *oled).fill_solid(black_box(area), colour).unwrap();
        }
    }
    let numbers: Vec<i32> = std::env::args().skip(3).map(|own| own.parse().unwrap()).collect();
    let area = rectangle(numbers[0], numbers[1], numbers[2] as u32, numbers[3] as u32);
    let panel = Emulator::new();
    match std::env::args().nth(2).as_deref() {
        Some("peer") => counted_fills(&mut peer!(panel.i2c()), &area),
        _ => counted_fills(&mut ours(panel.i2c(), &panel).buffered(), &area),
    }
}
