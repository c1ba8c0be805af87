//! Instructions whose fixed bits do not tell them apart.

use panelgen_model::{Instruction, Pattern, Symbols};

/// Leaves out each instruction with a `source` that clashes with one of the datasheet's, and makes
/// two that clash leave to each other the bytes that their own fields cannot have.
pub fn settle(table: &mut Vec<Instruction>, symbols: &Symbols, arguments_first: bool) {
    let clash = |a: &Instruction, b: &Instruction| clash(symbols, arguments_first, a, b).is_some();
    for (a, b) in (0..table.len()).flat_map(|a| (0..a).map(move |b| (a, b))).collect::<Vec<_>>() {
        if clash(&table[a], &table[b]) {
            let yielded = [(a, b), (b, a)].map(|(own, other)| {
                (
                    own,
                    yielded(&table[own], deciding(arguments_first, &table[other]), arguments_first),
                )
            });
            for (own, bytes) in yielded {
                let at = if arguments_first { table[own].transfers.len() - 1 } else { 0 };
                table[own].transfers[at].except.extend(bytes);
            }
        }
    }
    let gives_way = |own: &Instruction| {
        !own.source.is_empty()
            && table.iter().any(|other| other.source.is_empty() && clash(own, other))
    };
    let mut gives_way = Vec::from_iter(table.iter().map(gives_way)).into_iter();
    table.retain(|_| gives_way.next() == Some(false));
}

/// The bytes of `rival` that would be illegal as the command of `own`.
fn yielded(own: &Instruction, rival: &Pattern, arguments_first: bool) -> Vec<u8> {
    let pattern = deciding(arguments_first, own);
    let is_illegal = |byte: u8| {
        let values = own.decode(&vec![byte; own.transfers.len()]);
        own.fields.iter().enumerate().any(|(slot, field)| {
            let here = pattern.slices.iter().filter(|slice| slice.field == slot);
            let is_whole = here.map(|slice| slice.width).sum::<u8>() == field.width;
            is_whole && !field.lenient && !field.domain.contains(values[slot])
        })
    };
    let is_shared = |byte: u8| {
        [pattern, rival].iter().all(|one| one.matches(pattern.value & !0xFF | u16::from(byte)))
    };
    (0..=u8::MAX).filter(|&byte| is_shared(byte) && is_illegal(byte)).collect()
}

/// The transfer that holds the command.
pub fn deciding(arguments_first: bool, instruction: &Instruction) -> &Pattern {
    &instruction.transfers[if arguments_first { instruction.transfers.len() - 1 } else { 0 }]
}

/// Whether both go to one device, and some setting of the modes that decode allows both.
fn share_a_table(symbols: &Symbols, a: &Instruction, b: &Instruction) -> bool {
    let decodes = |mode: usize| symbols.state[mode].mode.as_ref().is_some_and(|mode| mode.decodes);
    a.address.is_some() == b.address.is_some()
        && !a.requires.iter().any(|(mode, own)| {
            let apart = |(other_mode, other): &(usize, Vec<i64>)| {
                mode == other_mode && own.iter().all(|code| !other.contains(code))
            };
            decodes(*mode) && b.requires.iter().any(apart)
        })
}

/// A transfer that the chip could take for either.
pub fn clash(
    symbols: &Symbols,
    arguments_first: bool,
    a: &Instruction,
    b: &Instruction,
) -> Option<u16> {
    if a.transfers.is_empty() || b.transfers.is_empty() || !share_a_table(symbols, a, b) {
        return None;
    }
    let command = |one| deciding(arguments_first, one);
    let as_index = |indexed: &Instruction, other| indexed.index.as_ref()?.shared(command(other));
    let indices_differ =
        a.index.as_ref().zip(b.index.as_ref()).is_some_and(|(a, b)| !a.overlaps(b));
    let overlap = |(a, b): (&Pattern, &Pattern)| a.overlaps(b);
    let alike = if arguments_first {
        a.transfers.iter().rev().zip(b.transfers.iter().rev()).all(overlap)
    } else {
        a.transfers.iter().zip(&b.transfers).all(overlap)
    };
    let as_command = || command(a).shared(command(b)).filter(|_| alike && !indices_differ);
    as_index(a, b).or_else(|| as_index(b, a)).or_else(as_command)
}
