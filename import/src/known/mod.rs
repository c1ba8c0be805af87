//! Picks the built-in controller that a sheet describes. All that is known of it comes from its file.

mod font;
pub mod matching;
mod sample;
pub mod usual;
pub mod wiring;

use std::collections::BTreeMap;

use std::sync::Arc;

use panelgen_model::Module;
use panelgen_reader::{Kind, Library};

use self::sample::{SAMPLES, interface, load, remembered, yaml};
use self::wiring::Wiring;
use crate::find::Facts;
use crate::find::pin::Bus;
use crate::find::value::Sourced;
use crate::finding::{Finding, Place};
use crate::sheet::Line;

pub struct Choice {
    /// The controller's built-in name.
    pub key: &'static str,
    /// The part number that the sheet gives or its table shows. `None` if the choice is assumed.
    pub name: Option<String>,
    /// The module may have another maker's chip.
    pub is_clone: bool,
    /// Why it was chosen.
    pub reason: String,
    pub wiring: Wiring,
    /// The built-in font that the sheet's ROM code names, if that is not the controller's own.
    pub font: Option<Sourced<&'static str>>,
    /// The setting that takes the size of the module's RAM.
    pub ram_setting: Option<String>,
    /// The controller on a small panel.
    pub sample: Arc<Module>,
    /// The keys that give the size, the buses and the chips.
    pub panel: String,
    /// The controller on the sheet's panel, if the two go together.
    pub module: Option<Module>,
}

impl Choice {
    pub fn module(&self) -> &Module {
        self.module.as_ref().unwrap_or(&self.sample)
    }
}

struct Candidate {
    key: &'static str,
    sample: Arc<Module>,
    /// Whether it has one of the sheet's buses.
    connects: bool,
    mention: Option<Mention>,
    fit: matching::Fit,
}

struct Mention {
    name: String,
    is_clone: bool,
    /// Whether it is what the sheet gives as its controller.
    is_stated: bool,
    count: usize,
    at: Place,
}

fn candidate(
    library: Library,
    key: &'static str,
    facts: &Facts,
    lines: &[Line],
) -> Option<Candidate> {
    let sizes = match (&facts.geometry.characters, &facts.geometry.dots) {
        (Some(_), _) => &SAMPLES[..1],
        (_, Some(_)) => &SAMPLES[1..],
        _ => &SAMPLES[..],
    };
    // A chip that the user names may be too small for the usual sample.
    let own = size(facts).filter(|_| facts.given_controller.is_some());
    let sizes = Vec::from_iter(sizes.iter().copied().chain(own.as_deref()));
    let wanted: Vec<_> = facts.buses.iter().map(|bus| bus.value).collect();
    let others =
        [Bus::Parallel, Bus::I2c, Bus::Spi].into_iter().filter(|bus| !wanted.contains(bus));
    let (bus, sample) = wanted.iter().copied().chain(others).find_map(|bus| {
        let on = |size: &&str| {
            remembered(library, yaml(key, &format!("{size}\ninterfaces: [{}]", interface(bus))))
        };
        Some((bus, sizes.iter().find_map(on)?))
    })?;
    let about = &sample.controller.about;
    let own = mention(&about.name, false, facts, lines);
    let clones = about.compatible.iter().filter_map(|name| mention(name, true, facts, lines));
    let mention = clones.chain(own).max_by_key(|mention| mention.is_stated);
    // These chips share too many commands for a table to tell them apart.
    if sample.controller.pixels.is_some() && mention.is_none() && facts.given_controller.is_none() {
        return None;
    }
    Some(Candidate {
        key,
        connects: wanted.is_empty() || wanted.contains(&bus),
        mention,
        fit: matching::fit(&facts.instructions, &sample.controller),
        sample,
    })
}

/// The key and the value of the panel's size.
fn size(facts: &Facts) -> Option<String> {
    let sizes = [("characters", &facts.geometry.characters), ("dots", &facts.geometry.dots)];
    sizes.into_iter().find_map(|(key, size)| {
        size.as_ref().map(|size| format!("{key}: {}x{}", size.value.0, size.value.1))
    })
}

