//! Vendors' start-ups. A draft's driver must leave the chip as the vendor's bytes do.

use panelgen_model::RS;
use panelgen_model::machine::Machine;
use panelgen_plan::Sent;
use proptest::prelude::*;

use crate::*;

fn given(controller: &str, dots: (usize, usize)) -> Given {
    Given { controller: Some(controller.into()), dots: Some(dots), ..Given::default() }
}

fn demo(code: &str, given: &Given) -> Import {
    import(LIBRARY, "demo.c", code.as_bytes(), given).unwrap()
}

fn load(import: &Import) -> Module {
    let loaded = LIBRARY.load(Input::Text { stem: "draft", yaml: &import.draft });
    loaded.unwrap_or_else(|error| panic!("{error}\n{}", import.draft)).module
}

/// Hexadecimal bytes. Those with a `+` have RS = 1.
fn transfers(text: &str) -> Vec<u16> {
    let one = |word: &str| {
        u16::from_str_radix(word, 16).unwrap() | if word.starts_with('+') { RS } else { 0 }
    };
    text.split_whitespace().map(one).collect()
}

fn sent_by_driver(module: &Module) -> Vec<u16> {
    let tape = Simulation::start_with_tape(module, *module.interfaces.last().unwrap()).tape.take();
    let transfer =
        |(_, sent)| if let Sent::Transfer { transfer, .. } = sent { Some(transfer) } else { None };
    tape.unwrap().into_iter().filter_map(transfer).collect()
}

/// The registers after some transfers, but for those that say where drawing goes on.
fn state(module: &Module, transfers: &[u16]) -> Vec<(String, Option<i64>)> {
    let mut machine = Machine::new(module);
    for (&transfer, second) in transfers.iter().zip(1..) {
        machine.write_byte(1, second * 1_000_000_000, transfer & RS != 0, transfer as u8);
    }
    let is_place = |name: &str| {
        ["pointer", "address", "page", "column", "start_", "end_"]
            .iter()
            .any(|word| name.contains(word))
            && !["start_line", "column_remap"].contains(&name)
    };
    let all = module.controller.symbols.state.iter().enumerate();
    let kept = all.filter(|(_, own)| !own.internal && !is_place(&own.name));
    kept.map(|(index, own)| (own.name.clone(), machine.state(0, index))).collect()
}

/// Also sees that the driver sends each of the `tables`, which are no state of the emulator's.
#[track_caller]
fn assert_same_state(import: &Import, vendor: &str, tables: &[&str]) {
    let module = load(import);
    let sent = sent_by_driver(&module);
    let (own, theirs) = (state(&module, &sent), state(&module, &transfers(vendor)));
    let differences = Vec::from_iter(
        own.iter().zip(&theirs).filter(|(own, theirs)| own != theirs && theirs.1.is_some()),
    );
    assert_eq!(differences, [], "{}", import.draft);
    for table in tables.iter().map(|table| transfers(table)) {
        assert!(
            sent.windows(table.len()).any(|own| own == table),
            "{table:02X?}\n{}",
            import.draft
        );
    }
}

#[track_caller]
fn assert_settings(import: &Import, expected: &[(&str, i64)]) {
    let draft: serde_yaml::Value = serde_yaml::from_str(&import.draft).unwrap();
    let settings = draft["settings"].as_mapping().into_iter().flatten();
    let mut settings = Vec::from_iter(
        settings.map(|(name, value)| (name.as_str().unwrap(), value.as_i64().unwrap())),
    );
    settings.sort_unstable();
    assert_eq!(settings, expected);
}

