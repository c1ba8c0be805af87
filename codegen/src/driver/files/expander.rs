//! A type for each backpack that fits the module.

use panelgen_model::units::show_frequency;
use panelgen_model::{Expander, ExpanderPins};
use proc_macro2::TokenStream;
use quote::quote;

use crate::driver::Context;
use crate::rust::{described, docs, hex, ident, imports, number, paragraph};

pub fn file(cx: &Context<'_>) -> Option<TokenStream> {
    let imports = quote!(
        use panelgen_runtime::{I2cExpander, PinMap, SpiExpander};
    );
    let items = cx.module.expanders.iter().map(items);
    (!cx.module.expanders.is_empty()).then(|| imports::with_needed(imports, items.collect()))
}

fn items(expander: &Expander) -> TokenStream {
    let name = ident(&expander.type_name());
    let summary = paragraph(&described(&expander.about.summary, &expander.about.name));
    let ExpanderPins { rs, rw, enable, backlight, data, backlight_active_low } = expander.pins;
    let mask = |pin: Option<u8>| hex(pin.map_or(0, |pin| 1u8 << pin));
    let (control, data) =
        ([Some(rs), rw, Some(enable), backlight].map(mask), data.map(Some).map(mask));
    let low = backlight_active_low.then(|| quote!(.with_backlight_active_low()));
    let pins =
        quote! { const PINS: PinMap = PinMap::of_masks([#(#control),*], [#(#data),*]) #low; };
    let bytes = |bytes: &[u8]| {
        let each = bytes.iter().map(hex);
        quote!(&[#(#each),*])
    };
    let on_i2c = expander.i2c.as_ref().map(|bus| {
        let (addresses, prefix) = (bytes(&bus.addresses), bytes(&expander.prefix));
        let set_up = expander.set_up.iter().map(|own| bytes(own));
        let doc = docs!(
            "\nIt is for `Backpack::on`, and its usual address is {:#04X}.",
            bus.addresses[0]
        );
        let block = quote! {
            impl I2cExpander for #name {
                #pins
                const ADDRESSES: &'static [u8] = #addresses;
                const SET_UP: &'static [&'static [u8]] = &[#(#set_up),*];
                const PREFIX: &'static [u8] = #prefix;
            }
        };
        (doc, block)
    });
    let on_spi = expander.spi.as_ref().map(|bus| {
        let select_ns = number(bus.timing.select_setup.max(bus.timing.select_hold));
        let (mode, limit) = (bus.modes[0], show_frequency(1_000_000_000 / bus.cycle().max(1)));
        let doc = docs!("\nIt is for `SpiBackpack::on`, in SPI mode {mode} at up to {limit}.");
        (doc, quote! { impl SpiExpander for #name { #pins const SELECT_NS: u32 = #select_ns; } })
    });
    let (doc, block) = on_i2c.or(on_spi).unzip();
    quote! {
        #summary
        #doc
        #[derive(Clone, Copy, Debug)]
        pub struct #name;

        #block
    }
}
