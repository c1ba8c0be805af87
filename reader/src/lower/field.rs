//! The fields of an instruction, and the parameters of a procedure.

use panelgen_model::{Domain, Field, Span, Symbols, names, units};

use crate::Report;
use crate::description::{self, Placed};

pub fn symbol(entry: &Placed<description::Field>) -> &str {
    entry.symbol.text().map_or(&entry.key, str::trim)
}

/// A parameter with the values from `first` to `last`.
pub fn parameter(name: &str, (first, last): (i64, i64), span: Span) -> Field {
    let domain = if (first, last) == (0, 1) {
        Domain::Flag
    } else {
        Domain::Integer { first, last, step: 1 }
    };
    Field {
        name: name.to_owned(),
        symbol: String::new(),
        doc: String::new(),
        width: 16,
        bias: 0,
        type_name: needs_type(&domain).then(|| names::type_name(name)),
        domain,
        lenient: false,
        state: None,
        span,
    }
}

fn needs_type(domain: &Domain) -> bool {
    !matches!(domain, Domain::Flag | Domain::Integer { first: 0, last: 0xFF | 0xFFFF, step: 1 })
}

/// `width` is `None` if the pattern is wrong. Only mistakes that do not depend on it are then reported.
pub fn field(
    report: &mut Report,
    entry: &Placed<description::Field>,
    width: Option<u8>,
    is_read: bool,
    symbols: &Symbols,
) -> Field {
    let (known, width) = (width.is_some(), width.unwrap_or(16));
    let name = &entry.key;
    let bias = report.integer(&entry.bias, -0xFFFF..=0xFFFF).unwrap_or(0);
    let fitting = ((-bias).max(0), (1 << width) - 1 - bias);
    let mut domain = domain(report, entry, fitting);
    let (first, last) = domain.range();
    if first < fitting.0 || last > fitting.1 || first > last {
        let at = entry.values.place().or(entry.range.place()).unwrap_or(entry.key_span);
        let value = if last > fitting.1 { last } else { first };
        let biased = if bias == 0 { String::new() } else { format!("with a bias of {bias}, ") };
        let help = format!("{biased}it holds {} to {}", -bias, fitting.1);
        report
            .error(at, format!("{value} is too wide for the {width}-bit field `{name}`"))
            .help(help);
        domain = Domain::Integer { first: 0, last: 0xFFFF, step: 1 };
    } else if known
        && is_read
        && (bias != 0 || !(fitting.0..=fitting.1).all(|value| domain.contains(value)))
    {
        report.error(
            entry.key_span,
            format!(
                "a chip can return any bits, so `{name}` must allow all its values, with no bias"
            ),
        );
    }
    let fills_type = bias == 0 && domain.range() == fitting && !needs_type(&domain);
    let is_plain = fills_type || is_read && !matches!(domain, Domain::Enum(_));
    let type_name = report.read(&entry.type_name, |text| match names::type_name(text) {
        spelling
            if spelling == text
                && text.starts_with(|c: char| c.is_ascii_uppercase())
                && text.is_ascii() =>
        {
            Ok(spelling)
        }
        _ => Err(format!("`{text}` is not a name in camel case, such as `RamAddress`")),
    });
    let state =
        symbols.state.iter().position(|variable| variable.name == *name && variable.mode.is_none());
    if let Some(variable) =
        state.map(|index| &symbols.state[index]).filter(|v| known && !is_read && last > v.mask())
    {
        let message = format!(
            "`{name}` can be {last}, which is too wide for the state variable that it is stored in"
        );
        report.error(entry.key_span, message).related(variable.span, "this one");
    }
    Field {
        name: name.clone(),
        symbol: symbol(entry).to_owned(),
        doc: entry.doc.string(),
        width,
        bias,
        domain,
        lenient: report.flag(&entry.lenient).unwrap_or(false),
        type_name: (!is_plain).then(|| type_name.unwrap_or_else(|| names::type_name(name))),
        state,
        span: entry.key_span,
    }
}

fn domain(report: &mut Report, entry: &Placed<description::Field>, fitting: (i64, i64)) -> Domain {
    let values = report.values(&entry.values);
    if !values.is_empty() {
        let others = [entry.range.with(()), entry.step.with(()), entry.bias.with(())];
        if let Some(extra) = others.iter().find_map(Placed::given) {
            report.error(extra.key_span, format!("a field with `values` takes no `{}`", extra.key));
        }
        return Domain::Enum(values);
    }
    let step = report.integer(&entry.step, 1..=0xFFFF).unwrap_or(1);
    match report.read(&entry.range, units::range) {
        None if fitting == (0, 1) && step == 1 && entry.bias.is_null() => Domain::Flag,
        range => {
            let (first, last) = range.unwrap_or(fitting);
            Domain::Integer { first, last: last - (last - first) % step, step }
        }
    }
}
