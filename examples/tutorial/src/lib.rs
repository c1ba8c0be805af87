//! The drivers that the tutorials make.

#![no_std]

/// The front panel, from the macro.
pub mod front {
    panelgen_macros::driver!("panels/front.yaml");
}

/// The front panel, from the build script.
pub mod built {
    include!(concat!(env!("OUT_DIR"), "/front.rs"));
}

/// The badge, on the DEMO32.
pub mod badge {
    panelgen_macros::driver!("panels/badge.yaml");
}

/// The front panel with a slow clone of its controller.
pub mod slow {
    panelgen_macros::driver!("panels/slow.yaml");
}

/// A panel with address jumpers.
pub mod rear {
    panelgen_macros::driver!("panels/rear.yaml");
}

/// A name tag, on the DEMO8.
pub mod tag {
    panelgen_macros::driver!("panels/tag.yaml");
}

/// A colour panel.
pub mod wide {
    panelgen_macros::driver!("panels/wide.yaml");
}
