//! From files to one tree for each of the module, its controller and its font.

pub mod decode;
pub mod node;
pub mod renamed;
pub mod resolve;
mod syntax;
mod yaml;
