//! Random activity on every built-in module gives no panic and no hang.

use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use panelgen_codegen::LIBRARY;
use panelgen_emulator::wire::Panel;
use panelgen_emulator::{BackpackWiring, Clock, Emulator};
use panelgen_model::Module;
use panelgen_reader::Kind;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::rig::{MS, Raw, model, powered};

#[derive(Clone, Debug)]
enum Step {
    Set(usize, bool),
    Sample(usize),
    Wait(u64),
    /// A well-formed transfer, since lone edges seldom get as far as an instruction.
    Transfer {
        rs: bool,
        read: bool,
        bytes: Vec<u8>,
    },
    Fault(u8),
    Clock(u32),
}

fn step() -> impl Strategy<Value = Step> {
    // Small bytes are the indices and the commonest instructions.
    let bytes = vec(prop_oneof![any::<u8>(), 0..16u8], 1..4);
    prop_oneof![
        20 => any::<(usize, bool)>().prop_map(|(pin, high)| Step::Set(pin, high)),
        4 => any::<usize>().prop_map(Step::Sample),
        6 => prop_oneof![0..1000u64, 0..10 * MS, Just(u32::MAX.into())].prop_map(Step::Wait),
        20 => (any::<bool>(), prop::bool::weighted(0.2), bytes)
            .prop_map(|(rs, read, bytes)| Step::Transfer { rs, read, bytes }),
        1 => (0..6u8).prop_map(Step::Fault),
        1 => prop_oneof![Just(0), Just(u32::MAX), 1..1000u32].prop_map(Step::Clock),
    ]
}

fn transfer(panel: &Emulator, module: &Module, (rs, read): (bool, bool), bytes: &[u8]) {
    let controller = &module.controller;
    let set = |pin: &str, high: bool| panel.edges(&[(500, pin, high.into())]);
    if panel.backlight().is_some() {
        let _ = panel.i2c().write_read(0x27, bytes, &mut [0]);
    }
    if let Some(strapping) = module.connector.addresses.first() {
        let _ = panel.i2c().write(strapping.address, &[&[u8::from(rs) << 6], bytes].concat());
    }
    if let Some(bus) = &controller.spi {
        bus.rs.iter().for_each(|pin| _ = set(pin, rs));
        let _ = panel.spi().write(bytes);
    }
    let Some(bus) = &controller.parallel else { return };
    set(&bus.rs, rs);
    bus.read.iter().for_each(|pin| _ = set(pin, read != bus.split_strobes));
    for byte in bytes {
        panel.wait(3 * MS);
        bus.data.iter().zip(0..).for_each(|(pin, bit)| _ = set(pin, byte >> bit & 1 == 1));
        for level in [true, false] {
            bus.strobes.iter().for_each(|pin| _ = set(pin, level != bus.split_strobes));
        }
    }
}

#[test]
fn no_activity_on_any_module_panics() {
    panelgen_tests::parallel::for_each(LIBRARY.names(Kind::Module), |name| {
        let module = model(name);
        let wires = Panel::new(module.clone());
        let pins: Vec<_> = wires.lines.all().map(|(name, _)| name).collect();
        let (executed, violations) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
        let config = Config {
            cases: 24,
            failure_persistence: None,
            rng_seed: RngSeed::Fixed(44780),
            ..Config::default()
        };
        let run = |(forgiving, steps): (bool, Vec<Step>)| {
            let panel = powered(name);
            panel.wait(module.controller.power_on_ns);
            panel.set_execute_early(forgiving);
            panel.record();
            for step in steps {
                match step {
                    Step::Set(pin, high) => {
                        _ = panel.edges(&[(0, pins[pin % pins.len()], high.into())])
                    }
                    Step::Sample(pin) => _ = panel.level(pins[pin % pins.len()]),
                    Step::Wait(ns) => panel.wait(ns),
                    Step::Transfer { rs, read, bytes } => {
                        transfer(&panel, &module, (rs, read), &bytes)
                    }
                    Step::Clock(khz) => panel.set_clock(Clock::Kilohertz(khz)),
                    Step::Fault(0) => panel.power_cycle(),
                    Step::Fault(1) => panel.inject_no_acknowledge(),
                    Step::Fault(2) if module.controller.parallel.is_some() => {
                        panel.inject_stray_strobe()
                    }
                    Step::Fault(3) if module.takes_backpack() => {
                        panel.attach_backpack(BackpackWiring::default())
                    }
                    Step::Fault(fault) => panel.set_stuck_busy(fault == 4),
                }
            }
            let screen = panel.screen();
            prop_assert_eq!(screen.width(), module.glass.whole.width);
            prop_assert!(screen.to_string().ends_with('┘'));
            prop_assert!(panel.write_vcd(std::io::sink()).is_ok());
            prop_assert!(panel.log().is_sorted_by_key(|entry| entry.at_ns));
            for violation in panel.violations() {
                prop_assert!(violation.at_ns <= panel.now_ns());
                prop_assert!(violation.measured_ns <= violation.required_ns);
            }
            executed.set(executed.get() + panel.log().len());
            violations.set(violations.get() + panel.violations().len());
            Ok(())
        };
        let outcome = TestRunner::new(config).run(&(any::<bool>(), vec(step(), 0..400)), run);
        outcome.unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(
            executed.get() > 50 && violations.get() > 100,
            "{name}: {executed:?}, {violations:?}"
        );
    });
}
