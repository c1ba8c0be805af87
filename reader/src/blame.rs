//! Moves an error that shows in a built-in file to the line of the user's that causes it.
//!
//! Built-in files are right as they stand, and a user cannot edit them.

use panelgen_model::Span;

use crate::Report;
use crate::read::node::{Entry, Node};

/// Each trial checks the whole module again.
const MOST_TRIALS: usize = 12;
const MOST_WORK: u64 = 10_000_000;
const MOST_PARSED: usize = 100_000;
const MOST_BYTES: usize = 200_000;

/// `check` runs the checks that gave `report` on a variant of `module`. `owner` is the user's own
/// controller, if there is one, and otherwise the module.
pub fn reassign(
    report: &mut Report,
    module: &Node,
    owner: Span,
    check: impl Fn(&mut Report, &Node),
) {
    if report.is_built_in(owner) || !report.error_spans().any(|span| report.is_built_in(span)) {
        return;
    }
    let failing: Vec<Span> = report.error_spans().collect();
    let mut cures: Vec<(&Entry, Vec<Span>)> = Vec::new();
    let bytes: usize = report.files.iter().map(|file| file.text.len()).sum();
    for (section, entry) in suspects(report, module) {
        if report.work > MOST_WORK || report.parsed > MOST_PARSED || bytes > MOST_BYTES {
            // With no time for a trial, this is the best guess.
            cures.push((entry, Vec::new()));
            break;
        }
        let mut variant = module.clone();
        let removed = variant.remove(section.unwrap_or(&entry.key));
        if let Some((mut rest, section)) = removed.zip(section) {
            rest.remove(&entry.key);
            variant.insert(section, rest);
        }
        let left = report.trial(|trial| check(trial, &variant));
        if left.iter().all(|span| failing.contains(span)) {
            cures.push((entry, left));
        }
    }
    let own = |key| module.entry(key).filter(|entry| !report.is_built_in(entry.span));
    let needed = ["dots", "characters", "interfaces", "font", "controller"];
    let names_built_in = module.get("controller").is_some_and(|name| !name.is_map());
    let fallback =
        needed.into_iter().find_map(own).filter(|_| owner == module.span && names_built_in);
    report.move_built_in_errors(|span| {
        let cure = cures.iter().find(|(_, left)| !left.contains(&span)).map(|(entry, _)| *entry);
        match cure.or(fallback) {
            Some(entry) => (format!("this `{}`", entry.key), entry.span, entry.node.span),
            None => ("this description".into(), owner, owner),
        }
    });
}

/// The user's entries that a module can do without, each with the section that it is in.
fn suspects<'a>(report: &Report, module: &'a Node) -> Vec<(Option<&'static str>, &'a Entry)> {
    let within = |section| module.map(section).iter().map(move |entry| (Some(section), entry));
    let plain = ["cell", "row_addresses", "chips"].map(|key| Some((None, module.entry(key)?)));
    let all = within("settings").chain(plain.into_iter().flatten()).chain(within("overrides"));
    all.filter(|(_, entry)| !report.is_built_in(entry.span)).take(MOST_TRIALS).collect()
}
