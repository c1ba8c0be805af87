//! A scenario is cut off, and one call must put the screen right.
//!
//! With `PANELGEN_EVERY_FAULT` set it is cut at every point, and otherwise at [`STRIKES`] of them.

use std::task::{Context, Poll, Waker};

use panelgen_emulator::{Clock, Rule, block_on};
use panelgen_rig::{Call, Module, Paper, Rig, Session, test_each_rig};
use panelgen_runtime::{CursorStyle, Direction, Error, Rotation};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    /// A call on a pin or a bus fails, and `recover` follows.
    BusError,
    /// A future is dropped at an await, and `recover` follows.
    Dropped,
    /// The microcontroller stops at a call on a pin or a bus, and starts again with `init`.
    Reset,
}

const STRIKES: u64 = 48;
/// Each costs two whole pictures. `tests/tests/driver/pixels/faults.rs` strikes at more points.
const PIXEL_STRIKES: u64 = 3;
const BELL: [u8; 8] = [0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00];

/// What comes before the faults, and what they fall in.
fn scenario(module: &Module) -> [Vec<Call>; 2] {
    let write = |text: &str| Call::Write(text.into());
    if module.has_pixels() {
        let turn = Call::Rotation(Rotation::Deg180);
        let calls = vec![
            module.image([1, 2, 2, 3], 1),
            turn,
            Call::Rectangle([3, 4, 9, 2], module.colour(1)),
        ];
        return [Vec::new(), calls];
    }
    if module.dots.is_some() {
        let dots = [Call::Dot(3, 2, true), Call::Dot(70, 2, true)];
        let before = [Call::Buffer, Call::Flush].into_iter().chain(dots).collect();
        // Some drivers flush in one call on the bus.
        let power = [Call::Power(true), Call::Power(true)];
        let calls = [Call::Flush, Call::Unbuffer, Call::ReadDot(3, 2), Call::ScrollTo(1)];
        return [before, calls.into_iter().chain(power).collect()];
    }
    let calls = vec![
        Call::LiteralAt(0, 0, 1),
        Call::Style(CursorStyle::UNDERLINE),
        Call::Direction(Direction::RightToLeft),
        Call::WriteAt(1, 1, "ab".into()),
        Call::Read(0, 1, 1),
        Call::Backlight(false),
        Call::Raw(9),
        Call::Clear,
        Call::Buffer,
        Call::Glyph(1, BELL),
        write("\x01Ж\nok"),
        Call::Flush,
    ];
    [Vec::new(), calls]
}

/// Makes a call, and says whether the fault struck in it. `left` counts awaits down.
fn is_cut(session: &mut Session<'_>, call: &Call, left: &mut u64) -> bool {
    let expected = session.paper.apply(call);
    let mut future = session.lcd.call(call.clone());
    loop {
        match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(Err(Error::Bus(()))) => return true,
            Poll::Ready(reply) => {
                assert_eq!(reply, expected, "the result of {call:?}");
                return false;
            }
            Poll::Pending if *left == 0 => return true,
            Poll::Pending => *left -= 1,
        }
    }
}

