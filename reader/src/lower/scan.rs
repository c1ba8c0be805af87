//! How RAM becomes dots.

use panelgen_model::Scan;
use panelgen_model::expr::{Program, Range};

use super::controller::Context;
use super::surface::below;
use crate::Report;
use crate::description::{Controller, Expression, Form, GlassKind, Placed};
use crate::expr::{Input, Scope};

const MOST_SCAN_COST: u64 = 40_000_000;

pub fn scan(
    report: &mut Report,
    controller: &Controller,
    context: &Context<'_>,
    chip: &Scope<'_>,
) -> Scan {
    let (glass, share) = (context.glass, context.glass.share);
    let (node, span) = (&controller.scan, controller.scan.key_span);
    let is_stated = node.glass.form == Form::Scalar;
    let drives_dots =
        if is_stated { node.glass.value == GlassKind::Dots } else { glass.is_graphic };
    if let Some(size) = context
        .module
        .dots
        .given()
        .or(context.module.characters.given())
        .filter(|_| drives_dots != glass.is_graphic)
    {
        let (drives, key) = if drives_dots {
            ("a field of dots", "needs")
        } else {
            ("character cells", "takes no")
        };
        report.error(
            size.key_span,
            format!("the {} drives {drives}, so the module {key} `dots`", controller.name.string()),
        );
    }
    let (cell, dot) = if drives_dots {
        ((255, 255), (share.width, share.height))
    } else {
        ((share.columns, share.rows), glass.cell)
    };
    let inputs = [
        ("column", below(cell.0)),
        ("row", below(cell.1)),
        ("address", (0, 0xFFFF)),
        ("x", below(dot.0)),
        ("y", below(dot.1)),
        ("colour", (0, 0xFF_FFFF)),
    ];
    let mut program = |given: &Placed<Expression>, visible: std::ops::Range<usize>| {
        let input = |(slot, (name, range)): (usize, &(&str, Range))| {
            Input::new(if visible.contains(&slot) { name } else { "" }, *range)
        };
        report.program(
            given,
            &Scope { inputs: inputs.iter().enumerate().map(input).collect(), ..chip.clone() },
        )
    };
    let code = program(&node.code, 0..3).filter(|_| share.columns > 0);
    let has_colour = node.colour.is_given();
    let is_lit = Placed::new(Form::Scalar, Expression("colour != 0".into()), span);
    let dot = if has_colour && node.dot.is_null() { &is_lit } else { &node.dot };
    let scan = Scan {
        dot: program(dot, if drives_dots { 3..5 + usize::from(has_colour) } else { 0..5 })
            .unwrap_or(Program::constant(0)),
        colour: program(&node.colour, 3..5),
        text: program(&node.text, 0..0).unwrap_or(Program::constant(1)),
        columns: program(&node.columns, 0..0)
            .filter(|_| drives_dots)
            .unwrap_or(Program::constant(share.columns as i64)),
        rows: program(&node.rows, 0..0)
            .filter(|_| drives_dots)
            .unwrap_or(Program::constant(share.rows as i64)),
        code,
        span,
    };
    if share.columns > 0 && node.is_given() && node.code.is_null() {
        report.error(span, "a module with `characters` needs the scan to have `code`");
    }
    let needed =
        if controller.pixels.is_given() { node.colour.with("colour") } else { dot.with("dot") };
    if node.is_mapping() && needed.is_null() {
        report.error(node.span, format!("this scan needs `{}`", needed.value));
    }
    let cost =
        scan.dot.cost + scan.code.iter().chain(&scan.colour).map(|own| own.cost).sum::<u64>();
    let once = (scan.text.cost + scan.columns.cost + scan.rows.cost) * glass.chips as u64;
    if cost * (glass.whole.width * glass.whole.height) as u64 + once > MOST_SCAN_COST {
        report.error(
            span,
            format!("scanning the whole glass can take more than {MOST_SCAN_COST} operations"),
        );
    }
    scan
}
