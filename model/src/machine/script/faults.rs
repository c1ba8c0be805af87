//! Leaves the chips as a fault would, for start-up to recover from.

use super::Script;
use crate::{Instruction, Interface};

impl Script<'_> {
    /// Sends the first `strobes` of an instruction, whatever comes of them. On four data lines a
    /// transfer is two.
    pub fn disturb(&mut self, instruction: &Instruction, values: &[i64], strobes: usize) {
        let each = if self.interface == Interface::Parallel4 { 2 } else { 1 };
        let index = instruction.index.iter().map(|index| index.value);
        for (transfer, sent) in
            index.chain(instruction.encode(values)).zip((0..strobes).step_by(each))
        {
            self.poll(Self::ALL);
            self.transfer(Self::ALL, transfer, strobes - sent < each);
        }
        if self.module.controller.has_rs_by_place(self.interface) {
            self.machine.cut(self.last, false);
        }
        self.machine.journal.violations.clear();
        // Only the reset pin can wake a chip that stays busy, and then drivers need it.
        if self.machine.idle_at() == u64::MAX {
            self.machine.reset(self.last);
        }
        self.next = self.machine.idle_at().max(self.last) + 1_000_000_000;
    }

    /// Does what a driver's `recover` does, on a board with no reset pin.
    pub fn recover(&mut self) {
        (self.is_recovering, self.last) = (true, self.next);
        self.init();
        self.is_recovering = false;
    }

    /// Starts the count of operations again.
    pub fn forget_work(&mut self) {
        self.work = 0;
        self.machine.chips.iter_mut().for_each(|chip| chip.registers.work = 0);
    }

    /// Whether the chips hold what those of `other` do, and so show the same.
    pub fn is_like(&self, other: &Self) -> bool {
        self.machine.chips.iter().zip(&other.machine.chips).all(|(own, other)| {
            own.registers.state == other.registers.state
                && own.registers.memories == other.registers.memories
        })
    }
}
