//! A record of a broken rule.

use std::fmt;

use crate::Rule;
use crate::units::show_duration;

/// One breach of the datasheet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The kind of breach.
    pub rule: Rule,
    /// When it happened, on the emulator's clock.
    pub at_ns: u64,
    /// The instruction that it concerns, or for bus timing and protocol the last one executed.
    /// Bits that are no instruction have none.
    pub instruction: Option<String>,
    /// For a time that was too short, what it was.
    pub measured_ns: Option<u64>,
    /// For a time that was too short, the least that the datasheet allows.
    pub required_ns: Option<u64>,
    /// What happened, with any figures.
    pub message: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}: {}", self.rule, show_duration(self.at_ns, 7), self.message)
    }
}
