//! The subcommands that write no crate, and the exit statuses.

use panelgen_codegen::LIBRARY;
use panelgen_reader::{Input, Kind};

use crate::support::{Folder, repository};

#[test]
fn a_mistake_is_status_1_and_a_wrong_call_is_2() {
    let folder = Folder::new();
    folder.write("bad.yaml", "format: 1\nextends: lcd1602\ncell: 0\n");
    for call in [&["check"][..], &["preview"], &["generate", "--out", "out"]] {
        let with = |module| folder.run(&[call, &[module]].concat());
        let run = with("bad.yaml").fails(1, "bad.yaml:3:7");
        assert!(run.out.is_empty() && !run.err.contains('\u{1B}'), "{run:?}");
        with("absent.yaml").fails(2, "cannot read absent.yaml");
        with(".").fails(2, "cannot read .");
        with("lcd1620").fails(2, "did you mean `lcd1602`?");
        folder.run(call).fails(2, "<MODULE>");
    }
    folder.run(&[]).fails(2, "Usage:");
    folder.run(&["chek"]).fails(2, "check");
    assert!(!folder.path("out").exists());
}

#[test]
fn check_goes_on_after_a_failure() {
    let folder = Folder::new();
    folder.write("bad.yaml", "format: 2\n");
    let run = folder.run(&["check", "bad.yaml", "absent.yaml", "lcd1602"]).fails(2, "format 2");
    assert_eq!(run.out, "lcd1602: ok\n");
}

#[test]
fn every_built_in_description_is_clean_and_links_no_other_schema() {
    for (path, text) in LIBRARY.0 {
        let link = text.lines().find(|line| line.starts_with("# yaml-language-server:"));
        assert!(link.is_none_or(|line| line.ends_with(" $schema=../schema.json")), "{path}");
        let file = repository().join("devices").join(path);
        let warnings = LIBRARY.check(Input::Named(file.to_str().unwrap()));
        assert_eq!(warnings.unwrap_or_else(|error| panic!("{error}")).to_string(), "");
    }
}

#[test]
fn list_has_a_line_for_each_module() {
    let folder = Folder::new();
    let out = folder.run(&["list"]).succeeds().out;
    let rows: Vec<Vec<_>> = out.lines().map(|line| line.split_whitespace().collect()).collect();
    assert!(rows.iter().map(|row| row[0]).eq(LIBRARY.names(Kind::Module)));
    assert!(rows.contains(&vec!["wg128128b-tmc-vx", "128x128", "dots", "LC7981", "parallel8"]));
    let table = folder.run(&["list", "--markdown"]).succeeds().out;
    assert_eq!(table.lines().count(), 2 + rows.len());
    assert!(
        table.contains("| `lcd1602` | 16x2 text | HD44780U | parallel4, parallel8 | The common")
    );
    assert!(folder.run(&["list", "--all"]).succeeds().out.contains("hd44780-a02"));
}

#[test]
fn preview_shows_the_rows() {
    let folder = Folder::new();
    let preview = |rest: &[&str]| folder.run(&[&["preview", "mc20805a6w-sptlyi"], rest].concat());
    assert_eq!(preview(&[]).succeeds().out, "┌────────┐\n│Hello   │\n│21.5°C  │\n└────────┘\n");
    let run = preview(&["--png", "glass.png", "--", "-5°C", "far too long"]).succeeds();
    assert!(run.out.contains("│-5°C    │\n│far too │") && run.err.contains("warning"), "{run:?}");
    assert!(std::fs::read(folder.path("glass.png")).unwrap().starts_with(b"\x89PNG"));
    assert!(preview(&["H", "--dots"]).succeeds().out.contains("│█   █"));
    preview(&["a", "b", "c"]).fails(2, "3 rows were given, and the module has 2");
    preview(&["--png", "absent/glass.png"]).fails(2, "cannot write absent/glass.png");
    preview(&["--pgn", "glass.png"]).fails(2, "--pgn");
}

