//! A module seen from its connector: levels and times in, transfers to the machine out.
//!
//! The emulator's handles and the replay of captures both drive a [`Panel`].

mod answer;
mod backpack;
pub mod expander;
mod frames;
mod i2c;
mod i2c_lines;
mod lines;
mod parallel;
mod spi;
mod usual_backpack;

use std::sync::Arc;

pub use lines::Lines;
use panelgen_model::machine::{Machine, Rule};
use panelgen_model::{ControlPin, Interface, Module};

use self::answer::Answer;
use self::expander::Expander;
use self::frames::Delivery;
use self::i2c::I2cPort;
use self::i2c_lines::{Event, I2cLines};
use self::parallel::ParallelPort;
use self::spi::SpiPort;

pub type Chips = Machine<Arc<Module>>;

/// Signals are bits in a mask, and times are in nanoseconds.
#[derive(Clone, Debug)]
pub struct Panel {
    pub machine: Chips,
    pub lines: Lines,
    parallel: Option<ParallelPort>,
    spi: Option<SpiPort>,
    i2c: Option<I2cPort>,
    i2c_lines: I2cLines,
    pub(crate) answer: Answer,
    expander: Option<Expander>,
    deaf: Deaf,
    reset: u32,
    blank: u32,
    /// The chip's own output.
    pub(crate) busy: u32,
    /// The levels are the driver's own, and not what a probe saw, so contention can be told.
    pub sees_driver: bool,
    /// The lines on which a probe sees what a real chip answers.
    pub probed: u32,
}

/// The ports that do not listen, since their pins serve another bus.
#[derive(Clone, Copy, Debug, Default)]
struct Deaf {
    parallel: bool,
    spi: bool,
    i2c: bool,
}

impl Panel {
    /// Powered on at time 0. A line that is never driven stays where a board would tie it.
    pub fn new(module: Arc<Module>) -> Self {
        let mut lines = Lines::default();
        let controller = &module.controller;
        let parallel = controller
            .parallel
            .as_ref()
            .map(|bus| ParallelPort::new(bus, module.glass.chips, &mut lines));
        let spi = controller.spi.as_ref().map(|bus| SpiPort::new(bus, Some(&module), &mut lines));
        let i2c = module
            .connector
            .addresses
            .first()
            .map(|strapping| I2cPort::new(strapping.address, controller.other_address()));
        let i2c_lines = I2cLines::new(&mut lines);
        let mut control = |pin: &Option<ControlPin>| {
            pin.as_ref().map_or(0, |pin| lines.add(&pin.name, !pin.active_high))
        };
        let (reset, blank) = (control(&controller.reset), control(&controller.blank));
        let busy = controller.busy.as_ref().map_or(0, |pin| lines.add(&pin.name, !pin.active_high));
        let (usual, machine) = (module.interfaces[0], Machine::new(module));
        let mut panel = Self {
            machine,
            lines,
            parallel,
            spi,
            i2c,
            i2c_lines,
            answer: Answer::default(),
            expander: None,
            deaf: Deaf::default(),
            reset,
            blank,
            busy,
            sees_driver: true,
            probed: 0,
        };
        panel.choose(usual);
        panel
    }

    pub fn module(&self) -> &Module {
        &self.machine.module
    }

    /// Sets the address jumpers. Returns whether the module has an I2C port.
    pub fn set_address(&mut self, address: u8) -> bool {
        self.i2c.as_mut().map(|port| port.address = address).is_some()
    }

    pub(crate) fn set_rise_ns(&mut self, ns: u64) {
        self.parallel.iter_mut().for_each(|port| port.rise_ns = ns);
    }

    /// Straps the module for one of its buses. A port whose clock or strobes are that bus's pins then
    /// does not listen.
    pub fn choose(&mut self, interface: Interface) {
        let parallel = self.parallel.as_ref().map_or((0, 0), |port| (port.signals(), port.gates));
        let spi = self.spi.as_ref().map_or((0, 0), |port| (port.signals(), port.clock()));
        let i2c = (self.i2c_lines.signals(), self.i2c_lines.signals());
        let chosen = match interface {
            Interface::I2c => i2c,
            Interface::Spi => spi,
            Interface::Parallel4 | Interface::Parallel8 => parallel,
        };
        let is_deaf = |port: (u32, u32)| port != chosen && port.1 & chosen.0 != 0;
        let parallel = is_deaf(parallel) && self.expander.is_none();
        self.deaf = Deaf { parallel, spi: is_deaf(spi), i2c: is_deaf(i2c) };
    }

    /// Gives lines their levels with no edge. A strobe that is already under way is not taken.
    pub fn preset(&mut self, signals: u32, levels: u32) {
        self.lines.levels = self.lines.levels & !signals | levels & signals;
        self.lines.used |= signals;
        self.machine.conditions.blanked = self.is_active(self.blank);
        if let Some(port) = &mut self.parallel {
            port.preset(&self.lines);
        }
    }

