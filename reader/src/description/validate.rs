//! Checks a tree's keys, and the form of each value, against the structs' shapes.

use panelgen_model::Span;

use super::controller::Controller;
use super::shape::{Record, Shape};
use crate::Report;
use crate::diagnostic::nearest;
use crate::read::node::{Entry, Node, Value};

/// Returns the keys of `record` that seem to be misspelt.
pub fn validate(report: &mut Report, root: &Node, record: &Record) -> Vec<&'static str> {
    check_record(report, root, record, root.span)
}

fn check_record(
    report: &mut Report,
    node: &Node,
    record: &Record,
    owner: Span,
) -> Vec<&'static str> {
    let known: Vec<_> = record.keys.iter().map(|key| key.name).collect();
    let mut misspelt = Vec::new();
    for entry in node.all_entries() {
        match record.keys.iter().find(|key| key.name == entry.key) {
            Some(key) => check(report, &entry.node, &key.shape, &entry.key, entry.span),
            None if report.is_full() => {
                report.error(entry.span, "unknown key");
            }
            None => {
                let message = format!("unknown key `{}` in this {}", entry.key, record.name);
                let error = report.error(entry.span, message);
                error.suggest(&entry.key, &known);
                if let Some(help) = proper_place(record, &entry.key) {
                    error.help(help);
                }
                misspelt.extend(nearest(&entry.key, &known));
            }
        }
    }
    for key in record.keys.iter().filter(|key| key.required && !misspelt.contains(&key.name)) {
        if node.get(key.name).is_none() {
            let message = format!("this {} needs `{}`", record.name, key.name);
            report.error(owner, message).help(format!("`{}`: {}", key.name, key.doc));
        }
    }
    if known.contains(&"todo") {
        for item in node.list("todo") {
            let message = format!("left to do: {}", item.text().unwrap_or_default().trim());
            report.error(item.span, message).help("remove this entry when it is done");
        }
    }
    misspelt
}

/// Where a key belongs, if it is only at the wrong level.
fn proper_place(record: &Record, name: &str) -> Option<String> {
    let has = |record: &Record| record.keys.iter().any(|key| key.name == name);
    let below =
        record.keys.iter().find(|key| matches!(key.shape, Shape::Record(inner) if has(inner)));
    match below {
        Some(owner) => Some(format!("`{name}` belongs under `{}`", owner.name)),
        None => (record.name == "module" && has(&Controller::RECORD))
            .then(|| format!("`{name}` is a controller's key, which belongs under `overrides`")),
    }
}

/// Reports an entry that lacks what a new one needs, and nearly has the name of an inherited one.
fn is_misspelt_change(report: &mut Report, map: &Node, entry: &Entry, record: &Record) -> bool {
    let is_whole =
        record.keys.iter().all(|key| !key.required || entry.node.get(key.name).is_some());
    if is_whole || report.is_full() {
        return false;
    }
    let inherited = map.all_entries().iter().filter(|other| other.span.file != entry.span.file);
    let known: Vec<_> = inherited.map(|other| &*other.key).collect();
    let Some(near) = nearest(&entry.key, &known) else { return false };
    let message = format!("there is no {} `{}` to change", record.name, entry.key);
    report.error(entry.span, message).help(format!("did you mean `{near}`?"));
    true
}

fn check(report: &mut Report, node: &Node, shape: &Shape, key: &str, owner: Span) {
    if node.is_null() {
        return;
    }
    let choices =
        if let Shape::Either(choices) = shape { choices } else { std::slice::from_ref(shape) };
    let Some(shape) = choices.iter().find(|shape| has_form(node, shape)) else {
        let wanted: Vec<_> = choices.iter().map(form).collect();
        let found = match node.value {
            Value::List(_) => "a list",
            Value::Map(_) => "a mapping",
            _ => "a single value",
        };
        let error =
            report.error(node.span, format!("`{key}` takes {}, not {found}", wanted.join(" or ")));
        if node.is_map() && matches!(shape, Shape::Scalar(_)) {
            error.help("put a value in quotes if it holds `: ` or starts with `{`");
        }
        return;
    };
    match shape {
        Shape::Choice(words) => {
            let text = node.text().unwrap_or_default();
            if !words.contains(&text) && !report.is_full() {
                let error = report.error(node.span, format!("`{key}` cannot be `{text}`"));
                error.suggest(text, *words);
                if text.split(',').all(|word| words.contains(&word.trim())) {
                    error.help(format!("a list is written in brackets: `[{text}]`"));
                }
            }
        }
        Shape::List(item) => {
            for child in node.items() {
                if child.is_null() && !matches!(item, Shape::Open(_)) {
                    report.error(child.span, format!("this item of `{key}` is empty"));
                }
                check(report, child, item, key, child.span);
            }
        }
        Shape::Map(value) => {
            for entry in node.all_entries() {
                match value {
                    Shape::Record(record) if is_misspelt_change(report, node, entry, record) => {}
                    Shape::Record(record) if entry.node.is_null() => {
                        check_record(report, &entry.node, record, entry.span);
                    }
                    _ => check(report, &entry.node, value, &entry.key, entry.span),
                }
            }
        }
        Shape::Record(record) => drop(check_record(report, node, record, owner)),
        Shape::Scalar(_) | Shape::Either(_) | Shape::Inline(_) | Shape::Open(_) => {}
    }
}

fn has_form(node: &Node, shape: &Shape) -> bool {
    match shape {
        Shape::Scalar(_) | Shape::Choice(_) => node.text().is_some(),
        // One item may stand without its brackets.
        Shape::List(item) => matches!(node.value, Value::List(_)) || has_form(node, item),
        Shape::Map(_) | Shape::Record(_) | Shape::Inline(_) => node.is_map(),
        Shape::Either(choices) => choices.iter().any(|shape| has_form(node, shape)),
        Shape::Open(_) => true,
    }
}

fn form(shape: &Shape) -> String {
    match shape {
        Shape::Scalar(kind) | Shape::Open(kind) => format!("a single value ({kind})"),
        Shape::Choice(words) => format!("one of {}", words.join(", ")),
        Shape::List(_) | Shape::Either(_) => "a list".into(),
        Shape::Map(_) | Shape::Record(_) | Shape::Inline(_) => "a mapping".into(),
    }
}
