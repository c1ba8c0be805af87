//! The keys of a mistake in a datasheet.

use super::placed::Required;
use super::scalar::Text;
use super::shape::records;

records! {
    /// erratum
    pub struct Erratum {
        /// What the sheet says.
        pub printed: Required<Text>,
        /// What is true.
        pub actual: Required<Text>,
        /// How that is known.
        pub source: Required<Text>,
    }
}
