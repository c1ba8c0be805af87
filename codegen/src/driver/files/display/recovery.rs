//! `recover` and `commands`, which each surface has in its own way.

use proc_macro2::TokenStream;
use quote::quote;

use crate::driver::Context;
use crate::driver::flavour::Flavour;
use crate::driver::parts::{Surface, outcome};
use crate::rust::{docs, int, where_clause};

pub fn blocks(cx: &Context<'_>, flavour: &Flavour, surface: Surface<'_>) -> TokenStream {
    let Flavour { async_, await_, recover: recover_trait, .. } = flavour;
    let (state, outcome) = (surface.state(), outcome());
    let head = if cx.is_dual() {
        let title = docs!("# Recovery and instructions, in the `{state}` state");
        quote!(#title impl<B: Bus, D: DelayNs, const KHZ: u32> Display<B, D, #state, KHZ>)
    } else {
        quote! {
            /// # Recovery and instructions
            impl<B: Bus, D: DelayNs, M, const KHZ: u32> Display<B, D, M, KHZ>
        }
    };
    let (recover, commands) = (recover(cx, flavour, surface), commands(cx, flavour, surface));
    quote! {
        #head { #recover #commands }

        impl<B: Bus, D: DelayNs, const KHZ: u32> #recover_trait for Display<B, D, #state, KHZ> {
            #async_ fn restart(&mut self) -> #outcome {
                self.recover() #await_
            }
        }
    }
}

fn recover(cx: &Context<'_>, flavour: &Flavour, surface: Surface<'_>) -> TokenStream {
    let Flavour { async_, await_, .. } = flavour;
    let dropped = if flavour.is_async { "a dropped future, " } else { "" };
    let summary =
        docs!("Restores the display after a bus error, {dropped}noise or a loss of power.");
    let kept = match cx.controller.procedures.first().map(|own| &own.name) {
        None => docs!("are kept."),
        Some(name) => docs!(
            "are kept, apart from those that a controller's procedure such as [`{name}`](Self::{name}) makes."
        ),
    };
    let glyphs = matches!(surface, Surface::Text(text) if text.glyphs.is_some()).then(|| {
        quote! {
            /// Custom glyphs must be defined again. A [buffered](Self::buffered) display does that itself.
        }
    });
    let restart = match surface {
        Surface::Graphics(_) => quote!(self.start() #await_),
        Surface::Text(text) => {
            let overlay = text.overlay;
            let dots =
                cx.is_dual().then(|| quote!(self.driver.prepare_graphics(#overlay) #await_?;));
            quote! {
                self.driver.start_up() #await_?;
                #dots
                self.driver.enter_text(true) #await_
            }
        }
    };
    let (outcome, bounds) = (outcome(), where_clause(surface.shared_bound(cx)));
    quote! {
        #summary
        ///
        /// It runs start-up again, and so blanks the screen. The settings of this driver's own methods
        #kept
        #glyphs
        pub #async_ fn recover(&mut self) -> #outcome #bounds {
            self.driver.settle() #await_?;
            #restart
        }
    }
}

fn commands(cx: &Context<'_>, flavour: &Flavour, surface: Surface<'_>) -> TokenStream {
    let Flavour { async_, await_, fn_once, .. } = flavour;
    let (modes, outcome) = (cx.modes.parameters(), outcome());
    let home = cx.modes.all.iter().zip(surface.home_modes());
    let home = home.map(|(&mode, &code)| cx.modes.marker(mode, code));
    let script = quote! {
        impl #fn_once(Commands<'a, B, D, #(#home,)* KHZ>)
            -> Result<Commands<'a, B, D, #modes KHZ>, Error<B::Error>>
    };
    let home_bounds = surface.home_bounds(cx);
    let same = if home_bounds.is_empty() { "" } else { " in the modes that it got them in" };
    let summary = docs!(
        "Lends the controller's own instructions to `script`, which must give them back{same}."
    );
    let bounds = where_clause(surface.shared_bound(cx).into_iter().chain(home_bounds));
    let chips = (cx.chips() > 1).then(|| int(cx.chips()));
    let note =
        chips.as_ref().map(|_| docs!("\nWrites go to every chip, and reads come from the first."));
    let every_chip = chips.as_ref().map(|_| quote!(, u8::MAX));
    let for_one_chip = chips.map(|chips| {
        let doc = docs!("As [`commands`](Self::commands), for one of the {chips} chips, counted from 0.");
        quote! {
            #doc
            pub #async_ fn chip_commands<'a, #modes>(&'a mut self, chip: u8, script: #script) -> #outcome
            #bounds {
                if chip >= #chips {
                    return Err(Error::OutOfRange);
                }
                self.driver.begin()?;
                script(Commands::new(&mut self.driver, 1 << chip)) #await_?.driver.end_commands();
                Ok(())
            }
        }
    });
    quote! {
        #summary
        ///
        /// The driver does not follow what they do: its next write goes where it would have gone. If
        /// `script` fails, the display needs [`recover`](Self::recover).
        #note
        pub #async_ fn commands<'a, #modes>(&'a mut self, script: #script) -> #outcome #bounds {
            self.driver.begin()?;
            script(Commands::new(&mut self.driver #every_chip)) #await_?.driver.end_commands();
            Ok(())
        }

        #for_one_chip
    }
}
