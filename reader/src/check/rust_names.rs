//! Names that differ in the description must differ in Rust, and from what every driver has.

use std::collections::HashMap;

use heck::ToSnakeCase;
use panelgen_model::names::{is_keyword, type_name};
use panelgen_model::{Controller, Domain, Field, Module, PixelSurface, Span};

use crate::Report;

/// The types that generated modules use without a path.
const TYPES: &str = "Clone Copy Debug Default Eq Err Fixed From Hash Into None Ok Option OutOfRange PartialEq \
    Result Self Send Sized Some Sync Time TryFrom Word";

/// The methods of a display, whichever of them a module has.
const DISPLAY_METHODS: &str = "buffered chip_commands clear clear_row commands cursor define_glyph \
    draw_iter draw_to driver fill fill_solid flush home in_state init into_graphics into_state into_text \
    move_to new read_at read_dot recover release restart scroll scroll_to set_backlight set_blank \
    set_cursor set_cursor_style set_direction set_dot set_missing set_overflow set_power show_frame \
    size start with_clock write_at write_bytes write_char write_codes write_fmt write_literal \
    write_literal_at write_str";

/// One of Rust's namespaces.
struct Namespace<'a> {
    report: &'a mut Report,
    reserved: &'static str,
    taken: HashMap<String, Span>,
}

impl<'a> Namespace<'a> {
    fn new(report: &'a mut Report, reserved: &'static str) -> Self {
        Self { report, reserved, taken: HashMap::new() }
    }

    fn claim(&mut self, name: String, span: Span, help: &str) {
        if self.reserved.split(' ').any(|reserved| reserved == name) {
            self.report
                .error(span, format!("this would be `{name}` in Rust, which drivers already use"))
                .help(help);
        } else if let Some(&first) = self.taken.get(&name) {
            self.report
                .error(span, format!("two names would both be `{name}` in Rust"))
                .related(first, "the other one")
                .help(help);
        } else {
            self.taken.insert(name, span);
        }
    }
}

pub fn check(report: &mut Report, module: &Module) {
    let controller = &module.controller;
    const RENAME: &str = "choose another name";
    let mut structs = Namespace::new(report, TYPES);
    for instruction in &controller.instructions {
        structs.claim(type_name(&instruction.name), instruction.span, RENAME);
    }
    let mut commands = Namespace::new(report, "new write_str");
    for instruction in &controller.instructions {
        commands.claim(instruction.name.clone(), instruction.span, RENAME);
    }
    for instruction in &controller.instructions {
        let mut generics = Namespace::new(report, "BusWidth Bytes");
        instruction
            .fields
            .iter()
            .for_each(|field| generics.claim(type_name(&field.name), field.span, RENAME));
    }
    let mut state = Namespace::new(report, "");
    for variable in &controller.symbols.state {
        state.claim(type_name(&variable.name), variable.span, RENAME);
    }
    let mut methods = Namespace::new(report, DISPLAY_METHODS);
    for procedure in &controller.procedures {
        methods.claim(procedure.name.clone(), procedure.span, RENAME);
    }
    for procedure in &controller.procedures {
        let mut locals = Namespace::new(report, "hold join");
        procedure
            .parameters
            .iter()
            .for_each(|one| locals.claim(one.name.clone(), one.span, RENAME));
    }
    field_types(report, controller);
    for procedure in &controller.procedures {
        if later_methods(module).contains(&&*procedure.name) {
            let message = format!("this hides the display's own method `{}`", procedure.name);
            report.warning(procedure.span, message).help("choose another name, to have both");
        }
    }
}

/// The display's methods that the first release did not have. A description keeps the names of its
/// procedures, so a driver leaves out such a method if a procedure has its name.
pub fn later_methods(module: &Module) -> Vec<&'static str> {
    let controller = &module.controller;
    let pixels = |has: fn(&PixelSurface) -> bool| controller.pixels.as_ref().is_some_and(has);
    let has_dots = controller.graphics.is_some();
    let groups = [
        ("init_after init_later", true),
        ("probe", controller.i2c.is_some() || module.takes_backpack()),
        ("write_ascii_at", controller.text.is_some()),
        ("double_buffered terminal", has_dots),
        ("draw_strips", module.glass.is_graphic),
        (
            "set_rotation set_mirrored",
            has_dots || pixels(|pixels| pixels.turn.exists() || !pixels.is_direct()),
        ),
        ("draw_image frame", controller.pixels.is_some()),
        ("fill_contiguous", pixels(PixelSurface::is_direct)),
        ("scroll_area", pixels(|pixels| pixels.scroll.uses(1))),
        ("sleep wake", pixels(|pixels| pixels.sleep.exists())),
        (
            "partial_refreshes request_full_refresh set_partial_limit",
            pixels(|pixels| {
                pixels.refresh.as_ref().is_some_and(|refresh| refresh.partial.exists())
            }),
        ),
    ];
    groups.into_iter().filter(|(_, has)| *has).flat_map(|(names, _)| names.split(' ')).collect()
}

/// Fields may share a type if they have the same values.
fn field_types(report: &mut Report, controller: &Controller) {
    const HELP: &str = "these have different values, so give one of them another name or a `type`";
    let sound =
        controller.instructions.iter().filter(|instruction| !instruction.transfers.is_empty());
    let parameters = controller.procedures.iter().flat_map(|procedure| &procedure.parameters);
    let mut types = Namespace::new(report, TYPES);
    let mut domains: HashMap<&str, &Domain> = HashMap::new();
    for Field { type_name, domain, span, .. } in
        sound.flat_map(|instruction| &instruction.fields).chain(parameters)
    {
        let Some(name) = type_name else { continue };
        if domains.insert(name, domain).is_none_or(|earlier| earlier != domain) {
            let is_new = !types.taken.contains_key(name);
            types.claim(name.clone(), *span, if is_new { "choose another `type`" } else { HELP });
            // An enum's marker types live in a module of this name.
            let module = name.to_snake_case();
            if is_keyword(&module) || ["defmt", "panelgen_runtime"].contains(&&*module) {
                types
                    .report
                    .error(
                        *span,
                        format!(
                            "this would need a module `{module}`, a name that is taken in Rust"
                        ),
                    )
                    .help("choose another `type`");
            }
        }
    }
}
