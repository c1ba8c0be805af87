//! One transfer and the wait after it, in 32 bits.

use core::marker::PhantomData;

use crate::spec::Spec;

/// An execution time: a fixed part, and a part that scales with the oscillator.
#[derive(Clone, Copy, Debug)]
pub struct Time {
    pub fixed_ns: u32,
    /// Millionths of a cycle: nanoseconds times kilohertz.
    pub microcycles: u64,
}

impl Time {
    pub const fn ns(self, khz: u32) -> u32 {
        let ns =
            self.microcycles.div_ceil(if khz == 0 { 1 } else { khz as u64 }) + self.fixed_ns as u64;
        if ns > u32::MAX as u64 { u32::MAX } else { ns as u32 }
    }
}

/// A transfer, a pause, a reset pulse or a wait for the busy pin.
///
/// Bits 0 to 7 are the byte. Bits 14 to 31 are the wait, in steps of 256 ns.
#[derive(Clone, Copy, Debug)]
pub struct Word(u32);

impl Word {
    const RS: u32 = 1 << 8;
    const NIBBLE: u32 = 1 << 9;
    /// Only I2C has a second device, and it has no nibbles.
    const SECOND_DEVICE: u32 = Self::NIBBLE;
    const NO_TRANSFER: u32 = 1 << 10;
    const RESET: u32 = Self::NO_TRANSFER | 1;
    const AWAIT: u32 = Self::NO_TRANSFER | 2;
    const READY_SHIFT: u32 = 11;
    const FIRM: u32 = 1 << 13;
    const WAIT_SHIFT: u32 = 14;

    pub const LONGEST_WAIT_NS: u32 = (u32::MAX >> Self::WAIT_SHIFT) << 8;

    pub const fn new(rs: u8, byte: u8) -> Self {
        Self((rs as u32 * Self::RS) | byte as u32)
    }

    /// Transfers with one RS.
    pub const fn run<const N: usize>(rs: u8, bytes: [u8; N]) -> [Self; N] {
        let (mut words, mut index) = ([Self(0); N], 0);
        while index < N {
            words[index] = Self::new(rs, bytes[index]);
            index += 1;
        }
        words
    }

    /// One strobe on four data lines.
    pub const fn nibble(rs: u8, nibble: u8) -> Self {
        Self(Self::new(rs, nibble << 4).0 | Self::NIBBLE)
    }

    /// For the module's second device.
    pub const fn for_second_device(self) -> Self {
        Self(self.0 | Self::SECOND_DEVICE)
    }

    pub const fn pause(ns: u32) -> Self {
        Self(Self::NO_TRANSFER).takes(ns)
    }

    pub const fn reset(ns: u32) -> Self {
        Self(Self::RESET).takes(ns)
    }

    pub const fn await_pin() -> Self {
        Self(Self::AWAIT)
    }

    /// A bus that polls first waits for this pattern of `Spec::READY`, counted from 1.
    pub const fn when_ready(self, pattern: u8) -> Self {
        Self(self.0 | ((pattern as u32) << Self::READY_SHIFT))
    }

    /// The chip is then busy for this long, or for longer if the word already says so.
    pub const fn takes(self, ns: u32) -> Self {
        let ns = if ns > Self::LONGEST_WAIT_NS { Self::LONGEST_WAIT_NS } else { ns };
        let steps = ns.div_ceil(256);
        if steps < self.0 >> Self::WAIT_SHIFT {
            self
        } else {
            Self(self.unpaced().0 | (steps << Self::WAIT_SHIFT))
        }
    }

    /// A wait that neither polling nor time on the wire may shorten.
    pub const fn hold(self, ns: u32) -> Self {
        Self(self.takes(ns).0 | Self::FIRM)
    }

    pub(crate) const fn unpaced(self) -> Self {
        Self(self.0 & ((1 << Self::WAIT_SHIFT) - 1))
    }

    /// Its own byte has the bits to invert.
    pub(crate) const fn with_byte(self, byte: u8) -> Self {
        Self(self.0 ^ byte as u32)
    }

    pub(crate) const fn byte(self) -> u8 {
        self.0 as u8
    }

    pub(crate) const fn rs(self) -> bool {
        self.0 & Self::RS != 0
    }

    pub(crate) const fn is_nibble(self) -> bool {
        self.0 & Self::NIBBLE != 0
    }

    pub(crate) const fn is_for_second_device(self) -> bool {
        self.0 & Self::SECOND_DEVICE != 0
    }

    pub(crate) const fn is_transfer(self) -> bool {
        self.0 & Self::NO_TRANSFER == 0
    }

    pub(crate) const fn is_reset(self) -> bool {
        self.0 & Self::RESET == Self::RESET
    }

