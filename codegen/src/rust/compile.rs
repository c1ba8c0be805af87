//! Compiles a description's expressions to Rust.
//!
//! The checker has shown that no step overflows or divides by 0, so plain operators cannot panic.

use panelgen_model::Values;
use panelgen_model::expr::{Expr as Source, Op, Program};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Expr, Primitive, hex, int, type_ident};

/// A value as Rust has it: an input of an expression, or what its result must become.
#[derive(Clone)]
pub enum Kind<'a> {
    Flag,
    Integer(Primitive),
    /// The type's path, and its values.
    Enum(TokenStream, &'a Values),
}

pub type Input<'a> = (Expr, Kind<'a>);

struct Compiler<'a> {
    inputs: &'a [Input<'a>],
    /// The type that all arithmetic is done in.
    arithmetic: Primitive,
    is_const: bool,
}

/// A Rust expression of the kind `wanted`. With `is_const`, it can stand in a constant.
pub fn compile(program: &Program, inputs: &[Input<'_>], wanted: &Kind<'_>, is_const: bool) -> Expr {
    let fits = program.bounds.0 >= 0 && program.bounds.1 <= u16::MAX.into();
    let arithmetic = if fits { Primitive::U16 } else { Primitive::I32 };
    Compiler { inputs, arithmetic, is_const }.convert(&program.expr, program.range, wanted)
}

fn variant(path: &TokenStream, values: &Values, code: i64) -> Expr {
    match values.name(code).map(type_ident) {
        Some(name) => Expr::atom(quote!(#path::#name)),
        None => Expr::atom(quote!(compile_error!("no such value, which is a bug in panelgen"))),
    }
}

impl Compiler<'_> {
    fn convert(&self, expr: &Source, (least, most): (i64, i64), wanted: &Kind<'_>) -> Expr {
        match (wanted, expr) {
            (Kind::Flag, _) => self.truth(expr, true),
            (Kind::Integer(_), Source::Int(value)) => Expr::int(*value),
            (Kind::Enum(path, values), Source::Int(code)) => variant(path, values, *code),
            (_, Source::If(parts)) => {
                let branches = [1, 2].map(|at| self.convert(&parts[at], (least, most), wanted));
                self.choice(&parts[0], branches)
            }
            (Kind::Integer(target), _) => self.cast(expr, *target),
            (Kind::Enum(path, values), _) if (least, most) == (0, 1) => {
                self.choice(expr, [1, 0].map(|code| variant(path, values, code)))
            }
            (Kind::Enum(path, values), _) => {
                let (number, last) = (self.number(expr), variant(path, values, most));
                let codes = (least..most).map(int);
                let variants = (least..most).map(|code| variant(path, values, code));
                Expr::branch(quote!(match #number { #(#codes => #variants,)* _ => #last }))
            }
        }
    }

    fn choice(&self, condition: &Source, [yes, no]: [Expr; 2]) -> Expr {
        let condition = self.truth(condition, true);
        Expr::branch(quote!(if #condition { #yes } else { #no }))
    }

    fn cast(&self, expr: &Source, target: Primitive) -> Expr {
        let (code, own) = match expr {
            Source::Local(slot) => match &self.inputs[*slot] {
                (input, Kind::Integer(own)) => (input.clone(), Some(*own)),
                (input, _) => (input.clone(), None),
            },
            Source::Binary(op, _) if op.is_test() => (self.truth(expr, true), None),
            _ => (self.number(expr), Some(self.arithmetic)),
        };
        if own == Some(target) { code } else { code.cast(target) }
    }

    fn number(&self, expr: &Source) -> Expr {
        match expr {
            Source::Int(value) => Expr::int(*value),
            Source::If(parts) => self.choice(&parts[0], [1, 2].map(|at| self.number(&parts[at]))),
            Source::Binary(op, parts) if !op.is_test() => self.arithmetic(*op, parts),
            _ => self.cast(expr, self.arithmetic),
        }
    }

    fn arithmetic(&self, op: Op, parts: &[Source; 2]) -> Expr {
        let is_bitwise = matches!(op, Op::BitAnd | Op::BitOr | Op::BitXor);
        let [a, b] = parts.each_ref().map(|part| match part {
            Source::Int(value @ 10..) if is_bitwise => Expr::atom(hex(*value)),
            _ => self.number(part),
        });
        let ty = self.arithmetic;
        let function = match op {
            Op::Min | Op::Max if self.is_const => {
                let wins = if op == Op::Min { quote!(a < b) } else { quote!(a > b) };
                return Expr::branch(quote!(match (#a, #b) { (a, b) if #wins => a, (_, b) => b }));
            }
            Op::Min => quote!(min),
            Op::Max => quote!(max),
            Op::Div if ty == Primitive::I32 => quote!(div_euclid),
            Op::Rem if ty == Primitive::I32 => quote!(rem_euclid),
            _ => return a.apply(op, b),
        };
        Expr::atom(quote!(#ty::#function(#a, #b)))
    }

    /// Whether the value is not 0, or with `holds` false whether it is.
    fn truth(&self, expr: &Source, holds: bool) -> Expr {
        match expr {
            Source::Int(value) => Expr::atom((*value != 0) == holds),
            Source::Local(slot) if matches!(self.inputs[*slot].1, Kind::Flag) => {
                self.inputs[*slot].0.clone().negated_unless(holds)
            }
            Source::Binary(op @ (Op::And | Op::Or), parts) => {
                let [a, b] = parts.each_ref().map(|part| self.truth(part, holds));
                a.apply(if (*op == Op::And) == holds { Op::And } else { Op::Or }, b)
            }
            Source::Binary(op, parts) if op.is_test() => {
                self.comparison(if holds { *op } else { opposite(*op) }, &parts[0], &parts[1])
            }
            _ => self.comparison(if holds { Op::Ne } else { Op::Eq }, expr, &Source::Int(0)),
        }
    }

    fn comparison(&self, op: Op, a: &Source, b: &Source) -> Expr {
        if let (Op::Eq | Op::Ne, Source::Int(value)) = (op, b) {
            let input = if let Source::Local(slot) = a { Some(&self.inputs[*slot]) } else { None };
            let is_truth = matches!(input, Some((_, Kind::Flag)))
                || matches!(a, Source::Binary(op, _) if op.is_test());
            if is_truth && (0..=1).contains(value) {
                return self.truth(a, (op == Op::Eq) == (*value == 1));
            }
            if let Some((input, Kind::Enum(path, values))) = input
                && values.name(*value).is_some()
            {
                let variant = variant(path, values, *value);
                return Expr::atom(quote!(matches!(#input, #variant))).negated_unless(op == Op::Eq);
            }
        }
        self.number(a).apply(op, self.number(b))
    }
}

fn opposite(op: Op) -> Op {
    match op {
        Op::Eq => Op::Ne,
        Op::Ne => Op::Eq,
        Op::Lt => Op::Ge,
        Op::Ge => Op::Lt,
        Op::Gt => Op::Le,
        _ => Op::Gt,
    }
}
