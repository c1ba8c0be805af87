//! mipidsi on the emulated TFTs, and the faults that its users report.

use embedded_graphics::pixelcolor::{Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_hal::spi::{MODE_0, MODE_3};
use mipidsi::Builder;
use mipidsi::interface::{Generic8BitBus, Interface, ParallelInterface, SpiInterface};
use mipidsi::models::{GC9A01, ILI9341Rgb565, Model, ST7735s, ST7789};
use mipidsi::options::{ColorInversion, ColorOrder, Orientation, Rotation};
use panelgen_emulator::{Emulator, Rule, Spi};
use panelgen_peers::{module, unturned};

/// What mipidsi's user must know of a module, as other libraries' tables have it.
#[derive(Clone, Copy, Default)]
struct Glass {
    size: (u16, u16),
    offset: (u16, u16),
    inverted: bool,
    bgr: bool,
    mirrored: bool,
}

const SQUARE: Glass =
    Glass { size: (240, 240), offset: (0, 0), inverted: true, bgr: false, mirrored: false };

fn colour(x: u32, y: u32) -> Rgb565 {
    Rgb565::new((x % 31) as u8, (y % 61) as u8, ((x / 31 + 3 * (y / 61)) % 32) as u8)
}

fn rgb(colour: Rgb565) -> u32 {
    Rgb888::from(colour).into_storage()
}

fn draw(
    panel: &Emulator,
    model: impl Model<ColorFormat = Rgb565>,
    bus: impl Interface<Word = u8>,
    glass: Glass,
    quarters: usize,
) {
    let upright =
        if glass.mirrored { Orientation::new().flip_horizontal() } else { Orientation::new() };
    let mut lcd = Builder::new(model, bus)
        .display_size(glass.size.0, glass.size.1)
        .display_offset(glass.offset.0, glass.offset.1)
        .invert_colors(if glass.inverted {
            ColorInversion::Inverted
        } else {
            ColorInversion::Normal
        })
        .color_order(if glass.bgr { ColorOrder::Bgr } else { ColorOrder::Rgb })
        .orientation(upright.rotate(Rotation::try_from_degree(90 * quarters as i32).unwrap()))
        .reset_pin(panel.pin("RESET"))
        .init(&mut panel.delay())
        .unwrap_or_else(|_| panic!("start-up failed"));
    let area = lcd.bounding_box();
    lcd.fill_contiguous(&area, area.points().map(|at| colour(at.x as u32, at.y as u32))).unwrap();
}

fn draw_on(
    panel: &Emulator,
    spi: Spi,
    model: impl Model<ColorFormat = Rgb565>,
    glass: Glass,
    quarters: usize,
) {
    draw(panel, model, SpiInterface::new(spi, panel.pin("DC"), &mut [0; 512]), glass, quarters);
}

fn assert_picture(panel: &Emulator, Glass { size: (width, height), .. }: Glass, quarters: usize) {
    panel.assert_pixels(|x, y| {
        let (x, y) = unturned((x, y), (width.into(), height.into()), quarters);
        rgb(colour(x, y))
    });
}

fn in_each_rotation<M: Model<ColorFormat = Rgb565>>(
    panel: &Emulator,
    model: fn() -> M,
    glass: Glass,
) {
    for quarters in 0..4 {
        panel.power_cycle();
        draw_on(panel, panel.spi(), model(), glass, quarters);
        assert_picture(panel, glass, quarters);
    }
}

#[test]
fn draws_on_the_st7789() {
    in_each_rotation(&module("st7789-240x240", ""), || ST7789, SQUARE);
    in_each_rotation(
        &module("st7789-240x320", ""),
        || ST7789,
        Glass { size: (240, 320), ..SQUARE },
    );
    in_each_rotation(
        &module("st7789-135x240", ""),
        || ST7789,
        Glass { size: (135, 240), offset: (52, 40), ..SQUARE },
    );
}

/// mipidsi takes every ST7735 to have RAM of 132x162.
#[test]
fn draws_on_the_st7735() {
    let glass =
        Glass { size: (80, 160), offset: (26, 1), inverted: true, bgr: true, mirrored: false };
    in_each_rotation(&module("st7735-80x160", ""), || ST7735s, glass);
    let green_tab = "settings: {ram_width: 132, ram_height: 162, first_column: 2, first_row: 1}";
    let glass = Glass { size: (128, 160), offset: (2, 1), inverted: false, ..glass };
    in_each_rotation(&module("st7735-128x160", green_tab), || ST7735s, glass);
    // With less RAM, each flipped axis needs another offset: as much more as RAM is smaller.
    for (name, size, (x, y), (narrower, shorter)) in [
        ("st7735-128x160", (128, 160), (0, 0), (4, 2)),
        ("st7735-128x128", (128, 128), (2, 1), (0, 30)),
    ] {
        let panel = module(name, "");
        for (quarters, (across, down)) in [(0, 0), (1, 0), (1, 1), (0, 1)].into_iter().enumerate() {
            let glass =
                Glass { size, offset: (x + across * narrower, y + down * shorter), ..glass };
            panel.power_cycle();
            draw_on(&panel, panel.spi(), ST7735s, glass, quarters);
            assert_picture(&panel, glass, quarters);
        }
    }
}

#[test]
fn draws_on_the_ili9341_and_the_gc9a01() {
    let glass = Glass { size: (240, 320), bgr: true, mirrored: true, ..Glass::default() };
    in_each_rotation(&module("ili9341-240x320", ""), || ILI9341Rgb565, glass);
    // Its start-up undoes the GC9A01's mirror in another way.
    in_each_rotation(&module("gc9a01-240x240", ""), || GC9A01, Glass { bgr: true, ..SQUARE });
}

#[test]
fn draws_on_eight_lines() {
    let (panel, glass) =
        (module("st7789-135x240", ""), Glass { size: (135, 240), offset: (52, 40), ..SQUARE });
    // It has no delay of its own between edges.
    panel.set_gpio_ns(40);
    let data = Generic8BitBus::new(<(_, _, _, _, _, _, _, _)>::from(panel.data8()));
    draw(&panel, ST7789, ParallelInterface::new(data, panel.pin("DC"), panel.pin("WR")), glass, 1);
    assert_picture(&panel, glass, 1);
}

#[test]
fn a_wrong_offset_inversion_or_order_shows() {
    let right = Glass { size: (135, 240), offset: (52, 40), ..SQUARE };
    let panel = module("st7789-135x240", "");
    let shown = |glass, quarters| {
        panel.power_cycle();
        draw_on(&panel, panel.spi(), ST7789, glass, quarters);
        panel.screen()
    };
    let shifted = shown(Glass { offset: (53, 40), ..right }, 0);
    assert_eq!((shifted.pixel(32, 0), shifted.undefined()), (rgb(colour(31, 0)), Some("ram")));
    assert_eq!(shown(Glass { inverted: false, ..right }, 0).pixel(0, 0), 0xFF_FFFF);
    assert_eq!(shown(Glass { bgr: true, ..right }, 0).pixel(30, 0) & 0xF8_FCF8, 30 << 3);
}

/// The red tab is right when upright, and four columns out once it is turned.
#[test]
fn a_shift_that_comes_only_with_rotation_shows() {
    let (panel, glass) =
        (module("st7735-128x160", ""), Glass { size: (128, 160), bgr: true, ..Glass::default() });
    draw_on(&panel, panel.spi(), ST7735s, glass, 1);
    assert_eq!(panel.screen().pixel(127 - 4, 0), rgb(colour(0, 0)));
    assert_eq!(panel.screen().undefined(), Some("ram"));
    assert_eq!(panel.violations()[0].rule, Rule::UndefinedAddress);
}

#[test]
fn a_board_with_no_select_is_blank_in_mode_0() {
    let panel = module("st7789-240x240", "");
    draw_on(&panel, panel.spi_without_select_at(MODE_0, 32_000), ST7789, SQUARE, 0);
    let violations = panel.take_violations();
    assert!(
        violations.len() == 1 && violations[0].message.contains("must rest high"),
        "{violations:?}"
    );
    panel.assert_pixels(|_, _| 0);

    let panel = module("st7789-240x240", "");
    draw_on(&panel, panel.spi_without_select_at(MODE_3, 32_000), ST7789, SQUARE, 0);
    assert_picture(&panel, SQUARE, 0);
}

#[test]
fn a_fast_clock_is_reported_once_unless_it_is_allowed() {
    let glass = Glass { size: (240, 320), bgr: true, mirrored: true, ..Glass::default() };
    let panel = module("ili9341-240x320", "");
    draw_on(&panel, panel.spi_at(MODE_0, 40_000), ILI9341Rgb565, glass, 0);
    let found = Vec::from_iter(
        panel.take_violations().iter().map(|own| (own.rule, own.measured_ns, own.required_ns)),
    );
    assert_eq!(found, [(Rule::ClockRate, Some(25), Some(100))]);
    panel.allow(Rule::ClockRate);
    draw_on(&panel, panel.spi_at(MODE_0, 40_000), ILI9341Rgb565, glass, 2);
    assert_picture(&panel, glass, 2);
}
