//! What a sheet's sentences say, against its tables and against what the controller does when it is run.

use panelgen_model::machine::Machine;
use panelgen_model::{Action, Domain, Module, RS};

use crate::find::instruction::{Row, opcode};
use crate::finding::Finding;
use crate::known::matching::{meant, stems};
use crate::sheet::Line;

fn hex(found: &regex::Captures<'_>) -> Option<u8> {
    u8::from_str_radix(found.get(1).or(found.get(2))?.as_str(), 16).ok()
}

/// A code in an instruction's section, or in a sentence that names it, that is not the table's.
pub fn codes(rows: &[Row], lines: &[Line], findings: &mut Vec<Finding>) {
    let in_section = re!(
        r"\b(?:code|write|send|set)\W{1,3}(?:([0-9a-f]{2})h|0x([0-9a-f]{2}))\b.{0,50}\b(?:instruction|command|index) reg"
    );
    let by_name = re!(
        r"^\W*(?:instruction|command)?\W*(?:(?:op)?code|is|has the code)?\W{0,3}(?:([0-9a-f]{2})h|0x([0-9a-f]{2}))\b"
    );
    let prose: Vec<_> = lines
        .iter()
        .filter(|line| {
            line.cells.len() <= 2 && re!(r"\b([0-9a-f]{2}h|0x[0-9a-f]{2})\b").is_match(&line.text)
        })
        .take(500)
        .collect();
    for (index, row) in rows.iter().enumerate() {
        let Some(code) = opcode(&row.bits) else { continue };
        let end = rows.get(index + 1).map(|next| next.section.unwrap_or(next.at));
        let is_inside = |line: &&&Line| {
            row.section.is_some_and(|start| line.at > start) && end.is_none_or(|end| line.at < end)
        };
        let sectioned = prose
            .iter()
            .filter(is_inside)
            .find_map(|line| Some((hex(&in_section.captures(&line.text)?)?, line.at)));
        let name = row.name.to_ascii_lowercase();
        let named =
            prose.iter().filter(|line| name.contains(' ') && line.at != row.at).find_map(|line| {
                let start = line.text.to_ascii_lowercase().find(&name)?;
                Some((hex(&by_name.captures(&line.text[start + name.len()..])?)?, line.at))
            });
        let has_variants = rows.iter().filter(|other| other.name == row.name).count() > 1;
        if let Some((said, at)) =
            sectioned.or(named).filter(|(said, _)| *said != code && !has_variants)
        {
            let message = format!(
                "the prose gives {said:02X}H as the code for `{}`, but the table on {} gives {code:02X}H, which is used",
                row.name, row.at
            );
            findings.push(Finding::at(at, message));
        }
    }
}

/// What the sheet says that clearing leaves in RAM.
pub fn clear(rows: &[Row], module: &Module, findings: &mut Vec<Finding>) {
    let controller = &module.controller;
    let steps = controller.text.as_ref().map_or(&[][..], |text| &text.clear.steps);
    let Some(Action::Send { instruction, .. }) = steps.first().map(|step| &step.action) else {
        return;
    };
    let clear = &controller.instructions[*instruction];
    let Some(row) = rows
        .iter()
        .find(|row| meant(row, controller).is_some_and(|known| known.name == clear.name))
    else {
        return;
    };
    let claim =
        re!(r"\b(?:writ|fill)\w*(?: [a-z]+){0,4}\W{1,3}(?:([0-9a-f]{2})h|0x([0-9a-f]{2}))\b");
    let Some(said) = claim.captures(&row.doc).and_then(|found| hex(&found)) else { return };
    let mut machine = Machine::new(module);
    panelgen_plan::assume_started(&mut machine, module.interfaces[0]);
    let mut at = 0;
    for (instruction, value) in
        [(&controller.instructions[controller.write.instruction], i64::from(said)), (clear, 0)]
    {
        let index = instruction.index.iter().map(|index| index.value);
        for transfer in index.chain(instruction.encode(&vec![value; instruction.fields.len()])) {
            at += 1_000_000_000;
            machine.write_byte(1, at, transfer & RS != 0, transfer as u8);
        }
    }
    let screen = machine.screen(at + 1_000_000_000);
    if let Some(left) =
        screen.codes().first().and_then(|row| row.first()).filter(|left| **left != said)
    {
        let message = format!(
            "`{}` is said to write {said:02X}H to RAM, but the {} writes {left:02X}H",
            row.name, controller.about.name
        );
        findings.push(Finding::at(row.at, message));
    }
}

/// A value that the sheet asks for in a register that start-up sets from the size of the panel.
pub fn registers(module: &Module, sample: &Module, lines: &[Line], findings: &mut Vec<Finding>) {
    let started = |module| {
        let mut machine = Machine::<&Module>::new(module);
        panelgen_plan::assume_started(&mut machine, module.interfaces[0]);
        machine
    };
    let (panel, other) = (started(module), started(sample));
    let fields = module.controller.instructions.iter().flat_map(|instruction| &instruction.fields);
    let fields: Vec<_> = fields
        .filter(|field| field.symbol.len() > 1 && matches!(field.domain, Domain::Integer { .. }))
        .collect();
    for line in lines.iter().filter(|line| !re!(r"example|e\.g\.|\bif\b").is_match(&line.text)) {
        for found in
            re!(r"\b([a-z]{2,4}) ?(?:=|to) ?(\d{1,4})(?:$|[^\d/x×*-])").captures_iter(&line.text)
        {
            let Some(field) =
                fields.iter().find(|field| field.symbol.eq_ignore_ascii_case(&found[1]))
            else {
                continue;
            };
            let Some(state) = field.state else { continue };
            let due = panel
                .state(0, state)
                .filter(|due| other.state(0, state).is_some_and(|other| other != *due));
            if let Some(due) = due.filter(|due| found[2].parse() != Ok(*due)) {
                let (symbol, size) = (&field.symbol, module.glass.whole);
                let duty = if due == size.height as i64 {
                    format!(", at 1/{due} duty,")
                } else {
                    String::new()
                };
                let message = format!(
                    "the sheet asks for {symbol}={}, but a panel of {}x{} dots{duty} needs {symbol}={due}, which the draft uses",
                    &found[2], size.width, size.height
                );
                findings.push(Finding::at(line.at, message));
            }
        }
    }
}

/// The data lines that a sentence gives for a field of a read, as in `the counter (DB0 to DB6)`.
pub fn field_lines(module: &Module, lines: &[Line], findings: &mut Vec<Finding>) {
    let reads =
        || module.controller.instructions.iter().filter(|instruction| instruction.is_read());
    for line in lines {
        for found in re!(r"([a-z]+ [a-z]+) \(DB?([0-7]) ?(?:to|[-~]) ?DB?([0-7])\)")
            .captures_iter(&line.text)
        {
            let slices = reads().flat_map(|read| {
                read.transfers[0].slices.iter().map(|slice| (&read.fields[slice.field], slice))
            });
            let mut named = slices.filter(|(field, _)| stems(&field.name) == stems(&found[1]));
            let Some((_, slice)) = named.next() else { continue };
            let (low, high) = (slice.to.to_string(), (slice.to + slice.width - 1).to_string());
            if ((&found[2]).min(&found[3]), (&found[2]).max(&found[3])) != (&*low, &*high) {
                let chip = &module.controller.about.name;
                let message = format!(
                    "the {} is said to be on DB{} to DB{}, but the {chip} has it on DB{low} to DB{high}",
                    &found[1], &found[2], &found[3]
                );
                findings.push(Finding::at(line.at, message));
            }
        }
    }
}
