//! What buffers need of a generated display's `recover`.

use super::{Flavour, Outcome};
use crate::driver::HasDriver;
use crate::{Error, HasAddress};

/// A generated display's `recover`, which knows what surfaces its module has.
#[doc(hidden)]
pub trait Recover: HasDriver<Flavour> {
    io!(
        async fn restart(&mut self) -> Outcome<Self::Bus>;
    );

    io!(
        /// Restarts at each address in turn. Start-up is the one message that any chip takes, and
        /// some HALs refuse an empty write, or do not tell a missing acknowledge from other errors.
        async fn search(&mut self) -> Outcome<Self::Bus, <Self::Bus as HasAddress>::Address>
        where
            Self::Bus: HasAddress,
        {
            let given = *self.driver().bus.address();
            let mut others = Self::Bus::candidates().filter(|other| *other != given);
            loop {
                let result = wait!(self.restart());
                let address = self.driver().bus.address();
                match (result, others.next()) {
                    (Ok(()), _) => return Ok(*address),
                    (Err(Error::Bus(_)), Some(next)) => *address = next,
                    (Err(error), _) => {
                        *address = given;
                        return Err(error);
                    }
                }
            }
        }
    );
}
