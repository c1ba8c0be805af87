//! How much faster than real time the emulator runs, with our driver keeping its bus full.

use std::time::Instant;

use panelgen_emulator::Emulator;

/// Virtual time for each of the runs, of which the best counts.
const RUN_NS: u64 = 5_000_000_000;
const RUNS: usize = 100;

fn measure(name: &str, panel: &Emulator, mut work: impl FnMut()) {
    let run = |_| {
        let (started, end) = (Instant::now(), panel.now_ns() + RUN_NS);
        while panel.now_ns() < end {
            work();
        }
        RUN_NS as f64 / started.elapsed().as_nanos() as f64
    };
    let best = (0..RUNS).map(run).fold(0.0, f64::max);
    panel.assert_no_violations();
    println!("{name:28} {best:5.0} times real time");
}

pub fn run() {
    macro_rules! text {
        ($name:literal, $driver:ident, |$panel:ident| $bus:expr) => {{
            use $driver::*;
            let $panel = Emulator::new();
            let mut lcd = Display::new($bus, $panel.delay()).init().unwrap();
            let row = &"The quick brown fox jump"[..COLUMNS.into()];
            measure($name, &$panel, || lcd.write_at(0, 0, row).unwrap());
        }};
    }
    text!("AMC2402A, four lines", amc2402a, |panel| Parallel::new(
        panel.pin("RS"),
        panel.pin("E"),
        panel.data4()
    ));
    text!("AMC2402A, eight lines", amc2402a, |panel| Parallel::new(
        panel.pin("RS"),
        panel.pin("E"),
        panel.data8()
    ));
    text!("AMC2002CR, I2C at 400 kHz", amc2002cr_b_y6wfdy_i2c, |panel| I2c::new(
        panel.i2c(),
        Address::default()
    ));
    text!("MC20805A6W, SPI", mc20805a6w_bnmlws, |panel| Spi::new(panel.spi(), panel.pin("RS")));

    use wg128128b_tmc_vx::{Display, Parallel};
    let panel = wg128128b_tmc_vx::Emulator::new();
    let mut lcd =
        Display::new(Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data8()), panel.delay())
            .init()
            .unwrap();
    let frame: Vec<u8> = (0..2048u32).map(|index| (index * 37) as u8).collect();
    measure("WG128128B, eight lines", &panel, || lcd.write_bytes(0, &frame).unwrap());
}

/// Whole frames of 240x320 at 40 MHz, and scans of them.
pub fn pixels() {
    use embedded_graphics::prelude::Point;
    use ili9341_240x320::{Display, Emulator, Image, SPI_MODE, Spi, emulator::Rule};
    let panel = Emulator::new();
    panel.allow(Rule::ClockRate);
    let mut lcd =
        Display::new(Spi::new(panel.spi_at(SPI_MODE, 40_000), panel.pin("DC")), panel.delay())
            .init()
            .unwrap();
    let bytes = Vec::from_iter((0..240 * 320 * 2u32).map(|index| (index * 37) as u8));
    let best = |work: &mut dyn FnMut()| {
        let seconds = |_| {
            let started = Instant::now();
            work();
            started.elapsed().as_secs_f64()
        };
        (0..RUNS).map(seconds).fold(f64::MAX, f64::min)
    };
    let before = panel.now_ns();
    let frame =
        best(&mut || lcd.draw_image(Point::zero(), &Image::new(&bytes, 240).unwrap()).unwrap());
    let real = (panel.now_ns() - before) as f64 / 1e9 / RUNS as f64;
    panel.assert_no_violations();
    println!("ILI9341, frames at 40 MHz    {:5.1} times real time", real / frame);
    println!(
        "ILI9341, scans               {:5.0} a second",
        1.0 / best(&mut || drop(panel.screen()))
    );
}
