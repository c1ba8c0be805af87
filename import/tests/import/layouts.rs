//! One module's facts, laid out in the ways that vendors and converters have.

use serde_json::json;

use crate::*;

const HEAD: &str = "LCD module\nModel: QX2004\n20 x 4 characters\nController\tHD44780\n";
const PINS: &str = "VSS VDD V0 RS R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7";

/// Page 24 of the HD44780U's datasheet, with names as module vendors give them.
const ROWS: [(&str, &str); 11] = [
    ("Clear display", "0 0 0 0 0 0 0 0 0 1"),
    ("Cursor at home", "0 0 0 0 0 0 0 0 1 x"),
    ("Entry mode set", "0 0 0 0 0 0 0 1 I/D S"),
    ("Display on/off", "0 0 0 0 0 0 1 D C B"),
    ("Shift", "0 0 0 0 0 1 S/C R/L x x"),
    ("Function set", "0 0 0 0 1 DL N F x x"),
    ("Set CGRAM address", "0 0 0 1 A5 A4 A3 A2 A1 A0"),
    ("Set DDRAM address", "0 0 1 A6 A5 A4 A3 A2 A1 A0"),
    ("Read busy flag", "0 1 BF A6 A5 A4 A3 A2 A1 A0"),
    ("Write data", "1 0 D7 D6 D5 D4 D3 D2 D1 D0"),
    ("Read data", "1 1 D7 D6 D5 D4 D3 D2 D1 D0"),
];

fn pin_rows(row: impl Fn(usize, &str) -> String) -> String {
    PINS.split(' ').zip(1..).map(|(name, number)| row(number, name) + "\n").collect()
}

/// Lines 1 to 19.
fn module() -> String {
    format!("{HEAD}Pin\tSymbol\n{}", pin_rows(|number, name| format!("{number}\t{name}")))
}

/// The module, and from line 20 a table whose cells `arrange` makes of a name, bits and a time.
fn with_table(arrange: impl Fn(&str, Vec<&str>, &str) -> String) -> String {
    let header = ("Instruction", "RS R/W DB7 DB6 DB5 DB4 DB3 DB2 DB1 DB0", "Time");
    let rows = [header].into_iter().chain(ROWS.map(|(name, bits)| (name, bits, "2 ms")));
    let line = |(name, bits, time): (_, &str, _)| arrange(name, bits.split(' ').collect(), time);
    module() + &rows.map(line).collect::<Vec<_>>().join("\n")
}

fn usual(name: &str, bits: Vec<&str>, time: &str) -> String {
    format!("{name}\t{}\t{time}", bits.join("\t"))
}

#[test]
fn columns_in_other_orders() {
    let sheets = [
        with_table(|name, bits, time| usual(name, [&bits[2..], &bits[..2]].concat(), time)),
        with_table(|name, mut bits, time| {
            bits[2..].reverse();
            usual(name, bits, time)
        }),
        with_table(|name, bits, time| format!("1\t{name}\t{time}\t{}", bits.join("\t"))),
        with_table(|name, bits, time| {
            usual(name, vec![bits[0], bits[1], &bits[2..].join(" ")], time)
        })
        .replace("DB7 DB6 DB5 DB4 DB3 DB2 DB1 DB0", "DB7 ~ DB0"),
        with_table(usual).replace("0\tD7\tD6\tD5\tD4\tD3\tD2\tD1\tD0", "0\tAny data"),
    ];
    for sheet in sheets {
        let import = read(&sheet);
        assert_eq!(pins(&import), PINS, "{sheet}");
        assert_eq!(each(&import, "instructions", "bits"), CHARACTER_BITS, "{sheet}");
        assert_eq!(each(&import, "instructions", "time_ns"), ["2000000"; 11], "{sheet}");
        // Function Set now takes longer than the waits that start-up prints.
        checked(&import);
    }
}

#[test]
fn times_as_vendors_write_them() {
    let forms = [
        ("82µs~1.64ms", 1_640_000),
        ("40 μs ~ 1.6 ms", 1_600_000),
        ("4,100µs", 4_100_000),
        ("1,53 ms", 1_530_000),
        ("40 microseconds", 40_000),
        ("120 usec (max)", 120_000),
    ];
    for (form, ns) in forms {
        let import = read(with_table(usual).replacen("2 ms", form, 1));
        assert_eq!(import.json()["instructions"][0]["time_ns"], ns, "{form}");
    }
}

#[test]
fn a_wrong_opcode_is_laid_at_its_own_instruction() {
    let sheet =
        with_table(usual).replace("0\t1\tx\t2", "1\t0\tx\t2").replace("0\t1\tD\t", "1\t1\tD\t");
    let import = read(sheet);
    assert_finding(&import, 22, &["000000010x", "has 000000001x"]);
    assert_finding(&import, 24, &["0000011fff", "has 0000001fff"]);
}

