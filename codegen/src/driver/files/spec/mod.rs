//! The module as the runtime sees it: constants, and procedures as words.

mod bus;
mod pixels;
mod surface;

use panelgen_model::{Access, Controller, Interface, Procedure, Time};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::derived::{chip_columns, reads_ram, unit};
use crate::driver::Context;
use crate::driver::parts::{Words, transfer};
use crate::rust::{hex, ident, imports, int, parameter};

pub fn file(cx: &Context<'_>) -> TokenStream {
    let imports = quote! {
        use core::marker::PhantomData;

        use panelgen_runtime::__private::{
            Access, Framing, GraphicsSpec, I2cSpec, Kind, ParallelSpec, PixelSpec, PixelState, Ready, Spec, SpiSpec, TextSpec, Time,
            Word, hold, join,
        };
        use panelgen_runtime::Wiring;

        use super::{field, instruction};
    };
    let controller = cx.controller;
    let chips = (cx.chips() > 1).then(|| int(cx.chips())).into_iter();
    let (longest, buses, start_up) = (longest(controller), bus::constants(cx), start_up(cx));
    let write = match controller.pixels {
        Some(_) => quote!(Access { before: &[], word: Word::new(1, 0), after: &[], dummies: 0 }),
        None => access(cx, &controller.write),
    };
    let read = controller.read.iter().filter(|_| reads_ram(cx.module)).map(|own| access(cx, own));
    let long_writes = (controller.i2c.is_some()
        && (cx.module.glass.is_graphic || controller.addresses_each_write()))
    .then(|| {
        quote! {
            fn i2c_buffer() -> impl AsMut<[u8]> {
                [0; 255]
            }
        }
    });
    let (messages, chunk, (kept, new)) = (messages(controller), chunk(cx), surface::kept(cx));
    let graphics = controller.graphics.as_ref().map(|dots| surface::graphics(cx, dots));
    let pixels = controller.pixels.as_ref().map(|own| pixels::items(cx, own));
    let text = controller.text.as_ref().map(|text| surface::text(cx, text));
    let procedures = (!controller.procedures.is_empty()).then(|| {
        let each = controller.procedures.iter().map(|own| procedure(cx, own));
        quote!(impl<B: Wiring, const KHZ: u32> Module<B, KHZ> { #(#each)* })
    });
    let body = quote! {
        /// The module on the bus `B`, with an oscillator of `KHZ`, as the runtime sees it.
        pub struct Module<B, const KHZ: u32>(PhantomData<B> #kept);

        impl<B: Wiring, const KHZ: u32> Spec for Module<B, KHZ> {
            const NEW: Self = Self(PhantomData #new);
            #(const CHIPS: u8 = #chips;)*
            #messages
            const LONGEST_NS: u32 = #longest.ns(KHZ);
            #buses
            const START_UP: &'static [Word] = #start_up;
            const WRITE: Access = #write;
            #(const READ: Access = #read;)*
            #long_writes
            #chunk
        }

        #graphics
        #pixels
        #text #procedures
    };
    imports::with_needed(imports, body)
}

/// What must go to the bus in one piece.
fn messages(controller: &Controller) -> TokenStream {
    let each_write = controller.addresses_each_write();
    let whole = each_write || controller.other_address().is_some();
    let whole = whole.then(|| quote! { const SENDS_WHOLE_INSTRUCTIONS: bool = true; });
    let each_write = each_write.then(|| quote! { const ADDRESSES_EACH_WRITE: bool = true; });
    quote!(#whole #each_write)
}

fn chunk(cx: &Context<'_>) -> Option<TokenStream> {
    const USUAL: usize = 32;
    let (text, dots) = (cx.controller.text.as_ref(), cx.controller.graphics.as_ref());
    let units =
        text.map(|text| text.unit).into_iter().chain(dots.map(|dots| unit(cx.module, dots)));
    let unit: usize = units.product();
    let row = text.map_or(0, |text| text.span + surface::margin_cells(cx, text));
    let line = row.max(dots.map_or(0, |dots| chip_columns(cx.module, dots)));
    let least = if cx.controller.addresses_each_write() { line } else { USUAL };
    let length = Some(least.next_multiple_of(unit)).filter(|length| *length != USUAL).map(int)?;
    Some(quote! {
        fn chunk() -> impl AsMut<[u8]> {
            [0; #length]
        }
    })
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
    let flipped = if access.flipped == 0 { int(0) } else { hex(access.flipped) };
    let word = transfer::word(cx.controller, instruction, &instruction.transfers[0], flipped, true);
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
