//! What the driver's root and its `asynch` module export.

use panelgen_model::{SpiBus, TextSurface};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::derived::can_poll;
use crate::driver::Context;
use crate::rust::{docs, imports, int, number};

pub fn file(cx: &Context<'_>) -> TokenStream {
    let text = cx.controller.text.as_ref();
    let from_runtime = from_runtime(cx);
    let emulator = cx.with_feature("emulator", quote! { pub use self::emulator::Emulator; });
    let font = text.map(|_| quote! { pub use self::font::Font; });
    let interface = imports::chosen(
        quote!(pub use self::interface::),
        [(true, quote!(Interface)), (cx.controller.i2c.is_some(), quote!(Address))],
    );
    let [buffered_graphics, buffered_text] = buffers(cx);
    let whole = cx.module.glass.whole;
    let [width, height, columns, rows] =
        [whole.width, whole.height, whole.columns, whole.rows].map(int);
    let pixels = cx.controller.pixels.as_ref().map(|pixels| super::pixels::types(cx, pixels));
    let dots = cx.module.glass.is_graphic.then(|| {
        quote! {
            /// The dots across.
            pub const WIDTH: u16 = #width;
            /// The dots down.
            pub const HEIGHT: u16 = #height;
        }
    });
    let cells = text.map(|_| {
        quote! {
            /// The cells in a row of text.
            pub const COLUMNS: u8 = #columns;
            /// The rows of text.
            pub const ROWS: u8 = #rows;
        }
    });
    let upkeep = cx.controller.procedures.iter().filter_map(|own| {
        let (name, ms) = (
            format_ident!("{}_EVERY_MS", own.name.to_uppercase()),
            number(own.every_ns? / 1_000_000),
        );
        let doc = docs!("The longest time between two calls of [`Display::{}`].", own.name);
        Some(quote!(#doc pub const #name: u32 = #ms;))
    });
    let settings = settings(cx);
    let spi = cx.controller.spi.as_ref().map(spi);
    let text_types = text.map(|text| text_types(cx, text));
    quote! {
        /// What all drivers share, with the traits that generic code needs for its bounds.
        #[doc(no_inline)]
        pub use panelgen_runtime as runtime;
        #[doc(inline)]
        #from_runtime

        pub use self::commands::Commands;
        pub use self::display::Display;
        #emulator #font #buffered_graphics #interface #settings #buffered_text
        #dots #cells #spi #(#upkeep)* #text_types
        #pixels
    }
}

pub fn asynch(cx: &Context<'_>) -> TokenStream {
    let from_runtime = imports::chosen(
        quote!(pub use panelgen_runtime::asynch::),
        [
            (true, quote!(Bus)),
            (cx.plan.wires.takes_transport, quote!(Custom, Transport)),
            (cx.module.can_read(), quote!(Read)),
            (cx.controller.text.is_some(), quote!(TextDisplay)),
        ],
    );
    let (buffers, settings) = (buffers(cx), settings(cx));
    quote! {
        #[doc(inline)]
        #from_runtime

        pub use self::commands::Commands;
        pub use self::display::Display;
        #(#buffers)* #settings
    }
}

fn settings(cx: &Context<'_>) -> Option<TokenStream> {
    (!cx.controller.procedures.is_empty() && cx.controller.pixels.is_none())
        .then(|| quote! { pub use self::procedures::Settings; })
}

fn buffers(cx: &Context<'_>) -> [Option<TokenStream>; 2] {
    [
        cx.controller
            .graphics
            .as_ref()
            .map(|_| quote! { pub use self::graphics::{BufferedGraphics, DoubleBufferedGraphics, Terminal}; }),
        cx.controller.text.as_ref().map(|_| quote! { pub use self::text::BufferedText; }),
    ]
}

fn from_runtime(cx: &Context<'_>) -> TokenStream {
    let (module, controller) = (cx.module, cx.controller);
    let text = |has: fn(&TextSurface) -> bool| controller.text.as_ref().is_some_and(has);
    imports::chosen(
        quote!(pub use panelgen_runtime::),
        [
            (true, quote!(Bus, Error, InitError, OutOfRange, Uninit, Wiring)),
            (controller.parallel.is_some(), quote!(Parallel, Port, Tied)),
            (controller.parallel.is_some() && cx.chips() > 1, quote!(Pair)),
            (module.can_read(), quote!(Read, ReadPort)),
            (can_poll(module), quote!(Polled)),
            (cx.plan.wires.takes_transport, quote!(Custom, Transport)),
            (module.takes_backpack(), quote!(Backpack, BackpackAddress, PinMap)),
            (module.expanders.iter().any(|own| own.spi.is_some()), quote!(SpiBackpack)),
            (
                controller
                    .spi
                    .as_ref()
                    .is_some_and(|bus| bus.needs_own_select() || !bus.tied_modes.is_empty()),
                quote!(NoSelect),
            ),
            (controller.i2c.is_some(), quote!(I2c)),
            (controller.spi.is_some(), quote!(Spi)),
            (controller.reset.is_some(), quote!(WithReset)),
            (controller.blank.is_some(), quote!(WithBlank)),
            (controller.busy.is_some(), quote!(WithBusy)),
            (module.glass.is_graphic, quote!(Graphics, Rotation)),
            (controller.graphics.is_some(), quote!(Strip)),
            (controller.pixels.as_ref().is_some_and(|own| own.sleep.exists()), quote!(Asleep)),
            (controller.text.is_some(), quote!(Missing, Overflow, Text, TextDisplay, text)),
            (text(super::text::has_cursor), quote!(CursorStyle)),
            (text(|text| text.direction.exists()), quote!(Direction)),
            (text(|text| text.scroll.exists()), quote!(Scroll)),
            (text(|text| text.glyphs.is_some()), quote!(glyph)),
        ],
    )
}

fn spi(bus: &SpiBus) -> TokenStream {
    let mode = format_ident!("MODE_{}", bus.modes[0]);
    let max_hz = number(1_000_000_000 / bus.cycle().max(1));
    quote! {
        /// The SPI mode to set the bus to.
        pub const SPI_MODE: panelgen_runtime::__private::embedded_hal::spi::Mode =
            panelgen_runtime::__private::embedded_hal::spi::#mode;
        /// The fastest SPI clock that the module takes.
        pub const SPI_MAX_HZ: u32 = #max_hz;
    }
}

fn text_types(cx: &Context<'_>, text: &TextSurface) -> TokenStream {
    let [columns, rows] = [cx.module.glass.whole.columns, cx.module.glass.whole.rows].map(int);
    let glyphs = text.glyphs.as_ref().map(|glyphs| {
        let [width, height, slots] = [glyphs.width, glyphs.height, glyphs.codes.len()].map(int);
        let glyph =
            docs!("A custom character of {width} by {height} dots, which [`glyph!`] draws.");
        let slot = docs!("One of the {slots} places for a custom character.");
        quote! {
            #glyph
            pub type Glyph = panelgen_runtime::Glyph<#width, #height>;
            #slot
            pub type Slot = panelgen_runtime::Slot<#slots>;
        }
    });
    quote! {
        /// A cell that is known to be on the screen.
        pub type Position = panelgen_runtime::Position<#columns, #rows>;
        /// Text that [`text!`] has encoded for this module's font.
        pub type Literal = panelgen_runtime::Literal<Font>;
        #glyphs
    }
}
