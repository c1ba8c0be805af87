//! Records a driver's wire traffic. It shares no code with the emulator, and knows no description.

use std::cell::RefCell;
use std::collections::{HashMap, VecDeque};
use std::convert::Infallible;
use std::rc::Rc;

use embedded_hal::{delay, digital, i2c, spi};

/// One thing that happened on the wires.
#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// A pin changed, or was first driven.
    Pin(&'static str, bool),
    /// The data port was written.
    Port(u8),
    /// An I2C write, with its 7-bit address.
    I2c(u8, Vec<u8>),
    /// An SPI transaction.
    Spi(Vec<u8>),
}

/// The lines at the end of a strobe.
#[derive(Clone, Debug)]
pub struct Strobe {
    /// The sum of the delays before it.
    pub at_ns: u64,
    /// The data port's last value.
    pub data: u8,
    levels: HashMap<&'static str, bool>,
}

impl Strobe {
    /// A pin's level, as 0 or 1. One that was never driven is 0.
    pub fn level(&self, pin: &str) -> u8 {
        self.levels.get(pin).copied().unwrap_or(false).into()
    }
}

#[derive(Default)]
struct Record {
    now: u64,
    events: Vec<(u64, Event)>,
    taken: usize,
    levels: HashMap<&'static str, bool>,
    replies: VecDeque<u8>,
}

/// The delay, the I2C bus and the SPI device, and the source of pins and ports. Only delays take time.
#[derive(Clone, Default)]
pub struct Probe(Rc<RefCell<Record>>);

/// A pin of a [`Probe`].
pub struct Pin(Probe, &'static str);

/// The data lines of a [`Probe`], as one port.
pub struct Port<const WIDTH: u8>(Probe);

impl Probe {
    /// A pin, under any name.
    pub fn pin(&self, name: &'static str) -> Pin {
        Pin(self.clone(), name)
    }

    /// The data lines.
    pub fn port<const WIDTH: u8>(&self) -> Port<WIDTH> {
        Port(self.clone())
    }

    /// Queues what the port's next reads give. After that they give 0.
    pub fn reply(&self, values: impl IntoIterator<Item = u8>) {
        self.0.borrow_mut().replies.extend(values);
    }

    fn log(&self, event: Event) {
        let record = &mut *self.0.borrow_mut();
        record.events.push((record.now, event));
    }

    /// The sum of all delays.
    pub fn now_ns(&self) -> u64 {
        self.0.borrow().now
    }

    /// The events since the last call of any `take` method, each with its time.
    pub fn take(&self) -> Vec<(u64, Event)> {
        let record = &mut *self.0.borrow_mut();
        record.events[std::mem::replace(&mut record.taken, record.events.len())..].to_vec()
    }

    /// The new events for which `sample` gives bytes, each byte with the lines at that moment.
    fn take_samples(&self, sample: impl Fn(&Event, &Strobe) -> Vec<u8>) -> Vec<Strobe> {
        let record = &mut *self.0.borrow_mut();
        let first = std::mem::replace(&mut record.taken, record.events.len());
        let mut lines = Strobe { at_ns: 0, data: 0, levels: HashMap::new() };
        let mut strobes = Vec::new();
        for (index, (at_ns, event)) in record.events.iter().enumerate() {
            if index >= first {
                strobes.extend(sample(event, &lines).into_iter().map(|data| Strobe {
                    at_ns: *at_ns,
                    data,
                    ..lines.clone()
                }));
            }
            match event {
                Event::Pin(name, level) => drop(lines.levels.insert(name, *level)),
                Event::Port(data) => lines.data = *data,
                Event::I2c(..) | Event::Spi(_) => {}
            }
        }
        strobes
    }

    /// The lines at each new edge on which one of `pins` leaves the level `active`.
    pub fn take_strobes(&self, pins: &[&str], active: bool) -> Vec<Strobe> {
        self.take_samples(|event, lines| match event {
            Event::Pin(name, _)
                if pins.contains(name) && lines.levels.get(name) == Some(&active) =>
            {
                vec![lines.data]
            }
            _ => Vec::new(),
        })
    }

    /// RS, R/W and the data at each new fall of E. A read's data counts as 0.
    pub fn take_parallel(&self) -> Vec<(u8, u8, u8)> {
        let transfer = |strobe: Strobe| {
            (strobe.level("RS"), strobe.level("RW"), strobe.data * (1 - strobe.level("RW")))
        };
        self.take_strobes(&["E"], true).into_iter().map(transfer).collect()
    }

    /// RS and the byte, for each new byte on SPI.
    pub fn take_spi(&self) -> Vec<(u8, u8)> {
        let bytes = |event: &Event, _: &Strobe| {
            if let Event::Spi(bytes) = event { bytes.clone() } else { Vec::new() }
        };
        self.take_samples(bytes)
            .into_iter()
            .map(|strobe| (strobe.level("RS"), strobe.data))
            .collect()
    }

    /// The bytes of each new SPI transaction.
    pub fn take_selects(&self) -> Vec<Vec<u8>> {
        let bytes = |(_, event)| if let Event::Spi(bytes) = event { Some(bytes) } else { None };
        self.take().into_iter().filter_map(bytes).collect()
    }

    /// Each new I2C transaction as it is on the wire: the address with its R/W bit, then the bytes.
    pub fn take_i2c(&self) -> Vec<Vec<u8>> {
        let frame = |(_, event)| {
            if let Event::I2c(address, bytes) = event {
                Some([vec![address << 1], bytes].concat())
            } else {
                None
            }
        };
        self.take().into_iter().filter_map(frame).collect()
    }
}

impl delay::DelayNs for Probe {
    fn delay_ns(&mut self, ns: u32) {
        self.0.borrow_mut().now += u64::from(ns);
    }
}

impl i2c::ErrorType for Probe {
    type Error = Infallible;
}

impl i2c::I2c for Probe {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        let [i2c::Operation::Write(bytes)] = operations else {
            panic!("a driver makes single writes")
        };
        self.log(Event::I2c(address, bytes.to_vec()));
        Ok(())
    }
}

impl spi::ErrorType for Probe {
    type Error = Infallible;
}

impl spi::SpiDevice for Probe {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        let [spi::Operation::Write(bytes)] = operations else {
            panic!("a driver makes single writes")
        };
        self.log(Event::Spi(bytes.to_vec()));
        Ok(())
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::High)
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Infallible> {
        let level = state == digital::PinState::High;
        if self.0.0.borrow_mut().levels.insert(self.1, level) != Some(level) {
            self.0.log(Event::Pin(self.1, level));
        }
        Ok(())
    }
}

impl<const WIDTH: u8> panelgen_runtime::Port for Port<WIDTH> {
    type Error = Infallible;
    const WIDTH: u8 = WIDTH;

    fn write(&mut self, bits: u8) -> Result<(), Infallible> {
        self.0.log(Event::Port(bits));
        Ok(())
    }
}

impl<const WIDTH: u8> panelgen_runtime::ReadPort for Port<WIDTH> {
    fn release(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        Ok(self.0.0.borrow_mut().replies.pop_front().unwrap_or(0))
    }
}
