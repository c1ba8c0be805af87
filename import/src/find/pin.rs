//! A pin of the connector, and the signals that its name may stand for.

use panelgen_model::names::signal_name;

use crate::finding::Place;

#[derive(Clone, Debug)]
pub struct Pin {
    pub number: u32,
    pub name: String,
    pub doc: String,
    pub at: Place,
}

/// A kind of wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bus {
    /// Four or eight data lines.
    Parallel,
    /// I2C.
    I2c,
    /// SPI.
    Spi,
}

impl Bus {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Parallel => "parallel",
            Self::I2c => "i2c",
            Self::Spi => "spi",
        }
    }
}

/// What vendors call each signal, the likeliest name first.
pub mod names {
    pub const RS: &[&str] = &["RS", "DC", "CD", "A0", "DI", "AO"];
    pub const ENABLE: &[&str] = &["E", "EN", "ENABLE", "ENB"];
    pub const RW: &[&str] = &["RW", "RDWR", "RNW", "WR"];
    pub const WRITE: &[&str] = &["WR", "WRB", "WE", "RW"];
    pub const READ: &[&str] = &["RD", "RDB"];
    pub const SELECT: &[&str] = &["CS", "CSB", "CE", "SCE", "SS", "NCS", "CS1B"];
    pub const RESET: &[&str] = &["RESET", "RES", "RST", "RSTB", "RESB", "XRESET", "NRST"];
    pub const BLANK: &[&str] = &["DISPOFF", "DOFF", "DISOFF"];
    pub const CLOCK: &[&str] = &["SCLK", "SCK", "SCL", "CLK"];
    pub const SERIAL_DATA: &[&str] = &["SID", "SI", "SDI", "SDIN", "MOSI", "DIN", "SDA"];
}

/// The first of `names` that a pin has. One that serves several buses has several, as in `DB7/SDA`.
pub fn signal<'a, 'b>(pins: &'a [Pin], names: &[&'b str]) -> Option<(&'b str, &'a Pin)> {
    names.iter().find_map(|&name| {
        let spelt = |pin: &&Pin| {
            pin.name
                .split(['/', ',', '(', ')'])
                .chain([&*pin.name])
                .any(|part| signal_name(part) == name)
        };
        Some((name, pins.iter().find(spelt)?))
    })
}
