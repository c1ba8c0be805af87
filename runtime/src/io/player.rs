//! The player: sends the words of a plan, and notices when a task was cut short.
//!
//! A task is done between `begin` and `end`. Its program calls the other methods here.

use super::{ALL, Bus, DelayNs, Driver, Outcome, Programs, Read, pause};
use crate::Error;
use crate::spec::Spec;
use crate::state::Flag;
use crate::word::{Word, are_transfers, split_first_pause};

impl<S: Spec, B: Bus, D: DelayNs> Driver<S, B, D> {
    /// Marks the start of work that must not be cut short. The mark stays if it is.
    #[inline(always)]
    pub fn begin(&mut self) -> Outcome<B> {
        if self.state.is(Flag::Interrupted) {
            return Err(Error::Interrupted);
        }
        self.state.set(Flag::Interrupted, true);
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn end(&mut self) {
        self.state.set(Flag::Interrupted, false);
    }

    /// Ends work that may have moved the chip's address.
    #[inline(always)]
    pub fn end_commands(&mut self) {
        self.pen.set_located(false);
        self.module.forget_address();
        self.end();
    }

    #[inline(always)]
    pub fn set_blank(&mut self, blank: bool) -> Outcome<B> {
        self.state.set(Flag::Blanked, blank);
        self.bus.drive_blank(blank == S::BLANK_ACTIVE_HIGH)
    }

    /// Whether the next `play` leaves the select active, for one that goes on with it.
    #[inline(always)]
    pub fn hold_select(&mut self, holds: bool) {
        if let Some(frames) = self.bus.frames() {
            frames.holds = holds;
        }
    }

    io!(
        /// Sends words, and then writes `data` to RAM.
        #[inline(always)]
        pub async fn play(&mut self, chips: u8, words: &[Word], data: &[u8]) -> Outcome<B> {
            if !S::PAUSES {
                return wait!(self.transfer(chips, words, data));
            } else if const { !S::WRITE.pauses() } || data.is_empty() {
                return wait!(self.play_with_pauses(chips, words, data));
            }
            wait!(self.play_with_pauses(chips, words, &[]))?;
            wait!(self.play_with_pauses(chips, S::WRITE.before, &[]))?;
            for &byte in data {
                wait!(self.transfer(chips, &[S::WRITE.word.with_byte(byte)], &[]))?;
                wait!(self.play_with_pauses(chips, S::WRITE.between, &[]))?;
            }
            wait!(self.play_with_pauses(chips, S::WRITE.after, &[]))
        }

        async fn play_with_pauses(
            &mut self,
            chips: u8,
            mut words: &[Word],
            data: &[u8],
        ) -> Outcome<B> {
            loop {
                // An iterator would take more flash.
                let mut count = 0;
                while words.get(count).is_some_and(|word| word.is_transfer()) {
                    count += 1;
                }
                let (first, rest) = words.split_at_checked(count).unwrap_or((words, &[]));
                wait!(self.transfer(chips, first, if rest.is_empty() { data } else { &[] }))?;
                let [word, later @ ..] = rest else { return Ok(()) };
                wait!(self.rest(*word))?;
                words = later;
            }
        }

        #[inline(always)]
        async fn transfer(&mut self, chips: u8, words: &[Word], data: &[u8]) -> Outcome<B> {
            wait!(self.bus.send::<S>(&mut self.delay, chips, words, data, self.module.toggled()))
        }

        /// Plays a word that is no transfer.
        #[inline(always)]
        async fn rest(&mut self, word: Word) -> Outcome<B> {
            if B::HAS_BUSY && word.is_await() {
                wait!(self.bus.wait_while_busy::<S>(&mut self.delay))?;
            } else if B::HAS_RESET {
                // A pulse goes on through each reset word, and the pause after them ends it.
                self.bus.drive_reset(word.is_reset() == S::RESET_ACTIVE_HIGH)?;
            }
            wait!(pause(&mut self.delay, word.wait_ns()));
            Ok(())
        }

        /// As `play`, for one command with up to four arguments and no wait. The compiler reduces it
        /// to its writes.
        #[inline(always)]
        pub async fn play_command(&mut self, words: &[Word]) -> Outcome<B> {
            let (false, [command, rest @ ..]) = (S::TOGGLES, words) else {
                return wait!(self.play(ALL, words, &[]));
            };
            let arguments = [byte(rest, 0), byte(rest, 1), byte(rest, 2), byte(rest, 3)];
            wait!(self.send_command(command.byte(), arguments, rest.len()))
        }

        #[inline]
        async fn send_command(
            &mut self,
            command: u8,
            arguments: [u8; 4],
            count: usize,
        ) -> Outcome<B> {
            let arguments = arguments.get(..count).unwrap_or_default();
            wait!(self.bus.send_command::<S>(&mut self.delay, command, arguments))
        }

        /// Sends bytes with RS = 0.
        pub async fn play_low(&mut self, bytes: &[u8]) -> Outcome<B> {
            for part in bytes.chunks(16) {
                let words =
                    Word::run::<16>(0, core::array::from_fn(|at| *part.get(at).unwrap_or(&0)));
                wait!(self.play(ALL, words.get(..part.len()).unwrap_or_default(), &[]))?;
            }
            Ok(())
        }

        /// As `play`, with the byte at one `column` of each chip of a chain, from a whole `line`.
        pub async fn play_chain(&mut self, words: &[Word], line: &[u8], column: u16) -> Outcome<B> {
            let (columns, mut each) = (line.len() / S::CHAIN.len().max(1), [0; 8]);
            for (byte, &chip) in each.iter_mut().zip(S::CHAIN) {
                *byte = *line.get(usize::from(chip) * columns + usize::from(column)).unwrap_or(&0);
            }
            wait!(self.play(ALL, words, each.get(..S::CHAIN.len()).unwrap_or_default()))
        }

        /// As `play`, with one byte `count` times.
        pub async fn repeat(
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
                wait!(self.play(chips, core::mem::take(&mut words), now))?;
                count -= now.len();
            }
            Ok(())
        }

        /// Reads RAM from one chip, after `words`.
        pub async fn read(&mut self, chip: u8, words: &[Word], bytes: &mut [u8]) -> Outcome<B>
        where
            B: Read,
        {
            wait!(self.play(chip, words, &[]))?;
            wait!(self.play(chip, S::READ.before, &[]))?;
            for index in 0..usize::from(S::READ.dummies) + bytes.len() {
                let read = wait!(self.query(chip, S::READ.word))? ^ S::READ.word.byte();
                if let Some(byte) = bytes.get_mut(index.wrapping_sub(S::READ.dummies.into())) {
                    *byte = read;
                }
                if !S::READ.between.is_empty() {
                    wait!(self.play(chip, S::READ.between, &[]))?;
                }
            }
            wait!(self.play(chip, S::READ.after, &[]))
        }

        /// Reads from the first of `chips`.
        pub async fn query(&mut self, chips: u8, word: Word) -> Outcome<B, u8>
        where
            B: Read,
        {
            wait!(self.bus.receive::<S>(&mut self.delay, chips & chips.wrapping_neg(), word))
        }

        /// Puts the lines at rest, waits for the supply, and sends the description's `start_up`.
        #[inline(always)]
        pub async fn start_up(&mut self, warm_up_ns: u32) -> Outcome<B> {
            self.bus.drive_reset(!S::RESET_ACTIVE_HIGH)?;
            self.bus.drive_blank(self.state.is(Flag::Blanked) == S::BLANK_ACTIVE_HIGH)?;
            wait!(self.bus.idle::<S>(&mut self.delay))?;
            let (first_pause, words) = const { split_first_pause(S::START_UP) };
            wait!(pause(&mut self.delay, warm_up_ns.saturating_add(first_pause)));
            if S::PAUSES || S::SENDS_WHOLE_INSTRUCTIONS {
                return wait!(self.play_with_pauses(ALL, words, &[]));
            }
            // Word by word takes the least flash.
            for word in words {
                if const { are_transfers(split_first_pause(S::START_UP).1) } || word.is_transfer() {
                    wait!(self.transfer(ALL, core::slice::from_ref(word), &[]))?;
                } else {
                    wait!(self.rest(*word))?;
                }
            }
            Ok(())
        }

        /// Lets a strobe that was cut off last long enough, and the chip finish what it was doing.
        pub async fn settle(&mut self) -> Outcome<B> {
            self.interrupt();
            wait!(pause(&mut self.delay, S::LONGEST_NS));
            wait!(self.bus.idle::<S>(&mut self.delay))?;
            wait!(pause(&mut self.delay, S::LONGEST_NS));
            Ok(())
        }

        /// Starts the display, from any state.
        #[inline(always)]
        pub async fn start(&mut self, warm_up_ns: u32) -> Outcome<B>
        where
            S: Programs,
        {
            self.interrupt();
            wait!(S::start(self, warm_up_ns))?;
            self.pen.set_located(false);
            self.end();
            Ok(())
        }

        /// Runs one of the description's own procedures.
        pub async fn run(&mut self, words: &[Word]) -> Outcome<B> {
            task!(self, end_commands, self.play(ALL, words, &[]))
        }

        /// Turns dots or pixels on or off.
        pub async fn set_power(&mut self, on: bool) -> Outcome<B>
        where
            S: Programs,
        {
            self.state.set(Flag::Off, !on);
            task!(self, end_commands, S::show(self))
        }

        pub async fn set_backlight(&mut self, on: bool) -> Outcome<B> {
            self.bus.choose_backlight(on);
            task!(self, end, self.bus.idle::<S>(&mut self.delay))
        }
    );
}

#[inline(always)]
fn byte(words: &[Word], index: usize) -> u8 {
    if let Some(word) = words.get(index) { word.byte() } else { 0 }
}
