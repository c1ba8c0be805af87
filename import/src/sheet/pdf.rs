//! The glyphs of a PDF's text layer.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use hayro_interpret::font::Glyph;
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::{LoadPdfError, Pdf};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, GlyphDrawMode, Image, InterpreterCache,
    InterpreterSettings, Paint, PathDrawMode, SoftMask, interpret_page,
};
use kurbo::{Affine, BezPath, Rect};

use super::line::Sheet;
use super::typeset::{Mark, typeset};
use crate::finding::{Finding, Place};
use crate::refusal::Refusal;

/// The name of the thread that parses a PDF. A panic there is caught, so a hook may keep it quiet.
pub const PDF_THREAD: &str = "panelgen-pdf";

const MOST_PAGES: usize = 500;
const MOST_MARKS: usize = 50_000;
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Default)]
struct Page {
    marks: Vec<Mark>,
    has_picture: bool,
}

/// The file is parsed on a thread of its own, so that a panic or an endless loop stays there.
pub fn read(bytes: &[u8], findings: &mut Vec<Finding>) -> Result<Sheet, Refusal> {
    let (sender, receiver) = mpsc::sync_channel(1);
    let bytes = bytes.to_vec();
    let thread = std::thread::Builder::new().name(PDF_THREAD.into()).stack_size(64 << 20);
    let worker = thread
        .spawn(move || pages(bytes, |page| sender.send(page).is_ok()))
        .map_err(|_| Refusal::BadPdf("no thread could be started for it"))?;
    let deadline = Instant::now() + PATIENCE;
    let (mut sheet, mut unread, mut number) = (Sheet::default(), Vec::new(), 0);
    loop {
        let page = match receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(page) => page,
            Err(mpsc::RecvTimeoutError::Disconnected) => break,
            Err(_) => return Err(Refusal::BadPdf("it takes more than a minute to read")),
        };
        number += 1;
        let before = sheet.lines.len();
        let Page { marks, has_picture } =
            page.unwrap_or(Page { marks: Vec::new(), has_picture: true });
        typeset(marks, number, &mut sheet)?;
        if has_picture && sheet.lines.len() - before <= 6 {
            unread.push(Place { line: before + 1, page: Some(number) });
        }
    }
    worker.join().unwrap_or(Err(Refusal::BadPdf("it is damaged")))?;
    if sheet.lines.is_empty() {
        return Err(Refusal::Scan);
    }
    if let Some(&first) = unread.first() {
        let pages: Vec<_> = unread.iter().filter_map(|at| Some(at.page?.to_string())).collect();
        let message = format!(
            "these pages are pictures, or are damaged, and cannot be read: {}",
            pages.join(", ")
        );
        findings.push(Finding::at(first, message));
    }
    let verbatim = sheet.lines.iter().map(|line| (line.at, line.text.clone())).collect();
    Ok(Sheet { verbatim, is_mostly_pictures: unread.len() * 2 > number, ..sheet })
}

/// Hands over each page, or `None` for one that cannot be read, for as long as they are wanted.
fn pages(bytes: Vec<u8>, take: impl Fn(Option<Page>) -> bool) -> Result<(), Refusal> {
    let pdf = Pdf::new(bytes).map_err(|error| match error {
        LoadPdfError::Decryption(_) => Refusal::BadPdf("it needs a password"),
        LoadPdfError::Invalid => Refusal::BadPdf("it is damaged"),
    })?;
    match pdf.pages().len() {
        0 => return Err(Refusal::BadPdf("it has no pages")),
        1..=MOST_PAGES => {}
        _ => return Err(Refusal::TooLarge("500 pages")),
    }
    let cache = InterpreterCache::new();
    for source in pdf.pages().iter() {
        let page = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            let area = Rect::new(-1e5, -1e5, 1e5, 1e5);
            let settings = InterpreterSettings::default();
            let mut context = Context::new(Affine::IDENTITY, area, &cache, pdf.xref(), settings);
            let mut page = Page::default();
            interpret_page(source, &mut context, &mut page);
            page
        }));
        if !take(page.ok()) {
            break;
        }
    }
    Ok(())
}

impl<'a> Device<'a> for Page {
    fn draw_glyph(
        &mut self,
        glyph: &Glyph<'a>,
        page: Affine,
        own: Affine,
        _: &Paint<'a>,
        _: &GlyphDrawMode,
    ) {
        // Glyphs are drawn on a square of 1000 units.
        let [a, b, c, d, x, y] = (page * own).as_coeffs().map(|value| value as f32);
        let advance = match glyph {
            Glyph::Outline(outline) => outline.advance_width().filter(|width| *width > 0.0),
            Glyph::Type3(_) => None,
        };
        let text = match glyph.as_unicode() {
            Some(BfString::Char(c)) => c.into(),
            Some(BfString::String(text)) => text,
            None => char::REPLACEMENT_CHARACTER.into(),
        };
        let (turn, x, y) = match (a.abs() >= b.abs(), a > 0.0, b > 0.0) {
            (true, true, _) => (0, x, -y),
            (true, false, _) => (2, -x, y),
            (false, _, true) => (1, y, x),
            (false, _, false) => (3, -y, -x),
        };
        let (width, size) = (advance.unwrap_or(500.0) * a.hypot(b), 1000.0 * c.hypot(d));
        // A slanted line of text is a watermark.
        let level = a.abs().min(b.abs()) < 0.1 * a.hypot(b);
        if level && self.marks.len() < MOST_MARKS && (x + y + width + size).is_finite() {
            self.marks.push(Mark { text, turn, x, y, width, size });
        }
    }

    fn draw_image(&mut self, _: Image<'a, '_>, _: Affine) {
        self.has_picture = true;
    }

    fn set_soft_mask(&mut self, _: Option<SoftMask<'a>>) {}
    fn set_blend_mode(&mut self, _: BlendMode) {}
    fn draw_path(&mut self, _: &BezPath, _: Affine, _: &Paint<'a>, _: &PathDrawMode) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_clip_path(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}
