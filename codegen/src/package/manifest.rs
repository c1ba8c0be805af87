//! What Cargo reads and a registry asks for: manifests and licence texts.

use std::collections::BTreeMap;

use panelgen_model::Module;
use serde::Serialize;

use crate::Error;
use crate::templates::{Templates, template};

/// Texts, by their paths within a folder.
pub type Files = BTreeMap<String, String>;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// In this crate they are files and not links, which git does not make on every system.
const LICENCES: [(&str, &str); 2] = [
    ("LICENSE-APACHE", include_str!("../../LICENSE-APACHE")),
    ("LICENSE-MIT", include_str!("../../LICENSE-MIT")),
];

/// The keys of `[package]` that differ from crate to crate, or from release to release.
#[derive(Serialize)]
pub struct Identity {
    name: String,
    description: String,
    version: &'static str,
    rust_version: &'static str,
}

impl Identity {
    pub fn new(name: String, description: String) -> Self {
        Self { name, description, version: VERSION, rust_version: env!("CARGO_PKG_RUST_VERSION") }
    }
}

#[derive(Serialize)]
struct Driver {
    package: Identity,
    has_text: bool,
    has_graphics: bool,
    has_pixels: bool,
    runtime: String,
}

#[derive(Serialize)]
struct Workspace<'a> {
    members: &'a [String],
}

/// A driver's manifest and licences. `runtime` is its dependency on the runtime.
pub fn driver(module: &Module, runtime: String) -> Result<Files, Error> {
    let description =
        format!("A no_std driver and an emulator for the {} display", module.about.name);
    let driver = Driver {
        package: Identity::new(module.crate_name.clone(), description),
        has_text: module.controller.text.is_some(),
        has_graphics: module.controller.graphics.is_some(),
        has_pixels: module.controller.pixels.is_some(),
        runtime,
    };
    with_licences(template!("package/Cargo.toml"), &driver)
}

/// The manifest of a workspace of the crates in these folders.
pub fn workspace(members: &[String]) -> Result<String, Error> {
    render(template!("package/workspace.toml"), &Workspace { members })
}

pub fn with_licences(template: (&str, &str), keys: &impl Serialize) -> Result<Files, Error> {
    let mut files: Files = LICENCES.map(|(name, text)| (name.into(), text.into())).into();
    files.insert("Cargo.toml".into(), render(template, keys)?);
    Ok(files)
}

fn render(template: (&str, &str), keys: &impl Serialize) -> Result<String, Error> {
    Templates::new()?.render(template, keys)
}
