//! The description's own `procedures`: as methods, as settings to restore, and on buffers.

use panelgen_model::Procedure;
use panelgen_model::names::type_name;
use panelgen_model::units::show_duration;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::driver::Context;
use crate::driver::flavour::Flavour;
use crate::driver::parts::outcome;
use crate::rust::{described, docs, hex, ident, imports, int, paragraph};

/// Whether the display remembers calls for `recover`.
pub fn has_settings(cx: &Context<'_>) -> bool {
    cx.controller.procedures.iter().any(|own| own.is_setting)
}

pub fn file(cx: &Context<'_>, flavour: &Flavour) -> Option<TokenStream> {
    let Flavour { hal, root, .. } = flavour;
    let imports = quote! {
        use panelgen_runtime::__private::#hal::delay::DelayNs;
        use panelgen_runtime::__private::Buffer;
        use panelgen_runtime::{Error, Started};

        use #root::field;
        use #root::spec::Procedures;
        use super::{Bus, Display};
    };
    let all: Vec<_> = cx
        .controller
        .procedures
        .iter()
        .zip(&cx.plan.procedures)
        .map(|pair| Method::new(cx, pair))
        .collect();
    let methods = all.iter().map(|method| method.on_display(flavour));
    let (on_buffers, memory) =
        (cx.controller.pixels.is_none().then(|| on_buffers(&all, flavour)), memory(&all, flavour));
    let body = quote! {
        /// # The controller's procedures
        impl<B: Bus, D: DelayNs, M, const KHZ: u32> Display<B, D, M, KHZ> { #(#methods)* }

        #on_buffers #memory
    };
    (!all.is_empty()).then(|| imports::with_needed(imports, body))
}

struct Method<'a> {
    procedure: &'a Procedure,
    doc: TokenStream,
    name: Ident,
    names: Vec<Ident>,
    types: Vec<TokenStream>,
    /// Its variant of `Setting`, if it is one.
    variant: Option<Ident>,
    toggles: u8,
}

impl<'a> Method<'a> {
    fn new(
        cx: &Context<'_>,
        (procedure, planned): (&'a Procedure, &panelgen_plan::Procedure),
    ) -> Self {
        // `a_1` and `a1` have the same name as types.
        let variant = type_name(&procedure.name);
        let earlier = cx.controller.procedures.iter().take_while(|own| own.name != procedure.name);
        let twins = earlier.filter(|own| type_name(&own.name) == variant).count();
        let summary = paragraph(&described(&procedure.doc, &procedure.name));
        let upkeep = procedure
            .every_ns
            .map(|ns| docs!("\nCall it at least every {}.", show_duration(ns, 3)));
        Self {
            procedure,
            toggles: planned.toggles,
            doc: quote!(#summary #upkeep),
            name: ident(&procedure.name),
            names: procedure.parameters.iter().map(|own| ident(&own.name)).collect(),
            types: procedure.parameters.iter().map(|own| cx.types.path(own)).collect(),
            variant: procedure.is_setting.then(|| match twins {
                0 => ident(&variant),
                _ => format_ident!("{variant}_{twins}"),
            }),
        }
    }

    fn signature(&self, Flavour { async_, .. }: &Flavour) -> TokenStream {
        let Self { name, names, types, .. } = self;
        quote!(#async_ fn #name(&mut self #(, #names: #types)*))
    }

    fn on_display(&self, flavour: &Flavour) -> TokenStream {
        let (Self { doc, name, names, .. }, await_) = (self, &flavour.await_);
        let (signature, outcome) = (self.signature(flavour), outcome());
        let note = self.variant.iter();
        let toggles = Some(self.toggles).filter(|bits| *bits != 0).map(hex).into_iter();
        let values = quote!((#(#names),*));
        quote! {
            #doc
            pub #signature -> #outcome where M: Started {
                #(self.settings.note(Setting::#note #values);)*
                #(self.driver.module.toggled ^= #toggles;)*
                self.driver.run(&Procedures::<B, KHZ>::#name #values) #await_
            }
        }
    }
}

fn on_buffers(all: &[Method<'_>], flavour: &Flavour) -> TokenStream {
    let (await_, outcome) = (&flavour.await_, outcome());
    let docs = all.iter().map(|method| &method.doc);
    let signatures: Vec<_> = all.iter().map(|method| method.signature(flavour)).collect();
    let calls = all.iter().map(|Method { procedure, name, names, .. }| {
        let writes_ram = procedure.writes_ram;
        quote!(Display::#name(Buffer::lend(self, #writes_ram) #(, #names)*) #await_)
    });
    let lint = flavour.is_async.then(|| {
        quote!(#[allow(async_fn_in_trait, reason = "as in embedded-hal-async, whose futures need not be `Send`")])
    });
    quote! {
        /// The controller's procedures, on a display that has a buffer. They take effect at once.
        #lint
        pub trait Settings: Buffer {
            /// The error of the display's bus.
            type BusError;

            #(#docs #signatures -> Result<(), Error<Self::BusError>>;)*
        }

        impl<T, B: Bus, D: DelayNs, M: Started, const KHZ: u32> Settings for T
        where T: Buffer<Display = Display<B, D, M, KHZ>> {
            type BusError = B::Error;

            #(#signatures -> #outcome { #calls })*
        }
    }
}

/// What a display keeps of its settings, and the function that sends them again.
fn memory(all: &[Method<'_>], Flavour { async_, await_, .. }: &Flavour) -> Option<TokenStream> {
    let settings: Vec<_> =
        all.iter().filter_map(|own| Some((own.variant.as_ref()?, own))).collect();
    let variants =
        settings.iter().map(|(variant, Method { types, .. })| quote!(#variant(#(#types),*)));
    let arms = settings.iter().map(|(variant, Method { name, names, .. })| {
        // The parameters have the description's names, which could hide any other.
        let values: Vec<_> = (b'a'..)
            .zip(names)
            .map(|(letter, _)| format_ident!("{}", char::from(letter)))
            .collect();
        quote! {
            Setting::#variant(#(#values),*) => {
                display.driver.run(&Procedures::<B, KHZ>::#name(#(#values),*)) #await_?;
            }
        }
    });
    let (count, outcome) = (int(settings.len()), outcome());
    (!settings.is_empty()).then(|| {
        quote! {
            /// A call that `recover` repeats.
            #[derive(Clone, Copy)]
            #[allow(clippy::enum_variant_names, non_camel_case_types, reason = "the description chooses the names")]
            pub(super) enum Setting { #(#variants),* }

            pub(super) type Remembered = panelgen_runtime::__private::Remembered<Setting, #count>;

            pub(super) #async_ fn restore<B: Bus, D: DelayNs, M, const KHZ: u32>(
                display: &mut Display<B, D, M, KHZ>
            ) -> #outcome {
                for setting in display.settings.calls() {
                    match setting { #(#arms)* }
                }
                Ok(())
            }
        }
    })
}