const TFT: &str = "\
#define TURN 0
#define COLUMN_OFFSET 52
enum { MADCTL = 0x36, VSCSAD };
void LCD_WR_REG(u8 dat) { DC_Clr(); LCD_Writ_Bus(dat); DC_Set(); }
void LCD_WR_DATA(u16 dat) { LCD_Writ_Bus(dat >> 8); LCD_Writ_Bus(dat); }
void Window(u16 x1, u16 y1, u16 x2, u16 y2) {
    LCD_WR_REG(0x2a); LCD_WR_DATA(x1 + COLUMN_OFFSET); LCD_WR_DATA(x2 + COLUMN_OFFSET);
    LCD_WR_REG(0x2b); LCD_WR_DATA(y1 + 40); LCD_WR_DATA(y2 + 40);
    LCD_WR_REG(0x2c);
}
void LCD_Init(void) {
    LCD_WR_REG(0x11); delay_ms(120);
    LCD_WR_REG(MADCTL);
    if (TURN == 1) LCD_WR_DATA8(0xC8); else if (TURN == 0) LCD_WR_DATA8(0x08); else LCD_WR_DATA8(0x78);
    LCD_WR_REG(0x3A); LCD_WR_DATA8(0x05);
#if 0
    LCD_WR_REG(0xBB); LCD_WR_DATA8(0x11);
#else
    LCD_WR_REG(0xBB); LCD_WR_DATA8(0x19); /* LCD_WR_REG(0xBB);
    LCD_WR_DATA8(0x22); */
#endif
    LCD_WR_REG(0xB2); LCD_WR_DATA8(0x0C); LCD_WR_DATA8(0x0C); // only two of five
    LCD_WR_REG(0xF1); LCD_WR_DATA8(0x5A); delay_ms(20);
    LCD_WR_REG(0x21); LCD_WR_REG(0x29);
}
int main() {
    LCD_Init();
    Window(0, 0, 135 - 1, 239);
    for (i = 0; i < 32400; i++) LCD_WR_DATA(colour);
    LCD_WR_REG(0x20);
}
";

#[test]
fn a_colour_demo_gives_the_facts_of_its_glass_and_its_tables() {
    let import = demo(TFT, &given("st7789", (135, 240)));
    assert_settings(
        &import,
        &[("bgr", 1), ("first_column", 52), ("first_row", 40), ("inverted", 1)],
    );
    assert_same_state(&import, "11 36 +08 3A +05 21 29", &["BB +19", "B2 +0C +0C F1 +5A"]);
    assert!(import.draft.contains("- wait: 20 ms # line 23"), "{}", import.draft);
    assert_eq!(import.findings, []);
}

#[test]
fn a_demo_that_draws_sideways_gives_the_same_glass() {
    let code =
        TFT.replace("TURN 0", "TURN 2").replace("0x78", "0x68").replace("135 - 1, 239", "239, 134");
    // RAM has 240 columns, so 53 lie on the other side of the 52 and the 135.
    let code =
        code.replace("+ COLUMN_OFFSET", "+ forty").replace("+ 40", "+ 53").replace("forty", "40");
    let import = demo(&code, &given("st7789", (135, 240)));
    assert_settings(
        &import,
        &[("bgr", 1), ("first_column", 52), ("first_row", 40), ("inverted", 1)],
    );
}

#[test]
fn a_window_on_all_of_ram_is_not_taken_for_the_glass() {
    let code = TFT.replace("OFFSET 52", "OFFSET 2").replace("135 - 1", "237");
    let import = demo(&code, &given("st7789", (135, 240)));
    assert_settings(&import, &[("bgr", 1), ("first_row", 40), ("inverted", 1)]);
    assert!(import.draft.contains("does not show which part of RAM"));
}

#[test]
fn a_value_that_the_code_does_not_give_is_left_to_do() {
    let import = demo(&TFT.replace("(0x19)", "(VCOM_LEVEL)"), &given("st7789", (135, 240)));
    assert_finding(&import, 19, &["does not give the value of this byte"]);
    assert!(!import.draft.contains("vcom"));
    let error = LIBRARY.load(Input::Text { stem: "draft", yaml: &import.draft }).unwrap_err();
    assert!(error.to_string().contains("left to do: The start-up has a byte on line 19"));

    let import = demo(&TFT.replace("#define TURN 0", ""), &given("st7789", (135, 240)));
    assert_finding(&import, 14, &["condition", "as if it held"]);
}

const OLED: &str = "AE A8 1F DA 12 A1 C8 81 8F D9 F1 8D 14 AF";

