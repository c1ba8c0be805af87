//! Tells a capture whose nibbles are one out from one that is only cut off inside a byte.
//!
//! Halves that differ in RS show most stray strobes. Among the last bytes, only the pauses do.

use panelgen_emulator::Finding;

#[derive(Default)]
pub struct Rhythm {
    /// When the last three strobes ended.
    strobes: [u64; 3],
    /// Since when the pauses inside bytes have been the longer ones.
    odd_since: Option<u64>,
}

impl Rhythm {
    pub fn add(&mut self, at: u64, is_first_half: bool) {
        let [_, high, low] = self.strobes;
        self.strobes = [high, low, at];
        let (inside, between) = (low.saturating_sub(high), at.saturating_sub(low));
        if is_first_half && inside / 2 > between {
            self.odd_since.get_or_insert(high);
        } else if is_first_half && between / 2 > inside {
            self.odd_since = None;
        }
    }

    /// For a capture that has half a byte at its `end`. The other half would have come long before that.
    pub fn finding(&self, end: u64) -> Option<Finding> {
        let [high, low, last] = self.strobes;
        let is_overdue = end.saturating_sub(last) / 4 > low.saturating_sub(high);
        let message = "the pauses show the nibbles one out, so a strobe is missing or is one too many: look at the strobes here, and just before";
        let mut finding = Finding::new("out-of-step", message.into());
        finding.at_ns = Some(self.odd_since.or(is_overdue.then_some(last))?);
        Some(finding)
    }
}
