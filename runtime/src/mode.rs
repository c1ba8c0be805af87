//! The type states of a display.

/// A display that has not been started.
#[derive(Debug)]
pub enum Uninit {}

/// A display that shows text.
#[derive(Debug)]
pub enum Text {}

/// A display that shows dots.
#[derive(Debug)]
pub enum Graphics {}

/// A display that sleeps, and keeps its RAM.
#[derive(Debug)]
pub enum Asleep {}

/// The states of a display that has been started.
#[diagnostic::on_unimplemented(
    message = "this display has not been started",
    label = "needs a started display",
    note = "call `init`, and use the display that it returns"
)]
pub trait Started {}

impl Started for Text {}
impl Started for Graphics {}

/// The state in which a display takes text.
#[diagnostic::on_unimplemented(
    message = "this display cannot show text while it is `{Self}`",
    label = "needs a display in the `Text` state",
    note = "`init` starts a display, and `into_text` takes a graphic one into character mode"
)]
pub trait ShowsText {}

impl ShowsText for Text {}

/// The state in which a display takes dots.
#[diagnostic::on_unimplemented(
    message = "this display cannot draw while it is `{Self}`",
    label = "needs a display in the `Graphics` state",
    note = "`init` starts a display, and `into_graphics` takes it back from character mode"
)]
pub trait ShowsGraphics {}

impl ShowsGraphics for Graphics {}

/// The state in which a display of greys, colours or paper is in use.
#[diagnostic::on_unimplemented(
    message = "this display cannot do that while it is `{Self}`",
    label = "needs a display in the `Graphics` state",
    note = "`init` starts a display, and `wake` ends its sleep"
)]
pub trait Awake {}

impl Awake for Graphics {}

/// A type that stands for one value of `T`, so that the compiler can check how it is used.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a value of `{T}` that is known when the program is compiled",
    label = "this argument is checked by the compiler",
    note = "pass one of the marker types in the module that is named after `{T}`"
)]
pub trait Fixed<T> {
    /// The value that the type stands for.
    const VALUE: T;
}
