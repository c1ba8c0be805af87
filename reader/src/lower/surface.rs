//! What the text and graphics layers need, and the scan.

use panelgen_model::expr::{Program, Range};
use panelgen_model::{Glyphs, GraphicsSurface, Scan, Span, TextSurface};

use super::controller::Context;
use super::procedure::Procedures;
use crate::Report;
use crate::expr::{Input, Scope};
use crate::read::node::Node;

const FLAG: Range = (0, 1);
const MOST_SCAN_COST: u64 = 40_000_000;

pub const ROWS_HELP: &str = "compare `characters` and `row_addresses` with the sheet's RAM map; a glass with more cells than one controller has RAM for needs `chips`";

fn below(count: usize) -> Range {
    (0, count.max(1) as i64 - 1)
}

pub fn text(lower: &mut Procedures<'_>, node: &Node, context: &Context<'_>) -> TextSurface {
    let share = context.glass.share;
    let at_first = lower.report.errors();
    let (segments, span, rows_span) = segments(lower.report, node, context, lower.scope);
    let last = segments.iter().max().map_or(0, |&start| i64::from(start) + span as i64 - 1);
    let first = segments.iter().min().map_or(0, |&start| start.into());
    let before = lower.report.errors();
    let place =
        [("address", (first, last)), ("column", below(share.columns)), ("row", below(share.rows))];
    let locate = lower.locate(node, &place);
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
    TextSurface {
        segments,
        span,
        locate,
        enter: lower.built_in(node, "enter", &[]),
        clear: lower.built_in(node, "clear", &[]),
        show: lower.built_in(
            node,
            "show",
            &[("on", FLAG), ("underline", FLAG), ("blinking", FLAG)],
        ),
        home: lower.built_in(node, "home", &[]),
        scroll: lower.built_in(node, "scroll", &[("rightwards", FLAG)]),
        direction: lower.built_in(node, "direction", &[("forward", FLAG)]),
        cursor_follows: lower.report.flag(node.get("cursor_follows")).unwrap_or(true),
        overlay: lower.report.flag(node.get("overlay")).unwrap_or(false),
        glyphs: node.get("glyphs").and_then(|glyphs| self::glyphs(lower, glyphs)),
        home_modes: Vec::new(),
        rows_span,
    }
}

