//! Setting an emulator up: its handles, its options and its faults.

use std::sync::{Arc, OnceLock};

use embedded_hal::spi::{MODE_0, MODE_1, MODE_2, MODE_3, Mode};
use panelgen_model::{Interface, Module};

use crate::bench::{Bench, Locked, Shared, Station};
use crate::wire::Panel;
use crate::{BackpackWiring, Delay, I2c, Pin, Rule, Spi};

/// The frequency of the controller's oscillator, which sets its execution times.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Clock {
    /// The slowest part that the datasheet allows.
    #[default]
    Slowest,
    /// The part that the datasheet's times are printed for.
    Typical,
    /// The fastest part that the datasheet allows.
    Fastest,
    /// Any frequency, such as a clone's.
    Kilohertz(u32),
}

impl Clock {
    #[doc(hidden)]
    pub fn hertz(self, module: &Module) -> u32 {
        match (self, module.controller.oscillator) {
            (Self::Kilohertz(khz), _) => khz.max(1).saturating_mul(1000),
            (Self::Typical, Some(oscillator)) => oscillator.typical,
            (Self::Fastest, Some(oscillator)) => oscillator.max,
            _ => module.controller.slowest_hz(),
        }
    }
}

/// A generated driver's copy of its description, which is read when it is first needed.
#[doc(hidden)]
pub struct Description {
    name: &'static str,
    yaml: &'static str,
    module: OnceLock<Arc<Module>>,
}

impl Description {
    pub const fn new(name: &'static str, yaml: &'static str) -> Self {
        Self { name, yaml, module: OnceLock::new() }
    }

    pub fn emulator(&self) -> Emulator {
        let load = || match Module::from_yaml(self.yaml) {
            Ok(module) => Arc::new(module),
            Err(error) => panic!(
                "{}'s description has been edited, or is another release's; generate it again: {error}",
                self.name
            ),
        };
        Emulator::from_model(self.module.get_or_init(load).clone())
    }
}

/// A module on a virtual clock, powered on at time 0.
///
/// Time passes only in its [`Delay`] and on its serial buses. Its methods panic if they are asked
/// for a pin or a bus that the module lacks, since that is a mistake in the test. It and its handles
/// can be sent to other threads, or kept in a `static Mutex`.
#[derive(Debug)]
pub struct Emulator {
    pub(crate) bench: Shared,
    pub(crate) station: usize,
    pub(crate) module: Arc<Module>,
}

impl Emulator {
    #[doc(hidden)]
    pub fn from_model(module: Arc<Module>) -> Self {
        let stations = vec![Station { panel: Panel::new(module.clone()), trace: None }];
        Self { bench: Shared::new(Bench { stations, ..Bench::default() }), station: 0, module }
    }

