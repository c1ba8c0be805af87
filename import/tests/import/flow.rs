//! Text that was copied from a PDF, in which only the order of the cells is left.

use crate::*;

const PINS: &str = "VSS VDD V0 RS R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7";

fn line_of(sheet: &str, text: &str) -> usize {
    sheet[..sheet.find(text).unwrap()].matches('\n').count() + 1
}

#[test]
fn a_line_for_each_cell() {
    let import = read(FLOWING);
    assert_eq!(pins(&import), PINS);
    assert!(import.draft.contains("name: RS\n    doc: High for data\n"), "{}", import.draft);
    assert_eq!(each(&import, "instructions", "bits"), CHARACTER_BITS);
    assert_eq!(
        each(&import, "instructions", "name").join(", "),
        "Clear display, Return home, Entry mode set, Display on/off control, \
         Cursor or Display shift, function set, Set CGRAM address, Set DDRAM address, \
         Read Busy Flag and Address, Write data to RAM, Read data from RAM"
    );
    assert_eq!(
        each(&import, "instructions", "time_ns").join(" "),
        "2100000 2100000 37000 37000 37000 37000 37000 37000 0 37000 37000"
    );
    assert_finding(&import, line_of(FLOWING, "1\nV\nSS"), &["lost its columns"]);
    assert_finding(&import, line_of(FLOWING, "0\n0\n0"), &["lost its columns"]);
    let module = checked(&import);
    let clear = module.controller.instructions.iter().find(|one| one.name == "clear_display");
    assert_eq!(clear.unwrap().time.worst_ns(270_000), 2_100_000);
}

#[test]
fn the_middle_oscillator_counts() {
    let sheet = FLOWING.replace("(fosc=270kHz)", "190kHz\n270kHz\n350kHz");
    let import = read(sheet.replace("37 µs", "53 µs\n37 µs 29 µs"));
    assert_eq!(each(&import, "instructions", "time_ns")[2], "37000");
    assert_eq!(each(&import, "instructions", "clock_hz")[2], "270000");
}

#[test]
fn a_row_that_cannot_be_read_is_named() {
    for bits in ["0 0 0 1 ?", "0001000000Picks"] {
        let sheet = FLOWING.replace("0 0 0 1 A5 A4 A3 A2 A1 A0", bits);
        let import = read(&sheet);
        assert_eq!(each(&import, "instructions", "bits").len(), 10);
        assert_finding(&import, line_of(&sheet, bits), &["cannot be read"]);
    }
}

#[test]
fn shuffled_cells_give_no_table() {
    let sheet = FLOWING.replace("\nFills the", &format!("{}\nFills the", "\n0".repeat(12)));
    let import = read(sheet);
    assert!(each(&import, "instructions", "bits").is_empty());
    assert!(import.findings.iter().any(|one| one.message.contains("no instruction table")));
}

#[test]
fn pins_column_after_column() {
    let sheet = |names: &str| {
        let numbers = "1 2 3 4 5 6 7 8 9 10 11 12 13 14";
        format!(
            "Model: QX1602\nLCD of 16 x 2 characters\nController: HD44780\nPin {numbers}\nSymbol {names}\nFUNCTION"
        )
    };
    assert_eq!(pins(&read(sheet(PINS))), PINS);
    assert_eq!(pins(&read(sheet(&PINS.replace(' ', "\n")))), PINS);
    assert_eq!(pins(&read(sheet(&PINS.replace("V0 ", "")))), "");
}
