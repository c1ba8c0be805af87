//! Greys, colours and paper: what needs no bus. The rest is in `io`.

mod area;
mod batch;
mod canvas;
mod format;
mod image;
mod ink;
mod solid;
#[doc(hidden)]
mod spec;

pub(crate) use area::Area;
pub(crate) use batch::Batch;
pub use canvas::Canvas;
pub(crate) use canvas::Shape;
pub use format::{Format, PixelFormat};
pub use image::Image;
pub use ink::Ink;
pub use solid::Solid;
pub use spec::PixelSpec;