    /// Changes some lines at one instant.
    #[inline]
    pub fn drive(&mut self, at: u64, signals: u32, levels: u32) {
        self.lines.used |= signals;
        let changed = (self.lines.levels ^ levels) & signals;
        if changed == 0 {
            return;
        }
        // SPI and I2C may share the data pins.
        let only_parallel = self.spi.is_none() && changed & self.i2c_lines.signals() == 0;
        if only_parallel
            && self.parallel.as_mut().is_some_and(|port| port.takes_quietly(at, changed, levels))
        {
            self.lines.toggle(at, changed);
        } else {
            self.change(at, changed);
        }
    }

    #[inline(never)]
    fn change(&mut self, at: u64, changed: u32) {
        let in_reset = self.is_active(self.reset);
        // The times of a description are guesses, and a probe knows better.
        if self.probed & self.busy != 0 && !self.is_active(self.busy) {
            self.machine.finish(at);
        }
        if let Some(port) = self.parallel.as_mut().filter(|_| !self.deaf.parallel) {
            if port.ends_read(&self.lines, changed) {
                port.probe(&mut self.machine, at, self.lines.levels, self.probed);
            }
            port.end_strobes(&mut self.machine, &self.lines, at, changed, in_reset);
        }
        let reset_since = self.lines.last_change(self.reset & changed);
        self.lines.toggle(at, changed);
        if let Some(port) = self.parallel.as_mut().filter(|_| !self.deaf.parallel) {
            port.changed(&mut self.machine, &self.lines, at, changed, self.sees_driver);
        }
        if let Some(port) =
            self.spi.as_mut().filter(|port| !self.deaf.spi && changed & port.signals() != 0)
        {
            let knows_select = self.sees_driver || self.lines.used & port.select() != 0;
            port.changed(&mut self.machine, &self.lines, at, changed, knows_select);
            self.deliver(in_reset);
        }
        if changed & self.i2c_lines.signals() != 0 && !self.deaf.i2c {
            self.i2c_changed(at, changed);
        }
        if changed & (self.reset | self.blank) != 0 {
            self.machine.conditions.blanked = self.is_active(self.blank);
            if changed & self.reset != 0 {
                self.reset_changed(at, in_reset.then_some(reset_since).flatten());
            }
        }
    }

    /// Hands what SPI has brought to the chips, or to the backpack.
    #[inline]
    fn deliver(&mut self, in_reset: bool) {
        while let Some(delivery) = self.spi.as_mut().and_then(|port| port.frames.ready.pop_front())
        {
            match (delivery, self.expander.as_mut().filter(|own| own.is_on_spi())) {
                (Delivery::Transfer { at, byte, .. }, Some(expander)) => {
                    let (signals, levels) = expander.output(byte);
                    self.drive(at, signals, levels);
                }
                (Delivery::Transfer { at, chips, rs, byte }, None) if !in_reset => {
                    self.machine.write_byte(chips, at, rs, byte);
                }
                (Delivery::End(at), None) => self.machine.cut(at, false),
                _ => {}
            }
        }
    }

    /// Whether the SPI port samples on this edge, and nothing else can see its bits.
    fn is_spi_alone(&self, rising: bool) -> bool {
        let others = match (&self.parallel, self.deaf) {
            (Some(_), Deaf { parallel: false, .. }) => u32::MAX,
            (_, Deaf { i2c: false, .. }) => self.i2c_lines.signals(),
            _ => 0,
        };
        self.spi
            .as_ref()
            .is_some_and(|port| !port.shifts_on(others) && port.samples_rising == rising)
    }

    /// Spares an SPI controller the drawing of a byte's middle bits.
    pub(crate) fn takes_middle_bits(&mut self, byte: u8, rising: bool, halves: [u64; 2]) -> bool {
        self.is_spi_alone(rising)
            && self
                .spi
                .as_mut()
                .is_some_and(|port| port.takes_middle_bits(&self.machine, byte, halves))
    }

    /// Spares it all edges of bytes that go on with a run.
    pub(crate) fn takes_bytes(
        &mut self,
        at: u64,
        bytes: &[u8],
        rising: bool,
        halves: [u64; 2],
    ) -> bool {
        self.is_spi_alone(rising)
            && self.spi.as_mut().is_some_and(|port| {
                port.takes_bytes(&mut self.machine, &self.lines, at, bytes, halves)
            })
    }

