//! What a buffer knows of the glyph slots: which the user has, and which it has borrowed.

use super::Rom;

/// Each mask has a bit for each slot.
pub(crate) struct Slots<const BYTES: usize> {
    pub glyphs: [u8; BYTES],
    /// Those whose dots are here.
    pub filled: u8,
    /// Those whose dots the display lacks.
    pub unsent: u8,
    /// Those that the user has defined.
    pub pinned: u8,
}

impl<const BYTES: usize> Slots<BYTES> {
    pub const EMPTY: Self = Self { glyphs: [0; BYTES], filled: 0, unsent: 0, pinned: 0 };

    /// Gives a slot to the user. A borrowed glyph in it moves to another, with the `cells` that
    /// show it. Returns whether there was room for that.
    pub fn pin<F: Rom>(&mut self, slot: u8, cells: &mut [u8]) -> bool {
        let (bit, code) = (1 << slot, F::SLOTS.get(usize::from(slot)).copied().unwrap_or_default());
        let is_borrowed = self.filled & !self.pinned & bit != 0 && cells.contains(&code);
        self.pinned |= bit;
        if is_borrowed {
            let mut rows = [0; 8];
            rows.iter_mut().zip(self.rows::<F>(slot)).for_each(|(copy, row)| *copy = *row);
            let Some(moved) = self.load::<F>(&rows, cells, usize::MAX) else {
                self.pinned &= !bit;
                return false;
            };
            cells.iter_mut().filter(|cell| **cell == code).for_each(|cell| *cell = moved);
        }
        true
    }

    /// Takes note of slots that were `defined` on the display itself, with dots that are unknown here.
    pub fn adopt<F: Rom>(&mut self, defined: u8, cells: &mut [u8]) {
        for (slot, &code) in (0..8).zip(F::SLOTS).filter(|(slot, _)| (defined >> slot) & 1 == 1) {
            if !self.pin::<F>(slot, cells) {
                let orphans = cells.iter_mut().filter(|cell| **cell == code);
                orphans.for_each(|cell| *cell = F::REPLACEMENT);
            }
            self.pinned |= 1 << slot;
        }
        self.filled &= !defined;
        self.unsent &= !defined;
    }

    fn rows<F: Rom>(&self, slot: u8) -> impl Iterator<Item = &u8> {
        self.glyphs.iter().skip(usize::from(slot) * F::GLYPH_HEIGHT).take(F::GLYPH_HEIGHT)
    }

    pub fn store<F: Rom>(&mut self, slot: u8, rows: &[u8]) {
        let places =
            self.glyphs.iter_mut().skip(usize::from(slot) * F::GLYPH_HEIGHT).take(F::GLYPH_HEIGHT);
        let mut changed = self.filled & (1 << slot) == 0;
        for (place, &row) in places.zip(rows.iter().chain(core::iter::repeat(&0))) {
            changed |= core::mem::replace(place, row) != row;
        }
        self.filled |= 1 << slot;
        self.unsent |= u8::from(changed) << slot;
    }

    /// The code of a slot with these dots. A slot is free if no cell but `overwritten` shows it.
    pub fn load<F: Rom>(&mut self, rows: &[u8; 8], cells: &[u8], overwritten: usize) -> Option<u8> {
        // From the last slot down, since users fill theirs from the first up.
        let slots = || {
            let all = (0..8u8).zip(F::SLOTS.iter().copied());
            all.rev().filter(|(slot, _)| self.pinned & (1 << slot) == 0)
        };
        let is_filled = |slot: u8| self.filled & (1 << slot) != 0;
        let holds = |slot: u8| {
            is_filled(slot) && self.rows::<F>(slot).zip(rows).all(|(own, wanted)| own == wanted)
        };
        let is_free = |code: u8| {
            cells.iter().enumerate().all(|(cell, &shown)| shown != code || cell == overwritten)
        };
        let (slot, code) = slots()
            .find(|&(slot, _)| holds(slot))
            .or_else(|| slots().find(|&(slot, code)| !is_filled(slot) && is_free(code)))
            .or_else(|| slots().find(|&(_, code)| is_free(code)))?;
        self.store::<F>(slot, rows);
        Some(code)
    }
}
