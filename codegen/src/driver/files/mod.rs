//! Which files a driver has. Each is written by the module of its name.

mod address;
mod commands;
mod display;
mod draw_target;
mod emulator;
mod expander;
mod field;
mod font;
mod graphics;
mod instruction;
mod interface;
mod mode;
mod pixels;
mod procedures;
mod programs;
mod requirement;
mod root;
mod spec;
mod text;
mod text_display;
mod ufmt;

use proc_macro2::TokenStream;

use super::Context;
use super::flavour::Flavour;

use super::source::Source;

/// The font and the async driver. They are about half the work, so another thread may take them,
/// and leave this one `empty` ones to declare.
pub fn large(cx: &Context<'_>, empty: bool) -> [Option<Source>; 2] {
    let font = if empty {
        cx.controller.text.as_ref().map(|_| TokenStream::new())
    } else {
        font::file(cx)
    };
    let asynch = Source::new("asynch", root::asynch(cx))
        .public(
            "The same driver on `embedded-hal-async`. It sends exactly what the blocking one does.",
        )
        .children((!empty).then(|| flavoured(cx, &Flavour::asynch())).into_iter().flatten());
    [font.map(|items| Source::new("font", items)), Some(asynch.feature("async"))]
}

pub fn tree(cx: &Context<'_>, [font, asynch]: [Option<Source>; 2]) -> Source {
    let [commands, display, graphics, procedures, programs, text] =
        flavoured(cx, &Flavour::blocking());
    let file = |name, items: Option<_>| Some(Source::new(name, items?));
    let public = |name, items, doc| Some(file(name, items)?.public(doc));
    let emulator = Source::new("emulator", emulator::file(cx))
        .public("The module's emulator, for tests on the host.");
    Source::new("lib", root::file(cx)).children([
        commands,
        display,
        file("draw_target", draw_target::file(cx)).map(|own| own.feature("embedded-graphics")),
        Some(emulator.feature("emulator")),
        public("expander", expander::file(cx), "The backpacks that fit the module."),
        public("field", field::file(cx), "The values that the instructions' fields take."),
        font,
        graphics,
        public(
            "instruction",
            Some(instruction::file(cx)),
            "The controller's instructions, as values that encode and decode.",
        ),
        file("interface", Some(interface::file(cx))),
        public(
            "mode",
            mode::file(cx),
            "The states of the controller that [`Commands`] tracks in its type.",
        ),
        procedures,
        programs,
        public(
            "requirement",
            requirement::file(cx),
            "What each of [`Commands`]' methods needs of the controller's modes.",
        ),
        file("spec", Some(spec::file(cx))),
        file("terminal_font", font::terminal(cx)),
        text,
        file("ufmt", ufmt::file(cx)).map(|own| own.feature("ufmt")),
        // Last, or rustdoc labels the blocking buffers' methods with this feature.
        asynch,
    ])
}

/// The files that exist both blocking and async.
fn flavoured(cx: &Context<'_>, flavour: &Flavour) -> [Option<Source>; 6] {
    let (dots, text) = (cx.controller.graphics.as_ref(), cx.controller.text.as_ref());

    [
        Some(Source::new("commands", commands::file(cx, flavour))),
        Some(Source::new("display", display::file(cx, flavour))),
        dots.map(|dots| Source::new("graphics", graphics::file(cx, flavour, dots))).or_else(|| {
            Some(Source::new("pixels", pixels::file(cx, flavour, cx.controller.pixels.as_ref()?)))
        }),
        procedures::file(cx, flavour).map(|items| Source::new("procedures", items)),
        Some(Source::new("programs", programs::file(cx, flavour))),
        text.map(|text| Source::new("text", text::file(cx, flavour, text))),
    ]
}
