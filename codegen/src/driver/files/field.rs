//! A type for each field that not every value is legal for.

use heck::ToSnakeCase;
use panelgen_model::{Domain, Values};
use proc_macro2::TokenStream;
use quote::quote;

use crate::driver::Context;
use crate::driver::parts::Named;
use crate::rust::{Primitive, described, docs, ident, int, paragraph, type_ident};
use crate::text::markdown;

pub fn file(cx: &Context<'_>) -> Option<TokenStream> {
    let types = cx.types.all().iter().map(|named| {
        let (name, storage) = (ident(named.name), named.storage());
        let definition = match &named.field.domain {
            Domain::Enum(values) => enumeration(cx, named, values),
            Domain::Integer { step, .. } => newtype(cx, named, *step),
            Domain::Flag => newtype(cx, named, 1),
        };
        quote! {
            #definition

            impl TryFrom<#storage> for #name {
                type Error = OutOfRange;

                fn try_from(value: #storage) -> Result<Self, OutOfRange> {
                    Self::new(value)
                }
            }
        }
    });
    (!cx.types.all().is_empty()).then(|| quote!(use panelgen_runtime::OutOfRange; #(#types)*))
}

fn enumeration(cx: &Context<'_>, named: &Named<'_>, values: &Values) -> TokenStream {
    let (name, storage, defmt) = (ident(named.name), named.storage(), cx.derive_defmt());
    let doc = paragraph(&described(&named.field.doc, &named.field.name));
    let symbol = markdown(&named.field.symbol);
    let docs = values.codes().map(|code| docs!("{symbol} = {code}."));
    let variants: Vec<_> = values.names().map(type_ident).collect();
    let codes: Vec<_> = values.codes().map(int).collect();
    let others =
        (codes.len() < 256 || storage != Primitive::U8).then(|| quote!(_ => Err(OutOfRange),));
    let markers = named.has_markers.then(|| markers(named, values));
    quote! {
        #doc
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #defmt
        #[repr(#storage)]
        pub enum #name {
            #(#docs #variants = #codes,)*
        }

        impl #name {
            /// The value that has these bits.
            pub const fn new(bits: #storage) -> Result<Self, OutOfRange> {
                match bits {
                    #(#codes => Ok(Self::#variants),)*
                    #others
                }
            }
        }

        #markers
    }
}

fn markers(named: &Named<'_>, values: &Values) -> TokenStream {
    let (name, module) = (ident(named.name), ident(&named.name.to_snake_case()));
    let markers = values.names().map(type_ident).map(|variant| {
        let doc = docs!("Stands for [`{name}::{variant}`](super::{name}::{variant}).");
        quote! {
            #doc
            #[derive(Clone, Copy, Debug)]
            pub struct #variant;

            impl panelgen_runtime::Fixed<super::#name> for #variant {
                const VALUE: super::#name = super::#name::#variant;
            }
        }
    });
    let doc = docs!("The values of [`{name}`] as types, so that the compiler can check their use.");
    quote!(#doc pub mod #module { #(#markers)* })
}

fn newtype(cx: &Context<'_>, named: &Named<'_>, step: i64) -> TokenStream {
    let (name, storage, defmt) = (ident(named.name), named.storage(), cx.derive_defmt());
    let (field, legal) = (named.field, named.field.domain.describe());
    let doc = paragraph(&format!("{} It can be {legal}.", described(&field.doc, &field.name)));
    let message = format!("`{name}` can only be {legal}");
    let is_legal = is_legal(field.domain.range(), step);
    quote! {
        #doc
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #defmt
        pub struct #name(pub(super) #storage);

        impl #name {
            /// Checks a value.
            pub const fn new(value: #storage) -> Result<Self, OutOfRange> {
                let is_legal = #is_legal;
                if is_legal { Ok(Self(value)) } else { Err(OutOfRange) }
            }

            /// As [`new`](Self::new), checked when the program is compiled.
            pub const fn of<const VALUE: #storage>() -> Self {
                const { panelgen_runtime::__private::require(Self::new(VALUE).is_ok(), #message) };
                Self(VALUE)
            }

            /// The value.
            pub const fn get(self) -> #storage {
                self.0
            }
        }
    }
}

fn is_legal((first, last): (i64, i64), step: i64) -> TokenStream {
    let [from, to, by, rest] = [first, last, step, first % step].map(int);
    let range = if first == last { quote!(#from) } else { quote!(#from..=#to) };
    let on_step = match (step, first % step) {
        (1, _) => None,
        (_, 0) => Some(quote!(&& value.is_multiple_of(#by))),
        _ => Some(quote!(&& value % #by == #rest)),
    };
    quote!(matches!(value, #range) #on_step)
}