/// Finds a part number, whatever letters follow its last digit.
fn mention(name: &str, is_clone: bool, facts: &Facts, lines: &[Line]) -> Option<Mention> {
    let stem = name.trim_end_matches(|c: char| !c.is_ascii_digit());
    let (letters, rest) = stem.split_at(stem.find(|c: char| c.is_ascii_digit())?);
    lines.iter().find(|line| line.text.contains(rest))?;
    let pattern =
        format!(r"({}[ -]?{}(?-i:[A-Z]?))(?:\D|$)", regex::escape(letters), regex::escape(rest));
    let pattern = crate::pattern::compile(&pattern.replace(r"\D", "[^0-9]"));
    // The key to a range of part numbers lists chips that this module does not have.
    let is_legend = |line: &&Line| line.text.matches([':', '=', '→']).count() >= 4;
    let mut found = lines
        .iter()
        .filter(|line| line.text.contains(rest) && !is_legend(line))
        .filter_map(|line| Some((pattern.captures(&line.text)?[1].replace(' ', ""), line.at)));
    let (printed, first) = found.next()?;
    let stated = facts.controllers.iter().find(|stated| pattern.is_match(&stated.value));
    let fuller = stated.map(|stated| &stated.value).filter(|stated| stated.starts_with(&printed));
    let printed = fuller.cloned().unwrap_or(printed);
    Some(Mention {
        name: if is_clone { printed } else { name.into() },
        is_clone,
        is_stated: stated.is_some(),
        count: 1 + found.count(),
        at: stated.map_or(first, |stated| stated.at),
    })
}

/// Sheets give either side of a colour panel first, and its controller has them one way round.
pub fn turn_upright(
    library: Library,
    facts: &mut Facts,
    lines: &[Line],
    findings: &mut Vec<Finding>,
) {
    let Some(Sourced { value: (width, height), at }) = facts
        .geometry
        .dots
        .clone()
        .filter(|dots| dots.value.0 > dots.value.1 && dots.at != Place::NONE)
    else {
        return;
    };
    let Some(choice) = choose(library, facts, lines, &mut Vec::new())
        .filter(|choice| choice.sample.controller.pixels.is_some())
    else {
        return;
    };
    let turned = choice.panel.replace(&format!("{width}x{height}"), &format!("{height}x{width}"));
    let is_usual = usual::module(library, &choice.sample, (height, width)).is_some();
    if (choice.module.is_none() || is_usual) && load(library, choice.key, &turned).is_some() {
        facts.geometry.dots = Some(Sourced { value: (height, width), at });
        let message = format!(
            "the draft has {height}x{width} dots, as the controller scans them: its driver can turn the picture"
        );
        findings.push(Finding::at(at, message).minor());
    }
}

