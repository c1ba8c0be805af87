//! The ways to wire a module: with the fewest pins that it needs, and with all that it has.

use panelgen_model::{BusyPin, Expander, Interface, Module, ParallelBus};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// A sort of bus. `Timed` and `Polled` are parallel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    I2c,
    Spi,
    Timed,
    Polled,
    Backpack,
}

pub struct Wiring {
    /// Words for its bus and its optional pins, joined by `_`.
    pub name: String,
    pub family: Family,
    pub interface: Interface,
    /// Connects the bus to `panel`.
    pub bus: TokenStream,
    pub reads: bool,
    pub blanks: bool,
}

impl Wiring {
    fn new(
        name: impl Into<String>,
        family: Family,
        interface: Interface,
        bus: TokenStream,
    ) -> Self {
        Self { name: name.into(), family, interface, bus, reads: false, blanks: false }
    }

    /// Adds an optional pin, if the module has it, with the method `with_ROLE`.
    fn with(mut self, role: &str, name: Option<&String>) -> Self {
        if let Some(name) = name {
            let (bus, method) = (&self.bus, format_ident!("with_{role}"));
            self.bus = quote!(#bus.#method(panel.pin(#name)));
            self.name += &format!("_{role}");
            self.reads |= role == "rw";
            self.blanks |= role == "blank";
        }
        self
    }

    fn with_control_pins(self, module: &Module) -> Self {
        let (reset, blank) = (&module.controller.reset, &module.controller.blank);
        self.with("reset", reset.as_ref().map(|pin| &pin.name))
            .with("blank", blank.as_ref().map(|pin| &pin.name))
    }

    fn polled(self) -> Self {
        let (name, bus) = (format!("polled_{}", self.name), &self.bus);
        Self { name, family: Family::Polled, bus: quote!(Polled::new(#bus)), ..self }
    }
}

pub fn all(module: &Module) -> Vec<Wiring> {
    let controller = &module.controller;
    let mut all = Vec::new();
    if let Some(bus) = &controller.i2c {
        let speeds = [100, 400].into_iter().filter(|khz| khz * 1000 <= bus.max_hz);
        all.extend(speeds.map(|khz| i2c(module, khz)));
    }
    if let Some(bus) = &controller.spi {
        let (select, has_select) = (&bus.select, bus.needs_own_select());
        let device =
            if has_select { quote!(panel.spi_without_select()) } else { quote!(panel.spi()) };
        let select = has_select.then(|| quote!(.with_cs(panel.pin(#select))));
        let bus = match &bus.rs {
            Some(rs) => quote!(Spi::new(#device, panel.pin(#rs)) #select),
            None => quote!(Spi::without_rs(#device) #select),
        };
        let spi = || Wiring::new("spi", Family::Spi, Interface::Spi, bus.clone());
        all.extend([spi(), spi().with_control_pins(module)]);
    }
    if let Some(bus) = &controller.parallel {
        all.extend(parallel(module, bus));
    }
    if module.takes_backpack() {
        all.extend(["backpack_400", "backpack_100", "backpack_other"].map(|name| {
            let board = format_ident!("{name}");
            Wiring::new(name, Family::Backpack, Interface::Parallel4, quote!(boards::#board(panel)))
        }));
    }
    all.extend(
        module.expanders.iter().filter(|own| !own.is_plain()).map(|own| expander(module, own)),
    );
    all.dedup_by(|a, b| a.name == b.name);
    // A driver cannot do without this pin.
    if let Some(BusyPin { name, .. }) = &controller.busy {
        for Wiring { bus, .. } in &mut all {
            *bus = quote!(#bus.with_busy(panel.pin(#name)));
        }
    }
    all
}

fn expander(module: &Module, own: &Expander) -> Wiring {
    let (driver, name) = (crate::driver(module), own.type_name());
    let ty = format_ident!("{name}");
    let bus = match own.spi {
        Some(_) => {
            quote!(SpiBackpack::on(#driver::expander::#ty, boards::with(panel, #name).spi()))
        }
        None => {
            quote!(Backpack::on(#driver::expander::#ty, boards::with(panel, #name).i2c_at(400)))
        }
    };
    Wiring::new(
        format!("backpack_{}", name.to_lowercase()),
        Family::Backpack,
        Interface::Parallel4,
        bus,
    )
}

fn i2c(module: &Module, khz: u32) -> Wiring {
    let (driver, speed) = (crate::driver(module), Literal::u32_unsuffixed(khz));
    let bus = quote! {
        I2c::new(panel.i2c_at(#speed), #driver::Address::default()).with_speed::<#speed>()
    };
    Wiring::new(format!("i2c_{khz}"), Family::I2c, Interface::I2c, bus)
}

fn parallel(module: &Module, bus: &ParallelBus) -> Vec<Wiring> {
    let (four, eight) = (Interface::Parallel4, Interface::Parallel8);
    let narrowest = if module.has(four) { four } else { eight };
    let widest = if module.has(eight) { eight } else { four };
    let lone_select = bus.selects.first().filter(|_| !bus.needs_selects());
    let fewest = || needed_pins(bus, narrowest);
    let every = || {
        let wiring = needed_pins(bus, widest).with("rw", bus.read.as_ref());
        wiring.with("cs", lone_select).with_control_pins(module)
    };
    let ready = module.controller.ready.as_ref();
    let mut all = Vec::new();
    if ready.is_none_or(|ready| !ready.required) {
        all.extend([fewest(), every()]);
    }
    if ready.is_some() && module.can_read() {
        all.extend([fewest().with("rw", bus.read.as_ref()).polled(), every().polled()]);
    }
    all
}

fn needed_pins(bus: &ParallelBus, interface: Interface) -> Wiring {
    let (rs, strobes) = (&bus.rs, pins(&bus.strobes));
    let data = format_ident!("data{}", interface.width());
    let selects = pins(&bus.selects).filter(|_| bus.needs_selects()).into_iter();
    let bus = quote!(Parallel::new(panel.pin(#rs), #strobes, panel.#data()) #(.with_cs(#selects))*);
    Wiring::new(interface.to_string(), Family::Timed, interface, bus)
}

/// One pin, or several in pairs.
fn pins(names: &[String]) -> Option<TokenStream> {
    let pins = names.iter().map(|name| quote!(panel.pin(#name)));
    pins.rev().reduce(|rest, first| quote!(Pair(#first, #rest)))
}
