//! Gathers transfers into instructions.

use crate::{Controller, ELSEWHERE, Field, Instruction, MOST_TRANSFERS, READ};

#[derive(Clone, Debug, Default)]
pub struct Decoder {
    /// The transfers of an instruction that is not yet whole.
    pending: Vec<u16>,
    /// The index that is in force.
    index: Option<u16>,
    /// The last write that was decoded, by its place in the table.
    latest: usize,
}

pub enum Decoded {
    /// An instruction, by its place in the table, and the bytes of its transfers.
    Whole(usize, [u8; MOST_TRANSFERS]),
    /// An index, or a part of a longer instruction.
    Part,
    /// These transfers are no instruction.
    Unknown(Vec<u16>),
}

impl Decoder {
    /// Gives up the transfers of an instruction that is not yet whole.
    pub fn cut(&mut self) -> Vec<u16> {
        std::mem::take(&mut self.pending)
    }

    /// Completes an instruction that a command has cut short. Its missing arguments leave the state
    /// as it is.
    pub fn interrupt(
        &mut self,
        controller: &Controller,
        state: &[Option<i64>],
    ) -> Option<(usize, [u8; MOST_TRANSFERS])> {
        let sent = self.cut();
        let is_begun = |one: &Instruction| {
            let mut pairs = one.transfers.iter().zip(&sent);
            (1..one.transfers.len()).contains(&sent.len())
                && pairs.all(|(pattern, &sent)| pattern.matches(sent))
                && is_selected(controller, state, one)
        };
        let found = controller.instructions.iter().position(is_begun)?;
        let instruction = &controller.instructions[found];
        let old =
            |field: &Field| field.state.and_then(|at| state[at]).unwrap_or(field.domain.range().0);
        let values = Vec::from_iter(instruction.fields.iter().map(old));
        let transfers = sent.iter().copied().chain(instruction.encode(&values).skip(sent.len()));
        let mut bytes = [0; MOST_TRANSFERS];
        bytes.iter_mut().zip(transfers).for_each(|(byte, transfer)| *byte = transfer as u8);
        Some((found, bytes))
    }

    pub fn is_inside_instruction(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Takes one transfer. `state` decides which tables are selected.
    pub fn push(
        &mut self,
        controller: &Controller,
        state: &[Option<i64>],
        transfer: u16,
    ) -> Decoded {
        let index = self.index;
        let selected = |instruction: &Instruction| {
            instruction.address.is_some() == (transfer & ELSEWHERE != 0)
                && is_selected(controller, state, instruction)
        };
        let indexed = |instruction: &Instruction| {
            instruction
                .index
                .as_ref()
                .is_none_or(|own| index.is_some_and(|index| own.matches(index)))
        };
        let table = &controller.instructions;
        let find = |test: &dyn Fn(&Instruction) -> bool| {
            table.iter().position(|one| test(one) && indexed(one) && selected(one))
        };

        // A read is a single transfer, and leaves a half-sent instruction alone.
        if transfer & READ != 0 {
            let found =
                find(&|one| one.is_read() && one.transfers[0].rs() == (transfer & crate::RS != 0));
            return found.map_or_else(
                || Decoded::Unknown(vec![transfer]),
                |found| Decoded::Whole(found, [0; MOST_TRANSFERS]),
            );
        }
        if self.pending.len() == MOST_TRANSFERS {
            self.pending.remove(0);
        }
        self.pending.push(transfer);
        let pending = &self.pending[..];
        let agree = |one: &Instruction, sent: &[u16]| {
            one.transfers.iter().zip(sent).all(|(pattern, &sent)| pattern.matches(sent))
        };
        // Where arguments come first, the chip keeps the last ones and forgets any before them.
        let skipped = |one: &Instruction| {
            pending
                .len()
                .checked_sub(one.transfers.len())
                .filter(|&extra| extra == 0 || controller.arguments_first)
        };
        let is_whole = |one: &Instruction| {
            skipped(one).is_some_and(|extra| agree(one, &pending[extra..]))
                && indexed(one)
                && selected(one)
        };
        // No two instructions can match, and most traffic repeats one.
        let again = table.get(self.latest).is_some_and(is_whole).then_some(self.latest);
        if let Some(found) = again.or_else(|| table.iter().position(is_whole)) {
            self.latest = found;
            let mut bytes = [0; MOST_TRANSFERS];
            let own = &pending[pending.len() - table[found].transfers.len()..];
            bytes.iter_mut().zip(own).for_each(|(byte, &transfer)| *byte = transfer as u8);
            self.pending.clear();
            return Decoded::Whole(found, bytes);
        }
        let continues = |one: &Instruction| match one.transfers.split_last() {
            Some((_, arguments)) if controller.arguments_first => {
                arguments.iter().any(|pattern| pattern.rs() == (transfer & crate::RS != 0))
            }
            _ => one.transfers.len() > pending.len() && agree(one, pending),
        };
        if find(&continues).is_some() {
            return Decoded::Part;
        }
        let sent = std::mem::take(&mut self.pending);
        let indices = || table.iter().filter_map(|one| one.index.as_ref());
        if indices().any(|own| own.rs() == (transfer & crate::RS != 0)) && sent.len() == 1 {
            // An unknown index deselects the old one too.
            self.index = Some(transfer);
            if indices().any(|own| own.matches(transfer)) {
                return Decoded::Part;
            }
        }
        Decoded::Unknown(sent)
    }
}

/// Whether the modes that choose a table allow an instruction.
#[inline]
fn is_selected(controller: &Controller, state: &[Option<i64>], instruction: &Instruction) -> bool {
    instruction.requires.iter().all(|(mode, codes)| {
        let decodes =
            controller.symbols.state[*mode].mode.as_ref().is_some_and(|mode| mode.decodes);
        !decodes || state[*mode].is_some_and(|code| codes.contains(&code))
    })
}
