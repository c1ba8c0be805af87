//! A small module on which a controller's file can be checked alone.

use super::bus::available;
use crate::description::{Controller, Form, GlassKind, Interface, Module, Placed, Required, Size};

/// Sizes of glass: its dots, the characters on those, and the characters of a glass of cells.
pub const SAMPLE_GLASSES: [[&str; 3]; 3] =
    [["64x32", "8x4", "8x2"], ["32x16", "4x2", "8x1"], ["8x8", "1x1", "1x1"]];

pub fn sample_module(
    controller: &Placed<Controller>,
    [dots, on_dots, cells]: [&str; 3],
) -> Placed<Module> {
    let span = controller.span;
    let size = |key: &str, text: &str, span| Placed {
        key: key.into(),
        ..Placed::new(Form::Scalar, Size(text.into()), span)
    };
    let mut interfaces: Vec<_> = available(&controller.buses).collect();
    if interfaces.is_empty() {
        interfaces.push(Interface::Parallel8);
    }
    let interfaces = interfaces.into_iter().map(|one| Placed::new(Form::Scalar, one, span));
    let interfaces = Required(Placed::new(Form::List, interfaces.collect(), span));
    let mut module = Module { interfaces, ..Module::default() };
    let is_graphic = controller.scan.glass.value == GlassKind::Dots;
    if is_graphic {
        module.dots = size("dots", dots, span);
    }
    if !is_graphic || controller.text.is_given() {
        let characters = if is_graphic { on_dots } else { cells };
        module.characters = size("characters", characters, controller.text.key_span);
    }
    Placed::new(Form::Mapping, module, span)
}
