//! Finds the module among the devices on an I2C bus.

use std::io::{Read, Seek};
use std::ops::ControlFlow;

use crate::capture::{Capture, Taps};
use crate::error::Error;

/// What was written to one address.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traffic {
    pub bytes: u64,
    pub first: Option<u8>,
    pub is_acknowledged: bool,
}

/// Reads until `usual` takes a byte, or else to the end. A scan of the bus writes no bytes.
pub fn survey(
    capture: &mut Capture<impl Read + Seek>,
    taps: &Taps,
    (sda, scl): (u32, u32),
    usual: u8,
) -> Result<Vec<Traffic>, Error> {
    let mut traffic = vec![Traffic::default(); 128];
    let mut last = None;
    // The bits since the start or the last acknowledge, under a leading 1.
    let mut bits: Option<u16> = None;
    let mut address: Option<(u8, bool)> = None;
    capture.read(taps, &mut |now| {
        let levels = now.levels | !now.known & last.unwrap_or(u32::MAX);
        let changed = last.replace(levels).map_or(0, |last| last ^ levels);
        let is_high = levels & sda != 0;
        match bits {
            _ if levels & scl == 0 || changed & (sda | scl) == 0 => {}
            _ if changed & scl == 0 => (bits, address) = ((!is_high).then_some(1), None),
            Some(some @ ..0x100) => bits = Some(some << 1 | u16::from(is_high)),
            Some(byte) => {
                bits = Some(1);
                match address {
                    None => address = Some((byte as u8, !is_high)),
                    Some((address, is_acknowledged)) if address & 1 == 0 => {
                        let own = &mut traffic[usize::from(address >> 1)];
                        own.bytes += 1;
                        own.first.get_or_insert(byte as u8);
                        own.is_acknowledged |= is_acknowledged;
                        if address >> 1 == usual && is_acknowledged {
                            return ControlFlow::Break(());
                        }
                    }
                    Some(_) => {}
                }
            }
            None => {}
        }
        ControlFlow::Continue(())
    })?;
    Ok(traffic)
}

/// The first of `possible` if it took bytes, and else the one that took the most.
pub fn choose(traffic: &[Traffic], possible: &[u8], warnings: &mut Vec<String>) -> u8 {
    let of = |address: u8| traffic[usize::from(address)];
    let list = |addresses: &mut dyn Iterator<Item = u8>| {
        let written = addresses.filter(|&address| of(address).bytes > 0);
        written.map(|address| format!("{address:#04X}")).collect::<Vec<_>>().join(", ")
    };
    let score = |&address: &u8| {
        let own = of(address);
        (own.is_acknowledged, own.bytes > 0 && address == possible[0], own.bytes)
    };
    let chosen = possible.iter().copied().rev().max_by_key(score).unwrap_or(0);
    if of(chosen).bytes == 0 {
        let others = list(&mut (0..128));
        if !others.is_empty() {
            warnings.push(format!(
                "bytes were written to {others}, and none to {chosen:#04X}{}: if the module is among those, add --address",
                if possible.len() > 1 { " or to the module's other addresses" } else { "" }
            ));
        }
        return chosen;
    }
    if !of(chosen).is_acknowledged {
        warnings.push(format!(
            "no device acknowledged {chosen:#04X}; the screen is what one there would have shown"
        ));
    }
    let rivals = list(&mut possible.iter().copied().filter(|&address| address != chosen));
    if !rivals.is_empty() {
        warnings.push(format!(
            "the module was taken to be at {chosen:#04X}, but could be at {rivals}: choose with --address"
        ));
    }
    chosen
}
