//! Imports of small sheets in several vendors' styles, and of the shared ones.

mod charts;
mod corpus;
mod flow;
mod layouts;
mod mutation;
mod pdf;
mod refusals;
mod ruled;
mod shared;
mod start_up;
mod styles;
mod witnesses;

use panelgen_import::{Given, Import, Refusal, import};
use panelgen_model::Module;
use panelgen_plan::Simulation;
use panelgen_reader::{Input, Library};

const LIBRARY: Library = Library(panelgen_devices::FILES);

const MARKDOWN: &str = include_str!("sheets/markdown.md");
const ALIGNED: &str = include_str!("sheets/aligned.txt");
const FLOWING: &str = include_str!("sheets/flowing.txt");
const HTML: &str = include_str!("sheets/page.html");
const LATEX: &str = include_str!("sheets/indexed.tex");
const UNKNOWN: &str = include_str!("sheets/unknown.tsv");
const LEVELS: &str = include_str!("sheets/levels.tsv");

fn try_read(sheet: impl AsRef<[u8]>) -> Result<Import, Refusal> {
    import(LIBRARY, "sheet", sheet.as_ref(), &Given::default())
}

fn read(sheet: impl AsRef<[u8]>) -> Import {
    try_read(sheet).unwrap()
}

/// Checks the draft as it stands, and sees that it shows text or a picture.
fn checked(import: &Import) -> Module {
    let loaded = LIBRARY.load(Input::Text { stem: "draft", yaml: &import.draft });
    let module = loaded.unwrap_or_else(|error| panic!("{error}\n{}", import.draft)).module;
    let mut driver = Simulation::start_quickly(&module, module.interfaces[0]);
    if module.glass.is_graphic {
        driver.draw(|x, y| x == y);
        let screen = driver.screen();
        assert!(screen.dot(20, 20) && !screen.dot(21, 20));
    } else {
        driver.write_row(0, b"Hello");
        assert_eq!(driver.screen().text()[0].trim_end(), "Hello");
    }
    module
}

trait Json {
    /// What `import --json` prints.
    fn json(&self) -> serde_json::Value;
}

impl Json for Import {
    fn json(&self) -> serde_json::Value {
        serde_json::to_value(&self.summary).unwrap()
    }
}

/// One key of each item of a list in the JSON.
fn each(import: &Import, list: &str, key: &str) -> Vec<String> {
    let show = |value: &serde_json::Value| value.as_str().map_or(value.to_string(), str::to_owned);
    import.json()[list].as_array().unwrap().iter().map(|item| show(&item[key])).collect()
}

fn pins(import: &Import) -> String {
    each(import, "pins", "name").join(" ")
}

fn findings(import: &Import) -> String {
    each(import, "findings", "message").join("\n")
}

#[track_caller]
fn assert_finding(import: &Import, line: usize, words: &[&str]) {
    let mut here =
        import.findings.iter().filter(|finding| finding.at.is_some_and(|at| at.line == line));
    let found = here.any(|finding| words.iter().all(|word| finding.message.contains(word)));
    assert!(found, "no finding on line {line} has {words:?}: {:#?}", import.findings);
}

/// The HD44780U's table, from page 24 of its datasheet.
const CHARACTER_BITS: [&str; 11] = [
    "0000000001",
    "000000001x",
    "00000001ff",
    "0000001fff",
    "000001ffxx",
    "00001fffxx",
    "0001ffffff",
    "001fffffff",
    "01ffffffff",
    "10ffffffff",
    "11ffffffff",
];
