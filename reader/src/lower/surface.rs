//! What the text and graphics layers need.

use panelgen_model::expr::Range;
use panelgen_model::{Glyphs, GraphicsSurface, Procedure, Span, TextSurface, Wrap};

use super::controller::Context;
use super::procedure::Procedures;
use crate::Report;
use crate::description::{self, ByteDirection, Expression, FirstDot, Placed};
use crate::expr::{Input, Scope};

/// A driver has room for one on its stack.
const MOST_IN_A_UNIT: i64 = 128;
const FLAG: Range = (0, 1);

/// The parameters of `turn`. Dots have the first two.
pub const TURN: [(&str, Range); 3] = [("across", FLAG), ("down", FLAG), ("transposed", FLAG)];

pub const ROWS_HELP: &str = "compare `characters` and `row_addresses` with the sheet's RAM map; a glass with more cells than one controller has RAM for needs `chips`";

pub fn below(count: usize) -> Range {
    (0, count.max(1) as i64 - 1)
}

pub fn text(
    lower: &mut Procedures<'_>,
    node: &description::TextSurface,
    context: &Context<'_>,
) -> TextSurface {
    let share = context.glass.share;
    let at_first = lower.report.errors();
    let (segments, span, rows_span) = segments(lower.report, node, context, lower.scope);
    let last = segments.iter().max().map_or(0, |&start| i64::from(start) + span as i64 - 1);
    let first = segments.iter().min().map_or(0, |&start| start.into());
    let before = lower.report.errors();
    let place =
        [("address", (first, last)), ("column", below(share.columns)), ("row", below(share.rows))];
    let locate = lower.locate(&node.locate, &place);
    if lower.report.errors() > before && before == at_first && rows_span.file != locate.span.file {
        lower
            .report
            .error(
                rows_span,
                format!(
                    "these rows reach the address {last:#04X}, which leaves the controller's RAM"
                ),
            )
            .help(ROWS_HELP);
    }
    let unit = unit(lower, &node.unit, span, "cells in a run");
    if let Some(direction) = node.direction.given().filter(|_| unit > 1) {
        lower.report.error(direction.key_span, "text that is written in units runs only forward");
    }
    TextSurface {
        segments,
        span,
        unit,
        locate,
        enter: lower.built_in(&node.enter, &[]),
        clear: lower.built_in(&node.clear, &[]),
        show: lower.built_in(&node.show, &[("on", FLAG), ("underline", FLAG), ("blinking", FLAG)]),
        home: lower.built_in(&node.home, &[]),
        scroll: lower.built_in(&node.scroll, &[("rightwards", FLAG)]),
        direction: lower.built_in(&node.direction, &[("forward", FLAG)]),
        cursor_follows: lower.report.flag(&node.cursor_follows).unwrap_or(true),
        overlay: lower.report.flag(&node.overlay).unwrap_or(false),
        glyphs: node.glyphs.given().and_then(|glyphs| self::glyphs(lower, glyphs)),
        home_modes: Vec::new(),
        rows_span,
    }
}

fn unit(lower: &mut Procedures<'_>, node: &Placed<Expression>, count: usize, what: &str) -> usize {
    let unit = lower.report.constant(node, lower.scope, 1..=MOST_IN_A_UNIT).unwrap_or(1) as usize;
    if !count.is_multiple_of(unit) {
        lower
            .report
            .error(node.span, format!("a unit of {unit} does not divide the {count} {what}"));
        return 1;
    }
    unit
}

/// The first address of each run of cells, the cells in a run, and where to point at them.
fn segments(
    report: &mut Report,
    text: &description::TextSurface,
    context: &Context<'_>,
    scope: &Scope<'_>,
) -> (Vec<u16>, usize, Span) {
    let share = context.glass.share;
    let given = context.module.row_addresses.given().filter(|_| context.is_sized);
    let at = given.map_or(context.module.characters.span, |given| given.span);
    let mut runs = 1;
    let starts: Vec<(i64, Span)> = if let Some(given) = given {
        let rows = &given.value;
        runs = rows.first().map_or(1, |row| row.len());
        if rows.len() != share.rows {
            report
                .error(
                    at,
                    format!("there are {} addresses for {} rows on a chip", rows.len(), share.rows),
                )
                .help(
                    "give `row_addresses` one for each row, or `~` for the controller's usual ones",
                );
        } else if runs == 0
            || !share.columns.is_multiple_of(runs)
            || rows.iter().any(|row| row.len() != runs)
        {
            report.error(
                at,
                format!(
                    "each row needs the same number of addresses, which must divide {}",
                    share.columns
                ),
            );
        }
        let all = rows.iter().flat_map(|row| row.iter()).take(1024);
        all.filter_map(|item| Some((report.integer(item, 0..=0xFE00)?, item.span))).collect()
    } else {
        let scope = Scope { inputs: vec![Input::new("row", below(share.rows))], ..scope.clone() };
        let program = report.program(&text.row_address, &scope);
        program
            .iter()
            .flat_map(|program| (0..share.rows as i64).map(|row| (program.evaluate(&[row]), at)))
            .collect()
    };
    let span = (share.columns / runs.max(1)).max(1);
    for (index, &(start, here)) in starts.iter().enumerate() {
        if !(0..=0xFE00).contains(&start) {
            report
                .error(here, format!("a row would start at the address {start}, which leaves RAM"));
        } else if let Some(&(other, there)) =
            starts[..index].iter().find(|(other, _)| other.abs_diff(start) < span as u64)
        {
            let error = report.error(
                here,
                format!("the {span} cells from {start:#04X} overlap those from {other:#04X}"),
            );
            if there == here {
                error.help(ROWS_HELP);
            } else {
                error.related(there, "the other row");
            }
            break;
        }
    }
    (starts.iter().map(|(start, _)| (*start).clamp(0, 0xFE00) as u16).collect(), span, at)
}

