//! Procedures: the format's own, a description's, and start-up.

mod send;
mod steps;

use panelgen_model::expr::{Range, Symbols};
use panelgen_model::{Access, Domain, Field, Instruction, Interface, Procedure, Span, units};

use super::field::parameter;
use super::footprint::Footprint;
use crate::Report;
use crate::description::{self, Placed, Steps};
use crate::expr::{Input, Scope};

const MOST_STEPS: usize = 1024;
const STEP_KEYS: [&str; 4] = ["wait", "raw", "reset", "if"];

/// Lowers procedures against one instruction table.
pub struct Procedures<'a> {
    pub report: &'a mut Report,
    /// Sees the constants.
    pub scope: &'a Scope<'a>,
    pub instructions: &'a [Instruction],
    pub has_reset_pin: bool,
    pub has_busy_pin: bool,
    /// Bytes for RAM then go as they are, with RS = 1.
    pub has_pixels: bool,
}

/// What the steps of one procedure can see.
struct Frame<'a> {
    /// For arguments.
    scope: Scope<'a>,
    /// For `if`, which must be decided now.
    fixed: Scope<'a>,
    /// In `start_up`, its bus.
    interface: Option<Interface>,
}

impl Procedures<'_> {
    /// A procedure with parameters that the format gives it.
    pub fn built_in(&mut self, steps: &Placed<Steps>, parameters: &[(&str, Range)]) -> Procedure {
        let span = steps.key_span;
        let plain = |(name, range): &(&str, Range)| Field {
            type_name: None,
            ..parameter(name, *range, span)
        };
        self.lower(&steps.key, steps, parameters.iter().map(plain).collect(), span)
    }

    /// A procedure that a driver cannot do without, such as `locate`.
    pub fn locate(&mut self, steps: &Placed<Steps>, parameters: &[(&str, Range)]) -> Procedure {
        let locate = self.built_in(steps, parameters);
        // A step that has a mistake, or whose instruction has one, is left out.
        if self.report.errors() == 0 && !locate.exists() {
            self.report.error(locate.span, format!("`{}` needs at least one step", locate.name));
        }
        locate
    }

    /// One of `procedures`.
    pub fn custom(
        &mut self,
        entry: &Placed<description::Procedure>,
        symbols: &Symbols,
    ) -> Procedure {
        let mut parameters = Vec::new();
        for given in self.report.named(&entry.parameters) {
            let small = |text: &str| {
                units::range(text).and_then(|range| match range.1 {
                    ..=0xFFFF => Ok(range),
                    _ => Err("a parameter goes up to 65535 at most".into()),
                })
            };
            if given.is_null() || given.key == "bus_width" || parameters.len() == 6 {
                self.report.error(given.key_span, "a procedure has up to 6 parameters, each with a range, and none called `bus_width`");
            }
            let range = self.report.read(given, small).unwrap_or((0, 0));
            parameters.push(parameter(&given.key, range, given.key_span));
        }
        let procedure = self.lower(&entry.key, &entry.steps, parameters, entry.key_span);
        let Footprint { writes_ram, accumulates, .. } =
            Footprint::of(&procedure, self.instructions, symbols);
        let seems_one = !procedure.parameters.is_empty() && !writes_ram && !accumulates;
        let is_setting = self.report.flag(&entry.setting).unwrap_or(seems_one);
        let (every_ns, toggles) = super::upkeep::upkeep(self.report, entry, self.instructions);
        let is_setting = is_setting && toggles == 0;
        Procedure {
            doc: entry.doc.string(),
            is_setting,
            writes_ram,
            every_ns,
            toggles,
            ..procedure
        }
    }

    /// The controller's steps, and then the module's.
    pub fn start_up(
        &mut self,
        steps: &Placed<Steps>,
        set_up: &Steps,
        interface: Interface,
    ) -> Procedure {
        let fixed = |name, value: i64| Input::new(name, (value, value));
        let inputs = vec![
            fixed("bus_width", interface.width().into()),
            fixed("serial", interface.is_serial().into()),
        ];
        let scope = Scope { inputs, ..self.scope.clone() };
        let frame = Frame { fixed: scope.clone(), scope, interface: Some(interface) };
        Procedure {
            name: steps.key.clone(),
            steps: [&steps.value, set_up]
                .into_iter()
                .flat_map(|own| self.all_steps(own, &frame))
                .collect(),
            span: steps.key_span,
            ..Procedure::default()
        }
    }

    /// `write` or `read`.
    pub fn access(&mut self, node: &Placed<description::Access>, read: bool) -> Access {
        let named = node
            .instruction
            .given()
            .and_then(|name| Some((name.span, self.find(name.text()?, name.span)?)));
        if let Some((span, index)) = named {
            let instruction = &self.instructions[index];
            let whole_byte = |field: &Field| {
                field.bias == 0 && field.domain == Domain::Integer { first: 0, last: 255, step: 1 }
            };
            let fits = match (&instruction.transfers[..], &instruction.fields[..]) {
                ([], _) => true,
                (_, [])
                    if instruction
                        .run
                        .as_ref()
                        .is_some_and(|run| run.rs && run.length.is_none()) =>
                {
                    true
                }
                ([transfer], [field]) => {
                    (transfer.rs() || !self.has_pixels)
                        && transfer.is_read() == read
                        && transfer.slices.len() == 1
                        && whole_byte(field)
                }
                _ => false,
            };
            if !fits {
                let kind = if read { "read" } else { "write" };
                self.report.error(
                    span,
                    format!(
                        "this must be a {kind} of one transfer, with one field that takes any byte"
                    ),
                );
            }
        }
        Access {
            instruction: named.map_or(0, |(_, index)| index),
            before: self.built_in(&node.before, &[]),
            after: self.built_in(&node.after, &[]),
            flipped: if self.report.flag(&node.inverted) == Some(true) { u8::MAX } else { 0 },
            dummies_span: node.dummies.place(),
            dummies: self.report.integer(&node.dummies, 0..=8).unwrap_or(0) as u8,
            span: named.map_or(node.span, |(span, _)| span),
        }
    }

    fn lower(
        &mut self,
        name: &str,
        items: &Steps,
        parameters: Vec<Field>,
        span: Span,
    ) -> Procedure {
        let inputs = parameters
            .iter()
            .map(|parameter| Input::new(&parameter.name, parameter.domain.range()));
        let inputs = inputs.chain([Input::new("bus_width", (4, 8))]).collect();
        let frame = Frame {
            scope: Scope { inputs, ..self.scope.clone() },
            fixed: self.scope.clone(),
            interface: None,
        };
        Procedure {
            name: name.to_owned(),
            parameters,
            steps: self.all_steps(items, &frame),
            span,
            ..Procedure::default()
        }
    }
}
