//! One row of the instruction table.

use panelgen_model::{
    ByteRun, Domain, Field, Instruction, MOST_FIELDS, MOST_TRANSFERS, Oscillator, Pattern, Setting,
    Span, Symbols,
};

use panelgen_model::expr::Program;

use super::{field, pattern, time};
use crate::Report;
use crate::description::{self, Forbid, Form, Gap, List, Name, Placed};
use crate::expr::{Input, Purpose, Scope};

/// An instruction whose patterns cannot be read has no transfers.
pub fn instruction(
    report: &mut Report,
    node: &Placed<description::Instruction>,
    chip: &Scope<'_>,
    oscillator: Option<Oscillator>,
) -> Instruction {
    let (transfers, fields) = layout(report, node, chip.symbols);
    let is_read = transfers.first().is_none_or(Pattern::is_read);
    let enums = fields.iter().filter_map(|field| match &field.domain {
        Domain::Enum(values) => Some((&*field.name, values)),
        _ => None,
    });
    // A field that is stored in a state variable is reached through that. A read's field is
    // only a copy of it, which the effect may change.
    let input = |field: &Field| Input {
        name: if field.state.is_some() && !is_read { String::new() } else { field.name.clone() },
        range: if field.lenient {
            (-field.bias, (1 << field.width) - 1 - field.bias)
        } else {
            field.domain.range()
        },
        mutable: is_read,
    };
    let query = Scope {
        inputs: fields.iter().map(input).collect(),
        enums: enums.collect(),
        ..chip.clone()
    };
    let effect = Scope { purpose: Purpose::Effect, ..query.clone() };
    let legal = fields.iter().map(|field| Input::new(&field.name, field.domain.range()));
    let inputs = legal.chain([Input::new("bus_width", (4, 8))]).collect();
    let driver = Scope { purpose: Purpose::Driver, inputs, ..query.clone() };
    let rule =
        |item: &Placed<Forbid>| Some((report.program(&item.when, &driver)?, item.message.string()));
    let forbid = node.forbid.iter().filter_map(rule).collect();
    let gap = |item: &Placed<Gap>| {
        let ns = report.duration(&item.time);
        Some((report.program(&item.when, &query)?, ns))
    };
    let gaps = node.gaps.iter().filter_map(gap).collect();
    let is_known_read = is_read && !transfers.is_empty();
    if let Some(forbid) = node.forbid.given().filter(|_| is_known_read) {
        report.error(forbid.key_span, "a read has no arguments to forbid");
    }
    Instruction {
        name: node.key.clone(),
        doc: node.doc.string(),
        index: pattern::plain(report, &node.index, false),
        time: time::time(report, &node.time, chip, oscillator),
        margin: time::time(report, &node.margin, chip, oscillator),
        busy_ms: report.program(&node.busy_ms, &query),
        run: node.run.given().map(|_| run(report, node, is_known_read, chip)),
        ready: pattern::plain(report, &node.ready, true),
        requires: requires(report, node, chip.symbols),
        sets: sets(report, node, if is_known_read { &[] } else { &fields }, chip.symbols),
        forbid,
        gaps,
        effect: report.program(&node.effect, &effect),
        unmodelled: node.unmodelled.string(),
        source: node.source.string(),
        address: None,
        span: node.key_span,
        transfers,
        fields: fields.clone(),
    }
}

fn run(
    report: &mut Report,
    node: &description::Instruction,
    is_read: bool,
    chip: &Scope<'_>,
) -> ByteRun {
    let run = &node.run;
    let others =
        [node.time.with(()), node.margin.with(()), node.busy_ms.with(()), node.sets.with(())];
    if let Some(other) = others.iter().find_map(Placed::given) {
        report
            .error(other.key_span, format!("an instruction with a `run` takes no `{}`", other.key));
    }
    if is_read || node.fields.named("run").is_some() {
        report.error(run.key_span, "a `run` follows a write that has no field of that name");
    }
    let rs = report.integer(&run.rs, 0..=1) != Some(0);
    if !rs && run.length.is_null() {
        report.error(run.rs.span, "nothing would end a run with RS = 0").help("give its `length`");
    }
    let inputs = ["data", "index"].map(|name| Input::new(name, (0, u32::MAX.into())));
    let effect = Scope { purpose: Purpose::Effect, inputs: inputs.into(), ..chip.clone() };
    let unit = report.program(&run.unit, chip).unwrap_or(Program::constant(1));
    if unit.range.0 < 1 || unit.range.1 > 4 {
        report.error(
            run.unit.span,
            format!("this can be {} to {}, and must be from 1 to 4", unit.range.0, unit.range.1),
        );
    }
    let length = report.integer(&run.length, 1..=1024).map(|bytes| bytes as usize);
    ByteRun { rs, length, unit, effect: report.program(&run.effect, &effect) }
}