#[test]
fn every_way_to_write_a_start_up_gives_the_same_state() {
    let each = |form: &str| String::from_iter(OLED.split(' ').map(|byte| form.replace("XX", byte)));
    let forms = [
        format!("void init() {{\n{}}}", each("OLED_WR_Byte(0xXX, OLED_CMD);\n")),
        format!("#define OLED_CMD 0\n{}", each("OLED_WR_Byte(0xXX,OLED_CMD);\n")),
        format!("void Oled::begin() {{\n{}}}", each("sendCommand(&bus, (uint8_t)0xXXu);\n")),
        format!("void go() {{ i2c_out(0x78); i2c_out(0x00);\n{}}}", each("i2c_out(0xXX);\n")),
        format!("void go() {{ int n = 0;\n{} spi_send(buf, n); }}", each("buf[n++] = 0xXX;\n")),
        format!("static const uint8_t init_sequence[] PROGMEM = {{ {} }};", each("0xXX, ")),
        format!("INIT:\n{} RET\n", each("\tMOV A,#0XXH ; a byte\n\tLCALL WRITE_COM\n")),
        format!(
            "void Set_Command_Level(char d) {{ Write_Command(0x80 | 1); Write_Command(d); }}\n\
             void init() {{\n{} Page 7 of 12, (c) Acme\n Set_Command_Level(0x8F);\n",
            each("Write_Command(0xXX);\n").replace("0x8F", "0x10")
        ),
    ];
    for code in forms {
        let import = demo(&code, &given("ssd1306", (128, 32)));
        assert_settings(&import, &[("interleaved", 1), ("rotated", 1)]);
        assert_same_state(&import, OLED, &["D9 F1"]);
        assert_eq!(import.findings, [], "{code}");
    }
}

#[test]
fn a_table_and_a_flow_chart_in_a_sheet() {
    let head = "OLED module, 128 x 64 dots, I2C\nController: SSD1306\n1\tGND\n2\tVCC\n3\tSCL\n4\tSDA\nInitialisation\n";
    let table = "Off\t0xAE\nContrast\t0x81\t0x35\nSegments\t0xA1\nCOM scan\t0xC8\nPump\t0x8D\t0x14\nPre-charge\t0xD9\t0xF1\nOn\t0xAF";
    let flow = "Display off    COM scan\n  0xAE           0xC8\nContrast       Pump\n0x81, 0x35     0x8D, 0x14\n\
                Segments       Pre-charge\n  0xA1         0xD9, 0xF1\n               Display on\n                 0xAF";
    for printed in [table, flow] {
        assert_same_state(
            &read(format!("{head}{printed}")),
            "AE 81 35 A1 C8 8D 14 D9 F1 AF",
            &["D9 F1"],
        );
    }
}

#[test]
fn counted_arguments_and_a_wide_bus() {
    let vendor = "11 3A +55 36 +08 B7 +35 BB +19 C3 +12 C4 +20 21 29";
    let counted = "const uint8_t init[] = {9, 0x11, 0x80, 120, 0x3A, 1, 0x55, 0x36, 1, 8, 0xB7, 1, 0x35, \
                   0xBB, 1, 0x19, 0xC3, 1, 0x12, 0xC4, 1, 0x20, 0x21, 0, 0x29, 0};";
    let call = |word: &str| {
        word.strip_prefix('+')
            .map_or(format!("write_cmd(0x{word});"), |byte| format!("write_data16(0, 0x{byte});"))
    };
    let wide = format!("void init() {{ {} }}", String::from_iter(vendor.split(' ').map(call)));
    for code in [counted, &wide] {
        assert_same_state(&demo(code, &given("st7789", (240, 320))), vendor, &["BB +19", "C3 +12"]);
    }
}

#[test]
fn a_start_line_shows_how_the_glass_is_wired() {
    let code = "void init() { cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x2F); cmd(0x60); cmd(0xAF); }";
    let import = demo(code, &given("st7565", (128, 64)));
    assert_settings(&import, &[("first_line", 32), ("reverse_rows", 1)]);
    assert_same_state(&import, "A2 A0 C8 2F 60 AF", &[]);
}

