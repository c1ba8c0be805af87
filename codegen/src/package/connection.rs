//! The ways to connect a module to its emulator, for a crate's example, tests and docs.

use panelgen_model::{Expander, Interface, Module, ParallelBus, SpiBus};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::derived::{can_poll, must_poll};
use crate::rust::ident;

pub struct Connection<'a> {
    module: &'a Module,
    /// The bus at the module's pins.
    pub interface: Interface,
    driven: Driven,
}

#[derive(Clone, Copy, PartialEq)]
enum Driven {
    Directly,
    Polled,
    ByBackpack,
    /// By one of the module's other expanders.
    ByExpander(usize),
}

/// What a HAL would give. As tokens, it is the call that gets it from the emulator `panel`.
#[derive(Clone, Copy)]
pub enum Handle<'a> {
    Pin(&'a str),
    /// This many data lines.
    Data(u8),
    I2c,
    Spi,
    SpiWithoutSelect,
}

impl Handle<'_> {
    pub fn method(self) -> String {
        match self {
            Self::Pin(_) => "pin".into(),
            Self::Data(width) => format!("data{width}"),
            Self::I2c => "i2c".into(),
            Self::Spi => "spi".into(),
            Self::SpiWithoutSelect => "spi_without_select".into(),
        }
    }
}

impl ToTokens for Handle<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let method = ident(&self.method());
        let pin = if let Self::Pin(name) = self { Some(name) } else { None };
        tokens.extend(quote!(panel.#method(#pin)));
    }
}

impl<'a> Connection<'a> {
    /// The first is the one that examples use.
    pub fn all(module: &'a Module) -> Vec<Self> {
        let mut all = Vec::new();
        let mut add = |interface, driven| all.push(Self { module, interface, driven });
        for &interface in &module.interfaces {
            if interface.is_serial() || !must_poll(module) {
                add(interface, Driven::Directly);
            }
            if !interface.is_serial() && can_poll(module) {
                add(interface, Driven::Polled);
            }
        }
        if module.takes_backpack() {
            add(Interface::Parallel4, Driven::ByBackpack);
        }
        let usual = module.expanders.iter().position(Expander::is_plain);
        for index in (0..module.expanders.len()).filter(|index| Some(*index) != usual) {
            add(Interface::Parallel4, Driven::ByExpander(index));
        }
        all
    }

    pub fn name(&self) -> String {
        match self.driven {
            Driven::Directly => self.interface.to_string(),
            Driven::Polled => format!("{}_polled", self.interface),
            Driven::ByBackpack => "backpack".into(),
            Driven::ByExpander(index) => {
                format!("backpack_{}", self.module.expanders[index].type_name().to_lowercase())
            }
        }
    }

    pub fn expander(&self) -> Option<&'a Expander> {
        let Driven::ByExpander(index) = self.driven else { return None };
        self.module.expanders.get(index)
    }

    /// The driver's types that [`bus`](Self::bus) names.
    pub fn imports(&self) -> Vec<&'static str> {
        let parallel = self.module.controller.parallel.as_ref();
        let has_pair = parallel.is_some_and(|bus| bus.strobes.len() > 1 || bus.selects.len() > 1);
        match (self.driven, self.interface) {
            (Driven::ByBackpack, _) => vec!["Backpack", "BackpackAddress"],
            (_, Interface::I2c) => vec!["Address", "I2c"],
            (_, Interface::Spi) => vec!["Spi"],
            (driven, _) => {
                let polled = (driven == Driven::Polled).then_some("Polled");
                has_pair.then_some("Pair").into_iter().chain(["Parallel"]).chain(polled).collect()
            }
        }
    }

    /// A statement that readies the emulator.
    pub fn prepare(&self) -> Option<TokenStream> {
        match self.expander().map(Expander::type_name) {
            Some(name) => Some(quote!(panel.attach_expander(#name);)),
            None => (self.driven == Driven::ByBackpack)
                .then(|| quote!(panel.attach_backpack(Default::default());)),
        }
    }

    /// The bus, with what `give` makes of each handle. It is called in the code's order.
    pub fn bus(&self, mut give: impl FnMut(Handle<'a>) -> TokenStream) -> TokenStream {
        let controller = &self.module.controller;
        let bus = match (self.interface, &controller.parallel, &controller.spi) {
            _ if self.expander().is_some() => {
                self.expander().iter().map(|own| on_expander(own, &mut give)).collect()
            }
            _ if self.driven == Driven::ByBackpack => {
                let i2c = give(Handle::I2c);
                quote!(Backpack::new(#i2c, BackpackAddress::default()))
            }
            (Interface::Spi, _, Some(bus)) => spi(bus, &mut give),
            (Interface::Parallel4 | Interface::Parallel8, Some(bus), _) => {
                parallel(bus, self.interface.width(), &mut give)
            }
            _ => {
                let i2c = give(Handle::I2c);
                quote!(I2c::new(#i2c, Address::default()))
            }
        };
        let [reset, blank] = [&controller.reset, &controller.blank]
            .map(|pin| pin.as_ref().map(|pin| give(Handle::Pin(&pin.name))).into_iter());
        let busy = controller.busy.as_ref().map(|pin| give(Handle::Pin(&pin.name))).into_iter();
        let bus =
            quote!(#bus #(.with_reset(#reset))* #(.with_blank(#blank))* #(.with_busy(#busy))*);
        if self.driven == Driven::Polled { quote!(Polled::new(#bus)) } else { bus }
    }
}

fn on_expander<'a>(
    expander: &Expander,
    give: &mut impl FnMut(Handle<'a>) -> TokenStream,
) -> TokenStream {
    let name = ident(&expander.type_name());
    if expander.spi.is_some() {
        let spi = give(Handle::Spi);
        quote!(SpiBackpack::on(expander::#name, #spi).with_select_times())
    } else {
        let i2c = give(Handle::I2c);
        quote!(Backpack::on(expander::#name, #i2c))
    }
}

fn spi<'a>(bus: &'a SpiBus, give: &mut impl FnMut(Handle<'a>) -> TokenStream) -> TokenStream {
    let device = give(if bus.needs_own_select() { Handle::SpiWithoutSelect } else { Handle::Spi });
    let new = match bus.rs.as_deref().map(Handle::Pin).map(&mut *give) {
        Some(rs) => quote!(Spi::new(#device, #rs)),
        None => quote!(Spi::without_rs(#device)),
    };
    if bus.needs_own_select() {
        let select = give(Handle::Pin(&bus.select));
        quote!(#new.with_cs(#select))
    } else {
        quote!(#new.with_select_times())
    }
}

fn parallel<'a>(
    bus: &'a ParallelBus,
    width: u8,
    give: &mut impl FnMut(Handle<'a>) -> TokenStream,
) -> TokenStream {
    let rs = give(Handle::Pin(&bus.rs));
    let strobes = pins(&bus.strobes, give);
    let data = give(Handle::Data(width));
    let read = bus.read.as_deref().map(Handle::Pin).map(&mut *give).into_iter();
    let selects = pins(&bus.selects, give).into_iter();
    quote!(Parallel::new(#rs, #strobes, #data) #(.with_rw(#read))* #(.with_cs(#selects))*)
}

/// One pin, or a `Pair` of the first and the rest.
fn pins<'a>(
    names: &'a [String],
    give: &mut impl FnMut(Handle<'a>) -> TokenStream,
) -> Option<TokenStream> {
    let (first, rest) = names.split_first()?;
    let first = give(Handle::Pin(first));
    Some(match pins(rest, give) {
        Some(rest) => quote!(Pair(#first, #rest)),
        None => first,
    })
}
