//! Modes as type states: their markers, and the traits that say what an instruction needs.

use panelgen_model::names::type_name;
use panelgen_model::{Controller, Field, Setting, Variable};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::rust::{ident, type_ident};

/// A trait that some values of a mode have.
pub struct Need {
    pub name: String,
    pub mode: usize,
    pub codes: Vec<i64>,
}

/// A mode is given by its index in the state.
pub struct Modes<'a> {
    state: &'a [Variable],
    pub all: Vec<usize>,
    pub needs: Vec<Need>,
    /// The fields whose markers choose a mode.
    pub choosers: Vec<(usize, &'a Field)>,
}

impl<'a> Modes<'a> {
    pub fn new(controller: &'a Controller) -> Self {
        let state = &controller.symbols.state;
        let all = controller.symbols.modes().map(|(index, ..)| index).collect();
        let mut modes = Self { state, all, needs: Vec::new(), choosers: Vec::new() };
        for instruction in &controller.instructions {
            for (mode, codes) in &instruction.requires {
                modes.add_need(*mode, codes);
            }
            for (mode, setting) in &instruction.sets {
                if let Setting::Field(slot) = setting {
                    modes.add_chooser(*mode, &instruction.fields[*slot]);
                }
            }
        }
        let text = controller.text.iter().map(|text| &text.home_modes);
        let text = text.chain(controller.pixels.iter().map(|pixels| &pixels.home_modes));
        for home in text.chain(controller.graphics.iter().map(|dots| &dots.home_modes)) {
            for (mode, code) in modes.kept(home) {
                modes.add_need(mode, &[code]);
            }
        }
        modes
    }

    fn add_need(&mut self, mode: usize, codes: &[i64]) {
        if self.need(mode, codes).is_some() {
            return;
        }
        let values = self.value_names(mode, codes).join("Or");
        let mut name = format!("{}Is{values}", type_name(&self.state[mode].name));
        while self.needs.iter().any(|taken| taken.name == name) || name.starts_with("Chooses") {
            name.insert_str(0, "Also");
        }
        self.needs.push(Need { name, mode, codes: codes.to_vec() });
    }

    fn add_chooser(&mut self, mode: usize, field: &'a Field) {
        let is_same =
            |(own, known): &(usize, &Field)| *own == mode && known.type_name == field.type_name;
        if !self.choosers.iter().any(is_same) {
            self.choosers.push((mode, field));
        }
    }

    fn need(&self, mode: usize, codes: &[i64]) -> Option<&Need> {
        self.needs.iter().find(|need| need.mode == mode && need.codes == codes)
    }

    pub fn variable(&self, mode: usize) -> &'a Variable {
        &self.state[mode]
    }

    /// The names that some of a mode's values have in Rust.
    pub fn value_names(&self, mode: usize, codes: &[i64]) -> Vec<String> {
        codes.iter().filter_map(|&code| self.state[mode].values.name(code)).map(type_name).collect()
    }

    pub fn is_free(&self, mode: usize) -> bool {
        self.state[mode].mode.as_ref().is_some_and(|mode| mode.free)
    }

    /// Those of a surface's `home` modes that commands must end in, each with its code.
    pub fn kept(&self, home: &[i64]) -> Vec<(usize, i64)> {
        let all = self.all.iter().copied().zip(home.iter().copied());
        all.filter(|(mode, _)| !self.is_free(*mode)).collect()
    }

    /// The type parameter that stands for a mode.
    pub fn parameter(&self, mode: usize) -> Ident {
        format_ident!("{}Mode", type_name(&self.state[mode].name))
    }

    /// Every mode's parameter, each with a comma.
    pub fn parameters(&self) -> TokenStream {
        let parameters = self.all.iter().map(|&mode| self.parameter(mode));
        quote!(#(#parameters,)*)
    }

    pub fn marker(&self, mode: usize, code: i64) -> TokenStream {
        let variable = &self.state[mode];
        let (module, value) = (ident(&variable.name), variable.values.name(code).map(type_ident));
        quote!(mode::#module::#value)
    }

    /// The bound that lets a mode's parameter be only one of `codes`.
    pub fn bound(&self, mode: usize, codes: &[i64]) -> TokenStream {
        let need = self.need(mode, codes).map(|need| ident(&need.name));
        let parameter = self.parameter(mode);
        quote!(#parameter: requirement::#need)
    }

    /// The trait by which a field's marker gives a mode's new type.
    pub fn chooser(&self, mode: usize) -> Ident {
        format_ident!("Chooses{}", type_name(&self.state[mode].name))
    }
}
