//! What a generated pixel driver tells the runtime.

use super::PixelFormat;
use crate::spec::Spec;

pub trait PixelSpec: Spec {
    type Format: PixelFormat;

    const WIDTH: u16;
    const HEIGHT: u16;
    /// A window's left edge and its width are multiples of this many dots.
    const UNIT: u16 = 1;
    /// The window of one row reaches the right edge, so that later pixels can go on with it.
    const ROWS_RUN_ON: bool = false;
    /// Whether the chip turns the picture. Otherwise a canvas does.
    const TURNS: bool = false;

    /// Whether paper's next refresh is a full one, which needs the whole picture.
    #[inline(always)]
    fn needs_full(&self) -> bool {
        false
    }
}
