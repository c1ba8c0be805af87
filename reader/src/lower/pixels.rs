//! What the layer for greys, colours and paper needs.

use panelgen_model::{Access, Controller, Interface, PixelFormat, PixelSurface, Refresh, Values};

use super::controller::Context;
use super::procedure::Procedures;
use super::surface::{TURN, below, wrap};
use crate::Report;
use crate::description::{self, Expression, FirstBits, Placed};
use crate::expr::{Input, Scope};

const FLAG: (i64, i64) = (0, 1);

pub fn pixels(
    lower: &mut Procedures<'_>,
    node: &description::PixelSurface,
    context: &Context<'_>,
) -> PixelSurface {
    let (format, size) = (format(lower, &node.format), context.glass.whole);
    let second_plane = node.second_plane.given().filter(|_| format.bits() == 2);
    let bits = if second_plane.is_some() { 1 } else { format.bits() };
    if format == PixelFormat::InkRed && second_plane.is_none() {
        lower.report.error(node.format.span, "`ink_red` needs a `second_plane`");
    }
    let least = 8usize.div_ceil(bits);
    let mut unit =
        lower.report.constant(&node.unit, lower.scope, 1..=32).map_or(least, |dots| dots as usize);
    if !unit.is_multiple_of(least) {
        lower
            .report
            .error(node.unit.span, format!("a unit is whole bytes, and a byte has {least} pixels"));
        unit = least;
    }
    let is_direct = bits >= 8 && unit == 1 && node.refresh.is_null();
    if let Some(turn) = node.turn.given().filter(|_| !is_direct) {
        let message = "`turn` is for pixels that can be written one by one";
        lower.report.error(turn.key_span, message).help("drivers turn all others in their buffer");
    }
    let [xs, ys] = [(&node.origin.x, "across"), (&node.origin.y, "down")]
        .map(|(given, flip)| origin(lower, given, flip, node.turn.is_given()));
    if !xs[0].is_multiple_of(unit) {
        lower.report.error(
            node.origin.x.span,
            format!("this is {}, and must be a multiple of the unit, {unit}", xs[0]),
        );
    }
    let reach = |starts: [usize; 2], length: usize| starts[0].max(starts[1]) + length;
    let (across, down) = (reach(xs, size.width.next_multiple_of(unit)), reach(ys, size.height));
    let (across, down) =
        if node.turn.is_given() { (across.max(down), across.max(down)) } else { (across, down) };
    let ends = |count| [("first", below(count)), ("last", below(count))];
    if node.sleep.is_given() != node.wake.is_given() {
        let span = node.sleep.place().or(node.wake.place()).unwrap_or_default();
        lower.report.error(span, "`sleep` and `wake` come together");
    }
    let rows = below(size.height);
    PixelSurface {
        format,
        low_first: node.first.value == FirstBits::Low,
        unit,
        origins: [(xs[0], ys[0]), (xs[1], ys[0]), (xs[0], ys[1]), (xs[1], ys[1])],
        columns: lower.locate(&node.columns, &ends(across)),
        rows: lower.locate(&node.rows, &ends(down)),
        wrap: wrap(lower, &node.wrap, size.height, 1),
        second_plane: second_plane.map(|plane| lower.access(plane, false)),
        turn: lower.built_in(&node.turn, &TURN),
        show: lower.built_in(&node.show, &[("on", FLAG)]),
        scroll: lower
            .built_in(&node.scroll, &[("line", rows), ("top", rows), ("count", (1, rows.1 + 1))]),
        sleep: lower.built_in(&node.sleep, &[]),
        wake: lower.built_in(&node.wake, &[]),
        refresh: node.refresh.given().map(|own| refresh(lower, own)),
        home_modes: Vec::new(),
    }
}

fn format(lower: &mut Procedures<'_>, node: &Placed<Expression>) -> PixelFormat {
    let names = PixelFormat::ALL.iter().zip(0..).map(|((name, _), code)| (name.to_string(), code));
    let values = Values(names.collect());
    let code = if node.text().is_some_and(|text| panelgen_model::names::is_snake_case(text.trim()))
    {
        lower.report.value_of(node, "format", &values)
    } else {
        let scope = Scope { enums: vec![("format", &values)], ..lower.scope.clone() };
        lower.report.constant(node, &scope, 0..=values.range().1)
    };
    code.map_or(PixelFormat::Rgb565, |code| PixelFormat::ALL[code as usize].1)
}

