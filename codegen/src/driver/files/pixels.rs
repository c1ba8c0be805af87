//! The display's methods for greys, colours and paper, and the types that go with them.

use panelgen_model::{Action, PixelSurface};
use proc_macro2::TokenStream;
use quote::quote;

use crate::derived::{colour_type, pixel_bytes};
use crate::driver::Context;
use crate::driver::flavour::Flavour;
use crate::driver::parts::outcome;
use crate::rust::{docs, ident, imports, int, number};

/// What the driver's root has.
pub fn types(cx: &Context<'_>, pixels: &PixelSurface) -> TokenStream {
    let (name, (frame, row)) = (colour_type(pixels.format), pixel_bytes(cx.module, pixels));
    let colour = match (ident(name), name) {
        (name, "Ink") => quote!(panelgen_runtime::#name),
        (name, _) => quote!(panelgen_runtime::__private::embedded_graphics_core::pixelcolor::#name),
    };
    let planes = [&cx.controller.write].into_iter().chain(&pixels.second_plane);
    let inverted: u8 = planes.zip(0..).map(|(plane, at)| (plane.flipped & 1) << at).sum();
    let (low_first, [planes, inverted]) =
        (pixels.low_first, [pixels.planes(), inverted.into()].map(int));
    let is_usual = !low_first && pixels.planes() == 1 && cx.controller.write.flipped == 0;
    let layout = (!is_usual).then(|| quote!(, #low_first, #planes, #inverted));
    let wide = (frame > 0xFFFF).then(|| quote!(#[cfg(not(target_pointer_width = "16"))]));
    let [frame, row] = [frame, row].map(|bytes| number(bytes as u64));
    quote! {
        /// The colour of a pixel.
        pub type Color = #colour;
        /// Another spelling of [`Color`].
        pub type Colour = Color;
        /// How this module's pixels lie in bytes.
        pub type Format = panelgen_runtime::__private::Format<Color #layout>;
        /// A `DrawTarget` in memory that you lend: a [frame](Display::frame) or a [strip](Display::draw_strips).
        pub type Canvas<'a> = panelgen_runtime::Canvas<'a, Format>;
        /// A picture in this module's own bytes, for [`Display::draw_image`].
        pub type Image<'a> = panelgen_runtime::Image<'a, Format>;
        /// The bytes of a whole [frame](Display::frame).
        #wide
        pub const FRAME_BYTES: usize = #frame;
        /// The bytes of one row of a [strip](Display::draw_strips), however the picture is turned.
        pub const ROW_BYTES: usize = #row;
    }
}

pub fn file(cx: &Context<'_>, flavour: &Flavour, pixels: &PixelSurface) -> TokenStream {
    let Flavour { hal, root, .. } = flavour;
    let imports = quote! {
        use core::convert::Infallible;
        use core::ops::RangeBounds;
        use panelgen_runtime::__private::embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
        use panelgen_runtime::__private::embedded_graphics_core::primitives::Rectangle;
        use panelgen_runtime::__private::#hal::delay::DelayNs;
        use panelgen_runtime::__private::require;
        use panelgen_runtime::Awake;
        use super::display::Switched;
        use super::{Bus, Display};
        use #root::{Asleep, Canvas, Color, Error, Graphics, Image, OutOfRange, Rotation, Wiring};
    };
    let methods = [
        pixels.is_direct().then(|| direct(cx, flavour)),
        Some(from_memory(cx, flavour, pixels)),
        Some(turning(cx, flavour, pixels)),
        pixels.scroll.exists().then(|| scrolling(cx, flavour)),
        pixels.refresh.as_ref().map(|refresh| refreshes(cx, refresh.partials)),
        Some(power(cx, flavour, pixels)),
    ];
    let (wake, target) =
        (wake(cx, flavour), (pixels.is_direct() && !flavour.is_async).then(draw_target));
    let body = quote! {
        /// # Graphics
        impl<B: Bus, D: DelayNs, M, const KHZ: u32> Display<B, D, M, KHZ> {
            #(#methods)*
        }

        #wake

        impl<B: Wiring, D, M, const KHZ: u32> OriginDimensions for Display<B, D, M, KHZ> {
            fn size(&self) -> Size {
                self.driver.picture_size()
            }
        }

        #target
    };
    imports::with_needed(imports, body)
}

fn direct(cx: &Context<'_>, Flavour { async_, await_, is_async, .. }: &Flavour) -> TokenStream {
    let outcome = outcome();
    let fill_contiguous = cx.later_method("fill_contiguous", quote! {
            /// Fills a rectangle with colours, row by row. What lies outside the picture is left out.
            pub async fn fill_contiguous(&mut self, area: &Rectangle, colours: impl IntoIterator<Item = Color>) -> #outcome where M: Awake {
                self.driver.fill_contiguous(area, colours.into_iter()).await
            }
    });
    let of_the_trait = is_async.then(|| {
        quote! {
            #fill_contiguous

            /// Draws single pixels, with one window for each rectangle that they make up.
            pub async fn draw_iter(&mut self, pixels: impl IntoIterator<Item = Pixel<Color>>) -> #outcome where M: Awake {
                self.driver.draw_pixels(pixels.into_iter()).await
            }
        }
    });
    quote! {
        /// Fills a rectangle. What lies outside the picture is left out.
        pub #async_ fn fill_solid(&mut self, area: &Rectangle, colour: Color) -> #outcome where M: Awake {
            self.driver.fill_solid(area, colour) #await_
        }

        #of_the_trait
    }
}

fn draw_target() -> TokenStream {
    quote! {
        /// Draws straight to the controller, with no buffer.
        impl<B: Bus, D: DelayNs, M: Awake, const KHZ: u32> DrawTarget for Display<B, D, M, KHZ> {
            type Color = Color;
            type Error = Error<B::Error>;

            fn draw_iter<I: IntoIterator<Item = Pixel<Color>>>(&mut self, pixels: I) -> Result<(), Self::Error> {
                self.driver.draw_pixels(pixels.into_iter())
            }

            fn fill_contiguous<I: IntoIterator<Item = Color>>(&mut self, area: &Rectangle, colours: I) -> Result<(), Self::Error> {
                self.driver.fill_contiguous(area, colours.into_iter())
            }

            fn fill_solid(&mut self, area: &Rectangle, colour: Color) -> Result<(), Self::Error> {
                self.driver.fill_solid(area, colour)
            }

            fn clear(&mut self, colour: Color) -> Result<(), Self::Error> {
                self.driver.fill_pixels(colour)
            }
        }
    }
}

fn from_memory(
    cx: &Context<'_>,
    Flavour { async_, await_, is_async, .. }: &Flavour,
    pixels: &PixelSurface,
) -> TokenStream {
    let outcome = outcome();
    let refreshes = pixels
        .refresh
        .as_ref()
        .map(|_| docs!("\nIt then refreshes the glass, and waits for that."));
    let placed = (!pixels.is_direct()).then(|| {
        docs!(
            "It is placed on the glass as that is mounted, whatever the rotation. Its left edge must be a\n\
             multiple of {}, and so must its width unless it reaches the right edge.",
            pixels.unit
        )
    });
    let overlaps = is_async.then(|| {
        quote! {
            ///
            /// Each half of `buffer` is drawn while the other is sent. On SPI, give the bus a
            /// `with_write_limit` that lets a half go in one write.
        }
    });
    let draw_image = cx.later_method("draw_image", quote! {
        /// Sends an image straight from its slice. All of it must lie in the picture.
        #placed
        #refreshes
        pub #async_ fn draw_image(&mut self, top_left: Point, image: &Image<'_>) -> #outcome where M: Awake {
            self.driver.draw_image(top_left, image) #await_
        }
    });
    let draw_strips = cx.later_method(
        "draw_strips",
        quote! {
            /// Draws a whole picture with a `buffer` of `ROW_BYTES` or more.
            ///
            /// `draw` must draw the same picture each time. It is called for each strip of rows that fits
            /// the buffer, on a blank [`Canvas`] that keeps only those.
            #overlaps
            #refreshes
            pub #async_ fn draw_strips(
                &mut self,
                buffer: &mut [u8],
                draw: impl FnMut(&mut Canvas<'_>) -> Result<(), Infallible>,
            ) -> #outcome where M: Awake {
                self.driver.draw_pixel_strips(buffer, draw) #await_
            }
        },
    );
    let frame = cx.later_method(
        "frame",
        quote! {
            /// Makes a blank frame in a `buffer` of `FRAME_BYTES`, turned as the display is now. Drawing
            /// changes only that, until [`flush`](Self::flush).
            pub fn frame<'a>(&self, buffer: &'a mut [u8]) -> Result<Canvas<'a>, OutOfRange> {
                self.driver.frame(buffer)
            }
        },
    );
    quote! {
        /// Gives the whole picture one colour.
        #refreshes
        pub #async_ fn fill(&mut self, colour: Color) -> #outcome where M: Awake {
            self.driver.fill_pixels(colour) #await_
        }

        #draw_image

        #draw_strips

        #frame

        /// Sends the rectangle around all that has been drawn on a frame since its last flush.
        #refreshes
        pub #async_ fn flush(&mut self, frame: &mut Canvas<'_>) -> #outcome where M: Awake {
            self.driver.flush_frame(frame) #await_
        }
    }
}

