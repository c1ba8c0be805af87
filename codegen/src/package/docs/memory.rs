//! Which address of RAM shows where on the glass.

use std::rc::Rc;

use panelgen_model::{GraphicsSurface, Module, TextSurface};
use panelgen_plan::Plan;
use serde::Serialize;

use super::sequence::{Row, Step, steps};

#[derive(Serialize)]
pub struct Map<'a> {
    memories: Vec<Ram<'a>>,
    cells: Option<Vec<Run>>,
    bytes: Option<Vec<Byte>>,
}

#[derive(Serialize)]
struct Ram<'a> {
    name: &'a str,
    size: usize,
    doc: &'a str,
    reset: Option<u8>,
}

#[derive(Serialize)]
struct Run {
    row: usize,
    chip: usize,
    columns: [usize; 2],
    addresses: [usize; 2],
}

#[derive(Serialize)]
struct Byte {
    line: usize,
    column: usize,
    /// The dots of its lowest and its highest bit.
    lowest: String,
    highest: String,
    locate: Vec<Row>,
}

pub fn map<'a>(module: &'a Module, plan: &Rc<Plan>) -> Map<'a> {
    let controller = &module.controller;
    let memories = controller.symbols.memories.iter();
    Map {
        memories: memories
            .map(|own| Ram { name: &own.name, size: own.size, doc: &own.doc, reset: own.reset })
            .collect(),
        cells: controller.text.as_ref().map(|text| cells(module, text)),
        bytes: controller.graphics.as_ref().map(|graphics| bytes(plan, graphics)),
    }
}

/// Each run of cells whose addresses follow one another.
fn cells(module: &Module, text: &TextSurface) -> Vec<Run> {
    let (whole, share) = (module.glass.whole, module.glass.share);
    let starts = (0..whole.rows)
        .flat_map(|row| (0..whole.columns).step_by(text.span).map(move |column| (column, row)));
    let run = |(column, row): (usize, usize)| {
        let first =
            usize::from(text.address(share.columns, column % share.columns, row % share.rows)?);
        Some(Run {
            row,
            chip: column / share.columns + row / share.rows,
            columns: [column, column + text.span - 1],
            addresses: [first, first + text.span - 1],
        })
    };
    starts.filter_map(run).collect()
}

/// The bytes at the corners of one chip's frame, and how the driver points to each.
fn bytes(plan: &Rc<Plan>, graphics: &GraphicsSurface) -> Vec<Byte> {
    let (last_column, last_line) = (graphics.columns - graphics.unit, graphics.lines - 1);
    let mut places =
        vec![(0, 0), (0, graphics.unit), (0, last_column), (1, 0), (last_line, last_column)];
    places.retain(|&(line, column)| line <= last_line && column <= last_column);
    places.sort_unstable();
    places.dedup();
    let byte = |(line, column): (usize, usize)| {
        let dot = |bit| format!("{:?}", graphics.dot(column, line, bit));
        let locate = steps(plan, &graphics.locate, &[column as i64, line as i64]);
        let locate = locate.iter().map(Step::row).collect();
        Byte { line, column, lowest: dot(0), highest: dot(graphics.byte_dots - 1), locate }
    };
    places.into_iter().map(byte).collect()
}
