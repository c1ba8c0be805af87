//! The ways in which a real board and its HAL are less than ideal.

use crate::Emulator;

const SECOND_NS: u128 = 1_000_000_000;

#[derive(Debug, Default)]
pub(crate) struct Board {
    ticks: Ticks,
    pub write_limit: Option<usize>,
    pub hasty_select: bool,
}

#[derive(Debug, Default)]
enum Ticks {
    #[default]
    None,
    /// This many a second, counted from time 0.
    Steady(u128),
    /// Whenever a driver has used a pin or a bus, a tick is about to end, as it can be after an
    /// interrupt. `calls` is their count when a delay last ended, at the start of a tick.
    Worst { tick_ns: u64, calls: Option<u64> },
}

impl Board {
    /// When a delay that starts `now` returns, after so many `calls` on pins and buses.
    #[inline]
    pub fn end_of_delay(&mut self, now: u64, ns: u64, calls: u64) -> u64 {
        match &mut self.ticks {
            Ticks::Steady(hz) if ns > 0 => {
                let tick =
                    u128::from(now) * *hz / SECOND_NS + (u128::from(ns) * *hz).div_ceil(SECOND_NS);
                (tick * SECOND_NS).div_ceil(*hz).try_into().unwrap_or(u64::MAX)
            }
            Ticks::Worst { tick_ns, calls: before } if ns > 0 => {
                let lost = if before.replace(calls) == Some(calls) { 0 } else { *tick_ns - 1 };
                now.saturating_add(ns.next_multiple_of(*tick_ns) - lost)
            }
            _ => now.saturating_add(ns),
        }
    }

    /// Time has passed inside a call.
    #[inline]
    pub fn lose_phase(&mut self) {
        if let Ticks::Worst { calls, .. } = &mut self.ticks {
            *calls = None;
        }
    }
}

/// # An awkward board
impl Emulator {
    /// Makes delays count the ticks of a timer, as embassy-time's do, usually at 32,768 Hz.
    ///
    /// A delay then takes the tick that is under way for a whole one, and so can return almost a
    /// tick early. 0 makes delays exact again.
    pub fn set_tick_hz(&self, hz: u32) {
        self.bench.lock().board.ticks =
            if hz == 0 { Ticks::None } else { Ticks::Steady(hz.into()) };
    }

    /// As `set_tick_hz`, with every tick ending at the worst moment.
    pub(crate) fn set_worst_ticks(&self, tick_ns: u64) {
        self.bench.lock().board.ticks = Ticks::Worst { tick_ns, calls: None };
    }

    /// Makes a longer write on I2C or SPI fail, as on a small DMA. It is also a violation.
    pub fn set_write_limit(&self, bytes: usize) {
        self.bench.lock().board.write_limit = Some(bytes);
    }

    /// Chooses whether the SPI device moves the chip select with no wait of its own, as
    /// embedded-hal-bus's devices do on a fast processor.
    pub fn set_hasty_select(&self, hasty: bool) {
        self.bench.lock().board.hasty_select = hasty;
    }

    /// Sets how long a parallel data line takes to go high, as one with a pull-up does.
    pub fn set_rise_ns(&self, ns: u32) {
        self.panel().set_rise_ns(ns.into());
    }

    /// Keeps the chip deaf for this long after power-on, as a slow supply or a board's own reset does.
    pub fn set_warm_up_ms(&self, ms: u32) {
        self.panel().machine.conditions.warm_up_ns = u64::from(ms) * 1_000_000;
    }
}
