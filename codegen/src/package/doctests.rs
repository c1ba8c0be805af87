//! Lets a page's examples compile where the emulator is off.
//!
//! A driver turns its `emulator` feature on for its tests by depending on itself, and `cargo
//! package` strips that dependency. The example and the tests name the feature in the manifest,
//! which a doctest cannot.

const FENCE: &str = "```";
/// Every example ends with this hidden line, so that it can use `?`.
const RESULT: &str = "# Ok::<";

/// Puts the body of each example behind the feature, in hidden lines.
pub fn guard(page: &str) -> String {
    let lines: Vec<_> = page.lines().collect();
    let block = |lines: &[&str]| match lines {
        [FENCE, body @ .., result] if result.starts_with(RESULT) => {
            let body = body.join("\n");
            format!("{FENCE}\n# #[cfg(feature = \"emulator\")] {{\n{body}\n# }}\n{result}\n")
        }
        _ => lines.join("\n") + "\n",
    };
    lines.chunk_by(|_, next| *next != FENCE).map(block).collect()
}
