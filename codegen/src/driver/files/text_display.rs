//! `TextDisplay` for a display with no buffer. An impl in the runtime for all of them would rule out
//! the one for `&mut T`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::driver::flavour::Flavour;
use crate::driver::parts::outcome;

pub fn implementation(Flavour { async_, await_, .. }: &Flavour) -> TokenStream {
    let outcome = outcome();
    let methods = [
        (quote!(clear(&mut self)), quote!(driver.clear_text())),
        (quote!(clear_row(&mut self, row: u8)), quote!(driver.clear_row(row))),
        (
            quote!(set_cursor(&mut self, column: u8, row: u8)),
            quote!(driver.set_cursor(column, row)),
        ),
        (
            quote!(set_cursor_style(&mut self, style: CursorStyle)),
            quote!(driver.set_cursor_style(style)),
        ),
        (quote!(write_str(&mut self, text: &str)), quote!(driver.write_str(text))),
        (
            quote!(write_at(&mut self, column: u8, row: u8, text: &str)),
            quote!(write_at(column, row, text)),
        ),
        (quote!(write_fmt(&mut self, text: fmt::Arguments<'_>)), quote!(driver.write_fmt(text))),
        (
            quote!(define_glyph(&mut self, slot: u8, glyph: &Self::Glyph)),
            quote!(driver.define_glyph(slot, glyph.as_ref())),
        ),
        (quote!(recover(&mut self)), quote!(recover())),
    ];
    let methods =
        methods.map(|(head, call)| quote!(#async_ fn #head -> #outcome { self.#call #await_ }));
    quote! {
        #[diagnostic::do_not_recommend]
        impl<B: Bus, D: DelayNs, const KHZ: u32> TextDisplay for Display<B, D, Text, KHZ> {
            type BusError = B::Error;
            type Glyph = <Module<B, KHZ> as TextSpec>::Glyph;
            const COLUMNS: u8 = Module::<B, KHZ>::COLUMNS;
            const ROWS: u8 = Module::<B, KHZ>::ROWS;
            const GLYPH_SLOTS: u8 = <Font as Rom>::SLOTS.len() as u8;

            fn set_overflow(&mut self, overflow: Overflow) {
                self.driver.set_overflow(overflow);
            }

            fn set_missing(&mut self, missing: Missing) {
                self.driver.set_missing(missing);
            }

            #(#methods)*

            #async_ fn flush(&mut self) -> #outcome {
                Ok(())
            }
        }
    }
}
