//! Sends words in as few writes as their RS and their waits allow.

use super::{Bus, DelayNs, Driver, Outcome, pause};
use crate::pixels::PixelSpec;
use crate::word::Word;

/// The most transfers that an instruction has.
const GROUP: usize = 16;

#[inline(always)]
fn byte(words: &[Word], index: usize) -> u8 {
    if let Some(word) = words.get(index) { word.byte() } else { 0 }
}

impl<S: PixelSpec, B: Bus, D: DelayNs> Driver<S, B, D> {
    io!(
        /// Runs a procedure, which may move the window.
        pub async fn perform(&mut self, words: &[Word]) -> Outcome<B> {
            self.begin()?;
            wait!(self.play(words))?;
            self.end_commands();
            Ok(())
        }

        /// Only between `begin` and `end`, as all below.
        pub async fn play(&mut self, mut words: &[Word]) -> Outcome<B> {
            let (mut bytes, mut count) = ([0; GROUP], 0);
            while let Some(&word) = words.split_off_first() {
                if word.is_transfer() {
                    bytes[count % GROUP] = word.byte();
                    count += 1;
                    if count < GROUP && words.first().is_some_and(|next| word.joins(*next)) {
                        continue;
                    }
                    wait!(self.put_bytes(word.rs(), bytes.get(..count).unwrap_or_default()))?;
                    count = 0;
                } else if B::HAS_BUSY && word.is_await() {
                    wait!(self.bus.await_pin::<S>(&mut self.delay))?;
                } else if B::HAS_RESET {
                    // The pause after a pulse ends it.
                    self.bus.drive_reset(word.is_reset() == S::RESET_ACTIVE_HIGH)?;
                }
                wait!(pause(&mut self.delay, word.wait_ns()));
            }
            Ok(())
        }

        /// As `play`, for a part of a window. The compiler reduces a plain one to its writes.
        #[inline(always)]
        pub(super) async fn play_window(&mut self, words: &[Word]) -> Outcome<B> {
            let (true, [command, arguments @ ..]) = (S::HAS_PLAIN_WINDOW, words) else {
                return wait!(self.play(words));
            };

            let bytes =
                [byte(arguments, 0), byte(arguments, 1), byte(arguments, 2), byte(arguments, 3)];
            wait!(self.put_command(command.byte(), bytes, arguments.len()))
        }

        #[inline]
        async fn put_command(
            &mut self,
            command: u8,
            arguments: [u8; 4],
            count: usize,
        ) -> Outcome<B> {
            wait!(self.put_bytes(false, &[command]))?;
            wait!(self.put_run(true, arguments.get(..count).unwrap_or_default()))
        }

        /// As `put_bytes`, for bytes that may be none.
        #[inline(always)]
        pub async fn put_run(&mut self, rs: bool, bytes: &[u8]) -> Outcome<B> {
            if bytes.is_empty() { Ok(()) } else { wait!(self.put_bytes(rs, bytes)) }
        }

        #[inline(always)]
        pub(super) async fn put_bytes(&mut self, rs: bool, bytes: &[u8]) -> Outcome<B> {
            wait!(self.bus.put::<S>(&mut self.delay, rs, bytes))
        }
    );
}
