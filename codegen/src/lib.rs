//! Generates a display driver from a YAML description, in a build script.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), panelgen_codegen::Error> {
//!     panelgen_codegen::build("panel.yaml")?;
//!     Ok(())
//! }
//! ```
//!
//! The crate then depends on `panelgen-runtime`, whose features switch the driver's, and takes the
//! driver in with `mod panel { include!(concat!(env!("OUT_DIR"), "/panel.rs")); }`.

mod driver;
#[cfg(feature = "package")]
#[doc(hidden)]
pub mod package;
mod rust;
mod rustfmt;
mod templates;
mod text;
mod view;

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use panelgen_reader::{Input, Library, Loaded, Outcome};

/// The built-in descriptions.
#[doc(hidden)]
pub const LIBRARY: Library = Library(panelgen_devices::FILES);

/// Why no driver was generated. Both `Display` and `Debug` print the mistakes with their places.
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}", self.0)
    }
}

impl std::error::Error for Error {}

impl From<minijinja::Error> for Error {
    fn from(error: minijinja::Error) -> Self {
        Self(format!("error: a template failed, which is a bug in panelgen: {error:#}"))
    }
}

/// Writes a module's driver to `OUT_DIR`, and returns the file's path.
///
/// `module` is a built-in name, or a path from the package's root. The file is named after it:
/// `panels/front.yaml` gives `front.rs`. Cargo is told to run the script again when any file that
/// was read changes.
///
/// # Errors
///
/// If the description cannot be read or has mistakes, or the driver cannot be written.
pub fn build(module: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let variable = |name| {
        env::var_os(name).map(PathBuf::from).ok_or_else(|| {
            Error(format!("error: {name} is not set: call `build` from a build script"))
        })
    };
    let (root, out) = (variable("CARGO_MANIFEST_DIR")?, variable("OUT_DIR")?);
    let Outcome { result, paths } =
        LIBRARY.load_in(&root, Input::Named(&module.as_ref().to_string_lossy()));
    for path in paths {
        println!("cargo::rerun-if-changed={}", path.display().to_string().replace('\n', " "));
    }
    let loaded = result.map_err(|error| Error(error.to_string()))?;
    loaded.warnings.to_string().lines().for_each(|line| println!("cargo::warning={line}"));
    let path = out.join(format!("{}.rs", loaded.module.crate_name));
    let code = driver::inline(&loaded, true)?;
    fs::write(&path, code)
        .map_err(|error| Error(format!("error: cannot write {}: {error}", path.display())))?;
    Ok(path)
}

/// The driver as items for the macro to expand to.
#[doc(hidden)]
pub fn expand(loaded: &Loaded) -> Result<String, Error> {
    driver::inline(loaded, false)
}
