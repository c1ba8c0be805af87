//! A recording of a driver replays to the same screen, with no flag but the board's.

use std::io::Cursor;

use panelgen_emulator::Clock;
use panelgen_model::Interface;
use panelgen_replay::{Options, Replay};
use panelgen_rig::{Call, Rig, Session, test_each_rig};

fn check(rig: &Rig) {
    let model = &rig.module.model;
    let panel = rig.module.panel();
    panel.record();
    let mut session = Session::on(panel, rig, rig.blocking, Clock::Slowest);
    session.call(&Call::Init);
    session.run(&[Call::Buffer, Call::Write("Hi".into()), Call::Dot(9, 2, true), Call::Flush]);
    session.run(&[rig.module.image([1, 2, 3, 4], 1)]);
    let mut vcd = Vec::new();
    session.panel.write_vcd(&mut vcd).unwrap();

    // A backpack is looked for only on a bus that the module lacks.
    let board = rig.bus.strip_prefix("backpack_");
    let named = model.expanders.iter().find(|own| board.is_some_and(|name| own.is_called(name)));
    let bus =
        if named.is_some_and(|own| own.spi.is_some()) { Interface::Spi } else { Interface::I2c };
    let expander = board.and(named.or(model.expanders.first())).filter(|_| model.has(bus));
    let options = Options {
        expander: expander.map(|own| own.about.name.clone()).filter(|_| board != Some("other")),
        backpack: (board == Some("other")).then_some(panelgen_rig::OTHER_BOARD),
        power_on: true,
        ..Options::default()
    };
    let report =
        Replay::open(model.clone(), Cursor::new(vcd), &options).unwrap().run(|_| {}).unwrap();
    assert_eq!(report.violations, [], "{}", report.setting);
    assert!(report.screen == session.panel.screen(), "{}\n{:#}", report.setting, report.screen);
}

test_each_rig!(check, twinned);
