//! The changes in a VCD file.
//!
//! The `vcd` crate, which writes our files, does not read these: it refuses VHDL's levels (`U`, `H`,
//! `L`), SystemVerilog's scopes and sigrok-cli's `META` line, and keeps a comment of any length.

use std::collections::HashMap;
use std::io::BufRead;

use super::signal::{Ending, Instant, Sink, Taps};
use super::text::printable;
use super::vcd_header::{FEMTOSECONDS_IN_NS, Header};
use super::words::Words;
use crate::error::Error;

/// The bits of a variable that matter: each one's place from the right, and its signals.
type Bits = Vec<(usize, u32)>;

struct Variables<'a> {
    /// Those with a one-letter identifier, which are nearly always all.
    short: Vec<Option<Bits>>,
    long: HashMap<&'a [u8], Bits>,
    pulled_up: u32,
}

impl<'a> Variables<'a> {
    fn new(header: &'a Header, taps: &Taps) -> Self {
        let (mut short, mut long) = (vec![None; 256], HashMap::new());
        for (identifier, variables) in &header.variables {
            let bits = variables.iter().flat_map(|&(first, width)| {
                taps.signals[first..first + width].iter().rev().copied().enumerate()
            });
            let bits: Bits = bits.filter(|(_, signals)| *signals != 0).collect();
            match identifier[..] {
                [letter] => short[usize::from(letter)] = Some(bits),
                _ => drop(long.insert(&identifier[..], bits)),
            }
        }
        Self { short, long, pulled_up: taps.pulled_up }
    }

    /// Returns whether there is such a variable.
    fn set(&self, now: &mut Instant, identifier: &[u8], value: &[u8]) -> bool {
        let bits = match identifier {
            [letter] => self.short[usize::from(*letter)].as_ref(),
            _ => self.long.get(identifier),
        };
        let Some(bits) = bits else { return false };
        for &(place, signals) in bits {
            // A short value is extended to the left with its first level, or with 0 if that is 1.
            let level = match value.len().checked_sub(place + 1) {
                Some(index) => value[index],
                None if value[0] == b'1' => b'0',
                None => value[0],
            };
            let (known, high) = match level {
                b'0' | b'l' | b'L' => (signals, 0),
                b'1' | b'h' | b'H' => (signals, signals),
                b'z' | b'Z' => (signals & self.pulled_up, signals & self.pulled_up),
                _ => (0, 0),
            };
            now.known = now.known & !signals | known;
            now.levels = now.levels & !known | high;
        }
        true
    }
}

fn is_level(letter: u8) -> bool {
    matches!(letter, b'0' | b'1') || b"xzuwlh-".contains(&letter.to_ascii_lowercase())
}

/// `#` and a number of ticks, as nanoseconds.
fn time(word: &[u8], tick: u128) -> Option<u64> {
    let digits = std::str::from_utf8(&word[1..]).ok()?;
    let femtoseconds = digits.parse::<u128>().ok()?.checked_mul(tick)?;
    (femtoseconds / FEMTOSECONDS_IN_NS).try_into().ok()
}

pub fn read(
    header: &Header,
    mut words: Words<impl BufRead>,
    taps: &Taps,
    sink: Sink<'_>,
) -> Result<Ending, Error> {
    Header::read(&mut words)?;
    let variables = Variables::new(header, taps);
    let (mut now, mut value) = (Instant::default(), Vec::new());
    let (mut sent, mut has_values) = (None, false);
    let mut send = |now: Instant| {
        let state = Some((now.levels, now.known));
        std::mem::replace(&mut sent, state) != state && sink(now).is_break()
    };
    let mistake = loop {
        if !words.advance()? {
            break None;
        }
        let word = words.word();
        let is_sound = match word[0] {
            b'#' => match time(word, header.tick) {
                Some(at) if at < now.at => break Some("goes back in time"),
                Some(at) => {
                    // Changes that share a nanosecond, or that repeat a timestamp, are one instant.
                    if at > now.at && has_values && send(now) {
                        return Ok(Ending { at: now.at, damage: None });
                    }
                    now.at = at;
                    true
                }
                None => break Some("is no timestamp"),
            },
            b'$' if word == b"$end" || word.starts_with(b"$dump") => true,
            b'$' => words.until_end()?.is_some(),
            b'b' | b'B' if word.len() > 1 && word[1..].iter().all(|&letter| is_level(letter)) => {
                value.clear();
                value.extend_from_slice(&word[1..]);
                has_values = true;
                words.advance()? && variables.set(&mut now, words.word(), &value)
            }
            b'r' | b'R' | b's' | b'S' => {
                words.advance()? && variables.set(&mut now, words.word(), b"x")
            }
            level if is_level(level) => {
                has_values = true;
                if word.len() == 1 {
                    words.advance()? && variables.set(&mut now, words.word(), &[level])
                } else {
                    variables.set(&mut now, &word[1..], &[level])
                }
            }
            _ => false,
        };
        if !is_sound {
            break Some("is no change of a declared wire");
        }
    };
    if has_values {
        send(now);
    }
    let (line, word) = (words.line, printable(words.word()));
    let damage = match mistake {
        Some(mistake) if !words.is_cut && !word.is_empty() => {
            Some(format!("line {line}: `{word}` {mistake}, so the rest of the file was not read"))
        }
        Some(_) => Some(format!("the file is cut off at line {line}")),
        None => words.is_cut.then(|| format!("line {line} has no end, so the file may be cut off")),
    };
    Ok(Ending { at: now.at, damage })
}
