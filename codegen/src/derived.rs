//! What follows from a module, and both its driver and its docs must say.

use panelgen_model::{GraphicsSurface, Module};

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

/// The most cells that a terminal has, whichever way it is turned.
pub fn terminal_cells(module: &Module, dots: &GraphicsSurface) -> usize {
    let whole = module.glass.whole;
    let (packed, other) =
        if dots.vertical { (whole.height, whole.width) } else { (whole.width, whole.height) };
    (packed / 8).clamp(1, 255) * (other / 6).clamp(1, 255)
}
