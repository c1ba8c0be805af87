//! A controller's settings, state, modes, memories and functions.

use panelgen_model::Rule;
use panelgen_model::expr::{Builtin, Program};
use panelgen_model::{Function, Memory, Mode, Symbols, Values, Variable, units};

use super::controller::Context;
use crate::Report;
use crate::description::{self, Map, ModeRule, Name, Placed, Scalar, strings};
use crate::expr::{Input, Purpose, Scope};

/// Names that procedures and the scan give a meaning.
const PARAMETERS: [&str; 6] = ["x", "y", "column", "row", "address", "bus_width"];
const MOST_MODES: usize = 8;
const MOST_MEMORIES: usize = 16;
const ANY_SETTING: std::ops::RangeInclusive<i64> = i32::MIN as i64..=i32::MAX as i64;

pub type Constants = Vec<(String, i64)>;

pub fn scope<'a>(
    purpose: Purpose,
    constants: &'a [(String, i64)],
    symbols: &'a Symbols,
) -> Scope<'a> {
    Scope { purpose, constants, symbols, inputs: Vec::new(), enums: Vec::new() }
}

/// The geometry of one chip, and the settings.
pub fn constants(
    report: &mut Report,
    controller: &description::Controller,
    context: &Context<'_>,
) -> Constants {
    let (share, cell) = (context.glass.share, context.glass.cell);
    let runs = context.module.row_addresses.first().map_or(1, |row| row.len());
    let geometry = [
        ("columns", share.columns),
        ("rows", share.rows),
        ("width", share.width),
        ("height", share.height),
        ("cell_width", cell.0),
        ("cell_height", cell.1),
        ("segments", share.rows * runs),
    ];
    let mut constants: Constants =
        geometry.map(|(name, value)| (name.to_owned(), value as i64)).into();
    let declared = report.named(&controller.settings);
    for entry in
        context.module.settings.iter().filter(|given| declared.iter().all(|e| e.key != given.key))
    {
        let message = format!("the {} has no setting `{}`", controller.name.string(), entry.key);
        report.error(entry.key_span, message).suggest(&entry.key, declared.iter().map(|e| &e.key));
    }
    let none = Symbols::default();
    for entry in declared {
        check_free(report, entry, &constants, &none);
        let chosen = context.module.settings.named(&entry.key);
        let scope = scope(Purpose::Driver, &constants, &none);
        let value = chosen.and_then(|chosen| report.constant(chosen, &scope, ANY_SETTING));
        let value = value.or_else(|| report.constant(&entry.default, &scope, ANY_SETTING));
        constants.push((entry.key.clone(), value.unwrap_or(1)));
    }
    constants
}

pub fn check_free<T>(
    report: &mut Report,
    entry: &Placed<T>,
    constants: &Constants,
    symbols: &Symbols,
) {
    let name = &*entry.key;
    let built_in =
        PARAMETERS.contains(&name) || Builtin::ALL.iter().any(|(builtin, _)| *builtin == name);
    if built_in || constants.iter().any(|(constant, _)| constant == name) {
        report
            .error(entry.key_span, format!("`{name}` already has a meaning in expressions"))
            .help("choose another name");
    } else if let Some(first) = symbols.state.iter().find(|variable| variable.name == name) {
        report
            .error(entry.key_span, format!("`{name}` is both a mode and a state variable"))
            .related(first.span, "the other one");
    }
}

