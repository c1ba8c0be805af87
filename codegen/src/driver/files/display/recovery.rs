//! `recover` and `commands`, which each surface has in its own way.

use proc_macro2::TokenStream;
use quote::quote;

use crate::driver::Context;
use crate::driver::files::procedures::has_settings;
use crate::driver::flavour::Flavour;
use crate::driver::parts::{Surface, outcome};
use crate::rust::{docs, int, number, where_clause};

pub fn blocks(cx: &Context<'_>, flavour: &Flavour, surface: Surface<'_>) -> TokenStream {
    let Flavour { async_, await_, recover: recover_trait, .. } = flavour;
    let (state, outcome) = (surface.state(), outcome());
    let recovers = match surface.shared_bound(cx) {
        Some(bound) => quote! {
            impl<B: Bus, D: DelayNs, #bound, const KHZ: u32> #recover_trait for Display<B, D, M, KHZ>
        },
        None => quote! {
            impl<B: Bus, D: DelayNs, const KHZ: u32> #recover_trait for Display<B, D, #state, KHZ>
        },
    };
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
    let probe = probe(cx, flavour, surface);
    quote! {
        #head { #recover #probe #commands }

        #recovers {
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
    let once = cx.controller.procedures.iter().find(|own| !own.is_setting).map(|own| {
        docs!(
            "A procedure that is no setting, such as [`{0}`](Self::{0}), is not repeated.",
            own.name
        )
    });
    let glyphs = matches!(surface, Surface::Text(text) if text.glyphs.is_some()).then(|| {
        quote! {
            /// Custom glyphs must be defined again. A [buffered](Self::buffered) display does that itself.
        }
    });
    let what = if cx.is_paper() { "RAM" } else { "the screen" };
    let blanks =
        docs!("It runs start-up again, and so blanks {what}. It restores the settings that were");
    let start =
        if let Surface::Text(_) = surface { quote!(start_text) } else { super::setup::start(cx) };
    let warm_up = number(cx.plan.warm_up_ns);
    let restart = quote!(self.driver.#start(#warm_up) #await_);
    let restart = if has_settings(cx) { with_settings(flavour, surface, restart) } else { restart };
    let (outcome, bounds) = (outcome(), where_clause(surface.shared_bound(cx)));
    quote! {
        #summary
        ///
        #blanks
        /// made through this driver's methods, but not what `commands` did.
        #once
        #glyphs
        pub #async_ fn recover(&mut self) -> #outcome #bounds {
            self.driver.settle() #await_?;
            #restart
        }
    }
}

/// A setting may share an instruction with the display's power, which then has the last word.
fn with_settings(flavour: &Flavour, surface: Surface<'_>, restart: TokenStream) -> TokenStream {
    let await_ = &flavour.await_;
    let set_power =
        if let Surface::Text(_) = surface { quote!(set_text_power) } else { quote!(set_power) };
    quote! {
        #restart?;
        restore(self) #await_?;
        if self.driver.on() { Ok(()) } else { self.driver.#set_power(false) #await_ }
    }
}

fn probe(cx: &Context<'_>, flavour: &Flavour, surface: Surface<'_>) -> Option<TokenStream> {
    let Flavour { async_, await_, recover, .. } = flavour;
    let bounds = where_clause(surface.shared_bound(cx).into_iter().chain([quote!(B: HasAddress)]));
    cx.later_method(
        "probe",
        quote! {
            /// As [`recover`](Self::recover), but looks for the display's I2C address, and keeps it.
            ///
            /// It tries the bus's own address, and then each that jumpers can give. The first device that
            /// answers gets the start-up sequence, even if it is no display.
            pub #async_ fn probe(&mut self) -> Result<B::Address, Error<B::Error>> #bounds {
                #recover::search(self) #await_
            }
        },
    )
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