#[test]
fn a_register_that_the_vendor_leaves_alone_keeps_its_reset_value() {
    let vendor = OLED.replace("8D 14 ", "");
    let code = String::from_iter(vendor.split(' ').map(|byte| format!("cmd(0x{byte});\n")));
    let import = demo(
        &format!("// For the SSD1306\n{code}"),
        &Given { controller: None, ..given("", (128, 32)) },
    );
    assert_settings(&import, &[("interleaved", 1), ("internal_supply", 0), ("rotated", 1)]);
    assert_same_state(&import, &vendor, &[]);
}

/// The glass has COM8 to COM55. An offset moves the picture towards its first row, so by 64 - 8 unless the scan is remapped.
#[test]
fn a_display_offset_shows_which_com_pins_the_glass_has() {
    for (controller, offset, turn, expected) in [
        ("ssd1306", "38", "A0 C0", &[("first_com", 8)][..]),
        ("ssd1309", "08", "A1 C8", &[("first_com", 8), ("rotated", 1)]),
    ] {
        let pump = if controller == "ssd1306" { "8D 14" } else { "A4" };
        let vendor = format!("AE A8 2F D3 {offset} {turn} {pump} AF");
        let code = String::from_iter(vendor.split(' ').map(|byte| format!("cmd(0x{byte});\n")));
        let import = demo(&code, &given(controller, (128, 48)));
        assert_settings(&import, expected);
        assert_same_state(&import, &vendor, &[]);
    }
}

#[test]
fn firmware_needs_a_controller_a_size_and_a_start_up() {
    let refusal = |code: &str, given: &Given| {
        import(LIBRARY, "demo.c", code.as_bytes(), given).unwrap_err().to_string()
    };
    let whole = given("st7789", (135, 240));
    assert!(refusal(TFT, &Given { dots: None, ..whole.clone() }).contains("--dots"));
    assert!(refusal(TFT, &Given { controller: None, ..whole.clone() }).contains("--controller"));
    assert!(refusal(TFT, &given("st9999", (135, 240))).contains("built-in controller"));
    assert!(refusal(TFT, &given("st7789", (1000, 1000))).contains("a size and a bus"));
    assert!(refusal("int main() { return 0; }", &whole).contains("no start-up"));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(8))]

    #[test]
    fn damaged_code_gives_a_draft_or_a_refusal(cuts in prop::collection::vec((0..TFT.len(), 0..40usize, "[(){};,=#*/a-f0-9 ]{0,4}"), 1..6)) {
        let mut code = TFT.to_owned();
        for (at, length, text) in cuts {
            code.replace_range(at.min(code.len())..(at + length).min(code.len()), &text);
        }
        if let Ok(import) = import(LIBRARY, "demo.c", code.as_bytes(), &given("st7789", (135, 240))) {
            prop_assert!(serde_yaml::from_str::<serde_yaml::Value>(&import.draft).is_ok());
        }
    }
}

fn corpus(name: &str) -> Import {
    read(shared::bytes(&format!("corpus/{name}.pdf")))
}

/// The bytes are typed from the sheets.
#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn the_start_ups_that_vendors_print_give_the_same_state() {
    let sheets: [(_, _, &[&str]); 5] = [
        ("newhaven-nhd-c0216ciz", "38 39 14 78 5E 6D 0C 01 06 38", &["78 5E 6D"]),
        ("newhaven-nhd-c12832a1z-nsw-bbw-3v3", "A0 AE C0 A2 2F 21 81 3F AF", &["81 3F"]),
        (
            "visionox-vgm128036a5w02",
            "AE D5 C1 A8 23 D3 0E 40 AD 8B 33 A1 C8 DA 12 81 A3 D9 1F DB 40 A4 A6 AF",
            &["D5 C1", "D9 1F", "DB 40"],
        ),
        (
            "liyuan-ly120-096096",
            "FD 12 AE A8 5F A1 00 A2 60 A0 42 AB 01 81 53 B1 51 B3 01 B9 BC 08 BE 07 B6 01 D5 62 A4 AF",
            &["B1 51", "B3 01", "BC 08", "BE 07", "B6 01", "D5 62"],
        ),
        ("ea-w128128-oled", "A4 81 7F B3 40 AF A0 51 A1 00", &["B3 40"]),
    ];
    for (name, vendor, tables) in sheets {
        assert_same_state(&corpus(name), vendor, tables);
    }
}
