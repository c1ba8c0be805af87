//! Procedures as arrays of the runtime's words.

use panelgen_model::expr::Program;
use panelgen_model::{Action, Domain, Field, Instruction, Procedure};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::bus_width;
use super::transfer::{self, LONGEST_WAIT_NS};
use crate::driver::Context;
use crate::rust::{
    Input, Kind, Primitive, compile, hex, hex_digits, ident, int, number, type_ident,
};

/// Some words in a row.
enum Part {
    /// A `Word` that only takes time.
    Pause(TokenStream),
    /// A `Word` that is sent.
    Transfer(TokenStream),
    /// An array of this many.
    Array(TokenStream, usize),
}

/// An array expression.
pub struct Words(Vec<Part>);

impl Words {
    /// A procedure with no parameters, for a constant.
    pub fn constant(cx: &Context<'_>, procedure: &Procedure) -> Self {
        Self::new(cx, procedure, &[bus_width()], true)
    }

    /// A procedure, for the body of a function with these parameters.
    pub fn function(cx: &Context<'_>, procedure: &Procedure, mut inputs: Vec<Input<'_>>) -> Self {
        inputs.push(bus_width());
        Self::new(cx, procedure, &inputs, false)
    }

    fn new(cx: &Context<'_>, procedure: &Procedure, inputs: &[Input<'_>], is_const: bool) -> Self {
        let mut words = Self(Vec::new());
        let mut actions = procedure.steps.iter().map(|step| &step.action).peekable();
        while let Some(action) = actions.next() {
            let mut wait = None;
            while let Some(Action::Wait(ns)) = actions.next_if(|own| matches!(own, Action::Wait(_)))
            {
                wait = wait.max(Some(*ns));
            }
            match action {
                Action::Wait(ns) => words.pause(quote!(pause), wait.unwrap_or(0).max(*ns)),
                Action::Await => {
                    words.0.push(Part::Pause(quote!(Word::await_pin())));
                    wait.into_iter().for_each(|ns| words.pause(quote!(pause), ns));
                }
                Action::Reset(ns) => {
                    words.settle();
                    words.pause(quote!(reset), *ns);
                    // The pause after a reset ends it.
                    words.pause(quote!(pause), wait.unwrap_or(0));
                }
                Action::Raw { rs, byte, nibble, takes } => {
                    words.settle();
                    words.push(raw(cx, *rs, *byte, *nibble, takes));
                }
                Action::Send { instruction, arguments } => {
                    let instruction = &cx.controller.instructions[*instruction];
                    words.0.push(send(cx, instruction, arguments, inputs, is_const));
                    words.0.extend(run(instruction, arguments, inputs, is_const));
                    if !transfer::waits(instruction).is_empty() {
                        let rest =
                            wait.take().map(|ns| ns.saturating_sub(instruction.wait_ns(1000)));
                        rest.into_iter()
                            .filter(|ns| *ns > 0)
                            .for_each(|ns| words.pause(quote!(pause), ns));
                    }
                }
            }
            wait.into_iter().for_each(|ns| words.hold(ns));
        }
        words
    }

    /// Adds a transfer's `Word`.
    pub fn push(&mut self, word: TokenStream) {
        self.0.push(Part::Transfer(word));
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|part| if let Part::Array(_, count) = part { *count } else { 1 }).sum()
    }

    /// Adds a wait that follows no transfer, by one of `Word`'s constructors.
    fn pause(&mut self, constructor: TokenStream, ns: u64) {
        for turn in 0..ns.div_ceil(LONGEST_WAIT_NS).max(1) {
            let ns = number((ns - turn * LONGEST_WAIT_NS).min(LONGEST_WAIT_NS));
            self.0.push(Part::Pause(quote!(Word::#constructor(#ns))));
        }
    }

    /// Waits after the last transfer, even on a bus that polls.
    fn hold(&mut self, ns: u64) {
        let held = number(ns.min(LONGEST_WAIT_NS));
        match self.0.last_mut() {
            Some(Part::Transfer(word)) => word.extend(quote!(.hold(#held))),
            Some(Part::Array(array, _)) => *array = quote!(hold(#array, #held)),
            _ => return,
        }
        if ns > LONGEST_WAIT_NS {
            self.pause(quote!(pause), ns - LONGEST_WAIT_NS);
        }
    }

    /// Waits out the last instruction, since nothing polls before a reset or a raw transfer.
    fn settle(&mut self) {
        if let Some(Part::Array(..)) = self.0.last() {
            self.hold(0);
        }
    }
}

impl ToTokens for Words {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let arrays = self.0.iter().map(|part| match part {
            Part::Pause(word) | Part::Transfer(word) => quote!([#word]),
            Part::Array(array, _) => array.clone(),
        });
        let count = int(self.count());
        tokens.extend(match self.0.len() {
            0 => quote!([]),
            1 => quote!(#(#arrays)*),
            _ => quote!(join::<#count>(&[#(&#arrays),*])),
        });
    }
}

/// A bare transfer, which waits for the slowest instruction that the chip may take it for.
fn raw(cx: &Context<'_>, rs: bool, byte: u8, nibble: bool, takes: &[usize]) -> TokenStream {
    let rs = int(u8::from(rs));
    let (constructor, bits) =
        if nibble { (quote!(nibble), hex_digits(byte >> 4, 1)) } else { (quote!(new), hex(byte)) };
    let times = takes.iter().filter_map(|&at| transfer::duration(&cx.controller.instructions[at]));
    quote!(Word::#constructor(#rs, #bits) #(.hold(#times))*)
}

/// The bytes that a step gives after an instruction's fields.
fn run(
    instruction: &Instruction,
    arguments: &[Program],
    inputs: &[Input<'_>],
    is_const: bool,
) -> Option<Part> {
    let (rs, given) =
        (int(u8::from(instruction.run.as_ref()?.rs)), &arguments[instruction.fields.len()..]);
    let bytes = given.iter().map(|program| match program.value() {
        Some(byte) => hex(byte).into_token_stream(),
        None => {
            compile(program, inputs, &Kind::Integer(Primitive::U8), is_const).into_token_stream()
        }
    });
    (!given.is_empty()).then(|| Part::Array(quote!(Word::run(#rs, [#(#bytes),*])), given.len()))
}

fn send(
    cx: &Context<'_>,
    instruction: &Instruction,
    arguments: &[Program],
    inputs: &[Input<'_>],
    is_const: bool,
) -> Part {
    let argument = |(field, program): (&Field, _)| {
        let value = compile(program, inputs, &cx.types.kind(field), is_const);
        let (name, ty) = (ident(&field.name), cx.types.path(field));
        match (&field.type_name, &field.domain) {
            (Some(_), Domain::Integer { .. }) => quote!(#name: #ty(#value)),
            _ if value.is_variable(&field.name) => quote!(#name),
            _ => quote!(#name: #value),
        }
    };
    let fields = instruction.fields.iter().zip(arguments).map(argument);
    let fields = (!instruction.fields.is_empty()).then(|| quote!({ #(#fields),* }));
    let ty = type_ident(&instruction.name);
    let count = instruction.transfers.len()
        + usize::from(instruction.index.is_some())
        + transfer::waits(instruction).len();
    Part::Array(quote!(instruction::#ty #fields.words::<KHZ>()), count)
}
