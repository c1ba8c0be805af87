//! Lets code in another crate follow this crate's features.
//!
//! The macro and the build script put a driver into the user's crate, which has no such features.

#[rustfmt::skip]
macro_rules! switch {
    ($dollar:tt $name:ident, $feature:literal) => {
        #[cfg(feature = $feature)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar item:tt)*) => { $dollar($dollar item)* };
        }

        #[cfg(not(feature = $feature))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar item:tt)*) => {};
        }
    };
}

switch!($ __if_async, "async");
switch!($ __if_embedded_graphics, "embedded-graphics");
switch!($ __if_emulator, "emulator");
switch!($ __if_ufmt, "ufmt");

/// Stops a driver that cannot do without embedded-graphics, if that is off.
#[cfg(not(feature = "embedded-graphics"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_embedded_graphics {
    () => {
        compile_error!(
            "this display's colours need the feature `embedded-graphics` of panelgen-runtime"
        );
    };
}

#[cfg(feature = "embedded-graphics")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_embedded_graphics {
    () => {};
}
