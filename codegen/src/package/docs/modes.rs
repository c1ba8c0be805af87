//! Each mode's values, with the instructions that choose each.

use panelgen_model::names::type_name;
use panelgen_model::{Instruction, Module, Setting};
use serde::Serialize;

#[derive(Serialize)]
pub struct Mode<'a> {
    name: &'a str,
    doc: &'a str,
    values: Vec<Value<'a>>,
}

#[derive(Serialize)]
struct Value<'a> {
    ty: String,
    set_by: Vec<&'a str>,
}

pub fn modes(module: &Module) -> Vec<Mode<'_>> {
    let controller = &module.controller;
    let mut all = Vec::new();
    for (index, variable, _) in controller.symbols.modes() {
        let value = |(name, code): &(String, i64)| {
            let chooses = |instruction: &&Instruction| {
                let gives = |to: &Setting| !matches!(to, Setting::Code(own) if own != code);
                (module.can_read() || !instruction.is_read())
                    && instruction.sets.iter().any(|(mode, to)| *mode == index && gives(to))
            };
            let set_by = controller.instructions.iter().filter(chooses).map(|own| &*own.name);
            Value { ty: type_name(name), set_by: set_by.collect() }
        };
        let values = variable.values.0.iter().map(value).collect();
        all.push(Mode { name: &variable.name, doc: &variable.doc, values });
    }
    all
}
