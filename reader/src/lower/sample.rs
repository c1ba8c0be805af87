//! A small module on which a controller's file can be checked alone.

use panelgen_model::Font;

use super::bus::available;
use crate::description::{Controller, Form, GlassKind, Interface, Module, Placed, Required, Size};

/// The dots of a glass of dots, and the characters of a glass of cells.
pub type SampleGlass = ((usize, usize), &'static str);

pub const SAMPLE_GLASSES: [SampleGlass; 3] =
    [((64, 32), "8x2"), ((32, 16), "8x1"), ((8, 8), "1x1")];

pub fn sample_module(
    controller: &Placed<Controller>,
    font: Option<&Font>,
    ((width, height), cells): SampleGlass,
) -> Placed<Module> {
    let span = controller.span;
    let size = |key: &str, text: &str, span| Placed {
        key: key.into(),
        ..Placed::new(Form::Scalar, Size(text.into()), span)
    };
    let mut interfaces: Vec<_> = available(&controller.buses).collect();
    // Where a setting stands for the pin that chooses the width, only its default can be tried.
    let nibbles = controller.buses.parallel.nibbles.given();
    let strap = nibbles.and_then(|rule| controller.settings.named(&rule.value.0));
    if let Some(strap) = strap {
        let other =
            if strap.default.value.0 == "0" { Interface::Parallel4 } else { Interface::Parallel8 };
        interfaces.retain(|one| *one != other);
    }
    if interfaces.is_empty() {
        interfaces.push(Interface::Parallel8);
    }
    let interfaces = interfaces.into_iter().map(|one| Placed::new(Form::Scalar, one, span));
    let interfaces = Required(Placed::new(Form::List, interfaces.collect(), span));
    let mut module = Module { interfaces, ..Module::default() };
    // A file that is not finished may have no scan yet.
    let has_text = controller.text.is_given() || controller.font.is_given();
    let is_graphic = controller.scan.glass.value == GlassKind::Dots
        || !controller.scan.glass.is_given() && !has_text;
    if is_graphic {
        module.dots = size("dots", &format!("{width}x{height}"), span);
    }
    let text_span = controller.text.key_span;
    if !is_graphic {
        module.characters = size("characters", cells, text_span);
    } else if controller.text.is_given() {
        let tall = font.filter(|font| font.baseline > Some(8));
        let cell = tall.map_or((8, 8), |font| (font.width, 16));
        if tall.is_some() {
            module.cell = size("cell", &format!("{}x{}", cell.0, cell.1), text_span);
        }
        let cells = format!("{}x{}", width / cell.0.max(1), height / cell.1);
        module.characters = size("characters", &cells, text_span);
    }
    Placed::new(Form::Mapping, module, span)
}
