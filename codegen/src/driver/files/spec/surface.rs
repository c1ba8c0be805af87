//! The constants and procedures of the text and the dots.

use panelgen_model::{GraphicsSurface, Procedure, TextSurface};
use proc_macro2::TokenStream;
use quote::quote;

use crate::derived::{chip_columns, unit, views};
use crate::driver::Context;
use crate::driver::parts::Words;
use crate::rust::{Expr, Kind, Primitive, hex, ident, int, parameter};

/// The type of a parameter that the runtime passes. `None` is `bool`.
pub(super) type Passed = Option<Primitive>;
pub(super) const BOOL: Passed = None;
const U8: Passed = Some(Primitive::U8);
pub(super) const U16: Passed = Some(Primitive::U16);

pub fn graphics(cx: &Context<'_>, dots: &GraphicsSurface) -> TokenStream {
    let GraphicsSurface { vertical, msb_first, continuous, .. } = dots;
    let whole = cx.module.glass.whole;
    let [width, height, frames, columns, lines] =
        [whole.width, whole.height, dots.frames, chip_columns(cx.module, dots), dots.lines]
            .map(int);
    let views = views(dots).map(int);
    let unless = |usual: usize, value: usize| (value != usual).then(|| int(value));
    let glass = cx.module.glass;
    let chain =
        (0..glass.chips).map(|at| int(if glass.enters_first { glass.chips - 1 - at } else { at }));
    let optional = [
        unless(8, dots.byte_dots).map(|count| quote! { const BYTE_DOTS: u16 = #count; }),
        unless(1, unit(cx.module, dots)).map(|bytes| quote! { const UNIT: usize = #bytes; }),
        (cx.controller.span() > 1).then(|| quote! { const CHAIN: &'static [u8] = &[#(#chain),*]; }),
        dots.next_line.exists().then(|| quote! { const HAS_NEXT_LINE: bool = true; }),
        views.as_ref().map(|views| quote! { const VIEWS: u16 = #views; }),
        dots.mirror.exists().then(|| quote! { const MIRRORS: bool = true; }),
        dots.sweep[0].exists().then(|| quote! { const SWEEPS: bool = true; }),
        constant(cx, "END_SWEEP", &dots.sweep[1]),
        constant(cx, "ENTER", &dots.enter),
        function(cx, "locate", &dots.locate, &[U16, U16]),
        function(cx, "next_line", &dots.next_line, &[U16]),
        function(cx, "show", &dots.show, &[BOOL]),
        function(cx, "set_dot", &dots.set_dot, &[U8]),
        function(cx, "clear_dot", &dots.clear_dot, &[U8]),
        function(cx, "mirror", &dots.mirror, &[BOOL; 2]),
        function(cx, "sweep", &dots.sweep[0], &[U16]),
        views.and_then(|_| function(cx, "view", &dots.view, &[U16])),
    ];
    quote! {
        impl<B: Wiring, const KHZ: u32> GraphicsSpec for Module<B, KHZ> {
            type TerminalFont = super::terminal_font::Font;

            const WIDTH: u16 = #width;
            const HEIGHT: u16 = #height;
            const VERTICAL_BYTES: bool = #vertical;
            const MSB_FIRST: bool = #msb_first;
            const CONTINUOUS: bool = #continuous;
            const FRAMES: u8 = #frames;
            const CHIP_COLUMNS: u16 = #columns;
            const CHIP_LINES: u16 = #lines;
            #(#optional)*
        }
    }
}

pub fn text(cx: &Context<'_>, text: &TextSurface) -> TokenStream {
    let glyph = match text.glyphs {
        Some(_) => quote!(super::Glyph),
        None => quote!(panelgen_runtime::Glyph<0, 0>),
    };
    let cells = cells(cx, text);
    let stays = (!text.cursor_follows).then(|| quote! { const CURSOR_FOLLOWS: bool = false; });
    let count = cx.module.glass.whole.columns * cx.module.glass.whole.rows;
    let draft = int(count + count.div_ceil(8));
    let unit = int(text.unit);
    let kept = quote! {
        fn cells(&mut self) -> &mut [u8] {
            &mut self.1
        }
    };
    let (unit, kept) = (text.unit > 1).then(|| (quote! { const UNIT: u8 = #unit; }, kept)).unzip();
    let is_ready = text.is_ready_after_start_up();
    let procedures = [
        constant(cx, "ENTER", &text.enter),
        constant(cx, "CLEAR", &text.clear),
        constant(cx, "HOME", &text.home),
        function(cx, "locate", &text.locate, &[U16, U8, U8]),
        function(cx, "show", &text.show, &[BOOL; 3]),
        function(cx, "scroll", &text.scroll, &[BOOL]),
        function(cx, "direction", &text.direction, &[BOOL]),
        text.glyphs.as_ref().and_then(|own| function(cx, "locate_glyph", &own.locate, &[U8])),
    ];
    quote! {
        impl<B: Wiring, const KHZ: u32> TextSpec for Module<B, KHZ> {
            type Font = super::Font;
            type Glyph = #glyph;

            #cells
            #stays
            const READY_AFTER_START_UP: bool = #is_ready;
            #unit
            #(#procedures)*
            #kept

            fn draft() -> impl AsMut<[u8]> {
                [0; #draft]
            }
        }
    }
}

/// The field in which a driver keeps cells that are written in units, and its first value.
pub fn kept(cx: &Context<'_>) -> (Option<TokenStream>, Option<TokenStream>) {
    if let Some(pixels) = &cx.controller.pixels {
        let partials = int(pixels.refresh.as_ref().map_or(0, |refresh| refresh.partials));
        return (Some(quote!(, PixelState)), Some(quote!(, PixelState::new(#partials))));
    }
    let has_units = cx.controller.text.as_ref().is_some_and(|text| text.unit > 1);
    let count = int(cx.module.glass.whole.columns * cx.module.glass.whole.rows);
    let space = cx.module.font.as_ref().filter(|_| has_units).map(|font| hex(font.space()));
    space.map(|space| (quote!(, [u8; #count]), quote!(, [#space; #count]))).unzip()
}

/// The constants that say where the cells are.
fn cells(cx: &Context<'_>, text: &TextSurface) -> TokenStream {
    let (whole, share) = (cx.module.glass.whole, cx.module.glass.share);
    let [columns, rows, chip_columns, chip_rows, span] =
        [whole.columns, whole.rows, share.columns, share.rows, text.span].map(int);
    let of_a_chip = (cx.chips() > 1).then(|| {
        quote! {
            const CHIP_COLUMNS: u8 = #chip_columns;
            const CHIP_ROWS: u8 = #chip_rows;
        }
    });
    let segments = text.segments.iter().map(hex);
    let span = (text.span != share.columns).then(|| quote! { const SEGMENT_CELLS: u8 = #span; });
    let margin = Some(margin_cells(cx, text)).into_iter().filter(|cells| *cells > 0).map(int);
    quote! {
        const COLUMNS: u8 = #columns;
        const ROWS: u8 = #rows;
        #of_a_chip
        const SEGMENTS: &'static [u16] = &[#(#segments),*];
        #span
        #(const MARGIN_CELLS: usize = #margin;)*
    }
}

/// The cells, whole or not, that a field of dots has room for after each row, and that are in no other row.
pub fn margin_cells(cx: &Context<'_>, text: &TextSurface) -> usize {
    let glass = cx.module.glass;
    if !glass.is_graphic {
        return 0;
    }
    let starts = || text.segments.iter().map(|&start| start as usize);
    let gaps = starts().flat_map(|start| {
        starts().filter_map(move |next| next.checked_sub(start + glass.share.columns))
    });
    let room = glass.share.width.div_ceil(glass.cell.0).saturating_sub(glass.share.columns);
    gaps.fold(room, usize::min)
}

/// A procedure with no parameters, if it is given.
pub(super) fn constant(cx: &Context<'_>, name: &str, procedure: &Procedure) -> Option<TokenStream> {
    let (name, words) = (ident(name), Words::constant(cx, procedure));
    procedure.exists().then(|| quote! { const #name: &'static [Word] = &#words; })
}

/// A procedure whose parameters have these types, if it is given.
pub(super) fn function(
    cx: &Context<'_>,
    name: &str,
    procedure: &Procedure,
    types: &[Passed],
) -> Option<TokenStream> {
    let typed = || procedure.parameters.iter().zip(types);
    let inputs = typed()
        .map(|(own, ty)| (Expr::atom(ident(&own.name)), ty.map_or(Kind::Flag, Kind::Integer)));
    let parameters = typed().enumerate().map(|(slot, (own, ty))| {
        let name = parameter(&own.name, procedure.uses(slot));
        ty.map_or_else(|| quote!(#name: bool), |ty| quote!(#name: #ty))
    });
    let (name, words) = (ident(name), Words::function(cx, procedure, inputs.collect()));
    procedure.exists().then(|| {
        quote! {
            #[inline(always)]
            fn #name(#(#parameters),*) -> impl AsRef<[Word]> {
                #words
            }
        }
    })
}
