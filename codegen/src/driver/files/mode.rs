//! A marker type for each value of each mode.

use panelgen_model::Variable;
use proc_macro2::TokenStream;
use quote::quote;

use crate::driver::Context;
use crate::rust::{described, docs, ident, paragraph, type_ident};

pub fn file(cx: &Context<'_>) -> Option<TokenStream> {
    let modes = cx.modes.all.iter().map(|&mode| module(cx.modes.variable(mode)));
    (!cx.modes.all.is_empty()).then(|| modes.collect())
}

fn module(mode: &Variable) -> TokenStream {
    let (doc, name) = (paragraph(&described(&mode.doc, &mode.name)), ident(&mode.name));
    let markers = mode.values.names().map(|value| {
        let (doc, ty) = (docs!("The state in which `{name}` is `{value}`."), type_ident(value));
        quote! {
            #doc
            #[derive(Debug)]
            pub enum #ty {}
        }
    });
    quote!(#doc pub mod #name { #(#markers)* })
}
