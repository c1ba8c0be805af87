//! What a driver's pixel layer sends.

use std::ops::Range;

use super::Script;
use crate::{Access, RS, Turn};

/// Columns and rows of the picture.
pub type Window = [Range<usize>; 2];

impl Script<'_> {
    /// Unlike a driver, it does not clear RAM: most of its users need only a few dots.
    pub(super) fn set_up_pixels(&mut self) {
        let Some(pixels) = &self.module.controller.pixels else { return };
        self.set_turn(Turn::default());
        self.run(Self::ALL, &pixels.show, &[1]);
    }

    pub fn set_turn(&mut self, turn: Turn) {
        let Some(pixels) = &self.module.controller.pixels else { return };
        self.turn = turn;
        self.run(
            Self::ALL,
            &pixels.turn,
            &[turn.transposed, turn.across, turn.down].map(i64::from),
        );
    }

    /// Fills the whole picture, and on paper makes a full refresh.
    pub fn paint(&mut self, colour: impl Fn(usize, usize) -> u32) {
        let whole = self.module.glass.whole;
        let (width, height) = self.turn.swap((whole.width, whole.height));
        self.paint_window([0..width, 0..height], false, colour);
    }

    /// Fills a window whose left edge is a multiple of the unit. On paper it makes a refresh, which
    /// may be `partial`.
    pub fn paint_window(
        &mut self,
        window: Window,
        partial: bool,
        colour: impl Fn(usize, usize) -> u32,
    ) {
        let controller = &self.module.controller;
        let Some(pixels) = &controller.pixels else { return };
        let write =
            |script: &mut Self, access, plane| script.write_plane(access, plane, &window, &colour);
        let previous = pixels.refresh.as_ref().and_then(|refresh| refresh.previous.as_ref());
        write(self, &controller.write, 0);
        pixels.second_plane.iter().for_each(|access| write(self, access, 1));
        previous.filter(|_| !partial).into_iter().for_each(|access| write(self, access, 0));
        if let Some(refresh) = &pixels.refresh {
            self.run(Self::ALL, if partial { &refresh.partial } else { &refresh.full }, &[]);
        }
        if let Some(previous) = previous.filter(|_| partial) {
            write(self, previous, 0);
            write(self, &controller.write, 0);
        }
    }

    fn write_plane(
        &mut self,
        access: &Access,
        plane: usize,
        [xs, ys]: &Window,
        colour: &dyn Fn(usize, usize) -> u32,
    ) {
        let Some(pixels) = &self.module.controller.pixels else { return };
        let (xs, (left, top)) =
            (xs.start..xs.end.next_multiple_of(pixels.unit), pixels.origin(self.turn));
        let ends = |range: &Range<usize>, origin| {
            [range.start + origin, range.end - 1 + origin].map(|at: usize| at as i64)
        };
        self.run(Self::ALL, &pixels.columns, &ends(&xs, left));
        self.run(Self::ALL, &pixels.rows, &ends(ys, top));
        self.run(Self::ALL, &access.before, &[]);
        let instruction = &self.module.controller.instructions[access.instruction];
        if instruction.run.is_some() {
            self.send(Self::ALL, instruction, &[], access.span);
        } else if let Some(index) = &instruction.index {
            self.transfer(Self::ALL, index.value, false);
        }
        for y in ys.clone() {
            if self.spend(xs.len() as u64, access.span) {
                let mut bytes = pixels.pack(plane, xs.clone().map(|x| colour(x, y)));
                bytes.iter_mut().for_each(|byte| *byte ^= access.flipped);
                self.stream(true, &bytes);
            }
        }
        self.note_violation(access.span);
    }

    pub(super) fn stream(&mut self, rs: bool, bytes: &[u8]) {
        if self.tape.is_some() || !self.machine.write_run(self.next, rs, bytes) {
            let level = if rs { RS } else { 0 };
            bytes.iter().for_each(|&byte| self.transfer(Self::ALL, level | u16::from(byte), false));
        }
    }

    /// The colours of some dots of the glass, and the first undefined value that they depend on.
    pub fn colours(&mut self, dots: &[(usize, usize)]) -> (Vec<u32>, Option<String>) {
        self.machine.colours(dots)
    }
}
