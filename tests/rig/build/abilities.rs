//! What a driver must offer, going by its description. Each name is an arm of `ability!`.

use panelgen_model::Module;

use crate::wiring::{Family, Wiring};

pub fn of(module: &Module, wiring: &Wiring) -> Vec<&'static str> {
    let controller = &module.controller;
    let reads = wiring.reads && controller.read.is_some();
    let lights = wiring.family == Family::Backpack;
    let states = match (&controller.text, &controller.graphics) {
        (Some(_), Some(_)) => "both",
        (Some(_), None) => "text_only",
        (None, _) => "dots_only",
    };
    let mut all = vec![(states, true)];
    if let Some(text) = &controller.text {
        all.extend([
            ("text", true),
            ("powers_text", text.show.uses(0)),
            ("styles", text.show.uses(1) || text.show.uses(2)),
            ("turns", text.direction.exists()),
            ("scrolls", text.scroll.exists()),
            ("reads_text", reads),
            ("lights_text", lights),
            ("blanks_text", wiring.blanks),
        ]);
    }
    if let Some(dots) = &controller.graphics {
        let lines = dots.scroll.parameters.first().filter(|_| dots.scroll.exists());
        let views = lines.is_some_and(|line| line.domain.range().1 > 0);
        all.extend([
            ("dots", true),
            ("powers_dots", dots.show.uses(0)),
            ("sets_dots", dots.set_dot.exists() || reads),
            ("reads_dots", reads),
            ("lights_dots", lights),
            ("blanks_dots", wiring.blanks),
            ("views", views),
            ("frames", views && dots.frames > 1),
        ]);
    }
    if let Some(pixels) = &controller.pixels {
        all.extend([
            ("powers_pixels", pixels.show.uses(0)),
            ("turns_pixels", pixels.turn.exists() || !pixels.is_direct()),
            ("rolls", pixels.scroll.exists()),
            ("sleeps", pixels.sleep.exists() && wiring.name.contains("_reset")),
        ]);
    }
    all.into_iter().filter_map(|(name, has)| has.then_some(name)).collect()
}
