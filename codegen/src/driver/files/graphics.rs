//! The display's methods for dots, and its frame buffer.

use panelgen_model::GraphicsSurface;
use proc_macro2::TokenStream;
use quote::quote;

use crate::derived::{draws_dots, frame_bytes, reads_ram, terminal_cells};
use crate::driver::Context;
use crate::driver::flavour::Flavour;
use crate::driver::parts::{Surface, outcome};
use crate::rust::{docs, imports, int, where_clause};

pub fn file(cx: &Context<'_>, flavour: &Flavour, dots: &GraphicsSurface) -> TokenStream {
    let Flavour { marker, hal, root, .. } = flavour;
    let imports = quote! {
        use core::convert::Infallible;

        use panelgen_runtime::__private::#marker;
        use panelgen_runtime::__private::#hal::delay::DelayNs;
        use panelgen_runtime::ShowsGraphics;

        use super::display::Switched;
        use super::{Bus, Display, Read};
        use #root::{Error, Graphics, Rotation, Strip, Text};
    };
    let own = [
        bytes(cx, flavour, dots),
        single_dots(cx, flavour, dots),
        turning(cx, flavour, dots),
        view(flavour, dots),
    ];
    let (buffer, shared) = (buffer(cx, flavour, dots), shared(cx, flavour, dots));
    let blocks = Surface::Graphics(dots).blocks(cx, quote!(#(#own)*), shared);
    imports::with_needed(imports, quote!(#buffer #blocks))
}

fn buffer(
    cx: &Context<'_>,
    Flavour { marker, .. }: &Flavour,
    dots: &GraphicsSurface,
) -> TokenStream {
    let (bytes, khz) = (frame_bytes(cx.module, dots), int(cx.plan.wires.khz));
    let cells = terminal_cells(cx.module, dots);
    let [bytes, marks, cells, cell_marks] =
        [bytes, bytes.div_ceil(8), cells, cells.div_ceil(8)].map(int);
    quote! {
        /// A display with its dots in RAM, which sends only the bytes that change.
        ///
        /// [`Display::buffered`] makes one. `set_dot`, `fill` and embedded-graphics change only the buffer, and
        /// `flush` sends the difference.
        ///
        /// In the methods below, `T` is the [`Display`], and `E` is its bus's error.
        pub type BufferedGraphics<B, D, const KHZ: u32 = #khz> =
            panelgen_runtime::BufferedGraphics<Display<B, D, Graphics, KHZ>, #marker, #bytes, #marks>;

        /// A [`BufferedGraphics`] that also keeps the frame that shows. [`Display::double_buffered`] makes one.
        pub type DoubleBufferedGraphics<B, D, const KHZ: u32 = #khz> =
            panelgen_runtime::BufferedGraphics<Display<B, D, Graphics, KHZ>, #marker, #bytes, #bytes>;

        /// A display that takes `write!`, with no frame buffer. [`Display::terminal`] makes one.
        ///
        /// Each write shows at once. Its font has ASCII, `°`, `±` and `µ`. Text wraps, and scrolls at the bottom.
        ///
        /// In the methods below, `T` is the [`Display`], and `E` is its bus's error.
        pub type Terminal<B, D, const KHZ: u32 = #khz> =
            panelgen_runtime::Terminal<Display<B, D, Graphics, KHZ>, #marker, #cells, #cell_marks>;
    }
}

fn bytes(cx: &Context<'_>, flavour: &Flavour, dots: &GraphicsSurface) -> TokenStream {
    let Flavour { async_, await_, .. } = flavour;
    let (bytes, outcome) = (frame_bytes(cx.module, dots), outcome());
    let (lie, place) = if dots.vertical {
        ("one above the other", "on top")
    } else {
        ("side by side", "on the left")
    };
    let bit = if dots.msb_first { "highest" } else { "lowest" };
    let count = if dots.byte_dots == 8 { "eight".into() } else { dots.byte_dots.to_string() };
    let (whole, size) = match cx.plan.dots.as_ref().map_or(1, |frame| frame.unit) {
        1 => (String::new(), "any size but 0".into()),
        unit => (
            format!("\n\n`index` and the number of bytes must be multiples of {unit}."),
            format!("{unit} bytes or more"),
        ),
    };
    let write_bytes = docs!(
        "Writes some of the frame's {bytes} bytes, from the one at `index` in reading order.\n\n\
         A byte is {count} dots {lie}, with its {bit} bit {place}. The frame is the chip's, so\n\
         only the flips that the chip does itself turn it.{whole}"
    );
    let draw_strips = docs!("Draws a whole picture with a `buffer` of {size}.");
    let draw_strips = cx.later_method(
        "draw_strips",
        quote! {
            #draw_strips
            ///
            /// `draw` must draw the same picture each time. It is called for each part of the frame that fills the
            /// buffer, on a blank [`Strip`] that keeps only that part.
            pub #async_ fn draw_strips(
                &mut self,
                buffer: &mut [u8],
                draw: impl FnMut(&mut Strip<'_>) -> Result<(), Infallible>,
            ) -> #outcome where M: ShowsGraphics {
                self.driver.draw_strips(buffer, draw) #await_
            }
        },
    );
    quote! {
        /// Turns every dot on or off.
        pub #async_ fn fill(&mut self, on: bool) -> #outcome where M: ShowsGraphics {
            self.driver.fill(on) #await_
        }

        #write_bytes
        pub #async_ fn write_bytes(&mut self, index: usize, bytes: &[u8]) -> #outcome
        where M: ShowsGraphics {
            self.driver.write_bytes(index, bytes) #await_
        }

        #draw_strips
    }
}

fn turning(
    cx: &Context<'_>,
    Flavour { async_, await_, .. }: &Flavour,
    dots: &GraphicsSurface,
) -> TokenStream {
    let outcome = outcome();
    let who = if dots.turn.exists() {
        docs!("The chip does the flips, and the driver makes rows of columns.")
    } else {
        docs!("The driver does the turning.")
    };
    let set_rotation = cx.later_method("set_rotation", quote! {
        /// Turns all later drawing. If that is a change, it blanks the dots.
        ///
        #who
        pub #async_ fn set_rotation(&mut self, rotation: Rotation) -> #outcome where M: ShowsGraphics {
            self.driver.set_rotation(rotation) #await_
        }
    });
    let set_mirrored = cx.later_method("set_mirrored", quote! {
        /// Makes left and right change places in all later drawing. If that is a change, it blanks the dots.
        pub #async_ fn set_mirrored(&mut self, mirrored: bool) -> #outcome where M: ShowsGraphics {
            self.driver.set_mirrored(mirrored) #await_
        }
    });
    quote! {
        #set_rotation

        #set_mirrored
    }
}