    pub(crate) const fn is_await(self) -> bool {
        self.0 & Self::AWAIT == Self::AWAIT
    }

    pub(crate) const fn is_firm(self) -> bool {
        self.0 & Self::FIRM != 0
    }

    pub(crate) const fn ready_pattern(self) -> usize {
        ((self.0 >> Self::READY_SHIFT) & 3) as usize
    }

    pub(crate) const fn wait_ns(self) -> u32 {
        (self.0 >> Self::WAIT_SHIFT) << 8
    }

    /// What is left to wait, if the next transfer is on the wire for `lead_ns` before the chip takes it.
    pub(crate) const fn wait_beyond(self, lead_ns: u32) -> u32 {
        if self.is_firm() { self.wait_ns() } else { self.wait_ns().saturating_sub(lead_ns) }
    }
}

/// Puts a firm wait after the last of `words`.
pub const fn hold<const N: usize>(mut words: [Word; N], ns: u32) -> [Word; N] {
    if let [.., last] = words.as_mut_slice() {
        *last = last.hold(ns);
    }
    words
}

/// The pause that `words` start with, or 0, and the rest. Most start-ups have only transfers after
/// it, and then need no code for other words.
pub(crate) const fn split_first_pause(words: &[Word]) -> (u32, &[Word]) {
    match words {
        [first, rest @ ..] if !first.is_transfer() && !first.is_reset() && !first.is_await() => {
            (first.wait_ns(), rest)
        }
        _ => (0, words),
    }
}

pub(crate) const fn are_transfers(mut words: &[Word]) -> bool {
    while let [first, rest @ ..] = words
        && first.is_transfer()
    {
        words = rest;
    }
    words.is_empty()
}

/// The words of `parts`, of which there are `N`, in one array.
#[inline(always)]
pub const fn join<const N: usize>(mut parts: &[&[Word]]) -> [Word; N] {
    let mut words = [Word(0); N];
    let mut count = 0;
    while let [part, rest @ ..] = parts {
        let mut index = 0;
        while index < part.len() && count < N {
            words[count] = part[index];
            (count, index) = (count + 1, index + 1);
        }
        parts = rest;
    }
    words
}

/// Some words, and then a run of bytes for RAM with whatever must come before and after it.
pub(crate) struct Words<'a, S> {
    head: &'a [Word],
    before: &'static [Word],
    data: &'a [u8],
    after: &'static [Word],
    toggled: u8,
    spec: PhantomData<S>,
}

impl<'a, S: Spec> Words<'a, S> {
    #[inline(always)]
    pub fn new(head: &'a [Word], data: &'a [u8], toggled: u8) -> Self {
        let (before, after) =
            if data.is_empty() { (&[][..], &[][..]) } else { (S::WRITE.before, S::WRITE.after) };
        Self { head, before, data, after, toggled, spec: PhantomData }
    }

    // Each test of a constant below lets the compiler drop a part that the controller does not have.

    #[inline(always)]
    pub fn is_at_data(&self) -> bool {
        self.head.is_empty()
            && (S::WRITE.before.is_empty() || self.before.is_empty())
            && !self.data.is_empty()
    }

    /// Takes the run, if it comes next and its bytes can go as they are, `lead_ns` apart.
    #[inline(always)]
    pub fn take_data(&mut self, lead_ns: u32) -> Option<&'a [u8]> {
        let is_plain = S::WRITE.word.wait_ns() <= lead_ns && S::WRITE.word.byte() == 0;
        (is_plain && self.is_at_data()).then(|| core::mem::take(&mut self.data))
    }

    /// Whether a word with this RS comes next, and can follow `last` with no wait.
    #[inline(always)]
    pub fn can_join(&self, last: Word, rs: bool) -> bool {
        last.wait_ns() == 0 && self.head.first().is_some_and(|next| next.rs() == rs)
    }

    #[inline(always)]
    fn toggle(&self, word: Word) -> Word {
        if S::TOGGLES && !word.rs() { word.with_byte(self.toggled) } else { word }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.head.is_empty()
            && self.data.is_empty()
            && (S::WRITE.after.is_empty() || self.after.is_empty())
    }
}

impl<S: Spec> Iterator for Words<'_, S> {
    type Item = Word;

    #[inline(always)]
    fn next(&mut self) -> Option<Word> {
        let word = if let Some(word) = self.head.split_off_first() {
            *word
        } else if !S::WRITE.before.is_empty()
            && let Some(word) = self.before.split_off_first()
        {
            *word
        } else if let Some(byte) = self.data.split_off_first() {
            S::WRITE.word.with_byte(*byte)
        } else if S::WRITE.after.is_empty() {
            return None;
        } else {
            *self.after.split_off_first()?
        };
        Some(self.toggle(word))
    }
}
