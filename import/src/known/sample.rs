//! A built-in controller on a made-up panel, which shows what the controller can do.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use panelgen_model::Module;
use panelgen_reader::{Input, Library};

use crate::find::pin::Bus;

pub fn load(library: Library, key: &str, keys: &str) -> Option<Module> {
    library
        .load(Input::Text { stem: "sample", yaml: &yaml(key, keys) })
        .ok()
        .map(|loaded| loaded.module)
}

/// Quicker than [`load`], since it does not run the procedures.
pub fn lower(library: Library, key: &str, keys: &str) -> Option<Module> {
    library.lower(Input::Text { stem: "sample", yaml: &yaml(key, keys) })
}

/// As [`lower`], for a description that every import tries, so it is read only once.
pub fn remembered(library: Library, yaml: String) -> Option<Arc<Module>> {
    type Known = BTreeMap<(usize, String), Option<Arc<Module>>>;
    static KNOWN: Mutex<Known> = Mutex::new(BTreeMap::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let module = known.entry((library.0.as_ptr().addr(), yaml)).or_insert_with_key(|(_, yaml)| {
        library.lower(Input::Text { stem: "sample", yaml }).map(Arc::new)
    });
    module.clone()
}

pub fn yaml(key: &str, keys: &str) -> String {
    format!("format: 1\ncontroller: {key}\n{keys}\n")
}

pub fn interface(bus: Bus) -> &'static str {
    if bus == Bus::Parallel { "parallel8" } else { bus.key() }
}

pub const SAMPLES: [&str; 2] = ["characters: 8x2", "dots: 64x32"];
