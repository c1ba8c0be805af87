//! Parses a PDF on a thread of its own, so that a panic or an endless loop stays there.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::hayro_syntax::{LoadPdfError, Pdf};
use hayro_interpret::{Context, Device, InterpreterCache, InterpreterSettings, interpret_page};
use kurbo::{Affine, Rect};

use crate::refusal::Refusal;

/// The name of the thread that parses a PDF. A panic there is caught, so a hook may keep it quiet.
pub const PDF_THREAD: &str = "panelgen-pdf";

const MOST_PAGES: usize = 500;
const PATIENCE: Duration = Duration::from_secs(60);
const TOO_SLOW: Refusal = Refusal::BadPdf("it takes more than a minute to read");

/// Draws each page that `start` makes a device for, given its number. `take` gets each device, or
/// `None` for a page that cannot be read. Returns the number of pages.
pub fn pages<D: for<'a> Device<'a> + Send + 'static>(
    bytes: &[u8],
    start: impl Fn(usize, &Page<'_>) -> Option<(D, Affine)> + Send + 'static,
    mut take: impl FnMut(Option<D>) -> Result<(), Refusal>,
) -> Result<usize, Refusal> {
    let bytes = bytes.to_vec();
    // A browser has no threads. There the page ends a worker that fails or takes too long.
    if cfg!(target_family = "wasm") {
        return draw(bytes, start, take);
    }
    let (sender, receiver) = mpsc::sync_channel(1);
    let work = move || draw(bytes, start, |page| sender.send(page).map_err(|_| TOO_SLOW));
    let thread = std::thread::Builder::new().name(PDF_THREAD.into()).stack_size(64 << 20);
    let worker =
        thread.spawn(work).map_err(|_| Refusal::BadPdf("no thread could be started for it"))?;
    let deadline = Instant::now() + PATIENCE;
    loop {
        match receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(page) if Instant::now() < deadline => take(page)?,
            Err(mpsc::RecvTimeoutError::Disconnected) => break,
            _ => return Err(TOO_SLOW),
        }
    }
    worker.join().unwrap_or(Err(Refusal::BadPdf("it is damaged")))
}

fn draw<D: for<'a> Device<'a>>(
    bytes: Vec<u8>,
    start: impl Fn(usize, &Page<'_>) -> Option<(D, Affine)>,
    mut take: impl FnMut(Option<D>) -> Result<(), Refusal>,
) -> Result<usize, Refusal> {
    let pdf = open(bytes)?;
    let cache = InterpreterCache::new();
    for (page, number) in pdf.pages().iter().zip(1..) {
        let Some((mut device, place)) = start(number, page) else { continue };
        let drawn = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            let area = Rect::new(-1e5, -1e5, 1e5, 1e5);
            let mut context =
                Context::new(place, area, &cache, pdf.xref(), InterpreterSettings::default());
            interpret_page(page, &mut context, &mut device);
            device
        }));
        take(drawn.ok())?;
    }
    Ok(pdf.pages().len())
}

fn open(bytes: Vec<u8>) -> Result<Pdf, Refusal> {
    let pdf = Pdf::new(bytes).map_err(|error| match error {
        LoadPdfError::Decryption(_) => Refusal::BadPdf("it needs a password"),
        LoadPdfError::Invalid => Refusal::BadPdf("it is damaged"),
    })?;
    match pdf.pages().len() {
        0 => Err(Refusal::BadPdf("it has no pages")),
        1..=MOST_PAGES => Ok(pdf),
        _ => Err(Refusal::TooLarge("500 pages")),
    }
}
