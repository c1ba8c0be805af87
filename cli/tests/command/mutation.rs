//! No change to a description makes panelgen panic, or makes a template fail.
//!
//! `PROPTEST_CASES` sets how many mutants each test tries.

use panelgen_codegen::package::{Runtime, package};
use panelgen_codegen::{LIBRARY, expand};
use panelgen_reader::{Error, Input};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

const TOKENS: &[&str] = &[
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    ":",
    ": ",
    ",",
    "-",
    "- ",
    "#",
    "&a ",
    "*a",
    "*slow",
    "!",
    "|",
    ">",
    "\"",
    "'",
    "\\",
    "\t",
    "\n",
    "\n\n---\n",
    "<<",
    "~",
    "é",
    "語",
    "..",
    "::",
    "if",
    "let",
    "=",
    "+",
    "x",
    "D[7:0]",
    "cycles",
    "at",
    "%",
    "?",
];
const VALUES: &[&str] = &[
    "~",
    "[]",
    "{}",
    "\"\"",
    "[[]]",
    "[~]",
    "{a: ~}",
    "0",
    "1",
    "-1",
    "2",
    "7",
    "255",
    "256",
    "65535",
    "4294967295",
    "0x0",
    "1x1",
    "255x255",
    "0 ns",
    "10 s",
    "1 kHz",
    "0..=0",
    "0..=65535",
    "true",
    "undefined",
    "any",
    "self",
    "1 << 62",
    "1 / 0",
    "0 0 xxxx xxxx",
    "1 1 1111 1111",
    "lcd1602",
    "hd44780u",
    "é",
];

fn config() -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(100, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() }
}

/// A built-in description. Half are controllers, which have the most to go wrong.
fn description() -> impl Strategy<Value = &'static str> {
    let within = |folder| {
        let files = LIBRARY.0.iter().filter(|(path, _)| path.starts_with(folder));
        select(files.map(|(_, text)| *text).collect::<Vec<_>>())
    };
    prop_oneof![3 => within("controllers/"), 2 => within("modules/"), 1 => within("fonts/")]
}

/// A module that has the controller or font in `yaml` inside it, or else `yaml` itself.
fn as_module(yaml: &str) -> String {
    let inner: String = yaml.lines().map(|line| format!("  {line}\n")).collect();
    if yaml.contains("kind: font") {
        return format!("format: 1\nextends: lcd1602\nfont:\n{inner}");
    } else if !yaml.contains("kind: controller") {
        return yaml.into();
    }
    let size = if yaml.contains("glass: dots") { "dots: 64x32" } else { "characters: 8x2" };
    let bus = if yaml.contains("  spi:") { "spi" } else { "parallel8" };
    format!("format: 1\n{size}\ninterfaces: [{bus}]\ncontroller:\n{inner}")
}

fn exercise(yaml: &str) {
    match LIBRARY.load(Input::Text { stem: "mutant", yaml: &as_module(yaml) }) {
        Ok(loaded) => {
            expand(&loaded.module).unwrap();
            // An emulator loads this, and has no way to report a mistake in it.
            let carried = loaded.module.to_yaml().unwrap();
            let read = panelgen_model::Module::from_yaml(&carried).unwrap();
            assert_eq!(read.to_yaml().unwrap(), carried);
            if carried.len() % 8 == 0 {
                package(&loaded, &Runtime::Path("..".into())).unwrap();
            }
        }
        Err(Error::Invalid(report)) => {
            let text = report.to_string();
            assert!(text.contains("error: ") && text.contains("--> "), "{text}");
            assert_eq!(report.messages(true).len(), report.messages(false).len());
            // Alone, a controller is tried on a glass of the checker's choice.
            let alone = LIBRARY.check(Input::Text { stem: "mutant", yaml });
            assert!(alone.err().is_none_or(|error| error.to_string().contains("--> ")));
        }
        Err(unreadable) => panic!("{unreadable}"),
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn bytes(text in description(), changes in prop::collection::vec(any::<(Index, u8, bool)>(), 1..3)) {
        let mut bytes = text.as_bytes().to_vec();
        for (at, byte, cuts) in changes {
            let at = at.index(bytes.len());
            bytes[at] = byte;
            if cuts && byte % 4 == 0 {
                bytes.truncate(at + 1);
            }
        }
        exercise(&panelgen_reader::decode_text(&bytes).text);
    }

    #[test]
    fn lines(text in description(), (a, b) in any::<(Index, Index)>(), change in 0..4) {
        let mut lines: Vec<_> = text.lines().collect();
        let (a, b) = (a.index(lines.len()), b.index(lines.len()));
        match change {
            0 => drop(lines.remove(a)),
            1 => lines.insert(a, lines[b]),
            2 => lines.swap(a, b),
            _ => lines[a] = lines[a].strip_prefix("  ").unwrap_or_default(),
        }
        exercise(&lines.join("\n"));
    }

    #[test]
    fn tokens(text in description(), (a, b) in any::<(Index, Index)>(), token in prop::option::of(select(TOKENS))) {
        let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
        let mut tokens: Vec<_> = text.as_bytes().chunk_by(|a, b| is_word(a) && is_word(b)).collect();
        let solid: Vec<_> = (0..tokens.len()).filter(|&at| tokens[at] != b" ").collect();
        tokens[*a.get(&solid)] = token.map_or(tokens[*b.get(&solid)], str::as_bytes);
        exercise(&String::from_utf8(tokens.concat()).unwrap());
    }

    #[test]
    fn values(text in description(), at: Index, value in select(VALUES)) {
        let starts: Vec<_> = text.match_indices(": ").map(|(at, _)| at + 2).collect();
        let (before, rest) = text.split_at(*at.get(&starts));
        let is_in_braces = before.rsplit('\n').next().unwrap().contains('{');
        let length = rest.find(|c| c == '\n' || is_in_braces && ",}".contains(c));
        exercise(&format!("{before}{value}{}", &rest[length.unwrap_or(rest.len())..]));
    }
}
