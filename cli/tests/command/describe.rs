//! `panelgen describe`.

use serde_json::Value;

use crate::support::{Folder, repository, tree};

/// Generates from a module and from what `describe` prints of it, in a folder with no other file.
fn assert_same_crate(source: &Folder, module: &str, stem: &str, flags: &[&str]) -> String {
    let resolved = source.run(&[&["describe", module], flags].concat()).succeeds().out;
    let (alone, file) = (Folder::new(), format!("{stem}.yaml"));
    alone.write(&file, &resolved);
    let arguments = ["--out", "out", "--runtime", "https://example.invalid/panelgen.git"];
    for (folder, module) in [(source, module), (&alone, &file)] {
        folder.run(&[&["generate", module], &arguments[..]].concat()).succeeds();
    }
    let [original, copy] = [source, &alone].map(|folder| tree(&folder.path("out").join(stem)));
    assert!(original == copy, "{module} gives another crate:\n{resolved}");
    resolved
}

#[test]
fn what_it_prints_gives_the_same_crate() {
    let folder = Folder::new();
    for (path, bytes) in tree(&repository().join("tests/frozen/descriptions")) {
        folder.write(&path, bytes);
    }
    for stem in ["text", "dual", "oled", "stacked", "overrides-built-in"] {
        assert_same_crate(&folder, &format!("{stem}.yaml"), stem, &[]);
    }
    assert_same_crate(&folder, "amc2402a", "amc2402a", &[]);
    assert_same_crate(&folder, "st7036-1603", "st7036-1603", &["--json"]);
}

#[test]
fn parents_and_overrides_are_laid_in() {
    let folder = Folder::new();
    let yaml = "format: 1\nextends: lcd1602\ncharacters: 20x2\npinout: ~\n\
        overrides: {oscillator: {min: 140 kHz}}";
    let out =
        folder.write("slow.yaml", yaml).run(&["describe", "slow.yaml", "--json"]).succeeds().out;
    let module: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(module["format"], 1);
    assert_eq!(module["name"], "slow");
    assert_eq!(module["characters"], "20x2");
    assert_eq!(module["controller"]["name"], "HD44780U");
    assert_eq!(module["controller"]["oscillator"]["min"], "140 kHz");
    assert_eq!(module["controller"]["oscillator"]["typical"], "270 kHz");
    assert_eq!(module["font"]["width"], 5);
    for gone in ["extends", "overrides", "pinout"] {
        assert_eq!(module.get(gone), None);
    }
}

#[test]
fn a_fallback_file_and_escaped_spaces_come_along() {
    let folder = Folder::new();
    folder.write("spare.yaml", "format: 1\nkind: font\nextends: hd44780-a02\nname: Spare");
    let yaml = "format: 1\nextends: lcd1602\n\
        font: {extends: hd44780-a00, fallback: spare.yaml, aliases: {\"\\u2007\": 0xA5}}";
    let resolved = assert_same_crate(folder.write("own.yaml", yaml), "own.yaml", "own", &[]);
    assert!(resolved.contains("name: Spare") && resolved.contains("\"\\u2007\""), "{resolved}");
}

#[test]
fn it_takes_controllers_and_fonts_and_refuses_mistakes() {
    let folder = Folder::new();
    for (name, wanted) in [
        ("s6a0069", "clear_display:\n"),
        ("lc7981", "kind: controller\n"),
        ("hd44780-a02", "kind: font\n"),
    ] {
        let resolved = folder.run(&["describe", name]).succeeds().out;
        assert!(resolved.contains(wanted) && !resolved.contains("extends:"), "{resolved}");
        folder.write("part.yaml", resolved).run(&["check", "part.yaml"]).succeeds();
    }
    folder.write("bad.yaml", "format: 1\nextends: lcd1602\ncolumns: 3");
    assert_eq!(folder.run(&["describe", "bad.yaml"]).fails(1, "unknown key `columns`").out, "");
    folder.run(&["describe", "missing.yaml"]).fails(2, "cannot read missing.yaml");
}
