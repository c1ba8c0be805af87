//! `panelgen schema`: the format's keys as JSON Schema, or as the reference page.

use panelgen_reader::RENAMED;
use panelgen_reader::description::{Controller, Expander, Font, Module, Record, Shape};
use serde_json::{Map, Value, json};

use crate::console::{self, Outcome};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  panelgen schema > panelgen.schema.json")]
pub struct Arguments {
    /// Print the reference of all keys, as Markdown
    #[arg(long)]
    markdown: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    console::print(if arguments.markdown { markdown() } else { format!("{:#}", json_schema()) })
}

fn json_schema() -> Value {
    let is = |kind| json!({"properties": {"kind": {"const": kind}}, "required": ["kind"]});
    let reference = |kind| json!({"$ref": format!("#/definitions/{kind}")});
    // A file that extends another may leave out any key, so only a file that does not must have them.
    let file = |record: &Record| {
        let required: Vec<_> =
            record.keys.iter().filter(|key| key.required).map(|key| key.name).collect();
        json!({"allOf": [reference(record.name)], "if": {"required": ["extends"]}, "else": {"required": required}})
    };
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "panelgen description",
        "description": "A display module, a controller, a font or an expander, in format 1.",
        "type": "object",
        "required": ["format"],
        "if": is("controller"),
        "then": file(&Controller::RECORD),
        "else": {"if": is("font"), "then": file(&Font::RECORD), "else": {"if": is("expander"), "then": file(&Expander::RECORD), "else": file(&Module::RECORD)}},
        "definitions": {"module": record(&Module::RECORD), "controller": record(&Controller::RECORD), "font": record(&Font::RECORD), "expander": record(&Expander::RECORD)},
    })
}

fn record(record: &Record) -> Value {
    let mut properties = Map::new();
    for key in record.keys {
        let mut property = match key.name {
            "overrides" => shape(&Shape::Inline("controller")),
            "format" if record.keys.iter().any(|own| own.name == "extends") => json!({"const": 1}),
            _ => shape(&key.shape),
        };
        property["description"] = key.doc.into();
        for renamed in RENAMED.iter().filter(|renamed| renamed.section == key.name) {
            let description = format!("An older spelling of `{}`.", renamed.new.join("."));
            property["properties"][renamed.old] =
                json!({"description": description, "deprecated": true});
        }
        properties.insert(key.name.into(), property);
    }
    json!({"type": ["object", "null"], "properties": properties, "additionalProperties": false})
}

/// Null is allowed anywhere, since it removes a parent's key.
fn shape(shape: &Shape) -> Value {
    match shape {
        Shape::Scalar(_) => json!({"type": ["string", "number", "boolean", "null"]}),
        Shape::Choice(words) => {
            json!({"enum": words.iter().map(|word| json!(word)).chain([Value::Null]).collect::<Vec<_>>()})
        }
        Shape::List(Shape::Record(inner)) => {
            json!({"type": ["array", "object", "null"], "items": record(inner)})
        }
        Shape::List(item) => {
            json!({"anyOf": [{"type": "array", "items": self::shape(item)}, self::shape(item)]})
        }
        Shape::Map(value) => {
            json!({"type": ["object", "null"], "additionalProperties": self::shape(value)})
        }
        Shape::Record(inner) => record(inner),
        Shape::Either(choices) => {
            json!({"anyOf": choices.iter().map(self::shape).collect::<Vec<_>>()})
        }
        Shape::Inline(kind) => {
            json!({"allOf": [{"$ref": format!("#/definitions/{kind}")}]})
        }
        Shape::Open(_) => json!({}),
    }
}

fn markdown() -> String {
    let mut page = String::from(
        "# The format's keys\n\n\
         Every key of a description, as `panelgen schema --markdown` prints them. [format.md](format.md)\n\
         explains how they work together. A key in **bold** is required, unless a parent gives it. A list\n\
         of one item may be written without its brackets.\n",
    );
    let mut printed = Vec::new();
    for (title, root) in [
        ("Module", &Module::RECORD),
        ("Controller", &Controller::RECORD),
        ("Font", &Font::RECORD),
        ("Expander", &Expander::RECORD),
    ] {
        page += &format!("\n## {title}\n");
        tables(&mut page, root, "", &mut printed);
    }
    page += "\n## Older spellings\n\nThese keys still load, and mean the same as the ones that replace them.\n\n";
    page += "| Key | Stands for |\n|---|---|\n";
    for key in &RENAMED {
        page += &format!("| `{0}.{1}` | `{0}.{2}` |\n", key.section, key.old, key.new.join("."));
    }
    page.trim_end().to_owned()
}

/// A record's table, and then those of the records inside it that have not been printed.
fn tables(page: &mut String, record: &Record, path: &str, printed: &mut Vec<&'static str>) {
    if !path.is_empty() {
        *page += &format!("\n### `{path}`: {}\n", record.name);
    }
    *page += "\n| Key | Holds | Meaning |\n|---|---|---|\n";
    for key in record.keys {
        let name =
            if key.required { format!("**`{}`**", key.name) } else { format!("`{}`", key.name) };
        *page += &format!("| {name} | {} | {} |\n", describe(&key.shape), key.doc);
    }
    for key in record.keys {
        if let Some(inner) = inner_record(&key.shape).filter(|inner| !printed.contains(&inner.name))
        {
            printed.push(inner.name);
            tables(page, inner, format!("{path}.{}", key.name).trim_start_matches('.'), printed);
        }
    }
}

fn inner_record(shape: &Shape) -> Option<&'static Record> {
    match shape {
        Shape::Record(record) => Some(record),
        Shape::List(inner) | Shape::Map(inner) => inner_record(inner),
        Shape::Either(choices) => choices.iter().find_map(inner_record),
        _ => None,
    }
}

fn describe(shape: &Shape) -> String {
    match shape {
        Shape::Scalar(kind) | Shape::Inline(kind) | Shape::Open(kind) => (*kind).into(),
        Shape::Choice(words) => format!("`{}`", words.join("`, `")),
        Shape::List(item) => format!("list of {}", describe(item)),
        Shape::Map(value) => format!("map to {}", describe(value)),
        Shape::Record(record) => record.name.into(),
        Shape::Either(choices) => choices.iter().map(describe).collect::<Vec<_>>().join(", or "),
    }
}
