//! A crate's tests.

use panelgen_model::{Controller, Module, PixelSurface};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{colour_function, library};
use crate::package::connection::{Connection, Handle};
use crate::rust::{ident, int, type_ident};

pub fn file(module: &Module) -> TokenStream {
    let (library, conform) = (
        library(module),
        module
            .controller
            .pixels
            .as_ref()
            .map_or_else(|| conform(&module.controller), conform_pixels),
    );
    let buses = Connection::all(module).into_iter().map(on_bus);
    let names = module.controller.instructions.iter().map(|own| &*own.name);
    let types = names.clone().map(type_ident);
    quote! {
        //! Panelgen's conformance suite, on each of the module's buses.

        use #library::*;
        use panelgen_runtime::__private::emulator::{Delay, conformance};

        #conform
        #(#buses)*

        #[test]
        fn encode_and_decode_are_inverse() {
            let panel = Emulator::new();
            #(conformance::codec(&panel, #names, |bytes| {
                Some(instruction::#types::decode(bytes)?.encode())
            });)*
        }
    }
}

/// The function that tries each of the module's surfaces.
fn conform(Controller { graphics, text, .. }: &Controller) -> TokenStream {
    let mutable = graphics.is_none().then(|| quote!(mut));
    let mut steps = TokenStream::new();
    if graphics.is_some() {
        steps.extend(quote! {
            let mut lcd = lcd.buffered();
            conformance::dots(panel, |lit| {
                for y in 0..HEIGHT {
                    (0..WIDTH).for_each(|x| lcd.set_dot(x, y, lit(x, y)).unwrap());
                }
                lcd.flush().unwrap();
            });
        });
    }
    if graphics.is_some() && text.is_some() {
        steps.extend(quote! {
            lcd.display_mut().fill(false).unwrap();
            let mut lcd = lcd.into_inner().into_text().unwrap();
        });
    }
    if text.is_some() {
        steps.extend(quote! {
            conformance::text(panel, |column, row, code| {
                lcd.set_cursor(column, row).unwrap();
                lcd.write_codes(&[code]).unwrap();
            });
        });
    }
    quote! {
        fn conform(panel: &Emulator, bus: impl Bus + Interface) {
            let #mutable lcd: Display<_, Delay> = Display::new(bus, panel.delay()).init().unwrap();
            #steps
        }
    }
}

fn conform_pixels(pixels: &PixelSurface) -> TokenStream {
    let (colour, turns) =
        (colour_function(pixels.format), pixels.turn.exists() || !pixels.is_direct());
    let quarters = int(u8::from(turns));
    let turn = turns.then(|| quote!(lcd.set_rotation(Rotation::Deg90).unwrap();));
    quote! {
        use embedded_graphics::prelude::*;

        #colour

        fn conform(panel: &Emulator, bus: impl Bus + Interface) {
            let mut lcd: Display<_, Delay> = Display::new(bus, panel.delay()).init().unwrap();
            #turn
            let mut buffer = vec![0; FRAME_BYTES];
            let mut frame = lcd.frame(&mut buffer).unwrap();
            conformance::pixels(panel, #quarters, |rgb| {
                let dots = frame.bounding_box().points();
                let Ok(()) = frame.draw_iter(dots.map(|at| Pixel(at, colour(rgb(at.x, at.y)))));
                lcd.flush(&mut frame).unwrap();
            });
        }
    }
}

fn on_bus(connection: Connection<'_>) -> TokenStream {
    let (name, prepare) = (ident(&connection.name()), connection.prepare());
    let bus = connection.bus(Handle::into_token_stream);
    quote! {
        #[test]
        fn #name() {
            for make_awkward in conformance::BOARDS {
                let panel = Emulator::new();
                make_awkward(&panel);
                #prepare
                let bus = #bus;
                conform(&panel, bus);
            }
        }
    }
}
