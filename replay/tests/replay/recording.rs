//! Drives any module's emulator on any of its buses, with what its description's procedures send.

use std::sync::Arc;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use panelgen_emulator::{BackpackWiring, Clock, Emulator, Screen, demo};
use panelgen_model::{Interface, Module, READ, RS};
use panelgen_plan::{Sent, Simulation};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    Timed(Interface),
    /// On a chip with the fastest oscillator, which is asked when it is ready.
    Polled(Interface),
    Backpack,
}

pub struct Recording {
    pub vcd: String,
    /// What the procedures show with no bus in between.
    pub screen: Screen,
    /// The bytes on a serial bus, or the levels of the data lines at each write strobe.
    pub bytes: Vec<u8>,
    /// When the start-up was over.
    pub started_at: u64,
}

/// Those with plain framing. The rig replays what real drivers send on the others.
pub fn ways(module: &Module) -> Vec<Way> {
    let controller = &module.controller;
    let is_plain = |interface: &Interface| match interface {
        Interface::Spi => {
            controller.spi.iter().all(|bus| bus.rs.is_some() && bus.framing.is_plain())
        }
        Interface::I2c => controller.other_address().is_none(),
        _ => true,
    };
    let buses = || module.interfaces.iter().copied().filter(is_plain);
    let can_poll = module.can_read() && module.controller.ready.is_some();
    let polled = buses().filter(|bus| can_poll && !bus.is_serial()).map(Way::Polled);
    let backpack = module.takes_backpack().then_some(Way::Backpack);
    buses().map(Way::Timed).chain(polled).chain(backpack).collect()
}

/// Records what `hello` shows.
pub fn record(module: &Arc<Module>, way: Way) -> Recording {
    let interface = match way {
        Way::Timed(interface) | Way::Polled(interface) => interface,
        Way::Backpack => Interface::Parallel4,
    };
    let (mut simulation, area) =
        (Simulation::start_with_tape(module, interface), module.glass.whole);
    let start_up = simulation.tape.as_ref().unwrap().len();
    if module.glass.is_graphic {
        simulation.draw(|x, y| demo::test_picture(x, y, area.width, area.height));
        simulation.paint(|x, y| demo::test_colour(module, x, y));
    } else {
        for (row, text) in demo::greeting(area.rows).iter().enumerate() {
            simulation.write_row(row, &demo::fit(module, text).0);
        }
    }
    let panel = Emulator::from_model(module.clone());
    match way {
        Way::Timed(_) => {}
        Way::Polled(_) => panel.set_clock(Clock::Fastest),
        Way::Backpack => panel.attach_backpack(BackpackWiring::default()),
    }
    panel.record();
    let mut driver = Driver { panel, module, way, interface, bytes: Vec::new() };
    let (mut last, mut started_at) = (0, 0);
    for (index, (at, sent)) in simulation.tape.take().unwrap().into_iter().enumerate() {
        let is_polled = matches!(way, Way::Polled(_)) && index > start_up;
        let pause = at - std::mem::replace(&mut last, at);
        if !is_polled {
            driver.wait(pause);
        }
        if index == start_up {
            started_at = driver.panel.now_ns();
        }
        match sent {
            Sent::Reset(ns) => {
                let pin = module.controller.reset.as_ref().unwrap();
                driver.set(&pin.name, pin.active_high);
                driver.wait(ns);
                driver.set(&pin.name, !pin.active_high);
                last += ns;
            }
            Sent::Transfer { chips, transfer, nibble } => {
                if is_polled {
                    driver.poll(chips);
                }
                driver.transfer(chips, transfer, nibble);
            }
        }
    }
    driver.panel.assert_no_violations();
    let mut vcd = Vec::new();
    driver.panel.write_vcd(&mut vcd).unwrap();
    let vcd = String::from_utf8(vcd).unwrap();
    Recording { vcd, screen: simulation.screen(), bytes: driver.bytes, started_at }
}

struct Driver<'a> {
    panel: Emulator,
    module: &'a Module,
    way: Way,
    interface: Interface,
    bytes: Vec<u8>,
}

