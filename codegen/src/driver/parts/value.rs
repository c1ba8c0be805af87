//! A plan's values as Rust expressions.

use std::fmt::Debug;

use heck::ToSnakeCase;
use panelgen_model::expr::Op;
use panelgen_plan::{Name, Place, Plan, Type, Value};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::rust::{Expr, hex, ident, int};

/// The Rust name of a task, a name or a part of a place.
pub fn snake(variant: impl Debug) -> Ident {
    ident(&format!("{variant:?}").to_snake_case())
}

pub fn rust_type(ty: Type) -> TokenStream {
    match ty {
        Type::Flag => quote!(bool),
        Type::U8 => quote!(u8),
        Type::U16 => quote!(u16),
        Type::U32 => quote!(u32),
        Type::Size => quote!(usize),
    }
}

/// Prints the values of one program, in which `driver` is the driver and `place` a cell or a run.
pub struct Values<'a> {
    pub plan: &'a Plan,
    /// The names that have been printed.
    pub used: Vec<Name>,
    /// Whether `place` is a run of dots, and not a cell.
    pub is_in_run: bool,
}

impl Values<'_> {
    pub fn name(&mut self, name: Name) -> TokenStream {
        self.used.push(name);
        let word = snake(name);
        if name.is_choice() {
            quote!(driver.#word())
        } else if self.plan.variable(name).is_some() {
            quote!(driver.module.#word)
        } else {
            quote!(#word)
        }
    }

    pub fn print(&mut self, value: &Value, wanted: Type) -> Expr {
        let plain = match value {
            Value::Number(number) if wanted == Type::Flag => return Expr::atom(*number != 0),
            Value::Number(byte @ 0x20..) if wanted == Type::U8 => return Expr::atom(hex(byte)),
            Value::Number(number) => return Expr::int(*number),
            Value::Not(part) => return self.print(part, Type::Flag).negated_unless(false),
            Value::Binary(op, parts) => {
                let ty = if matches!(op, Op::Eq | Op::Ne | Op::Lt) {
                    self.type_of(&parts[0])
                } else {
                    wanted
                };
                let [left, right] = parts.each_ref().map(|part| self.print(part, ty));
                return left.binary(*op, right);
            }
            Value::If(parts) => {
                let condition = self.print(&parts[0], Type::Flag);
                let [yes, no] = [1, 2].map(|branch| self.print(&parts[branch], wanted));
                let no =
                    if matches!(parts[2], Value::If(_)) { quote!(#no) } else { quote!({ #no }) };
                return Expr::branch(quote!(if #condition { #yes } else #no));
            }
            Value::RoundUp(part, unit) => {
                let unit = int(unit);
                return self.print(part, wanted).method(quote!(next_multiple_of(#unit)));
            }
            Value::Name(name) => self.name(*name),
            Value::Place(part) => {
                let part = snake(part);
                quote!(place.#part)
            }
            Value::Given => quote!(bytes.len()),
        };
        let ty = rust_type(wanted);
        Expr::atom(if self.type_of(value) == wanted { plain } else { quote!(#ty::from(#plain)) })
    }

    /// For a value that is not made of others.
    fn type_of(&self, value: &Value) -> Type {
        match value {
            Value::Name(name) => name.ty(),
            Value::Place(Place::Column) if self.is_in_run => Type::U16,
            Value::Place(Place::Chip | Place::Column | Place::Row) => Type::U8,
            Value::Place(Place::Address | Place::Line) => Type::U16,
            Value::Place(Place::IsFirst | Place::IsLast) => Type::Flag,
            _ => Type::Size,
        }
    }
}
