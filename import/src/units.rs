//! Quantities, spelt as a description spells them.

use panelgen_model::units::{show_duration, show_frequency};

pub fn duration(ns: u64) -> String {
    show_duration(ns, 10).replace('µ', "u")
}

pub fn frequency(hz: u64) -> String {
    show_frequency(hz)
}

pub fn byte(value: u8) -> String {
    format!("{value:#04X}")
}

pub fn bytes(values: impl IntoIterator<Item = u8>) -> Vec<String> {
    values.into_iter().map(byte).collect()
}
