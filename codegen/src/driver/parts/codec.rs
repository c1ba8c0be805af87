//! An instruction's bits, both ways.

use panelgen_model::expr::Op;
use panelgen_model::{Domain, Instruction, Pattern, Slice};
use quote::quote;

use crate::driver::Context;
use crate::rust::{Expr, Kind, Primitive, ident, int};

pub fn byte(index: usize) -> Expr {
    let index = int(index);
    Expr::atom(quote!(bytes[#index]))
}

/// A transfer's byte, from `self`.
pub fn encode(cx: &Context<'_>, instruction: &Instruction, pattern: &Pattern) -> Expr {
    let bits = |slice: &Slice| {
        let field = &instruction.fields[slice.field];
        let (name, storage) = (ident(&field.name), cx.types.storage(field));
        let (place, kind) = cx.types.input(field, quote!(self.#name));
        let value = match (kind, field.bias) {
            (Kind::Integer(_), 0) => place,
            (Kind::Integer(_), ..0) => place.apply(Op::Sub, Expr::int(-field.bias)),
            (Kind::Integer(_), _) => place.apply(Op::Add, Expr::int(field.bias)),
            _ => place.cast(storage),
        };
        let mut value = shift(value, Op::Shr, slice.from);
        let has_higher_bits = slice.from + slice.width < field.width
            || field.type_name.is_none() && !field.width.is_multiple_of(8) && field.width > 1;
        if has_higher_bits && slice.width < 8 {
            value = value.apply(Op::BitAnd, Expr::hex(slice.ones()));
        }
        if storage != Primitive::U8 {
            value = value.cast(Primitive::U8);
        }
        shift(value, Op::Shl, slice.to)
    };
    let fixed = Some(pattern.value & 0xFF).filter(|bits| *bits != 0).map(Expr::hex);
    any_of(fixed.into_iter().chain(pattern.slices.iter().map(bits)))
}

/// A field's value before it is checked, from `bytes`.
pub fn decode(cx: &Context<'_>, instruction: &Instruction, slot: usize) -> Expr {
    let field = &instruction.fields[slot];
    let storage = cx.types.storage(field);
    let bits = |(index, slice): (usize, &Slice)| {
        if field.domain == Domain::Flag {
            let bit = byte(index).binary(Op::BitAnd, Expr::hex(1 << slice.to));
            return bit.binary(Op::Ne, Expr::int(0));
        }
        let mut value = shift(byte(index), Op::Shr, slice.to);
        if slice.to + slice.width < 8 {
            value = value.apply(Op::BitAnd, Expr::hex(slice.ones()));
        }
        if storage != Primitive::U8 {
            value = value.cast(storage);
        }
        shift(value, Op::Shl, slice.from)
    };
    let transfers = instruction.transfers.iter().enumerate();
    let slices =
        transfers.flat_map(|(at, pattern)| pattern.slices.iter().map(move |own| (at, own)));
    let raw = any_of(slices.filter(|(_, slice)| slice.field == slot).map(bits));
    // A value that wraps lands outside the field's range.
    let bias = int(field.bias.unsigned_abs());
    match field.bias {
        0 => raw,
        ..0 => raw.method(quote!(wrapping_add(#bias))),
        _ => raw.method(quote!(wrapping_sub(#bias))),
    }
}

/// Whether `bytes` lack the instruction's fixed bits, if it has any.
pub fn mismatch(instruction: &Instruction) -> Option<Expr> {
    let differs = |(index, pattern): (usize, &Pattern)| {
        let fixed = match pattern.mask & 0xFF {
            0 => return None,
            0xFF => byte(index),
            mask => byte(index).binary(Op::BitAnd, Expr::hex(mask)),
        };
        Some(fixed.binary(Op::Ne, Expr::hex(pattern.value & 0xFF)))
    };
    let each = instruction.transfers.iter().enumerate().filter_map(differs);
    each.reduce(|any, next| any.binary(Op::Or, next))
}

fn shift(value: Expr, op: Op, by: u8) -> Expr {
    if by == 0 { value } else { value.apply(op, Expr::int(by)) }
}

fn any_of(mut parts: impl Iterator<Item = Expr>) -> Expr {
    let first = parts.next().unwrap_or_else(|| Expr::hex(0));
    let Some(second) = parts.next() else { return first };
    parts.fold(first.apply(Op::BitOr, second), |any, next| any.binary(Op::BitOr, next.grouped()))
}
