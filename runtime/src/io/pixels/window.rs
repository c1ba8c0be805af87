//! Windows, and the passes that it takes to show one.

use super::{Bus, DelayNs, Driver, Outcome};
use crate::pixels::{Area, PixelFormat, PixelSpec};
use crate::text::Flag;
use crate::word::Word;

/// The bytes of pixels that are gathered on the stack for one write. Each is whole pixels of any size.
pub(super) const FEW: usize = 12;
pub(super) const MANY: usize = 516;

/// How far the showing of a window has come.
///
/// Each plane is written. Paper is then refreshed, and its previous picture must equal the new one:
/// before a full refresh, and after a partial one, which may also have swapped the two.
pub(super) struct Passes {
    area: Area,
    done: usize,
    refreshes: bool,
    is_partial: bool,
}

#[inline(always)]
fn pack([first, last]: [u16; 2]) -> u32 {
    u32::from(first) << 16 | u32::from(last)
}

impl<S: PixelSpec, B: Bus, D: DelayNs> Driver<S, B, D> {
    #[inline(always)]
    pub(super) fn passes(&self, area: Area, refreshes: bool) -> Passes {
        let state = self.spec.state_ref();
        let may_be_partial = !state.needs_full && state.partials < state.most_partials;
        let is_partial = !S::PARTIAL.is_empty() && refreshes && may_be_partial;
        Passes { area, done: 0, refreshes, is_partial }
    }

    /// The bytes of whole pixels for one write, which are `MANY` at most.
    #[inline(always)]
    pub(super) fn room(&self) -> usize {
        let bytes = S::Format::BYTES;
        (usize::from(self.bus.write_limit()).min(MANY) / bytes).max(1) * bytes
    }

    io!(
        /// Opens the window for the next pass, and returns the plane whose bytes it takes.
        #[inline(always)]
        pub(super) async fn next_pass(&mut self, passes: &mut Passes) -> Outcome<B, Option<usize>> {
            let Passes { area, done: pass, is_partial, .. } = *passes;
            passes.done += 1;
            if let Some(opening) = S::PLANES.get(pass) {
                wait!(self.open(area, opening))?;
                return Ok(Some(pass));
            }
            let pass = pass - S::PLANES.len();
            if !S::FULL.is_empty()
                && passes.refreshes
                && pass == usize::from(S::PREVIOUS.is_some() && !is_partial)
            {
                wait!(self.refresh(is_partial))?;
            }
            let opening = match (S::PREVIOUS, pass) {
                (Some(previous), 0) => previous,
                (Some(_), 1) if is_partial => S::PLANES.first().copied().unwrap_or_default(),
                _ => return Ok(None),
            };
            wait!(self.open(area, opening))?;
            Ok(Some(0))
        }

        async fn refresh(&mut self, is_partial: bool) -> Outcome<B> {
            self.pen.set(Flag::Located, false);
            wait!(self.play(if is_partial { S::PARTIAL } else { S::FULL }))?;
            let state = self.spec.state();
            (state.partials, state.needs_full) =
                (if is_partial { state.partials + 1 } else { 0 }, false);
            Ok(())
        }

        /// Makes the next bytes fill an area that is not empty.
        #[inline(always)]
        pub(super) async fn open(&mut self, area: Area, opening: &[Word]) -> Outcome<B> {
            let ((width, height), [x, y]) = (self.frame_size(), self.spec.state_ref().origin);
            let (x, y) = (x ^ S::ORIGINS[0][0], y ^ S::ORIGINS[0][1]);
            // A window need not be filled, and one that reaches the edges suits more of the next ones.
            let right = if S::KEEPS_WINDOW && area.height() == 1 { width } else { area.right };
            let bottom = if S::KEEPS_WINDOW { height } else { area.bottom };
            let columns = [x + area.left, x + right.next_multiple_of(S::UNIT) - 1];
            let rows = [y + area.top, y + bottom - 1];
            let (new_columns, new_rows) = (pack(columns), pack(rows));
            let [old_columns, old_rows] = self.spec.state().window;
            let is_known = S::KEEPS_WINDOW && self.pen.is(Flag::Located);
            self.spec.state().window = [new_columns, new_rows];
            self.pen.set(Flag::Located, true);
            if !is_known || old_columns != new_columns {
                wait!(self.play_window(S::columns(columns[0], columns[1]).as_ref()))?;
            }
            if !is_known || old_rows != new_rows {
                wait!(self.play_window(S::rows(rows[0], rows[1]).as_ref()))?;
            }
            wait!(self.play_window(opening))
        }

        /// Gives an area that is not empty the colour with these bits.
        #[inline(always)]
        pub(super) async fn fill_planes(
            &mut self,
            area: Area,
            bits: u32,
            refreshes: bool,
        ) -> Outcome<B> {
            let row = S::Format::row_bytes(area.width().next_multiple_of(S::UNIT));
            let count = row as u32 * u32::from(area.height());
            if let ([opening], []) = (S::PLANES, S::FULL) {
                wait!(self.open(area, opening))?;
                return wait!(self.put_pattern(S::Format::pattern(bits, 0), count));
            }
            let mut passes = self.passes(area, refreshes);
            while let Some(plane) = wait!(self.next_pass(&mut passes))? {
                wait!(self.put_pattern(S::Format::pattern(bits, plane), count))?;
            }
            Ok(())
        }

        /// Sends `count` bytes of one colour.
        #[inline]
        async fn put_pattern(&mut self, pattern: [u8; 4], count: u32) -> Outcome<B> {
            if count <= FEW as u32 {
                let mut few = [0; FEW];
                S::Format::fill(&mut few, pattern);
                return wait!(self.put_bytes(true, few.get(..count as usize).unwrap_or_default()));
            }
            let mut many = [0; MANY];
            S::Format::fill(&mut many, pattern);
            let chunk = many.get(..self.room()).unwrap_or(&many);
            wait!(self.bus.repeat::<S>(&mut self.delay, chunk, count))
        }
    );
}
