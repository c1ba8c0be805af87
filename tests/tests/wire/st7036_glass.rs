//! The ST7036 behind glass of one and two lines (figures 8 and 10, page 31), with each OPR option.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use panelgen_emulator::Emulator;
use panelgen_reader::{Input, Library};

fn panel(characters: &str, opr: u8, function_set: u8) -> Emulator {
    let yaml = format!(
        "format: 1\ncontroller: st7036\ncharacters: {characters}\ninterfaces: [i2c]\nsettings: {{opr: {opr}}}"
    );
    let loaded = Library(panelgen_devices::FILES).load(Input::Text { stem: "glass", yaml: &yaml });
    let panel = Emulator::from_model(loaded.unwrap().module.into());
    panel.delay().delay_ms(40);
    send(&panel, 0x00, &[function_set | 1, 0x14, 0x6A, function_set, 0x0C]);
    panel
}

fn send(panel: &Emulator, control: u8, bytes: &[u8]) {
    for &byte in bytes {
        panel.i2c().write(0x3C, &[control, byte]).unwrap();
        panel.delay().delay_us(30);
    }
}

#[test]
fn one_line_ends_at_0x4f() {
    let panel = panel("20x1", 3, 0x30);
    send(&panel, 0x00, &[0xCF]);
    send(&panel, 0x40, b"za");
    send(&panel, 0x00, &[0x1C]);
    panel.assert_screen(["za"]);
}

#[test]
fn two_lines_end_at_0x27_and_0x67() {
    let panel = panel("20x2", 3, 0x38);
    send(&panel, 0x00, &[0xA7]);
    send(&panel, 0x40, b"ab");
    send(&panel, 0x00, &[0xE7]);
    send(&panel, 0x40, b"c");
    send(&panel, 0x00, &[0x1C]);
    panel.assert_screen(["a", "cb"]);
}

#[test]
fn double_height_fills_both_lines() {
    let panel = panel("16x2", 3, 0x38);
    send(&panel, 0x40, b"Tall");
    let normal = panel.screen().dot_rows();
    send(&panel, 0x00, &[0x34]);
    panel.assert_dots(normal[..8].iter().flat_map(|row| [row, row]));
}

#[test]
fn opr_decides_how_many_codes_show_cgram() {
    for (opr, from_cgram) in [(0, 16), (1, 6), (2, 8), (3, 0)] {
        let panel = panel("16x1", opr, 0x30);
        send(&panel, 0x40, &(0..16).collect::<Vec<_>>());
        send(&panel, 0x00, &[0x40]);
        send(&panel, 0x40, &[0x1F; 64]);
        let screen = panel.screen();
        let is_solid = |cell: usize| (0..40).all(|dot| screen.dot(cell * 5 + dot % 5, dot / 5));
        assert!((0..16).all(|cell| is_solid(cell) == (cell < from_cgram)), "{opr}\n{screen:#}");
    }
}
