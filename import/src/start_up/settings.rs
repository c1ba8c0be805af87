//! Finds the settings with which a driver sends what the vendor does.
//!
//! A description does not say what a setting is for. So each is changed in turn, to see which fields move.

use panelgen_model::{MOST_FIELDS, Module};

use super::driver::{self, Call};

pub type Settings = Vec<(String, i64)>;

/// What a driver sends with some settings.
struct Trial {
    module: Module,
    /// The last call of each instruction, upright and on its side.
    calls: [Vec<Call>; 2],
    /// The instructions that set a window.
    window: Vec<usize>,
}

impl Trial {
    fn new(module: Module) -> Self {
        let calls = [false, true].map(|sideways| {
            last_calls(
                [
                    driver::start_up(&module),
                    driver::enter(&module, sideways),
                    driver::window(&module, sideways),
                ]
                .concat(),
            )
        });
        let window = driver::window(&module, false).iter().map(|call| call.instruction).collect();
        Self { module, calls, window }
    }

    /// Each field that differs counts, an earlier one a little more. A window is right or wrong
    /// as a whole, since demos often open one on all of RAM.
    fn distance(&self, wanted: &[Call], sideways: bool) -> usize {
        let distance = |(own, theirs): (&Call, &Call)| {
            let fields = own.values.iter().zip(&theirs.values).enumerate();
            let weights =
                fields.filter(|(_, (a, b))| a != b).map(|(index, _)| 8 * MOST_FIELDS - index);
            if self.window.contains(&own.instruction) {
                usize::from(own != theirs)
            } else {
                weights.sum()
            }
        };
        pairs(&self.calls[usize::from(sideways)], wanted).map(distance).sum()
    }

    fn best(&self, wanted: &[Call]) -> (usize, bool) {
        (self.distance(wanted, false), false).min((self.distance(wanted, true), true))
    }
}

pub fn last_calls(calls: impl IntoIterator<Item = Call>) -> Vec<Call> {
    let mut last: Vec<Call> = Vec::new();
    for call in calls {
        last.retain(|own| own.instruction != call.instruction);
        last.push(call);
    }
    last
}

/// The calls of the instructions that both send.
pub fn pairs<'a>(
    own: &'a [Call],
    theirs: &'a [Call],
) -> impl Iterator<Item = (&'a Call, &'a Call)> {
    own.iter().filter_map(|own| {
        Some((own, theirs.iter().find(|one| one.instruction == own.instruction)?))
    })
}

pub struct Fit {
    /// Each setting that is not at its default, and an instruction that shows it.
    pub settings: Vec<(String, i64, usize)>,
    pub module: Module,
    /// The vendor draws the glass on its side.
    pub sideways: bool,
}

pub fn fit(module: Module, wanted: &[Call], lower: &dyn Fn(&Settings) -> Option<Module>) -> Fit {
    let (mut best, mut chosen) = (Trial::new(module), Vec::<(String, i64, usize)>::new());
    // A small value is an offset or a flag, and a likelier cause than a size of RAM. Offsets
    // depend on flags, so there is a second round.
    let mut names = best.module.controller.settings.clone();
    names.sort_by_key(|(_, value)| *value > 1);
    let flags = names.iter().filter(|(_, value)| *value <= 1).cloned();
    for (name, _) in Vec::from_iter(flags.chain(names.iter().cloned())) {
        let with = |value: i64| {
            let others =
                chosen.iter().filter(|own| own.0 != name).map(|own| (own.0.clone(), own.1));
            Some((value, Trial::new(lower(&others.chain([(name.clone(), value)]).collect())?)))
        };
        let mut found: Option<(i64, Trial)> = None;
        // A value may be spread over two fields, and then takes two moves.
        for _ in 0..2 {
            let now = found.as_ref().map_or(&best, |(_, trial)| trial);
            let Some(better) = improve(now, &name, wanted, &with) else { break };
            found = Some(better);
        }
        if let Some((value, trial)) = found {
            let side = usize::from(trial.best(wanted).1);
            let moved = pairs(&trial.calls[side], &best.calls[side]).find(|(new, old)| new != old);
            let instruction = moved.map_or(0, |(call, _)| call.instruction);
            chosen.retain(|own| own.0 != name);
            chosen.push((name, value, instruction));
            best = trial;
        }
    }
    Fit { settings: chosen, sideways: best.best(wanted).1, module: best.module }
}

/// A value of one setting that brings the driver nearer to the vendor.
fn improve(
    now: &Trial,
    name: &str,
    wanted: &[Call],
    with: &dyn Fn(i64) -> Option<(i64, Trial)>,
) -> Option<(i64, Trial)> {
    let (distance, sideways) = now.best(wanted);
    let value = now.module.controller.settings.iter().find(|own| own.0 == name && distance > 0)?.1;
    let moves = |(_, trial): &(i64, Trial)| trial.calls != now.calls;
    let probe = [value ^ 1, value + 2, value - 2]
        .into_iter()
        .filter(|own| *own >= 0)
        .filter_map(with)
        .find(moves)?;
    let (own, probed) = (&now.calls[usize::from(sideways)], &probe.1.calls[usize::from(sideways)]);
    // What the fields lack, in the instructions that it moves and in those next to them.
    let is_near = |&index: &usize| {
        own[index.saturating_sub(1)..own.len().min(index + 2)]
            .iter()
            .any(|call| !probed.contains(call))
    };
    let near = Vec::from_iter((0..own.len()).filter(is_near).map(|index| own[index].clone()));
    let moved = Vec::from_iter(probed.iter().filter(|call| !own.contains(call)).cloned());
    let guesses = [(value, &near), (probe.0, &moved)].into_iter().flat_map(|(from, calls)| {
        let fields =
            pairs(calls, wanted).flat_map(|(own, theirs)| own.values.iter().zip(&theirs.values));
        fields
            .filter(|(a, b)| a != b)
            .flat_map(move |(a, b)| [from + b - a, from + a - b, from + 16 * (b - a)])
    });
    let mut guesses =
        Vec::from_iter(guesses.filter(|guess| *guess >= 0 && ![value, probe.0].contains(guess)));
    guesses.sort_unstable();
    guesses.dedup();
    let is_flag = value <= 1
        && probe.0 <= 1
        && !guesses.is_empty()
        && with(2).is_none_or(|(_, two)| two.calls == now.calls || two.calls == probe.1.calls);
    let others = Vec::from_iter(guesses.into_iter().filter(|_| !is_flag).take(12).filter_map(with));
    let all = [probe].into_iter().chain(others);
    all.min_by_key(|(_, trial)| trial.best(wanted))
        .filter(|(_, trial)| trial.best(wanted).0 < distance)
}
