//! One `recover` redraws a buffer after a power cycle, and on a parallel bus after noise.

use embedded_hal::delay::DelayNs;
use panelgen_emulator::{Clock, Rule};
use panelgen_rig::{Call, Rig, Session, test_each_rig};
use panelgen_runtime::CursorStyle;

fn check(rig: &Rig) {
    let calls = [
        Call::Style(CursorStyle::UNDERLINE),
        Call::Buffer,
        Call::Glyph(0, [1, 2, 4, 8, 16, 8, 4, 2]),
        Call::Write("\0Я\nok".into()),
        Call::Dot(9, 9, true),
        Call::Flush,
    ];
    let mut session = Session::new(rig, rig.blocking, Clock::Slowest);
    session.call(&Call::Init);
    session.run(&calls);
    session.panel.power_cycle();
    session.call(&Call::Recover);
    session.run(&[rig.module.image([1, 2, 3, 4], 1)]);
    session.compare();

    if !rig.bus.starts_with("i2c") && !rig.bus.starts_with("spi") {
        session.panel.delay().delay_ms(1);
        session.panel.inject_stray_strobe();
        session.panel.take_violations();
        session.call(&Call::Recover);
        let violations = session.panel.take_violations();
        assert!(violations.iter().all(|found| found.rule != Rule::Busy), "{violations:?}");
        session.compare();
    }
}

test_each_rig!(check);
