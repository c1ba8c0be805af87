//! The display's methods for text, and its text buffer.

use panelgen_model::TextSurface;
use proc_macro2::TokenStream;
use quote::quote;

use crate::derived::reads_ram;
use crate::driver::Context;
use crate::driver::flavour::Flavour;
use crate::driver::parts::{Surface, outcome};
use crate::rust::{docs, imports, int, where_clause};

pub fn file(cx: &Context<'_>, flavour: &Flavour, text: &TextSurface) -> TokenStream {
    let Flavour { marker, hal, root, .. } = flavour;
    let imports = quote! {
        use core::fmt;

        use panelgen_runtime::__private::{#marker, Rom, TextSpec};
        use panelgen_runtime::__private::#hal::delay::DelayNs;
        use panelgen_runtime::{CursorStyle, ShowsText};

        use super::display::Switched;
        use super::{Bus, Display, Read, TextDisplay};
        use #root::spec::Module;
        use #root::{
            Direction, Error, Font, Glyph, Graphics, Literal, Missing, Overflow, Position,
            Scroll, Slot, Text,
        };
    };
    let own = [writing(cx, flavour), moving(cx, flavour, text), optional(cx, flavour, text)];
    let (buffer, shared) = (buffer(cx, flavour, text), shared(cx, flavour, text));
    let blocks = Surface::Text(text).blocks(cx, quote!(#(#own)*), shared);
    let any = super::text_display::implementation(flavour);
    let write = (!flavour.is_async).then(|| {
        quote! {
            impl<B: Bus, D: DelayNs, const KHZ: u32> fmt::Write for Display<B, D, Text, KHZ> {
                fn write_str(&mut self, text: &str) -> fmt::Result {
                    self.driver.write_str(text).map_err(|_| fmt::Error)
                }
            }
        }
    });
    imports::with_needed(imports, quote!(#buffer #blocks #write #any))
}

pub fn has_cursor(text: &TextSurface) -> bool {
    text.show.uses(1) || text.show.uses(2)
}

fn buffer(cx: &Context<'_>, Flavour { marker, .. }: &Flavour, text: &TextSurface) -> TokenStream {
    let (whole, khz) = (cx.module.glass.whole, int(cx.plan.wires.khz));
    let cells = int(whole.columns * whole.rows);
    let glyph_rows = int(text.glyphs.as_ref().map_or(0, |own| own.codes.len() * own.height));
    quote! {
        /// A display with its text in RAM, which sends only the cells that change.
        ///
        /// [`Display::buffered`] makes one. It has the display's methods. Writes change only the buffer, and
        /// `flush` sends the difference.
        ///
        /// In the methods below, `T` is the [`Display`], and `E` is its bus's error.
        pub type BufferedText<B, D, const KHZ: u32 = #khz> =
            panelgen_runtime::BufferedText<Display<B, D, Text, KHZ>, #marker, #cells, #glyph_rows>;
    }
}

fn writing(cx: &Context<'_>, Flavour { async_, await_, root_link, .. }: &Flavour) -> TokenStream {
    let outcome = outcome();
    let literal =
        docs!("Writes text that [`text!`]({root_link}::text!) has encoded, at the cursor.");
    let write_ascii_at = cx.later_method(
        "write_ascii_at",
        quote! {
            /// As [`write_at`](Self::write_at), for ASCII in one row, in far less flash.
            ///
            /// Text and cursor stop at the end of the row. A newline, and any character that is not in both ASCII and the
            /// font, shows as `?`. Each cell is sent on its own.
            pub #async_ fn write_ascii_at(&mut self, column: u8, row: u8, text: &str) -> #outcome
            where M: ShowsText {
                self.driver.write_ascii_at(column, row, text) #await_
            }
        },
    );
    quote! {
        /// Writes text at the cursor. `'\n'` starts the next row, and `'\r'` this one again.
        ///
        /// [`set_overflow`](Self::set_overflow) and [`set_missing`](Self::set_missing) say what happens
        /// at the end of a row, and to a character that the font lacks.
        #[inline(always)]
        pub #async_ fn write_str(&mut self, text: &str) -> #outcome where M: ShowsText {
            self.driver.write_str(text) #await_
        }

        /// Writes one character, as [`write_str`](Self::write_str) does.
        pub #async_ fn write_char(&mut self, character: char) -> #outcome where M: ShowsText {
            self.driver.write_str(character.encode_utf8(&mut [0; 4])) #await_
        }

        /// What `write!` calls. It formats the text once, with a byte of stack for each cell.
        pub #async_ fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> #outcome
        where M: ShowsText {
            self.driver.write_fmt(text) #await_
        }

        /// Moves the cursor and writes text there, in one burst where the bus has bursts.
        #[inline(always)]
        pub #async_ fn write_at(&mut self, column: u8, row: u8, text: &str) -> #outcome
        where M: ShowsText {
            self.driver.aim(column, row)?;
            self.driver.write_str(text) #await_
        }

        #write_ascii_at

        #literal
        pub #async_ fn write_literal(&mut self, text: Literal) -> #outcome where M: ShowsText {
            self.driver.write_codes(text.codes()) #await_
        }

        /// Moves the cursor and writes a literal there.
        ///
        /// It is inlined, which makes a program with a few literals smallest. With dozens,
        /// [`move_to`](Self::move_to) and [`write_literal`](Self::write_literal) take less flash.
        #[inline(always)]
        pub #async_ fn write_literal_at(&mut self, position: Position, text: Literal) -> #outcome
        where M: ShowsText {
            self.driver.write_codes_at(position.column(), position.row(), text.codes()) #await_
        }

        /// Writes the font's own character codes at the cursor.
        pub #async_ fn write_codes(&mut self, codes: &[u8]) -> #outcome where M: ShowsText {
            self.driver.write_codes(codes) #await_
        }
    }
}

