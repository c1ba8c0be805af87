//! A GPIO pin.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};

use super::Injected;
use crate::bench::Shared;

/// One of the module's pins. For reads it is open-drain: set it high to let the module drive it.
///
/// Awaiting a level of the busy pin advances the clock to the time when it comes.
#[derive(Clone)]
pub struct Pin {
    bench: Shared,
    station: usize,
    signal: u32,
    /// Its name, if it is a line of the I2C bus.
    shared: Option<&'static str>,
}

impl Pin {
    pub(crate) fn new(bench: Shared, station: usize, signal: u32) -> Self {
        let is_own =
            |name: &&str| bench.lock().stations[station].panel.lines.signal(name) == Some(signal);
        let shared = ["SDA", "SCL"].into_iter().find(is_own);
        Self { bench, station, signal, shared }
    }
}

impl std::fmt::Debug for Pin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Pin").finish_non_exhaustive()
    }
}

impl ErrorType for Pin {
    type Error = Injected;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Injected> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Injected> {
        self.set_state(PinState::High)
    }

    #[inline]
    fn set_state(&mut self, state: PinState) -> Result<(), Injected> {
        let bench = &mut *self.bench.lock();
        if bench.fails() {
            return Err(Injected);
        }
        bench.advance(bench.gpio_ns);
        let high = state == PinState::High;
        match self.shared {
            Some(name) => bench.drive_shared(name, high),
            None => bench.stations[self.station].drive(bench.now, self.signal, high),
        }
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Injected> {
        let bench = &mut *self.bench.lock();
        if bench.fails() {
            return Err(Injected);
        }
        Ok(match self.shared {
            Some(name) => bench.sample_shared(name),
            None => {
                let station = &mut bench.stations[self.station];
                station.update_busy(bench.now);
                station.panel.sample(bench.now, self.signal)
            }
        })
    }

    fn is_low(&mut self) -> Result<bool, Injected> {
        self.is_high().map(|high| !high)
    }
}

impl Pin {
    /// Never ends if the level never comes, as on hardware.
    async fn level(&mut self, high: bool) -> Result<(), Injected> {
        while self.is_high()? != high {
            super::suspend().await;
            let bench = &mut *self.bench.lock();
            let panel = &bench.stations[self.station].panel;
            let idle_at = panel.machine.idle_at();
            if self.signal == panel.busy
                && !panel.machine.conditions.stuck_busy
                && idle_at < u64::MAX
            {
                bench.now = bench.now.max(idle_at);
            }
        }
        Ok(())
    }

    async fn edge(&mut self, to_high: bool) -> Result<(), Injected> {
        self.level(!to_high).await?;
        self.level(to_high).await
    }
}

impl embedded_hal_async::digital::Wait for Pin {
    async fn wait_for_high(&mut self) -> Result<(), Injected> {
        self.level(true).await
    }

    async fn wait_for_low(&mut self) -> Result<(), Injected> {
        self.level(false).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Injected> {
        self.edge(true).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Injected> {
        self.edge(false).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Injected> {
        let was_low = self.is_low()?;
        self.level(was_low).await
    }
}
