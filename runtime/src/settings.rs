//! The settings that `recover` restores, and a buffer's way to them.

use core::mem::discriminant;

/// The last call of each of `N` procedures, the oldest first, since two may share a register.
/// `T` is an enum with a variant for each.
#[derive(Clone, Copy)]
pub struct Remembered<T, const N: usize>([Option<T>; N]);

impl<T: Copy, const N: usize> Remembered<T, N> {
    pub const NONE: Self = Self([None; N]);

    pub fn note(&mut self, call: T) {
        let mut carried = Some(call);
        for place in self.0.iter_mut().rev() {
            carried = core::mem::replace(place, carried);
            if carried.is_none_or(|old| discriminant(&old) == discriminant(&call)) {
                break;
            }
        }
    }

    pub fn calls(self) -> impl Iterator<Item = T> {
        self.0.into_iter().flatten()
    }
}

/// What holds a display, and knows what its RAM has.
pub trait Buffer {
    type Display;

    /// If the caller `writes_ram`, the next flush sends everything.
    fn lend(&mut self, writes_ram: bool) -> &mut Self::Display;
}
