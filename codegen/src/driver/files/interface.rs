//! The trait that only the module's own buses have.

use proc_macro2::TokenStream;
use quote::quote;

use super::address;
use crate::derived::{can_poll, must_poll};
use crate::driver::Context;
use crate::rust::{docs, format_string, imports};

pub fn file(cx: &Context<'_>) -> TokenStream {
    let imports = quote! {
        use panelgen_runtime::__private::embedded_hal::{digital, digital::OutputPin, i2c, spi};
        use panelgen_runtime::__private::Custom;
        use panelgen_runtime::{
            Backpack, I2c, I2cAddress, SpiBackpack, SpiExpander, Lines, OutOfRange, Parallel, Pins, Polled, Port, Spi, Wiring,
            WithBlank, WithBusy, WithReset,
        };
    };
    let (names, has_i2c) = (names(cx), cx.controller.i2c.is_some());
    let doc = docs!("A bus that this module has: {names}.");
    let message =
        format_string(&format!("the {} cannot be connected by this bus", cx.module.about.name));
    let own_address = if has_i2c { "; `I2c` needs this driver's own `Address`" } else { "" };
    let note = format!("it takes {names}{own_address}");
    let wired = must_poll(cx.module).then(|| {
        quote! {
            /// A bus that lacks only the polling that the controller needs.
            pub trait Wired: Wiring {}
        }
    });
    let impls = impls(cx);
    let address = has_i2c.then(|| address::items(cx));
    let body = quote! {
        #doc
        #[diagnostic::on_unimplemented(
            message = #message,
            label = "not one of the module's buses",
            note = #note
        )]
        pub trait Interface: Wiring {}

        #wired
        #(#[diagnostic::do_not_recommend] #impls {})*
        #address
    };
    imports::with_needed(imports, body)
}

fn names(Context { module, controller, plan, .. }: &Context<'_>) -> String {
    let parallel = if must_poll(module) { "`Polled` around `Parallel`" } else { "`Parallel`" };
    let names = [
        (controller.i2c.is_some(), "`I2c`"),
        (controller.spi.is_some(), "`Spi`"),
        (controller.parallel.is_some(), parallel),
        (module.takes_backpack(), "`Backpack`"),
        (plan.wires.takes_transport, "`Custom`"),
    ];
    Vec::from_iter(names.into_iter().filter_map(|(has, name)| has.then_some(name))).join(" or ")
}

fn impls(
    Context { module, controller, plan, .. }: &Context<'_>,
) -> impl Iterator<Item = TokenStream> {
    let wired = if must_poll(module) { quote!(Wired) } else { quote!(Interface) };
    let impls = [
        (
            controller.i2c.is_some(),
            quote!(impl<I: i2c::ErrorType, const KHZ: u32> Interface for I2c<I, Address, KHZ>),
        ),
        (
            controller.spi.is_some(),
            quote!(impl<Device: spi::ErrorType, Rs: Lines, Cs: Lines> Interface for Spi<Device, Rs, Cs>),
        ),
        (
            controller.parallel.is_some(),
            quote!(impl<Rs, Strobe: Lines, Data: Port, Rw, Cs: Lines, const NS: u32> #wired for Parallel<Rs, Strobe, Data, Rw, Cs, NS>),
        ),
        (
            module.takes_backpack(),
            quote!(impl<I: i2c::ErrorType, P: Pins, const KHZ: u32, X> Interface for Backpack<I, P, KHZ, X>),
        ),
        (
            module.expanders.iter().any(|own| own.spi.is_some()),
            quote!(impl<Device: spi::ErrorType, X: SpiExpander> Interface for SpiBackpack<Device, X>),
        ),
        (
            plan.wires.takes_transport,
            quote!(impl<T, F> Interface for Custom<T, F> where Self: Wiring),
        ),
        (can_poll(module), quote!(impl<B: #wired> Interface for Polled<B>)),
        (
            controller.reset.is_some(),
            quote!(impl<B: #wired, P: OutputPin> #wired for WithReset<B, P>),
        ),
        (
            controller.blank.is_some(),
            quote!(impl<B: #wired, P: OutputPin> #wired for WithBlank<B, P>),
        ),
        (
            controller.busy.is_some(),
            quote!(impl<B: #wired, P: digital::ErrorType> #wired for WithBusy<B, P>),
        ),
    ];
    impls.into_iter().filter_map(|(has, head)| has.then_some(head))
}
