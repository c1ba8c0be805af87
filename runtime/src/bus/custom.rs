//! A bus that the user implements.

use core::marker::PhantomData;

/// A display's bus, made of a transport of your own. `F` tells blocking from async.
#[derive(Debug)]
pub struct Custom<T, F>(pub(crate) T, PhantomData<fn() -> F>);

impl<T, F> Custom<T, F> {
    /// Takes a [`Transport`](crate::Transport), or for an async display the one in `asynch`.
    pub fn new(transport: T) -> Self {
        Self(transport, PhantomData)
    }

    /// Gives back the transport.
    pub fn release(self) -> T {
        self.0
    }
}
