//! The constants of the module's pins and buses.

use panelgen_model::{
    Control, Controller, I2cBus, Module, ParallelBus, Ready, SpiBus, SpiTiming, WireBit,
};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::driver::Context;
use crate::driver::parts::transfer;
use crate::rust::{hex, int, number};

/// The time for which an open-drain data line may still read low: 1.2 RC, to reach 70% of the
/// supply through 10 kΩ into 30 pF.
const RISE_NS: u64 = 360;

pub fn constants(Context { module, controller, .. }: &Context<'_>) -> TokenStream {
    let [reset, blank] = [&controller.reset, &controller.blank]
        .map(|pin| pin.as_ref().filter(|pin| pin.active_high));
    let constants = [
        reset.map(|_| quote! { const RESET_ACTIVE_HIGH: bool = true; }),
        blank.map(|_| quote! { const BLANK_ACTIVE_HIGH: bool = true; }),
        controller.busy.as_ref().map(|pin| {
            let (high, ms) = (pin.active_high, number(pin.timeout_ms.into()));
            quote! { const BUSY_ACTIVE_HIGH: bool = #high; const BUSY_TIMEOUT_MS: u32 = #ms; }
        }),
        controller.parallel.as_ref().map(parallel),
        controller.i2c.as_ref().map(|bus| i2c(controller, bus)),
        controller.spi.as_ref().map(spi),
        controller.spi.as_ref().and_then(|bus| framing(module, bus)),
        controller.ready.as_ref().filter(|_| module.can_read()).map(|own| ready(controller, own)),
    ];
    quote!(#(#constants)*)
}

fn parallel(bus: &ParallelBus) -> TokenStream {
    let ParallelBus { split_strobes, select_high, timing, .. } = bus;
    let (strobe_per_chip, select_per_chip) = (bus.strobes.len() > 1, bus.selects.len() > 1);
    let setup = timing.address_setup;
    let write_pulse = timing.pulse.max((RISE_NS + timing.data_setup).saturating_sub(setup));
    let read_pulse = timing.pulse.max(timing.read_delay);
    let rest = |pulse| {
        let to_next_strobe = timing.rest.max(timing.cycle.saturating_sub(pulse));
        timing.address_hold.max(timing.data_hold).max(to_next_strobe.saturating_sub(setup))
    };
    let [setup, write_pulse, read_pulse, write_rest, read_rest] =
        [setup, write_pulse, read_pulse, rest(write_pulse), rest(read_pulse.min(write_pulse))]
            .map(number);
    let codes = (!bus.codes.is_empty()).then(|| {
        let each = bus.codes.iter().map(hex);
        quote! { const SELECT_CODES: &'static [u8] = &[#(#each),*]; }
    });
    quote! {
        const PARALLEL: ParallelSpec = ParallelSpec {
            split_strobes: #split_strobes,
            strobe_per_chip: #strobe_per_chip,
            select_per_chip: #select_per_chip,
            select_active_high: #select_high,
            setup: #setup,
            write_pulse: #write_pulse,
            read_pulse: #read_pulse,
            write_rest: #write_rest,
            read_rest: #read_rest,
        };
        #codes
    }
}

fn i2c(controller: &Controller, bus: &I2cBus) -> TokenStream {
    let Control { rs, more, ones, .. } = bus.control.unwrap_or_default();
    let [rs, more, ones, other] =
        [rs, more, ones, controller.other_address().unwrap_or(0)].map(hex);
    let khz = int(bus.max_hz / 1000);
    quote! {
        const I2C: I2cSpec =
            I2cSpec { rs_mask: #rs, more_mask: #more, ones: #ones, max_khz: #khz, elsewhere: #other };
    }
}

fn framing(module: &Module, bus: &SpiBus) -> Option<TokenStream> {
    let pattern = |bits: &[WireBit]| {
        let each = bits.iter().map(|bit| match bit {
            WireBit::Data(number) => int(number).into_token_stream(),
            WireBit::Rs => quote!(Framing::RS),
            WireBit::One => quote!(Framing::HIGH),
            WireBit::Zero | WireBit::Any | WireBit::Rw => quote!(Framing::LOW),
        });
        quote!(&[#(#each),*])
    };
    let SpiBus { framing, select_high, .. } = bus;
    let [header, word, trailer] =
        [&framing.header, &framing.word, &framing.trailer].map(|bits| pattern(bits));
    let (span, chain, by_place) =
        (int(framing.span), int(module.glass.chips), bus.has_rs_by_place());
    let toggles = module.controller.procedures.iter().any(|own| own.toggles != 0);
    (!framing.is_plain() || bus.rs.is_none() || *select_high || toggles).then(|| {
        quote! {
            const FRAMING: Option<Framing> = Some(Framing {
                header: #header,
                word: #word,
                trailer: #trailer,
                span: #span,
                chain: #chain,
                has_rs_by_place: #by_place,
                select_high: #select_high,
            });
        }
    })
}

fn spi(bus: &SpiBus) -> TokenStream {
    let SpiTiming { rs_hold, select_setup, select_hold, .. } = bus.timing;
    let [cycle, rs_hold, select_setup, select_hold] =
        [bus.cycle().max(1), rs_hold, select_setup, select_hold].map(number);
    quote! {
        const SPI: SpiSpec = SpiSpec {
            cycle: #cycle,
            rs_hold: #rs_hold,
            select_setup: #select_setup,
            select_hold: #select_hold,
        };
    }
}

fn ready(controller: &Controller, ready: &Ready) -> TokenStream {
    let patterns = transfer::ready_patterns(controller).into_iter().map(|pattern| {
        let [mask, value] = [pattern.mask & 0xFF, pattern.value & 0xFF].map(hex);
        quote!((#mask, #value))
    });
    let (rs, required) = (int(u8::from(ready.pattern.rs())), ready.required);
    let after = transfer::time(&[&ready.after]);
    quote! {
        const READY: Ready = Ready {
            rs: #rs,
            patterns: &[#(#patterns),*],
            after: #after.ns(KHZ),
            required: #required,
        };
    }
}
