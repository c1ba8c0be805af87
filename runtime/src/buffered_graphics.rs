//! A frame of dots in RAM. `flush` and `recover` are in `io`.

use core::marker::PhantomData;
use core::ops::Range;

use crate::OutOfRange;
use crate::driver::HasDriver;
use crate::layout::{Layout, Run, solid, units};
use crate::spec::GraphicsSpec;

/// A display with its dots in RAM. Drawing changes only those, and `flush` sends the bytes that
/// drawing has changed since the last one.
///
/// It takes a bit for each dot, and an eighth more to mark the changes. A double buffer keeps a
/// second frame in place of the marks, and so passes over what was cleared and drawn again.
pub struct BufferedGraphics<T, F, const BYTES: usize, const MARKS: usize> {
    pub(crate) display: T,
    pub(crate) frame: [u8; BYTES],
    /// A bit for each byte that has changed. If it is as long as the frame, what the display has.
    changes: [u8; MARKS],
    /// Without this, every byte counts as changed.
    known: bool,
    flavour: PhantomData<F>,
}

impl<S, T, F, const BYTES: usize, const MARKS: usize> BufferedGraphics<T, F, BYTES, MARKS>
where
    S: GraphicsSpec,
    T: HasDriver<F, Spec = S>,
{
    #[doc(hidden)]
    pub fn new(display: T) -> Self {
        Self { display, frame: [0; BYTES], changes: [0; MARKS], known: false, flavour: PhantomData }
    }

    /// The display itself, such as for its frames. The next `flush` then sends everything.
    pub fn display_mut(&mut self) -> &mut T {
        self.known = false;
        &mut self.display
    }

    /// Drops the buffer, and gives back the display.
    pub fn into_inner(self) -> T {
        self.display
    }

    #[inline(always)]
    pub(crate) fn layout(&self) -> Layout {
        self.display.driver_ref().layout()
    }

    /// Turns every dot on or off.
    pub fn fill(&mut self, on: bool) {
        self.change(0..BYTES, solid::<S>(true), on);
    }

    /// Turns one dot on or off. The top left is (0, 0).
    pub fn set_dot(&mut self, x: u16, y: u16, on: bool) -> Result<(), OutOfRange> {
        let (index, mask) = self.layout().dot(x, y)?;
        self.change(index..index + 1, mask, on);
        Ok(())
    }

    /// Whether a dot is on in the buffer.
    pub fn dot(&self, x: u16, y: u16) -> Result<bool, OutOfRange> {
        let (index, mask) = self.layout().dot(x, y)?;
        Ok(self.frame.get(index).is_some_and(|byte| byte & mask != 0))
    }

    #[inline]
    pub(crate) fn change(&mut self, run: Range<usize>, mask: u8, on: bool) {
        let lit = if on { mask } else { 0 };
        for (byte, index) in self.frame.get_mut(run.clone()).unwrap_or_default().iter_mut().zip(run)
        {
            if *byte & mask != lit {
                *byte = (*byte & !mask) | lit;
                if MARKS != BYTES
                    && let Some(marks) = self.changes.get_mut(index / 8)
                {
                    *marks |= 1 << (index % 8);
                }
            }
        }
    }

    fn is_changed(&self, index: usize) -> bool {
        !self.known
            || if MARKS == BYTES {
                self.changes.get(index) != self.frame.get(index)
            } else {
                self.changes.get(index / 8).is_some_and(|marks| (marks >> (index % 8)) & 1 == 1)
            }
    }

    pub(crate) fn mark_sent(&mut self) {
        let kept = if MARKS == BYTES { u8::MAX } else { 0 };
        self.changes.iter_mut().zip(&self.frame).for_each(|(copy, byte)| *copy = byte & kept);
        self.known = true;
    }

    /// Whether the whole frame in one write takes fewer transfers than the changes.
    pub(crate) fn should_send_all(&self) -> bool {
        let Some(frame_cost) = S::FRAME_COST else { return false };
        let runs = core::iter::successors(self.next_run(0), |run| self.next_run(run.end));
        runs.map(|run| run.len() + S::ADDRESS_COST).sum::<usize>() > BYTES + frame_cost
    }

    /// The next bytes to send, from `from` on. They take in gaps that cost less than a new address.
    pub(crate) fn next_run(&self, mut from: usize) -> Option<Range<usize>> {
        let has_marks = self.known && MARKS != BYTES;
        while has_marks && self.changes.get(from / 8).is_some_and(|marks| marks >> (from % 8) == 0)
        {
            from = from / 8 * 8 + 8;
        }
        let start = (from..BYTES).find(|index| self.is_changed(*index))?;
        let Range { start, mut end } = units::<S>(start..start + 1);
        let limit = if S::JOINS_LINES {
            BYTES
        } else {
            BYTES.min(start + Run::longest::<S>(0, start).length)
        };
        // A gap costs its whole units.
        let reach = (S::ADDRESS_COST / S::UNIT + 1) * S::UNIT;
        while let Some(next) = (end..limit.min(end + reach)).find(|index| self.is_changed(*index)) {
            end = units::<S>(next..next + 1).end;
        }
        Some(start..end)
    }
}

impl<T, F, const BYTES: usize, const MARKS: usize> core::fmt::Debug
    for BufferedGraphics<T, F, BYTES, MARKS>
{
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("BufferedGraphics").finish_non_exhaustive()
    }
}
