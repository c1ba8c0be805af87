//! Text on glass that has no character mode, in the font of drivers' terminals.

use panelgen_model::PixelFormat;
use panelgen_plan::Simulation;
use panelgen_reader::{Described, Input};

use crate::LIBRARY;

const CELL: (usize, usize) = (6, 8);

/// Returns warnings.
pub fn draw(driver: &mut Simulation<'_>, rows: &[String]) -> Vec<String> {
    let Ok((Described::Font(font), _)) = LIBRARY.load_any(Input::Named("terminal")) else {
        return vec!["there is no font to draw text in".into()];
    };
    let (module, mut warnings) = (driver.machine.module, Vec::new());
    let mut code = |character| {
        font.codes.get(&character).map(|codes| codes[0]).unwrap_or_else(|| {
            warnings.push(format!("the font has no {character:?}"));
            font.replacement()
        })
    };
    let codes = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.chars().map(&mut code))));
    let area = module.glass.whole;
    // Round glass has no corner to start in.
    let margin = if module.glass.is_round { area.width.min(area.height) * 3 / 20 } else { 0 };
    let dot = |x: usize, y: usize| {
        let (x, y) = (x.checked_sub(margin)?, y.checked_sub(margin)?);
        let code = *codes.get(y / CELL.1)?.get(x / CELL.0)?;
        Some(font.dot(code.into(), (x % CELL.0) as i64, (y % CELL.1) as i64))
    };
    let is_lit = |x, y| dot(x, y) == Some(true);
    let format = module.controller.pixels.as_ref().map_or(PixelFormat::Grey1, |own| own.format);
    let colours = if format.is_rgb() { &[0, 0xFF_FFFF] } else { format.palette() };
    driver.draw(is_lit);
    driver.paint(|x, y| colours[usize::from(is_lit(x, y))]);
    warnings
}
