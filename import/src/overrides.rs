//! Where a sheet differs from the built-in controller.

use serde_yaml::Value;

use crate::finding::Place;

/// A value to lay over the controller's.
#[derive(Clone, Debug)]
pub struct Override {
    /// Keys, joined by dots.
    pub path: String,
    pub value: Value,
    pub at: Place,
}

impl Override {
    pub fn new(path: &str, value: impl Into<Value>, at: Place) -> Self {
        Self { path: path.into(), value: value.into(), at }
    }
}
