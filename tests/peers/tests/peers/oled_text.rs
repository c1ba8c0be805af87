//! HD44780 drivers on the WS0010, and the module vendors' start-up sequences on it and the US2066.

use std::collections::BTreeSet;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use panelgen_emulator::{Emulator, Pin, Rule};
use panelgen_peers::{self as peers, WriteRows};

const ROWS: [&str; 2] = ["The quick brown ", "fox jumps 012345"];

/// A module that has long had power, on a processor slow enough to keep the address set-up.
fn settled(name: &str, keys: &str) -> Emulator {
    let panel = peers::module(name, keys);
    panel.set_gpio_ns(50);
    panel.delay().delay_ms(500);
    panel
}

fn rules(panel: &Emulator) -> Vec<Rule> {
    let rules = panel.violations().into_iter().map(|violation| violation.rule);
    rules.collect::<BTreeSet<_>>().into_iter().collect()
}

/// Clear Display takes 6.2 ms, four times an HD44780's, and the chip takes nothing meanwhile. The
/// other faults are those that `character.rs` finds on an HD44780.
#[test]
fn hd44780_drivers_do_not_wait_for_the_ws0010_to_clear() {
    type Start = fn(&Emulator) -> WriteRows;
    // With whether the driver is slow enough to lose no text.
    let drivers: [(Start, &[Rule], bool); 6] = [
        (peers::hd44780_driver, &[Rule::Busy], true),
        (peers::lcd, &[Rule::Busy], false),
        (peers::lcd1602_driver, &[Rule::Busy, Rule::PulseWidth, Rule::Cycle], false),
        (peers::liquid_crystal, &[Rule::Busy], false),
        (peers::i2c_character_display_backpack, &[Rule::Busy, Rule::Setup], false),
        (peers::lcd_lcm1602_i2c, &[Rule::Busy, Rule::Hold], true),
    ];
    for (start, expected, loses_nothing) in drivers {
        let [forgiving, strict] = [true, false].map(|forgives| {
            let panel = settled("ws0010-1602", "");
            panel.set_execute_early(forgives);
            start(&panel)(ROWS);
            panel
        });
        assert_eq!(forgiving.screen().text(), ROWS);
        assert_eq!(rules(&forgiving), expected);
        for early in forgiving.violations().iter().filter(|own| own.rule == Rule::Busy) {
            assert_eq!(early.required_ns, Some(6_200_000), "{early}");
        }
        assert_eq!(strict.screen().text() == ROWS, loses_nothing);
    }
}

/// Strobes each of `values` onto `data`, and then waits as long as Clear Display takes on a WS0010.
fn strobe(panel: &Emulator, (rs, is_data): (&str, bool), data: &mut [Pin], values: &[u8]) {
    panel.pin(rs).set_state(is_data.into()).unwrap();
    for value in values {
        for (bit, pin) in data.iter_mut().enumerate() {
            pin.set_state((value >> bit & 1 == 1).into()).unwrap();
        }
        panel.pin("E").set_high().unwrap();
        panel.delay().delay_us(1);
        panel.pin("E").set_low().unwrap();
        panel.delay().delay_us(6200);
    }
}

/// The flowcharts on pages 32 and 33 of the WEH001602A's sheet, and page 37 of the chip's.
#[test]
fn winstars_flowcharts() {
    let commands = [0x38, 0x0C, 0x01, 0x06, 0xC1];
    let panel = settled("ws0010-1602", "");
    strobe(&panel, ("RS", false), &mut panel.data8(), &commands);
    strobe(&panel, ("RS", true), &mut panel.data8(), b"Hi");
    panel.assert_screen(["", " Hi"]);

    let panel = settled("ws0010-1602", "");
    strobe(&panel, ("RS", false), &mut panel.data4(), &[2, 2, 8, 0, 0xC, 0, 1, 0, 6, 0xC, 1]);
    strobe(&panel, ("RS", true), &mut panel.data4(), &[4, 8, 6, 9]);
    panel.assert_screen(["", " Hi"]);

    let panel = settled("ws0010-1602", "");
    for command in commands {
        panel.spi().write(&(u16::from(command) << 6).to_be_bytes()).unwrap();
        panel.delay().delay_us(6200);
    }
    // A run of data has RS and R/W only once.
    let run = 0b10 << 22 | u32::from(b'H') << 14 | u32::from(b'i') << 6;
    panel.spi().write(&run.to_be_bytes()[1..]).unwrap();
    panel.assert_screen(["", " Hi"]);
}

/// Marks a byte that is sent with D/C high.
const DATA: u16 = 0x100;

