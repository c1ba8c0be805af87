//! The module's signals: their names, levels and last changes.

/// Each signal is a bit in the masks.
#[derive(Clone, Debug, Default)]
pub struct Lines {
    names: Vec<String>,
    pub levels: u32,
    /// Where each line is if nothing drives it.
    pub resting: u32,
    /// The lines that something has driven.
    pub used: u32,
    changed_at: [Option<u64>; 32],
}

impl Lines {
    /// Buses may share a pin, so a name that is already there gives the same signal. It rests high
    /// if either pulls it up.
    pub(super) fn add(&mut self, name: &str, rests_high: bool) -> u32 {
        let signal = self.signal(name).unwrap_or_else(|| {
            self.names.push(name.to_owned());
            1 << (self.names.len() - 1)
        });
        self.resting |= if rests_high { signal } else { 0 };
        self.levels |= self.resting & !self.used;
        signal
    }

    /// A signal, by the letters and digits of its pin's name.
    pub fn signal(&self, name: &str) -> Option<u32> {
        let name = panelgen_model::names::signal_name(name);
        self.names.iter().position(|candidate| *candidate == name).map(|index| 1 << index)
    }

    /// Each signal's name and bit.
    pub fn all(&self) -> impl Iterator<Item = (&str, u32)> {
        self.names.iter().zip(0..).map(|(name, index)| (&**name, 1 << index))
    }

    #[inline]
    pub(super) fn is_high(&self, signal: u32) -> bool {
        self.levels & signal != 0
    }

    #[inline]
    pub(super) fn toggle(&mut self, at: u64, signals: u32) {
        self.levels ^= signals;
        each(signals).for_each(|index| self.changed_at[index] = Some(at));
    }

    /// When any of `signals` last changed.
    #[inline]
    pub(super) fn last_change(&self, signals: u32) -> Option<u64> {
        each(signals).map(|index| self.changed_at[index]).max().flatten()
    }

    /// The name of the one of `signals` that changed last.
    pub(super) fn name(&self, signals: u32) -> &str {
        each(signals)
            .max_by_key(|&index| self.changed_at[index])
            .map_or("", |index| &self.names[index])
    }
}

/// The numbers of the bits that are set.
#[inline]
pub(super) fn each(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(index)
    })
}
