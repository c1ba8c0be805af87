//! The module's emulator, with its registers and RAM as structs.

use panelgen_model::names::type_name;
use panelgen_model::{Memory, Variable};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::driver::{Context, Form};
use crate::rust::{Primitive, described, docs, ident, int, paragraph, type_ident};
use crate::text::markdown;

pub fn file(cx: &Context<'_>) -> TokenStream {
    let (module, controller) = (cx.module, cx.controller);
    let has_backpack = module.takes_backpack();
    let backpack = has_backpack.then(|| quote!(BackpackWiring,));
    let i2c = (has_backpack || controller.i2c.is_some()).then(|| quote!(I2c,));
    let has_spi = controller.spi.is_some() || module.expanders.iter().any(|own| own.spi.is_some());
    let spi = has_spi.then(|| quote!(Spi,));
    let crate_name = &module.crate_name;
    let description = match cx.form {
        Form::Crate => quote!(include_str!("description.yaml")),
        Form::Inline { description, .. } => quote!(#description),
    };
    let doc = paragraph(&format!(
        "The {} on a virtual clock. [`AnyEmulator`] has its pins, options and assertions.",
        markdown(&module.about.name)
    ));
    let clock = if cx.has_clock() { ", with the slowest oscillator" } else { "" };
    let new = docs!("The module at power-on{clock}.");
    let (state_method, state_types) = state(cx).unzip();
    let (ram_method, ram_type) = ram(cx, &controller.symbols.memories).unzip();
    quote! {
        extern crate std;

        use panelgen_runtime::__private::emulator::Description;
        #[doc(inline)]
        pub use panelgen_runtime::__private::emulator::{
            #backpack Clock, Delay, Emulator as AnyEmulator, Entry, Finding, #i2c Injected, Pin, Rule, Screen,
            #spi Violation, block_on,
        };

        static DESCRIPTION: Description = Description::new(#crate_name, #description);

        #doc
        #[derive(Debug)]
        pub struct Emulator(AnyEmulator);

        impl Emulator {
            #new
            pub fn new() -> Self {
                Self(DESCRIPTION.emulator())
            }

            #state_method
            #ram_method
        }

        impl Default for Emulator {
            fn default() -> Self {
                Self::new()
            }
        }

        impl std::ops::Deref for Emulator {
            type Target = AnyEmulator;

            fn deref(&self) -> &AnyEmulator {
                &self.0
            }
        }

        impl std::ops::DerefMut for Emulator {
            fn deref_mut(&mut self) -> &mut AnyEmulator {
                &mut self.0
            }
        }

        #state_types
        #ram_type
    }
}

/// How a method chooses its chip: in words, as a parameter, and as a value.
fn chip(cx: &Context<'_>) -> (&'static str, TokenStream, TokenStream) {
    match cx.module.glass.chips {
        1 => ("the controller", quote!(), quote!(0)),
        _ => ("one chip, counted from 0", quote!(, chip: usize), quote!(chip)),
    }
}

/// The method `state`, and its types.
fn state(cx: &Context<'_>) -> Option<(TokenStream, TokenStream)> {
    let all = cx.controller.symbols.state.iter().enumerate();
    let (mut fields, mut values, mut enums) = (Vec::new(), Vec::new(), Vec::new());
    for (index, variable) in all.filter(|(_, variable)| !variable.internal) {
        let doc = paragraph(&described(&variable.doc, &variable.name));
        let (name, (ty, definition)) = (ident(&variable.name), variable_type(cx, variable));
        let value = variable_value(index, variable, &ty);
        fields.push(quote!(#doc pub #name: Option<#ty>));
        values.push(quote!(#name: #value));
        enums.extend(definition.map(|definition| quote!(#doc #definition)));
    }
    let (whose, parameter, chip) = chip(cx);
    let doc = docs!("The registers of {whose}.");
    let method = quote! {
        #doc
        pub fn state(&self #parameter) -> State {
            let variable = |index| self.0.variable(#chip, index);
            State { #(#values),* }
        }
    };
    let types = quote! {
        /// A controller's registers. One that the datasheet leaves undefined is `None`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct State { #(#fields),* }

        #(#enums)*
    };
    (!fields.is_empty()).then_some((method, types))
}

/// A variable's type, with its definition if no field has that type.
fn variable_type(cx: &Context<'_>, variable: &Variable) -> (TokenStream, Option<TokenStream>) {
    if let Some(name) = cx.types.enum_for(&variable.name, &variable.values).map(ident) {
        return (quote!(super::field::#name), None);
    }
    if variable.values.is_empty() {
        let integer = Primitive::holding(variable.mask());
        return (if variable.mask() == 1 { quote!(bool) } else { quote!(#integer) }, None);
    }
    let name = format_ident!("{}Value", type_name(&variable.name));
    let docs = variable.values.names().map(|value| docs!("`{value}`."));
    let variants = variable.values.names().map(type_ident);
    let definition = quote! {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum #name { #(#docs #variants),* }
    };
    (quote!(#name), Some(definition))
}

fn variable_value(index: usize, variable: &Variable, ty: &TokenStream) -> TokenStream {
    let (index, values) = (int(index), &variable.values);
    if !values.is_empty() {
        let (codes, variants) = (values.codes().map(int), values.names().map(type_ident));
        quote!(match variable(#index) { #(Some(#codes) => Some(#ty::#variants),)* _ => None })
    } else if variable.mask() == 1 {
        quote!(variable(#index).map(|value| value != 0))
    } else {
        quote!(variable(#index).map(|value| value as #ty))
    }
}

/// The method `ram`, and its type.
fn ram(cx: &Context<'_>, memories: &[Memory]) -> Option<(TokenStream, TokenStream)> {
    let (whose, parameter, chip) = chip(cx);
    let (doc, indices) = (docs!("The RAM of {whose}."), (0..memories.len()).map(int));
    let names: Vec<_> = memories.iter().map(|memory| ident(&memory.name)).collect();
    let docs = memories.iter().map(|memory| paragraph(&described(&memory.doc, &memory.name)));
    let method = quote! {
        #doc
        pub fn ram(&self #parameter) -> Ram {
            Ram { #(#names: self.0.memory(#chip, #indices)),* }
        }
    };
    let ty = quote! {
        /// A controller's RAM. A byte that the datasheet leaves undefined is `None`.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Ram { #(#docs pub #names: std::vec::Vec<Option<u8>>),* }
    };
    (!memories.is_empty()).then_some((method, ty))
}
