//! Every built-in module, on every bus.

use panelgen_model::Interface;
use panelgen_reader::Kind;
use panelgen_replay::{Options, Report, Start};

use crate::recording::{Recording, Way, record, started_at, ways};
use crate::{LIBRARY, module, replay, try_replay};

#[test]
fn every_recording_replays_to_its_screen() {
    for name in LIBRARY.names(Kind::Module) {
        for way in ways(&module(name)) {
            let Recording { vcd, screen, started_at: started, .. } = record(&module(name), way);
            let check = |report: Report, start| {
                let bus = match way {
                    Way::Timed(bus) | Way::Polled(bus) => bus,
                    Way::Backpack => Interface::I2c,
                };
                assert_eq!(
                    (report.setting.bus, report.setting.start),
                    (bus, start),
                    "{name} {way:?}"
                );
                assert_eq!(
                    (report.violations, report.warnings),
                    (vec![], vec![]),
                    "{name} {way:?}"
                );
                assert!(report.screen == screen, "{name} {way:?} {start:?}\n{:#}", report.screen);
            };
            let backpack =
                (way == Way::Backpack && module(name).has(Interface::I2c)).then(Default::default);
            let options = Options { backpack, ..Options::default() };
            check(try_replay(name, &vcd, &options).unwrap(), Start::Reset);
            check(
                try_replay(name, started_at(&vcd, started - 1), &options).unwrap(),
                Start::Running,
            );
            let options = Options { power_on: true, ..options };
            check(try_replay(name, &vcd, &options).unwrap(), Start::PowerOn);
        }
    }
}

#[test]
fn json_has_the_screen_three_ways() {
    let recording = record(&module("lcd1602"), Way::Timed(Interface::Parallel4));
    let json = serde_json::to_value(replay("lcd1602", recording.vcd).summary()).unwrap();
    assert_eq!(json["text"], serde_json::json!(["Hello           ", "21.5°C          "]));
    // The degree sign's code and the top row of H, in the datasheet's table for ROM A00.
    assert_eq!(json["codes"][1][4], 0xDF);
    let dots = json["dots"].as_array().unwrap();
    assert_eq!((dots.len(), dots[0].as_str().unwrap().len()), (16, 80));
    assert!(dots[0].as_str().unwrap().starts_with("#...#"));
    assert_eq!(json["violations"], serde_json::json!([]));
}
