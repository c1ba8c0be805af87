//! What is said at the end of a draft.

#[derive(Default)]
pub struct Notes {
    pub assumptions: Vec<String>,
    pub todo: Vec<String>,
}
