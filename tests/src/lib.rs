//! What the tests share.

pub mod parallel;
pub mod probe;

#[cfg(doctest)]
#[doc = include_str!("../../docs/testing-firmware.md")]
mod testing_firmware {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/using-a-driver.md")]
mod using_a_driver {}
