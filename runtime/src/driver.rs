//! The core of every generated display. Its methods that touch the bus are in `io`.

use core::marker::PhantomData;

use crate::bus::Wiring;
use crate::layout::{Layout, Rotation, Turn};
use crate::spec::{GraphicsSpec, Spec, TextSpec};
use crate::state::{Flag, State};
use crate::text::{Cell, Choice, Choices, Missing, Overflow, Pen, Rom};

/// `S` is the module's `Spec`, and `F` selects blocking or async methods.
#[doc(hidden)]
pub struct Driver<S, B, D, F> {
    pub(crate) choices: Choices,
    pub(crate) pen: Pen,
    pub(crate) state: State,
    /// The variables of the module's plan.
    pub module: S,
    pub(crate) bus: B,
    pub(crate) delay: D,
    marker: PhantomData<fn() -> F>,
}

impl<S, B, D, F> Driver<S, B, D, F> {
    pub const fn new(bus: B, delay: D) -> Self
    where
        S: Spec,
    {
        Self {
            bus,
            delay,
            state: State::NEW,
            pen: Pen::NEW,
            choices: Choices::NEW,
            module: S::NEW,
            marker: PhantomData,
        }
    }

    /// Makes calls fail until the next start-up.
    pub fn interrupt(&mut self) {
        self.state.set(Flag::Interrupted, true);
    }

    /// Returns whether that is a change.
    pub(crate) fn choose_rotation(&mut self, rotation: Rotation) -> bool {
        let quarters = rotation as u8;
        self.state.set(Flag::QuarterTurn, quarters & 1 != 0)
            | self.state.set(Flag::HalfTurn, quarters & 2 != 0)
    }

    pub(crate) fn choose_mirrored(&mut self, mirrored: bool) -> bool {
        self.state.set(Flag::Mirrored, mirrored)
    }

    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }

    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.choices.set_overflow(overflow);
    }

    pub fn set_missing(&mut self, missing: Missing) {
        self.choices.set_missing(missing);
    }
}

/// The user's choices, under the names that a plan has for them.
impl<S, B, D, F> Driver<S, B, D, F> {
    #[inline(always)]
    pub fn on(&self) -> bool {
        !self.state.is(Flag::Off)
    }

    #[inline(always)]
    pub fn across(&self) -> bool {
        Turn::of(self.state).across
    }

    #[inline(always)]
    pub fn down(&self) -> bool {
        Turn::of(self.state).down
    }

    #[inline(always)]
    pub fn transposed(&self) -> bool {
        Turn::of(self.state).transposed
    }

    #[inline(always)]
    pub fn right_to_left(&self) -> bool {
        self.choices.has(Choice::RightToLeft)
    }

    #[inline(always)]
    pub fn underline(&self) -> bool {
        self.choices.has(Choice::Underline)
    }

    #[inline(always)]
    pub fn blinking(&self) -> bool {
        self.choices.has(Choice::Blinking)
    }
}

impl<S: TextSpec, B, D, F> Driver<S, B, D, F> {
    pub fn cursor(&self) -> (u8, u8) {
        self.pen.cell(self.choices.on::<S>())
    }

    pub fn cursor_chip(&self) -> u8 {
        let (column, row) = self.cursor();
        Cell::of::<S>(column, row).chip
    }

    /// The text is about to be blank.
    #[inline(always)]
    pub fn forget_text(&mut self) {
        self.pen.jump(0, 0);
        self.pen.set_shifted(self.pen.is_shifted() && !S::CLEAR_UNSHIFTS);
        self.module.cells().fill(S::Font::SPACE);
    }
}

impl<S: GraphicsSpec, B, D, F> Driver<S, B, D, F> {
    #[inline(always)]
    pub fn layout(&self) -> Layout {
        Layout::of::<S>(self.state)
    }
}

/// A generated display, as the shared traits and buffers see it.
pub trait HasDriver<F> {
    type Spec;
    type Bus: Wiring;
    type Delay;
    type Mode;

    fn driver(&mut self) -> &mut Driver<Self::Spec, Self::Bus, Self::Delay, F>;

    fn driver_ref(&self) -> &Driver<Self::Spec, Self::Bus, Self::Delay, F>;

    fn into_driver(self) -> Driver<Self::Spec, Self::Bus, Self::Delay, F>;
}

/// The error of a generated display's bus.
pub(crate) type BusError<T, F> = <<T as HasDriver<F>>::Bus as Wiring>::Error;
