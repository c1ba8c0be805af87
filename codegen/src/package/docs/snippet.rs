//! The Rust that connects a bus, as a page's examples spell it.

use panelgen_model::names::is_keyword;
use quote::ToTokens;
use serde::Serialize;

use crate::package::connection::{Connection, Handle};
use crate::rust::ident;

#[derive(Serialize)]
pub struct Snippet {
    imports: Vec<&'static str>,
    /// A statement that must come first.
    prepare: Option<String>,
    /// The bus on the emulator's handles.
    bus: String,
    /// Those handles as variables, so that `code` is what firmware has.
    parts: Vec<Variable>,
    code: String,
}

#[derive(Serialize)]
struct Variable {
    name: String,
    kind: String,
    call: String,
}

impl Snippet {
    pub fn new(connection: &Connection<'_>) -> Self {
        let mut parts = Vec::new();
        let code = connection.bus(|handle| {
            let name = variable_name(handle);
            parts.push(Variable { name: name.clone(), kind: handle.method(), call: spell(handle) });
            ident(&name).into_token_stream()
        });
        Self {
            imports: connection.imports(),
            prepare: connection.prepare().map(spell),
            bus: spell(connection.bus(Handle::into_token_stream)),
            parts,
            code: wrap(&spell(code)),
        }
    }
}

/// Calls on one line. A pin's name has no space or comma.
fn spell(calls: impl ToTokens) -> String {
    calls.into_token_stream().to_string().replace(' ', "").replace(',', ", ")
}

/// An expression as rustfmt would break it, if it is too long for the page.
fn wrap(code: &str) -> String {
    match code.strip_prefix("Polled::new(").and_then(|rest| rest.strip_suffix(')')) {
        _ if code.len() < 76 => code.into(),
        Some(bus) => format!("Polled::new(\n    {},\n)", wrap(bus).replace('\n', "\n    ")),
        None => code.replace(".with_", "\n    .with_"),
    }
}

fn variable_name(handle: Handle<'_>) -> String {
    match handle {
        Handle::Pin(pin) if is_free(&pin.to_lowercase()) => pin.to_lowercase(),
        Handle::Pin(pin) => format!("pin_{}", pin.to_lowercase()),
        Handle::Data(_) => "data".into(),
        Handle::I2c => "i2c".into(),
        Handle::Spi | Handle::SpiWithoutSelect => "spi".into(),
    }
}

/// Whether an example can give a variable this name.
fn is_free(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && !is_keyword(name)
        && !["data", "delay", "i2c", "panel", "spi"].contains(&name)
}
