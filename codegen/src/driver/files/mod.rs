//! Which files a driver has. Each is written by the module of its name.

mod address;
mod commands;
mod display;
mod draw_target;
mod emulator;
mod field;
mod font;
mod graphics;
mod instruction;
mod interface;
mod mode;
mod procedures;
mod requirement;
mod root;
mod spec;
mod text;
mod text_display;
mod ufmt;

use super::Context;
use super::flavour::Flavour;
use super::parts::give_way;
use super::source::Source;

pub fn tree(cx: &Context<'_>) -> Source {
    let [commands, display, graphics, procedures, text] = flavoured(cx, &Flavour::blocking());
    let file = |name, items: Option<_>| Some(Source::new(name, items?));
    let public = |name, items, doc| Some(file(name, items)?.public(doc));
    let emulator = Source::new("emulator", emulator::file(cx))
        .public("The module's emulator, for tests on the host.");
    let asynch = Source::new("asynch", root::asynch(cx))
        .public(
            "The same driver on `embedded-hal-async`. It sends exactly what the blocking one does.",
        )
        .children(flavoured(cx, &Flavour::asynch()));
    Source::new("lib", root::file(cx)).children([
        commands,
        display,
        file("draw_target", draw_target::file(cx)).map(|own| own.feature("embedded-graphics")),
        Some(emulator.feature("emulator")),
        public("field", field::file(cx), "The values that the instructions' fields take."),
        file("font", font::file(cx)),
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
        Some(asynch.feature("async")),
    ])
}

/// The files that exist both blocking and async.
fn flavoured(cx: &Context<'_>, flavour: &Flavour) -> [Option<Source>; 5] {
    let (dots, text) = (cx.controller.graphics.as_ref(), cx.controller.text.as_ref());
    let methods = |name, items| Source::new(name, give_way(items, &cx.controller.procedures));
    [
        Some(Source::new("commands", commands::file(cx, flavour))),
        Some(methods("display", display::file(cx, flavour))),
        dots.map(|dots| methods("graphics", graphics::file(cx, flavour, dots))),
        procedures::file(cx, flavour).map(|items| Source::new("procedures", items)),
        text.map(|text| methods("text", text::file(cx, flavour, text))),
    ]
}
