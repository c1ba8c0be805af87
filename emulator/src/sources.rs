//! This crate as data, which `panelgen generate` copies into a driver.

/// The folder `src/`.
pub static SOURCES: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");

/// The manifest, from which the copy takes its features and dependencies.
pub const MANIFEST: &str = include_str!("../Cargo.toml");
