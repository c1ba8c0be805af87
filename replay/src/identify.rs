//! Which modules a capture could be of.

use std::io::{Read, Seek};
use std::sync::Arc;

use panelgen_model::Module;

use crate::capture::{Capture, Excerpt};
use crate::error::Error;
use crate::options::Options;
use crate::trial::{Judge, Verdict};

/// Enough changes of the lines for a start-up and a frame of a monochrome panel.
const LOOK: usize = 60_000;

/// Those whose start-up the capture holds, with no byte that they do not know. The likeliest come first.
pub fn identify(
    modules: Vec<Arc<Module>>,
    file: impl Read + Seek,
    options: &Options,
) -> Result<Vec<Arc<Module>>, Error> {
    let excerpt = Excerpt::of(&mut Capture::open(file)?, LOOK, |_| true)?;
    // Firmware for the right chip often writes outside its RAM, so that only lowers a module in the list.
    let doubts = |verdict: &Verdict| verdict.symptoms - verdict.wild_addresses;
    let heard = |module: Arc<Module>| {
        let guessed =
            crate::guess::pins(&module, &mut excerpt.clone().open(), options).ok().flatten();
        let verdict = Judge::new(module.clone())
            .hear(excerpt.clone(), guessed.as_ref().unwrap_or(options))?;
        (verdict.starts && doubts(&verdict) * 20 <= verdict.writes).then_some((verdict, module))
    };
    let mut fits = Vec::from_iter(modules.into_iter().filter_map(heard));
    fits.sort_by_key(|(verdict, _)| {
        (doubts(verdict), verdict.symptoms, std::cmp::Reverse(verdict.familiar))
    });
    let fewest = fits.first().map(|(verdict, _)| doubts(verdict));
    Ok(fits
        .into_iter()
        .filter(|(verdict, _)| Some(doubts(verdict)) == fewest)
        .map(|(_, module)| module)
        .collect())
}
