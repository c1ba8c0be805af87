//! Where a generated crate finds panelgen's runtime, and the copies of it.

use std::sync::LazyLock;

use include_dir::Dir;
use panelgen_model::Module;
use serde::Serialize;

use super::code::rustfmt_settings;
use super::manifest::{self, Files, Identity, VERSION};
use super::needs::Needs;
use crate::Error;
use crate::templates::template;
use crate::text::toml_string;

/// One of the crates that a driver needs: the runtime, the emulator or the model.
pub struct Support {
    /// Its name after `panelgen-`.
    pub part: &'static str,
    manifest: &'static str,
    /// By their paths below `src/`.
    sources: Files,
}

pub static SUPPORT: LazyLock<[Support; 3]> = LazyLock::new(|| {
    use {
        panelgen_emulator::sources as emulator, panelgen_model::sources as model,
        panelgen_runtime::sources as runtime,
    };
    [
        ("emulator", emulator::MANIFEST, &emulator::SOURCES),
        ("model", model::MANIFEST, &model::SOURCES),
        ("runtime", runtime::MANIFEST, &runtime::SOURCES),
    ]
    .map(|(part, manifest, folder)| Support { part, manifest, sources: rust_files(folder) })
});

fn rust_files(folder: &Dir<'_>) -> Files {
    let own = folder.files().filter_map(|file| {
        let path = file.path().to_str().filter(|path| path.ends_with(".rs"))?;
        Some((path.replace('\\', "/"), file.contents_utf8()?.to_owned()))
    });
    own.chain(folder.dirs().flat_map(rust_files)).collect()
}

pub enum Runtime {
    /// A copy inside the crate, so that it builds wherever it is moved to.
    Bundled,
    /// The copy that [`shared_runtime`] made with this name, in a folder relative to the crate.
    Shared {
        name: String,
        path: String,
    },
    /// A folder, relative to the crate.
    Path(String),
    Git(String),
}

impl Runtime {
    /// The dependency's value in a driver's manifest.
    pub fn dependency(&self, crate_name: &str) -> String {
        let copy =
            |name, path| format!("package = \"{name}-runtime\", path = {}", toml_string(path));
        let source = match self {
            Self::Bundled => copy(crate_name, "support/runtime"),
            Self::Shared { name, path } => copy(name, path),
            Self::Path(path) => format!("path = {path:?}"),
            Self::Git(url) => format!("git = {}", toml_string(url)),
        };
        format!("{{ {source}, version = \"{VERSION}\" }}")
    }

    /// A driver's manifest and licences, and its copy of the runtime if it has one.
    pub(super) fn files(&self, module: &Module) -> Result<Files, Error> {
        let name = &module.crate_name;
        let mut files = manifest::driver(module, self.dependency(name))?;
        if let Self::Bundled = self {
            files.extend(copies(name, |part| format!("support/{part}/"))?);
        }
        Ok(files)
    }
}

/// A copy of the runtime for several drivers.
///
/// The folder is itself a crate, with the others inside, so that `members = ["drivers/*"]` works.
pub fn shared_runtime(name: &str) -> Result<Files, Error> {
    let folder = |part: &str| if part == "runtime" { String::new() } else { format!("{part}/") };
    let mut files = copies(name, folder)?;
    files.extend([rustfmt_settings()]);
    Ok(files)
}

#[derive(Serialize)]
struct Manifest {
    package: Identity,
    part: &'static str,
    needs: Needs,
}

/// The crates as `NAME-runtime` and so on, each in the folder that `folder` gives for it.
///
/// They are renamed since Cargo refuses two packages of one name and version from different
/// paths, and since a driver's author can publish only under names of their own.
fn copies(name: &str, folder: fn(&str) -> String) -> Result<Files, Error> {
    let mut files = Files::new();
    for Support { part, manifest, sources } in &*SUPPORT {
        let own = folder(part);
        let locate = |other: &str| {
            let up = if own.is_empty() { "" } else { "../" };
            (format!("{name}-{other}"), format!("{up}{other}"))
        };
        let needs = Needs::of(manifest, locate).map_err(|cause| {
            Error(format!(
                "{part}/Cargo.toml cannot be copied, which is a bug in panelgen: {cause}"
            ))
        })?;
        let description = format!("The copy of panelgen-{part} that {name} was generated with");
        let package = Identity::new(format!("{name}-{part}"), description);
        let keys = Manifest { package, part, needs };
        let head = manifest::with_licences(template!("package/support.toml"), &keys)?;
        files.extend(head.into_iter().map(|(path, text)| (format!("{own}{path}"), text)));
        files.extend(sources.iter().map(|(path, text)| (format!("{own}src/{path}"), text.clone())));
    }
    Ok(files)
}
