//! The pages quote this crate's files, and the checker's words.

use std::fs;
use std::path::Path;

use panelgen_reader::{Input, Library};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap().replace("\r\n", "\n")
}

/// A page's fenced blocks in one language.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let text = read(format!("../../docs/{page}.md"));
    let fenced = text.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| Some(block.strip_prefix(language)?.to_owned())).collect()
}

#[test]
fn every_block_stands_in_a_file() {
    let folders = ["panels", "src", "tests/tutorial"].into_iter();
    let entries = folders.flat_map(|folder| fs::read_dir(Path::new(ROOT).join(folder)).unwrap());
    let paths = entries.map(|entry| entry.unwrap().path()).chain(["build.rs".into()]);
    // A block starts with a line break, so it matches whole lines only.
    let files: Vec<_> = paths.map(|path| format!("\n{}", read(path))).collect();
    for page in [
        "../README",
        "adding-a-panel",
        "adding-a-colour-panel",
        "adding-a-controller",
        "adding-a-text-controller",
    ] {
        for language in ["yaml", "rust"] {
            let blocks = blocks(page, language);
            assert!(!blocks.is_empty(), "{page} has no {language}");
            for block in blocks {
                assert!(files.iter().any(|file| file.contains(&block)), "{page}:{block}");
            }
        }
    }
}

#[test]
fn a_controller_passes_on_its_own_and_its_page_shows_all_of_it() {
    for (page, file) in [("adding-a-controller", "demo32"), ("adding-a-text-controller", "demo8")] {
        let (path, shown) = (format!("{ROOT}/panels/{file}.yaml"), blocks(page, "yaml").concat());
        let warnings = Library(panelgen_devices::FILES).check(Input::Named(&path)).unwrap();
        assert!(warnings.is_empty(), "{warnings}");
        for line in read(path).lines() {
            assert!(shown.lines().any(|own| own == line), "{line}");
        }
    }
}

#[test]
fn a_start_up_that_trusts_the_table_gets_the_quoted_warning() {
    let steps = "[wait: 10 ms, clear, select_table: {chosen: extended}, set_level: {brightness: 8}, \
                 select_table: {chosen: basic}, display_control: {display: 1}]";
    let yaml = read("panels/tag.yaml").replace("demo8", "panels/demo8")
        + "overrides: {start_up: "
        + steps
        + "}";
    let warnings = Library(panelgen_devices::FILES).check(Input::Text { stem: "tag", yaml: &yaml });
    let report = warnings.unwrap().to_string();
    assert!(
        read("../../docs/adding-a-text-controller.md").contains(report.lines().next().unwrap()),
        "{report}"
    );
}

/// Checks a module with a mistake, and looks for the first line of the report in a page.
fn assert_quoted(page: &str, yaml: &str) {
    let input = Input::Text { stem: "mistake", yaml };
    let outcome = Library(panelgen_devices::FILES).load_in(&Path::new(ROOT).join("panels"), input);
    let report = outcome.result.expect_err("the mistake is found").to_string();
    let first = report.lines().next().unwrap();
    assert!(blocks(page, "text").concat().lines().any(|line| line == first), "{report}");
}

#[test]
fn the_checker_says_what_the_pages_quote() {
    assert_quoted("adding-a-panel", &read("panels/front.yaml").replace("0x40]", "0x10]"));
    assert_quoted("adding-a-colour-panel", &read("panels/wide.yaml").replace("35", "80"));
    let upside_down = read("panels/badge.yaml") + "overrides: {graphics: {first_dot: msb}}";
    assert_quoted("adding-a-controller", &upside_down);
}
