//! A program written against the second release. It may not be edited: see `src/lib.rs`.

mod buses;
mod emulator;
mod graphics;
mod paper;
mod pixels;
mod text;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use lcd1602::emulator::{Delay, Pin};
use lcd1602::{Display, Emulator, Parallel};

type Outcome = Result<(), Box<dyn std::error::Error>>;
type Bus = Parallel<Pin, Pin, [Pin; 4], Pin>;

fn bus(panel: &Emulator) -> Bus {
    Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4()).with_rw(panel.pin("R/W"))
}

fn start() -> (Emulator, Display<Bus, Delay>) {
    let panel = Emulator::new();
    let lcd = Display::new(bus(&panel), panel.delay()).init().unwrap();
    (panel, lcd)
}

fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}