/// From Newhaven's NHD_US2066 library.
#[rustfmt::skip]
const NEWHAVEN: [u16; 31] = [
    0x2A, 0x71, DATA, 0x28, 0x08, 0x2A, 0x79, 0xD5, 0x70, 0x78, 0x09, 0x06, 0x72, DATA, 0x2A, 0x79,
    0xDA, 0x10, 0xDC, 0x00, 0x81, 0x7F, 0xD9, 0xF1, 0xDB, 0x40, 0x78, 0x28, 0x01, 0x80, 0x0C,
];

/// Sends a start-up and then a run of text that goes on into the second line, as Newhaven's demo does.
fn newhaven(panel: &Emulator, start_up: &[u16], mut send: impl FnMut(bool, u8)) {
    start_up.iter().for_each(|&word| send(word >= DATA, word as u8));
    b"Newhaven Display 20xSlim OLED".iter().for_each(|&code| send(true, code));
    let screen = panel.screen();
    let rows: Vec<_> = screen.text().iter().map(|row| row.trim_end()).collect();
    assert_eq!(rows, ["Newhaven Display 20x", "Slim OLED", "", ""]);
}

fn serial(is_data: bool, byte: u8) -> [u8; 3] {
    let reversed = byte.reverse_bits();
    [if is_data { 0xFA } else { 0xF8 }, reversed & 0xF0, reversed << 4]
}

#[test]
fn newhavens_library_on_every_bus() {
    let four = "interfaces: [parallel4]\nsettings: {four_bit: 1}";
    let panels = ["", "", "", four].map(|keys| settled("us2066-2004", keys));
    let [i2c, spi, eight, four] = &panels;
    newhaven(i2c, &NEWHAVEN, |rs, byte| i2c.i2c().write(0x3C, &[u8::from(rs) << 6, byte]).unwrap());
    newhaven(spi, &NEWHAVEN, |rs, byte| spi.spi().write(&serial(rs, byte)).unwrap());
    newhaven(eight, &NEWHAVEN, |rs, byte| strobe(eight, ("D/C", rs), &mut eight.data8(), &[byte]));
    newhaven(four, &NEWHAVEN, |rs, byte| {
        strobe(four, ("D/C", rs), &mut four.data4(), &[byte >> 4, byte]);
    });
    panels.iter().for_each(Emulator::assert_no_violations);
}

/// The demo for the NHD-0420CW sends 0x28 where the library has its third 0x2A. So 0x79 is a CGRAM
/// address, and the OLED commands are DDRAM addresses, many outside a line, or no command at all.
#[test]
fn newhavens_demo_misses_the_oled_commands_and_still_shows_its_text() {
    let mut start_up = NEWHAVEN;
    for (at, word) in [(2, DATA | 0x5C), (14, 0x28), (17, 0x00), (19, 0x10), (21, 0xFF)] {
        start_up[at] = word;
    }
    let panel = settled("us2066-2004", "");
    newhaven(&panel, &start_up, |rs, byte| panel.spi().write(&serial(rs, byte)).unwrap());
    assert_eq!(rules(&panel), [Rule::UndefinedInstruction, Rule::UndefinedAddress]);
}

#[test]
fn each_font_has_its_letters_at_the_codes_of_the_figures() {
    let modules = [
        ("us2066-2004", "us2066-a", 0, [0xA2, 0xF0], "$Č"),
        ("us2066-2004", "us2066-b", 1, [0x86, 0xE9], "Жé"),
        ("us2066-2004", "us2066-c", 2, [0xB1, 0xF9], "ｱ≥"),
        ("ws0010-1602", "ws0010-japanese", 0, [0xB1, 0x10], "ｱא"),
        ("ws0010-1602", "ws0010-western-1", 1, [0x96, 0xB7], "é£"),
        ("ws0010-1602", "ws0010-russian", 2, [0xA3, 0xC7], "Жя"),
        ("ws0010-1602", "ws0010-western-2", 3, [0x82, 0xF4], "éω"),
    ];
    for (module, font, rom, codes, text) in modules {
        let keys = format!("font: {font}\nsettings: {{rom: {rom}}}\ninterfaces: [parallel8]");
        let panel = settled(module, &keys);
        let (rs, start_up) = if module.starts_with("us") {
            ("D/C", &[0x2A, 0x06, 0x28, 0x01, 0x0C][..])
        } else {
            ("RS", &[0x38 | rom, 0x01, 0x0C][..])
        };
        strobe(&panel, (rs, false), &mut panel.data8(), start_up);
        strobe(&panel, (rs, true), &mut panel.data8(), &codes);
        assert_eq!(panel.screen().text()[0].trim_end(), text, "{font}");
    }
}
