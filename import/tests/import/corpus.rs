//! The scores that docs/importing.md states, on vendors' sheets.

use panelgen_model::Pattern;
use panelgen_reader::Described;
use serde_json::Value;

use crate::*;

fn plain(name: &Value) -> String {
    panelgen_model::names::signal_name(name.as_str().unwrap_or("none")).replace('O', "0")
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// The size, the controller, the buses, and four pins in five.
fn is_right(truth: &Value, read: &Value) -> bool {
    let size = |own: &Value| {
        let mut sides = ["columns", "rows", "width", "height"].map(|key| own[key].as_u64());
        sides.sort();
        sides
    };
    let chip = plain(&read["controller"]);
    let is_unnamed = truth["controller"].is_null() || truth["controller_only_in_picture"] == true;
    let (pins, due) = (list(&read["pins"]), list(&truth["pins"]));
    let same = pins.iter().zip(due).filter(|(pin, due)| plain(&pin["name"]) == plain(due)).count();
    size(truth) == size(read)
        && (is_unnamed || plain(&truth["controller"]).contains(&chip[..chip.len().min(6)]))
        && list(&read["interfaces"]).iter().all(|bus| list(&truth["interfaces"]).contains(bus))
        && (due.is_empty() || pins.len() == due.len() && same * 5 >= due.len() * 4)
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn module_sheets_give_their_facts_and_drafts_that_check() {
    let truths: Value = serde_json::from_slice(&shared::bytes("corpus/truth.json")).unwrap();
    let (mut wrong, mut unfinished) = (Vec::new(), Vec::new());
    for truth in list(&truths).iter().filter(|truth| truth["has_text_layer"] == true) {
        let file = truth["file"].as_str().unwrap();
        let import = read(shared::bytes(&format!("corpus/{file}")));
        assert!(import.findings.len() <= 8, "{file}: {}", findings(&import));
        if !is_right(truth, &import.json()) {
            wrong.push(file);
        } else if !import.json()["built_in"].is_null()
            && LIBRARY.load(Input::Text { stem: "draft", yaml: &import.draft }).is_err()
        {
            unfinished.push(file);
        }
    }
    // The pins of another member of its series, and a size that is only in a picture.
    assert_eq!(wrong, ["ea-4x16-de.pdf", "jianda-jd-t18003-t01.pdf"]);
    // A series of three sizes, and a microcontroller in front of the display's chip.
    assert_eq!(unfinished, ["ea-dogm-text.pdf", "zettler-acm1602ni-flw-fbw-m01.pdf"]);
}

/// For each sheet: the description, and its instructions that the sheet's table does not print.
const CONTROLLERS: &[(&str, &str, &str)] = &[
    ("GC9A01", "gc9a01", "nop software_reset"),
    ("HD44780U", "hd44780u", ""),
    ("HD61830", "hd61830", ""),
    ("LC7981-ja", "lc7981", ""),
    ("LC7982A", "lc7981", ""),
    ("MAX7219", "max7219", "write_digit"),
    ("PCD8544", "pcd8544", ""),
    ("RW1063", "rw1063", ""),
    ("S6A0069", "s6a0069", ""),
    ("SH1106", "sh1106", ""),
    ("SH1107", "sh1107", ""),
    ("SSD1306", "ssd1306", "internal_iref_setting read_status write_data read_data"),
    ("SSD1309", "ssd1309", "read_status write_data read_data"),
    ("SSD1322", "ssd1322", ""),
    ("SSD1327", "ssd1327", "write_data set_precharge_period"),
    ("SSD1680", "ssd1680", "gate_scan_start"),
    ("ST7032", "st7032", ""),
    ("ST7036", "st7036", ""),
    ("ST7066", "hd44780u", ""),
    ("ST7565R", "st7565", ""),
    ("ST7567A", "st7567", ""),
    ("ST7735S", "st7735s", ""),
    ("ST7920", "st7920", ""),
    ("T6963C", "t6963c", "read_status auto_write auto_read read_data"),
    ("UC1701", "uc1701", ""),
    ("US2066", "us2066", ""),
    ("WS0010", "ws0010", "set_graphic_y_address synchronize"),
];

/// Where a sheet's name for an instruction is not ours. Each was looked up in the sheet, and is model-labelled.
const WORDINGS: &str = include_str!("wordings.txt");

/// Whether a name has half of the telling words of ours, each by its first four letters or fewer.
fn agrees(read: &str, ours: &str) -> bool {
    let read = read.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let is_telling = |word: &&str| !["set", "select", "and", "or", "of"].contains(word);
    let words = Vec::from_iter(ours.split('_').filter(is_telling));
    let shared = words.iter().filter(|word| read.contains(&word[..word.len().min(4)]));
    shared.count() * 2 >= words.len()
}

/// No bit of the row differs, and it fixes all but four of those that the instruction does.
fn gives(row: &str, head: &Pattern) -> bool {
    let fixed = row.bytes().rev().enumerate().filter(|(bit, _)| head.mask >> bit & 1 == 1);
    let (open, set): (Vec<_>, Vec<_>) = fixed.partition(|(_, letter)| !letter.is_ascii_digit());
    open.len() <= 4
        && set.len() > open.len()
        && set.iter().all(|(bit, digit)| head.value >> bit & 1 == u16::from(digit - b'0'))
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn controller_sheets_give_the_instructions_of_their_descriptions() {
    let mut short = Vec::new();
    for (sheet, key, unprinted) in CONTROLLERS {
        let import = read(shared::bytes(&format!("controllers/{sheet}.pdf")));
        let [bits, names] = ["bits", "name"].map(|key| each(&import, "instructions", key));
        let yaml = &format!("format: 1\nkind: controller\nextends: {key}");
        let Ok((Described::Module(module), _)) =
            LIBRARY.load_any(Input::Text { stem: "chip", yaml })
        else {
            panic!("{key}")
        };
        let controller = &module.controller;
        let is_printed = |name: &str| {
            !name.starts_with("unlisted") && unprinted.split(' ').all(|other| other != name)
        };
        let printed =
            Vec::from_iter(controller.instructions.iter().filter(|own| is_printed(&own.name)));
        let (mut missed, mut misnamed) = (Vec::new(), Vec::new());
        for own in &printed {
            let last = if controller.arguments_first { own.transfers.len() - 1 } else { 0 };
            let head = own.index.as_ref().unwrap_or(&own.transfers[last]);
            let rows = bits.iter().zip(&names).filter(|(row, _)| gives(row, head));
            let read = Vec::from_iter(rows.map(|(_, name)| name));
            let is_right = |name: &&String| {
                agrees(name, &own.name)
                    || WORDINGS.lines().any(|line| line == format!("{sheet} {}: {name}", own.name))
            };
            if read.is_empty() {
                missed.push(&*own.name);
            } else if !read.iter().any(is_right) {
                misnamed.push(format!("{sheet} {}: {read:?}", own.name));
            }
        }
        assert!((missed.len() + misnamed.len()) * 10 <= printed.len(), "{missed:?} {misnamed:?}");
        short.extend(missed.iter().map(|name| format!("{sheet} {name}")).chain(misnamed));
    }
    // The last two rows of that table run together.
    assert_eq!(short, ["ST7735S gate_pump_clock", r#"ST7735S negative_gamma: ["GAMCTRN1 GCV"]"#]);
}
