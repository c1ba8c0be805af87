//! Whether a chip is ready for a transfer: after power, a reset, or the instruction before.

use super::{FOR_EVER, Run, describe};
use crate::{READ, RS, Rule};

impl Run<'_> {
    /// A real chip that shows itself ready is done, however slow the oscillator may be.
    pub fn probe_read(&mut self, at: u64, levels: u8, known: u8) {
        let known = match (self.takes_nibbles(at), self.chip.half) {
            (false, _) => known,
            (true, Some(_)) => known & 0xF0,
            (true, None) => 0,
        };
        if self.chip.polled
            && self.module.controller.shows_ready(levels, known)
            && at < self.chip.idle_at()
            && let Some(last) = &mut self.chip.last
        {
            last.takes = 0;
        }
    }

    pub(super) fn is_status(&self, transfer: u16) -> bool {
        let ready = self.module.controller.ready.as_ref();
        ready.is_some_and(|ready| (ready.pattern.value ^ transfer) & (RS | READ) == 0)
    }

    /// Reports a transfer that comes too early. Returns whether the chip takes it.
    pub(super) fn admit(&mut self, at: u64, transfer: u16) -> bool {
        let (module, controller) = (self.module, &self.module.controller);
        let polled = std::mem::take(&mut self.chip.polled);
        // What keeps this chip busy is neither a status read nor another chip's instruction.
        self.journal.latest = self.chip.last.map(|last| last.instruction as u16);
        let since_power = (self.conditions.powered_at, at);
        let on_time = if !self.journal.require(
            module,
            Rule::PowerOn,
            since_power,
            controller.power_on_ns.max(self.conditions.warm_up_ns),
            || format!("the time from power-on to {}", describe(&[transfer])),
        ) || !self.journal.require(
            module,
            Rule::StartUp,
            (self.conditions.reset_at, at),
            controller.reset.as_ref().map_or(0, |pin| pin.recovery),
            || format!("the time from the reset to {}", describe(&[transfer])),
        ) {
            false
        } else if let Some(last) = self.chip.last.filter(|last| last.takes == FOR_EVER) {
            self.journal.report(module, Rule::Busy, at, || {
                let name = &controller.instructions[last.instruction].name;
                format!("{} came after {name}, which only a reset ends", describe(&[transfer]))
            });
            false
        } else if self.conditions.stuck_busy {
            self.journal.report(module, Rule::Busy, at, || {
                format!("{} came while the chip was stuck busy", describe(&[transfer]))
            });
            false
        } else {
            self.chip.last.is_none_or(|last| {
                self.journal.require(module, Rule::Busy, (Some(last.at), at), last.takes, || {
                    format!(
                        "the time from {} to {}",
                        controller.instructions[last.instruction].name,
                        describe(&[transfer])
                    )
                })
            })
        };
        if on_time && !polled && controller.ready.as_ref().is_some_and(|ready| ready.required) {
            self.journal.report(module, Rule::Busy, at, || {
                format!("{} came with no status check before it", describe(&[transfer]))
            });
        }
        on_time || !self.conditions.loses_early_writes
    }
}
