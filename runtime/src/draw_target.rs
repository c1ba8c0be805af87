//! embedded-graphics on dots in RAM.

use core::convert::Infallible;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::driver::HasDriver;
use crate::spec::GraphicsSpec;
use crate::{BufferedGraphics, Strip};

/// A rectangle's columns and rows, as far as any glass can have them.
#[inline(always)]
pub fn extent(area: &Rectangle) -> [Range<u16>; 2] {
    let dots = |start: i32, size: u32| {
        let clamp = |at: i32| at.clamp(0, u16::MAX.into()) as u16;
        clamp(start)..clamp(start.saturating_add_unsigned(size))
    };
    [dots(area.top_left.x, area.size.width), dots(area.top_left.y, area.size.height)]
}

macro_rules! draw_target {
    ([$($generics:tt)*] $target:ty) => {
        impl<$($generics)*> OriginDimensions for $target {
            fn size(&self) -> Size {
                let (width, height) = self.layout().size();
                Size::new(width.into(), height.into())
            }
        }

        impl<$($generics)*> DrawTarget for $target {
            type Color = BinaryColor;
            type Error = Infallible;

            fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
                &mut self,
                pixels: I,
            ) -> Result<(), Infallible> {
                for Pixel(point, colour) in pixels {
                    if let (Ok(x), Ok(y)) = (point.x.try_into(), point.y.try_into()) {
                        // A draw target must pass over what is outside it.
                        let _ = self.set_dot(x, y, colour.is_on());
                    }
                }
                Ok(())
            }

            fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Infallible> {
                self.layout().try_runs(extent(area), |run, mask| {
                    self.change(run, mask, colour.is_on());
                    Ok(())
                })
            }

            fn clear(&mut self, colour: BinaryColor) -> Result<(), Infallible> {
                self.fill(colour.is_on());
                Ok(())
            }
        }
    };
}

draw_target!([] Strip<'_>);
draw_target!(
    [T: HasDriver<F, Spec: GraphicsSpec>, F, const BYTES: usize, const MARKS: usize]
    BufferedGraphics<T, F, BYTES, MARKS>
);
