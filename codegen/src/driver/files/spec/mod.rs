//! The module as the runtime sees it: constants, and procedures as words.

mod bus;
mod surface;

use panelgen_model::{Access, Controller, Interface, Procedure, Time};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub use self::bus::spi_cycle;
use crate::derived::reads_ram;
use crate::driver::Context;
use crate::driver::parts::{Words, transfer};
use crate::rust::{ident, imports, int, parameter};

pub fn file(cx: &Context<'_>) -> TokenStream {
    let imports = quote! {
        use core::marker::PhantomData;

        use panelgen_runtime::__private::{
            Access, GraphicsSpec, I2cSpec, Kind, ParallelSpec, Ready, Spec, SpiSpec, TextSpec, Time,
            Word, hold, join,
        };
        use panelgen_runtime::Wiring;

        use super::{field, instruction};
    };
    let controller = cx.controller;
    let chips = (cx.chips() > 1).then(|| int(cx.chips())).into_iter();
    let (longest, buses, start_up) = (longest(controller), bus::constants(cx), start_up(cx));
    let write = access(cx, &controller.write);
    let read = controller.read.iter().filter(|_| reads_ram(cx.module)).map(|own| access(cx, own));
    let long_writes = (controller.i2c.is_some() && controller.graphics.is_some()).then(|| {
        quote! {
            fn i2c_buffer() -> impl AsMut<[u8]> {
                [0; 255]
            }
        }
    });
    let graphics = controller.graphics.as_ref().map(|dots| surface::graphics(cx, dots));
    let text = controller.text.as_ref().map(|text| surface::text(cx, text));
    let procedures = (!controller.procedures.is_empty()).then(|| {
        let each = controller.procedures.iter().map(|own| procedure(cx, own));
        quote!(impl<B: Wiring, const KHZ: u32> Module<B, KHZ> { #(#each)* })
    });
    let body = quote! {
        /// The module on the bus `B`, with an oscillator of `KHZ`, as the runtime sees it.
        pub struct Module<B, const KHZ: u32>(PhantomData<B>);

        impl<B: Wiring, const KHZ: u32> Spec for Module<B, KHZ> {
            #(const CHIPS: u8 = #chips;)*
            const LONGEST_NS: u32 = #longest.ns(KHZ);
            #buses
            const START_UP: &'static [Word] = #start_up;
            const WRITE: Access = #write;
            #(const READ: Access = #read;)*
            #long_writes
        }

        #graphics #text #procedures
    };
    imports::with_needed(imports, body)
}

/// No instruction takes longer than the longest fixed part with the most cycles.
fn longest(controller: &Controller) -> TokenStream {
    let greatest = |part: fn(&Time) -> u64| {
        let each = controller.instructions.iter().map(|one| part(&one.time) + part(&one.margin));
        each.max().unwrap_or(0)
    };
    let timing = controller.parallel.as_ref().map(|bus| bus.timing);
    let strobe = timing.map_or(0, |timing| timing.cycle.max(timing.pulse + timing.rest));
    transfer::time(&[&Time {
        fixed_ns: greatest(|time| time.fixed_ns).max(strobe),
        nanocycles: greatest(Time::worst_nanocycles),
        cycles: Vec::new(),
    }])
}

/// The words of start-up, with the buses on which they are the same taken together.
fn start_up(cx: &Context<'_>) -> TokenStream {
    let mut groups: Vec<(Vec<Interface>, TokenStream)> = Vec::new();
    for (interface, procedure) in &cx.controller.start_up {
        let words = Words::constant(cx, procedure).into_token_stream();
        match groups.iter_mut().find(|(_, known)| known.to_string() == words.to_string()) {
            Some((interfaces, _)) => interfaces.push(*interface),
            None => groups.push((vec![*interface], words)),
        }
    }
    let last = groups.pop().map(|(_, words)| words);
    if groups.is_empty() {
        return quote!(&#last);
    }
    let arms = groups.iter().map(|(interfaces, words)| {
        let kinds = interfaces.iter().map(|interface| ident(&format!("{interface:?}")));
        quote!(#(Kind::#kinds)|* => &const { #words })
    });
    quote!(match B::KIND { #(#arms,)* _ => &const { #last } })
}

fn access(cx: &Context<'_>, access: &Access) -> TokenStream {
    let instruction = &cx.controller.instructions[access.instruction];
    let mut before = Words::constant(cx, &access.before);
    transfer::index_word(cx.controller, instruction).into_iter().for_each(|own| before.push(own));
    let word = transfer::word(cx.controller, instruction, &instruction.transfers[0], int(0), true);
    let takes = transfer::duration(instruction).into_iter();
    let (after, dummies) = (Words::constant(cx, &access.after), int(access.dummies));
    quote! {
        Access { before: &#before, word: #word #(.takes(#takes))*, after: &#after, dummies: #dummies }
    }
}

/// One of the description's `procedures`.
fn procedure(cx: &Context<'_>, procedure: &Procedure) -> TokenStream {
    let all = &procedure.parameters;
    let inputs = all.iter().map(|own| cx.types.input(own, ident(&own.name)));
    let words = Words::function(cx, procedure, inputs.collect());
    let names =
        all.iter().enumerate().map(|(slot, own)| parameter(&own.name, procedure.uses(slot)));
    let types = all.iter().map(|own| cx.types.path(own));
    let (name, length) = (ident(&procedure.name), int(words.count()));
    quote! {
        pub(super) fn #name(#(#names: #types),*) -> [Word; #length] {
            #words
        }
    }
}