    pub(crate) fn panel(&self) -> Locked<'_> {
        Locked(self.bench.lock(), self.station)
    }

    #[track_caller]
    fn needs(&self, has: bool, what: &str) {
        assert!(has, "the {} has no {what}", self.module.about.name);
    }

    /// A delay that advances the clock.
    pub fn delay(&self) -> Delay {
        Delay::new(self.bench.clone())
    }

    /// A pin, by its name in the datasheet. Case and punctuation do not count: `R/W` is `rw`.
    #[track_caller]
    pub fn pin(&self, name: &str) -> Pin {
        let panel = self.panel();
        let Some(signal) = panel.lines.signal(name) else {
            let names: Vec<_> = panel.lines.all().map(|(name, _)| name).collect();
            panic!("the {} has no pin {name}; it has {}", self.module.about.name, names.join(", "));
        };
        drop(panel);
        Pin::new(self.bench.clone(), self.station, signal)
    }

    #[track_caller]
    fn data<const N: usize>(&self) -> [Pin; N] {
        let names = self.module.controller.parallel.as_ref().map_or(&[][..], |bus| &bus.data);
        self.needs(!names.is_empty(), "parallel bus");
        self.panel().choose(Interface::Parallel8);
        std::array::from_fn(|line| self.pin(&names[8 - N + line]))
    }

    /// DB4 to DB7.
    #[track_caller]
    pub fn data4(&self) -> [Pin; 4] {
        self.data()
    }

    /// DB0 to DB7.
    #[track_caller]
    pub fn data8(&self) -> [Pin; 8] {
        self.data()
    }

    /// The I2C bus, at the module's fastest speed, or with a backpack at 100 kHz.
    #[track_caller]
    pub fn i2c(&self) -> I2c {
        let has_backpack = self.panel().expander().is_some();
        let own = self.module.controller.i2c.as_ref().filter(|_| !has_backpack);
        self.i2c_at(own.map_or(100, |bus| bus.max_hz / 1000))
    }

    /// The I2C bus, at a speed in kHz.
    #[track_caller]
    pub fn i2c_at(&self, khz: u32) -> I2c {
        let has_backpack = self.panel().expander().is_some_and(|own| own.i2c.is_some());
        self.needs(
            self.module.controller.i2c.is_some() || has_backpack,
            "I2C port; for a PCF8574, call `attach_backpack` first",
        );
        self.panel().choose(Interface::I2c);
        I2c::new(self.bench.clone(), 1_000_000u64.div_ceil(khz.max(1).into()))
    }

    /// The SPI device, in the module's mode and at its fastest clock. RS is a [`pin`](Self::pin).
    #[track_caller]
    pub fn spi(&self) -> Spi {
        self.spi_device(None, true)
    }

    /// As [`spi`](Self::spi), for a driver that moves the chip select as a [`pin`](Self::pin).
    #[track_caller]
    pub fn spi_without_select(&self) -> Spi {
        self.spi_device(None, false)
    }

    /// The SPI device, in any mode and with a clock in kHz.
    #[track_caller]
    pub fn spi_at(&self, mode: Mode, khz: u32) -> Spi {
        self.spi_device(Some((mode, 1_000_000u64.div_ceil(khz.max(1).into()))), true)
    }

    /// As [`spi_at`](Self::spi_at), on a board that has no chip select, since it ties that active.
    #[track_caller]
    pub fn spi_without_select_at(&self, mode: Mode, khz: u32) -> Spi {
        self.spi_device(Some((mode, 1_000_000u64.div_ceil(khz.max(1).into()))), false)
    }

    #[track_caller]
    fn spi_device(&self, clock: Option<(Mode, u64)>, has_select: bool) -> Spi {
        let on_backpack = self.panel().expander().and_then(|own| own.spi.clone());
        let Some(bus) = on_backpack.as_ref().or(self.module.controller.spi.as_ref()) else {
            panic!("the {} has no SPI port", self.module.about.name)
        };
        let usual = ([MODE_0, MODE_1, MODE_2, MODE_3][usize::from(bus.modes[0])], bus.cycle());
        self.panel().choose(Interface::Spi);
        Spi::new(self.bench.clone(), self.station, bus, clock.unwrap_or(usual), has_select)
    }

    /// Puts the backpack of this name on the parallel pins, at its usual address. [`i2c`](Self::i2c)
    /// or [`spi`](Self::spi) then reaches it.
    #[track_caller]
    pub fn attach_expander(&self, name: &str) {
        let kind = self.module.expanders.iter().position(|own| own.is_called(name));
        self.needs(kind.is_some(), &format!("backpack called {name}"));
        kind.into_iter().for_each(|kind| self.panel().attach(kind, None, None));
    }

    /// Puts a PCF8574 backpack on the parallel pins. [`i2c`](Self::i2c) then reaches it.
    #[track_caller]
    pub fn attach_backpack(&self, wiring: BackpackWiring) {
        let attached = self.panel().attach_backpack(wiring);
        self.needs(attached, "4-bit bus for a backpack");
    }

    /// Sets the jumpers for a 7-bit I2C address. As on a modified board, it may be any.
    #[track_caller]
    pub fn set_address(&self, address: u8) {
        assert!(address < 0x80, "{address:#04X} is not a 7-bit address");
        let has_port = self.panel().set_address(address);
        self.needs(has_port, "I2C port");
    }

    /// Moves this module to the I2C bus and the clock of `other`. Call it before taking any handle.
    pub fn share_i2c_with(&mut self, other: &Self) {
        let station = self.bench.lock().stations[self.station].clone();
        self.bench = other.bench.clone();
        let stations = &mut self.bench.lock().stations;
        self.station = stations.len();
        stations.push(station);
    }

    /// Sets the oscillator. It is the slowest by default.
    pub fn set_clock(&self, clock: Clock) {
        self.panel().machine.conditions.hz = clock.hertz(&self.module);
    }

    /// Sets how long each write to a pin takes. By default it takes no time, as on a very fast processor.
    pub fn set_gpio_ns(&self, ns: u32) {
        self.bench.lock().gpio_ns = ns.into();
    }

    /// Chooses whether a transfer that comes too early is executed, and not lost. It is a violation either way.
    pub fn set_execute_early(&self, execute: bool) {
        self.panel().machine.conditions.loses_early_writes = !execute;
    }

    /// Stops reporting a rule, for firmware that breaks it on purpose, as most does with `Rule::ClockRate`
    /// on a TFT. The chip still acts as before.
    pub fn allow(&self, rule: Rule) {
        self.panel().machine.journal.allowed.push(rule);
    }

    /// Makes the chip and its busy pin stay busy, or lets them go on.
    pub fn set_stuck_busy(&self, stuck: bool) {
        self.panel().machine.conditions.stuck_busy = stuck;
    }

    /// Makes one call on a pin or a bus fail, after `calls` more have worked.
    ///
    /// A pin then keeps its level. I2C and SPI send half of their bytes first.
    pub fn inject_error_after(&self, calls: u64) {
        let mut bench = self.bench.lock();
        bench.failing = bench.operations.checked_add(calls).and_then(|last| last.checked_add(1));
    }

    /// Makes the next I2C transaction get no acknowledge for its address.
    pub fn inject_no_acknowledge(&self) {
        self.bench.lock().refuses_address = true;
    }

    /// Makes the chip take the data lines once, as noise on the strobe would.
    #[track_caller]
    pub fn inject_stray_strobe(&self) {
        let now = self.now_ns();
        let has_bus = self.panel().stray_strobe(now);
        self.needs(has_bus, "parallel bus");
    }

    /// Turns the module off and on again, now.
    pub fn power_cycle(&self) {
        let now = self.now_ns();
        self.panel().power_cycle(now);
    }
}
