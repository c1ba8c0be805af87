//! Reads a line that a person typed as transfers to a chip.
//!
//! It is an instruction as `replay` lists it, or bytes in hexadecimal, or `data` and such bytes.

use panelgen_model::{Controller, Domain, ELSEWHERE, Field, Instruction, Pattern, RS, units};
use panelgen_plan::Simulation;

/// With `chip 2:` before it, only that chip gets the line.
pub fn send(driver: &mut Simulation<'_>, line: &str) -> Result<(), String> {
    let module = driver.machine.module;
    let (mut chips, mut line) = (Simulation::ALL, line);
    if let Some((number, rest)) = line.strip_prefix("chip ").and_then(|own| own.split_once(':')) {
        let number =
            number.trim().parse().ok().filter(|own| (1..=module.glass.chips).contains(own));
        let number = number.ok_or(format!("give a chip from 1 to {}", module.glass.chips))?;
        (chips, line) = (1 << (number - 1), rest);
    }
    let controller = &module.controller;
    let words = Vec::from_iter(line.split([' ', '\t', ',']).filter(|word| !word.is_empty()));
    let Some((&first, rest)) = words.split_first() else { return Ok(()) };
    let transfers = match controller.instructions.iter().find(|own| own.name == first) {
        Some(instruction) => {
            let chip = chips.trailing_zeros() as usize;
            named(instruction, rest, |field| driver.machine.state(chip, field.state?))?
        }
        None if first == "data" => {
            let write = &controller.instructions[controller.write.instruction];
            let rs = write.run.as_ref().map_or(write.transfers[0].rs(), |run| run.rs);
            bytes(rest)?.into_iter().map(|byte| with_rs(rs, byte)).collect()
        }
        None if bytes(&[first]).is_err() && first.len() > 2 => {
            return Err(format!(
                "`{first}` is no instruction of this chip, and no byte such as 0C"
            ));
        }
        None => framed(controller, &bytes(&words)?),
    };
    transfers.into_iter().for_each(|transfer| driver.send_when_idle(chips, transfer));
    Ok(())
}

fn with_rs(rs: bool, byte: u8) -> u16 {
    u16::from(byte) | if rs { RS } else { 0 }
}

fn bytes(words: &[&str]) -> Result<Vec<u8>, String> {
    let byte = |word: &&str| {
        let plain = word.to_ascii_lowercase();
        let digits = plain.strip_prefix("0x").or(plain.strip_suffix('h')).unwrap_or(&plain);
        u8::from_str_radix(digits, 16).map_err(|_| format!("`{word}` is no byte, such as 0C"))
    };
    words.iter().map(byte).collect()
}

/// A field that is not given keeps what the chip `holds`. Other words are the bytes of its run.
fn named(
    instruction: &Instruction,
    words: &[&str],
    mut holds: impl FnMut(&Field) -> Option<i64>,
) -> Result<Vec<u16>, String> {
    let name = &instruction.name;
    let given = Vec::from_iter(words.iter().filter_map(|word| word.split_once('=')));
    let fields = Vec::from_iter(instruction.fields.iter().map(|field| &*field.name));
    let run = Vec::from_iter(words.iter().copied().filter(|word| !word.contains('=')));
    let unknown = given.iter().map(|(key, _)| key).find(|key| !fields.contains(key));
    if let Some(word) = unknown.or(run.first().filter(|_| instruction.run.is_none())) {
        let forms = Vec::from_iter(fields.iter().map(|field| format!("`{field}=…`")));
        let forms = if forms.is_empty() { "nothing".into() } else { forms.join(", ") };
        return Err(format!("`{name}` takes {forms}, and not `{word}`"));
    }
    let value = |field: &Field| {
        let value = match (given.iter().find(|(key, _)| *key == field.name), &field.domain) {
            _ if instruction.is_read() => return Ok(0),
            (None, _) => holds(field),
            (Some((_, word)), Domain::Enum(values)) if values.code(word).is_some() => {
                values.code(word)
            }
            (Some((_, word)), _) => units::integer(word).ok(),
        };
        let value = value.filter(|value| field.domain.contains(*value));
        value.ok_or(format!("`{name}` needs `{}=…`, with {}", field.name, field.domain.describe()))
    };
    let values = instruction.fields.iter().map(value).collect::<Result<Vec<_>, _>>()?;
    let device = if instruction.address.is_some() { ELSEWHERE } else { 0 };
    let own = instruction.index.iter().map(|index| index.value).chain(instruction.encode(&values));
    let rs = instruction.run.as_ref().is_some_and(|run| run.rs);
    let run = bytes(&run)?.into_iter().map(|byte| with_rs(rs, byte));
    Ok(own.chain(run).map(|transfer| transfer | device).collect())
}

/// Gives each byte the RS that it has in the instruction whose code comes before it.
fn framed(controller: &Controller, mut bytes: &[u8]) -> Vec<u16> {
    fn patterns(own: &Instruction) -> impl Iterator<Item = &Pattern> {
        own.index.iter().chain(&own.transfers)
    }
    let mut transfers = Vec::new();
    while !bytes.is_empty() {
        let fits = |own: &&Instruction| {
            let mut pairs = patterns(own).zip(bytes);
            own.address.is_none()
                && patterns(own).take(bytes.len()).any(|pattern| pattern.mask & 0xFF != 0)
                && pairs.all(|(pattern, &byte)| pattern.matches(with_rs(pattern.rs(), byte)))
        };
        let found = controller.instructions.iter().find(fits);
        let run = found.and_then(|own| own.run.as_ref()).into_iter();
        let run =
            run.flat_map(|run| std::iter::repeat_n(run.rs, run.length.unwrap_or(bytes.len())));
        let levels = found.into_iter().flat_map(patterns).map(Pattern::rs).chain(run);
        let levels = levels.chain(found.is_none().then_some(false));
        let own = Vec::from_iter(levels.zip(bytes).map(|(rs, &byte)| with_rs(rs, byte)));
        bytes = &bytes[own.len()..];
        transfers.extend(own);
    }
    transfers
}
