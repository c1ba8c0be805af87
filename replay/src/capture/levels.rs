//! CSV with a column for each channel: Saleae's Logic 1 and Logic 2, sigrok's and DSView's.

use std::io::Read;

use super::rows::{Clock, Rows, time};
use super::signal::{Channel, Ending, Instant, Sampling, Sink, Taps};
use super::text::hertz;
use crate::error::Error;

/// Comments and titles may take so many rows.
const MOST_ABOVE: usize = 64;

pub struct Layout {
    /// The rows above the first sample.
    skipped: usize,
    /// The column of times, and the nanoseconds in its unit. With none, each row is a sample.
    time: Option<(usize, f64)>,
    columns: Vec<usize>,
    pub sampling: Sampling,
}

fn level(cell: &str) -> Option<bool> {
    match cell {
        "0" | "0.0" | "0,0" => Some(false),
        "1" | "1.0" | "1,0" => Some(true),
        _ => None,
    }
}

fn is_units(cells: &[String]) -> bool {
    let mut units = cells.iter().map(|cell| cell.trim_matches(['(', ')', '[', ']']));
    units.next().is_some_and(|first| ["s", "ms", "us", "µs", "ns"].contains(&first))
}

impl Layout {
    /// `None` if the file has no such table.
    pub fn read(rows: &mut Rows<impl Read>) -> Result<Option<(Vec<Channel>, Self)>, Error> {
        let (mut header, mut listed, mut rate) = (Vec::new(), Vec::new(), None);
        for skipped in 0..MOST_ABOVE {
            if !rows.advance()? {
                break;
            }
            let cells = rows.cells();
            let text = cells.join(",");
            let comment =
                text.trim_start_matches([';', ',', ' ']).trim_end_matches(',').split_once(':');
            let columns =
                Vec::from_iter((0..cells.len()).filter(|&column| level(&cells[column]).is_some()));
            match comment.map(|(key, value)| (key.to_lowercase().replace(' ', ""), value)) {
                Some((key, value)) if key.starts_with("channels") => {
                    listed = value.split(',').map(|name| name.trim().to_owned()).collect()
                }
                Some((key, value)) if key == "samplerate" => rate = hertz(value),
                _ if columns.len() >= 2 => {
                    return Self::of(skipped, &header, listed, rate, columns).map(Some);
                }
                // A row of units may stand under the names.
                _ if is_units(&cells) && cells.len() == header.len() => {
                    header[0] = format!("time {}", cells[0])
                }
                _ => header = cells,
            }
        }
        Ok(None)
    }

    fn of(
        skipped: usize,
        header: &[String],
        listed: Vec<String>,
        rate: Option<u64>,
        mut columns: Vec<usize>,
    ) -> Result<(Vec<Channel>, Self), Error> {
        let time = header.iter().enumerate().find_map(|(column, title)| {
            let title = title.to_lowercase().replace(['(', '['], " ").replace([')', ']'], "");
            let unit = match title.strip_prefix("time").map_or(&*title, str::trim) {
                "" if title.is_empty() => None,
                "" | "s" | "seconds" => Some(1e9),
                "ms" | "milliseconds" => Some(1e6),
                "us" | "µs" | "microseconds" => Some(1e3),
                "ns" | "nanoseconds" => Some(1.0),
                _ => None,
            };
            Some((column, unit?))
        });
        let is_index =
            |column: usize| header.get(column).is_some_and(String::is_empty) && listed.is_empty();
        columns.retain(|&column| time.is_none_or(|time| time.0 != column) && !is_index(column));
        let name = |(index, &column): (usize, &usize)| {
            let own = header
                .get(column)
                .filter(|name| header.len() >= columns.len() && !matches!(&***name, "logic" | ""));
            Channel {
                name: own.or(listed.get(index)).cloned().unwrap_or(format!("D{index}")),
                scope: String::new(),
            }
        };
        let channels = columns.iter().enumerate().map(name).collect();
        if time.is_none() && rate.is_none() {
            return Err(Error::Malformed(
                "this CSV has no column of times, such as `Time [s]`, and no sample rate".into(),
            ));
        }
        Ok((
            channels,
            Self {
                skipped,
                time,
                columns,
                sampling: rate.map_or(Sampling::UnknownRate, Sampling::Hertz),
            },
        ))
    }

    pub fn read_samples(
        &self,
        mut rows: Rows<impl Read>,
        taps: &Taps,
        sink: Sink<'_>,
    ) -> Result<Ending, Error> {
        let tapped = Vec::from_iter(
            self.columns.iter().zip(&taps.signals).filter(|(_, signals)| **signals != 0),
        );
        let known = tapped.iter().fold(0, |known, (_, signals)| known | **signals);
        let (mut clock, mut last, mut sent, mut count) = (Clock::default(), 0, None, 0u128);
        for _ in 0..self.skipped {
            rows.advance()?;
        }
        while rows.advance()? {
            let at = match (self.time, self.sampling) {
                (Some((column, unit)), _) => {
                    time(rows.cell(column), unit).and_then(|time| clock.at(time))
                }
                (None, Sampling::Hertz(hertz)) => {
                    (count * 1_000_000_000 / u128::from(hertz)).try_into().ok()
                }
                (None, _) => None,
            };
            let high = |levels: u32, (column, signals): &(&usize, &u32)| {
                Some(if level(rows.cell(**column))? { levels | **signals } else { levels })
            };
            let (at, levels) = match (at, tapped.iter().try_fold(0, high)) {
                (Some(at), Some(levels)) if at >= last => (at, levels),
                (at, levels) => {
                    let mistake = if at.is_none() {
                        "has no time"
                    } else if levels.is_none() {
                        "has a level that is neither 0 nor 1"
                    } else {
                        "goes back in time"
                    };
                    return Ok(Ending {
                        at: last,
                        damage: Some(format!(
                            "line {} {mistake}, so the rest of the file was not read",
                            rows.line()
                        )),
                    });
                }
            };
            (last, count) = (at, count + 1);
            if sent.replace(levels) != Some(levels)
                && sink(Instant { at, levels, known }).is_break()
            {
                break;
            }
        }
        Ok(Ending { at: last, damage: None })
    }
}
