//! The async driver sends exactly what the blocking one does, at the same times.

use panelgen_emulator::Clock;
use panelgen_rig::{Call, Rig, Session, test_each_rig};
use proptest::strategy::{Strategy, ValueTree};

use crate::random::{calls, runner};

fn check(rig: &Rig) {
    let mut runner = runner(1, 0);
    let mut some = || calls(&rig.module, 40).new_tree(&mut runner).unwrap().current();
    let calls: Vec<Call> = std::iter::repeat_with(&mut some)
        .flatten()
        .take(if rig.module.has_pixels() { 30 } else { 150 })
        .collect();
    let [blocking, asynch] = [rig.blocking, rig.asynch.unwrap()].map(|connect| {
        let mut session = Session::new(rig, connect, Clock::Slowest);
        if rig.bus.starts_with("polled") && rig.module.dots.is_some() {
            // Slow pins, or nearly all that is recorded would be polls.
            session.panel.set_gpio_ns(2_000);
        }
        // Pixels have too many edges to record, so their bytes and times stand for those.
        let records = !rig.module.has_pixels();
        if records {
            session.panel.record();
        }
        session.panel.take_tape();
        session.call(&Call::Init);
        session.run(&calls);
        session.compare();
        let mut vcd = Vec::new();
        if records {
            session.panel.write_vcd(&mut vcd).unwrap();
        }
        let mut tape = session.panel.take_tape();
        if rig.module.model.controller.busy.is_some() {
            // One polls the pin, and the other sleeps until its edge.
            tape.iter_mut().for_each(|(time, _)| *time = 0);
        }
        (vcd, tape)
    });
    assert!(blocking.0.len() > 20_000 || blocking.1.len() > 5_000, "little was recorded");
    assert!(blocking == asynch, "the traffic differs");
}

test_each_rig!(check, twinned);
