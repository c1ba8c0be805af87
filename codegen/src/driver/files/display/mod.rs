//! `Display`, with the methods that belong to no surface.

mod recovery;
mod setup;

use proc_macro2::TokenStream;
use quote::quote;

use super::procedures::has_settings;

use crate::driver::Context;
use crate::driver::flavour::Flavour;
use crate::driver::parts::{Surface, outcome};
use crate::rust::{docs, imports, int, paragraph};
use crate::text::markdown;

pub fn file(cx: &Context<'_>, flavour: &Flavour) -> TokenStream {
    let Flavour { marker, hal, recover, root, .. } = flavour;
    let imports = quote! {
        use core::fmt;
        use core::marker::PhantomData;

        use panelgen_runtime::__private::#hal::delay::DelayNs;
        use panelgen_runtime::__private::require;
        use panelgen_runtime::__private::{#marker, Driver, HasDriver, Kind, #recover, Time, Word};
        use panelgen_runtime::{
            Awake, Error, Graphics, HasAddress, HasBacklight, HasBlank, InitError, ShowsGraphics, ShowsText, Started,
            Text, Uninit, Wiring,
        };

        use #root::spec::Module;
        use super::procedures::{Remembered, restore};
        use super::{Bus, Commands};
        use #root::{Interface, field, mode, requirement};
    };
    let (definition, setup) = (definition(cx, flavour), setup::blocks(cx, flavour));
    let pins = pins(cx, flavour);
    let carried = has_settings(cx).then(|| quote!(settings: self.settings,));
    let recovery = Surface::all(cx).map(|surface| recovery::blocks(cx, flavour, surface));
    let outcome = outcome();
    let body = quote! {
        #definition
        #setup

        impl<B: Bus, D: DelayNs, M, const KHZ: u32> Display<B, D, M, KHZ> {
            #[inline(always)]
            pub(super) fn into_state<N>(self, result: #outcome) -> Switched<B, D, N, KHZ> {
                match result {
                    Ok(()) => Ok(self.in_state()),
                    Err(error) => Err(InitError::new(self.in_state(), error)),
                }
            }

            #[inline(always)]
            pub(super) fn in_state<N>(self) -> Display<B, D, N, KHZ> {
                Display { driver: self.driver, #carried state: PhantomData }
            }

            /// Gives back the bus and the delay. The screen stays as it is.
            pub fn release(self) -> (B, D) {
                self.driver.release()
            }

            #pins
        }

        #(#recovery)*

        #[doc(hidden)]
        impl<B: Wiring, D, M, const KHZ: u32> HasDriver<#marker> for Display<B, D, M, KHZ> {
            type Spec = Module<B, KHZ>;
            type Bus = B;
            type Delay = D;
            type Mode = M;

            fn driver(&mut self) -> &mut Driver<Self::Spec, B, D, #marker> {
                &mut self.driver
            }

            fn driver_ref(&self) -> &Driver<Self::Spec, B, D, #marker> {
                &self.driver
            }

            fn into_driver(self) -> Driver<Self::Spec, B, D, #marker> {
                self.driver
            }
        }

        impl<B, D, M, const KHZ: u32> fmt::Debug for Display<B, D, M, KHZ> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Display").finish_non_exhaustive()
            }
        }
    };
    imports::with_needed(imports, body)
}

fn definition(cx: &Context<'_>, flavour: &Flavour) -> TokenStream {
    let name = markdown(&cx.module.about.name);
    let summary = paragraph(&format!("The {name}, on the bus `B` with the delay `D`."));
    let states: Vec<_> = Surface::all(cx).map(|own| format!("[`{}`]", own.name())).collect();
    let states = states.join(" or ");
    let states = docs!("`M` is its state: [`Uninit`] until [`init`](Self::init), then {states}.");
    let clock = cx.has_clock().then(|| {
        quote! {
            /// `KHZ` is the oscillator that it waits for, by default the slowest that the datasheet allows.
        }
    });
    let first = setup::first_state(cx);
    let bounds = docs!(
        "A bound such as `M: {}` or `M: Started` on a method names the state that it needs.",
        Surface::all(cx).next().map_or_else(|| first.clone(), Surface::bound)
    );
    let dropped = if flavour.is_async { ", or a future that was dropped halfway" } else { "" };
    let errors = docs!("After an error of the bus{dropped}, calls fail with");
    let settings = has_settings(cx).then(|| quote!(pub(super) settings: Remembered,));
    let (marker, khz) = (&flavour.marker, int(cx.plan.wires.khz));
    quote! {
        #summary
        ///
        #states
        #clock
        ///
        #bounds
        ///
        /// # Errors
        ///
        #errors
        /// [`Error::Interrupted`] until [`recover`](Self::recover) has been called.
        /// A position that is off the screen gives [`Error::OutOfRange`].
        pub struct Display<B, D, M = #first, const KHZ: u32 = #khz> {
            pub(super) driver: Driver<Module<B, KHZ>, B, D, #marker>,
            #settings
            state: PhantomData<M>,
        }

        /// The display in the state `M`, or else an error with the display back at its start.
        pub(super) type Switched<B, D, M, const KHZ: u32> =
            Result<Display<B, D, M, KHZ>, InitError<Display<B, D, Uninit, KHZ>, <B as Wiring>::Error>>;
    }
}

/// The methods for pins that are no part of the bus's transfers.
fn pins(cx: &Context<'_>, Flavour { async_, await_, .. }: &Flavour) -> TokenStream {
    let outcome = outcome();
    let backlight = cx.module.takes_backpack().then(|| {
        quote! {
            /// Switches the backpack's backlight.
            pub #async_ fn set_backlight(&mut self, on: bool) -> #outcome
            where B: HasBacklight, M: Started {
                self.driver.set_backlight(on) #await_
            }
        }
    });
    let blank = cx.controller.blank.as_ref().map(|pin| {
        let name = &pin.name;
        let doc =
            docs!("Turns every dot off with the {name} pin, or lets them show again. RAM is kept.");
        quote! {
            #doc
            pub fn set_blank(&mut self, blank: bool) -> #outcome where B: HasBlank, M: Started {
                self.driver.set_blank(blank)
            }
        }
    });
    quote!(#backlight #blank)
}
