//! Strobes on GPIO pins.

use embedded_hal::digital::OutputPin;

use super::{Bus, DelayNs, Outcome, Read, pause};
use crate::spec::Spec;
use crate::word::{Word, Words};
use crate::{Error, Lines, Parallel, Port, ReadPort};

impl<Rs: OutputPin, Strobe: Lines, Data: Port, Rw: Lines, Cs: Lines, const MARGIN_NS: u32> Bus
    for Parallel<Rs, Strobe, Data, Rw, Cs, MARGIN_NS>
{
    io!(
        #[inline(always)]
        async fn idle<S: Spec>(&mut self, delay: &mut impl DelayNs) -> Outcome<Self> {
            self.strobe::<S>(0, false)?;
            if Rw::COUNT + Cs::COUNT > 0 {
                wait!(pause(delay, S::PARALLEL.read_rest + MARGIN_NS));
                self.ask_to_read::<S>(false)?;
                wait!(pause(delay, S::PARALLEL.read_rest + MARGIN_NS));
            }
            self.select::<S>(0)
        }

        async fn send<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chips: u8,
            words: &[Word],
            data: &[u8],
            toggled: u8,
        ) -> Outcome<Self> {
            // Coded selects reach one chip at a time.
            let mut left =
                if S::SELECT_CODES.is_empty() { chips } else { chips & !(u8::MAX << S::CHIPS) };
            while S::SELECT_CODES.is_empty() || left != 0 {
                self.select::<S>(left)?;
                for word in Words::<S>::new(words, data, toggled) {
                    self.rs.set_state(word.rs().into()).map_err(Error::pin)?;
                    let (mut byte, mut is_last) =
                        (word.byte(), Data::WIDTH == 8 || word.is_nibble());
                    loop {
                        self.data.write(byte >> (8 - Data::WIDTH)).map_err(Error::Bus)?;
                        wait!(pause(delay, S::PARALLEL.setup + MARGIN_NS));
                        self.strobe::<S>(chips, true)?;
                        wait!(pause(delay, S::PARALLEL.write_pulse + MARGIN_NS));
                        self.strobe::<S>(chips, false)?;
                        if is_last {
                            break;
                        }
                        wait!(pause(delay, S::PARALLEL.write_rest + MARGIN_NS));
                        (byte, is_last) = (byte << 4, true);
                    }
                    wait!(pause(delay, word.wait_ns().max(S::PARALLEL.write_rest) + MARGIN_NS));
                }
                if S::SELECT_CODES.is_empty() {
                    break;
                }
                left &= left - 1;
            }
            self.select::<S>(0)
        }
    );
}

#[diagnostic::do_not_recommend]
impl<Rs: OutputPin, Strobe: Lines, Data: ReadPort, Rw: OutputPin, Cs: Lines, const MARGIN_NS: u32>
    Read for Parallel<Rs, Strobe, Data, Rw, Cs, MARGIN_NS>
{
    io!(
        async fn receive<S: Spec>(
            &mut self,
            delay: &mut impl DelayNs,
            chip: u8,
            word: Word,
        ) -> Outcome<Self, u8> {
            let strobe = |bus: &mut Self, on| {
                if S::PARALLEL.split_strobes {
                    bus.ask_to_read::<S>(on)
                } else {
                    bus.strobe::<S>(chip, on)
                }
            };
            self.data.release().map_err(Error::Bus)?;
            self.select::<S>(chip)?;
            self.rs.set_state(word.rs().into()).map_err(Error::pin)?;
            self.ask_to_read::<S>(!S::PARALLEL.split_strobes)?;
            let mut byte = 0;
            for _ in 0..8 / Data::WIDTH {
                wait!(pause(delay, S::PARALLEL.setup + MARGIN_NS));
                strobe(self, true)?;
                wait!(pause(delay, S::PARALLEL.read_pulse + MARGIN_NS));
                let bits = self.data.read().map_err(Error::Bus)?;
                byte = if Data::WIDTH == 4 { (byte << 4) | (bits & 0x0F) } else { bits };
                strobe(self, false)?;
                wait!(pause(delay, S::PARALLEL.read_rest + MARGIN_NS));
            }
            self.ask_to_read::<S>(false)?;
            self.select::<S>(0)?;
            wait!(pause(delay, word.wait_ns()));
            Ok(byte)
        }
    );
}