    /// Gives the busy pin the level that the chip drives now. Returns when it got that, if it is new.
    pub(crate) fn update_busy(&mut self, at: u64) -> Option<u64> {
        let idle_at = self.machine.idle_at();
        let is_busy = self.machine.conditions.stuck_busy || at < idle_at;
        (self.busy != 0 && is_busy != self.is_active(self.busy)).then(|| {
            let since = if is_busy {
                at
            } else {
                idle_at.max(self.lines.last_change(u32::MAX).unwrap_or(0)).min(at)
            };
            self.lines.used |= self.busy;
            self.lines.toggle(since, self.busy);
            since
        })
    }

    fn is_active(&self, pin: u32) -> bool {
        (self.lines.levels ^ self.lines.resting) & pin != 0
    }

    fn reset_changed(&mut self, at: u64, active_since: Option<u64>) {
        let Machine { module, journal, .. } = &mut self.machine;
        let pulse = module.controller.reset.as_ref().map_or(0, |pin| pin.pulse);
        journal.require(module, Rule::PulseWidth, (active_since, at), pulse, || {
            "the reset pulse".into()
        });
        self.machine.reset(at);
        self.spi.iter_mut().for_each(SpiPort::reset);
    }

    /// Whether a strobe, a byte or a transaction for the module has begun and not ended.
    pub fn is_inside_transfer(&self) -> bool {
        self.parallel.as_ref().is_some_and(ParallelPort::is_strobed)
            || self.machine.has_half_a_byte()
            || self.spi.as_ref().is_some_and(SpiPort::is_inside_byte)
            || self.i2c.as_ref().is_some_and(I2cPort::is_addressed)
            || self.expander.as_ref().is_some_and(Expander::is_written)
    }

    /// The lines' levels, with whatever the chip drives on them.
    pub fn levels(&self) -> u32 {
        self.parallel.as_ref().map_or(self.lines.levels, |port| port.resolve(&self.lines))
            & !self.answer.pulled
    }

    /// Reads a line, as a driver's input does.
    pub fn sample(&mut self, at: u64, signal: u32) -> bool {
        if let Some(port) = &mut self.parallel {
            port.sampled(&mut self.machine, at, signal);
        }
        self.levels() & signal != 0
    }

    pub fn power_cycle(&mut self, at: u64) {
        self.machine.power_cycle(at);
        self.spi.iter_mut().for_each(SpiPort::reset);
        self.power_up_expander();
    }

    /// Noise on the strobe: the chips take whatever the lines hold.
    pub fn stray_strobe(&mut self, at: u64) -> bool {
        self.parallel
            .as_ref()
            .map(|port| port.stray_strobe(&mut self.machine, &self.lines, at))
            .is_some()
    }

    fn i2c_changed(&mut self, at: u64, changed: u32) {
        let judged = self.i2c.as_ref().is_some_and(I2cPort::is_addressed);
        let event = self.i2c_lines.changed(&mut self.machine, &self.lines, at, changed, judged);
        match self.answer(event, changed) {
            Some(Event::Address(byte)) => {
                self.i2c_address(at, byte, None);
            }
            Some(Event::Data(byte)) => self.i2c_write(at, byte),
            Some(Event::End) => self.i2c_end(),
            None => {}
        }
    }

    /// The first byte of a transaction, with the clock's period if the lines do not show it.
    /// Returns whether the module, or its backpack, acknowledges.
    pub fn i2c_address(&mut self, at: u64, byte: u8, period: Option<u64>) -> bool {
        match (&mut self.expander, &mut self.i2c) {
            (Some(expander), _) => expander.address(byte),
            (None, Some(port)) => port.address(&mut self.machine, at, byte, period),
            (None, None) => false,
        }
    }

    /// A later byte, at its acknowledge.
    pub fn i2c_write(&mut self, at: u64, byte: u8) {
        let in_reset = self.is_active(self.reset);
        match (&mut self.expander, &mut self.i2c) {
            (Some(expander), _) if expander.is_written() => {
                let (signals, levels) = expander.output(byte);
                self.drive(at, signals, levels);
            }
            (Some(expander), _) if expander.is_read() && !self.sees_driver => {
                let ((signals, levels), released) = (expander.wire(byte), self.lines.levels);
                if let Some(port) = &self.parallel {
                    port.probe(&mut self.machine, at, levels, signals & released);
                }
            }
            (None, Some(port)) if !in_reset => port.write(&mut self.machine, at, byte),
            _ => {}
        }
    }

    /// What the backpack's pins read as. A module's own port has no reads.
    pub fn i2c_read(&mut self) -> u8 {
        self.expander.as_ref().map_or(u8::MAX, |expander| expander.input(self.levels()))
    }

    /// A stop or a repeated start.
    pub fn i2c_end(&mut self) {
        self.expander.iter_mut().for_each(Expander::end);
        self.i2c.iter_mut().for_each(|port| port.end(&mut self.machine));
    }
}
