//! A struct for each instruction, which encodes and decodes.

use panelgen_model::units::show_duration;
use panelgen_model::{Controller, Field, Instruction, Pattern};
use panelgen_plan::{Command, Op};
use proc_macro2::TokenStream;
use quote::quote;

use crate::derived::has_method;
use crate::driver::Context;
use crate::driver::parts::{codec, unmodelled, words};
use crate::rust::{
    Expr, described, docs, hex, ident, imports, int, paragraph, parameter, type_ident,
};
use crate::text::{markdown, sliced};

pub fn file(cx: &Context<'_>) -> TokenStream {
    let imports = quote! {
        use panelgen_runtime::__private::{Time, Word};

        use super::field;
    };
    let start_up = cx.plan.start_up.iter().flat_map(|(_, ops)| ops);
    let ops = Vec::from_iter(start_up.chain(cx.plan.later_ops()));
    let items = cx.controller.instructions.iter().enumerate().map(|(index, instruction)| {
        let (ty, definition) = (type_ident(&instruction.name), definition(cx, instruction));
        let is_sent = cx.module.can_read() || !instruction.is_read();
        let command = &cx.plan.commands[index];
        let time = (is_sent && !command.time.is_zero()).then(|| {
            let time = words::time(command.time);
            quote!(pub(super) const TIME: Time = #time;)
        });
        let (encode, decode) = (encode(cx, instruction), decode(cx, instruction));
        let is_stepped =
            ops.iter().any(|op| matches!(op, Op::Send { command, .. } if *command == index));
        let words = (has_method(cx.module, instruction) || is_stepped)
            .then(|| as_words(command, instruction.is_read()));
        quote!(#definition impl #ty { #time #encode #decode #words })
    });
    imports::with_needed(imports, items.collect())
}

fn definition(cx: &Context<'_>, instruction: &Instruction) -> TokenStream {
    let summary = paragraph(&described(&instruction.doc, &instruction.name));
    let patterns = instruction.index.iter().chain(&instruction.transfers);
    let rows = patterns.map(|pattern| docs!("| {} |", layout(instruction, pattern).join(" | ")));
    let (timing, unmodelled) = (timing(cx.controller, instruction), unmodelled(instruction));
    let fields = instruction.fields.iter().map(|field| {
        let doc = paragraph(&described(&field.doc, &field.name));
        let (name, ty) = (ident(&field.name), cx.types.path(field));
        quote!(#doc pub #name: #ty)
    });
    let fields = if instruction.fields.is_empty() { quote!(;) } else { quote!({ #(#fields),* }) };
    let (ty, defmt) = (type_ident(&instruction.name), cx.derive_defmt());
    quote! {
        #summary
        ///
        /// | RS | R/W | DB7 | DB6 | DB5 | DB4 | DB3 | DB2 | DB1 | DB0 |
        /// |:-:|:-:|:-:|:-:|:-:|:-:|:-:|:-:|:-:|:-:|
        #(#rows)*
        #timing
        #unmodelled
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #defmt
        pub struct #ty #fields
    }
}

/// The ten bits of a transfer, as Markdown.
fn layout(instruction: &Instruction, pattern: &Pattern) -> Vec<String> {
    let bit =
        |at: u8| match pattern.slices.iter().find(|own| (own.to..own.to + own.width).contains(&at))
        {
            Some(slice) => match &instruction.fields[slice.field] {
                Field { symbol, width: 1, .. } => markdown(symbol),
                Field { symbol, .. } => {
                    let (symbol, lowest) = sliced(symbol);
                    markdown(&format!("{symbol}{}", lowest + slice.from + at - slice.to))
                }
            },
            None if pattern.mask >> at & 1 == 0 => "x".into(),
            None => (pattern.value >> at & 1).to_string(),
        };
    (0..10).rev().map(bit).collect()
}

/// A paragraph on the typical and the worst execution time.
fn timing(controller: &Controller, instruction: &Instruction) -> Option<TokenStream> {
    let at = |hz| show_duration(instruction.time.worst_ns(hz), 3);
    let typical = at(controller.oscillator.map_or(1000, |oscillator| oscillator.typical));
    let worst = at(controller.slowest_hz());
    (instruction.time.worst_ns(1000) > 0).then(|| {
        if typical == worst {
            docs!("\nIt takes {worst}.")
        } else {
            docs!("\nIt takes {typical} on a typical part, and {worst} on the slowest.")
        }
    })
}

fn encode(cx: &Context<'_>, instruction: &Instruction) -> TokenStream {
    let noun = if instruction.transfers.len() == 1 { "byte" } else { "bytes" };
    let after = if instruction.index.is_some() { ", after the index" } else { "" };
    let (doc, length) = (docs!("The {noun} on the bus{after}."), int(instruction.transfers.len()));
    let bytes = instruction.transfers.iter().map(|own| codec::encode(cx, instruction, own));
    quote! {
        #doc
        pub const fn encode(self) -> [u8; #length] {
            [#(#bytes),*]
        }
    }
}

fn decode(cx: &Context<'_>, instruction: &Instruction) -> TokenStream {
    let mismatch = codec::mismatch(instruction);
    let bytes = parameter("bytes", mismatch.is_some() || !instruction.fields.is_empty());
    let mut checks = quote!();
    checks.extend(mismatch.map(|mismatch| quote!(if #mismatch { return None; })));
    let mut fields = Vec::new();
    for (slot, field) in instruction.fields.iter().enumerate() {
        let (name, value) = (ident(&field.name), codec::decode(cx, instruction, slot));
        if field.type_name.is_some() {
            let ty = cx.types.path(field);
            checks.extend(quote!(let Ok(#name) = #ty::new(#value) else { return None };));
            fields.push(quote!(#name));
        } else {
            fields.push(quote!(#name: #value));
        }
    }
    let fields = (!fields.is_empty()).then(|| quote!({ #(#fields),* }));
    let length = int(instruction.transfers.len());
    quote! {
        /// The reverse of [`encode`](Self::encode). `None` for another instruction or an illegal value.
        pub const fn decode(#bytes: [u8; #length]) -> Option<Self> {
            #checks
            Some(Self #fields)
        }
    }
}

fn as_words(command: &Command, is_read: bool) -> TokenStream {
    let index = command
        .index
        .iter()
        .map(|index| words::word(command, index, hex(index.pattern.value & 0xFF)));
    let transfers = command.transfers.iter().enumerate().map(|(at, transfer)| {
        words::word(command, transfer, if is_read { Expr::int(0) } else { codec::byte(at) })
    });
    let words = Vec::from_iter(index.chain(transfers));
    let takes = (!command.time.is_zero()).then(|| quote!(.takes(const { Self::TIME.ns(KHZ) })));
    let (receiver, encode) =
        (!is_read).then(|| (quote!(self), quote!(let bytes = self.encode();))).unzip();
    let length = int(words.len());
    quote! {
        #[inline(always)]
        pub(super) const fn words<const KHZ: u32>(#receiver) -> [Word; #length] {
            #encode
            [#(#words),* #takes]
        }
    }
}
