//! The instruction table.

use panelgen_model::names::type_name;
use panelgen_model::units::show_duration;
use panelgen_model::{Domain, Field, Instruction, Module, Pattern};
use serde::Serialize;

use crate::derived::has_method;
use crate::text::sliced;

#[derive(Serialize)]
pub struct Row<'a> {
    name: &'a str,
    ty: String,
    doc: &'a str,
    has_method: bool,
    is_read: bool,
    source: &'a str,
    address: Option<u8>,
    transfers: Vec<Vec<Cell>>,
    typical: Option<String>,
    worst: Option<String>,
    fields: Vec<Legend<'a>>,
    /// The length of its run, or 0 for any, and the level of RS.
    run: Option<(usize, u8)>,
    is_awaited: bool,
    needs: Vec<Need<'a>>,
    unmodelled: &'a str,
}

#[derive(Serialize)]
struct Cell {
    text: String,
    /// How many of a field's bits it holds, or 0 for a fixed bit.
    span: u8,
}

#[derive(Serialize)]
struct Legend<'a> {
    symbol: &'a str,
    name: &'a str,
    doc: &'a str,
    legal: String,
}

#[derive(Serialize)]
struct Need<'a> {
    mode: &'a str,
    values: Vec<String>,
}

pub fn table(module: &Module) -> Vec<Row<'_>> {
    module.controller.instructions.iter().map(|instruction| row(module, instruction)).collect()
}

fn row<'a>(module: &'a Module, instruction: &'a Instruction) -> Row<'a> {
    let controller = &module.controller;
    let need = |(mode, codes): &(usize, Vec<i64>)| {
        let variable = &controller.symbols.state[*mode];
        let names = codes.iter().filter_map(|&code| variable.values.name(code));
        Need { mode: &variable.name, values: names.map(type_name).collect() }
    };
    let time = |hz| {
        Some(instruction.time.worst_ns(hz)).filter(|ns| *ns > 0).map(|ns| show_duration(ns, 3))
    };
    let transfers = instruction.index.iter().chain(&instruction.transfers);
    Row {
        name: &instruction.name,
        ty: type_name(&instruction.name),
        doc: &instruction.doc,
        has_method: has_method(module, instruction),
        is_read: instruction.is_read(),
        source: &instruction.source,
        address: instruction.address,
        transfers: transfers.map(|pattern| cells(instruction, pattern)).collect(),
        typical: time(controller.oscillator.map_or(1000, |oscillator| oscillator.typical)),
        worst: time(controller.slowest_hz()),
        fields: instruction.fields.iter().map(legend).collect(),
        run: instruction.run.as_ref().map(|run| (run.length.unwrap_or(0), run.rs.into())),
        is_awaited: instruction.is_awaited(),
        needs: instruction.requires.iter().map(need).collect(),
        unmodelled: &instruction.unmodelled,
    }
}

/// A transfer's ten bits, with the neighbouring bits of a field in one cell.
fn cells(instruction: &Instruction, pattern: &Pattern) -> Vec<Cell> {
    let cell = |bit: u8| {
        let Some(slice) =
            pattern.slices.iter().find(|own| (own.to..own.to + own.width).contains(&bit))
        else {
            let fixed =
                (pattern.mask >> bit & 1 == 1).then(|| (pattern.value >> bit & 1).to_string());
            return Some(Cell { text: fixed.unwrap_or("x".into()), span: 0 });
        };
        let Field { symbol, width, .. } = &instruction.fields[slice.field];
        let (name, lowest) = sliced(symbol);
        let from = lowest + slice.from;
        let text = match (width, slice.width) {
            (1, _) => symbol.clone(),
            (_, 1) => format!("{name}[{from}]"),
            _ => format!("{name}[{}:{from}]", from + slice.width - 1),
        };
        (bit == slice.to).then_some(Cell { text, span: slice.width })
    };
    (0..10).rev().filter_map(cell).collect()
}

fn legend(field: &Field) -> Legend<'_> {
    let legal = match &field.domain {
        Domain::Enum(values) => {
            let value = |(name, code): &(String, i64)| format!("{code} = {name}");
            values.0.iter().map(value).collect::<Vec<_>>().join(", ")
        }
        Domain::Integer { .. } if field.bias != 0 => {
            let sign = if field.bias < 0 { "minus" } else { "plus" };
            format!("{}, sent as the value {sign} {}", field.domain.describe(), field.bias.abs())
        }
        Domain::Integer { .. } if field.type_name.is_some() => field.domain.describe(),
        _ => String::new(),
    };
    Legend { symbol: &field.symbol, name: &field.name, doc: &field.doc, legal }
}