#[test]
fn preview_draws_any_file() {
    let folder = Folder::new();
    let picture = folder.run(&["preview", "wg128128b-tmc-vx"]).succeeds().out;
    assert_eq!(picture.lines().last().unwrap().chars().count(), 130);
    assert!(picture.contains("│██▀▀▀"), "{picture}");
    assert!(folder.run(&["preview", "hd44780u"]).succeeds().out.contains("│Hello   │"));
    assert!(folder.run(&["preview", "hd44780-a00", "H"]).succeeds().out.contains("█   █"));
}

#[test]
fn new_writes_a_panel_whose_options_all_work() {
    let folder = Folder::new();
    folder.run(&["new", "panel"]).succeeds();
    assert!(folder.run(&["preview", "panel.yaml"]).succeeds().out.contains("Hello"));
    let is_option = |rest: &&str| {
        let key = rest.split_once(':').map_or("", |(key, _)| key);
        rest.starts_with(' ') || panelgen_model::names::is_snake_case(key)
    };
    let text = folder.read("panel.yaml");
    let lines = text.lines().map(|line| line.strip_prefix("# ").filter(is_option).unwrap_or(line));
    let uncommented = lines.collect::<Vec<_>>().join("\n");
    for key in ["font", "row_addresses", "pinout", "overrides", "look"] {
        assert!(uncommented.contains(&format!("\n{key}:")), "{key}");
    }
    assert_eq!(
        folder.write("panel.yaml", &uncommented).run(&["check", "panel.yaml"]).succeeds().err,
        ""
    );

    folder.run(&["new", "panel.yaml"]).fails(2, "`--force` overwrites it");
    assert_eq!(folder.read("panel.yaml"), uncommented);
    folder.run(&["new", "panel.yaml", "--force"]).succeeds();
    assert_eq!(folder.read("panel.yaml"), folder.run(&["new"]).succeeds().out);
}

#[test]
fn the_schema_and_the_reference_are_checked_in() {
    let folder = Folder::new();
    let saved = |path| std::fs::read_to_string(repository().join(path)).unwrap().replace('\r', "");
    let text = folder.run(&["schema"]).succeeds().out;
    assert!(text == saved("devices/schema.json"));
    assert!(folder.run(&["schema", "--markdown"]).succeeds().out == saved("docs/format-keys.md"));
    let schema: serde_json::Value = serde_json::from_str(&text).unwrap();
    let controller = &schema["definitions"]["controller"]["properties"];
    assert_eq!(controller["format"]["const"], 1);
    assert!(controller["pixels"]["properties"]["format"].get("const").is_none());
    for kind in ["module", "controller", "font"] {
        for (key, property) in schema["definitions"][kind]["properties"].as_object().unwrap() {
            assert!(
                property["description"].as_str().is_some_and(|doc| doc.ends_with('.')),
                "{key}"
            );
        }
    }
}

#[test]
fn each_subcommand_has_an_example_and_is_in_the_manual() {
    let folder = Folder::new();
    let manual = std::fs::read_to_string(repository().join("docs/command.md")).unwrap();
    let help = folder.run(&["--help"]).succeeds().out;
    let commands = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<_> = commands.map_while(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"generate") && !help.contains('\u{1B}'));
    for name in names.into_iter().filter(|name| *name != "help") {
        let help = folder.run(&[name, "--help"]).succeeds().out;
        assert!(help.contains(&format!("\n  panelgen {name}")), "{name} has no example");
        assert!(manual.contains(&format!("`{name}")), "{name} is not in the manual");
        if !["import", "replay"].contains(&name) {
            let flags = help.lines().filter_map(|line| line.trim().split([' ', '[']).next());
            flags
                .filter(|word| word.starts_with("--"))
                .for_each(|flag| assert!(manual.contains(flag), "{flag}"));
        }
    }
}

#[test]
fn version_and_completions() {
    let folder = Folder::new();
    let version = folder.run(&["--version"]).succeeds().out;
    assert_eq!(version, format!("panelgen {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(folder.run(&["completions", shell]).succeeds().out.contains("preview"));
    }
}