fn glyphs(lower: &mut Procedures<'_>, node: &description::Glyphs) -> Option<Glyphs> {
    let mut count =
        |given, allowed| lower.report.constant(given, lower.scope, allowed).map(|n| n as usize);
    let (slots, width, height) =
        (count(&node.slots.0, 0..=8), count(&node.width.0, 1..=8), count(&node.height.0, 1..=16));
    let slots = slots.filter(|&slots| slots > 0)?;
    let scope = Scope { inputs: vec![Input::new("slot", below(slots))], ..lower.scope.clone() };
    let code = lower.report.program(&node.code, &scope);
    let locate = lower.locate(&node.locate, &[("slot", below(slots))]);
    let codes: Option<Vec<u8>> =
        (0..slots as i64).map(|slot| code.as_ref()?.evaluate(&[slot]).try_into().ok()).collect();
    if codes.is_none() && code.is_some() {
        lower.report.error(node.code.span, "a character code is from 0 to 255");
    }
    Some(Glyphs { codes: codes?, width: width?, height: height?, locate })
}

pub fn graphics(
    lower: &mut Procedures<'_>,
    node: &Placed<description::GraphicsSurface>,
    context: &Context<'_>,
) -> GraphicsSurface {
    let share = context.glass.share;
    let vertical = node.bytes.value == ByteDirection::Vertical;
    let byte_dots =
        lower.report.constant(&node.byte_dots, lower.scope, 1..=8).unwrap_or(8) as usize;
    let packed = if vertical { share.height } else { share.width };
    let (columns, lines) = if vertical {
        (share.width, packed.div_ceil(byte_dots))
    } else {
        (packed.div_ceil(byte_dots), share.height)
    };
    let frames = lower.report.constant(&node.frames, lower.scope, 1..=16).unwrap_or(1) as usize;
    let splits_a_byte = packed % byte_dots != 0
        && (frames > 1 && vertical || context.glass.chips > 1 && context.glass.stacked == vertical);
    if let Some(dots) = context.module.dots.given().filter(|_| splits_a_byte) {
        lower.report.error(
            dots.span,
            "a chip's share of the dots, and each of several frames, must be whole bytes",
        );
    }
    let wraps = lower.report.constant(&node.scroll_wraps, lower.scope, 0..=1) == Some(1);
    let top_lines = if wraps { frames * share.height } else { (frames - 1) * share.height + 1 };
    if node.set_dot.is_given() != node.clear_dot.is_given() {
        lower.report.error(node.span, "`set_dot` and `clear_dot` come together");
    }
    let unit = unit(lower, &node.unit, columns, "bytes in a line");
    if let Some(between) = node.wrap.between.given().filter(|_| context.glass.chips > 1) {
        lower.report.error(between.key_span, "`between` is for glass with one chip");
    }
    let mark = lower.report.mark();
    let mut turn = lower.built_in(&node.turn, &TURN[..2]);
    if lower.report.forgive(mark, turn.span) {
        turn = Procedure::default();
    }
    let mut wrap = wrap(lower, &node.wrap, lines, frames);
    if context.glass.chips > 1 {
        (wrap.before, wrap.after) = Default::default();
    }
    GraphicsSurface {
        turn,
        wrap,
        vertical,
        msb_first: node.first_dot.value == FirstDot::Msb,

        byte_dots,
        unit,

        frames,
        columns,
        lines,
        locate: lower.locate(
            &node.locate,
            &[("column", below(columns + 1 - unit)), ("line", below(lines * frames))],
        ),
        enter: lower.built_in(&node.enter, &[]),
        show: lower.built_in(&node.show, &[("on", FLAG)]),
        set_dot: lower.built_in(&node.set_dot, &[("bit", below(byte_dots))]),
        clear_dot: lower.built_in(&node.clear_dot, &[("bit", below(byte_dots))]),
        scroll: lower.built_in(&node.scroll, &[("line", below(top_lines))]),
        home_modes: Vec::new(),
    }
}

pub fn wrap(
    lower: &mut Procedures<'_>,
    node: &description::Wrap,
    lines: usize,
    frames: usize,
) -> Wrap {
    if node.after.is_given() && !node.before.is_given() {
        lower.report.error(node.after.key_span, "`after` undoes `before`, which is missing");
    }
    let mark = lower.report.mark();
    let mut before = lower.built_in(&node.before, &[("line", below((frames - 1) * lines + 1))]);
    let mut after = lower.built_in(&node.after, &[]);
    if lower.report.forgive(mark, before.span) || !before.exists() {
        (before, after) = Default::default();
    }
    Wrap {
        is_automatic: lower.report.constant(&node.automatic, lower.scope, 0..=1) == Some(1),
        between: lower.built_in(&node.between, &[("line", below(lines * frames))]),
        before,
        after,
    }
}
