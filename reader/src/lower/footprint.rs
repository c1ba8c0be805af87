//! What a procedure does to the chip, as far as its instructions' effects show.

use std::collections::HashSet;

use panelgen_model::expr::{Expr, Op, Symbols};
use panelgen_model::{Action, Instruction, Procedure};

#[derive(Default)]
pub struct Footprint {
    pub writes_ram: bool,
    /// It counts or toggles, so that two calls do more than one.
    pub accumulates: bool,
    /// The state variables that effects assign to.
    pub assigned: HashSet<usize>,
    seen_functions: HashSet<usize>,
}

impl Footprint {
    pub fn of(procedure: &Procedure, instructions: &[Instruction], symbols: &Symbols) -> Self {
        let sent = procedure.steps.iter().filter_map(|step| match step.action {
            Action::Send { instruction, .. } => Some(&instructions[instruction]),
            _ => None,
        });
        Self::of_all(sent, symbols)
    }

    pub fn of_all<'a>(all: impl IntoIterator<Item = &'a Instruction>, symbols: &Symbols) -> Self {
        let mut footprint = Self::default();
        for own in all {
            let effects = own.effect.iter().chain(own.run.iter().flat_map(|run| &run.effect));
            effects.for_each(|effect| footprint.visit(&effect.expr, None, symbols));
        }
        footprint
    }

    /// `target` is the variable that the value of `expr` goes toward.
    fn visit(&mut self, expr: &Expr, target: Option<usize>, symbols: &Symbols) {
        let parts: &[Expr] = match expr {
            Expr::SetState(variable, value) => {
                self.assigned.insert(*variable);
                return self.visit(value, Some(*variable), symbols);
            }
            Expr::SetMemory(_, parts) => {
                self.writes_ram = true;
                &**parts
            }
            Expr::Binary(op, parts) => {
                let is_target = |part: &Expr| target.is_some_and(|own| *part == Expr::State(own));
                let is_relative = matches!(op, Op::Add | Op::Sub | Op::BitXor | Op::Eq);
                self.accumulates |= is_relative && parts.iter().any(is_target);
                &**parts
            }
            Expr::Call(function, arguments) => {
                if self.seen_functions.insert(*function) {
                    self.visit(&symbols.functions[*function].body.expr, None, symbols);
                }
                arguments
            }
            Expr::If(parts) | Expr::For(_, _, parts) => &**parts,
            Expr::Block(parts) => parts,
            Expr::SetLocal(_, value) => std::slice::from_ref(value),
            _ => &[],
        };
        parts.iter().for_each(|part| self.visit(part, target, symbols));
    }
}
