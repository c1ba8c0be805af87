//! The delay.

use crate::bench::Shared;

/// A delay that returns at once, and advances the emulator's clock: by exactly the time asked for,
/// unless it [counts ticks](crate::Emulator::set_tick_hz).
#[derive(Clone)]
pub struct Delay(Shared);

impl Delay {
    pub(crate) fn new(bench: Shared) -> Self {
        Self(bench)
    }
}

impl std::fmt::Debug for Delay {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Delay")
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        self.0.lock().delay(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        super::suspend().await;
        self.0.lock().delay(ns);
    }
}
