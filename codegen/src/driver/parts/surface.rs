//! A surface as a type state of the display, and the modes in which its commands start and end.

use panelgen_model::{GraphicsSurface, PixelSurface, TextSurface};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::driver::Context;
use crate::rust::{docs, ident};

#[derive(Clone, Copy)]
pub enum Surface<'a> {
    Graphics(&'a GraphicsSurface),
    Pixels(&'a PixelSurface),
    Text(&'a TextSurface),
}

impl<'a> Surface<'a> {
    /// The module's surfaces. `init` opens the first.
    pub fn all(cx: &Context<'a>) -> impl Iterator<Item = Self> {
        let text = cx.controller.text.iter().map(Self::Text);
        cx.controller
            .graphics
            .iter()
            .map(Self::Graphics)
            .chain(cx.controller.pixels.iter().map(Self::Pixels))
            .chain(text)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Graphics(_) | Self::Pixels(_) => "Graphics",
            Self::Text(_) => "Text",
        }
    }

    pub fn state(self) -> Ident {
        ident(self.name())
    }

    /// The trait of the states in which it can be used.
    pub fn bound(self) -> Ident {
        if let Self::Pixels(_) = self {
            ident("Awake")
        } else {
            format_ident!("Shows{}", self.name())
        }
    }

    /// The bound of a method that every surface has. Two surfaces need a block each for those,
    /// but with one, a bound gives a better message.
    pub fn shared_bound(self, cx: &Context<'_>) -> Option<TokenStream> {
        let shows = self.bound();
        (!cx.is_dual()).then(|| quote!(M: #shows))
    }

    /// The blocks for this surface's `own` methods, and for those that every surface has.
    pub fn blocks(self, cx: &Context<'_>, own: TokenStream, shared: TokenStream) -> TokenStream {
        let (state, title) = (self.state(), docs!("# {}", self.name()));
        let any_state =
            quote!(#title impl<B: Bus, D: DelayNs, M, const KHZ: u32> Display<B, D, M, KHZ>);
        if !cx.is_dual() {
            return quote!(#any_state { #own #shared });
        }
        quote! {
            #any_state { #own }
            impl<B: Bus, D: DelayNs, const KHZ: u32> Display<B, D, #state, KHZ> { #shared }
        }
    }

    /// The docs of the method that leads `to` the other surface.
    pub fn switch_doc(to: &str, text: &TextSurface) -> TokenStream {
        if text.overlay {
            docs!("Switches to {to}. Text and dots both keep their contents.")
        } else {
            docs!("Switches to {to}, on a blank screen.")
        }
    }

    /// The code of each mode while the driver uses this surface.
    pub fn home_modes(self) -> &'a [i64] {
        match self {
            Self::Graphics(dots) => &dots.home_modes,
            Self::Pixels(pixels) => &pixels.home_modes,
            Self::Text(text) => &text.home_modes,
        }
    }

    /// The bounds that hold while the modes are fit for this surface.
    pub fn home_bounds(self, cx: &Context<'_>) -> Vec<TokenStream> {
        let kept = cx.modes.kept(self.home_modes());
        kept.into_iter().map(|(mode, code)| cx.modes.bound(mode, &[code])).collect()
    }
}
