//! The built-in descriptions, which the page's build writes out once.

use panelgen_codegen::LIBRARY;
use panelgen_codegen::package::pages;
use panelgen_emulator::png;
use panelgen_plan::Simulation;
use panelgen_reader::Kind;
use serde_json::json;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

/// The built-in names of each kind.
#[wasm_bindgen]
pub fn names() -> String {
    let kinds = [Kind::Module, Kind::Controller, Kind::Font, Kind::Expander];
    let of = |kind: Kind| (kind.to_string(), Vec::from_iter(LIBRARY.names(kind)).into());
    serde_json::Value::Object(kinds.into_iter().map(of).collect()).to_string()
}

/// A module's facts, its picture, and the front page of its crate's docs.
#[wasm_bindgen]
pub fn entry(name: &str) -> Result<String, JsError> {
    let module = crate::load(name, None)?.module;
    let mut driver = Simulation::start_quickly(&module, module.interfaces[0]);
    driver.show(&[]);
    let (screen, glass, chip) = (driver.screen(), module.glass, &module.controller.about);
    let facts = json!({
        "name": name,
        "summary": module.about.summary,
        "glass": glass.describe(),
        "controller": chip.name,
        "compatible": chip.compatible,
        "buses": Vec::from_iter(module.interfaces.iter().map(ToString::to_string)),
        "backpack": module.takes_backpack(),
        "has_pixels": screen.has_pixels(),
    });
    let front = pages(&module)?.remove("src/front.md");
    Ok(json!({"facts": facts, "png": png(&module, &screen), "front": front}).to_string())
}
