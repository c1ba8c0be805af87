//! The example `hello`.

use panelgen_model::{Module, PixelFormat};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{colour_function, library};
use crate::package::connection::{Connection, Handle};
use crate::rust::{ident, imports, int};

/// What differs between the example for text and the one for dots.
struct Demo {
    usage: &'static str,
    /// The function `show`, which draws.
    show: TokenStream,
    /// What `main` and the test do with `show`.
    run: TokenStream,
    test: TokenStream,
}

pub fn file(module: &Module) -> TokenStream {
    let (connection, library) = (&Connection::all(module)[0], library(module));
    let (bus, has_dots) =
        (connection.bus(Handle::into_token_stream), module.controller.graphics.is_some());
    let Demo { usage, show, run, test } = match &module.controller.pixels {
        Some(own) => pixels(module, own.format, bus),
        None if has_dots => dots(module, bus),
        None => text(bus),
    };
    let has_pixels = module.controller.pixels.is_some();
    let prelude = has_pixels.then(|| {
        quote!(
            use embedded_graphics::prelude::*;
        )
    });
    let usage = format!(" `cargo run --example hello -- {usage}[--vcd FILE] [--png FILE]`");
    let bus_types = connection.imports().into_iter().map(ident);
    let from_driver = imports::chosen(
        quote!(use #library::),
        [
            (true, quote!(Display, Emulator, #(#bus_types),*)),
            (has_dots, quote!(HEIGHT, WIDTH)),
            (has_pixels, quote!(Color, FRAME_BYTES)),
            (!module.glass.is_graphic, quote!(Overflow)),
        ],
    );
    let from_demo = imports::chosen(
        quote!(use panelgen_runtime::__private::emulator::demo::),
        [(true, quote!(Demo)), (has_dots, quote!(test_picture)), (has_pixels, quote!(wanted))],
    );
    quote! {
        //! Runs the driver on its emulator, and prints the screen.
        //!
        #![doc = #usage]

        use std::error::Error;
        use std::process::ExitCode;

        #prelude
        #from_driver
        #from_demo

        #show

        fn main() -> Result<ExitCode, Box<dyn Error>> {
            let panel = Emulator::new();
            let demo = Demo::start(&panel);
            #run
            Ok(demo.finish(&panel))
        }

        #[test]
        fn it_breaks_no_rule() {
            let panel = Emulator::new();
            #test
            panel.assert_no_violations();
        }
    }
}

fn text(bus: TokenStream) -> Demo {
    Demo {
        usage: "[ROW...] ",
        show: quote! {
            fn show(panel: &Emulator, rows: &[String]) -> Result<(), Box<dyn Error>> {
                let bus = #bus;
                let mut lcd = Display::new(bus, panel.delay()).init()?;
                lcd.set_overflow(Overflow::Clip);
                for (row, text) in (0..).zip(rows) {
                    lcd.set_cursor(0, row)?;
                    lcd.write_str(text)?;
                }
                Ok(())
            }
        },
        run: quote! { show(&panel, &demo.rows)?; },
        test: quote! { show(&panel, &["Hello".into()]).unwrap(); },
    }
}

fn dots(module: &Module, bus: TokenStream) -> Demo {
    let [right, bottom] = [module.glass.whole.width - 1, module.glass.whole.height - 1].map(int);
    Demo {
        usage: "",
        show: quote! {
            fn show(panel: &Emulator) -> Result<(), Box<dyn Error>> {
                let bus = #bus;
                let mut lcd = Display::new(bus, panel.delay()).init()?.buffered();
                for y in 0..HEIGHT {
                    for x in 0..WIDTH {
                        lcd.set_dot(x, y, test_picture(x.into(), y.into(), WIDTH.into(), HEIGHT.into()))?;
                    }
                }
                lcd.flush()?;
                Ok(())
            }
        },
        run: quote! { show(&panel)?; },
        test: quote! {
            show(&panel).unwrap();
            assert!(panel.screen().dot(#right, #bottom), "the border is drawn");
        },
    }
}

fn pixels(module: &Module, format: PixelFormat, bus: TokenStream) -> Demo {
    let colour = colour_function(format);
    let [x, y] = [module.glass.whole.width / 3, module.glass.whole.height / 3].map(int);
    Demo {
        usage: "",
        show: quote! {
            #colour

            fn show(panel: &Emulator) -> Result<(), Box<dyn Error>> {
                let bus = #bus;
                let mut lcd = Display::new(bus, panel.delay()).init()?;
                let mut buffer = vec![0; FRAME_BYTES];
                let mut frame = lcd.frame(&mut buffer)?;
                let dots = frame.bounding_box().points();
                frame.draw_iter(dots.map(|at| Pixel(at, colour(wanted(panel, at.x, at.y)))))?;
                lcd.flush(&mut frame)?;
                Ok(())
            }
        },
        run: quote! { show(&panel)?; },
        test: quote! {
            show(&panel).unwrap();
            panel.assert_pixel(#x, #y, wanted(&panel, #x, #y));
        },
    }
}
