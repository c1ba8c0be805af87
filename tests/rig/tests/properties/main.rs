//! What holds for every driver on every wiring.

mod facts;
mod faults;
mod flavours;
mod plan;
mod random;
mod recovery;
mod replay;
