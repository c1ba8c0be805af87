//! Turned pictures, solid fills, strips, the double buffer and the terminal.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use panelgen_emulator::{Emulator, block_on};
use panelgen_runtime::Rotation::{self, Deg0, Deg90, Deg180, Deg270};
use panelgen_runtime::{Error, Pair, Parallel, Spi};

use crate::buses;

/// Glass whose bytes reach beyond it, so that a flip moves the dots within them.
mod ragged {
    panelgen_macros::driver!(yaml = "{format: 1, extends: pcd8544-84x48, dots: 45x27}");
}

fn turns() -> impl Iterator<Item = (Rotation, bool)> {
    [Deg0, Deg90, Deg180, Deg270].into_iter().flat_map(|turn| [(turn, false), (turn, true)])
}

/// The glass as someone sees it who turns it back, and looks in a mirror if it is `mirrored`.
fn seen(panel: &Emulator, (rotation, mirrored): (Rotation, bool)) -> Vec<String> {
    let mut rows = panel.screen().dot_rows();
    for _ in 0..rotation as u8 {
        let column = |x: usize| rows.iter().map(|row| char::from(row.as_bytes()[x])).collect();
        rows = (0..rows[0].len()).rev().map(column).collect();
    }
    rows.iter()
        .map(|row| if mirrored { row.chars().rev().collect() } else { row.clone() })
        .collect()
}

fn scene<T: DrawTarget<Color = BinaryColor>>(target: &mut T) -> Result<(), T::Error> {
    let rectangle =
        |x, y, width, height| Rectangle::new(Point::new(x, y), Size::new(width, height));
    target.fill_solid(&rectangle(-5, -5, 26, 25), On)?;
    target.fill_solid(&rectangle(3, 2, 3, 3), Off)?;
    target.fill_solid(&rectangle(7, 7, 10, 10), Off)?;
    target.fill_solid(&rectangle(9, 9, 0, 4), On)?;
    Circle::new(Point::new(8, 8), 7).into_styled(PrimitiveStyle::with_stroke(On, 1)).draw(target)
}

/// embedded-graphics's own display draws the scene dot by dot.
#[track_caller]
fn assert_scene(panel: &Emulator, turn: (Rotation, bool), size: Size) {
    let mut mock = MockDisplay::new();
    mock.set_allow_overdraw(true);
    mock.set_allow_out_of_bounds_drawing(true);
    scene(&mut mock).unwrap();
    let dot = |x, y| {
        if x < 64 && y < 64 && mock.get_pixel(Point::new(x, y)) == Some(On) { '#' } else { '.' }
    };
    let row = |y| (0..size.width as i32).map(|x| dot(x, y)).collect::<String>();
    assert_eq!(seen(panel, turn), Vec::from_iter((0..size.height as i32).map(row)), "{turn:?}");
    panel.assert_no_violations();
}

macro_rules! every_turn {
    ($name:ident, $driver:ident, $panel:ident => $bus:expr $(, $direct:ident)?) => {
        #[test]
        fn $name() {
            let $panel = $driver::Emulator::new();
            let mut lcd = $driver::Display::new($bus, $panel.delay()).init().unwrap();
            for turn in turns() {
                lcd.set_rotation(turn.0).unwrap();
                lcd.set_mirrored(turn.1).unwrap();
                $(
                    $direct(&mut lcd).unwrap();
                    assert_scene(&$panel, turn, lcd.size());
                )?
                let mut size = Size::zero();
                lcd.fill(true).unwrap();
                lcd.draw_strips(&mut [0; 100], |strip| {
                    size = strip.size();
                    scene(strip)
                })
                .unwrap();
                assert_scene(&$panel, turn, size);

                let mut buffer = lcd.buffered();
                scene(&mut buffer).unwrap();
                $panel.power_cycle();
                buffer.recover().unwrap();
                assert_scene(&$panel, turn, buffer.size());

                let mut terminal = buffer.into_inner().terminal();
                write!(terminal, "F").unwrap();
                let rows = seen(&$panel, turn);
                let inked: Vec<_> = rows.iter().map(|row| row.trim_matches('.')).filter(|row| !row.is_empty()).collect();
                assert_eq!(inked, ["#####", "#", "#", "####", "#", "#", "#"], "{turn:?}");
                lcd = terminal.into_inner();
            }
        }
    };
}

every_turn!(the_ssd1306_turns, ssd1306_128x64, panel => buses::i2c_400(&panel));
every_turn!(ragged_glass_turns, ragged, panel => Spi::new(panel.spi(), panel.pin("D/C")));
every_turn!(the_lc7981_turns, wg128128b_tmc_vx, panel => buses::eight_tied(&panel), scene);
every_turn!(
    two_ks0108s_turn,
    ks0108_128x64,
    panel => buses::eight_tied(&panel).with_rw(panel.pin("RW")).with_cs(Pair(panel.pin("CS1"), panel.pin("CS2"))),
    scene
);
every_turn!(
    the_t6963c_turns,
    t6963c_240x64,
    panel => t6963c_240x64::Polled::new(
        Parallel::new(panel.pin("C/D"), panel.pin("WR"), panel.data8()).with_rw(panel.pin("RD"))
    ),
    scene
);

