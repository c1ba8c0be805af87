//! Regular expressions, as all readers of a sheet use them.

/// A pattern that is compiled once. It ignores case.
macro_rules! re {
    ($pattern:literal) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| $crate::pattern::compile($pattern));
        &*PATTERN
    }};
}

/// Digits, letters and word boundaries are ASCII's, which keeps patterns small and quick.
pub fn compile(source: &str) -> regex::Regex {
    let ascii = source.replace(r"\d", "[0-9]").replace(r"\w", "[0-9a-zA-Z_]");
    let ascii = ascii.replace(r"\W", "(?-i:[^0-9a-zA-Z_])").replace(r"\b", r"(?-u:\b)");
    regex::Regex::new(&format!("(?i){ascii}")).expect("patterns are literals, or escaped")
}
