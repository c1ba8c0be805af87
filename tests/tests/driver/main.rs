//! Chosen drivers, run on their emulators. What holds for all of them is tested in `rig/`.

mod board;
mod buses;
mod drawing;
mod firmware;
mod graphics;
mod pixels;
mod recovery;
mod reported;
mod saved_pictures;
mod settings;
mod text;
mod transport;
mod typing;