/// The first address of each run of cells, the cells in a run, and where to point at them.
fn segments(
    report: &mut Report,
    text: &Node,
    context: &Context<'_>,
    scope: &Scope<'_>,
) -> (Vec<u16>, usize, Span) {
    let share = context.glass.share;
    let given = context.module.get("row_addresses").filter(|_| context.is_sized);
    let at =
        given.or(context.module.get("characters")).map_or(context.module.span, |node| node.span);
    let mut runs = 1;
    let starts: Vec<(i64, Span)> = if let Some(given) = given {
        let rows = given.items();
        runs = rows.first().map_or(1, |row| row.items().len());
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
            || rows.iter().any(|row| row.items().len() != runs)
        {
            report.error(
                at,
                format!(
                    "each row needs the same number of addresses, which must divide {}",
                    share.columns
                ),
            );
        }
        let all = rows.iter().flat_map(Node::items).take(1024);
        all.filter_map(|item| Some((report.integer(Some(item), 0..=0xFE00)?, item.span))).collect()
    } else {
        let scope = Scope { inputs: vec![Input::new("row", below(share.rows))], ..scope.clone() };
        let program = report.program(text.get("row_address"), &scope);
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

fn glyphs(lower: &mut Procedures<'_>, node: &Node) -> Option<Glyphs> {
    let mut count = |key, allowed| {
        lower.report.constant(node.get(key), lower.scope, allowed).map(|n| n as usize)
    };
    let (slots, width, height) =
        (count("slots", 0..=8), count("width", 1..=8), count("height", 1..=16));
    let slots = slots.filter(|&slots| slots > 0)?;
    let scope = Scope { inputs: vec![Input::new("slot", below(slots))], ..lower.scope.clone() };
    let code = lower.report.program(node.get("code"), &scope);
    let locate = lower.locate(node, &[("slot", below(slots))]);
    let codes: Option<Vec<u8>> =
        (0..slots as i64).map(|slot| code.as_ref()?.evaluate(&[slot]).try_into().ok()).collect();
    if codes.is_none() && code.is_some() {
        lower.report.error(node.get("code")?.span, "a character code is from 0 to 255");
    }
    Some(Glyphs { codes: codes?, width: width?, height: height?, locate })
}

pub fn graphics(lower: &mut Procedures<'_>, node: &Node, context: &Context<'_>) -> GraphicsSurface {
    let share = context.glass.share;
    let vertical = node.string("bytes") == "vertical";
    let packed = if vertical { share.height } else { share.width };
    let (columns, lines) = if vertical {
        (share.width, packed.div_ceil(8))
    } else {
        (packed.div_ceil(8), share.height)
    };
    let frames =
        lower.report.constant(node.get("frames"), lower.scope, 1..=16).unwrap_or(1) as usize;
    let splits_a_byte = packed % 8 != 0
        && (frames > 1 && vertical || context.glass.chips > 1 && context.glass.stacked == vertical);
    if let Some(dots) = context.module.get("dots").filter(|_| splits_a_byte) {
        lower.report.error(
            dots.span,
            "a chip's share of the dots, and each of several frames, must be whole bytes",
        );
    }
    let wraps = lower.report.constant(node.get("view_wraps"), lower.scope, 0..=1) == Some(1);
    let top_lines = if wraps { frames * share.height } else { (frames - 1) * share.height + 1 };
    if node.get("set_dot").is_some() != node.get("clear_dot").is_some() {
        lower.report.error(node.span, "`set_dot` and `clear_dot` come together");
    }
    GraphicsSurface {
        vertical,
        msb_first: node.string("first_dot") == "msb",
        continuous: lower.report.constant(node.get("continuous"), lower.scope, 0..=1) == Some(1),
        frames,
        columns,
        lines,
        locate: lower.locate(node, &[("column", below(columns)), ("line", below(lines * frames))]),
        enter: lower.built_in(node, "enter", &[]),
        show: lower.built_in(node, "show", &[("on", FLAG)]),
        set_dot: lower.built_in(node, "set_dot", &[("bit", (0, 7))]),
        clear_dot: lower.built_in(node, "clear_dot", &[("bit", (0, 7))]),
        view: lower.built_in(node, "view", &[("line", below(top_lines))]),
        home_modes: Vec::new(),
    }
}

pub fn scan(
    report: &mut Report,
    controller: &Node,
    context: &Context<'_>,
    chip: &Scope<'_>,
) -> Scan {
    let (glass, share) = (context.glass, context.glass.share);
    let get = |key| controller.get("scan")?.get(key);
    let span = controller.entry("scan").map_or(controller.span, |entry| entry.span);
    let drives_dots =
        get("glass").and_then(Node::text).map_or(glass.is_graphic, |kind| kind == "dots");
    if let Some(size) = context
        .module
        .entry("dots")
        .or(context.module.entry("characters"))
        .filter(|_| drives_dots != glass.is_graphic)
    {
        let (drives, key) = if drives_dots {
            ("a field of dots", "needs")
        } else {
            ("character cells", "takes no")
        };
        report.error(
            size.span,
            format!(
                "the {} drives {drives}, so the module {key} `dots`",
                controller.string("name")
            ),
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
    ];
    let mut program = |key, visible: std::ops::Range<usize>| {
        let input = |(slot, (name, range)): (usize, &(&str, Range))| {
            Input::new(if visible.contains(&slot) { name } else { "" }, *range)
        };
        report.program(
            get(key),
            &Scope { inputs: inputs.iter().enumerate().map(input).collect(), ..chip.clone() },
        )
    };
    let code = program("code", 0..3).filter(|_| share.columns > 0);
    let scan = Scan {
        dot: program("dot", if drives_dots { 3..5 } else { 0..5 }).unwrap_or(Program::constant(0)),
        text: program("text", 0..0).unwrap_or(Program::constant(1)),
        columns: program("columns", 0..0)
            .filter(|_| drives_dots)
            .unwrap_or(Program::constant(share.columns as i64)),
        rows: program("rows", 0..0)
            .filter(|_| drives_dots)
            .unwrap_or(Program::constant(share.rows as i64)),
        code,
        span,
    };
    if share.columns > 0 && controller.get("scan").is_some() && get("code").is_none() {
        report.error(span, "a module with `characters` needs the scan to have `code`");
    }
    let cost = scan.dot.cost + scan.code.as_ref().map_or(0, |code| code.cost);
    let once = (scan.text.cost + scan.columns.cost + scan.rows.cost) * glass.chips as u64;
    if cost * (glass.whole.width * glass.whole.height) as u64 + once > MOST_SCAN_COST {
        report.error(
            span,
            format!("scanning the whole glass can take more than {MOST_SCAN_COST} operations"),
        );
    }
    scan
}
