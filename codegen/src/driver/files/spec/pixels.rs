//! The constants and procedures of the pixels.

use panelgen_model::{Access, Action, Controller, Instruction, PixelSurface, Procedure};
use proc_macro2::TokenStream;
use quote::quote;

use super::surface::{BOOL, U16, constant, function};
use crate::driver::Context;
use crate::driver::parts::Words;
use crate::rust::{hex, int};

pub fn items(cx: &Context<'_>, pixels: &PixelSurface) -> TokenStream {
    let (controller, refresh) = (cx.controller, pixels.refresh.as_ref());
    let [width, height, unit] =
        [cx.module.glass.whole.width, cx.module.glass.whole.height, pixels.unit].map(int);
    let planes = Vec::from_iter([&controller.write].into_iter().chain(&pixels.second_plane));
    let previous = refresh.and_then(|refresh| refresh.previous.as_ref());
    let is_plain = [&pixels.columns, &pixels.rows].iter().all(|own| is_plain(controller, own))
        && planes.iter().copied().chain(previous).all(|own| opens_plainly(controller, own));
    let origins = pixels.origins.map(|(x, y)| [x, y].map(int)).map(|[x, y]| quote!([#x, #y]));
    let optional = [
        (pixels.unit > 1).then(|| quote! { const UNIT: u16 = #unit; }),
        (pixels.origins != [(0, 0); 4])
            .then(|| quote! { const ORIGINS: [[u16; 2]; 4] = [#(#origins),*]; }),
        pixels.keeps_window.then(|| quote! { const KEEPS_WINDOW: bool = true; }),
        is_plain.then(|| quote! { const HAS_PLAIN_WINDOW: bool = true; }),
        pixels.turn.exists().then(|| quote! { const TURNS: bool = true; }),
        previous
            .map(|own| opening(cx, own))
            .map(|words| quote! { const PREVIOUS: Option<&'static [Word]> = Some(&#words); }),
        refresh.and_then(|own| constant(cx, "FULL", &own.full)),
        refresh.and_then(|own| constant(cx, "PARTIAL", &own.partial)),
        constant(cx, "SLEEP", &pixels.sleep),
        constant(cx, "WAKE", &pixels.wake),
        function(cx, "columns", &pixels.columns, &[U16; 2]),
        function(cx, "rows", &pixels.rows, &[U16; 2]),
        function(cx, "turn", &pixels.turn, &[BOOL; 3]),
        function(cx, "show", &pixels.show, &[BOOL]),
        function(cx, "scroll", &pixels.scroll, &[U16; 3]),
    ];
    let planes = planes.iter().map(|own| opening(cx, own));
    quote! {
        impl<B: Wiring, const KHZ: u32> PixelSpec for Module<B, KHZ> {
            type Format = super::Format;

            const WIDTH: u16 = #width;
            const HEIGHT: u16 = #height;
            const PLANES: &'static [&'static [Word]] = &[#(&#planes),*];
            #(#optional)*

            fn state(&mut self) -> &mut PixelState {
                &mut self.1
            }

            fn state_ref(&self) -> &PixelState {
                &self.1
            }
        }
    }
}

/// The words that go before a plane's bytes.
fn opening(cx: &Context<'_>, access: &Access) -> Words {
    let (instruction, mut words) =
        (&cx.controller.instructions[access.instruction], Words::constant(cx, &access.before));
    let own = instruction.transfers.iter().filter(|_| instruction.run.is_some());
    for pattern in instruction.index.iter().chain(own) {
        let (rs, byte) = (int(u8::from(pattern.rs())), hex(pattern.value & 0xFF));
        words.push(quote!(Word::new(#rs, #byte)));
    }
    words
}

/// Whether it is one command with up to four arguments, and no wait.
fn is_command(instruction: &Instruction) -> bool {
    let is_in_place =
        instruction.transfers.iter().enumerate().all(|(at, own)| own.rs() == (at > 0));
    let waits = instruction.wait_ns(1000) > 0 || instruction.is_awaited();
    is_in_place && instruction.transfers.len() <= 5 && instruction.index.is_none() && !waits
}

fn is_plain(controller: &Controller, procedure: &Procedure) -> bool {
    let [step] = &procedure.steps[..] else { return false };
    let Action::Send { instruction, .. } = step.action else { return false };
    let instruction = &controller.instructions[instruction];
    is_command(instruction) && instruction.run.is_none()
}

fn opens_plainly(controller: &Controller, access: &Access) -> bool {
    !access.before.exists() && is_command(&controller.instructions[access.instruction])
}
