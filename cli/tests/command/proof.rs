//! What `check` finds by running a description, and `--strict`.

use crate::support::Folder;

const TEXT: &str = "format: 1\nextends: lcd1602\noverrides:\n  ";
const DOTS: &str =
    "format: 1\ncontroller: ssd1306\ndots: 32x16\ninterfaces: [i2c, parallel8]\noverrides:\n  ";

/// A module's start, a fault in its last line, and what is said of that line.
const FAULTS: [(&str, &str, &str); 14] = [
    (
        TEXT,
        "text: {locate: [{set_ddram_address: {address: address & 0x7E}}]}",
        "after a `locate` of its own",
    ),
    (TEXT, "text: {clear: [return_home]}", "after `clear`"),
    (
        TEXT,
        "text: {home: [{set_ddram_address: {address: 0}}]}",
        "`home` should have undone a scroll",
    ),
    (
        TEXT,
        "text: {glyphs: {locate: [{set_cgram_address: {address: slot * 4}}]}}",
        "does not show the glyph",
    ),
    (TEXT, "scan: {dot: false}", "this lights 0 dots"),
    (
        TEXT,
        "text: {scroll: [{cursor_or_display_shift: {target: display, side: '!rightwards'}}]}",
        "after `scroll`",
    ),
    (
        TEXT,
        "text: {direction: [{entry_mode_set: {direction: forward, shift_display: 1}}]}",
        "after `direction`",
    ),
    (
        TEXT,
        "text: {show: [{display_control: {display: on || underline == 0, cursor: underline, blink: 0}}]}",
        "on = false",
    ),
    (
        TEXT,
        "text: {show: [{display_control: {display: on, cursor: underline && blinking, blink: 0}}]}",
        "underline = true",
    ),
    (DOTS, "read: {dummies: 0}", "`read` gives"),
    (
        DOTS,
        "graphics: {view: [{set_display_start_line: {start_line: line & 31}}]}",
        "`scroll` of line",
    ),
    (
        DOTS,
        "graphics: {locate: [{set_page_start_address: {page_pointer: line}}, \
         {set_lower_column_start_address: {column_low: column & 15}}, \
         {set_higher_column_start_address: {column_high: 3}}]}",
        "each written after a `locate`",
    ),
    (
        TEXT,
        "start_up: [wait: 40 ms, {if: bus_width == 4, then: [raw: 0 0 0010, wait: 1 ms]}, \
         function_set: {data_length: bus_width == 8, lines: two, font: dots_5x8}, clear_display, \
         display_control: {display: 1, cursor: 0, blink: 0}]",
        "`start_up` does not recover after 1 of the 2 writes of `clear_display` on parallel4",
    ),
    (
        DOTS,
        "start_up: [nop, charge_pump_setting: {charge_pump: 1}, set_com_pins_configuration: {com_layout: 1, swap_banks: 0}]",
        "`start_up` does not recover after",
    ),
];

#[test]
fn a_fault_is_a_warning_at_its_procedure() {
    let folder = Folder::new();
    for (start, fault, message) in FAULTS {
        folder.write("panel.yaml", format!("{start}{fault}\n"));
        let run = folder.run(&["check", "--strict", "panel.yaml"]).fails(1, message);
        let place = format!("--> panel.yaml:{}:", start.lines().count());
        assert!(run.err.starts_with("warning: ") && run.err.contains(&place), "{}", run.err);
    }
    let run = folder.run(&["check", "panel.yaml"]).succeeds();
    assert_eq!(run.out, "panel.yaml: ok, with warnings\n");
}

#[test]
fn a_locate_that_misses_ram_is_blamed_and_not_start_up() {
    let locate = "[{set_page: {page: line / 2}}, {set_address: {y_address: column}}]";
    let yaml =
        format!("format: 1\nextends: ks0108-128x64\noverrides: {{graphics: {{locate: {locate}}}}}");
    Folder::new()
        .write("panel.yaml", yaml)
        .run(&["check", "panel.yaml"])
        .fails(1, "with this `locate`");
}

#[test]
fn sound_patterns_pass() {
    for keys in [
        // Two fields are slices of one symbol.
        "instructions: {set_display_clock: {bits: [0 0 1101 0101, '0 0 A[7:0]'], \
         fields: {frequency: {symbol: 'A[7:4]'}, divide_ratio: {symbol: 'A[3:0]'}}}}",
        // E3h is NOP, which lies outside the range.
        "instructions: {extra: {bits: '0 0 1110 00 N[1:0]', fields: {number: {symbol: N, range: 0..=2}}}}",
        // A step with arguments needs no braces of its own in a list.
        "procedures:\n    pins:\n      doc: Sets them.\n      steps: [set_com_pins_configuration: {com_layout: 1, swap_banks: 0}]",
        // An instruction with a `source` gives way.
        "instructions: {extra: {bits: 0 0 1110 0011, source: A forum.}}",
    ] {
        Folder::new()
            .write("panel.yaml", format!("{DOTS}{keys}"))
            .run(&["check", "--strict", "panel.yaml"])
            .succeeds();
    }
}

#[test]
fn a_message_that_the_wire_cannot_carry_is_an_error() {
    for (parent, keys, message) in [
        (
            "max7219-32x8",
            "overrides: {start_up: [select_digit: {digit: 0}]}",
            "in selects of 2 words",
        ),
        (
            "max7219-32x8",
            "overrides: {graphics: {show: [write_digit: {data: 0}]}}",
            "starts with RS = 1",
        ),
        (
            "max7219-32x8",
            "overrides: {buses: {spi: {word: 'D[7:1] 0'}}}",
            "each of `D7` to `D0` once",
        ),
        ("max7219-32x8", "overrides: {buses: {spi: {select_spans: ~}}}", "a chain needs SPI"),
        (
            "pcd8544-84x48",
            "overrides: {buses: {spi: {header: 11111 RW RS 0}}}",
            "an RS pin goes with",
        ),
        ("pcd8544-84x48", "overrides: {graphics: {unit: 8}}", "does not divide the 84 bytes"),
        ("ks0108-192x64", "chips: {codes: ['00', '01', '01']}", "two chips have this code"),
        (
            "ls027b7dh01",
            "overrides: {procedures: {toggle_vcom: {toggles: gate}}}",
            "must be a one-bit field",
        ),
        (
            "lcd1602",
            "expanders: [{extends: 74hc595, pins: {rs: 2}}]",
            "output 2 carries two signals",
        ),
        ("lcd4004", "expanders: [mcp23008]", "an output for each enable"),
        (
            "lcd1602",
            "overrides: {instructions: {glow: {bits: 0 0 0000 0000, second_device: true}}}",
            "has only I2C",
        ),
    ] {
        let yaml = format!("format: 1\nextends: {parent}\n{keys}");
        Folder::new().write("panel.yaml", yaml).run(&["check", "panel.yaml"]).fails(1, message);
    }
}
