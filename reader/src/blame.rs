//! Moves an error that shows in a built-in file to the line of the user's that causes it.
//!
//! Built-in files are right as they stand, and a user cannot edit them.

use panelgen_model::Span;

use crate::Report;
use crate::description::{Form, Module, Placed};

/// Each trial checks the whole module again.
const MOST_TRIALS: usize = 12;
const MOST_WORK: u64 = 10_000_000;
const MOST_PARSED: usize = 100_000;
const MOST_BYTES: usize = 200_000;

/// `check` runs the checks that gave `report` on a variant of `module`. `owner` is the user's own
/// controller, if there is one, and otherwise the module.
pub fn reassign(
    report: &mut Report,
    module: &Placed<Module>,
    owner: Span,
    check: impl Fn(&mut Report, &Placed<Module>),
) {
    if report.is_built_in(owner) || !report.error_spans().any(|span| report.is_built_in(span)) {
        return;
    }
    let failing: Vec<Span> = report.error_spans().collect();
    let mut cures: Vec<(Placed<()>, Vec<Span>)> = Vec::new();
    let bytes: usize = report.files.iter().map(|file| file.text.len()).sum();
    for (entry, remove) in suspects(report, module) {
        if report.work > MOST_WORK || report.parsed > MOST_PARSED || bytes > MOST_BYTES {
            // With no time for a trial, this is the best guess.
            cures.push((entry, Vec::new()));
            break;
        }
        let mut variant = module.clone();
        remove(&mut variant, &entry.key);
        let left = report.trial(|trial| check(trial, &variant));
        if left.iter().all(|span| failing.contains(span)) {
            cures.push((entry, left));
        }
    }
    let needed = [
        module.dots.with(()),
        module.characters.with(()),
        module.interfaces.with(()),
        module.font.with(()),
        module.controller.with(()),
    ];
    let names_built_in = matches!(module.controller.form, Form::Scalar | Form::List);
    let is_own = |entry: &&Placed<()>| entry.is_given() && !report.is_built_in(entry.key_span);
    let fallback = needed.iter().find(is_own).filter(|_| owner == module.span && names_built_in);
    report.move_built_in_errors(|span| {
        let cure = cures.iter().find(|(_, left)| !left.contains(&span)).map(|(entry, _)| entry);
        match cure.or(fallback) {
            Some(entry) => (format!("this `{}`", entry.key), entry.key_span, entry.span),
            None => ("this description".into(), owner, owner),
        }
    });
}

/// Takes the entry of a name out of a module.
type Remove = fn(&mut Module, &str);

/// The user's entries that a module can do without.
fn suspects(report: &Report, module: &Module) -> Vec<(Placed<()>, Remove)> {
    let setting: Remove = |module, name| module.settings.0.retain(|entry| entry.key != name);
    let change: Remove = |module, name| module.overrides.0.retain(|entry| entry.key != name);
    let plain: [(_, Remove); 4] = [
        (module.set_up.with(()), |module, _| module.set_up = Placed::default()),
        (module.cell.with(()), |module, _| module.cell = Placed::default()),
        (module.row_addresses.with(()), |module, _| module.row_addresses = Placed::default()),
        (module.chips.with(()), |module, _| module.chips = Placed::default()),
    ];
    let all = (module.settings.iter().map(|entry| (entry.with(()), setting)))
        .chain(plain.into_iter().filter(|(entry, _)| entry.is_given()))
        .chain(module.overrides.iter().map(|entry| (entry.with(()), change)));
    all.filter(|(entry, _)| !report.is_built_in(entry.key_span)).take(MOST_TRIALS).collect()
}
