//! Which runtime the crates of a `generate` call depend on.

use std::fs;
use std::path::{Component, Path, PathBuf};

use panelgen_codegen::package::{Runtime, SUPPORT, shared_runtime};

use crate::console::{self, Failure, Outcome};
use crate::output::{self, Plan};

/// The folder, beside the drivers, of the copy that they share.
const SHARED: &str = "shared-runtime";

/// Reads the value of `--shared-runtime`.
pub fn name(text: &str) -> Result<String, &'static str> {
    let is_name = text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.chars().all(|c| matches!(c, 'a'..='z' | '0'..='9' | '-' | '_'));
    is_name.then(|| text.into()).ok_or("give a lower-case letter, then those, digits, `-` or `_`")
}

/// With `--runtime`.
pub fn given(out: &Path, place: &str) -> Outcome<Runtime> {
    let folder = Path::new(place);
    if place.contains("://") {
        Ok(Runtime::Git(place.into()))
    } else if is_the_original(folder) {
        Ok(Runtime::Path(from_crate(out, folder)))
    } else if let Some(name) = name_of_shared(folder) {
        Ok(Runtime::Shared { name, path: from_crate(out, folder) })
    } else {
        Err(Failure::Unusable
            .because(format_args!("{place} does not hold the crate panelgen-runtime")))
    }
}

/// With `--shared-runtime`. A copy that is there keeps its name, unless another is given.
pub fn shared(out: &Path, name: Option<&str>, first_crate: &str) -> Runtime {
    let name = name.map(String::from).or_else(|| name_of_shared(&out.join(SHARED)));
    beside(name.unwrap_or_else(|| format!("{first_crate}-shared")))
}

/// With neither flag.
pub fn usual(out: &Path) -> Runtime {
    let whole = absolute(out);
    let original = whole.with_file_name("runtime");
    if let Some(name) = name_of_shared(&out.join(SHARED)) {
        beside(name)
    } else if whole.ends_with("generated") && is_the_original(&original) {
        // The crates that are checked in beside the runtime use that one.
        Runtime::Path(from_crate(out, &original))
    } else {
        Runtime::Bundled
    }
}

fn beside(name: String) -> Runtime {
    Runtime::Shared { name, path: format!("../{SHARED}") }
}

/// The name of the copy, if it is the one in the crates' own folder.
fn name_beside(runtime: &Runtime) -> Option<&str> {
    match runtime {
        Runtime::Shared { name, path } if path.strip_prefix("../") == Some(SHARED) => Some(name),
        _ => None,
    }
}

/// Writes the shared copy, if `crates` are to have one beside them.
pub fn plan(out: &Path, runtime: &Runtime, crates: &[&str]) -> Outcome<Option<Plan>> {
    let Some(name) = name_beside(runtime) else { return Ok(None) };
    let is_taken = |own: &str| {
        own == SHARED || SUPPORT.iter().any(|support| own == format!("{name}-{}", support.part))
    };
    if let Some(own) = crates.iter().find(|own| is_taken(own)) {
        let advice = "rename the module's file";
        return Err(Failure::Unusable
            .because(format_args!("the shared runtime needs the name `{own}`; {advice}")));
    }
    let files = shared_runtime(name).map_err(|error| Failure::Unusable.because(error))?;
    Plan::new(out.join(SHARED), files).map(Some)
}

/// Names the drivers in the folder, apart from `crates`, that do not depend on its shared copy.
pub fn warn_of_others(out: &Path, runtime: &Runtime, crates: &[&str]) {
    if name_beside(runtime).is_none() {
        return;
    }
    for other in output::crates_in(out) {
        let folder = out.join(&other);
        let is_written = other == SHARED || crates.contains(&&*other);
        if !is_written && !manifest(&folder).contains(&runtime.dependency(&other)) {
            console::tell(format_args!(
                "warning: {} was generated with another runtime; generate it again to share this one",
                folder.display()
            ));
        }
    }
}

fn manifest(folder: &Path) -> String {
    fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default()
}

fn is_the_original(folder: &Path) -> bool {
    manifest(folder).contains("name = \"panelgen-runtime\"") && name_of_shared(folder).is_none()
}

/// NAME, if the folder holds a shared copy `NAME-runtime`.
fn name_of_shared(folder: &Path) -> Option<String> {
    let text = manifest(folder);
    let package = text.lines().find_map(|line| line.strip_prefix("name = \""))?;
    let is_copy = output::is_generated(folder) && folder.join("emulator/Cargo.toml").exists();
    name(package.strip_suffix("-runtime\"").filter(|_| is_copy)?).ok()
}

/// The way from a crate in `out` to a folder.
fn from_crate(out: &Path, folder: &Path) -> String {
    let (out, folder) = (absolute(out), absolute(folder));
    let shared = out.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let down: Vec<_> =
        folder.components().skip(shared).map(|part| part.as_os_str().to_string_lossy()).collect();
    "../".repeat(out.components().count() - shared + 1) + &down.join("/")
}

/// Without `.` or `..`, for a path that need not exist.
fn absolute(path: &Path) -> PathBuf {
    let mut clean = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or(path.to_owned()).components() {
        if part != Component::ParentDir || !clean.pop() {
            clean.push(part);
        }
    }
    clean
}
