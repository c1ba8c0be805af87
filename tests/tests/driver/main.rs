//! Chosen drivers, run on their emulators. What holds for all of them is tested in `rig/`.

mod buses;
mod firmware;
mod graphics;
mod recovery;
mod reported;
mod settings;
mod text;
