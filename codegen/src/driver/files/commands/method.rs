//! An instruction as a method of `Commands`.

use heck::ToSnakeCase;
use panelgen_model::expr::{Op, Program};
use panelgen_model::names::type_name;
use panelgen_model::{Field, Instruction, Setting};
use panelgen_plan::Command;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{allow_long_type, chip_set, in_new_modes};
use crate::driver::Context;
use crate::driver::flavour::Flavour;
use crate::driver::parts::{Words, bus_width, is_marker, unmodelled};
use crate::rust::{
    Expr, Kind, compile, described, doc_lines, docs, hex, ident, int, paragraph, parameter, string,
    type_ident, where_clause,
};
use crate::text::markdown;

/// More fields than this are taken as the instruction's struct, where their order cannot be mistaken.
const MOST_ARGUMENTS: usize = 5;

pub struct Method<'a> {
    cx: &'a Context<'a>,
    instruction: &'a Instruction,
    command: &'a Command,
    /// The instruction's struct.
    ty: Ident,
    /// Each field that is sent, with its type parameter if it is taken as a marker.
    arguments: Vec<(&'a Field, Option<Ident>)>,
    takes_struct: bool,
}

impl<'a> Method<'a> {
    pub fn new(
        cx: &'a Context<'a>,
        (instruction, command): (&'a Instruction, &'a Command),
    ) -> Self {
        let argument = |(slot, field): (usize, &'a Field)| {
            let generic = || format_ident!("{}Value", type_name(&field.name));
            (field, is_marker(instruction, slot).then(generic))
        };
        let fields = if instruction.is_read() { &[][..] } else { &instruction.fields };
        let arguments: Vec<_> = fields.iter().enumerate().map(argument).collect();
        let takes_struct =
            fields.len() > MOST_ARGUMENTS && arguments.iter().all(|(_, generic)| generic.is_none());
        Self {
            cx,
            instruction,
            command,
            ty: type_ident(&instruction.name),
            arguments,
            takes_struct,
        }
    }

