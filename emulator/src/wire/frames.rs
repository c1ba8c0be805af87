//! Gathers the bits of an SPI select into transfers.

use std::collections::VecDeque;

use panelgen_model::machine::{Machine, Rule};
use panelgen_model::{Framing, Module, SpiBus, WireBit};

use super::Chips;

/// What the bits have come to.
#[derive(Clone, Copy, Debug)]
pub enum Delivery {
    Transfer {
        at: u64,
        chips: u8,
        rs: bool,
        byte: u8,
    },
    /// The end of a select in which a word's place gives its RS.
    End(u64),
}

#[derive(Clone, Debug)]
pub struct Frames {
    framing: Framing,
    pub is_plain: bool,
    has_rs_by_place: bool,
    /// The chips that a select's words reach, those of its first words first.
    chain: Vec<u8>,
    /// The bits since the last header or word, the latest lowest.
    pub shift: u64,
    pub count: usize,
    /// The select's last bits, which may turn out to be its trailer.
    held: VecDeque<(u64, bool)>,
    /// RS and R/W, once the select's header has come.
    header: Option<(bool, bool)>,
    /// The words of this select, and whether it has had its complaint.
    words: usize,
    complained: bool,
    /// What the chips hold until a select ends, the oldest first.
    shifted: VecDeque<(bool, u8)>,
    pub ready: VecDeque<Delivery>,
}

impl Frames {
    pub fn new(bus: &SpiBus, module: Option<&Module>) -> Self {
        let (chips, reversed) =
            module.map_or((1, false), |own| (own.glass.chips, own.glass.enters_first));
        Self {
            framing: bus.framing.clone(),
            is_plain: bus.framing.is_plain() && bus.rs.is_some(),
            has_rs_by_place: bus.has_rs_by_place(),
            chain: (0..chips).map(|at| 1 << if reversed { chips - 1 - at } else { at }).collect(),
            shift: 0,
            count: 0,
            held: VecDeque::new(),
            header: None,
            words: 0,
            complained: false,
            shifted: vec![(false, 0); chips * bus.framing.span].into(),
            ready: VecDeque::new(),
        }
    }

    /// Whether the bits so far have the fixed bits that `pattern` starts with.
    fn fits(&self, pattern: &[WireBit]) -> bool {
        self.bits(pattern)
            .all(|(bit, level)| bit != if level { WireBit::Zero } else { WireBit::One })
    }

    fn bits<'a>(&self, pattern: &'a [WireBit]) -> impl Iterator<Item = (WireBit, bool)> + use<'a> {
        let shift = self.shift;
        pattern.iter().zip((0..self.count).rev()).map(move |(bit, at)| (*bit, shift >> at & 1 == 1))
    }

    /// RS, R/W and the byte, as far as `pattern` has them.
    fn read(&self, pattern: &[WireBit], (rs, reads): (bool, bool)) -> (bool, bool, u8) {
        self.bits(pattern).fold((rs, reads, 0), |(rs, reads, byte), (bit, level)| match bit {
            WireBit::Rs => (level, reads, byte),
            WireBit::Rw => (rs, level, byte),
            WireBit::Data(number) => (rs, reads, byte | u8::from(level) << number),
            _ => (rs, reads, byte),
        })
    }

    fn complain(&mut self, machine: &mut Chips, at: u64, message: impl FnOnce() -> String) {
        if !std::mem::replace(&mut self.complained, true) {
            let Machine { module, journal, .. } = machine;
            journal.report(module, Rule::Protocol, at, message);
        }
    }

    /// Takes a bit, with the level of the RS pin.
    #[inline]
    pub fn push(&mut self, machine: &mut Chips, at: u64, level: bool, rs: bool) {
        if !self.is_plain {
            return self.push_framed(machine, at, level, rs);
        }
        (self.shift, self.count) = (self.shift << 1 | u64::from(level), (self.count + 1) % 8);
        if self.count == 0 {
            self.ready.push_back(Delivery::Transfer { at, chips: 1, rs, byte: self.shift as u8 });
        }
    }

    fn push_framed(&mut self, machine: &mut Chips, at: u64, level: bool, pin: bool) {
        self.held.push_back((at, level));
        let is_sure = self.held.len() > self.framing.trailer.len();
        let Some((at, level)) = is_sure.then(|| self.held.pop_front()).flatten() else { return };
        (self.shift, self.count) = (self.shift << 1 | u64::from(level), self.count + 1);
        let Framing { header, word, span, .. } = &self.framing;
        let needs_header = self.header.is_none() && !header.is_empty();
        if self.count == header.len() && self.fits(header) && (needs_header || !self.fits(word)) {
            let (rs, reads, _) = self.read(header, (false, false));
            (self.header, self.count) = (Some((rs, reads)), 0);
        } else if needs_header && self.count == header.len() {
            // The chip goes on looking for one.
            self.count -= 1;
            self.complain(machine, at, || "the select does not start with the header".into());
        } else if !needs_header && self.count == word.len() {
            let (rs, reads, byte) = self.read(word, self.header.unwrap_or((pin, false)));
            let rs = if self.has_rs_by_place { self.words > 0 } else { rs };
            let (fits, is_held) = (self.fits(word), *span > 0);
            (self.count, self.words) = (0, self.words + 1);
            if !fits {
                self.complain(machine, at, || {
                    format!("the word for {byte:#04X} has a wrong fixed bit")
                });
            }
            if reads {
                self.complain(machine, at, || {
                    "R/W is 1, and reads on this bus are not emulated".into()
                });
            } else if is_held {
                self.shifted.pop_front();
                self.shifted.push_back((rs, byte));
            } else {
                self.ready.push_back(Delivery::Transfer { at, chips: 1, rs, byte });
            }
        }
    }

    /// The select ends.
    pub fn end(&mut self, machine: &mut Chips, at: u64) {
        let (count, words, held) = (self.count, self.words, self.held.len());
        let (span, trailer, room) =
            (self.framing.span, self.framing.trailer.len(), self.shifted.len());
        // A controller that sends whole bytes must fill its last one.
        let spare = if self.framing.is_in_bytes() { 0 } else { 7 };
        if count > spare {
            let unit = if self.framing.word.len() == 8 { "byte" } else { "word" };
            self.complain(machine, at, || {
                format!("the select ended after {count} bits of a {unit}")
            });
        } else if (1..trailer).contains(&held) {
            self.complain(machine, at, || {
                format!("the select ended with no trailer of {trailer} bits")
            });
        } else if span > 0 && words > 0 && words != room {
            self.complain(machine, at, || {
                format!("the select had {words} words, and must have {room}")
            });
        }
        for (place, &(rs, byte)) in self.shifted.iter().enumerate().filter(|_| words > 0) {
            let rs = if self.has_rs_by_place { place % span > 0 } else { rs };
            self.ready.push_back(Delivery::Transfer {
                at,
                chips: self.chain[place / span],
                rs,
                byte,
            });
        }
        self.ready.extend(self.has_rs_by_place.then_some(Delivery::End(at)));
        self.held.clear();
        (self.count, self.words, self.header, self.complained) = (0, 0, None, false);
    }
}
