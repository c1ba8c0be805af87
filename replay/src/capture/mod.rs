//! Reads capture files as a stream of levels, in constant memory.

mod signal;
mod sigrok;
mod text;
mod vcd;
mod vcd_header;
mod words;

use std::io::{Read, Seek};

pub use self::signal::{Channel, Ending, Instant, Sampling, Sink, Taps};
use crate::error::Error;

enum Format {
    Vcd(vcd_header::Header),
    Sigrok(sigrok::Metadata),
}

pub struct Capture<R> {
    file: R,
    format: Format,
    pub channels: Vec<Channel>,
    pub sampling: Sampling,
}

impl<R: Read + Seek> Capture<R> {
    /// Tells the format from the content, and reads the list of channels.
    pub fn open(mut file: R) -> Result<Self, Error> {
        let mut magic = Vec::new();
        file.by_ref().take(4).read_to_end(&mut magic)?;
        file.rewind()?;
        let (channels, sampling, format) = match magic[..] {
            [] => return Err(Error::Malformed("the file is empty".into())),
            [0x1F, 0x8B, ..] => {
                return Err(Error::Malformed("the file is compressed: run gunzip first".into()));
            }
            [b'P', b'K', 3, 4] => {
                let (channels, metadata) = sigrok::Metadata::read(&mut file)?;
                (channels, Sampling::Hertz(metadata.hertz), Format::Sigrok(metadata))
            }
            _ => {
                let (channels, header) = vcd_header::Header::read(&mut words::of(&mut file))?;
                (channels, header.sampling(), Format::Vcd(header))
            }
        };
        Ok(Self { file, format, channels, sampling })
    }

    /// Reads from the beginning, until the file ends or `sink` has had enough.
    pub fn read(&mut self, taps: &Taps, sink: Sink<'_>) -> Result<Ending, Error> {
        self.file.rewind()?;
        match &self.format {
            Format::Vcd(header) => vcd::read(header, words::of(&mut self.file), taps, sink),
            Format::Sigrok(metadata) => metadata.read_samples(&mut self.file, taps, sink),
        }
    }
}
