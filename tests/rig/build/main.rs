//! Writes the rigs from the descriptions: each chosen module's driver, on each chosen wiring.

mod abilities;
mod choice;
mod raw;
mod wiring;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use panelgen_codegen::LIBRARY;
use panelgen_model::{Module, PixelFormat};
use panelgen_reader::{Input, Kind};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::choice::{Rig, Wanted};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=PANELGEN_MODULES");
    let names: Vec<_> = LIBRARY.names(Kind::Module).collect();
    let wanted = Wanted::parse(&env::var("PANELGEN_MODULES").unwrap_or_default(), &names)?;
    let mut modules = Vec::new();
    for name in names.into_iter().filter(|name| wanted.includes(name)) {
        let loaded = LIBRARY.load(Input::Named(name)).unwrap_or_else(|error| panic!("{error}"));
        modules.push((name, loaded.module));
    }
    // The first of a kind stands for the rest. One with a crate is its controller's commonest, and
    // one with several rows can do more.
    modules.sort_by_key(|(name, module)| {
        // Of those with pixels, the smallest is the quickest to test.
        let area = module.glass.whole;
        let pixels = module.controller.pixels.as_ref().map(|_| area.width * area.height);
        (pixels, !Path::new("../../generated").join(name).exists(), area.rows == 1)
    });
    let rigs = choice::choose(&modules, &wanted);

    let mut items = Vec::new();
    for rigs in rigs.chunk_by(|a, b| a.name == b.name) {
        let path = panelgen_codegen::build(rigs[0].name)?.display().to_string();
        let driver = driver(rigs[0].module);
        items.push(quote! { mod #driver { include!(#path); } });
        items.extend(rigs.iter().map(constructor));
    }
    items.push(test_macro(&rigs));
    let text: String = items.iter().map(|item| item.to_string() + "\n").collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("rigs.rs"), text)?)
}

/// The Rust module that holds a module's driver.
fn driver(module: &Module) -> Ident {
    format_ident!("{}", module.crate_name.replace('-', "_"))
}

/// The name of a rig's constructor, and of its tests.
fn ident(rig: &Rig<'_>) -> Ident {
    format_ident!("{}_on_{}", driver(rig.module), rig.wiring.name)
}

fn constructor(rig: &Rig<'_>) -> TokenStream {
    let (ident, driver) = (ident(rig), driver(rig.module));
    let (name, bus, wire) = (rig.name, &rig.wiring.name, &rig.wiring.bus);
    let mut names = abilities::of(rig.module, &rig.wiring);
    let mut arms: Vec<_> =
        names.iter().map(|name| format_ident!("{name}")).map(|name| quote!(#name)).collect();
    for (name, script) in raw::scripts(rig.module) {
        let arm = format_ident!("{name}");
        names.push(name);
        arms.push(quote!(#arm(#script)));
    }
    if let Some(pixels) = &rig.module.controller.pixels {
        let is_ink = pixels.format == PixelFormat::Ink;
        arms.insert(1, quote!(pixels(#is_ink)));
        arms.extend(pixels.is_direct().then(|| quote!(fills(#is_ink))));
        names.extend(pixels.is_direct().then_some("fills"));
    }
    if let Some(upkeep) = rig.module.controller.procedures.iter().find(|one| one.toggles != 0) {
        let method = format_ident!("{}", upkeep.name);
        arms.push(quote!(toggles(#method)));
        names.push("toggles");
    }
    let connect = |flavour| quote!(connect!(#flavour #driver panel => #wire, [#(#arms)*]));
    let (blocking, twin) = (connect(quote!(blocking)), connect(quote!(asynch)));
    let twin = if rig.has_twin { quote!(Some(#twin)) } else { quote!(None) };
    let is_new_kind = rig.is_new_kind;
    quote! {
        pub fn #ident() -> Rig {
            Rig::new(#name, #bus, &[#(#names),*], #is_new_kind, #blocking, #twin)
        }
    }
}

fn test_macro(rigs: &[Rig<'_>]) -> TokenStream {
    let all = rigs.iter().map(ident);
    let twinned = rigs.iter().filter(|rig| rig.has_twin).map(ident);
    quote! {
        /// Makes a test for each rig, or each with an async twin, that calls `$check` with it.
        #[macro_export]
        macro_rules! test_each_rig {
            ($check:path) => { $crate::test_each_rig!($check: #(#all)*); };
            ($check:path, twinned) => { $crate::test_each_rig!($check: #(#twinned)*); };
            ($check:path: $($rig:ident)*) => {$(
                #[test]
                fn $rig() {
                    $check(&$crate::rigs::$rig());
                }
            )*};
        }
    }
}