fn turning(
    cx: &Context<'_>,
    Flavour { async_, await_, .. }: &Flavour,
    pixels: &PixelSurface,
) -> TokenStream {
    let outcome = outcome();
    let what = if pixels.turn.exists() { "all later drawing" } else { "later frames and strips" };
    let rotation = docs!("Turns {what}. What the glass shows stays.");
    let mirrored = docs!("Makes left and right change places in {what}.");
    let set_rotation = cx.later_method(
        "set_rotation",
        quote! {
            #rotation
            pub #async_ fn set_rotation(&mut self, rotation: Rotation) -> #outcome where M: Awake {
                self.driver.rotate_pixels(rotation) #await_
            }
        },
    );
    let set_mirrored = cx.later_method(
        "set_mirrored",
        quote! {
            #mirrored
            pub #async_ fn set_mirrored(&mut self, mirrored: bool) -> #outcome where M: Awake {
                self.driver.mirror_pixels(mirrored) #await_
            }
        },
    );

    quote!(#set_rotation #set_mirrored)
}

fn scrolling(cx: &Context<'_>, Flavour { async_, await_, .. }: &Flavour) -> TokenStream {
    let outcome = outcome();
    let doc = docs!(
        "Rolls the picture up, so that its row `line` shows at the top. Drawing keeps its coordinates.\n\n\
         The chip can roll only the {} rows of the glass, so a picture that is turned by a quarter rolls left.",
        cx.module.glass.whole.height
    );
    let scroll_area = cx.later_method("scroll_area", quote! {
            /// As [`scroll_to`](Self::scroll_to), but rolls only some `rows`, by `line` of them.
            pub #async_ fn scroll_area(&mut self, rows: impl RangeBounds<u16>, line: u16) -> #outcome where M: Awake {
                self.driver.scroll_pixels(rows, line) #await_
            }
    });
    quote! {
        #doc
        pub #async_ fn scroll_to(&mut self, line: u16) -> #outcome where M: Awake {
            self.driver.scroll_pixels(.., line) #await_
        }

        #scroll_area
    }
}

