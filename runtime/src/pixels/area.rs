//! A rectangle of dots that is known to be on the glass.

use embedded_graphics_core::primitives::Rectangle;

/// `right` and `bottom` are just outside it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Area {
    pub left: u16,
    pub top: u16,
    pub right: u16,
    pub bottom: u16,
}

#[inline(always)]
fn edge(start: i32, length: u32, most: u16) -> u16 {
    (i64::from(start) + i64::from(length)).clamp(0, most.into()) as u16
}

impl Area {
    pub const EMPTY: Self = Self { left: u16::MAX, top: u16::MAX, right: 0, bottom: 0 };

    pub const fn whole((right, bottom): (u16, u16)) -> Self {
        Self { left: 0, top: 0, right, bottom }
    }

    pub const fn dot(left: u16, top: u16) -> Self {
        Self { left, top, right: left + 1, bottom: top + 1 }
    }

    /// The part of a rectangle that lies in a picture of this size.
    #[inline(always)]
    pub fn clip(Rectangle { top_left, size }: &Rectangle, (width, height): (u16, u16)) -> Self {
        Self {
            left: edge(top_left.x, 0, width),
            top: edge(top_left.y, 0, height),
            right: edge(top_left.x, size.width, width),
            bottom: edge(top_left.y, size.height, height),
        }
    }

    /// Whether it has all of the rectangle that it was clipped from.
    pub fn covers(self, rectangle: &Rectangle) -> bool {
        (u32::from(self.width()), u32::from(self.height()))
            == (rectangle.size.width, rectangle.size.height)
    }

    pub fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    pub fn width(self) -> u16 {
        self.right.wrapping_sub(self.left)
    }

    pub fn height(self) -> u16 {
        self.bottom.wrapping_sub(self.top)
    }

    #[inline]
    pub fn with(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}
