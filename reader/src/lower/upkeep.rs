//! Procedures that firmware must call from time to time.

use panelgen_model::{Instruction, Pattern};

use crate::Report;
use crate::description::{Name, Placed, Procedure};

/// The longest time between two calls, and the bit that each inverts.
pub fn upkeep(report: &mut Report, node: &Procedure, table: &[Instruction]) -> (Option<u64>, u8) {
    let every = node.every.given().map(|every| report.duration(every));
    if every.is_some_and(|ns| ns < 1_000_000) {
        report.error(node.every.span, "`every` is 1 ms at least");
    }
    (every, toggled_bit(report, &node.toggles, table).unwrap_or(0))
}

/// A driver inverts the bit without knowing the instruction, so it must be the same in all.
fn toggled_bit(report: &mut Report, node: &Placed<Name>, table: &[Instruction]) -> Option<u8> {
    let name = node.text()?.trim();
    let commands = table.iter().flat_map(|own| own.transfers.iter().map(move |one| (own, one)));
    let mut commands = commands.filter(|(_, transfer)| !transfer.rs() && !transfer.is_read());
    let bits = |own: &Instruction, transfer: &Pattern, is_named: bool| {
        let slices = transfer.slices.iter();
        let slices = slices.filter(|slice| (own.fields[slice.field].name == name) == is_named);
        slices.fold(0, |bits, slice| bits | slice.ones() << slice.to)
    };
    let bit = commands.clone().fold(0, |all, (own, transfer)| all | bits(own, transfer, true));
    if bit.count_ones() != 1 {
        let message =
            format!("`{name}` must be a one-bit field, at one place in transfers with RS = 0");
        report.error(node.span, message);
    } else if let Some((own, _)) =
        commands.find(|(own, one)| (one.mask | bits(own, one, false)) & bit != 0)
    {
        report
            .error(node.span, format!("`{}` has another use for the bit of `{name}`", own.name))
            .related(own.span, "this one");
    }
    Some(bit as u8)
}
