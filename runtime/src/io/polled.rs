//! Polls before each instruction.

use super::{Bus, DelayNs, Outcome, Read, pause};
use crate::spec::Spec;
use crate::word::{Word, Words};
use crate::{Error, Polled};

/// A poll counts as taking at least this long, and a faster one is slowed to it.
const SHORTEST_POLL_NS: u32 = 200;

/// Each of `chips`, as a mask with one bit.
fn each<S: Spec>(chips: u8) -> impl Iterator<Item = u8> {
    (0..S::CHIPS).map(|index| 1 << index).filter(move |chip| chips & chip != 0)
}

/// Waits for a chip. The same name cannot be a method of `Polled` in both flavours.
struct Poller<'a, B>(&'a mut B);

impl<B: Read> Poller<'_, B> {
    io!(
        /// Waits until each of `chips` can take `word`. Returns it without the wait that polls replace.
        async fn prepare<S: Spec>(
            self,
            delay: &mut impl DelayNs,
            chips: u8,
            word: Word,
        ) -> Outcome<B, Word> {
            const { assert!(!S::READY.patterns.is_empty(), "this controller has no busy flag to poll") };
            let poll_ns = S::PARALLEL.read_cycle() * u32::from(8 / B::KIND.width());
            if let Some(&(mask, ready)) =
                S::READY.patterns.get(word.ready_pattern().wrapping_sub(1))
            {
                for chip in each::<S>(chips) {
                    let mut left = S::LONGEST_NS.saturating_mul(16).max(10_000_000);
                    while wait!(self.0.receive::<S>(delay, chip, Word::new(S::READY.rs, 0)))? & mask
                        != ready
                    {
                        left = left
                            .checked_sub(poll_ns.max(SHORTEST_POLL_NS))
                            .ok_or(Error::Timeout)?;
                        wait!(pause(delay, SHORTEST_POLL_NS.saturating_sub(poll_ns)));
                    }
                }
                wait!(pause(
                    delay,
                    S::READY.after.saturating_sub(S::PARALLEL.after_sample(B::KIND))
                ));
            }
            Ok(if word.is_firm() { word } else { word.unpaced() })
        }
    );
}

impl<B: Read> Bus for Polled<B> {
    io!(
        async fn idle<S: Spec>(&mut self, delay: &mut impl DelayNs) -> Outcome<B> {
            wait!(self.0.idle::<S>(delay))
        }

        async fn send<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chips: u8,
            words: &[Word],
            data: &[u8],
            toggled: u8,
        ) -> Outcome<B> {
            for word in Words::<S>::new(words, data, 0) {
                // A raw transfer comes when the state, and so the pattern to wait for, is unknown.
                if S::READY.required && word.ready_pattern() == 0 {
                    for chip in each::<S>(chips) {
                        wait!(self.0.receive::<S>(delay, chip, Word::new(S::READY.rs, 0)))?;
                    }
                }
                let word = wait!(Poller(&mut self.0).prepare::<S>(delay, chips, word))?;
                wait!(self.0.send::<S>(delay, chips, &[word], &[], toggled))?;
            }
            Ok(())
        }

        async fn wait_while_busy<S: Spec>(&mut self, delay: &mut impl DelayNs) -> Outcome<B> {
            wait!(self.0.wait_while_busy::<S>(delay))
        }
    );
}

impl<B: Read> Read for Polled<B> {
    io!(
        async fn receive<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chip: u8,
            word: Word,
        ) -> Outcome<B, u8> {
            let word = wait!(Poller(&mut self.0).prepare::<S>(delay, chip, word))?;
            wait!(self.0.receive::<S>(delay, chip, word))
        }
    );
}
