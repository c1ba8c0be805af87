//! From `Display::new` to `init`.

use panelgen_model::{Interface, ParallelBus, SpiBus};
use panelgen_plan::Time;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::driver::Context;
use crate::driver::files::procedures::has_settings;
use crate::driver::flavour::Flavour;
use crate::driver::parts::{Surface, words};
use crate::rust::{docs, ident, int, number, string};

/// The state that `init` gives.
pub fn first_state(cx: &Context<'_>) -> Ident {
    Surface::all(cx).next().map_or_else(|| ident("Text"), Surface::state)
}

pub fn blocks(cx: &Context<'_>, Flavour { async_, await_, .. }: &Flavour) -> TokenStream {
    let checks = cx.controller.parallel.as_ref().map(|bus| pin_checks(cx, bus));
    let spi_checks = cx.controller.spi.as_ref().map(spi_checks);
    let busy_check = cx.controller.busy.as_ref().map(|pin| {
        let message =
            string(&format!("this module has the pin {}: give it to `with_busy`", pin.name));
        quote!(const { require(B::HAS_BUSY, #message) };)
    });
    let (with_clock, first) = (cx.has_clock().then(|| with_clock(cx)), first_state(cx));
    let (settings, warm_up) = (no_settings(cx), number(cx.plan.warm_up_ns));
    let leaves =
        if cx.is_paper() { "RAM blank and the glass as it is" } else { "the screen blank and on" };
    let init = docs!("Runs the start-up sequence with all its waits, and leaves {leaves}.");
    let init_after = docs!(
        "As [`init`](Self::init), but waits `ms` milliseconds for the supply and the board's reset, in place of {}.",
        cx.controller.warm_up_ns.div_ceil(1_000_000)
    );
    let (start, transport_check) = (start(cx), transport_check(cx));
    let init_after = cx.later_method("init_after", quote! {
            #init_after
            ///
            /// A slow supply needs more, and one that is already up needs none. It waits 4 s at most, and
            /// `recover` keeps the usual wait.
            #[inline(always)]
            pub #async_ fn init_after(mut self, ms: u16) -> Result<Display<B, D, #first, KHZ>, InitError<Self, B::Error>> {
                let result = self.driver.#start(u32::from(ms).saturating_mul(1_000_000)) #await_;
                self.into_state(result)
            }
    });
    let init_later = cx.later_method(
        "init_later",
        quote! {
            /// Gives the type that [`init`](Self::init) does, but sends nothing, for a display that may be
            /// unplugged. Calls fail with [`Error::Interrupted`] until `recover` has started it.
            #[must_use]
            pub fn init_later(mut self) -> Display<B, D, #first, KHZ> {
                self.driver.interrupt();
                self.in_state()
            }
        },
    );
    quote! {
        /// # Setting up
        impl<B: Bus, D: DelayNs> Display<B, D, Uninit> {
            /// Takes the bus and a delay. Nothing is sent until [`init`](Self::init).
            pub fn new(bus: B, delay: D) -> Self where B: Interface {
                #checks
                #spi_checks
                #busy_check
                #transport_check
                Self { driver: Driver::new(bus, delay), #settings state: PhantomData }
            }

            #with_clock
        }

        impl<B: Bus, D: DelayNs, const KHZ: u32> Display<B, D, Uninit, KHZ> {
            #init
            ///
            /// It may be called at power-on, and also after a reset of the microcontroller alone. If it
            /// fails, the error holds the display, to try again or to release.
            #[inline(always)]
            pub #async_ fn init(mut self) -> Result<Display<B, D, #first, KHZ>, InitError<Self, B::Error>> {
                let result = self.driver.#start(#warm_up) #await_;
                self.into_state(result)
            }

            #init_after
            #init_later
        }
    }
}

fn no_settings(cx: &Context<'_>) -> Option<TokenStream> {
    has_settings(cx).then(|| quote!(settings: Remembered::NONE,))
}

/// The driver's method that starts the first surface.
pub fn start(cx: &Context<'_>) -> TokenStream {
    if cx.plan.pixels.is_some() { quote!(start_pixels) } else { quote!(start) }
}

/// Has the compiler check that a user's transport stands for a bus that the module has.
fn transport_check(cx: &Context<'_>) -> Option<TokenStream> {
    let (is_wrong, message) = match [Interface::Spi, Interface::Parallel8]
        .map(|bus| cx.module.has(bus))
    {
        _ if !cx.plan.wires.takes_transport => return None,
        [false, _] => (quote!(Kind::Spi), "this module has no SPI, so `IS_SERIAL` must be false"),
        [_, false] => (
            quote!(Kind::Parallel8),
            "this module has no bus of eight lines, so `IS_SERIAL` must be true",
        ),
        _ => return None,
    };
    Some(quote!(const { require(!B::IS_CUSTOM || !matches!(B::KIND, #is_wrong), #message) };))
}

/// Has the compiler check that a parallel bus has the module's pins.
fn pin_checks(cx: &Context<'_>, bus: &ParallelBus) -> TokenStream {
    let require = |condition: TokenStream, message: String| {
        let message = string(&message);
        quote!(require(#condition, #message);)
    };
    let only_width =
        match [Interface::Parallel4, Interface::Parallel8].map(|own| cx.module.has(own)) {
            [true, false] => Some(int(4)),
            [false, true] => Some(int(8)),
            _ => None,
        };
    let width = only_width.map(|width| {
        require(quote!(B::KIND.width() == #width), format!("this module needs {width} data lines"))
    });
    let (count, names) = (int(bus.strobes.len()), bus.strobes.join(", "));
    let message = match bus.strobes.len() {
        1 => format!("this module has one strobe pin, {names}"),
        _ => format!("each chip has its own enable: give {names} as a `Pair`"),
    };
    let strobes = require(quote!(strobes == #count), message);
    let (count, names) = (int(bus.selects.len()), bus.selects.join(", "));
    let selects = match bus.selects.len() {
        0 => require(quote!(B::SELECTS == 0), "this module has no chip select".into()),
        1 if !bus.needs_selects() => {
            require(quote!(B::SELECTS <= 1), format!("this module has one chip select, {names}"))
        }
        _ if !bus.codes.is_empty() => require(
            quote!(B::SELECTS == #count),
            format!(
                "the selects are a code for the chip: give {names} to `with_cs`, in this order"
            ),
        ),
        _ => require(
            quote!(B::SELECTS == #count),
            format!("each chip has its own select: give {names} to `with_cs` as a `Pair`"),
        ),
    };
    quote! {
        const {
            if let Some(strobes) = B::STROBES { #width #strobes #selects }
        }
    }
}

/// Has the compiler check that an SPI bus has the module's pins.
fn spi_checks(bus: &SpiBus) -> TokenStream {
    let rs = match &bus.rs {
        Some(name) => {
            let message = string(&format!("this module has the pin {name}: give it to `Spi::new`"));
            quote!(require(has_rs, #message);)
        }
        None => quote!(require(!has_rs, "this module has no RS pin: use `Spi::without_rs`");),
    };
    let message =
        string(&format!("an `SpiDevice` cannot move {}: give it to `with_cs`", bus.select));
    let select = bus.needs_own_select().then(|| quote!(require(B::SELECTS == 1, #message);));
    quote! {
        const {
            if let Some(has_rs) = B::SPI_HAS_RS {
                #rs
                #select
            }
        }
    }
}

fn with_clock(cx: &Context<'_>) -> TokenStream {
    let (khz, settings) = (cx.plan.wires.khz, no_settings(cx));
    let doc = docs!(
        "States the slowest that the controller's oscillator can be, in kHz, in place of {khz}."
    );
    let times = || cx.plan.commands.iter().map(|command| command.time);
    let longest = words::nanoseconds(Time {
        fixed_ns: times().map(|time| time.fixed_ns).max().unwrap_or(0),
        microcycles: times().map(|time| time.microcycles).max().unwrap_or(0).max(1),
    });
    quote! {
        #doc
        ///
        /// A higher figure shortens the waits, and a lower one suits a slow clone.
        #[must_use]
        pub fn with_clock<const KHZ: u32>(self) -> Display<B, D, Uninit, KHZ> {
            const {
                let longest = #longest;
                require(
                    KHZ > 0 && longest <= Word::LONGEST_WAIT_NS,
                    "this clock is too slow: it is given in kHz, such as 270"
                );
            }
            let (bus, delay) = self.driver.release();
            Display { driver: Driver::new(bus, delay), #settings state: PhantomData }
        }
    }
}
