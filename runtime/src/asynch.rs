//! The traits of the async drivers.

#![expect(async_fn_in_trait, reason = "as in embedded-hal-async, whose futures need not be `Send`")]

use embedded_hal_async as hal;

use self::flavour::Flavour;

// Private and not `doc(hidden)`, for which rustdoc would drop the methods that it selects.
pub(crate) mod flavour {
    /// Selects the async methods of a type that has both kinds.
    #[derive(Debug)]
    pub enum Flavour {}
}

macro_rules! io {
    ($($function:tt)*) => { $($function)* };
}

macro_rules! wait {
    ($call:expr) => {
        $call.await
    };
}

mod unlike {
    use core::future::poll_fn;
    use core::pin::pin;
    use core::task::Poll;

    use embedded_hal_async::delay::DelayNs;
    pub use embedded_hal_async::digital::Wait as BusyPin;

    use crate::Error;
    use crate::spec::Spec;

    #[cfg(feature = "embedded-graphics")]
    pub const OVERLAPS: bool = true;

    /// Starts `work`, such as a DMA transfer, and calls `meanwhile` before it waits for its end.
    #[cfg(feature = "embedded-graphics")]
    pub async fn overlap<T>(work: impl Future<Output = T>, meanwhile: impl FnOnce()) -> T {
        let mut work = pin!(work);
        let first = poll_fn(|context| Poll::Ready(work.as_mut().poll(context))).await;
        meanwhile();
        match first {
            Poll::Ready(result) => result,
            Poll::Pending => work.await,
        }
    }

    pub async fn await_rest<S: Spec, E>(
        pin: &mut impl BusyPin,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<E>> {
        let mut rests = pin!(async {
            if S::BUSY_ACTIVE_HIGH { pin.wait_for_low().await } else { pin.wait_for_high().await }
        });
        let mut is_late = pin!(delay.delay_ms(S::BUSY_TIMEOUT_MS));
        poll_fn(|context| match rests.as_mut().poll(context) {
            Poll::Ready(result) => Poll::Ready(result.map_err(Error::pin)),
            Poll::Pending => is_late.as_mut().poll(context).map(|()| Err(Error::Timeout)),
        })
        .await
    }
}

#[path = "io/mod.rs"]
#[expect(clippy::duplicate_mod, reason = "one source serves blocking and async")]
pub(crate) mod io;

pub use io::{Bus, Read, TextDisplay, Transport};

/// An async display's bus, made of a [`Transport`] of your own: `Custom::new(transport)`. It takes
/// `with_reset`, `with_blank` and `with_busy`, as the other buses do.
pub type Custom<T> = crate::bus::custom::Custom<T, Flavour>;