impl Driver<'_> {
    fn wait(&self, ns: u64) {
        self.panel.delay().delay_ns(ns.try_into().unwrap());
    }

    fn set(&self, pin: &str, high: bool) {
        self.panel.pin(pin).set_state(high.into()).unwrap();
    }

    fn each_chip(&self, chips: u8) -> Vec<u8> {
        (0..self.module.glass.chips).map(|chip| 1 << chip).filter(|bit| chips & bit != 0).collect()
    }

    fn poll(&mut self, chips: u8) {
        let (controller, name) = (&self.module.controller, &self.module.about.name);
        let read = controller.ready.as_ref().unwrap().pattern.value;
        for chip in self.each_chip(chips) {
            let mut is_ready = || controller.shows_ready(self.transfer(chip, read, false), 0xFF);
            assert!((0..10_000).any(|_| is_ready()), "the {name} stays busy");
        }
    }

    /// Returns the byte of a read.
    fn transfer(&mut self, chips: u8, transfer: u16, nibble: bool) -> u8 {
        let (controller, rs, byte) = (&self.module.controller, transfer & RS != 0, transfer as u8);
        match self.interface {
            Interface::I2c => {
                let bytes =
                    [controller.i2c.as_ref().unwrap().control.unwrap().rs * u8::from(rs), byte];
                self.panel.i2c().write(self.module.connector.addresses[0].address, &bytes).unwrap();
                self.bytes.extend(bytes);
            }
            Interface::Spi => {
                self.set(controller.spi.as_ref().unwrap().rs.as_ref().unwrap(), rs);
                self.wait(1000);
                self.panel.spi().write(&[byte]).unwrap();
                self.wait(1000);
                self.bytes.push(byte);
            }
            _ if (transfer & READ != 0
                || controller.parallel.iter().any(|bus| !bus.codes.is_empty()))
                && self.each_chip(chips).len() > 1 =>
            {
                for chip in self.each_chip(chips) {
                    self.transfer(chip, transfer, nibble);
                }
            }
            Interface::Parallel4 if !nibble => {
                let high = self.strobe(chips, transfer, byte & 0xF0);
                return high & 0xF0 | self.strobe(chips, transfer, byte << 4) >> 4;
            }
            _ => return self.strobe(chips, transfer, byte),
        }
        0
    }

    fn strobe(&mut self, chips: u8, transfer: u16, lines: u8) -> u8 {
        let bus = self.module.controller.parallel.as_ref().unwrap();
        let (rs, is_read) = (transfer & RS != 0, transfer & READ != 0);
        let is_own = |pins: &[String], index: usize| pins.len() == 1 || chips >> index & 1 == 1;
        if self.way == Way::Backpack {
            let enables = (0..bus.strobes.len()).filter(|&chip| is_own(&bus.strobes, chip));
            let (enables, idle): (u8, _) =
                (enables.map(|chip| 4 >> chip).sum(), lines | u8::from(rs));
            self.panel.i2c().write(0x27, &[idle, idle | enables, idle]).unwrap();
            return 0;
        }
        let first = 8 - usize::from(self.interface.width());
        let data = || bus.data.iter().zip(0..).skip(first);
        let strobes = |active: bool| {
            let pins =
                if is_read && bus.split_strobes { bus.read.as_slice() } else { &bus.strobes };
            for (_, pin) in pins.iter().enumerate().filter(|(chip, _)| is_own(pins, *chip)) {
                self.set(pin, active != bus.split_strobes);
            }
            self.wait(1000);
        };
        self.set(&bus.rs, rs);
        bus.read.iter().filter(|_| !bus.split_strobes).for_each(|pin| self.set(pin, is_read));
        let code = bus.codes.get(chips.trailing_zeros() as usize);
        for (at, pin) in bus.selects.iter().enumerate() {
            let plain = is_own(&bus.selects, at) == bus.select_high;
            self.set(pin, code.map_or(plain, |code| code >> at & 1 == 1));
        }
        data().for_each(|(pin, bit)| self.set(pin, is_read || lines >> bit & 1 == 1));
        self.wait(1000);
        strobes(true);
        let read =
            |(pin, bit): (&String, u8)| u8::from(self.panel.pin(pin).is_high().unwrap()) << bit;
        let byte = if is_read { data().map(read).sum() } else { 0 };
        strobes(false);
        self.bytes.extend((!is_read).then_some(lines >> first));
        byte
    }
}

/// The capture of an analyser that was started at `from`.
pub fn started_at(vcd: &str, from: u64) -> String {
    let (header, changes) = vcd.split_once("$enddefinitions $end\n").unwrap();
    let is_kept =
        |line: &&str| line.strip_prefix('#').is_none_or(|at| at.parse::<u64>().unwrap() > from);
    let changes: Vec<_> = changes.lines().filter(is_kept).collect();
    format!("{header}$enddefinitions $end\n#{from}\n{}\n", changes.join("\n"))
}
