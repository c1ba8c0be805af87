//! The module as the runtime sees it: the plan's constants and variables, and its messages as words.

mod bus;
mod surface;

use panelgen_model::Interface;
use panelgen_plan::{Access, Message, Name, Op, Task, Type};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::driver::Context;
use crate::driver::parts::{Words, rust_type, snake, words};
use crate::rust::{Expr, Kind, Primitive, hex, ident, imports, int, parameter};

pub fn file(cx: &Context<'_>) -> TokenStream {
    let imports = quote! {
        use core::marker::PhantomData;
        use panelgen_runtime::__private::{
            Access, Framing, GraphicsSpec, I2cSpec, Kind, ParallelSpec, PixelSpec, Ready, Spec, SpiSpec, TextSpec, Time,
            Word, hold, join,
        };
        use panelgen_runtime::Wiring;
        use super::{field, instruction};
    };
    let plan = &cx.plan;
    let (fields, values, accessors) = variables(cx);
    let (buses, start_up, buffers) =
        (bus::constants(&plan.wires), start_up(cx), bus::buffers(&plan.wires));
    let pauses = flag("PAUSES", plan.later_ops().any(Op::is_pause));
    let toggles = flag("TOGGLES", plan.variable(Name::Toggled).is_some());
    let [write, read] =
        [&plan.write, &plan.read].map(|given| given.iter().map(|one| access(cx, one)));
    let surfaces = [
        plan.dots.as_ref().map(surface::dots),
        plan.pixels.as_ref().map(|pixels| surface::pixels(plan, pixels)),
        plan.text.as_ref().map(|text| surface::text(plan, text)),
    ];
    let messages = plan.messages.iter().map(|one| message(cx, one));
    let procedures = procedures(cx);
    // One wide variable among bytes would cost the display three bytes of padding.
    let packed = plan.variable(Name::TopLine).map(|_| quote!(#[repr(Rust, packed)]));
    let body = quote! {
        /// The module on the bus `B`, with an oscillator of `KHZ`, and the variables of its driver.
        #packed
        pub struct Module<B, const KHZ: u32> { bus: PhantomData<B>, #fields }

        impl<B: Wiring, const KHZ: u32> Spec for Module<B, KHZ> {
            const NEW: Self = Self { bus: PhantomData, #values };
            #pauses
            #toggles
            #buses
            const START_UP: &'static [Word] = #start_up;
            #(const WRITE: Access = #write;)*
            #(const READ: Access = #read;)*
            #accessors
            #buffers
        }
        #(#surfaces)*
        impl<B: Wiring, const KHZ: u32> Module<B, KHZ> { #(#messages)* }
        #procedures
    };
    imports::with_needed(imports, body)
}

/// The struct's fields, their first values, and the functions by which the runtime reaches them.
fn variables(cx: &Context<'_>) -> (TokenStream, TokenStream, TokenStream) {
    let [mut fields, mut values, mut forget] = [(); 3].map(|()| TokenStream::new());
    for variable in &cx.plan.variables {
        let (name, ty) = (snake(variable.name), rust_type(variable.name.ty()));
        let initial = match (variable.name.ty(), variable.initial) {
            (Type::Flag, on) => (on != 0).into_token_stream(),
            (_, 0xFFFF) => quote!(u16::MAX),
            (_, number) => int(number).into_token_stream(),
        };
        fields.extend(quote!(pub(super) #name: #ty,));
        values.extend(quote!(#name: #initial,));
        forget.extend(variable.is_address.then(|| quote!(self.#name = #initial;)));
    }
    if let Some(text) = cx.plan.text.as_ref().filter(|text| text.unit > 1) {
        let (count, space) = (int(text.columns * text.rows), hex(text.space));
        fields.extend(quote!(cells: [u8; #count],));
        values.extend(quote!(cells: [#space; #count],));
    }
    if cx.plan.has(Task::DefineGlyph) {
        fields.extend(quote!(defined_glyphs: u8,));
        values.extend(quote!(defined_glyphs: 0,));
    }
    let toggled = cx
        .plan
        .variable(Name::Toggled)
        .map(|_| quote! { fn toggled(&self) -> u8 { self.toggled } });
    let forget = (!forget.is_empty())
        .then(|| quote! { #[inline(always)] fn forget_address(&mut self) { #forget } });
    (fields, values, quote!(#toggled #forget))
}

/// The words of start-up, with the buses on which they are the same taken together.
fn start_up(cx: &Context<'_>) -> TokenStream {
    let mut groups: Vec<(Vec<Interface>, TokenStream)> = Vec::new();
    for (interface, ops) in &cx.plan.start_up {
        let words = Words::constant(cx, ops).into_token_stream();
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
    let command = &cx.plan.commands[access.command];
    let flipped = if access.flipped == 0 { int(0) } else { hex(access.flipped) };
    let word = words::word(command, &access.transfer, flipped);
    let takes = words::duration(command).into_iter();
    let [before, between, after] =
        [&access.before, &command.after, &access.after].map(|ops| Words::constant(cx, ops));
    let dummies = int(access.dummies);
    quote! {
        Access { before: &#before, word: #word #(.takes(#takes))*, between: &#between, after: &#after, dummies: #dummies }
    }
}

fn message(cx: &Context<'_>, Message { name, parameters, ops, .. }: &Message) -> TokenStream {
    if parameters.is_empty() {
        let (name, words) = (ident(&name.to_uppercase()), Words::constant(cx, ops));
        return quote! { pub(super) const #name: &'static [Word] = &#words; };
    }
    let inputs = parameters.iter().map(|(name, ty)| {
        let kind = match ty {
            Type::Flag => Kind::Flag,
            Type::U8 => Kind::Integer(Primitive::U8),
            _ => Kind::Integer(Primitive::U16),
        };
        (Expr::atom(ident(name)), kind)
    });
    let words = Words::function(cx, ops, inputs.collect());
    let names = parameters
        .iter()
        .enumerate()
        .map(|(slot, (name, _))| parameter(name, words::uses(ops, slot)));
    let types = parameters.iter().map(|(_, ty)| rust_type(*ty));
    let (name, length) = (ident(name), int(words.count()));
    quote! {
        #[inline(always)]
        pub(super) fn #name(#(#names: #types),*) -> [Word; #length] {
            #words
        }
    }
}

/// The description's own, on a type of their own, since they may have any name.
fn procedures(cx: &Context<'_>) -> Option<TokenStream> {
    let each =
        cx.controller.procedures.iter().zip(&cx.plan.procedures).map(|(procedure, planned)| {
            let all = &procedure.parameters;
            let inputs = all.iter().map(|field| cx.types.input(field, ident(&field.name)));
            let words = Words::function(cx, &planned.ops, inputs.collect());
            let names = all
                .iter()
                .enumerate()
                .map(|(slot, field)| parameter(&field.name, procedure.uses(slot)));
            let types = all.iter().map(|field| cx.types.path(field));
            let (name, length) = (ident(&procedure.name), int(words.count()));
            quote! {
                pub(super) fn #name(#(#names: #types),*) -> [Word; #length] {
                    #words
                }
            }
        });
    (!cx.plan.procedures.is_empty()).then(|| {
        quote! {
            /// The words of the description's own procedures.
            pub struct Procedures<B, const KHZ: u32>(PhantomData<B>);

            impl<B: Wiring, const KHZ: u32> Procedures<B, KHZ> { #(#each)* }
        }
    })
}

/// A constant that is false unless it is given.
fn flag(name: &str, on: bool) -> Option<TokenStream> {
    let name = ident(name);
    on.then(|| quote! { const #name: bool = true; })
}

/// A constant, unless it has the value that the runtime's trait gives it.
fn unless(usual: usize, name: &str, ty: Type, value: usize) -> Option<TokenStream> {
    let (name, ty, literal) = (ident(name), rust_type(ty), int(value));
    (value != usual).then(|| quote! { const #name: #ty = #literal; })
}