pub fn symbols(
    report: &mut Report,
    controller: &description::Controller,
    constants: &Constants,
) -> Symbols {
    let mut symbols = Symbols::default();
    for entry in report.named(&controller.state) {
        check_free(report, entry, constants, &symbols);
        let variable = variable(report, entry, &scope(Purpose::Driver, constants, &symbols));
        symbols.state.push(variable);
    }
    for entry in report.named(&controller.modes) {
        check_free(report, entry, constants, &symbols);
        symbols.state.push(mode(report, entry));
    }
    limit(report, &controller.modes, MOST_MODES);
    limit(report, &controller.memories, MOST_MEMORIES);
    for entry in report.named(&controller.memories) {
        let scope = scope(Purpose::Driver, constants, &symbols);
        let size = report.constant(&entry.size, &scope, 1..=1 << 20).unwrap_or(1 << 20) as usize;
        let reset = defined(&entry.reset)
            .and_then(|reset| report.constant(reset, &scope, 0..=255))
            .map(|byte| byte as u8);
        let lasting = report.flag(&entry.lasting).unwrap_or(false);
        let kept = report.flag(&entry.kept).unwrap_or(false) || lasting;
        symbols.memories.push(Memory {
            name: entry.key.clone(),
            doc: entry.doc.string(),
            size,
            unit: report.integer(&entry.unit, 1..=4).unwrap_or(1) as usize,
            reset,
            kept,
            lasting,
        });
    }
    for entry in report.named(&controller.functions) {
        let parameters = strings(&entry.parameters);
        let inputs = parameters.iter().map(|name| Input::new(name, (i64::MIN, i64::MAX))).collect();
        let scope = Scope { inputs, ..scope(Purpose::Effect, constants, &symbols) };
        let stand_in = || Program { range: (0, 1), ..Program::constant(0) };
        let body = report.program(&entry.body, &scope).unwrap_or_else(stand_in);
        symbols.functions.push(Function {
            name: entry.key.clone(),
            parameters: parameters.len(),
            body,
        });
    }
    symbols
}

fn limit<T>(report: &mut Report, entries: &Placed<Map<T>>, most: usize) {
    if let Some(extra) = entries.get(most) {
        report.error(extra.key_span, format!("a controller has at most {most} {}", entries.key));
    }
}

fn defined<T: Scalar>(reset: &Placed<T>) -> Option<&Placed<T>> {
    (reset.text() != Some("undefined")).then_some(reset)
}

/// After a mistake there are no values, and any number will do.
fn range_of(values: &Values) -> (i64, i64) {
    if values.is_empty() { (0, u32::MAX.into()) } else { values.range() }
}

pub fn variable(
    report: &mut Report,
    entry: &Placed<description::Variable>,
    scope: &Scope<'_>,
) -> Variable {
    let name = &entry.key;
    let widths = [entry.bits.place(), entry.range.place(), entry.values.place()];
    if entry.is_mapping() && widths.iter().flatten().count() != 1 {
        let message = format!("`{name}` needs exactly one of `bits`, `range` and `values`");
        report.error(entry.key_span, message);
    }
    let values = report.values(&entry.values);
    let bits = report.integer(&entry.bits, 1..=32).map(|bits| (0, (1 << bits) - 1));
    let range = bits.or(report.read(&entry.range, units::range)).unwrap_or(range_of(&values));
    let reset = defined(&entry.reset).and_then(|reset| match entry.values.given() {
        Some(_) => report.value_of(reset, name, &values),
        None => report.constant(reset, scope, range.0..=range.1),
    });
    Variable {
        name: name.clone(),
        doc: entry.doc.string(),
        range,
        values,
        reset,
        kept: report.flag(&entry.kept).unwrap_or(false),
        internal: report.flag(&entry.internal).unwrap_or(false),
        mode: None,
        span: entry.key_span,
    }
}

fn mode(report: &mut Report, entry: &Placed<description::Mode>) -> Variable {
    let (name, values) = (&entry.key, report.values(&entry.values));
    let mut code = |value: &Placed<Name>| report.value_of(value, name, &values);
    let reset = code(&entry.reset);
    let mode = Mode {
        usual: entry.usual.given().map(|list| list.iter().filter_map(code).collect()),
        decodes: report.flag(&entry.decodes).unwrap_or(false),
        rule: match entry.rule.value {
            ModeRule::UndefinedInstruction => Some(Rule::UndefinedInstruction),
            ModeRule::UndefinedAddress => Some(Rule::UndefinedAddress),
            ModeRule::UndefinedState => Some(Rule::UndefinedState),
            ModeRule::StaleRead => Some(Rule::StaleRead),
            ModeRule::Unstated => None,
        },
        free: report.flag(&entry.free).unwrap_or(false),
        hint: entry.hint.string(),
    };
    Variable {
        name: name.clone(),
        doc: entry.doc.string(),
        range: range_of(&values),
        values,
        reset,
        kept: false,
        internal: false,
        mode: Some(mode),
        span: entry.key_span,
    }
}
