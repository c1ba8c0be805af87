//! Finds the module among the devices on an I2C bus.

use std::io::{Read, Seek};
use std::ops::ControlFlow;

use panelgen_emulator::Finding;

use crate::capture::{Capture, Taps};
use crate::error::Error;

/// What was written to one address.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traffic {
    /// Transactions, with or without bytes.
    pub calls: u64,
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
                    None => {
                        address = Some((byte as u8, !is_high));
                        traffic[usize::from(byte as u8 >> 1)].calls += u64::from(byte & 1 == 0);
                    }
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

/// If nothing is written to any of `possible`, the address that was likeliest meant for it.
pub fn astray(traffic: &[Traffic], possible: &[u8]) -> Option<Finding> {
    let of = |address: u8| traffic[usize::from(address)];
    let called = Vec::from_iter((0..128).filter(|&address| of(address).calls > 0));
    let doubled = |address: u8| possible.iter().find(|own| (**own << 1) & 0x7F == address);
    // A scan calls every address once.
    let is_meant =
        |address: &&u8| of(**address).bytes > 0 || called.len() < 8 || of(**address).calls > 1;
    let &busiest = called
        .iter()
        .filter(is_meant)
        .max_by_key(|&&own| (doubled(own).is_some(), !of(own).is_acknowledged, of(own).bytes))?;
    let message = match (doubled(busiest), possible.iter().find(|own| **own >> 1 == busiest)) {
        _ if possible.iter().any(|&own| of(own).bytes > 0) => return None,
        _ if possible.contains(&busiest) => format!(
            "nothing answers at {busiest:#04X}: check the module's power, its jumpers and the pull-ups"
        ),
        _ if of(busiest).is_acknowledged
            && doubled(busiest).is_none_or(|own| *own != possible[0]) =>
        {
            format!(
                "the firmware writes to {busiest:#04X}, which answers, and which this module cannot have: use {:#04X}, or see which module you have",
                possible[0]
            )
        }
        (Some(own), _) => format!(
            "the firmware writes to {busiest:#04X}, which is the 8-bit form of {own:#04X}: give its library {own:#04X}"
        ),
        (_, Some(own)) => format!(
            "the firmware writes to {busiest:#04X}, which is half of {own:#04X}: its library wants the 8-bit form, {:#04X}",
            own << 1
        ),
        _ => format!(
            "the firmware writes to {busiest:#04X}, which this module cannot have: use {:#04X}",
            possible[0]
        ),
    };
    let mut finding = Finding::new("wrong-address", message);
    finding.count = of(busiest).calls;
    Some(finding)
}
