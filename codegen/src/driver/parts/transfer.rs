//! One transfer as a runtime `Word`, with its wait.

use panelgen_model::{Controller, Instruction, Pattern, Time};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::rust::{hex, int, number, type_ident};

pub fn takes_time(instruction: &Instruction) -> bool {
    instruction.wait_ns(1000) > 0
}

/// The sum of some times, in their worst state, as a runtime `Time`.
pub fn time(times: &[&Time]) -> TokenStream {
    let fixed_ns = number(times.iter().map(|time| time.fixed_ns).sum());
    let nanocycles: u64 = times.iter().map(|time| time.worst_nanocycles()).sum();
    let microcycles = number(nanocycles.div_ceil(1000));
    quote!(Time { fixed_ns: #fixed_ns, microcycles: #microcycles })
}

/// The nanoseconds that an instruction takes, if any, for a constant outside its own module.
pub fn duration(instruction: &Instruction) -> Option<TokenStream> {
    let ty = type_ident(&instruction.name);
    takes_time(instruction).then(|| quote!(instruction::#ty::TIME.ns(KHZ)))
}

/// The longest wait in one word is a little above this.
pub const LONGEST_WAIT_NS: u64 = 60_000_000;

/// The words that follow an instruction's transfers: the rest of a long time, and a wait for the busy pin.
pub fn waits(instruction: &Instruction) -> Vec<TokenStream> {
    let ns = instruction.time.fixed_ns + instruction.margin.fixed_ns;
    let is_long = instruction.time.fixed_ns.max(instruction.margin.fixed_ns) > LONGEST_WAIT_NS;
    let starts = (LONGEST_WAIT_NS..ns).step_by(LONGEST_WAIT_NS as usize).filter(|_| is_long);
    let pauses = starts.map(|start| number((ns - start).min(LONGEST_WAIT_NS)));
    let pauses = pauses.map(|ns| quote!(Word::pause(#ns)));
    pauses.chain(instruction.is_awaited().then(|| quote!(Word::await_pin()))).collect()
}

/// The status patterns that the driver can wait for, the usual one first.
pub fn ready_patterns(controller: &Controller) -> Vec<&Pattern> {
    let mut patterns: Vec<_> = controller.ready.iter().map(|ready| &ready.pattern).collect();
    for own in controller.instructions.iter().filter_map(|instruction| instruction.ready.as_ref()) {
        if !patterns.contains(&own) {
            patterns.push(own);
        }
    }
    patterns
}

/// A transfer. The chip can be busy before it only if it `starts` the instruction.
pub fn word(
    controller: &Controller,
    instruction: &Instruction,
    pattern: &Pattern,
    byte: impl ToTokens,
    starts: bool,
) -> TokenStream {
    let polls = controller.ready.as_ref().and_then(|ready| {
        let is_status = pattern.is_read() && pattern.rs() == ready.pattern.rs();
        let awaited = instruction.ready.as_ref().unwrap_or(&ready.pattern);
        let index = ready_patterns(controller).iter().position(|known| *known == awaited)?;
        let number = int(index + 1);
        ((starts || ready.required) && !is_status).then(|| quote!(.when_ready(#number)))
    });
    let rs = int(u8::from(pattern.rs()));
    let elsewhere = instruction.address.map(|_| quote!(.elsewhere()));
    quote!(Word::new(#rs, #byte) #elsewhere #polls)
}

pub fn index_word(controller: &Controller, instruction: &Instruction) -> Option<TokenStream> {
    let index = instruction.index.as_ref()?;
    Some(word(controller, instruction, index, hex(index.value & 0xFF), true))
}