pub fn choose(
    library: Library,
    facts: &Facts,
    lines: &[Line],
    findings: &mut Vec<Finding>,
) -> Option<Choice> {
    let mut all: Vec<_> = library
        .names(Kind::Controller)
        .filter(|key| facts.given_controller.is_none_or(|given| given == *key))
        .filter_map(|key| candidate(library, key, facts, lines))
        .collect();
    // Among equals the last is chosen: the simplest chip, and of those the most cloned.
    all.sort_by_key(|one| {
        (
            std::cmp::Reverse(one.sample.controller.instructions.len()),
            one.sample.controller.about.compatible.len(),
        )
    });
    let stated = facts.controllers.first();
    let is_named = |one: &Candidate| {
        one.mention.as_ref().is_some_and(|mention| mention.is_stated || stated.is_none())
    };
    let named = (0..all.len()).filter(|&index| is_named(&all[index])).max_by_key(|&index| {
        let one = &all[index];
        one.mention.as_ref().map(|mention| {
            (one.connects, mention.is_stated, !mention.is_clone, one.fit.is_good(), mention.count)
        })
    });
    let matched = (0..all.len())
        .filter(|&index| all[index].fit.is_good() && all[index].connects)
        .max_by_key(|&index| (all[index].fit.rank(), all[index].mention.is_some()));
    // An unknown chip that is said to be like a known one, with no table to say otherwise.
    let likened = (0..all.len()).rfind(|&index| {
        all[index].mention.is_some()
            && all[index].connects
            && facts.instructions.is_empty()
            && !facts.is_chip
    });
    let is_bare = stated.is_none() && !facts.pins.is_empty();
    let wired = (is_bare && facts.geometry.dots.is_some())
        .then(|| usual::wired_like(library, &facts.pins))
        .flatten();
    let suits = |one: &Candidate| match &wired {
        Some(chip) => one.sample.controller.about.name == *chip,
        None => is_bare && facts.instructions.len() < 4 && facts.geometry.characters.is_some(),
    };
    let usual = (0..all.len())
        .filter(|&index| suits(&all[index]) && all[index].connects)
        .max_by_key(|&index| all[index].sample.controller.about.compatible.len());
    let given = facts.given_controller.and(all.first()).map(|_| 0);
    let index = given
        .or(named.filter(|&index| all[index].connects))
        .or(matched)
        .or(named)
        .or(likened)
        .or(usual)?;
    let Candidate { key, sample, mention, .. } = all.swap_remove(index);
    let chip = &sample.controller.about.name;
    let is_clone = given.is_none()
        && mention.as_ref().is_none_or(|mention| mention.is_clone || named != Some(index));
    let (name, reason) = match mention {
        _ if given.is_some() => (Some(chip.clone()), String::new()),
        Some(Mention { name, is_clone: false, at, .. }) if named == Some(index) => {
            (Some(name), at.to_string())
        }
        Some(Mention { name, at, .. }) if named == Some(index) => {
            findings.push(Finding::at(at, format!("the {name} has no description of its own, so the draft uses the compatible {chip}")).minor());
            (Some(name.clone()), format!("{at} names the compatible {name}"))
        }
        _ if matched == Some(index) => {
            let at = facts.instructions[0].at;
            let cause = stated.map_or("the sheet names no known controller".into(), |stated| {
                format!("no description of the {} fits this module", stated.value)
            });
            findings.push(Finding::at(
                at,
                format!("{cause}; the instruction table matches the {chip}, which the draft uses"),
            ));
            (
                Some(stated.map_or(chip, |stated| &stated.value).clone()),
                format!("matches the table on {at}"),
            )
        }
        Some(Mention { at, .. }) => {
            findings.push(Finding::at(at, format!("the sheet's controller has no description, so the draft uses the {chip}, which is also named here")).grave());
            (stated.map(|stated| stated.value.clone()), at.to_string())
        }
        None => {
            findings.push(Finding::general(format!("the sheet names no controller, and no instruction table shows one: the draft assumes the {chip}, which suits its pins")).grave());
            (None, "assumed".into())
        }
    };
    let wiring = wiring::wire(library, key, &sample, facts, lines, findings);
    let size = size(facts).unwrap_or_else(|| SAMPLES[usize::from(sample.glass.is_graphic)].into());
    let chips = wiring.chips.as_ref().map(|chips| BTreeMap::from([("chips", &chips.value)]));
    let chips = chips.and_then(|chips| serde_yaml::to_string(&chips).ok()).unwrap_or_default();
    let panel = format!("{size}\ninterfaces: [{}]\n{chips}", wiring.interfaces.join(", "));
    let module = load(library, key, &panel);
    let ram_setting = facts.geometry.ram.as_ref().and_then(|ram| {
        let mut settings =
            sample.controller.symbols.memories.iter().map(|memory| format!("{}_size", memory.name));
        settings.find(|setting| {
            load(library, key, &format!("{panel}\nsettings: {{{setting}: {}}}", ram.value))
                .is_some()
        })
    });
    let font = font::choose(library, key, &sample, name.as_deref(), lines, findings);
    Some(Choice { key, name, is_clone, reason, wiring, font, ram_setting, sample, panel, module })
}
