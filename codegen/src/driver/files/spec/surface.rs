//! The constants of the text, the dots and the pixels.

use panelgen_plan::{Cells, Frame, Name, Pixels, Plan, Task, Type};
use proc_macro2::TokenStream;
use quote::quote;

use super::{flag, unless};
use crate::rust::{hex, int};

pub fn text(plan: &Plan, text: &Cells) -> TokenStream {
    let glyph = if plan.has(Task::DefineGlyph) {
        quote!(super::Glyph)
    } else {
        quote!(panelgen_runtime::Glyph<0, 0>)
    };
    let count = text.columns * text.rows;
    let [columns, rows, draft] = [text.columns, text.rows, count + count.div_ceil(8)].map(int);
    let segments = text.segments.iter().map(hex);
    let (clear_unshifts, home_unshifts) = (text.clear_unshifts, plan.has(Task::Home));
    let optional = [
        unless(text.columns, "CHIP_COLUMNS", Type::U8, text.chip_columns),
        unless(text.rows, "CHIP_ROWS", Type::U8, text.chip_rows),
        unless(text.chip_columns, "SEGMENT_CELLS", Type::U8, text.segment_cells),
        unless(1, "UNIT", Type::U8, text.unit),
        (!text.cursor_follows).then(|| quote! { const CURSOR_FOLLOWS: bool = false; }),
        (text.unit > 1).then(|| quote! { fn cells(&mut self) -> &mut [u8] { &mut self.cells } }),
        plan.has(Task::DefineGlyph).then(|| {
            quote! { fn defined_glyphs(&mut self) -> Option<&mut u8> { Some(&mut self.defined_glyphs) } }
        }),
    ];
    quote! {
        impl<B: Wiring, const KHZ: u32> TextSpec for Module<B, KHZ> {
            type Font = super::Font;
            type Glyph = #glyph;
            const COLUMNS: u8 = #columns;
            const ROWS: u8 = #rows;
            const SEGMENTS: &'static [u16] = &[#(#segments),*];
            const CLEAR_UNSHIFTS: bool = #clear_unshifts;
            const HOME_UNSHIFTS: bool = #home_unshifts;
            #(#optional)*
            fn draft() -> impl AsMut<[u8]> {
                [0; #draft]
            }
        }
    }
}

pub fn dots(dots: &Frame) -> TokenStream {
    let Frame { is_vertical, msb_first, .. } = dots;
    let [width, height, columns, lines, address_cost] =
        [dots.width, dots.height, dots.columns, dots.lines, dots.address_cost].map(int);
    let optional = [
        dots.frame_cost
            .map(int)
            .map(|cost| quote! { const FRAME_COST: Option<usize> = Some(#cost); }),
        unless(dots.columns, "CHIP_COLUMNS", Type::U16, dots.chip_columns),
        unless(dots.lines, "CHIP_LINES", Type::U16, dots.chip_lines),
        unless(8, "BYTE_DOTS", Type::U16, dots.byte_dots),
        unless(1, "UNIT", Type::Size, dots.unit),
        flag("RUNS_ON", dots.runs_on),
        flag("JOINS_LINES", dots.joins_lines),
        flag("FLIPS", dots.flips),
    ];
    quote! {
        impl<B: Wiring, const KHZ: u32> GraphicsSpec for Module<B, KHZ> {
            type TerminalFont = super::terminal_font::Font;
            const WIDTH: u16 = #width;
            const HEIGHT: u16 = #height;
            const VERTICAL_BYTES: bool = #is_vertical;
            const MSB_FIRST: bool = #msb_first;
            const COLUMNS: u16 = #columns;
            const LINES: u16 = #lines;
            const ADDRESS_COST: usize = #address_cost;
            #(#optional)*
        }
    }
}

pub fn pixels(plan: &Plan, pixels: &Pixels) -> TokenStream {
    let [width, height] = [pixels.width, pixels.height].map(int);
    let optional = [
        unless(1, "UNIT", Type::U16, pixels.unit),
        flag("ROWS_RUN_ON", pixels.rows_run_on),
        flag("TURNS", pixels.turns),
        plan.variable(Name::NeedsFull)
            .map(|_| quote! { fn needs_full(&self) -> bool { self.needs_full } }),
    ];
    quote! {
        impl<B: Wiring, const KHZ: u32> PixelSpec for Module<B, KHZ> {
            type Format = super::Format;
            const WIDTH: u16 = #width;
            const HEIGHT: u16 = #height;
            #(#optional)*
        }
    }
}
