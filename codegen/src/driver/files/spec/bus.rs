//! The constants of the module's pins and buses.

use panelgen_model::WireBit;
use panelgen_plan::{Framing, I2c, Parallel, Ready, Spi, Type, Wires};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{flag, unless};
use crate::driver::parts::words::nanoseconds;
use crate::rust::{hex, ident, int, number};

pub fn constants(wires: &Wires) -> TokenStream {
    let (chain, longest) = (wires.chain.iter().map(int), nanoseconds(wires.longest));
    let constants = [
        unless(1, "CHIPS", Type::U8, wires.chips),
        (!wires.chain.is_empty()).then(|| quote! { const CHAIN: &'static [u8] = &[#(#chain),*]; }),
        flag("SENDS_WHOLE_INSTRUCTIONS", wires.sends_whole_instructions),
        flag("ADDRESSES_EACH_WRITE", wires.addresses_each_write),
        Some(quote! { const LONGEST_NS: u32 = #longest; }),
        flag("RESET_ACTIVE_HIGH", wires.reset_active_high),
        flag("BLANK_ACTIVE_HIGH", wires.blank_active_high),
        wires.busy.map(|(is_high, ms)| {
            let ms = number(ms.into());
            quote! { const BUSY_ACTIVE_HIGH: bool = #is_high; const BUSY_TIMEOUT_MS: u32 = #ms; }
        }),
        wires.parallel.as_ref().map(parallel),
        wires.i2c.as_ref().map(i2c),
        wires.spi.as_ref().map(spi),
        wires.spi.as_ref().and_then(|bus| bus.framing.as_ref()).map(framing),
        wires.ready.as_ref().map(ready),
    ];
    quote!(#(#constants)*)
}

/// The functions that give room on the stack, where that differs from the runtime's usual.
pub fn buffers(wires: &Wires) -> TokenStream {
    let i2c_buffer = wires.i2c.as_ref().map_or(48, |bus| bus.buffer);
    let mut functions = TokenStream::new();
    for (name, usual, length) in [("i2c_buffer", 48, i2c_buffer), ("chunk", 32, wires.chunk)] {
        if length != usual {
            let (name, length) = (ident(name), int(length));
            functions.extend(quote! { fn #name() -> impl AsMut<[u8]> { [0; #length] } });
        }
    }
    functions
}

fn parallel(bus: &Parallel) -> TokenStream {
    let Parallel { split_strobes, strobe_per_chip, select_per_chip, select_active_high, .. } = bus;
    let [setup, write_pulse, read_pulse, write_rest, read_rest] =
        [bus.setup, bus.write_pulse, bus.read_pulse, bus.write_rest, bus.read_rest].map(number);
    let codes = (!bus.select_codes.is_empty()).then(|| {
        let each = bus.select_codes.iter().map(hex);
        quote! { const SELECT_CODES: &'static [u8] = &[#(#each),*]; }
    });
    quote! {
        const PARALLEL: ParallelSpec = ParallelSpec {
            split_strobes: #split_strobes,
            strobe_per_chip: #strobe_per_chip,
            select_per_chip: #select_per_chip,
            select_active_high: #select_active_high,
            setup: #setup,
            write_pulse: #write_pulse,
            read_pulse: #read_pulse,
            write_rest: #write_rest,
            read_rest: #read_rest,
        };
        #codes
    }
}

fn i2c(bus: &I2c) -> TokenStream {
    let [rs, more, ones, second] =
        [bus.rs_mask, bus.more_mask, bus.ones, bus.second_device.unwrap_or(0)].map(hex);
    let (khz, joins) = (int(bus.max_khz), bus.joins_commands);
    quote! {
        const I2C: I2cSpec = I2cSpec {
            rs_mask: #rs, more_mask: #more, ones: #ones, max_khz: #khz, second_device: #second, joins_commands: #joins,
        };
    }
}

fn spi(bus: &Spi) -> TokenStream {
    let [cycle, rs_hold, select_setup, select_hold] =
        [bus.cycle, bus.rs_hold, bus.select_setup, bus.select_hold].map(number);
    let joins = bus.joins_commands;
    quote! {
        const SPI: SpiSpec = SpiSpec {
            cycle: #cycle,
            rs_hold: #rs_hold,
            select_setup: #select_setup,
            select_hold: #select_hold,
            joins_commands: #joins,
        };
    }
}

fn framing(framing: &Framing) -> TokenStream {
    let pattern = |bits: &Vec<WireBit>| {
        let each = bits.iter().map(|bit| match bit {
            WireBit::Data(number) => int(number).into_token_stream(),
            WireBit::Rs => quote!(Framing::RS),
            WireBit::One => quote!(Framing::HIGH),
            WireBit::Zero | WireBit::Any | WireBit::Rw => quote!(Framing::LOW),
        });
        quote!(&[#(#each),*])
    };
    let Framing { has_rs_by_place, select_high, .. } = framing;
    let [header, word, trailer] = [&framing.header, &framing.word, &framing.trailer].map(pattern);
    let [span, chain] = [framing.span, framing.chain].map(int);
    quote! {
        const FRAMING: Option<Framing> = Some(Framing {
            header: #header,
            word: #word,
            trailer: #trailer,
            span: #span,
            chain: #chain,
            has_rs_by_place: #has_rs_by_place,
            select_high: #select_high,
        });
    }
}

fn ready(ready: &Ready) -> TokenStream {
    let patterns = ready.patterns.iter().map(|(mask, value)| {
        let [mask, value] = [mask, value].map(hex);
        quote!((#mask, #value))
    });
    let (rs, after, required) = (int(u8::from(ready.rs)), nanoseconds(ready.after), ready.required);
    quote! {
        const READY: Ready = Ready { rs: #rs, patterns: &[#(#patterns),*], after: #after, required: #required };
    }
}
