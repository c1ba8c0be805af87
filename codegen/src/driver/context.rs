//! What all files of one driver share.

use panelgen_model::{Controller, Module};
use panelgen_plan::Plan;
use panelgen_reader::later_methods;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::parts::{Modes, Types};

/// Where a driver goes.
#[derive(Clone, Copy)]
pub enum Form<'a> {
    /// Into a crate of its own, which has features and files.
    #[cfg_attr(not(feature = "package"), expect(dead_code, reason = "only packages are crates"))]
    Crate,
    /// Into a module of the user's crate.
    Inline {
        /// The YAML that the emulator loads.
        description: &'a str,
        /// Whether it is printed for people, and does not go straight to the compiler.
        is_printed: bool,
    },
}

pub struct Context<'a> {
    pub module: &'a Module,
    pub controller: &'a Controller,
    pub plan: Plan,
    pub types: Types<'a>,
    pub modes: Modes<'a>,
    pub form: Form<'a>,
}

impl<'a> Context<'a> {
    pub fn new(module: &'a Module, form: Form<'a>) -> Self {
        let controller = &module.controller;
        let (types, modes) = (Types::new(controller), Modes::new(controller));
        Self { module, controller, plan: Plan::new(module), types, modes, form }
    }

    pub fn chips(&self) -> usize {
        self.plan.wires.chips
    }

    pub fn has_clock(&self) -> bool {
        self.controller.oscillator.is_some()
    }

    pub fn is_paper(&self) -> bool {
        self.controller.pixels.as_ref().is_some_and(|pixels| pixels.refresh.is_some())
    }

    /// One of [`later_methods`], if the module has it and no procedure has its name.
    pub fn later_method(&self, name: &str, method: TokenStream) -> Option<TokenStream> {
        let is_taken = self.controller.procedures.iter().any(|procedure| procedure.name == name);
        (later_methods(self.module).contains(&name) && !is_taken).then_some(method)
    }

    /// Whether the module has both text and dots.
    pub fn is_dual(&self) -> bool {
        self.controller.text.is_some() && self.controller.graphics.is_some()
    }

    /// An item that exists only with a feature. The user's crate lacks the driver's features, so
    /// there the item goes into a macro that follows the runtime's.
    pub fn with_feature(&self, feature: &str, item: TokenStream) -> TokenStream {
        match self.form {
            Form::Crate => quote!(#[cfg(feature = #feature)] #item),
            Form::Inline { .. } => {
                let switch = format_ident!("__if_{}", feature.replace('-', "_"));
                quote!(panelgen_runtime::#switch! { #item })
            }
        }
    }

    pub fn derive_defmt(&self) -> Option<TokenStream> {
        matches!(self.form, Form::Crate)
            .then(|| quote!(#[cfg_attr(feature = "defmt", derive(defmt::Format))]))
    }

    /// A `//` comment on what follows. Tokens have none, so this is prettyplease's attribute.
    pub fn comment(&self, text: &str) -> Option<TokenStream> {
        let text = format!(" {text}");
        matches!(self.form, Form::Crate | Form::Inline { is_printed: true, .. })
            .then(|| quote!(#[comment = #text]))
    }
}
