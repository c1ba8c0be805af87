//! The driver as tokens.
//!
//! `files/` has a module for each file of a driver, and `parts/` what several of those need.

mod context;
mod files;
mod flavour;
mod parts;
mod source;

use panelgen_model::Module;
use proc_macro2::TokenStream;
use quote::quote;

use self::context::Context;
pub use self::context::Form;

/// Each file's path below `src/` without `.rs`, and its items. The root is `lib`. Some files are
/// stand-ins for those of [`large_files`].
#[cfg(feature = "package")]
pub fn files(module: &Module) -> Vec<(String, TokenStream)> {
    let (cx, mut files) = (Context::new(module, Form::Crate), Vec::new());
    files::tree(&cx, files::large(&cx, true)).add_files(&cx, "", &mut files);
    files
}

#[cfg(feature = "package")]
pub fn large_files(module: &Module) -> Vec<(String, TokenStream)> {
    let (cx, mut files) = (Context::new(module, Form::Crate), Vec::new());
    files::large(&cx, false)
        .into_iter()
        .flatten()
        .for_each(|own| own.add_files(&cx, "", &mut files));
    files
}

/// The whole driver as items for any module of the user's crate.
pub fn inline(module: &Module, form: Form<'_>) -> TokenStream {
    let cx = Context::new(module, form);
    let items = files::tree(&cx, files::large(&cx, false)).into_nested(&cx);
    let unused =
        quote!(#[allow(dead_code, unused_imports, reason = "no program uses all of a driver")]);
    let needs = module
        .controller
        .pixels
        .as_ref()
        .map(|_| quote!(panelgen_runtime::__needs_embedded_graphics!();));
    quote! {
        #needs
        #unused // A macro's tokens all have the span of its call, so clippy sees that call's line breaks.
        #[allow(clippy::possible_missing_comma, reason = "the layout is not the user's")]
        #[allow(
            clippy::module_inception,
            clippy::self_named_constructors,
            clippy::should_implement_trait,
            clippy::wrong_self_convention,
            reason = "the description chooses the names"
        )]
        mod driver { #items }

        #unused
        pub use self::driver::*;
    }
}
