//! Which backpack a capture leads to.

use std::io::{Read, Seek};
use std::ops::ControlFlow;

use panelgen_model::{Expander, Interface, Module};

use crate::capture::{Capture, Taps};
use crate::error::Error;
use crate::options::Options;
use crate::player::Player;

/// How many changes of the lines are tried on each.
const LOOK: usize = 20_000;

/// The expanders that a bus may lead to, by their places in the module's list. A bus that the
/// module has itself leads to one only if the user says so.
pub fn possible(module: &Module, bus: Interface, options: &Options) -> Result<Vec<usize>, Error> {
    let all = || module.expanders.iter().enumerate();
    if let Some(name) =
        options.expander.as_ref().filter(|name| all().all(|(_, own)| !own.is_called(name)))
    {
        let known = Vec::from_iter(all().map(|(_, own)| &*own.about.name)).join(", ");
        let known = if known.is_empty() { "none" } else { &known };
        let module = &module.about.name;
        return Err(Error::WrongCall(format!(
            "the {module} takes no backpack called {name}; it takes {known}"
        )));
    }
    let fits = |own: &Expander| {
        let is_on_bus = bus == if own.spi.is_some() { Interface::Spi } else { Interface::I2c };
        is_on_bus
            && match &options.expander {
                Some(name) => own.is_called(name),
                None if options.backpack.is_some() => own.is_plain(),
                None => !module.has(bus),
            }
    };
    Ok(all().filter(|(_, own)| fits(own)).map(|(index, _)| index).collect())
}

/// The violations near the beginning of a capture, and whether it makes sense as instructions.
pub fn score(
    player: &Player,
    capture: &mut Capture<impl Read + Seek>,
    taps: &Taps,
) -> Result<(u64, bool), Error> {
    let (mut player, mut count) = (player.clone(), 0);
    capture.read(taps, &mut |now| {
        player.play(now);
        count += 1;
        if count < LOOK { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    let journal = &player.panel.machine.journal;
    Ok((journal.violation_count, journal.executed_count > 3 + 2 * journal.violation_count))
}