    pub fn tokens(&self, flavour: &Flavour) -> TokenStream {
        let Self { cx, instruction, .. } = self;
        let (docs, name, async_) = (self.docs(), ident(&instruction.name), &flavour.async_);
        let keeps_modes = instruction.sets.is_empty();
        let chooses = instruction.sets.iter().any(|(_, to)| matches!(to, Setting::Field(_)));
        let is_long = chooses || !keeps_modes && (instruction.is_read() || cx.modes.all.len() > 2);
        let allow = is_long.then(allow_long_type);
        let generics: Vec<_> = self.arguments.iter().flat_map(|(_, generic)| generic).collect();
        let generics = (!generics.is_empty()).then(|| quote!(<#(#generics),*>));
        let (parameters, bounds, checks) = (self.parameters(), self.bounds(), self.checks());
        let run = instruction.run.as_ref().map(|run| match run.length.map(int) {
            Some(length) => quote!(run: &[u8; #length]),
            None => quote!(run: &[u8]),
        });
        let parameters = Some(parameters).filter(|own| !own.is_empty()).into_iter().chain(run);
        let (next_type, next) = if keeps_modes {
            (quote!(Self), quote!(self))
        } else {
            let modes = cx.modes.all.iter().map(|&mode| self.mode_after(mode));
            (quote!(Commands<'a, B, D, #(#modes,)* KHZ>), in_new_modes(cx))
        };
        let (output, body) = if instruction.is_read() {
            let (read, (value_type, value)) = (self.read(flavour), self.value());
            (quote!((#next_type, #value_type)), quote!(#read Ok((#next, #value))))
        } else {
            let write = self.write(flavour);
            (next_type, quote!(#write Ok(#next)))
        };
        quote! {
            #docs
            #allow
            pub #async_ fn #name #generics(self, #(#parameters),*) -> Result<#output, Error<B::Error>>
            #bounds {
                #checks
                #body
            }
        }
    }

    fn docs(&self) -> TokenStream {
        let Self { instruction, ty, .. } = self;
        let summary = paragraph(&described(&instruction.doc, &instruction.name));
        let list =
            self.arguments.iter().map(|(field, generic)| argument_doc(field, generic.is_some()));
        let list = (!self.arguments.is_empty() && !self.takes_struct)
            .then(|| doc_lines([String::new()].into_iter().chain(list)));
        let rules = self.rules().map(|(when, message)| {
            let how = if instruction.is_static(when) {
                "by the compiler"
            } else {
                "with [`Error::Forbidden`]"
            };
            paragraph(&format!("Checked {how}: {}.", markdown(message)))
        });
        let unmodelled = unmodelled(instruction);
        let link = docs!("\n[`instruction::{ty}`] has its bits and its time.");
        quote!(#summary #list #(#[doc = ""] #rules)* #unmodelled #link)
    }

    fn parameters(&self) -> TokenStream {
        if self.takes_struct {
            let ty = &self.ty;
            return quote!(fields: instruction::#ty);
        }
        let each = self.arguments.iter().map(|(field, generic)| {
            let name = parameter(&field.name, generic.is_none());
            let ty =
                generic.as_ref().map_or_else(|| self.cx.types.path(field), Ident::to_token_stream);
            quote!(#name: #ty)
        });
        quote!(#(#each),*)
    }

    fn bounds(&self) -> Option<TokenStream> {
        let Self { cx, instruction, .. } = self;
        let modes = instruction.requires.iter().map(|(mode, codes)| cx.modes.bound(*mode, codes));
        let markers = self.arguments.iter().enumerate().filter_map(|(slot, (field, generic))| {
            let (generic, ty) = (generic.as_ref()?, cx.types.path(field));
            let is_set = |mode: &&usize| {
                matches!(self.setting(**mode), Some(Setting::Field(own)) if *own == slot)
            };
            let choosers = cx.modes.all.iter().filter(is_set).map(|&mode| cx.modes.chooser(mode));
            Some(quote!(#generic: Fixed<#ty> #(+ requirement::#choosers)*))
        });
        where_clause(modes.chain(markers).chain(instruction.is_read().then(|| quote!(B: Read))))
    }

    fn setting(&self, mode: usize) -> Option<&Setting> {
        self.instruction.sets.iter().find(|(own, _)| *own == mode).map(|(_, setting)| setting)
    }

    fn mode_after(&self, mode: usize) -> TokenStream {
        let modes = &self.cx.modes;
        match self.setting(mode) {
            None => modes.parameter(mode).into_token_stream(),
            Some(Setting::Code(code)) => modes.marker(mode, *code),
            Some(Setting::Field(slot)) => {
                let (generic, chooser) = (&self.arguments[*slot].1, modes.chooser(mode));
                quote!(<#generic as requirement::#chooser>::Mode)
            }
        }
    }

    /// What the description forbids, unless it cannot happen on this module.
    fn rules(&self) -> impl Iterator<Item = &(Program, String)> {
        self.instruction.forbid.iter().filter(|(when, _)| when.value() != Some(0))
    }

    fn checks(&self) -> TokenStream {
        let input = |(field, generic): &(&'a Field, Option<Ident>)| {
            let name = ident(&field.name);
            let place = match generic {
                Some(generic) => quote!(#generic::VALUE),
                None if self.takes_struct => quote!(fields.#name),
                None => quote!(#name),
            };
            self.cx.types.input(field, place)
        };
        let check = |(when, message): &(Program, String)| {
            let inputs: Vec<_> = self.arguments.iter().map(input).chain([bus_width()]).collect();
            let is_static = self.instruction.is_static(when);
            let (when, message) = (compile(when, &inputs, &Kind::Flag, is_static), string(message));
            if is_static {
                quote!(const { if #when { refuse(#message); } })
            } else {
                quote!(if #when { return Err(Error::Forbidden); })
            }
        };
        self.rules().map(check).collect()
    }

    fn write(&self, Flavour { await_, .. }: &Flavour) -> TokenStream {
        let (ty, chips) = (&self.ty, chip_set(self.cx));
        let values = self.arguments.iter().map(|(field, generic)| {
            let (name, generic) = (ident(&field.name), generic.iter());
            quote!(#name #(: #generic::VALUE)*)
        });
        let values = (!self.arguments.is_empty()).then(|| quote!({ #(#values),* }));
        let gather = (!self.takes_struct).then(|| quote!(let fields = instruction::#ty #values;));
        let data = if self.command.run_rs == Some(true) { quote!(run) } else { quote!(&[]) };
        let low_run = (self.command.run_rs == Some(false))
            .then(|| quote!(self.driver.play_low(run) #await_?;));
        let after = self.after(await_);
        quote! {
            #gather
            self.driver.play(#chips, &fields.words::<KHZ>(), #data) #await_?;
            #low_run
            #after
        }
    }

    /// The waits that do not fit its words.
    fn after(&self, await_: &TokenStream) -> Option<TokenStream> {
        let (words, chips) = (Words::constant(self.cx, &self.command.after), chip_set(self.cx));
        (words.count() > 0).then(|| quote!(self.driver.play(#chips, &#words, &[]) #await_?;))
    }

    /// Reads the instruction's struct into `value`, whatever the bus has in its fixed bits.
    fn read(&self, Flavour { await_, .. }: &Flavour) -> TokenStream {
        let (ty, chips) = (&self.ty, chip_set(self.cx));
        let prepare = match self.instruction.index {
            Some(_) => quote! {
                let [index, word] = instruction::#ty::words::<KHZ>();
                self.driver.play(#chips, &[index], &[]) #await_?;
            },
            None => quote!(let [word] = instruction::#ty::words::<KHZ>();),
        };
        let pattern = &self.instruction.transfers[0];
        let (mask, bits) = (pattern.mask & 0xFF, pattern.value & 0xFF);
        let free = Expr::atom(quote!(byte)).apply(Op::BitAnd, Expr::hex(0xFF - mask));
        let mended = if bits == 0 { free } else { free.apply(Op::BitOr, Expr::hex(bits)) };
        let bits = hex(bits);
        let mend = match mask {
            0 => None,
            0xFF => Some(quote!(let _ = byte; let byte = #bits;)),
            _ => Some(quote!(let byte = #mended;)),
        };
        let after = self.after(await_);
        quote! {
            #prepare
            let byte = self.driver.query(#chips, word) #await_?;
            #after
            #mend
            let value = instruction::#ty::decode([byte]).ok_or(Error::OutOfRange)?;
        }
    }

    /// The type and the expression of what a read gives: its only field, or else its struct.
    fn value(&self) -> (TokenStream, TokenStream) {
        let ty = &self.ty;
        let [only] = &self.instruction.fields[..] else {
            return (quote!(instruction::#ty), quote!(value));
        };
        let name = ident(&only.name);
        (self.cx.types.path(only), quote!(value.#name))
    }
}

fn argument_doc(field: &Field, is_marker: bool) -> String {
    let module = field.type_name.as_deref().unwrap_or_default().to_snake_case();
    let markers =
        if is_marker { format!(" A type from [`field::{module}`].") } else { String::new() };
    match (markdown(&field.doc) + &markers).trim_start() {
        "" => format!("- `{}`", field.name),
        text => format!("- `{}`: {text}", field.name),
    }
}
