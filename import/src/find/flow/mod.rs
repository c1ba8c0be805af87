//! Tables in text that keeps only the order of reading: each cell follows the one before, and a
//! line may end anywhere.

pub mod instructions;
pub mod pins;
mod words;

pub use self::words::LOST_COLUMNS;