fn layout(
    report: &mut Report,
    node: &description::Instruction,
    symbols: &Symbols,
) -> (Vec<Pattern>, Vec<Field>) {
    let before = report.errors();
    let mut entries = report.named(&node.fields);
    if let Some(extra) = entries.get(MOST_FIELDS) {
        report.error(extra.key_span, format!("an instruction has at most {MOST_FIELDS} fields"));
        entries = &entries[..MOST_FIELDS];
    }
    let names: Vec<_> = entries.iter().map(field::symbol).collect();
    for (index, entry) in entries.iter().enumerate() {
        if let Some(first) = names[..index].iter().position(|name| *name == names[index]) {
            let message = format!(
                "`{}` and `{}` overlap: both have the symbol `{}`",
                entries[first].key, entry.key, names[index]
            );
            report
                .error(entry.key_span, message)
                .related(entries[first].key_span, "the other field");
        }
    }
    let mut placed = Vec::new();
    let lines = &node.bits;
    let read = lines
        .iter()
        .take(MOST_TRANSFERS)
        .map(|line| pattern::pattern(report, line, &names, &mut placed));
    let transfers: Vec<_> =
        read.collect::<Vec<_>>().into_iter().collect::<Option<_>>().unwrap_or_default();
    if let Some(bits) = node.bits.given() {
        if !(1..=MOST_TRANSFERS).contains(&lines.len()) {
            report.error(bits.span, format!("an instruction has 1 to {MOST_TRANSFERS} transfers"));
        } else if transfers.len() > 1 && transfers.iter().any(Pattern::is_read) {
            let help = "describe the command and the read as two instructions";
            report.error(bits.span, "a read is a single transfer").help(help);
        }
    }
    let sound = report.errors() == before && !transfers.is_empty();
    let is_read = sound && transfers[0].is_read();
    let lower = |(index, entry): (usize, &Placed<description::Field>)| {
        let width = if sound { width(report, entry, index, &placed) } else { None };
        field::field(report, entry, width, is_read, symbols)
    };
    let fields = entries.iter().enumerate().map(lower).collect();
    (if sound { transfers } else { Vec::new() }, fields)
}

fn width(
    report: &mut Report,
    entry: &Placed<description::Field>,
    index: usize,
    placed: &[(usize, u8, Span)],
) -> Option<u8> {
    let bits: Vec<u8> =
        placed.iter().filter(|(field, ..)| *field == index).map(|(_, bit, _)| *bit).collect();
    let width = bits.len() as u8;
    let message = match (0..width).find(|bit| !bits.contains(bit)) {
        _ if width == 0 => format!("the pattern has no `{}`", field::symbol(entry)),
        Some(bit) => format!("the pattern lacks bit {bit} of `{}`", field::symbol(entry)),
        None => return Some(width),
    };
    report.error(entry.key_span, message);
    None
}

fn mode<T>(report: &mut Report, entry: &Placed<T>, symbols: &Symbols) -> Option<usize> {
    let found = symbols.modes().find(|(_, variable, _)| variable.name == entry.key);
    if found.is_none() {
        let known = symbols.modes().map(|(_, variable, _)| &variable.name);
        report
            .error(entry.key_span, format!("there is no mode `{}`", entry.key))
            .suggest(&entry.key, known);
    }
    found.map(|(index, ..)| index)
}

fn requires(
    report: &mut Report,
    node: &description::Instruction,
    symbols: &Symbols,
) -> Vec<(usize, Vec<i64>)> {
    for entry in node.requires.iter() {
        mode(report, entry, symbols);
    }
    let allowed =
        |(index, variable, mode): (usize, &panelgen_model::Variable, &panelgen_model::Mode)| {
            let mut codes = match node.requires.named(&variable.name) {
                Some(given) if is_any(given) => return None,
                Some(given) => {
                    if given.is_empty() {
                        report.error(given.span, "this allows no value at all");
                    }
                    given
                        .iter()
                        .filter_map(|item| report.value_of(item, &variable.name, &variable.values))
                        .collect()
                }
                None => mode.usual.clone()?,
            };
            codes.sort_unstable();
            codes.dedup();
            (codes.len() < variable.values.0.len()).then_some((index, codes))
        };
    symbols.modes().filter_map(allowed).collect()
}

/// Whether it is the word `any`, with no brackets.
fn is_any(allowed: &Placed<List<Name>>) -> bool {
    allowed.form == Form::Scalar && allowed.iter().all(|word| word.text() == Some("any"))
}

fn sets(
    report: &mut Report,
    node: &description::Instruction,
    fields: &[Field],
    symbols: &Symbols,
) -> Vec<(usize, Setting)> {
    let setting = |entry: &Placed<Name>| {
        let index = mode(report, entry, symbols)?;
        let values = &symbols.state[index].values;
        let name = entry.text()?;
        let Some(field) = fields
            .iter()
            .position(|field| field.name == name)
            .filter(|_| values.code(name).is_none())
        else {
            return Some((index, Setting::Code(report.value_of(entry, &entry.key, values)?)));
        };
        let agrees = matches!(&fields[field].domain, Domain::Enum(own) if own.0.iter().all(|value| values.0.contains(value)));
        if !agrees || fields[field].lenient {
            let message = format!(
                "`{name}` must have `values` with the names and codes of `{}`, and not be lenient",
                entry.key
            );
            report.error(entry.span, message).related(fields[field].span, "the field");
        }
        Some((index, Setting::Field(field)))
    };
    node.sets.iter().filter_map(setting).collect()
}
