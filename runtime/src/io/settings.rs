//! The display's methods that every buffer has too.

use super::{Bus, DelayNs, Flavour, Programs, Recover};
use crate::driver::HasDriver;
use crate::settings::Buffer;
use crate::spec::{GraphicsSpec, TextSpec};
use crate::{BufferedGraphics, BufferedText, Error, HasAddress, HasBacklight, HasBlank, Terminal};

macro_rules! on_buffer {
    ($buffer:ident<$($size:ident),*>, $spec:ident, $set_power:ident) => {
        impl<T, $(const $size: usize),*> Buffer for $buffer<T, Flavour, $($size),*>
        where
            T: HasDriver<Flavour, Spec: $spec>,
        {
            type Display = T;

            fn lend(&mut self, writes_ram: bool) -> &mut T {
                if writes_ram { self.display_mut() } else { &mut self.display }
            }
        }

        impl<B: Bus, T, $(const $size: usize),*> $buffer<T, Flavour, $($size),*>
        where
            T: Recover + HasDriver<Flavour, Spec: $spec + Programs, Bus = B, Delay: DelayNs>,
        {
            /// Turns every dot off with the blanking pin, or lets them show again.
            pub fn set_blank(&mut self, blank: bool) -> Result<(), Error<B::Error>>
            where
                B: HasBlank,
            {
                self.display.driver().set_blank(blank)
            }

            /// Gives back the bus and the delay. The screen stays as it is.
            pub fn release(self) -> (B, T::Delay) {
                self.display.into_driver().release()
            }

            io!(
                /// Turns the display off or on at once, if the module can. It keeps what it shows.
                pub async fn set_power(&mut self, on: bool) -> Result<(), Error<B::Error>> {
                    wait!(self.display.driver().$set_power(on))
                }

                /// Switches the backlight.
                pub async fn set_backlight(&mut self, on: bool) -> Result<(), Error<B::Error>>
                where
                    B: HasBacklight,
                {
                    wait!(self.display.driver().set_backlight(on))
                }

                /// As `recover`, but tries each I2C address, and keeps the first that answers.
                pub async fn probe(&mut self) -> Result<B::Address, Error<B::Error>>
                where
                    B: HasAddress,
                {
                    let address = wait!(self.display_mut().search())?;
                    wait!(self.flush())?;
                    Ok(address)
                }
            );
        }
    };
}

on_buffer!(BufferedText<CELLS, GLYPH_BYTES>, TextSpec, set_text_power);
on_buffer!(BufferedGraphics<BYTES, MARKS>, GraphicsSpec, set_power);
on_buffer!(Terminal<CELLS, MARKS>, GraphicsSpec, set_power);
