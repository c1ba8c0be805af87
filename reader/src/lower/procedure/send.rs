//! A step that sends an instruction, and its arguments.

use panelgen_model::expr::Program;
use panelgen_model::{Action, Domain, Field, Instruction, Span, units};

use super::{Frame, MOST_STEPS, Procedures, STEP_KEYS};
use crate::Report;
use crate::description::{Any, Placed};
use crate::expr::Scope;
use crate::lower::field::parameter;

impl Procedures<'_> {
    pub(super) fn find(&mut self, name: &str, span: Span) -> Option<usize> {
        let found = self.instructions.iter().position(|instruction| instruction.name == name);
        if found.is_none() && !self.instructions.is_empty() {
            let known =
                self.instructions.iter().map(|instruction| &*instruction.name).chain(STEP_KEYS);
            self.report
                .error(span, format!("there is no instruction `{name}`"))
                .suggest(name, known);
        }
        found
    }

    pub(super) fn send(
        &mut self,
        name: &str,
        span: Span,
        given: Option<&Placed<Any>>,
        frame: &Frame<'_>,
    ) -> Option<Action> {
        let index = self.find(name, span)?;
        let instruction = &self.instructions[index];
        if instruction.transfers.first()?.is_read() {
            self.report.error(span, format!("`{name}` is a read, and a step can only write"));
            return None;
        }
        // A run's bytes stand alone, or as `run` among the fields.
        let is_run = |entry: &Placed<Any>| instruction.run.is_some() && entry.key == "run";
        let bare = given.filter(|given| instruction.run.is_some() && !given.is_mapping());
        let bytes = bare.or_else(|| given?.entries().iter().find(|entry| is_run(entry)));
        let run = self.run(instruction, span, bytes.map_or(&[], Placed::items), frame);
        if let Some(given) = given.filter(|given| !given.is_mapping() && bare.is_none()) {
            self.report.error(given.span, "fields are given by name, as in `{address: 0}`");
            return None;
        }
        let before = self.report.errors();
        let known = || instruction.fields.iter().map(|field| &field.name);
        let entries = given.map_or(&[][..], |given| given.entries());
        for entry in entries
            .iter()
            .filter(|entry| !is_run(entry) && known().all(|field| *field != entry.key))
        {
            self.report
                .error(entry.key_span, format!("`{name}` has no field `{}`", entry.key))
                .suggest(&entry.key, known());
        }
        let misspelt = self.report.errors() > before;
        let arguments = instruction.fields.iter().map(|field| {
            match entries.iter().find(|entry| entry.key == field.name) {
                Some(value) if value.text().is_some() => {
                    argument(self.report, value, field, &frame.scope)
                }
                _ if misspelt => None,
                _ => {
                    let help = format!("it can be {}", field.domain.describe());
                    self.report
                        .error(span, format!("`{name}` needs a value for `{}`", field.name))
                        .help(help);
                    None
                }
            }
        });
        let arguments =
            arguments.collect::<Vec<_>>().into_iter().chain(run).collect::<Option<_>>()?;
        Some(Action::Send { instruction: index, arguments })
    }

    /// The bytes that a step gives for an instruction's run.
    fn run(
        &mut self,
        instruction: &Instruction,
        span: Span,
        items: &[Placed<Any>],
        frame: &Frame<'_>,
    ) -> Vec<Option<Program>> {
        let length = instruction.run.as_ref().and_then(|run| run.length);
        if length.map_or(items.len() > MOST_STEPS, |length| length != items.len()) {
            let count = length.map_or(format!("{MOST_STEPS} at most"), |length| length.to_string());
            let message = format!(
                "the run of `{}` has {count} bytes, and this gives {}",
                instruction.name,
                items.len()
            );
            self.report.error(span, message);
            return vec![None];
        }
        let byte = parameter("run", (0, 0xFF), instruction.span);
        let lower = |item: &Placed<Any>| {
            if item.text().is_none() {
                self.report.error(item.span, "a run is a list of bytes, as in `[0x01, 0x2C]`");
            }
            argument(self.report, item, &byte, &frame.scope)
        };
        items.iter().map(lower).collect()
    }
}

fn argument(
    report: &mut Report,
    node: &Placed<Any>,
    field: &Field,
    scope: &Scope<'_>,
) -> Option<Program> {
    let mut scope = scope.clone();
    if let Domain::Enum(values) = &field.domain {
        let word = node.text()?.trim();
        let is_parameter = scope.inputs.iter().any(|input| input.name == word);
        let is_name = is_parameter
            || scope.constants.iter().any(|(name, _)| name == word)
            || ["true", "false"].contains(&word);
        if is_name && values.code(word).is_some() {
            let help = format!(
                "write `{}::{word}` for the value, or `({word})` for the other",
                field.name
            );
            report
                .error(
                    node.span,
                    format!("`{word}` is both a value of the field and a name in scope"),
                )
                .help(help);
            return None;
        }
        // Arithmetic with no name in it, such as `1/7`, is a value's old spelling and not a sum.
        let is_sum = !word.contains(char::is_alphabetic) && units::integer(word).is_err();
        if is_sum || panelgen_model::names::is_snake_case(word) && !is_name {
            return report.value_of(node, &field.name, values).map(Program::constant);
        }
        scope.enums.push((&field.name, values));
    }
    let program = report.program(node, &scope)?;
    let (least, most) = program.range;
    let has_no_gaps = match &field.domain {
        Domain::Flag => true,
        Domain::Integer { step, .. } => *step == 1 || least == most,
        Domain::Enum(values) => {
            let within = values.0.iter().filter(|(_, code)| (least..=most).contains(code));
            within.count() as u64 > most.abs_diff(least)
        }
    };
    if !(has_no_gaps && field.domain.contains(least) && field.domain.contains(most)) {
        let value =
            if least == most { format!("is {least}") } else { format!("can be {least} to {most}") };
        let message = format!("this {value}, which does not fit `{}`", field.name);
        let error = report.error(node.span, message);
        error.related(field.span, format!("it holds {}", field.domain.describe()));
        let is_place = |name| scope.inputs.iter().any(|input| input.name == name);
        if least < most && ["line", "address"].into_iter().any(is_place) {
            error.help(
                "its range follows from the module's size: is the glass too large for this chip?",
            );
        }
        return None;
    }
    Some(program)
}
