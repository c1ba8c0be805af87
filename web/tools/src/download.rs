//! A generated crate as an archive.

use std::io::{Cursor, Write};

use panelgen_codegen::package::{Runtime, package, record};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};
use zip::write::{SimpleFileOptions, ZipWriter};

/// A ZIP file, and the name of the folder in it.
#[wasm_bindgen(getter_with_clone)]
pub struct Archive {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// The folder that `panelgen generate` writes.
#[wasm_bindgen]
pub fn archive(name: &str, yaml: Option<String>) -> Result<Archive, JsError> {
    let loaded = crate::load(name, yaml.as_deref())?;
    let mut files = package(&loaded, &Runtime::Bundled)?.files;
    files.insert(record::NAME.into(), record::of(&files));
    let (name, mut zip) = (loaded.module.crate_name, ZipWriter::new(Cursor::new(Vec::new())));
    for (path, text) in files {
        zip.start_file(format!("{name}/{path}"), SimpleFileOptions::default())?;
        zip.write_all(text.as_bytes())?;
    }
    Ok(Archive { name, bytes: zip.finish()?.into_inner() })
}
