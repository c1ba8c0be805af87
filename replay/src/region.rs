//! Where a run of pixels went, in the chip's own columns and rows.

use std::collections::{BTreeSet, HashSet};

use panelgen_model::expr::{Expr, Symbols};
use panelgen_model::machine::Region;
use panelgen_model::{Instruction, Module};

/// For each instruction, the numbers in the chip's state from which its effect works out an address in RAM.
pub fn counters(module: &Module) -> Vec<Vec<usize>> {
    let symbols = &module.controller.symbols;
    let of = |instruction: &Instruction| {
        let effect = instruction.run.as_ref().map_or(&instruction.effect, |run| &run.effect);
        let mut search = Search::default();
        effect.iter().for_each(|effect| search.visit(&effect.expr, false, symbols));
        let is_counter = |index: &usize| {
            let own = &symbols.state[*index];
            !own.internal && own.values.is_empty() && (2..=0xFFFF).contains(&own.range.1)
        };
        Vec::from_iter(search.read.into_iter().filter(|_| search.stores).filter(is_counter))
    };
    module.controller.instructions.iter().filter(|_| module.glass.is_graphic).map(of).collect()
}

/// Such as ` to column 0..=127, page 3`, or nothing.
pub fn describe(module: &Module, counters: &[usize], region: Region) -> String {
    let used = counters.iter().zip(region.0).filter(|(_, (least, most))| least <= most);
    let parts = Vec::from_iter(used.map(|(&counter, (least, most))| {
        let name = &module.controller.symbols.state[counter].name;
        if least == most { format!("{name} {least}") } else { format!("{name} {least}..={most}") }
    }));
    if parts.is_empty() { String::new() } else { format!(" to {}", parts.join(", ")) }
}

#[derive(Default)]
struct Search<'a> {
    read: BTreeSet<usize>,
    stores: bool,
    /// What has been assigned to the locals of the function that is being read.
    locals: Vec<(usize, &'a Expr)>,
    seen_functions: HashSet<(usize, bool)>,
}

impl<'a> Search<'a> {
    /// What only decides a branch, or steps a counter, is no part of an address.
    fn visit(&mut self, expr: &'a Expr, is_address: bool, symbols: &'a Symbols) {
        let (parts, is_address): (&[Expr], _) = match expr {
            Expr::State(variable) => return self.read.extend(is_address.then_some(*variable)),
            Expr::SetMemory(_, parts) => {
                self.stores = true;
                (&parts[..1], true)
            }
            Expr::SetLocal(slot, value) => return self.locals.push((*slot, value)),
            Expr::Local(slot) if is_address => {
                let values = Vec::from_iter(self.locals.extract_if(.., |(own, _)| own == slot));
                return values.into_iter().for_each(|(_, value)| self.visit(value, true, symbols));
            }
            Expr::Call(function, arguments) => {
                if self.seen_functions.insert((*function, is_address)) {
                    let outer = std::mem::take(&mut self.locals);
                    self.visit(&symbols.functions[*function].body.expr, is_address, symbols);
                    self.locals = outer;
                }
                (arguments, is_address)
            }
            Expr::Binary(_, parts) => (&**parts, is_address),
            Expr::If(parts) => (&parts[1..], is_address),
            Expr::For(_, _, parts) => (&parts[2..], is_address),
            Expr::Block(parts) => (parts, is_address),
            _ => return,
        };
        parts.iter().for_each(|part| self.visit(part, is_address, symbols));
    }
}
