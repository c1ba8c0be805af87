//! The manifest that makes a folder of generated crates a workspace.
//!
//! Cargo packages crates that need each other only as members of one workspace. A driver cannot be
//! its own, since it could then not be part of its user's.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use panelgen_codegen::package::workspace;

use crate::console::{Failure, Outcome};
use crate::output::{self, Plan};

const MANIFEST: &str = "Cargo.toml";

/// Whether an earlier call made the folder a workspace.
pub fn exists(out: &Path) -> bool {
    let is_workspace = |text: String| text.contains("[workspace]") && !text.contains("[package]");
    output::is_generated(out) && fs::read_to_string(out.join(MANIFEST)).is_ok_and(is_workspace)
}

/// The members are the crates that are there, and those that are `planned`.
pub fn plan(out: &Path, planned: &[Plan]) -> Outcome<Plan> {
    if output::is_generated(out) && out.join("src").exists() && !exists(out) {
        let cause = "is a generated crate, and cannot be a workspace too";
        return Err(Failure::Unusable.because(format_args!("{} {cause}", out.display())));
    }
    let planned = planned.iter().filter_map(|plan| plan.folder.file_name()?.to_str());
    let members: BTreeSet<_> = planned.map(String::from).chain(output::crates_in(out)).collect();
    let manifest =
        workspace(&Vec::from_iter(members)).map_err(|error| Failure::Unusable.because(error))?;
    Plan::new(out.into(), [(MANIFEST.into(), manifest)].into())
}