fn moving(cx: &Context<'_>, flavour: &Flavour, text: &TextSurface) -> TokenStream {
    let Flavour { async_, await_, .. } = flavour;
    let (whole, outcome) = (cx.module.glass.whole, outcome());
    let (right, bottom) = (whole.columns - 1, whole.rows - 1);
    let set_cursor =
        docs!("Moves the cursor to a column from 0 to {right}, and a row from 0 to {bottom}.");
    let undoes = if text.home.exists() { ", and undoes any scrolling" } else { "" };
    let home = docs!("Moves the cursor to the start of the first row{undoes}.");
    quote! {
        #set_cursor
        pub #async_ fn set_cursor(&mut self, column: u8, row: u8) -> #outcome where M: ShowsText {
            self.driver.set_cursor(column, row) #await_
        }

        /// Moves the cursor to a position that has been checked.
        pub #async_ fn move_to(&mut self, position: Position) -> #outcome where M: ShowsText {
            self.driver.set_cursor(position.column(), position.row()) #await_
        }

        /// The column and row of the next character, or the nearest cell if there is no room for one.
        pub fn cursor(&self) -> (u8, u8) where M: ShowsText {
            self.driver.cursor()
        }

        /// Blanks one row, and moves the cursor to its start.
        pub #async_ fn clear_row(&mut self, row: u8) -> #outcome where M: ShowsText {
            self.driver.clear_row(row) #await_
        }

        #home
        pub #async_ fn home(&mut self) -> #outcome where M: ShowsText {
            self.driver.home() #await_
        }

        /// Chooses what happens at the end of a row. By default, text wraps.
        pub fn set_overflow(&mut self, overflow: Overflow) where M: ShowsText {
            self.driver.set_overflow(overflow);
        }

        /// Chooses what happens to a character that the font lacks. By default, it is replaced.
        pub fn set_missing(&mut self, missing: Missing) where M: ShowsText {
            self.driver.set_missing(missing);
        }
    }
}

/// The methods that only some controllers can carry out.
fn optional(cx: &Context<'_>, flavour: &Flavour, text: &TextSurface) -> TokenStream {
    let Flavour { async_, await_, .. } = flavour;
    let (mut methods, outcome) = (TokenStream::new(), outcome());
    if has_cursor(text) {
        methods.extend(quote! {
            /// Shows or hides the cursor.
            pub #async_ fn set_cursor_style(&mut self, style: CursorStyle) -> #outcome
            where M: ShowsText {
                self.driver.set_cursor_style(style) #await_
            }
        });
    }
    if text.direction.exists() {
        methods.extend(quote! {
            /// Chooses which way text runs from the cursor.
            pub #async_ fn set_direction(&mut self, direction: Direction) -> #outcome
            where M: ShowsText {
                self.driver.set_direction(direction) #await_
            }
        });
    }
    if text.scroll.exists() {
        methods.extend(quote! {
            /// Moves all text by one cell. Columns move with it, until [`home`](Self::home) or `clear`.
            pub #async_ fn scroll(&mut self, scroll: Scroll) -> #outcome where M: ShowsText {
                self.driver.shift(scroll) #await_
            }
        });
    }
    if text.glyphs.is_some() {
        methods.extend(quote! {
            /// Puts a custom glyph in a slot, and leaves the cursor where it was.
            ///
            /// The slot's character, `'\0'` and up, shows it. Cells that already do change at once.
            pub #async_ fn define_glyph(&mut self, slot: Slot, glyph: &Glyph) -> #outcome
            where M: ShowsText {
                self.driver.define_glyph(slot.get(), glyph.as_ref()) #await_
            }
        });
    }
    if reads_ram(cx.module) {
        methods.extend(quote! {
            /// Reads back the character codes of cells in one row, and leaves the cursor where it was.
            pub #async_ fn read_at(&mut self, column: u8, row: u8, codes: &mut [u8]) -> #outcome
            where M: ShowsText, B: Read {
                self.driver.read_at(column, row, codes) #await_
            }
        });
    }
    methods
}

/// The methods whose names the dots have too, and the way to the dots.
fn shared(cx: &Context<'_>, flavour: &Flavour, text: &TextSurface) -> TokenStream {
    let Flavour { async_, await_, .. } = flavour;
    let (outcome, bound) = (outcome(), where_clause(Surface::Text(text).shared_bound(cx)));
    let switch = cx.is_dual().then(|| {
        let doc = Surface::switch_doc("dots", text);
        quote! {
            #doc
            pub #async_ fn into_graphics(mut self) -> Switched<B, D, Graphics, KHZ> {
                let result = self.driver.enter_dots() #await_;
                self.into_state(result)
            }
        }
    });
    let power = text.show.uses(0).then(|| {
        quote! {
            /// Turns the display off or on. It keeps its text.
            pub #async_ fn set_power(&mut self, on: bool) -> #outcome #bound {
                self.driver.set_text_power(on) #await_
            }
        }
    });
    let in_state = (!cx.is_dual()).then(|| quote!(.in_state()));
    quote! {
        #switch

        /// Blanks the text, and moves the cursor to the start of the first row.
        pub #async_ fn clear(&mut self) -> #outcome #bound {
            self.driver.clear_text() #await_
        }

        #power

        /// Adds a blank buffer. Writes then change only that, and `flush` sends the cells that differ.
        #[must_use]
        pub fn buffered(self) -> BufferedText<B, D, KHZ> #bound {
            BufferedText::new(self #in_state)
        }
    }
}
