//! Descriptions with `pixels`: their mistakes, and their pictures.

use std::process::Command;

use crate::support::{Folder, Run};

const TFT: &str = "format: 1\nextends: st7789-240x240\ndots: 24x20\n";
const PAPER: &str = "format: 1\nextends: ssd1680-122x250\ndots: 20x16\n";
const MONO: &str = "format: 1\nextends: ssd1306-128x32\n";

const MISTAKES: [(&str, &str, &str); 22] = [
    (TFT, "settings: {first_row: 310}", "would start at -10"),
    (TFT, "overrides: {pixels: {format: rgb556}}", "`format` has no value `rgb556`"),
    (TFT, "overrides: {pixels: {format: ink_red, turn: ~}}", "needs a `second_plane`"),
    (TFT, "overrides: {pixels: {format: grey4}}", "written one by one"),
    (TFT, "overrides: {pixels: {first: low}}", "in place of"),
    (
        TFT,
        "overrides: {pixels: {origin: {x: 0}}}",
        "after `turn` with transposed = false, across = true",
    ),
    (TFT, "overrides: {pixels: {wake: [nop]}}", "after `sleep` and `wake`"),
    (TFT, "overrides: {pixels: {wake: ~}}", "come together"),
    (
        TFT,
        "overrides: {pixels: {show: [set_display: {display: 1}, set_idle_mode: {idle: '!on'}]}}",
        "has turned off",
    ),
    (
        TFT,
        "overrides: {pixels: {scroll: [scroll_start_address: {scroll_start: 1}]}}",
        "after `scroll`",
    ),
    (TFT, "overrides: {scan: {colour: ~}}", "needs `colour`"),
    (
        TFT,
        "overrides: {procedures: {tune: {steps: [porch_control: [1, 2]]}}}",
        "has 5 bytes, and this gives 2",
    ),
    (TFT, "overrides: {procedures: {tune: {steps: [vcom_setting: [256]]}}}", "does not fit"),
    (TFT, "overrides: {instructions: {nop: {run: {rs: 0}}}}", "nothing would end"),
    (TFT, "overrides: {instructions: {nop: {run: {unit: 5}}}}", "from 1 to 4"),
    (TFT, "overrides: {instructions: {nop: {busy_ms: 5}}}", "no busy pin"),
    (TFT, "overrides: {buses: {spi: {modes_without_select: [1]}}}", "not one of `modes`"),
    (PAPER, "settings: {first_column: 4}", "multiple of the unit"),
    (PAPER, "overrides: {pins: {busy: {timeout_ms: 1000}}}", "longer than its timeout"),
    (PAPER, "overrides: {pixels: {refresh: {partial: [nop]}}}", "after a partial refresh"),
    (MONO, "shape: round", "needs a controller with `pixels`"),
    (
        MONO,
        "overrides: {instructions: {nop: {run: {length: 2}}}}",
        "needs a controller with `pixels`",
    ),
];

#[test]
fn a_mistake_is_named_in_the_users_file() {
    let folder = Folder::new();
    for (start, mistake, message) in MISTAKES {
        folder.write("panel.yaml", format!("{start}{mistake}\n"));
        let run = folder.run(&["check", "panel.yaml"]).fails(1, message);
        assert!(run.err.contains("--> panel.yaml:"), "{}", run.err);
    }
}

#[test]
fn a_preview_has_colours_on_a_terminal_and_letters_in_a_pipe() {
    let folder = Folder::new();
    folder.write("panel.yaml", TFT);
    let plain = folder.run(&["preview", "panel.yaml"]).succeeds().out;
    let rows = Vec::from_iter(plain.lines());
    assert_eq!([rows[1], rows[10]], ["│RRRRRRRRRRRRGGGGGGGGGGGG│", "│BBBBBBBBBBBBWWWWWWWWWWWW│"]);

    let mut command = Command::new(env!("CARGO_BIN_EXE_panelgen"));
    command.arg("preview").arg(folder.path("panel.yaml"));
    command.env("CLICOLOR_FORCE", "1").env("COLUMNS", "4").env_remove("NO_COLOR");
    let coloured = Run::of(&mut command).succeeds().out;
    assert!(
        coloured.starts_with("\x1B[38;2;255;0;0;48;2;170;0;85m▀▀\x1B[38;2;0;255;0;"),
        "{coloured:?}"
    );
}
