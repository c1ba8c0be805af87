//! The core of every generated display. Its methods that touch the bus are in `io`.

use core::marker::PhantomData;

use crate::bus::Wiring;
use crate::layout::{Layout, Rotation};
use crate::spec::{GraphicsSpec, Spec};
use crate::text::{Choices, Flag, Missing, Overflow, Pen};

/// `S` is the module's `Spec`, and `F` selects blocking or async methods.
#[doc(hidden)]
pub struct Driver<S, B, D, F> {
    pub(crate) bus: B,
    pub(crate) delay: D,
    pub(crate) pen: Pen,
    pub(crate) choices: Choices,
    /// The frame that drawing goes to.
    pub(crate) frame: u8,
    /// The row of dots that shows at the top. Bytes, so that the driver needs no alignment.
    pub(crate) view: [u8; 2],
    /// A bit for each glyph slot that the user has defined, until a buffer takes note of it.
    pub(crate) defined: u8,
    pub(crate) spec: S,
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
            pen: Pen::NEW,
            choices: Choices::NEW,
            frame: 0,
            view: [0; 2],
            defined: 0,
            spec: S::NEW,
            marker: PhantomData,
        }
    }

    /// Makes calls fail until the next start-up.
    pub fn interrupt(&mut self) {
        self.pen.set(Flag::Interrupted, true);
    }

    /// Inverts these bits in all later transfers with RS = 0.
    pub fn toggle(&mut self, bits: u8)
    where
        B: Wiring,
    {
        if let Some(frames) = self.bus.frames() {
            frames.toggled ^= bits;
        }
    }

    /// Returns whether that is a change.
    pub(crate) fn choose_rotation(&mut self, rotation: Rotation) -> bool {
        let quarters = rotation as u8;
        self.choose(Flag::QuarterTurn, quarters & 1 != 0)
            | self.choose(Flag::HalfTurn, quarters & 2 != 0)
    }

    pub(crate) fn choose_mirrored(&mut self, mirrored: bool) -> bool {
        self.choose(Flag::Mirrored, mirrored)
    }

    #[inline(always)]
    fn choose(&mut self, flag: Flag, on: bool) -> bool {
        let changes = self.pen.is(flag) != on;
        self.pen.set(flag, on);
        changes
    }

    pub fn is_off(&self) -> bool {
        self.pen.is(Flag::Off)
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

impl<S: GraphicsSpec, B, D, F> Driver<S, B, D, F> {
    #[inline(always)]
    pub fn layout(&self) -> Layout {
        Layout::of::<S>(&self.pen)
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
