//! The Rust type of each field.

use panelgen_model::{Controller, Domain, Field, Instruction, Setting, Values};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::rust::{Expr, Input, Kind, Primitive, ident};

/// A type in the driver's `field` module.
pub struct Named<'a> {
    pub name: &'a str,
    /// The first field that has it.
    pub field: &'a Field,
    /// The greatest value or bit pattern that any of its fields has.
    greatest: i64,
    pub has_markers: bool,
}

impl Named<'_> {
    pub fn storage(&self) -> Primitive {
        Primitive::holding(self.greatest)
    }
}

pub struct Types<'a>(Vec<Named<'a>>);

/// Whether a command takes this field as a type, so that the compiler can check it.
pub fn is_marker(instruction: &Instruction, slot: usize) -> bool {
    let sets_mode = instruction
        .sets
        .iter()
        .any(|(_, setting)| matches!(setting, Setting::Field(field) if *field == slot));
    sets_mode
        || instruction
            .forbid
            .iter()
            .any(|(when, _)| instruction.is_static(when) && when.expr.uses(slot))
}

/// A parameter has no bits of its own.
fn greatest(field: &Field) -> i64 {
    field.domain.range().1.max(if field.symbol.is_empty() { 0 } else { (1 << field.width) - 1 })
}

impl<'a> Types<'a> {
    pub fn new(controller: &'a Controller) -> Self {
        let of_instructions = controller.instructions.iter().flat_map(|instruction| {
            instruction
                .fields
                .iter()
                .enumerate()
                .map(move |(slot, field)| (field, is_marker(instruction, slot)))
        });
        let parameters = controller
            .procedures
            .iter()
            .flat_map(|procedure| &procedure.parameters)
            .map(|field| (field, false));
        let mut all: Vec<Named<'a>> = Vec::new();
        for (field, has_markers) in of_instructions.chain(parameters) {
            let Some(name) = &field.type_name else { continue };
            match all.iter_mut().find(|named| named.name == name) {
                Some(named) => {
                    (named.greatest, named.has_markers) =
                        (named.greatest.max(greatest(field)), named.has_markers || has_markers)
                }
                None => all.push(Named { name, field, greatest: greatest(field), has_markers }),
            }
        }
        Self(all)
    }

    /// The primitive that holds a field's value.
    pub fn storage(&self, field: &Field) -> Primitive {
        let named = self.0.iter().find(|named| Some(named.name) == field.type_name.as_deref());
        Primitive::holding(named.map_or(greatest(field), |named| named.greatest))
    }

    /// The type, from a module that has `field` in scope.
    pub fn path(&self, field: &Field) -> TokenStream {
        match (field.type_name.as_deref().map(ident), &field.domain) {
            (Some(name), _) => quote!(field::#name),
            (None, Domain::Flag) => quote!(bool),
            (None, _) => self.storage(field).into_token_stream(),
        }
    }

    /// What an expression must give for a field, apart from the newtype around an integer.
    pub fn kind<'f>(&self, field: &'f Field) -> Kind<'f> {
        match &field.domain {
            Domain::Flag => Kind::Flag,
            Domain::Enum(values) => Kind::Enum(self.path(field), values),
            Domain::Integer { .. } => Kind::Integer(self.storage(field)),
        }
    }

    /// A field's value, for an expression to use, if `place` has the field's type.
    pub fn input<'f>(&self, field: &'f Field, place: impl ToTokens) -> Input<'f> {
        let is_wrapped =
            field.type_name.is_some() && matches!(field.domain, Domain::Integer { .. });
        let inner = is_wrapped.then(|| quote!(.0));
        (Expr::atom(quote!(#place #inner)), self.kind(field))
    }

    /// The enum of the field that is stored in a state variable, if it has the same values.
    pub fn enum_for(&self, variable: &str, values: &Values) -> Option<&'a str> {
        let fits = |named: &&Named<'a>| {
            named.field.name == variable
                && matches!(&named.field.domain, Domain::Enum(own) if own == values)
        };
        self.0.iter().find(fits).map(|named| named.name)
    }

    pub fn all(&self) -> &[Named<'a>] {
        &self.0
    }
}