#[test]
fn the_ssd1306_flips_with_its_own_remaps() {
    let panel = ssd1306_128x64::Emulator::new();
    let mut oled =
        ssd1306_128x64::Display::new(buses::i2c_400(&panel), panel.delay()).init().unwrap();
    panel.take_log();
    oled.set_rotation(Deg180).unwrap();
    assert_eq!(Vec::from_iter(panel.log()[..2].iter().map(|entry| entry.bytes[0])), [0xA0, 0xC0]);
}

#[test]
fn a_fill_is_clipped_before_it_is_drawn() {
    let panel = ssd1306_128x64::Emulator::new();
    let oled = ssd1306_128x64::Display::new(buses::i2c_400(&panel), panel.delay());
    let mut oled = oled.init().unwrap().buffered();
    oled.fill_solid(&Rectangle::new(Point::new(i32::MIN, 63), Size::new(u32::MAX, u32::MAX)), On)
        .unwrap();
    oled.flush().unwrap();
    panel.assert_dots((0..64).map(|y| if y == 63 { "#".repeat(128) } else { String::new() }));
}

#[test]
fn strips_need_some_room() {
    let panel = ssd1306_128x64::Emulator::new();
    let mut oled =
        ssd1306_128x64::Display::new(buses::i2c_400(&panel), panel.delay()).init().unwrap();
    assert_eq!(oled.draw_strips(&mut [], |strip| scene(strip)), Err(Error::OutOfRange));
    oled.draw_strips(&mut [0; 2000], |strip| scene(strip)).unwrap();
    assert_scene(&panel, (Deg0, false), Size::new(128, 64));
}

#[test]
fn a_double_buffer_passes_over_what_is_drawn_again() {
    let panel = ssd1306_128x64::Emulator::new();
    let oled = ssd1306_128x64::Display::new(buses::i2c_400(&panel), panel.delay());
    let mut oled = oled.init().unwrap().double_buffered();
    oled.set_dot(100, 50, true).unwrap();
    scene(&mut oled).unwrap();
    oled.flush().unwrap();
    let before = panel.writes();
    oled.clear(Off).unwrap();
    scene(&mut oled).unwrap();
    oled.flush().unwrap();
    // A page, a column in two halves, and the byte that lost its dot.
    assert_eq!(panel.writes() - before, 4);
    assert_scene(&panel, (Deg0, false), Size::new(128, 64));
}

#[test]
fn a_terminal_scrolls_and_recovers() {
    let show = |lines: std::ops::RangeInclusive<u8>, fails: bool| {
        let panel = ssd1306_128x64::Emulator::new();
        block_on(async {
            let oled = ssd1306_128x64::asynch::Display::new(buses::i2c_400(&panel), panel.delay());
            let mut terminal = oled.init().await.unwrap().terminal();
            assert_eq!(terminal.size(), (21, 8));
            for line in lines {
                writeln!(terminal, "{line}: −{line}.5 °C").await.unwrap();
            }
            if fails {
                panel.power_cycle();
                terminal.recover().await.unwrap();
            }
        });
        panel.assert_no_violations();
        panel.screen().dot_rows()
    };
    let last_eight = show(5..=12, false);
    assert!(last_eight[0].starts_with("#####") && last_eight[59].contains("#####"));
    assert_eq!(show(1..=12, false), last_eight);
    assert_eq!(show(1..=12, true), last_eight);
}

#[test]
fn steps_that_drivers_can_do_without_are_dropped_if_they_fail() {
    let load = |overrides: &str| {
        let yaml = format!("{{format: 1, extends: ssd1306-128x64, overrides: {overrides}}}");
        let input = panelgen_reader::Input::Text { stem: "oled", yaml: &yaml };
        let loaded = panelgen_codegen::LIBRARY.load(input).unwrap();
        let dots = loaded.module.controller.graphics.unwrap();
        (dots.turn.exists(), dots.wrap.before.exists(), loaded.warnings.messages(false).concat())
    };
    let no_remap =
        "{functions: {pointer: {body: page_pointer * 128 + (column_pointer & 127 ^ 127)}}}";
    assert_eq!(load(no_remap), (false, true, String::new()));
    for steps in ["[nop]", "[no_such_instruction]"] {
        let (mirrors, sweeps, warning) =
            load(&format!("{{graphics: {{sweep: {{before: {steps}}}}}}}"));
        assert!(mirrors && !sweeps && warning.contains("leave these steps out"), "{warning}");
    }
}
