//! The file in a generated crate that lists the others, each with its hash.

use super::Files;

pub const NAME: &str = ".panelgen";
pub const HEAD: &str = "# The files that panelgen wrote. It replaces or removes no others.\n";

pub fn of(files: &Files) -> String {
    let lines = files.iter().map(|(name, text)| format!("{} {name}\n", hash(text.as_bytes())));
    HEAD.to_owned() + &String::from_iter(lines)
}

/// FNV-1a, passing over the carriage returns that git may add.
pub fn hash(bytes: &[u8]) -> String {
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01B3);
    format!(
        "{:016x}",
        bytes.iter().filter(|byte| **byte != b'\r').fold(0xCBF2_9CE4_8422_2325, step)
    )
}
