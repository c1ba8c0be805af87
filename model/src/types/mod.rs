//! The checked model. Emitters and the emulator see only this.

mod bus;
mod controller;
mod expander;
mod instruction;
mod module;
mod pixels;
mod procedure;

pub use bus::*;
pub use controller::*;
pub use expander::*;
pub use instruction::*;
pub use module::*;
pub use pixels::*;
pub use procedure::*;
