//! `panelgen replay --html` and `panelgen identify`.

use std::borrow::Cow;
use std::io::{Cursor, Read};
use std::sync::Arc;

use flate2::read::MultiGzDecoder;
use panelgen_codegen::LIBRARY;
use panelgen_replay::{Clock, Error, Options, Replay};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

/// The command streams a capture, and here it is in memory.
const MOST_BYTES: usize = 512 << 20;

/// What comes before any damage is kept.
fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, JsError> {
    if !bytes.starts_with(&[0x1F, 0x8B]) {
        return Ok(bytes.into());
    }
    let mut plain = Vec::new();
    match MultiGzDecoder::new(bytes).take(MOST_BYTES as u64).read_to_end(&mut plain) {
        Ok(MOST_BYTES) => Err(JsError::new("unpacked, it has over 512 MiB: use `panelgen replay`")),
        Err(error) if plain.is_empty() => Err(error.into()),
        _ => Ok(plain.into()),
    }
}

fn options(pins: &str) -> Result<Options, JsError> {
    let pins = pins.split(',').filter(|pin| !pin.trim().is_empty()).map(Options::pin);
    let pins = pins.collect::<Result<_, _>>().map_err(JsError::new)?;
    Ok(Options { pins, others: Some(|| LIBRARY.modules()), ..Options::default() })
}

fn refuse(error: Error) -> JsError {
    match error {
        Error::Unreadable(error) => error.into(),
        Error::Malformed(cause) | Error::WrongCall(cause) => JsError::new(&cause),
    }
}

/// The report's page. `pins` has the values of `--pin`, with commas between them.
#[wasm_bindgen]
pub fn report(
    module: &str,
    yaml: Option<String>,
    name: &str,
    bytes: &[u8],
    pins: &str,
    power_on: bool,
    typical_clock: bool,
) -> Result<String, JsError> {
    let module = Arc::new(crate::load(module, yaml.as_deref())?.module);
    let clock = if typical_clock { Clock::Typical } else { Clock::Slowest };
    let (bytes, options) = (unpacked(bytes)?, Options { power_on, clock, ..options(pins)? });
    let connect = || Replay::open(module.clone(), Cursor::new(&*bytes), &options);
    let report = connect().and_then(|replay| replay.run(|_| {})).map_err(refuse)?;
    connect().and_then(|replay| replay.page(&report, name)).map_err(refuse)
}

/// The built-in modules that a capture could be of, the likeliest first.
#[wasm_bindgen]
pub fn identify(bytes: &[u8], pins: &str) -> Result<Vec<String>, JsError> {
    let fits = panelgen_replay::identify(
        LIBRARY.modules(),
        Cursor::new(&*unpacked(bytes)?),
        &options(pins)?,
    );
    Ok(fits.map_err(refuse)?.iter().map(|module| module.crate_name.clone()).collect())
}
