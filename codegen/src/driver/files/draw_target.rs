//! embedded-graphics on a display with no buffer.

use proc_macro2::TokenStream;
use quote::quote;

use crate::derived::draws_dots;
use crate::driver::Context;
use crate::rust::imports;

pub fn file(cx: &Context<'_>) -> Option<TokenStream> {
    let dots = cx.controller.graphics.as_ref().filter(|dots| draws_dots(cx.module, dots))?;
    let (bus, change_run) = if dots.set_dot.exists() {
        (quote!(Bus), quote!(set_run))
    } else {
        (quote!(Read), quote!(modify_run))
    };
    let names = quote!(#bus, Display, Error, Graphics, Wiring);
    let from_root = imports::chosen(quote!(use super::), [(true, names)]);
    Some(quote! {
        use panelgen_runtime::__private::embedded_graphics_core::pixelcolor::BinaryColor;
        use panelgen_runtime::__private::embedded_graphics_core::prelude::{
            DrawTarget, OriginDimensions, Pixel, Size,
        };
        use panelgen_runtime::__private::embedded_graphics_core::primitives::Rectangle;
        use panelgen_runtime::__private::embedded_hal::delay::DelayNs;
        use panelgen_runtime::__private::extent;

        #from_root

        impl<B: Wiring, D, const KHZ: u32> OriginDimensions for Display<B, D, Graphics, KHZ> {
            fn size(&self) -> Size {
                let (width, height) = self.driver.layout().size();
                Size::new(width.into(), height.into())
            }
        }

        /// Draws straight to the controller, with no buffer. Only solid fills go in whole bytes.
        impl<B: #bus, D: DelayNs, const KHZ: u32> DrawTarget for Display<B, D, Graphics, KHZ> {
            type Color = BinaryColor;
            type Error = Error<B::Error>;

            fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
                &mut self,
                pixels: I,
            ) -> Result<(), Self::Error> {
                let (width, height) = self.driver.layout().size();
                for Pixel(point, colour) in pixels {
                    match (point.x.try_into(), point.y.try_into()) {
                        (Ok(x), Ok(y)) if x < width && y < height => self.set_dot(x, y, colour.is_on())?,
                        _ => {}
                    }
                }
                Ok(())
            }

            fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Self::Error> {
                let (layout, [xs, ys], on) = (self.driver.layout(), extent(area), colour.is_on());
                if (xs.start, ys.start) == (0, 0) && xs.end >= layout.size().0 && ys.end >= layout.size().1 {
                    return self.fill(on);
                }
                layout.try_runs([xs, ys], |run, mask| self.driver.#change_run(run, mask, on))
            }

            fn clear(&mut self, colour: BinaryColor) -> Result<(), Self::Error> {
                self.fill(colour.is_on())
            }
        }
    })
}
