//! Captures of colour modules and of paper.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{MODE_0, SpiDevice};
use panelgen_emulator::Emulator;
use panelgen_model::Interface;
use panelgen_replay::Options;

use crate::recording::{Way, record};
use crate::{assert_warns, module, replay, rules, try_replay};

fn vcd(panel: &Emulator) -> String {
    let mut bytes = Vec::new();
    panel.write_vcd(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn json_has_colours_and_on_paper_a_dot_is_black() {
    let json = |name| {
        let recording = record(&module(name), Way::Timed(Interface::Spi));
        serde_json::to_value(replay(name, recording.vcd).summary()).unwrap()
    };
    let (tft, paper, mono) =
        (json("ili9341-240x320"), json("ssd1680-128x296"), json("ssd1306-128x32"));
    assert_eq!(tft["pixels"][0], "FF0000".repeat(8) + &"00FF00".repeat(8));
    assert_eq!(tft["pixels"][15], "0000FF".repeat(8) + &"FFFFFF".repeat(8));
    assert_eq!(paper["dots"][2], "#.#............#");
    assert!(paper["pixels"][2].as_str().unwrap().starts_with("000000FFFFFF000000"));
    assert!(mono.get("pixels").is_none());
}

/// The captured paper is quicker than the description's 3.2 s.
#[test]
fn a_probe_on_the_busy_pin_overrules_the_descriptions_times() {
    let panel = Emulator::from_model(module("ssd1680-122x250"));
    panel.record();
    let (mut spi, mut dc) = (panel.spi(), panel.pin("DC"));
    for (rs, byte, wait_ms) in [
        (false, 0x12, 20),
        (false, 0x22, 0),
        (true, 0xF7, 0),
        (false, 0x20, 1700),
        (false, 0x7F, 0),
    ] {
        dc.set_state(rs.into()).unwrap();
        spi.write(&[byte]).unwrap();
        panel.delay().delay_ms(wait_ms);
    }
    assert!(!rules(&replay("ssd1680-128x296", vcd(&panel))).contains(&"busy"));
    assert!(
        rules(&replay("ssd1680-128x296", vcd(&panel).replace("BUSY", "LED"))).contains(&"busy")
    );
}

#[test]
fn mode_0_is_judged_only_if_the_select_is_known_to_be_tied() {
    let panel = Emulator::from_model(module("st7789-240x240"));
    let mut spi = panel.spi_without_select_at(MODE_0, 1000);
    panel.record();
    panel.pin("DC").set_low().unwrap();
    spi.write(&[0x01]).unwrap();
    let unknown = replay("st7789-240x240", vcd(&panel));
    assert_eq!((unknown.instruction_count, rules(&unknown)), (1, vec![]));
    assert_warns(&unknown, "needs SPI mode 3");
    let options = Options { pins: vec![("CS".into(), "low".into())], ..Options::default() };
    let tied = try_replay("st7789-240x240", vcd(&panel), &options).unwrap();
    assert_eq!((tied.instruction_count, rules(&tied)), (0, vec!["protocol"]));
}
