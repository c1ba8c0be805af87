//! The plan's programs, as the functions that the runtime calls.

use panelgen_model::expr::Op;
use panelgen_plan::{Data, Send, Step, Task, Type, Value};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::driver::Context;
use crate::driver::flavour::Flavour;
use crate::driver::parts::{Values, outcome, rust_type, snake};
use crate::rust::{ident, imports, int, parameter};

pub fn file(cx: &Context<'_>, flavour: &Flavour) -> TokenStream {
    let Flavour { marker, hal, root, programs, source, .. } = flavour;
    let imports = quote! {
        use panelgen_runtime::__private::#hal::delay::DelayNs;
        use panelgen_runtime::__private::{ALL, #marker, Cell, Driver, #programs, Run, Solid, #source, Spec};
        use panelgen_runtime::{Error, Wiring};
        use #root::spec::Module;
        use super::{Bus, Read};
    };
    let functions =
        cx.plan.programs.iter().map(|(task, steps)| function(cx, flavour, *task, steps));
    let body = quote! {
        impl<W: Wiring, const KHZ: u32> #programs for Module<W, KHZ> { #(#functions)* }
    };
    imports::with_needed(imports, body)
}

/// The parameter by which a task takes the caller's data: its name and its type.
fn data(task: Task, source: &TokenStream) -> Option<(TokenStream, TokenStream)> {
    match task {
        Task::WriteText | Task::DefineGlyph | Task::WriteDots => {
            Some((quote!(bytes), quote!(&[u8])))
        }
        Task::ReadText | Task::ReadDots => Some((quote!(bytes), quote!(&mut [u8]))),
        Task::WriteWindow | Task::ShowWindow => {
            Some((quote!(pixels), quote!(&mut impl #source<Self>)))
        }
        _ => None,
    }
}

fn function(cx: &Context<'_>, flavour: &Flavour, task: Task, steps: &[Step]) -> TokenStream {
    let Flavour { async_, marker, source, .. } = flavour;
    let values = Values { plan: &cx.plan, used: Vec::new(), is_in_run: false };
    let mut printer = Printer { values, flavour };
    let body = printer.steps(steps);
    let parameters = task.parameters().iter().map(|name| {
        let word = parameter(&snake(name).to_string(), printer.values.used.contains(name));
        let ty = rust_type(name.ty());
        quote!(#word: #ty)
    });
    let parameters = parameters.chain(data(task, source).map(|(name, ty)| quote!(#name: #ty)));
    let bus =
        if matches!(task, Task::ReadText | Task::ReadDots) { quote!(Read) } else { quote!(Bus) };
    // Small firmware has these, and the compiler can fold their arguments.
    let is_inlined = match task {
        Task::Start | Task::WriteText | Task::OpenWindow => true,
        Task::WriteWindow | Task::ShowWindow | Task::Turn | Task::Show => {
            cx.plan.pixels.is_some() && !cx.is_paper()
        }
        _ => false,
    };
    let inline = is_inlined.then(|| quote!(#[inline(always)]));
    let (name, outcome) = (snake(task), outcome());
    quote! {
        #inline
        #async_ fn #name<B: #bus>(driver: &mut Driver<Self, B, impl DelayNs, #marker> #(, #parameters)*) -> #outcome {
            #body
            Ok(())
        }
    }
}

struct Printer<'a> {
    values: Values<'a>,
    flavour: &'a Flavour,
}

impl Printer<'_> {
    fn steps(&mut self, steps: &[Step]) -> TokenStream {
        steps.iter().map(|step| self.step(step)).collect()
    }

    fn step(&mut self, step: &Step) -> TokenStream {
        let await_ = &self.flavour.await_;
        let call = match step {
            Step::StartUp => {
                let warm_up = self.values.name(panelgen_plan::Name::WarmUpNs);
                quote!(driver.start_up(#warm_up))
            }
            Step::Stream { chips, head, data } => self.stream(chips, head.as_ref(), data.as_ref()),
            Step::Read { chip, head } => {
                let (chip, words) = (self.values.print(chip, Type::U8), self.words(Some(head)));
                quote!(driver.read(#chip, #words, bytes))
            }
            Step::Call { task, arguments, clears } => {
                let typed = arguments.iter().zip(task.parameters());
                let arguments =
                    Vec::from_iter(typed.map(|(value, name)| self.values.print(value, name.ty())));
                let data = data(*task, &self.flavour.source)
                    .map(
                        |(name, _)| {
                            if *clears { quote!(&mut Solid::blank::<Self>()) } else { name }
                        },
                    )
                    .into_iter();
                let name = snake(task);
                quote!(Self::#name(driver #(, #arguments)* #(, #data)*))
            }
            Step::HoldSelect(holds) => {
                let holds = self.values.print(holds, Type::Flag);
                return quote!(driver.hold_select(#holds););
            }
            Step::Let(name, value) => {
                let (word, value) = (snake(name), self.values.print(value, name.ty()));
                return quote!(let #word = #value;);
            }
            Step::Set(name, value) => {
                let (sign, value) = match value {
                    Value::Binary(Op::Add, parts) if parts[0] == Value::Name(*name) => {
                        (quote!(+=), &parts[1])
                    }
                    _ => (quote!(=), value),
                };
                let (place, value) = (self.values.name(*name), self.values.print(value, name.ty()));
                return quote!(#place #sign #value;);
            }
            Step::ForgetAddress => return quote!(Spec::forget_address(&mut driver.module);),
            Step::ForgetText => return quote!(driver.forget_text();),
            Step::If { condition, then, otherwise } => {
                let (condition, then) =
                    (self.values.print(condition, Type::Flag), self.steps(then));
                let otherwise = (!otherwise.is_empty()).then(|| self.steps(otherwise)).into_iter();
                return quote!(if #condition { #then } #(else { #otherwise })*);
            }
            Step::For { name, end, step, body } => {
                let (name, [end, by], body) = (snake(name), [end, step].map(int), self.steps(body));
                let range =
                    if *step == 1 { quote!(0..#end) } else { quote!((0..#end).step_by(#by)) };
                return quote!(for #name in #range { #body });
            }
            Step::AtCell { column, row, body } => {
                let [column, row] = [column, row].map(|value| self.values.print(value, Type::U8));
                let body = self.steps(body);
                return quote!(let place = Cell::of::<Self>(#column, #row); #body);
            }
            Step::EachRun { frame, index, length, body } => {
                let frame = self.values.print(frame, Type::U8);
                let [index, length] =
                    [index, length].map(|value| self.values.print(value, Type::Size));
                self.values.is_in_run = true;
                let body = self.steps(body);
                self.values.is_in_run = false;
                return quote!(for place in Run::each::<Self>(#frame, #index, #length) { #body });
            }
        };
        quote!(#call #await_?;)
    }

    fn stream(&mut self, chips: &Value, head: Option<&Send>, data: Option<&Data>) -> TokenStream {
        let chips = match chips {
            Value::Number(0xFF) => quote!(ALL),
            _ => self.values.print(chips, Type::U8).into_token_stream(),
        };
        let words = self.words(head);
        let bytes = if self.values.is_in_run { quote!(place.part(bytes)) } else { quote!(bytes) };
        match data {
            None if head
                .is_some_and(|head| self.values.plan.messages[head.message].is_one_command) =>
            {
                quote!(driver.play_command(#words))
            }
            None => quote!(driver.play(#chips, #words, &[])),
            Some(Data::Given) => quote!(driver.play(#chips, #words, #bytes)),
            Some(Data::ChainColumn(column)) => {
                let column = self.values.print(column, Type::U16);
                quote!(driver.play_chain(#words, #bytes, #column))
            }
            Some(Data::Repeat { byte, count }) => {
                let (byte, count) =
                    (self.values.print(byte, Type::U8), self.values.print(count, Type::Size));
                quote!(driver.repeat(#chips, #words, #byte, #count))
            }
            Some(Data::Plane(plane)) => {
                let plane = int(plane);
                quote!(pixels.send(driver, #plane))
            }
        }
    }

    fn words(&mut self, head: Option<&Send>) -> TokenStream {
        let Some(Send { message, arguments }) = head else { return quote!(&[]) };
        let message = &self.values.plan.messages[*message];
        if message.parameters.is_empty() {
            let name = ident(&message.name.to_uppercase());
            return quote!(Self::#name);
        }
        let typed = arguments.iter().zip(&message.parameters);
        let (name, arguments) =
            (ident(&message.name), typed.map(|(value, (_, ty))| self.values.print(value, *ty)));
        quote!(&Self::#name(#(#arguments),*))
    }
}
