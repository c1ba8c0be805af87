//! Every form of sheet, reduced to lines of words that know where they stand.

mod clean;
mod html;
mod line;
mod pdf;
mod text;
mod typeset;

pub use self::line::{Line, Piece, Sheet, column, join};
pub use self::pdf::PDF_THREAD;
use crate::finding::Finding;
use crate::refusal::Refusal;

pub fn read(bytes: &[u8], findings: &mut Vec<Finding>) -> Result<Sheet, Refusal> {
    let is_pdf = bytes[..bytes.len().min(1024)].windows(5).any(|five| five == b"%PDF-");
    if is_pdf { pdf::read(bytes, findings) } else { text::read(bytes, findings) }
}
