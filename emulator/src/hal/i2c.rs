//! An I2C controller. It hands whole bytes to the modules, and draws the edges only for a recording.

use embedded_hal::i2c::{self, ErrorKind, ErrorType, NoAcknowledgeSource, Operation};

use crate::bench::{Bench, Shared};

/// An I2C bus. A byte takes nine clock periods, and a start and a stop one each.
#[derive(Clone)]
pub struct I2c {
    bench: Shared,
    period_ns: u64,
}

impl I2c {
    pub(crate) fn new(bench: Shared, period_ns: u64) -> Self {
        Self { bench, period_ns }
    }
}

impl std::fmt::Debug for I2c {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("I2c").field("period_ns", &self.period_ns).finish_non_exhaustive()
    }
}

struct Transaction<'a> {
    bench: &'a mut Bench,
    period: u64,
    /// From the start of a period to the rise of SCL. Fast mode needs it low for 52% of the period.
    rise: u64,
    recorded: bool,
}

impl Transaction<'_> {
    /// Draws SDA and SCL at a time within the present period.
    fn draw(&mut self, offset: u64, sda: Option<bool>, scl: Option<bool>) {
        for station in &mut self.bench.stations {
            let Some(trace) = &mut station.trace else { continue };
            for (name, high) in [("SDA", sda), ("SCL", scl)] {
                if let Some((signal, high)) = station.panel.lines.signal(name).zip(high) {
                    trace.record(self.bench.now + offset, signal, if high { signal } else { 0 });
                }
            }
        }
    }

    /// One period: a clock pulse with SDA at `bit`, and then for a start or a stop an edge of SDA.
    fn period(&mut self, bit: Option<bool>, then: Option<bool>) {
        if self.recorded {
            if bit.is_some() {
                self.draw(0, None, Some(false));
                self.draw(self.rise / 4, bit, None);
            }
            self.draw(self.rise, None, Some(true));
            // A start on a free bus needs no set-up, and some chips want a long hold after it.
            let setup = if bit.is_some() { (self.period - self.rise) / 2 } else { 0 };
            self.draw(self.rise + setup, then, None);
        }
        self.bench.advance(self.period);
    }

    /// Eight bits and the acknowledge, which `deliver` decides at the ninth rise of SCL.
    fn byte(&mut self, byte: u8, deliver: impl FnOnce(&mut Bench, u64) -> bool) -> bool {
        if self.recorded {
            (0..8).rev().for_each(|bit| self.period(Some(byte >> bit & 1 == 1), None));
        } else {
            self.bench.advance(8 * self.period);
        }
        let at = self.bench.now.saturating_add(self.rise);
        let acknowledged = deliver(self.bench, at);
        self.period(Some(!acknowledged), None);
        acknowledged
    }

    /// Returns the station that answers.
    fn address(&mut self, byte: u8, repeated: bool, refused: bool) -> Option<usize> {
        self.period(repeated.then_some(true), Some(false));
        let (period, mut answering) = (self.period, None);
        self.byte(byte, |bench, at| {
            for (index, station) in bench.stations.iter_mut().enumerate() {
                station.panel.i2c_end();
                if !refused && station.panel.i2c_address(at, byte, Some(period)) {
                    answering = Some(index);
                }
            }
            answering.is_some()
        });
        answering
    }

    fn run(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), NoAcknowledgeSource> {
        let fails = self.bench.fails();
        let refused = std::mem::take(&mut self.bench.refuses_address) || address >= 0x80;
        let is_read = |operation: &Operation<'_>| matches!(operation, Operation::Read(_));
        let mut nothing = [Operation::Write(&[])];
        let groups = operations.chunk_by_mut(|a, b| is_read(a) == is_read(b));
        let mut count = 0;
        for group in groups {
            self.group(address, group, count > 0, refused, fails)?;
            count += 1;
        }
        if count == 0 { self.group(address, &mut nothing, false, refused, fails) } else { Ok(()) }
    }

    /// Operations of one direction, which share a start and an address.
    fn group(
        &mut self,
        address: u8,
        group: &mut [Operation<'_>],
        repeated: bool,
        refused: bool,
        fails: bool,
    ) -> Result<(), NoAcknowledgeSource> {
        let reads = matches!(group[0], Operation::Read(_));
        let station = self
            .address(address << 1 | u8::from(reads), repeated, refused)
            .ok_or(NoAcknowledgeSource::Address)?;
        let mut left: usize = group
            .iter()
            .map(|operation| match operation {
                Operation::Write(bytes) => bytes.len(),
                Operation::Read(bytes) => bytes.len(),
            })
            .sum();
        if self.bench.refuses_write(station, left) {
            return Err(NoAcknowledgeSource::Data);
        }
        let fails_with_left = fails.then_some(left.div_ceil(2));
        for operation in group {
            match operation {
                Operation::Write(bytes) => {
                    for &byte in *bytes {
                        if fails_with_left == Some(left) {
                            break;
                        }
                        left -= 1;
                        self.byte(byte, |bench, at| {
                            bench
                                .stations
                                .iter_mut()
                                .for_each(|station| station.panel.i2c_write(at, byte));
                            true
                        });
                    }
                }
                Operation::Read(bytes) => {
                    for byte in bytes.iter_mut() {
                        *byte = self.bench.stations[station].panel.i2c_read();
                        left -= 1;
                        self.byte(*byte, |_, _| left > 0);
                    }
                }
            }
        }
        if fails { Err(NoAcknowledgeSource::Data) } else { Ok(()) }
    }
}

impl ErrorType for I2c {
    type Error = ErrorKind;
}

impl i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let bench = &mut *self.bench.lock();
        let recorded = bench.stations.iter().any(|station| station.trace.is_some());
        let mut transaction = Transaction {
            bench,
            period: self.period_ns,
            rise: (self.period_ns * 52).div_ceil(100),
            recorded,
        };
        let result = transaction.run(address, operations);
        transaction.period(Some(false), Some(true));
        bench.stations.iter_mut().for_each(|station| station.panel.i2c_end());
        result.map_err(ErrorKind::NoAcknowledge)
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        super::suspend().await;
        i2c::I2c::transaction(self, address, operations)
    }
}
