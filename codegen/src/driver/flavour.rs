//! All that differs between the blocking driver and the async one.

use proc_macro2::TokenStream;
use quote::quote;

pub struct Flavour {
    pub is_async: bool,
    /// Goes before `fn`.
    pub async_: TokenStream,
    /// Goes after a call.
    pub await_: TokenStream,
    /// The runtime's type for this flavour.
    pub marker: TokenStream,
    /// The crate that has its `DelayNs`.
    pub hal: TokenStream,
    /// The runtime's trait by which a buffer restarts its display.
    pub recover: TokenStream,
    /// Its traits for a plan's programs, and for the pixels that they take.
    pub programs: TokenStream,
    pub source: TokenStream,
    pub fn_once: TokenStream,
    /// The driver's root, from one of this flavour's files.
    pub root: TokenStream,
    /// The same for a link in a doc comment.
    pub root_link: &'static str,
}

impl Flavour {
    pub fn blocking() -> Self {
        Self {
            is_async: false,
            async_: quote!(),
            await_: quote!(),
            marker: quote!(Blocking),
            hal: quote!(embedded_hal),
            recover: quote!(Recover),
            programs: quote!(Programs),
            source: quote!(Source),
            fn_once: quote!(FnOnce),
            root: quote!(super),
            root_link: "super",
        }
    }

    pub fn asynch() -> Self {
        Self {
            is_async: true,
            async_: quote!(async),
            await_: quote!(.await),
            marker: quote!(Async),
            hal: quote!(embedded_hal_async),
            recover: quote!(AsyncRecover),
            programs: quote!(AsyncPrograms),
            source: quote!(AsyncSource),
            fn_once: quote!(AsyncFnOnce),
            root: quote!(super::super),
            root_link: "super::super",
        }
    }
}
