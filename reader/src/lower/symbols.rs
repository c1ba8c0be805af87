//! A controller's settings, state, modes, memories and functions.

use panelgen_model::Rule;
use panelgen_model::expr::{Builtin, Program};
use panelgen_model::{Function, Memory, Mode, Symbols, Variable, units};

use super::controller::Context;
use super::value::strings;
use crate::Report;
use crate::expr::{Input, Purpose, Scope};
use crate::read::node::{Entry, Node};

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
pub fn constants(report: &mut Report, controller: &Node, context: &Context<'_>) -> Constants {
    let (share, cell) = (context.glass.share, context.glass.cell);
    let runs = context.module.list("row_addresses").first().map_or(1, |row| row.items().len());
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
    let declared = report.named(controller, "settings");
    for entry in context
        .module
        .map("settings")
        .iter()
        .filter(|given| declared.iter().all(|e| e.key != given.key))
    {
        let message = format!("the {} has no setting `{}`", controller.string("name"), entry.key);
        report.error(entry.span, message).suggest(&entry.key, declared.iter().map(|e| &e.key));
    }
    let none = Symbols::default();
    for entry in declared {
        check_free(report, entry, &constants, &none);
        let chosen = context.module.get("settings").and_then(|settings| settings.get(&entry.key));
        let scope = scope(Purpose::Driver, &constants, &none);
        let value = report.constant(chosen, &scope, ANY_SETTING);
        let value =
            value.or_else(|| report.constant(entry.node.get("default"), &scope, ANY_SETTING));
        constants.push((entry.key.clone(), value.unwrap_or(1)));
    }
    constants
}

fn check_free(report: &mut Report, entry: &Entry, constants: &Constants, symbols: &Symbols) {
    let name = &*entry.key;
    let built_in =
        PARAMETERS.contains(&name) || Builtin::ALL.iter().any(|(builtin, _)| *builtin == name);
    if built_in || constants.iter().any(|(constant, _)| constant == name) {
        report
            .error(entry.span, format!("`{name}` already has a meaning in expressions"))
            .help("choose another name");
    } else if let Some(first) = symbols.state.iter().find(|variable| variable.name == name) {
        report
            .error(entry.span, format!("`{name}` is both a mode and a state variable"))
            .related(first.span, "the other one");
    }
}

pub fn symbols(report: &mut Report, controller: &Node, constants: &Constants) -> Symbols {
    let mut symbols = Symbols::default();
    for (key, is_mode) in [("state", false), ("modes", true)] {
        for entry in report.named(controller, key) {
            check_free(report, entry, constants, &symbols);
            let variable =
                variable(report, entry, is_mode, &scope(Purpose::Driver, constants, &symbols));
            symbols.state.push(variable);
        }
    }
    for (key, most) in [("modes", MOST_MODES), ("memories", MOST_MEMORIES)] {
        if let Some(extra) = controller.map(key).get(most) {
            report.error(extra.span, format!("a controller has at most {most} {key}"));
        }
    }
    for entry in report.named(controller, "memories") {
        let (node, scope) = (&entry.node, scope(Purpose::Driver, constants, &symbols));
        let size =
            report.constant(node.get("size"), &scope, 1..=1 << 20).unwrap_or(1 << 20) as usize;
        let reset =
            report.constant(defined(node.get("reset")), &scope, 0..=255).map(|byte| byte as u8);
        let kept = report.flag(node.get("kept")).unwrap_or(false);
        symbols.memories.push(Memory {
            name: entry.key.clone(),
            doc: node.string("doc"),
            size,
            reset,
            kept,
        });
    }
    for entry in report.named(controller, "functions") {
        let parameters = strings(entry.node.list("parameters"));
        let inputs = parameters.iter().map(|name| Input::new(name, (i64::MIN, i64::MAX))).collect();
        let scope = Scope { inputs, ..scope(Purpose::Effect, constants, &symbols) };
        let stand_in = || Program { range: (0, 1), ..Program::constant(0) };
        let body = report.program(entry.node.get("body"), &scope).unwrap_or_else(stand_in);
        symbols.functions.push(Function {
            name: entry.key.clone(),
            parameters: parameters.len(),
            body,
        });
    }
    symbols
}

fn defined(reset: Option<&Node>) -> Option<&Node> {
    reset.filter(|reset| reset.text() != Some("undefined"))
}

fn variable(report: &mut Report, entry: &Entry, is_mode: bool, scope: &Scope<'_>) -> Variable {
    let (name, node) = (&entry.key, &entry.node);
    if !is_mode
        && node.is_map()
        && ["bits", "range", "values"].iter().filter(|key| node.get(key).is_some()).count() != 1
    {
        report.error(
            entry.span,
            format!("`{name}` needs exactly one of `bits`, `range` and `values`"),
        );
    }
    let values = report.values(node.get("values"));
    let bits = report.integer(node.get("bits"), 1..=32).map(|bits| (0, (1 << bits) - 1));
    let range = bits.or(report.read(node.get("range"), units::range));
    let range =
        range.unwrap_or(if values.is_empty() { (0, u32::MAX.into()) } else { values.range() });
    let reset = if is_mode { node.get("reset") } else { defined(node.get("reset")) };
    let reset = match reset {
        Some(reset) if node.get("values").is_some() => report.value_of(reset, name, &values),
        reset => report.constant(reset, scope, range.0..=range.1),
    };
    let mode = is_mode.then(|| Mode {
        usual: node.get("usual").map(|list| {
            list.items().iter().filter_map(|item| report.value_of(item, name, &values)).collect()
        }),
        decodes: report.flag(node.get("decodes")).unwrap_or(false),
        rule: Rule::reportable(&node.string("rule")),
        free: report.flag(node.get("free")).unwrap_or(false),
        hint: node.string("hint"),
    });
    Variable {
        name: name.clone(),
        doc: node.string("doc"),
        range,
        values,
        reset,
        kept: report.flag(node.get("kept")).unwrap_or(false),
        internal: report.flag(node.get("internal")).unwrap_or(false),
        mode,
        span: entry.span,
    }
}
