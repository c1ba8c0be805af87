//! The keys of a controller's pins and buses.

use super::placed::{List, Map, Optional, Required};
use super::scalar::{Duration, Expression, Flag, Frequency, Integer, Level, Pattern, Text, Time};
use super::shape::records;

records! {
    /// set of control pins
    pub struct ControlPins {
        /// Puts state and memory back to their `reset` values.
        pub reset: Optional<ControlPin>,
        /// Turns every dot off while it is active.
        pub blank: Optional<ControlPin>,
        /// An output on which the chip shows that it is busy.
        pub busy: Optional<BusyPin>,
        /// Pins that the board must tie, by name, each with a sentence for the wiring tables.
        pub straps: Optional<Map<Text>>,
    }

    /// control pin
    pub struct ControlPin {
        /// The pin's name.
        pub name: Required<Text>,
        /// The level at which it acts. By default, low.
        pub active: Optional<Level>,
        /// The least time for which it must be active.
        pub pulse: Optional<Duration>,
        /// For a reset, how long afterwards the chip takes no transfer.
        pub recovery: Optional<Duration>,
        /// For a reset, whether the chip needs a pulse after power-on.
        pub needed: Optional<Flag>,
    }

    /// busy pin
    pub struct BusyPin {
        /// The pin's name.
        pub name: Required<Text>,
        /// Its level while the chip is busy. By default, low.
        pub active: Optional<Level>,
        /// The milliseconds after which drivers give up, from 1 to 600000.
        pub timeout_ms: Required<Expression>,
    }

    /// set of buses
    pub struct Buses {
        /// Four or eight data lines and a strobe.
        pub parallel: Optional<ParallelBus>,
        /// I2C, which only writes.
        pub i2c: Optional<I2cBus>,
        /// A clock, a data line and a select, which only write.
        pub spi: Optional<SpiBus>,
    }

    /// parallel bus
    pub struct ParallelBus {
        /// The pins' names.
        pub pins: Required<ParallelPins>,
        /// The level that selects the chip. By default, low.
        pub select_active: Optional<Level>,
        /// Whether the chip now takes a byte as two strobes on DB4 to DB7, high half first.
        pub nibbles: Optional<Expression>,
        /// Least times. One that is left out is 0.
        pub timing: Required<ParallelTiming>,
    }

    /// set of parallel pins
    pub struct ParallelPins {
        /// Register select.
        pub rs: Required<Text>,
        /// The data pins' name without the digit, such as `DB`.
        pub data: Required<Text>,
        /// A strobe that is active high, for reads and writes.
        pub enable: Optional<Text>,
        /// With `enable`: high to read.
        pub rw: Optional<Text>,
        /// In place of `enable`: a write strobe that is active low.
        pub write: Optional<Text>,
        /// With `write`: a read strobe that is active low.
        pub read: Optional<Text>,
        /// Chip select.
        pub select: Optional<Text>,
    }

    /// parallel timing
    pub struct ParallelTiming {
        /// From one strobe's start to the next.
        pub cycle: Optional<Duration>,
        /// A strobe's length.
        pub pulse: Optional<Duration>,
        /// From one strobe's end to the next one's start.
        pub rest: Optional<Duration>,
        /// RS, R/W and select before a strobe starts.
        pub address_setup: Optional<Duration>,
        /// RS, R/W and select after it ends.
        pub address_hold: Optional<Duration>,
        /// Data before a strobe ends.
        pub data_setup: Optional<Duration>,
        /// Data after it ends.
        pub data_hold: Optional<Duration>,
        /// The longest time from a strobe's start to valid data.
        pub read_delay: Optional<Duration>,
    }

    /// I2C bus
    pub struct I2cBus {
        /// The 7-bit addresses that the chip can have.
        pub addresses: Required<List<Integer>>,
        /// The control byte: eight of `RS`, `Co`, `0`, `1` and `x`, in their order. Without one, a
        /// transaction's first byte has RS = 0 and the others RS = 1.
        pub control: Optional<Pattern>,
        /// The 7-bit address of another device on the module, such as a backlight's driver.
        pub second_device: Optional<Integer>,
        /// The fastest SCL.
        pub max_clock: Required<Frequency>,
        /// Least times. One that is left out is 0.
        pub timing: Optional<I2cTiming>,
    }

    /// I2C timing
    pub struct I2cTiming {
        /// SCL low.
        pub clock_low: Optional<Duration>,
        /// SCL high.
        pub clock_high: Optional<Duration>,
        /// SDA before SCL rises.
        pub data_setup: Optional<Duration>,
        /// SCL high before a repeated start.
        pub start_setup: Optional<Duration>,
        /// From a start to SCL falling.
        pub start_hold: Optional<Duration>,
        /// SCL high before a stop.
        pub stop_setup: Optional<Duration>,
        /// From a stop to the next start.
        pub bus_free: Optional<Duration>,
    }

    /// SPI bus
    pub struct SpiBus {
        /// The SPI modes that work, the preferred one first. All must sample on the same edge.
        pub modes: Required<List<Integer>>,
        /// Those that still work on a board that ties the select active. By default, all.
        pub modes_without_select: Optional<List<Integer>>,
        /// The pins' names.
        pub pins: Required<SpiPins>,
        /// The level that selects the chip. By default, low.
        pub select_active: Optional<Level>,
        /// The bits that a select starts with, such as `11111 RW RS 0`.
        pub header: Optional<Pattern>,
        /// The bits of each transfer, in their order on the wire. By default, `D[7:0]`.
        pub word: Optional<Pattern>,
        /// The fixed bits that a select ends with.
        pub trailer: Optional<Pattern>,
        /// How many words one select has, up to 4, if the chip takes them only as it ends.
        pub select_spans: Optional<Integer>,
        /// Least times. One that is left out is 0.
        pub timing: Required<SpiTiming>,
    }

    /// set of SPI pins
    pub struct SpiPins {
        /// The clock.
        pub clock: Required<Text>,
        /// Data into the chip.
        pub data: Required<Text>,
        /// Chip select.
        pub select: Required<Text>,
        /// Register select, sampled with a byte's last bit, if the wire does not carry it.
        pub rs: Optional<Text>,
    }

    /// SPI timing
    pub struct SpiTiming {
        /// The clock's period.
        pub cycle: Required<Duration>,
        /// The clock high, and low.
        pub pulse: Optional<Duration>,
        /// Data before the sampling edge.
        pub data_setup: Optional<Duration>,
        /// Data after it.
        pub data_hold: Optional<Duration>,
        /// RS before a byte's last sampling edge.
        pub rs_setup: Optional<Duration>,
        /// RS after it.
        pub rs_hold: Optional<Duration>,
        /// Select before the first sampling edge.
        pub select_setup: Optional<Duration>,
        /// Select after the last one.
        pub select_hold: Optional<Duration>,
    }

    /// ready rule
    pub struct Ready {
        /// The status read that says that the chip is ready. That read is allowed while it is busy.
        pub bits: Required<Pattern>,
        /// The least time from that read to the end of the next strobe, which drivers keep.
        pub after: Optional<Time>,
        /// Whether every transfer needs a poll before it, so that no write-only bus will do.
        pub required: Optional<Flag>,
    }
}
