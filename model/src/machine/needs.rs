//! Why the glass does not show what was meant: registers that do not suit it, and RAM that was never written.

use std::ops::Deref;

use super::{Executed, Machine, Region};
use crate::{Module, Usual};

/// A need of the glass that a chip does not meet.
#[derive(Clone, Copy, Debug)]
pub struct Unmet {
    /// Its place among the controller's needs.
    pub need: usize,
    /// The variable's value, and the one that the description's start-up gives it.
    pub value: i64,
    pub usual: i64,
    /// The instruction of that start-up which gives it that.
    pub remedy: Option<Executed>,
}

impl<M: Deref<Target = Module>> Machine<M> {
    /// Each need once, for the first chip that does not meet it.
    pub fn unmet_needs(&mut self, at: u64, usual: &[Usual]) -> Vec<Unmet> {
        let mut all: Vec<Unmet> = Vec::new();
        self.each(u8::MAX, |run| {
            for (index, (need, usual)) in run.module.controller.needs.iter().zip(usual).enumerate()
            {
                let remedy = usual.set_by.as_ref().map(|(instruction, bytes)| Executed {
                    at: 0,
                    chip: 0,
                    instruction: *instruction,
                    bytes: std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)),
                    run: 0,
                    region: Region::EMPTY,
                });
                let Some((value, usual)) = run.chip.registers.state[need.state].zip(usual.value)
                else {
                    continue;
                };
                if all.iter().all(|unmet| unmet.need != index)
                    && run.evaluator(at).run(&need.holds, &[usual]) == 0
                {
                    all.push(Unmet { need: index, value, usual, remedy });
                }
            }
        });
        all
    }

    /// The dots that show RAM which has no value, row after row.
    pub fn unwritten_dots(&mut self, at: u64) -> Vec<bool> {
        let mut screen = super::Screen::blank(&self.module);
        let mut dots = vec![false; screen.width() * screen.height()];
        self.each(u8::MAX, |run| screen.scan(run, at, Some(&mut dots)));
        dots
    }
}
