//! What a sheet leaves unsaid, from the built-in module that is like its own.

use std::collections::HashSet;
use std::sync::Arc;

use panelgen_model::Module;
use panelgen_model::names::signal_name;
use panelgen_reader::{Input, Kind, Library};

use super::Choice;
use super::sample::{lower, remembered};
use crate::find::pin::{Pin, names};

/// A built-in module with this controller and this size, and its name.
pub fn module(
    library: Library,
    sample: &Module,
    size: (usize, usize),
) -> Option<(&'static str, Module)> {
    let names = library
        .names(Kind::Module)
        .filter(|name| name.ends_with(&format!("-{}x{}", size.0, size.1)));
    let mut modules = names.filter_map(|name| Some((name, library.lower(Input::Named(name))?)));
    modules.find(|(_, module)| module.controller.about.name == sample.controller.about.name)
}

/// That module's name, and the settings which make the sheet's panel the same.
pub fn settings(library: Library, choice: &Choice) -> Option<(&'static str, Vec<(String, i64)>)> {
    let area = choice.module.as_ref()?.glass.whole;
    let (name, usual) = module(library, &choice.sample, (area.width, area.height))?;
    let mut settings: Vec<(String, i64)> = Vec::new();
    // One setting may follow from those before it.
    for _ in &usual.controller.settings {
        let given = Vec::from_iter(settings.iter().map(|(name, value)| format!("{name}: {value}")));
        let own = lower(
            library,
            choice.key,
            &format!("{}\nsettings: {{{}}}", choice.panel, given.join(", ")),
        )?;
        let Some(differing) = usual
            .controller
            .settings
            .iter()
            .find(|setting| !own.controller.settings.contains(setting))
        else {
            break;
        };
        settings.push(differing.clone());
    }
    Some((name, settings))
}

/// The controller of the graphic modules that have these signals, if they all have the same one.
/// A short connector could be any chip's.
pub fn wired_like(library: Library, pins: &[Pin]) -> Option<String> {
    let roles = |names: &mut dyn Iterator<Item = &String>| {
        let role = |name: &String| {
            let name = signal_name(name).replace("DB", "D");
            let kind = names::SIGNALS.iter().find(|kind| kind.contains(&&*name));
            kind.map_or(name, |kind| kind[0].into())
        };
        HashSet::<_>::from_iter(
            names.map(role).filter(|role| !re!(r"^(V|GND|NC|LED|BL|FG|[AK]$|$)").is_match(role)),
        )
    };
    let own = Some(roles(&mut pins.iter().map(|pin| &pin.name))).filter(|own| own.len() >= 12)?;
    let built_in = |name| remembered(library, format!("{{format: 1, extends: {name}}}"));
    let modules = library.names(Kind::Module).filter_map(built_in);
    let is_alike = |module: &Arc<Module>| {
        module.glass.is_graphic
            && roles(&mut module.connector.pins.iter().map(|pin| &pin.name)) == own
    };
    let chips = HashSet::<_>::from_iter(
        modules.filter(is_alike).map(|module| module.controller.about.name.clone()),
    );
    chips.iter().next().filter(|_| chips.len() == 1).cloned()
}