fn single_dots(cx: &Context<'_>, flavour: &Flavour, dots: &GraphicsSurface) -> TokenStream {
    let Flavour { async_, await_, .. } = flavour;
    let (mut methods, outcome) = (TokenStream::new(), outcome());
    if draws_dots(cx.module, dots) {
        let (method, bound) = if dots.set_dot.exists() {
            (quote!(set_dot), None)
        } else {
            (quote!(modify_dot), Some(quote!(B: Read)))
        };
        methods.extend(quote! {
            /// Turns one dot on or off, with no buffer. The top left is (0, 0).
            pub #async_ fn set_dot(&mut self, x: u16, y: u16, on: bool) -> #outcome
            where M: ShowsGraphics, #bound {
                self.driver.#method(x, y, on) #await_
            }
        });
    }
    if reads_ram(cx.module) {
        methods.extend(quote! {
            /// Reads back whether a dot is on.
            pub #async_ fn read_dot(&mut self, x: u16, y: u16) -> Result<bool, Error<B::Error>>
            where M: ShowsGraphics, B: Read {
                self.driver.read_dot(x, y) #await_
            }
        });
    }
    methods
}

/// The methods that choose which part of RAM shows.
fn view(Flavour { async_, await_, .. }: &Flavour, dots: &GraphicsSurface) -> TokenStream {
    let Some(views) = dots.top_lines() else { return TokenStream::new() };
    let (last, frames, outcome) = (views - 1, dots.frames, outcome());
    let scroll_to = docs!(
        "Shows RAM from a row of dots, 0 to {last}, downward. Drawing keeps its coordinates in RAM."
    );
    let [count, frame_count, height] =
        [views as usize, frames, dots.lines * if dots.vertical { dots.byte_dots } else { 1 }]
            .map(int);
    let mut methods = quote! {
        #scroll_to
        pub #async_ fn scroll_to(&mut self, line: u16) -> #outcome where M: ShowsGraphics {
            self.driver.scroll_to(line, #count) #await_
        }
    };
    if frames > 1 {
        let draw_to = docs!(
            "Chooses which of the {frames} frames in RAM drawing goes to. It need not be the one that shows."
        );
        let show_frame = docs!("Shows one of the {frames} frames in RAM, counted from 0.");
        methods.extend(quote! {
            #draw_to
            pub fn draw_to(&mut self, frame: u8) -> #outcome where M: ShowsGraphics {
                if frame >= #frame_count {
                    return Err(Error::OutOfRange);
                }
                self.driver.module.drawn_frame = frame;
                Ok(())
            }

            #show_frame
            pub #async_ fn show_frame(&mut self, frame: u8) -> #outcome where M: ShowsGraphics {
                if frame >= #frame_count {
                    return Err(Error::OutOfRange);
                }
                self.driver.scroll_to(u16::from(frame) * #height, #count) #await_
            }
        });
    }
    methods
}

