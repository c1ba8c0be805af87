//! Scripts of a controller's own instructions that move its address: its `locate` procedures.

use panelgen_model::{Action, Domain, Field, Module, Procedure};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// A script goes to one of this many places, spread over a chip.
const PLACES: usize = 8;

/// An arm of `ability!`, and its script, for each surface whose procedures take only numbers.
pub fn scripts(module: &Module) -> Vec<(&'static str, TokenStream)> {
    let all = [("raw_text", text(module)), ("raw_dots", dots(module))];
    // Where each write has its own address, a `locate` alone may be no message.
    all.into_iter()
        .filter(|_| !module.controller.addresses_each_write())
        .filter_map(|(name, steps)| Some((name, steps.map(|steps| quote!(at: #steps))?)))
        .collect()
}

fn spread(place: usize, count: usize) -> usize {
    place * (count - 1) / (PLACES - 1)
}

/// By way of the glyphs' RAM, where there is one.
fn text(module: &Module) -> Option<TokenStream> {
    let (text, share) = (module.controller.text.as_ref()?, module.glass.share);
    let to_glyph = text.glyphs.as_ref().and_then(|glyphs| {
        steps(module, &glyphs.locate, |place| vec![spread(place, glyphs.codes.len())])
    });
    let to_cell = steps(module, &text.locate, |place| {
        let (column, row) = (spread(place, share.columns), place % share.rows);
        vec![text.address(share.columns, column, row).unwrap_or(0).into(), column, row]
    })?;
    Some(quote!(#to_glyph #to_cell))
}

fn dots(module: &Module) -> Option<TokenStream> {
    let dots = module.controller.graphics.as_ref()?;
    steps(module, &dots.locate, |place| {
        vec![spread(place, dots.columns), spread(PLACES - 1 - place, dots.lines)]
    })
}

/// A call for each instruction, whose arguments are looked up by `at`.
fn steps(
    module: &Module,
    procedure: &Procedure,
    parameters: impl Fn(usize) -> Vec<usize>,
) -> Option<TokenStream> {
    let width = module.interfaces[0].width().into();
    let inputs = |place| parameters(place).into_iter().map(|value| value as i64).chain([width]);
    let inputs: Vec<Vec<_>> = (0..PLACES).map(|place| inputs(place).collect()).collect();
    let call = |action: &Action| {
        let Action::Send { instruction, arguments } = action else { return None };
        let instruction = &module.controller.instructions[*instruction];
        let arguments = instruction.fields.iter().zip(arguments).map(|(field, program)| {
            argument(module, field, inputs.iter().map(|inputs| program.evaluate(inputs)))
        });
        let (method, arguments) =
            (format_ident!("{}", instruction.name), arguments.collect::<Option<Vec<_>>>()?);
        Some(quote!(#method(#(#arguments),*)))
    };
    procedure.steps.iter().map(|step| call(&step.action)).collect()
}

fn argument(
    module: &Module,
    field: &Field,
    values: impl Iterator<Item = i64>,
) -> Option<TokenStream> {
    let values = values.map(Literal::i64_unsuffixed);
    let value = quote!([#(#values),*][usize::from(*at) % #PLACES]);
    match (&field.domain, &field.type_name) {
        (Domain::Enum(_), _) => None,
        (Domain::Flag, _) => Some(quote!(#value == 1)),
        (_, None) => Some(value),
        (_, Some(name)) => {
            let (driver, name) = (crate::driver(module), format_ident!("{name}"));
            Some(quote!(#driver::field::#name::new(#value)?))
        }
    }
}
