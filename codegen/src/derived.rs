//! What follows from a module, and both its driver and its docs must say.

use panelgen_model::{GraphicsSurface, Instruction, Module, PixelFormat, PixelSurface};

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

/// The bytes of a frame of pixels, and of its longest row in any rotation.
pub fn pixel_bytes(module: &Module, pixels: &PixelSurface) -> (usize, usize) {
    let (whole, row) = (module.glass.whole, |dots| pixels.row_bytes(dots) * pixels.planes());
    let longest = if pixels.turn.exists() { whole.width.max(whole.height) } else { whole.width };
    (row(whole.width) * whole.height, row(longest))
}

/// The name of a pixel's type. All but `Ink` are embedded-graphics's.
pub fn colour_type(format: PixelFormat) -> &'static str {
    match format {
        PixelFormat::Grey1 | PixelFormat::Ink => "BinaryColor",
        PixelFormat::Grey2 => "Gray2",
        PixelFormat::Grey4 => "Gray4",
        PixelFormat::Rgb565 => "Rgb565",
        PixelFormat::Rgb666 => "Rgb666",
        PixelFormat::InkRed => "Ink",
    }
}

/// The most cells that a terminal has, whichever way it is turned.
pub fn terminal_cells(module: &Module, dots: &GraphicsSurface) -> usize {
    let whole = module.glass.whole;
    let (packed, other) =
        if dots.vertical { (whole.height, whole.width) } else { (whole.width, whole.height) };
    let cells =
        |eights: usize, sixes: usize| (eights / 8).clamp(1, 255) * (sixes / 6).clamp(1, 255);
    cells(packed, other).max(if dots.byte_dots == 8 { 0 } else { cells(other, packed) })
}

/// Whether `Commands` has a method for an instruction. Each method is a message of its own, so
/// where a message's shape is fixed, the instruction must have it.
pub fn has_method(module: &Module, instruction: &Instruction) -> bool {
    let controller = &module.controller;
    let mut transfers = instruction.index.iter().chain(&instruction.transfers);
    let fills_selects = transfers.clone().count().is_multiple_of(controller.span().max(1));
    let by_place = module.interfaces.iter().all(|bus| controller.has_rs_by_place(*bus));
    let can_start = !by_place || transfers.next().is_some_and(|first| !first.rs());
    if instruction.is_read() { module.can_read() } else { fills_selects && can_start }
}
