//! Lists of steps.

use panelgen_model::expr::{Program, Range, Symbols};
use panelgen_model::{
    Access, Action, Domain, Field, Instruction, Interface, Procedure, Span, Step, units,
};

use super::field::parameter;
use super::footprint::Footprint;
use super::pattern::{self, Bit};
use super::time::LONGEST_NS;
use crate::Report;
use crate::description::{self, Any, Branch, Placed, Steps, from_tree};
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
    /// Every procedure may then wait and reset as `start_up` does.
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

    fn all_steps(&mut self, items: &Steps, frame: &Frame<'_>) -> Vec<Step> {
        let mut steps = Vec::new();
        self.steps(items, frame, &mut steps);
        let mut follows_instruction = false;
        for step in steps.iter().filter(|_| frame.interface.is_none() && !self.has_pixels) {
            if matches!(step.action, Action::Wait(ns) if ns > LONGEST_NS || !follows_instruction) {
                let message =
                    "outside `start_up`, a `wait` follows an instruction, and is 60 ms at most";
                self.report.error(step.span, message);
            }
            follows_instruction = true;
        }
        if let Some(extra) = steps.get(MOST_STEPS) {
            self.report.error(extra.span, format!("a procedure has at most {MOST_STEPS} steps"));
        }
        steps
    }

    fn steps(&mut self, items: &Steps, frame: &Frame<'_>, steps: &mut Vec<Step>) {
        for item in items {
            if steps.len() > MOST_STEPS || self.report.is_full() {
                return;
            }
            let branch = from_tree::<Branch>(&item.0.to_node(item));
            if branch.condition.is_given() {
                self.branch(&branch, item.0.entries(), frame, steps);
                continue;
            }
            let (name, span, value) = match (&item.0, item.0.entries()) {
                (Any::Scalar(name), _) => (name.trim(), item.span, None),
                (_, [entry]) => (&*entry.key, entry.key_span, entry.given()),
                _ => {
                    let help =
                        "indent an instruction's fields below its name, or put them in `{ }`";
                    self.report
                        .error(
                            item.span,
                            "a step is one instruction, `wait`, `raw`, `reset` or `if`",
                        )
                        .help(help);
                    continue;
                }
            };
            let action = match (name, value) {
                ("wait", Some(value)) if !value.is_mapping() => {
                    self.wait(span, value, steps);
                    None
                }
                ("raw" | "reset", Some(value)) if value.text().is_some() => {
                    self.special(name, span, value, frame)
                }
                ("wait" | "raw" | "reset", _)
                    if self.instructions.iter().all(|one| one.name != name) =>
                {
                    let example = if name == "raw" { "0 0 0011 0000" } else { "5 ms" };
                    self.report.error(
                        span,
                        format!("`{name}` takes one value, as in `{name}: {example}`"),
                    );
                    None
                }
                _ => self.send(name, span, value, frame),
            };
            steps.extend(action.map(|action| Step { action, span }));
        }
    }

    fn branch(
        &mut self,
        branch: &Branch,
        written: &[Placed<Any>],
        frame: &Frame<'_>,
        steps: &mut Vec<Step>,
    ) {
        let known: Vec<_> = Branch::RECORD.keys.iter().map(|key| key.name).collect();
        for entry in written.iter().filter(|entry| !known.contains(&&*entry.key)) {
            self.report
                .error(entry.key_span, format!("unknown key `{}` beside `if`", entry.key))
                .suggest(&entry.key, &known[1..]);
        }
        if branch.condition.text().is_none() {
            self.report.error(branch.condition.span, "`if` takes an expression");
        }
        if let Some(condition) = self.report.program(&branch.condition, &frame.fixed) {
            let taken = if condition.evaluate(&[]) != 0 { &branch.then } else { &branch.otherwise };
            self.steps(taken, frame, steps);
        }
    }

    /// A time, an instruction's name for its execution time, or a list of which the longest counts.
    fn wait(&mut self, span: Span, value: &Placed<Any>, steps: &mut Vec<Step>) {
        let items = value.items();
        if items.is_empty() || items.iter().any(|item| item.text().is_none()) {
            self.report.error(span, "`wait` takes a time, as in `wait: 5 ms`, or a list of them");
            return;
        }
        for item in items.iter().take(MOST_STEPS) {
            let name = item.text().unwrap_or_default().trim();
            if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
                steps.push(Step { action: Action::Wait(self.report.duration(item)), span });
                continue;
            }
            if name == "busy" && self.has_busy_pin {
                steps.push(Step { action: Action::Await, span });
                continue;
            }
            let mut actions = steps.iter_mut().map(|step| &mut step.action);
            match actions.rfind(|action| !matches!(action, Action::Wait(_))) {
                Some(Action::Raw { takes, .. }) => match self.find(name, item.span) {
                    Some(read) if self.instructions[read].is_read() => {
                        self.report
                            .error(item.span, "a `raw` step writes, so it takes no read's time");
                    }
                    found => takes.extend(found.filter(|index| !takes.contains(index))),
                },
                _ => {
                    self.report
                        .error(item.span, format!("`{name}` is not a time, such as 5 ms"))
                        .help("only after a `raw` step can `wait` name an instruction");
                }
            }
        }
    }

    fn special(
        &mut self,
        name: &str,
        span: Span,
        value: &Placed<Any>,
        frame: &Frame<'_>,
    ) -> Option<Action> {
        let anywhere = (self.has_pixels && name == "reset").then_some(Interface::Spi);
        let Some(interface) = frame.interface.or(anywhere) else {
            self.report.error(span, format!("only `start_up` may have a `{name}` step"));
            return None;
        };
        if name == "reset" {
            if !self.has_reset_pin {
                self.report
                    .error(span, "the controller has no reset pin")
                    .help("add `pins: {reset: {name: RESET}}`");
            }
            return Some(Action::Reset(self.report.duration(value)));
        }
        let bits = pattern::bits(self.report, value, &[])?;
        let nibble = interface == Interface::Parallel4 && bits.len() == 6;
        let is_one = |(bit, _): &(Bit, Span)| matches!(bit, Bit::Fixed(true));
        if bits.len() != 10 && !nibble || is_one(&bits[1]) {
            let message = format!("on {interface}, `raw` is RS, a 0 for R/W, and eight bits");
            self.report
                .error(value.span, message)
                .help("four bits can be sent under `if: bus_width == 4`");
            return None;
        }
        let byte = bits[2..].iter().fold(0, |byte, bit| byte << 1 | u8::from(is_one(bit)));
        Some(Action::Raw {
            rs: is_one(&bits[0]),
            byte: if nibble { byte << 4 } else { byte },
            nibble,
            takes: Vec::new(),
        })
    }

    fn find(&mut self, name: &str, span: Span) -> Option<usize> {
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

    fn send(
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
        report
            .error(node.span, message)
            .related(field.span, format!("it holds {}", field.domain.describe()));
        return None;
    }
    Some(program)
}