#[test]
fn pins_in_other_layouts() {
    let numbers: Vec<_> = (1..=14).map(|number| number.to_string()).collect();
    let sheets = [
        HEAD.to_owned() + &pin_rows(|number, name| format!("Pin {number}: {name} - a signal")),
        HEAD.to_owned() + &pin_rows(|number, name| format!("{number}\t{name}\ta signal")),
        format!("{HEAD}{}\n{}", numbers.join("\t"), PINS.replace(' ', "\t")),
        module().replace("9\t", "Page 3\nQX2004\nRevision B\nA vendor\n9\t"),
        module().replace("4\tRS\n5\tR/W\n6\tE\n", "Control\n4 5 6\tRS R/W E\n"),
        module() + "Row\tUse\n1\tTitle\n2\tValue\n",
    ];
    for sheet in sheets {
        assert_eq!(pins(&read(&sheet)), PINS, "{sheet}");
    }
    let misread = read(module().replace("DB0", "DBO"));
    assert_eq!(pins(&misread), PINS);
    assert_finding(&misread, 12, &["DBO", "DB0"]);
}

#[test]
fn row_addresses_by_their_ends() {
    let rows = ["0x00 - 0x13", "0x40 - 0x53", "0x14 - 0x27", "0x54 - 0x67"];
    let commands = ["80H to 93H", "C0H to D3H", "94H to A7H", "D4H to E7H"];
    for rows in [rows, commands] {
        let draft = read(module() + &rows.map(|row| format!("A line: {row}\n")).concat()).draft;
        assert!(draft.contains("row_addresses: [0x00, 0x40, 0x14, 0x54] # line 20"), "{draft}");
    }
}

#[test]
fn inches_become_millimetres() {
    for form in
        ["3\" x 1\"", "3.0 x 1.0\tinch", "3 x 1 in (76.2 x 25.4 mm)", "76.2 x 25.4 mm (3 x 1 in)"]
    {
        let draft = read(module() + "Viewing area\t" + form).draft;
        assert!(draft.contains("view_area: 76.2 x 25.4 mm"), "{form}: {draft}");
    }
}

#[test]
fn a_rom_code_chooses_the_font_or_is_reported() {
    let with = |chip: &str| read(module().replace("HD44780", chip));
    assert_eq!(checked(&with("HD44780UA02")).font.unwrap().about.name, "HD44780U ROM A02");
    assert!(!with("HD44780UA00").draft.contains("font:"));
    assert_finding(&with("ST7066U-0B"), 4, &["ROM 0B"]);
    assert_finding(&read(module() + "Font set\tEnglish / Cyrillic"), 20, &["Cyrillic"]);
}

#[test]
fn controllers_as_vendors_name_them() {
    for (printed, name) in [("KS 0066 or equivalent", "KS0066"), ("SPLC780D1-001A", "SPLC780D1")] {
        assert_eq!(read(module().replace("HD44780", printed)).json()["controller"], name);
    }
    let json = read(
        "Type: DX 12864 A\nNumber of characters\t128 characters x 64 lines\nIC\tNT7107, NT7108",
    )
    .json();
    assert_eq!([&json["part"], &json["built_in"]], ["DX 12864 A", "ks0108"]);
    assert_eq!([&json["width"], &json["height"]], [128, 64]);
}

#[test]
fn one_figure_for_both_levels_of_the_strobe() {
    let times = "Item\tMin\tMax\tUnit\nE pulse width (High, Low)\t450\t-\tns";
    let timing = checked(&read(module() + times)).controller.parallel.unwrap().timing;
    assert_eq!((timing.pulse, timing.rest), (450, 450));
}

const I2C: &str = "Pin\tName\n1\tGND\n2\tVCC\n3\tSDA\n4\tSCL\n";

#[test]
fn addresses_by_select_pins_or_in_binary() {
    let addresses =
        |text| read(HEAD.replace("HD44780", "RW1063") + I2C + text).json()["addresses"].take();
    assert_eq!(addresses("SA1\tSA0\tSlave address\n0\t0\t0x3C\n1\t1\t0x3F"), json!([0x3C, 0x3F]));
    assert_eq!(addresses("The slave address is 0111 110, then R/W."), json!([0x3E]));
}

#[test]
fn a_module_behind_a_port_expander() {
    let import = read(format!("{HEAD}I2C through a PCF8574T\n{I2C}"));
    assert!(checked(&import).takes_backpack());
    assert_finding(&import, 5, &["`Backpack`"]);
}

#[test]
fn a_skeleton_has_the_sheets_select_and_reset() {
    let pins = "Pin\tName\n1\t/CS1\n2\t/RES\n3\tA0\n4\tSCK\n5\tSI\n6\tVSS\n";
    let draft = read(format!("128 x 64 dots\nController: ZX7565\n{pins}")).draft;
    assert!(
        draft.contains("select: CS1") && draft.contains("reset: # line 5\n      name: RES\n"),
        "{draft}"
    );
}
