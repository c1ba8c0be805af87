//! embedded-graphics on a display with no buffer.

use proc_macro2::TokenStream;
use quote::quote;

use crate::derived::draws_dots;
use crate::driver::Context;
use crate::rust::imports;

pub fn file(cx: &Context<'_>) -> Option<TokenStream> {
    let dots = cx.controller.graphics.as_ref().filter(|dots| draws_dots(cx.module, dots))?;
    let bus = if dots.set_dot.exists() { quote!(Bus) } else { quote!(Read) };
    let names = quote!(#bus, Display, Error, Graphics, HEIGHT, WIDTH);
    let from_root = imports::chosen(quote!(use super::), [(true, names)]);
    Some(quote! {
        use panelgen_runtime::__private::embedded_graphics_core::pixelcolor::BinaryColor;
        use panelgen_runtime::__private::embedded_graphics_core::prelude::{
            DrawTarget, OriginDimensions, Pixel, Size,
        };
        use panelgen_runtime::__private::embedded_hal::delay::DelayNs;

        #from_root

        impl<B, D, const KHZ: u32> OriginDimensions for Display<B, D, Graphics, KHZ> {
            fn size(&self) -> Size {
                Size::new(WIDTH.into(), HEIGHT.into())
            }
        }

        /// Draws straight to the controller, dot by dot, with no buffer.
        impl<B: #bus, D: DelayNs, const KHZ: u32> DrawTarget for Display<B, D, Graphics, KHZ> {
            type Color = BinaryColor;
            type Error = Error<B::Error>;

            fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
                &mut self,
                pixels: I,
            ) -> Result<(), Self::Error> {
                for Pixel(point, colour) in pixels {
                    if let (Ok(x @ 0..WIDTH), Ok(y @ 0..HEIGHT)) =
                        (point.x.try_into(), point.y.try_into())
                    {
                        self.set_dot(x, y, colour.is_on())?;
                    }
                }
                Ok(())
            }

            fn clear(&mut self, colour: BinaryColor) -> Result<(), Self::Error> {
                self.fill(colour.is_on())
            }
        }
    })
}
