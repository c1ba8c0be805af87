//! This crate's own source, which `panelgen generate` copies into a driver. A test keeps the list whole.

macro_rules! sources {
    ($($path:literal,)*) => { &[$(($path, include_str!($path)),)*] };
}

/// Each file's path below `src/`, and its text.
pub const SOURCES: &[(&str, &str)] = sources![
    "expr/compile.rs",
    "expr/eval.rs",
    "expr/mod.rs",
    "expr/program.rs",
    "expr/symbols.rs",
    "expr/text.rs",
    "font.rs",
    "lib.rs",
    "machine/chip.rs",
    "machine/decode.rs",
    "machine/journal.rs",
    "machine/mod.rs",
    "machine/screen.rs",
    "machine/script.rs",
    "machine/violation.rs",
    "names.rs",
    "origin.rs",
    "picture.rs",
    "rule.rs",
    "sources.rs",
    "types/bus.rs",
    "types/controller.rs",
    "types/instruction.rs",
    "types/mod.rs",
    "types/module.rs",
    "types/procedure.rs",
    "units.rs",
];
