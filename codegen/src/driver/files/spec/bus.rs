//! The constants of the module's pins and buses.

use panelgen_model::{Controller, I2cBus, ParallelBus, Ready, SpiBus, SpiTiming};
use proc_macro2::TokenStream;
use quote::quote;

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
        controller.parallel.as_ref().map(parallel),
        controller.i2c.as_ref().map(i2c),
        controller.spi.as_ref().map(spi),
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
    }
}

fn i2c(bus: &I2cBus) -> TokenStream {
    let (rs_mask, more_mask, khz) = (hex(bus.rs_mask), hex(bus.more_mask), int(bus.max_hz / 1000));
    quote! {
        const I2C: I2cSpec = I2cSpec { rs_mask: #rs_mask, more_mask: #more_mask, max_khz: #khz };
    }
}

/// The shortest cycle of the clock, in nanoseconds.
pub fn spi_cycle(bus: &SpiBus) -> u64 {
    bus.timing.cycle.max(2 * bus.timing.pulse).max(1)
}

fn spi(bus: &SpiBus) -> TokenStream {
    let SpiTiming { rs_hold, select_setup, select_hold, .. } = bus.timing;
    let [cycle, rs_hold, select_setup, select_hold] =
        [spi_cycle(bus), rs_hold, select_setup, select_hold].map(number);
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