/// If the scenario is over before the fault can strike, the error is its number of points.
fn strike(rig: &Rig, fault: Fault, at: u64) -> Result<(), u64> {
    let module = &rig.module;
    let connect = if fault == Fault::Dropped { rig.asynch.unwrap() } else { rig.blocking };
    let mut session = Session::new(rig, connect, Clock::Slowest);
    if rig.bus.starts_with("polled") {
        // Slow pins, or each wait would be thousands of polls that are all alike.
        session.panel.set_gpio_ns(20_000);
    }
    let [before, mut calls] = scenario(module);
    // Start-up clears a graphic module's RAM, which is thousands of transfers that are all alike.
    if module.model.glass.is_graphic {
        session.call(&Call::Init);
        session.run(&before);
    } else {
        calls.insert(0, Call::Init);
    }
    let (mut left, calls_before) = (at, session.panel.calls());
    if fault != Fault::Dropped {
        session.panel.inject_error_after(at);
        left = u64::MAX;
    }
    let Some(cut) = calls.iter().find(|call| {
        let calls = if **call == Call::Init { vec![Call::Init] } else { session.paper.adapt(call) };
        calls.iter().any(|call| is_cut(&mut session, call, &mut left))
    }) else {
        let calls = session.panel.calls() - calls_before;
        return Err(if fault == Fault::Dropped { at - left } else { calls });
    };
    println!("{fault:?} at {at} on {}, in {cut:?}", rig.bus);
    // Half of a write may end inside a word or a message.
    let violations = session.panel.take_violations();
    assert!(violations.iter().all(|own| own.rule == Rule::Protocol), "{violations:?}");
    let cut_at = session.panel.now_ns();

    if fault == Fault::Reset || *cut == Call::Init {
        embedded_hal::delay::DelayNs::delay_us(&mut session.panel.delay(), 10);
        (session.lcd, session.paper) = (connect(&session.panel), Paper::new(rig));
        session.call(&Call::Init);
    } else {
        let sent = session.panel.calls();
        for call in session.paper.adapt(&Call::Power(true)) {
            let refused = block_on(session.lcd.call(call));
            assert_eq!((refused, session.panel.calls()), (Err(Error::Interrupted), sent));
        }
        session.call(&Call::Recover);
    }
    // The half of a transfer that was left over may mean anything, but no time may be too short.
    for violation in session.panel.take_violations() {
        let rules = [
            Rule::UndefinedInstruction,
            Rule::UndefinedAddress,
            Rule::UndefinedState,
            Rule::StaleRead,
            Rule::Protocol,
        ];
        // A byte is dated by its first half, which may have been a poll.
        let began_as_poll = violation.rule == Rule::Busy && violation.at_ns <= cut_at;
        // Ending a strobe through an expander sets all its pins, whose levels are not known.
        let ends_strobe = violation.rule == Rule::Hold && rig.bus.starts_with("backpack");
        // Start-up first releases the reset pin, which ends the pulse that was cut, and then gives a whole one.
        let ends_reset = *cut == Call::Init && violation.message.contains("the reset pulse");
        let is_excused = began_as_poll || ends_strobe || ends_reset;
        assert!(rules.contains(&violation.rule) || is_excused, "{violation}");
    }
    // A buffer holds this back, so what shows is what `recover` drew.
    session.run(&[Call::Write("z".into()), Call::Dot(1, 1, true), Call::Bytes(5, vec![0x5A])]);
    session.run(&[module.image([0, 0, 1, 2], 2)]);
    session.compare();
    Ok(())
}

fn throughout(rig: &Rig, fault: Fault) {
    let points = strike(rig, fault, u32::MAX.into()).expect_err("the scenario ends");
    assert!(points >= 3, "only {points} faults can strike");
    let is_slow =
        rig.bus.starts_with("polled") || rig.module.model.controller.about.name == "T6963C";
    let is_thorough = match std::env::var("PANELGEN_EVERY_FAULT").as_deref() {
        Ok("kinds") => rig.is_new_kind && !is_slow,
        setting => setting.is_ok(),
    };
    let strikes = if rig.module.has_pixels() {
        PIXEL_STRIKES
    } else if is_thorough {
        points
    } else {
        STRIKES
    };
    let stride = points.div_ceil(strikes);
    // Each falls later in its stride, so that they do not keep time with the bus's cycle.
    for at in (0..).map(|count| count * stride + count % stride).take_while(|&at| at < points) {
        assert_eq!(strike(rig, fault, at), Ok(()), "no fault struck at {at}");
    }
}

macro_rules! tests {
    ($($name:ident: $fault:ident),*) => {$(
        mod $name {
            fn check(rig: &super::Rig) {
                super::throughout(rig, super::Fault::$fault);
            }

            super::test_each_rig!(check, twinned);
        }
    )*};
}

tests!(bus_error: BusError, dropped_future: Dropped, reset: Reset);
