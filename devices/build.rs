//! Lists the description files, so that adding one needs no Rust.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut table = String::from("&[\n");
    for folder in ["controllers", "expanders", "fonts", "modules"] {
        println!("cargo::rerun-if-changed={folder}");
        let mut stems = Vec::new();
        for entry in fs::read_dir(folder)? {
            let name = entry?.file_name();
            stems.extend(name.to_string_lossy().strip_suffix(".yaml").map(String::from));
        }
        stems.sort();
        for stem in stems {
            let file = format!("{folder}/{stem}.yaml");
            let text =
                format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {file:?}))");
            writeln!(table, "    ({file:?}, {text}),")?;
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), table + "]")?;
    Ok(())
}
