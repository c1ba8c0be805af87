//! Where a transfer's place on the wire has a meaning, all that a driver sends must have that shape.

use panelgen_model::{
    Action, Controller, Framing, Interface, Module, Pattern, Procedure, Span, Wrap,
};
use panelgen_plan::{Op, Plan};

use crate::Report;

/// The longest write on I2C.
const MOST_BYTES: usize = 255;
/// What a driver has room for in one write on SPI.
const MOST_BITS: usize = 512;

pub fn check(report: &mut Report, module: &mut Module) {
    second_device(report, module);
    let controller = &module.controller;
    if let Some(Framing { header, word, trailer, span }) =
        controller.spi.as_ref().map(|bus| &bus.framing)
        && header.len() + module.glass.chips * span * word.len() + trailer.len() > MOST_BITS
    {
        report.error(
            controller.write.span,
            format!("a select that spans words has {MOST_BITS} bits at most"),
        );
    }
    if !controller.addresses_each_write() || report.errors() > 0 {
        return;
    }
    let has_odd_bits =
        controller.spi.iter().any(|bus| bus.has_rs_by_place() && !bus.framing.is_in_bytes());
    if has_odd_bits {
        report.error(
            controller.write.span,
            "with no RS on the wire, the framing must be whole bytes",
        );
    }
    if let Some(bus) = controller.i2c.as_ref().filter(|bus| bus.control.is_none()) {
        let byte_ns = 9_000_000_000 / u64::from(bus.max_hz);
        if controller.longest_of(&[controller.write.instruction], controller.slowest_hz()) > byte_ns
        {
            let message =
                "with no control byte a run cannot pause, and this takes longer than a byte on I2C";
            report.error(controller.write.span, message).help("lower `max_clock`");
        }
    }
    pauses(report, module);
    for (span, levels) in messages(module) {
        let by_place = module.interfaces.iter().any(|bus| controller.has_rs_by_place(*bus));
        let words = controller.span().max(1);
        let mut parts = levels.chunk_by(|_, rs| *rs);
        let message = if by_place && levels.first() == Some(&true) {
            "this starts with RS = 1, and the bus has no RS, so the chip takes a first transfer as RS = 0".into()
        } else if !levels.len().is_multiple_of(words)
            || by_place && controller.span() > 0 && parts.clone().any(|part| part.len() != words)
        {
            format!("this cannot be sent in selects of {words} words each")
        } else if controller.has_rs_by_place(Interface::I2c)
            && parts.any(|part| part.len() > MOST_BYTES)
        {
            format!("this needs a transaction of more than {MOST_BYTES} bytes")
        } else {
            continue;
        };
        report.error(span, message);
    }
    if let Some(dots) = &mut module.controller.graphics {
        dots.wrap = Wrap { between: std::mem::take(&mut dots.wrap.between), ..Wrap::default() };
    }
}

/// A pause ends a select or a transaction, so none may come between an address and its bytes.
fn pauses(report: &mut Report, module: &Module) {
    let (controller, plan) = (&module.controller, Plan::new(module));
    let (write, text, dots) = (&controller.write, &controller.text, &controller.graphics);
    let mut parts = vec![&write.before, &write.after];
    parts.extend(text.iter().map(|text| &text.locate));
    parts.extend(text.iter().flat_map(|text| &text.glyphs).map(|glyphs| &glyphs.locate));
    parts.extend(dots.iter().flat_map(|dots| [&dots.locate, &dots.wrap.between]));
    let all = parts.iter().map(|part| (part.span, plan.ops(part)));
    for (span, ops) in all.chain([(write.span, plan.commands[write.instruction].after.clone())]) {
        if ops.iter().any(Op::is_pause) {
            let message = "on this bus an address and its bytes go in one piece, which cannot hold a reset, a wait for the busy pin, or one of more than 60 ms";
            report.error(span, message);
        }
    }
}

fn second_device(report: &mut Report, module: &Module) {
    for own in module.controller.instructions.iter().filter(|own| own.address.is_some()) {
        let is_in_place = |(at, one): (usize, &Pattern)| one.rs() == (at > 0) && !one.is_read();
        if own.index.is_some() || !own.transfers.iter().enumerate().all(is_in_place) {
            let message = "a second device takes one write with RS = 0, and then any with RS = 1";
            report.error(own.span, message);
        }
    }
}

/// The RS of each transfer of a procedure.
fn levels(controller: &Controller, procedure: &Procedure) -> Vec<bool> {
    let of_step = |action: &Action| match action {
        Action::Send { instruction, .. } => of_instruction(controller, *instruction),
        Action::Raw { rs, .. } => vec![*rs],
        Action::Wait(_) | Action::Await | Action::Reset(_) => Vec::new(),
    };
    procedure.steps.iter().flat_map(|step| of_step(&step.action)).collect()
}

fn of_instruction(controller: &Controller, index: usize) -> Vec<bool> {
    let own = &controller.instructions[index];
    own.index.iter().chain(&own.transfers).map(Pattern::rs).collect()
}

/// All that a driver sends in one piece: each procedure, and each `locate` with its longest run.
fn messages(module: &Module) -> Vec<(Span, Vec<bool>)> {
    let controller = &module.controller;
    let (write, text, dots) = (&controller.write, &controller.text, &controller.graphics);
    let mut runs = Vec::new();
    runs.extend(text.iter().map(|text| (&text.locate, text.span)));
    runs.extend(text.iter().flat_map(|text| &text.glyphs).map(|own| (&own.locate, own.height)));
    runs.extend(
        dots.iter()
            .map(|dots| (&dots.locate, if controller.span() > 1 { 1 } else { dots.columns })),
    );
    let mut parts = vec![&write.before, &write.after];
    parts.extend(
        dots.iter().flat_map(|dots| [&dots.wrap.between, &dots.wrap.before, &dots.wrap.after]),
    );
    let message = |procedure: &Procedure| {
        let mut all = levels(controller, procedure);
        if let Some((_, bytes)) = runs.iter().find(|(locate, _)| std::ptr::eq(*locate, procedure)) {
            let byte = of_instruction(controller, write.instruction);
            let (byte, index) = byte.split_last().unwrap_or((&true, &[]));
            all.extend(levels(controller, &write.before).iter().chain(index));
            all.extend(std::iter::repeat_n(byte, *bytes));
            all.extend(levels(controller, &write.after));
        }
        (procedure.span, all)
    };
    let whole = controller.all_procedures().into_iter();
    whole.filter(|own| !parts.iter().any(|part| std::ptr::eq(*part, *own))).map(message).collect()
}
