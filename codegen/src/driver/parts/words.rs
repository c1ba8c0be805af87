//! A plan's ops as arrays of the runtime's words.

use panelgen_model::expr::Program;
use panelgen_model::{Domain, Field};
use panelgen_plan::{Command, Op, Time, Transfer};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::bus_width;
use crate::driver::Context;
use crate::rust::{
    Input, Kind, Primitive, compile, hex, hex_digits, ident, int, number, type_ident,
};

/// Some words in a row.
enum Part {
    Words(Vec<TokenStream>),
    /// An array of this many.
    Array(TokenStream, usize),
}

/// An array expression.
pub struct Words(Vec<Part>);

impl Words {
    /// Ops with no parameters, for a constant.
    pub fn constant(cx: &Context<'_>, ops: &[Op]) -> Self {
        Self::new(cx, ops, &[bus_width()], true)
    }

    /// Ops for the body of a function with these parameters.
    pub fn function(cx: &Context<'_>, ops: &[Op], mut inputs: Vec<Input<'_>>) -> Self {
        inputs.push(bus_width());
        Self::new(cx, ops, &inputs, false)
    }

    fn new(cx: &Context<'_>, ops: &[Op], inputs: &[Input<'_>], is_const: bool) -> Self {
        let mut words = Self(Vec::new());
        for op in ops {
            match op {
                Op::Send { command, arguments, hold, .. } => {
                    let mut arrays = vec![send(cx, *command, arguments, inputs, is_const)];
                    arrays.extend(run(&cx.plan.commands[*command], arguments, inputs, is_const));
                    if let (Some((last, _)), Some(ns)) = (arrays.last_mut(), hold.map(number)) {
                        *last = quote!(hold(#last, #ns));
                    }
                    words
                        .0
                        .extend(arrays.into_iter().map(|(array, count)| Part::Array(array, count)));
                }
                Op::Open { command, .. } => {
                    let command = &cx.plan.commands[*command];
                    for transfer in command.opening() {
                        words.push(word(command, transfer, hex(transfer.pattern.value & 0xFF)));
                    }
                }
                Op::Raw { rs, byte, is_nibble, takes, hold, .. } => {
                    let rs = int(u8::from(*rs));
                    let (nibble, byte) = (hex_digits(byte >> 4, 1), hex(byte));
                    let word = if *is_nibble {
                        quote!(nibble(#rs, #nibble))
                    } else {
                        quote!(new(#rs, #byte))
                    };
                    let times =
                        takes.iter().filter_map(|&command| duration(&cx.plan.commands[command]));
                    let times = times.chain(hold.map(|ns| number(ns).into_token_stream()));
                    words.push(quote!(Word::#word #(.hold(#times))*));
                }
                Op::Wait(time) => {
                    let ns = nanoseconds(*time);
                    words.push(quote!(Word::pause(#ns)));
                }
                Op::Reset { ns, .. } => {
                    let ns = number(*ns);
                    words.push(quote!(Word::reset(#ns)));
                }
                Op::Await => words.push(quote!(Word::await_pin())),
            }
        }
        words
    }

    fn push(&mut self, word: TokenStream) {
        match self.0.last_mut() {
            Some(Part::Words(words)) => words.push(word),
            _ => self.0.push(Part::Words(vec![word])),
        }
    }

    pub fn count(&self) -> usize {
        let count = |part: &Part| match part {
            Part::Words(words) => words.len(),
            Part::Array(_, count) => *count,
        };
        self.0.iter().map(count).sum()
    }
}

impl ToTokens for Words {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let arrays = self.0.iter().map(|part| match part {
            Part::Words(words) => quote!([#(#words),*]),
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

/// One of a command's transfers, with this byte and no wait.
pub fn word(command: &Command, transfer: &Transfer, byte: impl ToTokens) -> TokenStream {
    let rs = int(u8::from(transfer.pattern.rs()));
    let device = command.is_for_second_device.then(|| quote!(.for_second_device()));
    let ready = transfer.ready.map(|pattern| int(pattern + 1)).into_iter();
    quote!(Word::new(#rs, #byte) #device #(.when_ready(#ready))*)
}

/// A time as the runtime has it.
pub fn time(time: Time) -> TokenStream {
    let [fixed_ns, microcycles] = [time.fixed_ns, time.microcycles].map(number);
    quote!(Time { fixed_ns: #fixed_ns, microcycles: #microcycles })
}

/// A time at the oscillator `KHZ`.
pub fn nanoseconds(duration: Time) -> TokenStream {
    let time = time(duration);
    if duration.microcycles == 0 {
        number(duration.fixed_ns).into_token_stream()
    } else {
        quote!(#time.ns(KHZ))
    }
}

/// The nanoseconds that a command takes, if any, for a constant outside its own module.
pub fn duration(command: &Command) -> Option<TokenStream> {
    let ty = type_ident(&command.name);
    (!command.time.is_zero()).then(|| quote!(instruction::#ty::TIME.ns(KHZ)))
}

/// Whether some ops depend on the parameter in `slot`.
pub fn uses(ops: &[Op], slot: usize) -> bool {
    ops.iter().any(|op| matches!(op, Op::Send { arguments, .. } if arguments.iter().any(|argument| argument.expr.uses(slot))))
}

/// The bytes that an op gives after a command's fields, and how many they are.
fn run(
    command: &Command,
    arguments: &[Program],
    inputs: &[Input<'_>],
    is_const: bool,
) -> Option<(TokenStream, usize)> {
    let (rs, given) = (int(u8::from(command.run_rs?)), &arguments[command.biases.len()..]);
    let bytes = given.iter().map(|program| match program.value() {
        Some(byte) => hex(byte).into_token_stream(),
        None => {
            compile(program, inputs, &Kind::Integer(Primitive::U8), is_const).into_token_stream()
        }
    });
    (!given.is_empty()).then(|| (quote!(Word::run(#rs, [#(#bytes),*])), given.len()))
}

fn send(
    cx: &Context<'_>,
    command: usize,
    arguments: &[Program],
    inputs: &[Input<'_>],
    is_const: bool,
) -> (TokenStream, usize) {
    let instruction = &cx.controller.instructions[command];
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
    (
        quote!(instruction::#ty #fields.words::<KHZ>()),
        cx.plan.commands[command].all_transfers().count(),
    )
}