/// The methods whose names the text has too, and the way to the text.
fn shared(cx: &Context<'_>, flavour: &Flavour, dots: &GraphicsSurface) -> TokenStream {
    let Flavour { async_, await_, .. } = flavour;
    let (outcome, bound) = (outcome(), where_clause(Surface::Graphics(dots).shared_bound(cx)));
    let power = dots.show.uses(0).then(|| {
        quote! {
            /// Turns the display off or on. It keeps its dots.
            pub #async_ fn set_power(&mut self, on: bool) -> #outcome #bound {
                self.driver.set_power(on) #await_
            }
        }
    });
    let bytes = frame_bytes(cx.module, dots);
    let doc = docs!(
        "Adds a blank buffer of {} bytes. Drawing then changes only that, and `flush` sends the changes.",
        bytes + bytes.div_ceil(8)
    );
    let double = docs!(
        "As [`buffered`](Self::buffered), in {} bytes. `flush` then passes over what was cleared and drawn again.",
        2 * bytes
    );
    let in_state = (!cx.is_dual()).then(|| quote!(.in_state()));
    let double_buffered = cx.later_method(
        "double_buffered",
        quote! {
            #double
            #[must_use]
            pub fn double_buffered(self) -> DoubleBufferedGraphics<B, D, KHZ> #bound {
                DoubleBufferedGraphics::new(self #in_state)
            }
        },
    );
    let terminal = cx.later_method(
        "terminal",
        quote! {
            /// Makes it a blank terminal, turned as the display is now.
            #[must_use]
            pub fn terminal(self) -> Terminal<B, D, KHZ> #bound {
                Terminal::new(self #in_state)
            }
        },
    );
    let buffered = quote! {
        #doc
        #[must_use]
        pub fn buffered(self) -> BufferedGraphics<B, D, KHZ> #bound {
            BufferedGraphics::new(self #in_state)
        }

        #double_buffered

        #terminal
    };
    let Some(text) = &cx.controller.text else { return quote!(#power #buffered) };
    let doc = Surface::switch_doc("text", text);
    quote! {
        #buffered

        #doc
        pub #async_ fn into_text(mut self) -> Switched<B, D, Text, KHZ> {
            let result = self.driver.enter_text() #await_;
            self.into_state(result)
        }

        #power
    }
}
