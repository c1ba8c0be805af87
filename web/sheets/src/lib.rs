//! `panelgen import`, for the page.

use panelgen_import::{Given, import};
use panelgen_model::units;
use panelgen_reader::Library;
use serde_json::json;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

/// The draft and the summary of a sheet, as JSON. `controller` and `size` may be empty, and `size` is
/// in `dots` or else in characters. A `chart` other than 0 is the page of a font.
#[wasm_bindgen]
pub fn draft(
    name: &str,
    bytes: &[u8],
    controller: &str,
    size: &str,
    dots: bool,
    chart: usize,
) -> Result<String, JsError> {
    let size = match units::size(size, 0).as_deref() {
        _ if size.is_empty() => None,
        Ok(&[across @ 1..=1024, down @ 1..=1024]) => Some((across as usize, down as usize)),
        _ => return Err(JsError::new("give the size as two numbers from 1 to 1024, as in 128x64")),
    };
    let given = Given {
        controller: (!controller.is_empty()).then(|| controller.into()),
        characters: size.filter(|_| !dots),
        dots: size.filter(|_| dots),
        chart: (chart > 0).then_some(chart),
        ..Given::default()
    };
    let import = import(Library(panelgen_devices::FILES), name, bytes, &given)?;
    Ok(json!({"draft": import.draft, "summary": import.summary}).to_string())
}
