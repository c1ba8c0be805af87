//! Start-up, and transfers that notice when one was cut short.

use super::{ALL, Bus, DelayNs, Driver, Outcome, Read, pause};
use crate::Error;
use crate::spec::Spec;
use crate::text::Flag;
use crate::word::{Word, are_transfers, split_first_pause};

impl<S: Spec, B: Bus, D: DelayNs> Driver<S, B, D> {
    /// Marks the start of work that must not be cut short. The mark stays if it is.
    #[inline(always)]
    pub fn begin(&mut self) -> Outcome<B> {
        if self.pen.is(Flag::Interrupted) {
            return Err(Error::Interrupted);
        }
        self.pen.set(Flag::Interrupted, true);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn end(&mut self) {
        self.pen.set(Flag::Interrupted, false);
    }

    /// Ends work that may have moved the chip's address.
    #[inline(always)]
    pub fn end_commands(&mut self) {
        self.pen.set(Flag::Located, false);
        self.end();
    }

    #[inline(always)]
    pub fn set_blank(&mut self, blank: bool) -> Outcome<B> {
        self.pen.set(Flag::Blanked, blank);
        self.bus.drive_blank(blank == S::BLANK_ACTIVE_HIGH)
    }

    io!(
        #[inline(always)]
        pub async fn start_up(&mut self, warm_up_ns: u32) -> Outcome<B> {
            self.pen.set(Flag::Interrupted, true);
            self.bus.drive_reset(!S::RESET_ACTIVE_HIGH)?;
            self.bus.drive_blank(self.pen.is(Flag::Blanked) == S::BLANK_ACTIVE_HIGH)?;
            wait!(self.bus.idle::<S>(&mut self.delay))?;
            let (first_pause, words) = const { split_first_pause(S::START_UP) };
            wait!(pause(&mut self.delay, warm_up_ns.saturating_add(first_pause)));
            let mut rest = words;
            while let Some(word) = rest.first() {
                let is_joined = |word: &&Word| S::SENDS_WHOLE_INSTRUCTIONS && word.is_transfer();
                let length = rest.iter().take_while(is_joined).count().max(1);
                let now = rest.split_off(..length).unwrap_or_default();
                if const { are_transfers(split_first_pause(S::START_UP).1) } || word.is_transfer() {
                    wait!(self.bus.send::<S>(&mut self.delay, ALL, now, &[]))?;
                    continue;
                }
                // A pulse that is too long for one word goes on in the next.
                if B::HAS_RESET {
                    self.bus.drive_reset(word.is_reset() == S::RESET_ACTIVE_HIGH)?;
                }
                wait!(pause(&mut self.delay, word.wait_ns()));
            }
            self.end_commands();
            Ok(())
        }

        /// Lets a strobe that was cut off last long enough, and the chip finish what it was doing.
        pub async fn settle(&mut self) -> Outcome<B> {
            self.pen.set(Flag::Interrupted, true);
            wait!(pause(&mut self.delay, S::LONGEST_NS));
            wait!(self.bus.idle::<S>(&mut self.delay))?;
            wait!(pause(&mut self.delay, S::LONGEST_NS));
            Ok(())
        }

        pub(crate) async fn send(&mut self, chips: u8, words: &[Word], data: &[u8]) -> Outcome<B> {
            self.begin()?;
            wait!(self.bus.send::<S>(&mut self.delay, chips, words, data))?;
            self.end();
            Ok(())
        }

        /// Runs one of the description's own procedures.
        pub async fn run(&mut self, words: &[Word]) -> Outcome<B> {
            self.pen.set(Flag::Located, false);
            wait!(self.send(ALL, words, &[]))
        }

        /// Writes one byte to RAM `count` times, after `words`.
        pub(crate) async fn repeat(
            &mut self,
            chips: u8,
            mut words: &[Word],
            byte: u8,
            mut count: usize,
        ) -> Outcome<B> {
            let mut chunk = S::chunk();
            let bytes = chunk.as_mut();
            bytes.fill(byte);
            while count > 0 {
                let now = bytes.get(..count).unwrap_or(bytes);
                wait!(self.send(chips, core::mem::take(&mut words), now))?;
                count -= now.len();
            }
            Ok(())
        }

        /// Reads RAM from one chip, after `words`.
        pub(crate) async fn fetch(
            &mut self,
            chip: u8,
            words: &[Word],
            bytes: &mut [u8],
        ) -> Outcome<B>
        where
            B: Read,
        {
            self.begin()?;
            wait!(self.command(chip, words, &[]))?;
            wait!(self.command(chip, S::READ.before, &[]))?;
            for _ in 0..S::READ.dummies {
                wait!(self.query(chip, S::READ.word))?;
            }
            for byte in bytes {
                *byte = wait!(self.query(chip, S::READ.word))? ^ S::READ.word.byte();
            }
            wait!(self.command(chip, S::READ.after, &[]))?;
            self.end_commands();
            Ok(())
        }

        /// Only between `begin` and `end_commands`.
        pub async fn command(&mut self, chips: u8, words: &[Word], data: &[u8]) -> Outcome<B> {
            wait!(self.bus.send::<S>(&mut self.delay, chips, words, data))
        }

        /// Reads from the first of `chips`. Only between `begin` and `end_commands`.
        pub async fn query(&mut self, chips: u8, word: Word) -> Outcome<B, u8>
        where
            B: Read,
        {
            wait!(self.bus.receive::<S>(&mut self.delay, chips & chips.wrapping_neg(), word))
        }

        pub async fn set_backlight(&mut self, on: bool) -> Outcome<B> {
            self.bus.choose_backlight(on);
            self.begin()?;
            wait!(self.bus.idle::<S>(&mut self.delay))?;
            self.end();
            Ok(())
        }
    );
}
