//! `import` of a capture, and the `set_up` that it writes.

use std::fmt::Write;

use panelgen_codegen::LIBRARY;
use panelgen_model::{Action, Procedure};
use panelgen_reader::Input;

use crate::support::Folder;

/// SPI at 500 kHz, with 150 ms before each command. The channel of D/C has no telling name.
fn capture(commands: &[&[u8]]) -> String {
    let mut text = String::from("$timescale 1 us $end\n");
    for (code, name) in [('c', "SCLK"), ('d', "SDA"), ('s', "CS"), ('r', "PROBE")] {
        writeln!(text, "$var wire 1 {code} {name} $end").unwrap();
    }
    text += "$enddefinitions $end\n#0 0c 0d 1s 0r\n";
    let mut now = 0;
    let mut set = |wait: u32, levels: &str| {
        now += wait;
        writeln!(text, "#{now} {levels}").unwrap();
    };
    for bytes in commands {
        set(150_000, "0s");
        for (index, byte) in bytes.iter().enumerate() {
            for bit in (0..8).rev() {
                set(1, &format!("0c {}d {}r", byte >> bit & 1, u8::from(index > 0)));
                set(1, "1c");
            }
        }
        set(1, "0c");
        set(1, "1s");
    }
    text
}

#[test]
fn a_capture_gives_the_glass_and_whole_tables() {
    let gamma: Vec<u8> = [0xE0].into_iter().chain(1..=16).collect();
    let commands: [&[u8]; 10] = [
        &[0x01],
        &[0x11],
        &gamma,
        &[0x36, 0x08],
        &[0x3A, 0x55],
        &[0x21],
        &[0x29],
        &[0x2A, 0, 26, 0, 105],
        &[0x2B, 0, 1, 0, 160],
        &[0x2C, 0, 0],
    ];
    let folder = Folder::new();
    folder.write("board.vcd", capture(&commands));
    let call =
        ["import", "board.vcd", "--controller", "st7735s", "--dots", "80x160", "--pin", "DC=PROBE"];
    folder.run(&[&call[..], &["--out", "panel.yaml"]].concat()).succeeds();
    let draft = folder.read("panel.yaml");
    let last = "0x0E, 0x0F, 0x10]";
    for part in
        ["interfaces: [spi]", "first_column: 26", "first_row: 1\n", "inverted: 1", "bgr: 1", last]
    {
        assert!(draft.contains(part), "no {part:?} in:\n{draft}");
    }
    folder.run(&["check", "panel.yaml"]).succeeds();

    folder.run(&call[..4]).fails(2, "needs the panel's size");
    folder.run(&["import", "board.vcd", "--dots", "80x160"]).fails(2, "--controller NAME");
    folder.write("board.vcd", capture(&commands[7..]));
    folder.run(&call).fails(1, "no start-up");
}

/// The shared folder's README says what this module was sent: MADCTL C8h, and a window from (2, 3).
#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn a_real_capture_fills_the_glass_of_its_own_draft() {
    let capture = std::env::var("PANELGEN_SHARED").unwrap() + "/captures/st7735.sr";
    let folder = Folder::new();
    folder
        .run(&[
            "import",
            &capture,
            "--controller",
            "st7735s",
            "--dots",
            "128x128",
            "--out",
            "panel.yaml",
        ])
        .succeeds();
    let draft = folder.read("panel.yaml");
    assert!(
        ["mirrored_x: 1", "mirrored_y: 1", "bgr: 1"].iter().all(|part| draft.contains(part)),
        "{draft}"
    );
    // Glass that the window missed would be undefined, and get a warning.
    assert_eq!(folder.run(&["replay", "panel.yaml", &capture, "--quiet"]).succeeds().err, "");
}

#[test]
fn set_up_ends_start_up_and_a_wake_that_resets() {
    for (parent, is_repeated) in [("ssd1680-122x250", true), ("st7789-240x240", false)] {
        let yaml = format!("format: 1\nextends: {parent}\nset_up: [wait: 77 ms]\n");
        let controller =
            LIBRARY.load(Input::Text { stem: "own", yaml: &yaml }).unwrap().module.controller;
        let ends =
            |own: &Procedure| matches!(own.steps.last().unwrap().action, Action::Wait(77_000_000));
        assert!(controller.start_up.iter().all(|(_, own)| ends(own)));
        assert_eq!(ends(&controller.pixels.unwrap().wake), is_repeated);
    }
}