/// One coordinate of the origin: as it is, and flipped if the chip `turns`.
fn origin(
    lower: &mut Procedures<'_>,
    node: &Placed<Expression>,
    flip: &str,
    turns: bool,
) -> [usize; 2] {
    let scope = Scope { inputs: vec![Input::new(flip, FLAG)], ..lower.scope.clone() };
    let Some(program) = lower.report.program(node, &scope) else { return [0; 2] };
    let values = [0, turns.into()].map(|flipped| program.evaluate(&[flipped]));
    if let Some(wrong) = values.iter().find(|value| !(0..=0x7FFF).contains(*value)) {
        lower
            .report
            .error(node.span, format!("the glass would start at {wrong}, which is outside RAM"));
        return [0; 2];
    }
    values.map(|value| value as usize)
}

fn refresh(lower: &mut Procedures<'_>, node: &description::Refresh) -> Refresh {
    let partial = lower.built_in(&node.partial, &[]);
    let partials = lower.report.constant(&node.partials, lower.scope, 0..=0xFFFF).unwrap_or(5);
    Refresh {
        full: lower.locate(&node.full, &[]),
        previous: node
            .previous
            .given()
            .filter(|_| partial.exists())
            .map(|own| lower.access(own, false)),
        partials: if partial.exists() { partials as u16 } else { 0 },
        partial,
    }
}

/// Reports what only pixel drivers can do, and what they cannot.
pub fn check_limits(
    report: &mut Report,
    node: &description::Controller,
    model: &Controller,
    context: &Context<'_>,
) {
    let module = context.module;
    for instruction in node
        .instructions
        .iter()
        .filter(|instruction| instruction.busy_ms.is_given() && node.pins.busy.is_null())
    {
        report
            .error(instruction.busy_ms.key_span, "the controller has no busy pin")
            .help("add `pins: {busy: {name: BUSY, timeout_ms: 10000}}`");
    }
    if node.pixels.is_null() {
        let runs = node.instructions.iter().map(|instruction| instruction.run.with(()));
        let keys = [node.scan.colour.with(()), module.shape.with(())];
        for key in runs.chain(keys).filter(Placed::is_given) {
            report.error(key.key_span, format!("`{}` needs a controller with `pixels`", key.key));
        }
        return;
    }
    let others =
        [node.graphics.with(()), node.text.with(()), node.ready.with(()), node.read.with(())];
    let others = others.into_iter().chain([module.characters.with(()), module.chips.with(())]);
    let (pixels, wrap) = (&node.pixels, &node.pixels.wrap);
    let afters = [
        &node.write.after,
        &pixels.second_plane.after,
        &pixels.refresh.previous.after,
        &wrap.between,
        &wrap.before,
    ];
    for key in others.chain(afters.map(|after| after.with(()))).filter(Placed::is_given) {
        report.error(key.key_span, format!("`{}` does not go with `pixels`", key.key));
    }
    if model.addresses_each_write()
        || model.other_address().is_some()
        || context.interfaces.contains(&Interface::Parallel4)
    {
        report.error(
            node.pixels.key_span,
            "`pixels` need a bus to one device that carries RS and whole bytes",
        );
    }
    let previous = model.pixels.as_ref().and_then(|own| own.refresh.as_ref()?.previous.as_ref());
    if let Some(previous) = previous.filter(|own| own.flipped != model.write.flipped) {
        report.error(
            previous.span,
            "`previous` takes the bytes of `write`, so both are `inverted` or neither",
        );
    }
    let planes = model.pixels.iter().flat_map(|own| {
        own.second_plane.iter().chain(own.refresh.iter().flat_map(|refresh| &refresh.previous))
    });
    let is_slow = |access: &&Access| {
        model.instructions.get(access.instruction).is_some_and(|own| own.wait_ns(1000) > 0)
    };
    for access in planes
        .chain([&model.write])
        .filter(|_| report.errors() == 0)
        .filter(is_slow)
        .collect::<Vec<_>>()
    {
        report.error(access.span, "drivers send pixels with no pause, so this cannot take time");
    }
}
