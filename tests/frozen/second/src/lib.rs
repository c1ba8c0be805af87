//! What a user of the second release wrote. **No file in this crate may be edited or removed.**
//!
//! It has what that release added, and the crate above has the rest. If a change makes something
//! here fail, it would break users too, so mend the change.
//!
//! - `descriptions/` has format-1 files for made-up chips, which need nothing from `devices/`.
//! - `tests/program/` uses the Rust API: nothing hidden from the docs, and no message's wording.
//! - `command/` has command lines, which `cli/tests/command/frozen.rs` runs, and their made-up inputs.

/// Expanders that are not built in.
pub mod backpacks {
    panelgen_macros::driver!("descriptions/backpacks.yaml");
}

/// Paper with red, which no crate in `generated/` has.
pub mod red_paper {
    panelgen_macros::driver!("descriptions/paper-red.yaml");
}

/// Round glass, small enough to save as a picture.
pub mod tft {
    panelgen_macros::driver!("descriptions/tft.yaml");
}
