//! The traits by which the compiler follows the modes.

use heck::ToSnakeCase;
use panelgen_model::Domain;
use proc_macro2::TokenStream;
use quote::quote;

use crate::driver::Context;
use crate::driver::parts::{Modes, Need};
use crate::rust::{docs, format_string, ident, imports, type_ident};

pub fn file(Context { modes, .. }: &Context<'_>) -> Option<TokenStream> {
    let needs = modes.needs.iter().map(|own| need(modes, own));
    let choosers = modes.all.iter().filter_map(|&mode| chooser(modes, mode));
    let body: TokenStream = needs.chain(choosers).collect();
    (!body.is_empty()).then(|| imports::with_needed(quote! { use super::{field, mode}; }, body))
}

fn need(modes: &Modes<'_>, Need { name, mode, codes }: &Need) -> TokenStream {
    let (variable, name) = (modes.variable(*mode), ident(name));
    let allowed = format!("`{}`", modes.value_names(*mode, codes).join("` or `"));
    let doc = docs!("Holds while `{}` is {allowed}.", variable.name);
    let message = format!(
        "this needs the mode `{}` to be {allowed}, and here it is `{{Self}}`",
        variable.name
    );
    let hints = variable.mode.iter().map(|mode| &*mode.hint).filter(|hint| !hint.is_empty());
    let note = hints.map(format_string);
    let markers = codes.iter().map(|&code| modes.marker(*mode, code));
    quote! {
        #doc
        #[diagnostic::on_unimplemented(
            message = #message,
            label = "not allowed in this mode"
            #(, note = #note)*
        )]
        pub trait #name {}

        #(impl #name for #markers {})*
    }
}

fn chooser(modes: &Modes<'_>, mode: usize) -> Option<TokenStream> {
    let (name, mut impls) = (modes.chooser(mode), TokenStream::new());
    for (_, field) in modes.choosers.iter().filter(|(own, _)| *own == mode) {
        let (Some(ty), Domain::Enum(values)) = (&field.type_name, &field.domain) else { continue };
        let module = ident(&ty.to_snake_case());
        for (value, code) in &values.0 {
            let (marker, chosen) = (type_ident(value), modes.marker(mode, *code));
            impls.extend(quote! {
                impl #name for field::#module::#marker {
                    type Mode = #chosen;
                }
            });
        }
    }
    let doc = docs!("A field's value that sets the mode `{}`.", modes.variable(mode).name);
    (!impls.is_empty()).then(|| {
        quote! {
            #doc
            pub trait #name {
                /// The mode that it sets.
                type Mode;
            }

            #impls
        }
    })
}
