//! Buses whose address can be searched for.

use super::Wiring;
use crate::{Backpack, BackpackAddress, I2c, I2cAddress, I2cExpander, WithBlank, WithReset};

/// A bus on which a display can look for its address.
#[diagnostic::on_unimplemented(
    message = "this bus has no address to look for",
    label = "needs an `I2c` bus or a `Backpack`"
)]
pub trait HasAddress: Wiring {
    /// The module's `Address`, or the backpack's.
    type Address: Copy + PartialEq;

    /// The addresses that jumpers can give, the likeliest first.
    #[doc(hidden)]
    fn candidates() -> impl Iterator<Item = Self::Address>;

    #[doc(hidden)]
    fn address(&mut self) -> &mut Self::Address;
}

impl<I, A: I2cAddress + PartialEq, const KHZ: u32> HasAddress for I2c<I, A, KHZ>
where
    Self: Wiring,
{
    type Address = A;

    fn candidates() -> impl Iterator<Item = A> {
        A::all()
    }

    fn address(&mut self) -> &mut A {
        &mut self.address
    }
}

impl<I, P, const KHZ: u32, X: I2cExpander> HasAddress for Backpack<I, P, KHZ, X>
where
    Self: Wiring,
{
    type Address = BackpackAddress;

    fn candidates() -> impl Iterator<Item = BackpackAddress> {
        X::ADDRESSES.iter().copied().map(BackpackAddress)
    }

    fn address(&mut self) -> &mut BackpackAddress {
        &mut self.address
    }
}

macro_rules! pass_on {
    ($wrapper:ident) => {
        #[diagnostic::do_not_recommend]
        impl<B: HasAddress, P: embedded_hal::digital::OutputPin> HasAddress for $wrapper<B, P> {
            type Address = B::Address;

            fn candidates() -> impl Iterator<Item = B::Address> {
                B::candidates()
            }

            fn address(&mut self) -> &mut B::Address {
                self.0.address()
            }
        }
    };
}

pass_on!(WithReset);
pass_on!(WithBlank);
