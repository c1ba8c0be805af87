//! `generate`, `replay` and the catalogue, for the page.

mod capture;
mod catalogue;
mod download;

use panelgen_codegen::LIBRARY;
use panelgen_reader::{Input, Loaded};
use wasm_bindgen::JsError;

/// The built-in module `name` if there is no `yaml`, and otherwise that as the file `NAME.yaml`.
fn load(name: &str, yaml: Option<&str>) -> Result<Loaded, JsError> {
    Ok(LIBRARY.load(yaml.map_or(Input::Named(name), |yaml| Input::Text { stem: name, yaml }))?)
}
