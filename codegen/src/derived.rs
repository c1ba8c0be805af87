//! What follows from a module, and both its driver and its docs must say.

use panelgen_model::{Font, Glyphs, GraphicsSurface, Module};

/// The oscillator that a driver waits for. It is rounded down, which makes waits longer.
pub fn slowest_khz(module: &Module) -> u32 {
    module.controller.slowest_hz() / 1000
}

pub fn must_poll(module: &Module) -> bool {
    module.controller.ready.as_ref().is_some_and(|ready| ready.required)
}

pub fn can_poll(module: &Module) -> bool {
    module.can_read() && module.controller.ready.is_some()
}

pub fn reads_ram(module: &Module) -> bool {
    module.can_read() && module.controller.read.is_some()
}

/// Without a buffer, a dot can be changed only by the chip, or by reading its byte.
pub fn draws_dots(module: &Module, dots: &GraphicsSurface) -> bool {
    dots.set_dot.exists() || reads_ram(module)
}

/// The bytes of one frame, on all chips.
pub fn frame_bytes(module: &Module, dots: &GraphicsSurface) -> usize {
    dots.columns * dots.lines * module.glass.chips
}

/// How many rows of RAM the view can start at, if there is a choice.
pub fn views(dots: &GraphicsSurface) -> Option<i64> {
    let line = dots.view.parameters.first().filter(|_| dots.view.exists())?;
    Some(line.domain.range().1 + 1).filter(|views| *views > 1)
}

/// The fallback font's glyphs for characters that this one lacks, on this one's baseline if they
/// fit there.
pub fn spare_glyphs(font: &Font, slots: &Glyphs) -> Vec<(char, [u16; 8])> {
    let suits = |other: &&Font| other.width == font.width && other.width <= slots.width;
    let Some(other) = font.fallback.as_deref().filter(suits) else { return Vec::new() };
    let lower_by =
        font.baseline.zip(other.baseline).map_or(0, |(own, other)| own as isize - other as isize);
    let height = slots.height.min(8) as isize;
    let one = |(&character, codes): (&char, &Vec<u8>)| {
        let is_spare = codes.len() == 1 && !font.codes.contains_key(&character);
        let rows = &other.glyph(codes[0]).filter(|_| is_spare)?.rows;
        let fits = |shift: &isize| {
            rows.iter().zip(*shift..).all(|(&row, y)| row == 0 || (0..height).contains(&y))
        };
        let shift = [lower_by, 0].into_iter().find(fits)?;
        let row = |y: usize| y.checked_add_signed(-shift).and_then(|y| rows.get(y)).copied();
        Some((character, std::array::from_fn(|y| row(y).unwrap_or(0))))
    };
    other.codes.iter().filter_map(one).collect()
}
