//! `Commands`, which has a method for each instruction.

mod method;

use panelgen_model::TextSurface;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use self::method::Method;
use crate::derived::has_method;
use crate::driver::Context;
use crate::driver::flavour::Flavour;
use crate::driver::parts::Surface;
use crate::rust::{docs, imports, where_clause};

pub fn file(cx: &Context<'_>, flavour: &Flavour) -> TokenStream {
    let Flavour { marker, hal, root, root_link, .. } = flavour;
    let imports = quote! {
        use core::fmt;
        use core::marker::PhantomData;

        use panelgen_runtime::__private::#hal::delay::DelayNs;
        use panelgen_runtime::__private::{#marker, Driver, Time, Word, refuse};
        use panelgen_runtime::{Error, Fixed};

        use #root::spec::Module;
        use super::{Bus, Read};
        use #root::{field, instruction, mode, requirement};
    };
    let (modes, has_modes) = (cx.modes.parameters(), !cx.modes.all.is_empty());
    let modes_doc = has_modes.then(|| {
        docs!("The type holds the controller's [modes]({root_link}::mode), so an instruction in the wrong mode does not compile.")
    });
    let modes_field = has_modes.then(|| quote!(modes: PhantomData<(#modes)>,));
    let modes_value = has_modes.then(|| quote!(modes: PhantomData,));
    let chips_field = (cx.chips() > 1).then(|| quote!(chips: u8,));
    let chips_value = (cx.chips() > 1).then(|| quote!(chips,));
    let driver = quote!(driver: &'a mut Driver<Module<B, KHZ>, B, D, #marker>);
    let usable = cx
        .controller
        .instructions
        .iter()
        .zip(&cx.plan.commands)
        .filter(|(instruction, _)| has_method(cx.module, instruction));
    let methods = usable.map(|pair| Method::new(cx, pair).tokens(flavour));
    let text = cx.controller.text.as_ref().filter(|_| !cx.controller.addresses_each_write());
    let write_str = text.map(|text| write_str(cx, flavour, text));
    let body = quote! {
        /// The controller's instructions, one method each, lent out by [`Display::commands`](super::Display::commands).
        ///
        /// Each method waits as long as its instruction needs, and gives this value back for the next one.
        #modes_doc
        #[must_use = "the closure must return this"]
        pub struct Commands<'a, B, D, #modes const KHZ: u32> {
            pub(super) #driver,
            #chips_field
            #modes_field
        }

        impl<'a, B: Bus, D: DelayNs, #modes const KHZ: u32> Commands<'a, B, D, #modes KHZ> {
            pub(super) fn new(#driver, #chips_field) -> Self {
                Self { driver, #chips_value #modes_value }
            }

            #(#methods)*
            #write_str
        }

        impl<B, D, #modes const KHZ: u32> fmt::Debug for Commands<'_, B, D, #modes KHZ> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Commands").finish_non_exhaustive()
            }
        }
    };
    imports::with_needed(imports, body)
}

fn write_str(cx: &Context<'_>, flavour: &Flavour, text: &TextSurface) -> TokenStream {
    let Flavour { async_, await_, .. } = flavour;
    let after = cx.modes.all.iter().zip(&text.home_modes).map(|(&mode, &code)| {
        if cx.modes.is_free(mode) {
            cx.modes.marker(mode, code)
        } else {
            cx.modes.parameter(mode).into_token_stream()
        }
    });
    let allow = (cx.modes.all.len() > 2).then(allow_long_type);
    let bounds = where_clause(Surface::Text(text).home_bounds(cx));
    let (chips, next) = (chip_set(cx), in_new_modes(cx));
    quote! {
        /// Writes text through the font, at the controller's own address. It does not wrap.
        #allow
        pub #async_ fn write_str(self, text: &str)
            -> Result<Commands<'a, B, D, #(#after,)* KHZ>, Error<B::Error>>
        #bounds {
            self.driver.command_str(#chips, text) #await_?;
            Ok(#next)
        }
    }
}

/// The chips that a method sends to, one bit each.
fn chip_set(cx: &Context<'_>) -> TokenStream {
    if cx.chips() > 1 { quote!(self.chips) } else { quote!(1) }
}

/// `self`, with whichever modes the method's type gives.
fn in_new_modes(cx: &Context<'_>) -> TokenStream {
    let chips = (cx.chips() > 1).then(|| quote!(, self.chips));
    quote!(Commands::new(self.driver #chips))
}

fn allow_long_type() -> TokenStream {
    quote!(#[allow(clippy::type_complexity, reason = "the type says what the modes are afterwards")])
}
