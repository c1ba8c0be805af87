//! The keys of a controller's pins and buses.

use super::Shape::List;
use super::*;

pub(super) const PINS: Shape = record!(
    "set of control pins",
    [
        may("reset", CONTROL_PIN, "Puts state and memory back to their `reset` values."),
        may("blank", CONTROL_PIN, "Turns every dot off while it is active."),
    ]
);

const CONTROL_PIN: Shape = record!(
    "control pin",
    [
        needs("name", TEXT, "The pin's name."),
        may("active", LEVEL, "The level at which it acts. By default, low."),
        may("pulse", DURATION, "The least time for which it must be active."),
    ]
);

pub(super) const BUSES: Shape = record!(
    "set of buses",
    [
        may("parallel", PARALLEL, "Four or eight data lines and a strobe."),
        may("i2c", I2C, "I2C with a control byte."),
        may("spi", SPI, "Four-wire SPI: clock, data, select and RS, highest bit first."),
    ]
);

const PARALLEL: Shape = record!(
    "parallel bus",
    [
        needs("pins", PARALLEL_PINS, "The pins' names."),
        may("select_active", LEVEL, "The level that selects the chip. By default, low."),
        may(
            "nibbles",
            EXPRESSION,
            "Whether the chip now takes a byte as two strobes on DB4 to DB7, high half first."
        ),
        needs("timing", PARALLEL_TIMING, "Least times. One that is left out is 0."),
    ]
);

const PARALLEL_PINS: Shape = record!(
    "set of parallel pins",
    [
        needs("rs", TEXT, "Register select."),
        needs("data", TEXT, "The data pins' name without the digit, such as `DB`."),
        may("enable", TEXT, "A strobe that is active high, for reads and writes."),
        may("rw", TEXT, "With `enable`: high to read."),
        may("write", TEXT, "In place of `enable`: a write strobe that is active low."),
        may("read", TEXT, "With `write`: a read strobe that is active low."),
        may("select", TEXT, "Chip select."),
    ]
);

const PARALLEL_TIMING: Shape = record!(
    "parallel timing",
    [
        may("cycle", DURATION, "From one strobe's start to the next."),
        may("pulse", DURATION, "A strobe's length."),
        may("rest", DURATION, "From one strobe's end to the next one's start."),
        may("address_setup", DURATION, "RS, R/W and select before a strobe starts."),
        may("address_hold", DURATION, "RS, R/W and select after it ends."),
        may("data_setup", DURATION, "Data before a strobe ends."),
        may("data_hold", DURATION, "Data after it ends."),
        may("read_delay", DURATION, "The longest time from a strobe's start to valid data."),
    ]
);

const I2C: Shape = record!(
    "I2C bus",
    [
        needs("addresses", List(&INTEGER), "The 7-bit addresses that the chip can have."),
        needs("control", PATTERN, "The control byte: `Co`, `RS` and six zeros, in their order."),
        needs("max_clock", FREQUENCY, "The fastest SCL."),
        may("timing", I2C_TIMING, "Least times. One that is left out is 0."),
    ]
);

const I2C_TIMING: Shape = record!(
    "I2C timing",
    [
        may("clock_low", DURATION, "SCL low."),
        may("clock_high", DURATION, "SCL high."),
        may("data_setup", DURATION, "SDA before SCL rises."),
        may("start_setup", DURATION, "SCL high before a repeated start."),
        may("start_hold", DURATION, "From a start to SCL falling."),
        may("stop_setup", DURATION, "SCL high before a stop."),
        may("bus_free", DURATION, "From a stop to the next start."),
    ]
);

const SPI: Shape = record!(
    "SPI bus",
    [
        needs(
            "modes",
            List(&INTEGER),
            "The SPI modes that work, the preferred one first. All must sample on the same edge."
        ),
        needs("pins", SPI_PINS, "The pins' names."),
        needs("timing", SPI_TIMING, "Least times. One that is left out is 0."),
    ]
);

const SPI_PINS: Shape = record!(
    "set of SPI pins",
    [
        needs("clock", TEXT, "The clock."),
        needs("data", TEXT, "Data into the chip."),
        needs("select", TEXT, "Chip select, active low."),
        needs("rs", TEXT, "Register select, sampled with a byte's last bit."),
    ]
);

const SPI_TIMING: Shape = record!(
    "SPI timing",
    [
        needs("cycle", DURATION, "The clock's period."),
        may("pulse", DURATION, "The clock high, and low."),
        may("data_setup", DURATION, "Data before the sampling edge."),
        may("data_hold", DURATION, "Data after it."),
        may("rs_setup", DURATION, "RS before a byte's last sampling edge."),
        may("rs_hold", DURATION, "RS after it."),
        may("select_setup", DURATION, "Select before the first sampling edge."),
        may("select_hold", DURATION, "Select after the last one."),
    ]
);

pub(super) const READY: Shape = record!(
    "ready rule",
    [
        needs(
            "bits",
            PATTERN,
            "The status read that says that the chip is ready. That read is allowed while it is busy."
        ),
        may(
            "after",
            TIME,
            "The least time from that read to the end of the next strobe, which drivers keep."
        ),
        may(
            "required",
            FLAG,
            "Whether every transfer needs a poll before it, so that no write-only bus will do."
        ),
    ]
);
