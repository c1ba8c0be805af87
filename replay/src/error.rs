//! Why a replay does not run.

use std::io;

/// Why a capture cannot be replayed.
#[derive(Debug)]
pub enum Error {
    /// The file cannot be read.
    Unreadable(io::Error),
    /// The file is no capture, or is damaged before its first sample.
    Malformed(String),
    /// The options do not fit the module or the capture, or more of them are needed.
    WrongCall(String),
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Unreadable(error)
    }
}
