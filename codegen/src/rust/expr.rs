//! Expressions that know how tightly they bind, and so where they need parentheses.

use panelgen_model::expr::Op;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Primitive, hex, int};

/// Rust's levels, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Branch,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
    Negative,
    Not,
    Atom,
}

#[derive(Clone)]
pub struct Expr {
    tokens: TokenStream,
    precedence: Precedence,
}

impl ToTokens for Expr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Expr {
    /// A path, a literal, a call, a field or an index.
    pub fn atom(tokens: impl ToTokens) -> Self {
        Self { tokens: tokens.into_token_stream(), precedence: Precedence::Atom }
    }

    /// An `if` or a `match`.
    pub fn branch(tokens: TokenStream) -> Self {
        Self { tokens, precedence: Precedence::Branch }
    }

    pub fn int(value: impl Into<i64>) -> Self {
        let value = value.into();
        let digits = int(value.unsigned_abs());
        match value {
            ..0 => Self { tokens: quote!(-#digits), precedence: Precedence::Negative },
            _ => Self::atom(digits),
        }
    }

    pub fn hex(value: u16) -> Self {
        Self::atom(hex(value))
    }

    /// `self op right`, with only the parentheses that Rust needs.
    pub fn binary(self, op: Op, right: Self) -> Self {
        let (sign, precedence) = match op {
            Op::Or => (quote!(||), Precedence::Or),
            Op::And => (quote!(&&), Precedence::And),
            Op::Eq => (quote!(==), Precedence::Compare),
            Op::Ne => (quote!(!=), Precedence::Compare),
            Op::Lt => (quote!(<), Precedence::Compare),
            Op::Le => (quote!(<=), Precedence::Compare),
            Op::Gt => (quote!(>), Precedence::Compare),
            Op::Ge => (quote!(>=), Precedence::Compare),
            Op::BitOr => (quote!(|), Precedence::BitOr),
            Op::BitXor => (quote!(^), Precedence::BitXor),
            Op::BitAnd => (quote!(&), Precedence::BitAnd),
            Op::Shl => (quote!(<<), Precedence::Shift),
            Op::Shr => (quote!(>>), Precedence::Shift),
            Op::Add => (quote!(+), Precedence::Sum),
            Op::Sub => (quote!(-), Precedence::Sum),
            Op::Mul => (quote!(*), Precedence::Product),
            Op::Div => (quote!(/), Precedence::Product),
            Op::Rem => (quote!(%), Precedence::Product),
            Op::Min => return self.method(quote!(min(#right))),
            Op::Max => return self.method(quote!(max(#right))),
        };
        let left = self.enclosed_if(|own| match op {
            // After a cast's type, `<` would start its generics.
            Op::Lt | Op::Shl => own <= Precedence::Cast,
            _ => own < precedence || own == precedence && own == Precedence::Compare,
        });
        let right = right.enclosed_if(|own| own <= precedence);
        Self { tokens: quote!(#left #sign #right), precedence }
    }

    /// As [`binary`](Self::binary), with both operands [`grouped`](Self::grouped).
    pub fn apply(self, op: Op, right: Self) -> Self {
        self.grouped().binary(op, right.grouped())
    }

    /// In parentheses if it is an operation, for readers who do not know the levels by heart.
    pub fn grouped(self) -> Self {
        self.enclosed_if(|own| own < Precedence::Not)
    }

    pub fn cast(self, to: Primitive) -> Self {
        let value = self.grouped();
        Self { tokens: quote!(#value as #to), precedence: Precedence::Cast }
    }

    /// `!self`, unless it `holds`.
    pub fn negated_unless(self, holds: bool) -> Self {
        if holds {
            return self;
        }
        let value = self.enclosed_if(|own| own < Precedence::Negative);
        Self { tokens: quote!(!#value), precedence: Precedence::Not }
    }

    pub fn method(self, call: TokenStream) -> Self {
        let receiver = self.enclosed_if(|own| own < Precedence::Atom);
        Self::atom(quote!(#receiver.#call))
    }

    /// Whether it is just this variable.
    pub fn is_variable(&self, name: &str) -> bool {
        self.precedence == Precedence::Atom && self.tokens.to_string() == name
    }

    fn enclosed_if(self, needs: impl Fn(Precedence) -> bool) -> Self {
        if needs(self.precedence) { Self::atom(quote!((#self))) } else { self }
    }
}
