//! Buses and pins. Times are in nanoseconds, and pins have their signal names.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A way to connect a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub enum Interface {
    I2c,
    Parallel4,
    Spi,
    Parallel8,
}

impl Interface {
    /// In the order in which examples prefer them.
    pub const ALL: [Self; 4] = [Self::I2c, Self::Parallel4, Self::Spi, Self::Parallel8];

    pub fn is_serial(self) -> bool {
        matches!(self, Self::I2c | Self::Spi)
    }

    pub fn width(self) -> u8 {
        if self == Self::Parallel4 { 4 } else { 8 }
    }
}

impl fmt::Display for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::I2c => "i2c",
            Self::Parallel4 => "parallel4",
            Self::Spi => "spi",
            Self::Parallel8 => "parallel8",
        })
    }
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct ParallelBus {
    pub rs: String,
    /// DB0 to DB7.
    pub data: Vec<String>,
    /// The strobes are RD and WR, active low, and not E with R/W.
    pub split_strobes: bool,
    /// E or WR: one for all chips, or one for each.
    pub strobes: Vec<String>,
    /// R/W or RD.
    pub read: Option<String>,
    /// None, one for all chips, or one for each.
    pub selects: Vec<String>,
    pub select_high: bool,
    pub nibbles: Option<crate::expr::Program>,
    pub timing: ParallelTiming,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub struct ParallelTiming {
    pub cycle: u64,
    pub pulse: u64,
    pub rest: u64,
    pub address_setup: u64,
    pub address_hold: u64,
    pub data_setup: u64,
    pub data_hold: u64,
    pub read_delay: u64,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct I2cBus {
    pub addresses: Vec<u8>,
    /// The control byte's bit for RS.
    pub rs_mask: u8,
    /// The control byte's bit that says that another control byte follows.
    pub more_mask: u8,
    pub max_hz: u32,
    pub timing: I2cTiming,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub struct I2cTiming {
    pub clock_low: u64,
    pub clock_high: u64,
    pub data_setup: u64,
    pub start_setup: u64,
    pub start_hold: u64,
    pub stop_setup: u64,
    pub bus_free: u64,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct SpiBus {
    pub modes: Vec<u8>,
    pub clock: String,
    pub data: String,
    pub select: String,
    pub rs: String,
    pub timing: SpiTiming,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub struct SpiTiming {
    pub cycle: u64,
    pub pulse: u64,
    pub data_setup: u64,
    pub data_hold: u64,
    pub rs_setup: u64,
    pub rs_hold: u64,
    pub select_setup: u64,
    pub select_hold: u64,
}

/// A reset or blanking pin.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct ControlPin {
    pub name: String,
    pub active_high: bool,
    pub pulse: u64,
}
