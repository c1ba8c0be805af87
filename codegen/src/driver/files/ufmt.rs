//! ufmt's `uwrite!` on a display.

use proc_macro2::TokenStream;
use quote::quote;

use crate::driver::Context;

pub fn file(cx: &Context<'_>) -> Option<TokenStream> {
    cx.controller.text.as_ref()?;
    Some(quote! {
        use panelgen_runtime::__private::embedded_hal::delay::DelayNs;
        use panelgen_runtime::__private::ufmt_write::uWrite;

        use super::{Bus, Display, Error, Text};

        impl<B: Bus, D: DelayNs, const KHZ: u32> uWrite for Display<B, D, Text, KHZ> {
            type Error = Error<B::Error>;

            fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
                Self::write_str(self, text)
            }
        }
    })
}
