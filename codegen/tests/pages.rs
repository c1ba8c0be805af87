//! A crate's front page says what the datasheets say. Its examples run as each crate's doctests.

use panelgen_codegen::LIBRARY;
use panelgen_codegen::package::{Runtime, package};
use panelgen_reader::Input;

fn page_of(input: Input<'_>) -> String {
    let loaded = LIBRARY.load(input).unwrap_or_else(|error| panic!("{error}"));
    let mut files = package(&loaded, &Runtime::Path("runtime".into())).unwrap().files;
    files.remove("src/front.md").unwrap()
}

fn page(name: &str) -> String {
    page_of(Input::Named(name))
}

#[track_caller]
fn assert_in_order(page: &str, pieces: &[&str]) {
    pieces.iter().fold(page, |rest, piece| match rest.split_once(piece) {
        Some((_, rest)) => rest,
        None => panic!("{piece:?} is missing, or out of order"),
    });
}

/// The HD44780U datasheet's table 6 and figure 24.
#[test]
fn the_hd44780s_bits_times_and_start_up() {
    let page = page("lcd2004");
    let bits = "<td>0</td>".repeat(7) + "<td>1</td><td class=\"field\" colspan=\"1\">I/D</td>";
    assert_in_order(
        &page,
        &["# Instructions", "Commands::entry_mode_set", &bits, "<td>37 µs</td>"],
    );
    let steps =
        ["`0x3` | 4.1 ms", "`0x3` | 100 µs", "`0x3`", "`0x2`", "`0x28`", "`0x08`", "`0x01`"];
    assert_in_order(page.split_once("## On four data lines").unwrap().1, &steps);
    assert_in_order(&page, &["0x00 to 0x13", "0x40 to 0x53", "0x14 to 0x27", "0x54 to 0x67"]);
}

/// The module sheet's pinout and jumper table.
#[test]
fn the_amc2002crs_pins_and_jumpers() {
    let rows = ["| 5 | SDA |", "| 0x3C | 0x78 | J8, J10 | J7, J9 |", "| 0x3F | 0x7E | J7, J9 |"];
    assert_in_order(&page("amc2002cr-b-y6wfdy-i2c"), &rows);
}

/// The HD44780U datasheet's table 4.
#[test]
fn the_picture_starts_with_the_roms_h() {
    let page = page("lcd1602");
    let path = page.split("<path").nth(2).unwrap().split('"').nth(3).unwrap();
    let (mut x, mut y, mut strokes) = (0, 0, Vec::new());
    for stroke in path.split('m').skip(1) {
        let numbers: Vec<i32> = stroke.split([' ', 'h']).map(|own| own.parse().unwrap()).collect();
        strokes.push((x + numbers[0], y + numbers[1], numbers[2]));
        (x, y) = (x + numbers[0] + numbers[2], y + numbers[1]);
    }
    let (left, top, pitch) = strokes[0];
    let dot = |column: i32, row: i32| {
        let (x, y) = (left + column * pitch, top + row * pitch);
        let on =
            strokes.iter().any(|&(from, at, length)| at == y && (from..from + length).contains(&x));
        if on { '#' } else { '.' }
    };
    let rows: Vec<String> = (0..8).map(|row| (0..5).map(|x| dot(x, row)).collect()).collect();
    assert_eq!(rows, ["#...#", "#...#", "#...#", "#####", "#...#", "#...#", "#...#", "....."]);
}

#[test]
fn a_page_has_only_the_sections_that_apply() {
    let names =
        ["Font", "Errata", "Black boxes", "No acknowledge", "Garbage after reset", "Timeout"];
    for (module, expected) in [
        ("lcd1602", "Font, Black boxes, No acknowledge, Garbage after reset, Timeout"),
        ("amc2002cr-b-y6wfdy-i2c", "Font, Errata, Black boxes, No acknowledge"),
        ("wg128128b-tmc-vx", "Font, Errata, Timeout"),
    ] {
        let page = page(module);
        let found: Vec<_> =
            names.into_iter().filter(|name| page.contains(&format!("# {name}\n"))).collect();
        assert_eq!(found.join(", "), expected, "{module}");
        assert!(page.len() < 80_000, "{module}");
    }
}

#[test]
fn a_descriptions_text_stays_text() {
    let yaml = r#"
format: 1
extends: lcd1602
name: &text "<mark> | \n\n# heading"
summary: *text
sources: [*text]
errata: [{printed: *text, actual: *text, source: *text}]
electrical: [{item: *text, min: *text}]
font: {extends: hd44780-a00, name: *text, summary: *text}
overrides:
  name: *text
  modes: {latch: {doc: *text}}
  memories: {ddram: {doc: *text}}
  instructions:
    function_set: {doc: *text, unmodelled: *text, fields: {lines: {doc: *text}}}
"#;
    let page = page_of(Input::Text { stem: "marked", yaml });
    assert!(page.contains(r"\<mark\> \| # heading") && page.contains("&lt;mark&gt; | # heading"));
    assert!(!page.contains("<mark>") && !page.contains("\n# heading"));
}

/// A floating RD leaves such boards blank: mipidsi's issues 191 and 197.
#[test]
fn an_8080_bus_that_only_writes_has_its_read_strobe_tied() {
    let row = "| The read strobe, RD | Tie it high";
    assert_in_order(&page("ili9341-240x320"), &["## 8-bit parallel", "| WR |", row]);
    assert!(!page("ssd1306-128x64").contains(row));
}
