//! Which modules are tested on which wirings.
//!
//! A driver has several traits, such as its wiring and the layout of its RAM. It is of a new *kind*
//! if no driver before it has one of them. Kinds so add up, where modules and wirings multiply.

use std::collections::HashSet;

use panelgen_model::Module;

use crate::abilities;
use crate::wiring::{self, Family, Wiring};

/// What `PANELGEN_MODULES` asks for.
pub enum Wanted {
    /// By default, one driver of each kind.
    Kinds,
    /// With `all`, every module on every wiring.
    All,
    /// With names between commas, those modules on every wiring.
    Named(Vec<String>),
}

impl Wanted {
    pub fn parse(text: &str, built_in: &[&str]) -> Result<Self, String> {
        let check = |name: &str| {
            let unknown = || format!("PANELGEN_MODULES: there is no built-in module `{name}`");
            built_in.contains(&name).then(|| name.to_owned()).ok_or_else(unknown)
        };
        match text {
            "" => Ok(Self::Kinds),
            "all" => Ok(Self::All),
            _ => text.split(',').map(check).collect::<Result<_, _>>().map(Self::Named),
        }
    }

    pub fn includes(&self, name: &str) -> bool {
        !matches!(self, Self::Named(names) if !names.iter().any(|own| own == name))
    }
}

/// A module on one wiring.
pub struct Rig<'a> {
    pub name: &'a str,
    pub module: &'a Module,
    pub wiring: Wiring,
    /// Whether it is also built async, and struck by faults. Both are slow.
    pub has_twin: bool,
    pub is_new_kind: bool,
}

pub fn choose<'a>(modules: &'a [(&str, Module)], wanted: &Wanted) -> Vec<Rig<'a>> {
    let mut seen = HashSet::new();
    let mut any_is_new =
        |traits: Vec<String>| traits.into_iter().fold(false, |new, one| seen.insert(one) | new);
    let mut rigs = Vec::new();
    for (name, module) in modules {
        for wiring in wiring::all(module) {
            let is_new_kind = any_is_new(traits(module, &wiring));
            let has_twin = match wanted {
                Wanted::Kinds if !is_new_kind => continue,
                Wanted::All => any_is_new(finer_traits(module, &wiring)) || is_new_kind,
                _ => true,
            };
            rigs.push(Rig { name, module, wiring, has_twin, is_new_kind });
        }
    }
    rigs
}

/// What sends a driver down other paths of the generator and the runtime.
fn traits(module: &Module, wiring: &Wiring) -> Vec<String> {
    let (controller, glass) = (&module.controller, module.glass);
    let surfaces = (controller.text.is_some(), controller.graphics.is_some());
    let chips = (glass.chips > 1, glass.stacked);
    let mut traits = vec![
        format!("bus {:?} {:?}", wiring.family, wiring.interface),
        format!("surfaces {surfaces:?} of chips {chips:?} on {:?}", wiring.family),
    ];
    let spi = controller.spi.as_ref().filter(|_| wiring.family == Family::Spi);
    traits.extend(spi.map(|bus| {
        format!("spi {:?}", (bus.rs.is_some(), bus.needs_own_select(), bus.has_rs_by_place()))
    }));
    traits.push(format!("second device {}", controller.other_address().is_some()));
    let parallel = controller.parallel.as_ref().filter(|_| !wiring.interface.is_serial());
    traits.extend(parallel.map(|bus| format!("coded selects {}", !bus.codes.is_empty())));
    traits.extend(controller.text.as_ref().map(|text| format!("text in units {}", text.unit > 1)));
    traits.extend(
        controller
            .graphics
            .as_ref()
            .map(|dots| format!("bytes {:?}", (dots.byte_dots < 8, dots.unit > 1))),
    );
    traits.extend(wiring.name.split('_').map(|word| format!("wiring {word}")));
    traits.extend(abilities::of(module, wiring).iter().map(|name| format!("ability {name}")));
    traits.extend(controller.text.as_ref().map(|text| {
        let rows = (text.span < glass.share.columns, text.segments.is_sorted());
        let glyphs = text.glyphs.as_ref().map(|glyphs| glyphs.height);
        format!("text {:?}", (rows, glyphs, text.overlay, text.cursor_follows, text.clear.exists()))
    }));
    traits.extend(controller.graphics.as_ref().map(|dots| {
        let layout = (dots.vertical, dots.msb_first, dots.wrap.is_automatic, dots.frames > 1);
        format!("dots {:?}", (layout, dots.set_dot.exists(), dots.scroll.exists()))
    }));
    traits.extend(controller.pixels.as_ref().map(|pixels| {
        format!("pixels {:?}", (pixels.format, pixels.wrap.is_automatic, pixels.refresh.is_some()))
    }));
    traits
}

/// Start-up and timing, on which recovery rests, are each controller's and each module's own.
fn finer_traits(module: &Module, wiring: &Wiring) -> Vec<String> {
    let controller = &module.controller.about.name;
    // A parallel bus has many times as many operations to strike at, so its optional pins do not count.
    let bus = match wiring.family {
        Family::Timed | Family::Polled => format!("{:?} {}", wiring.family, wiring.interface),
        _ => wiring.name.clone(),
    };
    vec![format!("module {}", module.crate_name), format!("controller {controller} on {bus}")]
}
