//! Joins the runs of dots of one colour into rectangles, each of which needs only one window.

use super::Area;

/// A glyph has few strokes side by side.
const OPEN: usize = 4;

/// The rectangles that later runs may still lengthen. All have one colour, so their order is free.
pub(crate) struct Batch {
    areas: [Area; OPEN],
    count: usize,
}

impl Batch {
    pub const fn new() -> Self {
        Self { areas: [Area::EMPTY; OPEN], count: 0 }
    }

    /// Adds a run. Returns a rectangle that had to make room for it.
    #[inline]
    pub fn add(&mut self, run: Area) -> Option<Area> {
        for area in self.areas.iter_mut().take(self.count) {
            let touches = area.bottom == run.top || area.top == run.bottom;
            if area.left == run.left && area.right == run.right && touches {
                (area.top, area.bottom) = (area.top.min(run.top), area.bottom.max(run.bottom));
                return None;
            }
        }
        if let Some(free) = self.areas.get_mut(self.count) {
            (*free, self.count) = (run, self.count + 1);
            return None;
        }
        let farthest = self.areas.iter_mut().max_by_key(|area| area.bottom.abs_diff(run.top))?;
        Some(core::mem::replace(farthest, run))
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Area> {
        self.count = self.count.checked_sub(1)?;
        self.areas.get(self.count).copied()
    }
}
