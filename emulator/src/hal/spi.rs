//! An SPI device, which makes every clock edge.

use embedded_hal::spi::{ErrorType, Mode, Operation, Phase, Polarity, SpiDevice};
use panelgen_model::SpiBus;

use super::Injected;
use crate::bench::{Bench, Shared, Station};

/// The module's SPI port with its chip select, whose set-up and hold times it
/// [usually](crate::Emulator::set_hasty_select) keeps. Reads give 0xFF.
#[derive(Clone)]
pub struct Spi {
    bench: Shared,
    station: usize,
    clock: u32,
    data: u32,
    /// 0 if the driver moves it.
    select: u32,
    select_high: bool,
    idles_high: bool,
    samples_second_edge: bool,
    /// The two halves of the clock's period, and the times around the select.
    halves: [u64; 2],
    select_setup: u64,
    select_hold: u64,
}

impl Spi {
    pub(crate) fn new(
        shared: Shared,
        station: usize,
        bus: &SpiBus,
        (mode, period_ns): (Mode, u64),
        has_select: bool,
    ) -> Self {
        let bench = &mut *shared.lock();
        let signal = |name: &str| bench.stations[station].panel.lines.signal(name).unwrap_or(0);
        let half = (period_ns / 2).max(1);
        let spi = Self {
            bench: shared.clone(),
            station,
            clock: signal(&bus.clock),
            data: signal(&bus.data),
            select: if has_select { signal(&bus.select) } else { 0 },
            select_high: bus.select_high,
            idles_high: mode.polarity == Polarity::IdleHigh,
            samples_second_edge: mode.phase == Phase::CaptureOnSecondTransition,
            halves: [half, period_ns.saturating_sub(half).max(1)],
            select_setup: bus.timing.select_setup.max(half),
            select_hold: bus.timing.select_hold.max(half),
        };
        spi.set(bench, spi.select, !spi.select_high);
        if !has_select {
            // The chip may be listening, and the clock has rested here since power came.
            bench.stations[station]
                .panel
                .preset(spi.clock, if spi.idles_high { spi.clock } else { 0 });
        }
        spi.set(bench, spi.clock, spi.idles_high);
        spi.set(bench, spi.data, false);
        spi
    }

    fn set(&self, bench: &mut Bench, signal: u32, high: bool) {
        bench.stations[self.station].drive(bench.now, signal, high);
    }

    fn send(&self, bench: &mut Bench, byte: u8) {
        bench.board.lose_phase();
        self.send_bit(bench, byte >> 7);
        let Station { panel, trace } = &mut bench.stations[self.station];
        let rising = self.idles_high == self.samples_second_edge;
        if trace.is_none() && panel.takes_middle_bits(byte, rising, self.halves) {
            bench.advance(self.halves[0].saturating_add(self.halves[1]).saturating_mul(6));
        } else {
            (1..7).rev().for_each(|bit| self.send_bit(bench, byte >> bit));
        }
        self.send_bit(bench, byte);
    }

    /// Only the first and the last of a run of pixels need edges.
    fn send_all(&self, bench: &mut Bench, bytes: &[u8]) {
        let [first, middle @ .., last] = bytes else {
            return bytes.iter().for_each(|&byte| self.send(bench, byte));
        };
        self.send(bench, *first);
        let Station { panel, trace } = &mut bench.stations[self.station];
        let rising = self.idles_high == self.samples_second_edge;
        if trace.is_none() && panel.takes_bytes(bench.now, middle, rising, self.halves) {
            bench.advance(
                self.halves[0]
                    .saturating_add(self.halves[1])
                    .saturating_mul(8 * middle.len() as u64),
            );
        } else {
            middle.iter().for_each(|&byte| self.send(bench, byte));
        }
        self.send(bench, *last);
    }

    /// Sends the lowest of `bits`.
    fn send_bit(&self, bench: &mut Bench, bits: u8) {
        if self.samples_second_edge {
            self.set(bench, self.clock, !self.idles_high);
        }
        self.set(bench, self.data, bits & 1 == 1);
        bench.advance(self.halves[0]);
        self.set(bench, self.clock, self.idles_high == self.samples_second_edge);
        bench.advance(self.halves[1]);
        if !self.samples_second_edge {
            self.set(bench, self.clock, self.idles_high);
        }
    }
}

impl std::fmt::Debug for Spi {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Spi").finish_non_exhaustive()
    }
}

impl ErrorType for Spi {
    type Error = Injected;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Injected> {
        let bench = &mut *self.bench.lock();
        let fails = bench.fails();
        let too_long = |operation: &Operation<'_, u8>| matches!(operation, Operation::Write(bytes) if bench.refuses_write(self.station, bytes.len()));
        if operations.iter().any(too_long) {
            return Err(Injected);
        }
        let [setup, hold] = if bench.board.hasty_select || self.select == 0 {
            [0; 2]
        } else {
            [self.select_setup, self.select_hold]
        };
        bench.advance(self.halves[0]);
        self.set(bench, self.select, self.select_high);
        bench.advance(setup);
        let is_delay = |operation: &&Operation<'_, u8>| matches!(operation, Operation::DelayNs(_));
        let first_transfer = operations.iter().take_while(is_delay).count();
        for operation in
            operations.iter_mut().take(if fails { first_transfer + 1 } else { usize::MAX })
        {
            let mut send = |written: &[u8], length: usize| {
                let length = if fails { length / 2 } else { length };
                self.send_all(bench, &written[..length.min(written.len())]);
                (written.len()..length).for_each(|_| self.send(bench, 0));
            };
            match operation {
                Operation::Write(written) => send(written, written.len()),
                Operation::Read(read) => {
                    send(&[], read.len());
                    read.fill(u8::MAX);
                }
                Operation::Transfer(read, written) => {
                    send(written, written.len().max(read.len()));
                    read.fill(u8::MAX);
                }
                Operation::TransferInPlace(both) => {
                    send(both, both.len());
                    both.fill(u8::MAX);
                }
                Operation::DelayNs(ns) => bench.delay(*ns),
            }
        }
        bench.advance(hold);
        self.set(bench, self.select, !self.select_high);
        if fails { Err(Injected) } else { Ok(()) }
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Injected> {
        super::suspend().await;
        SpiDevice::transaction(self, operations)
    }
}