fn refreshes(cx: &Context<'_>, partials: u16) -> TokenStream {
    let limit =
        docs!("Sets how many partial refreshes come before a full one, in place of {partials}.");
    let partial_refreshes = cx.later_method(
        "partial_refreshes",
        quote! {
            /// How many partial refreshes there have been since the last full one. Each leaves traces.
            pub fn partial_refreshes(&self) -> u16 {
                self.driver.module.partials
            }
        },
    );
    let set_partial_limit = cx.later_method(
        "set_partial_limit",
        quote! {
            #limit
            pub fn set_partial_limit(&mut self, limit: u16) {
                self.driver.module.most_partials = limit;
            }
        },
    );
    let request_full_refresh = cx.later_method(
        "request_full_refresh",
        quote! {
            /// Makes the next refresh a full one, as the first after start-up is.
            pub fn request_full_refresh(&mut self) {
                self.driver.module.needs_full = true;
            }
        },
    );
    quote!(#partial_refreshes #set_partial_limit #request_full_refresh)
}

fn power(
    cx: &Context<'_>,
    Flavour { async_, await_, .. }: &Flavour,
    pixels: &PixelSurface,
) -> TokenStream {
    let outcome = outcome();
    let set_power = pixels.show.uses(0).then(|| {
        quote! {
            /// Turns the display off or on. It keeps its pixels.
            pub #async_ fn set_power(&mut self, on: bool) -> #outcome where M: Awake {
                self.driver.set_power(on) #await_
            }
        }
    });
    let resets = pixels.wake.steps.iter().any(|step| matches!(step.action, Action::Reset(_)));
    let check = resets.then(|| quote!(const { require(B::HAS_RESET, "only a reset wakes this module: give its pin to `with_reset`") };));
    let sleep = cx.later_method(
        "sleep",
        quote! {
            /// Puts the chip to sleep, where it draws the least current and keeps its RAM.
            pub #async_ fn sleep(mut self) -> Switched<B, D, Asleep, KHZ> where M: Awake {
                #check
                let result = self.driver.sleep() #await_;
                self.into_state(result)
            }
        },
    );
    quote!(#set_power #sleep)
}

fn wake(cx: &Context<'_>, Flavour { async_, await_, .. }: &Flavour) -> Option<TokenStream> {
    let wake = cx.later_method(
        "wake",
        quote! {
            /// Ends the chip's sleep.
            pub #async_ fn wake(mut self) -> Switched<B, D, Graphics, KHZ> {
                let result = self.driver.wake() #await_;
                self.into_state(result)
            }
        },
    )?;
    Some(quote!(impl<B: Bus, D: DelayNs, const KHZ: u32> Display<B, D, Asleep, KHZ> { #wake }))
}
