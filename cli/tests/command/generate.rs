//! What `generate` writes, and what it leaves alone.

use std::fs;
use std::process::Command;

use crate::support::{Folder, Run, repository, tree};

const PANEL: &str = "format: 1\nextends: lcd1602\n";

fn generate(folder: &Folder, flags: &[&str]) -> Run {
    folder.run(&[&["generate", "panel.yaml", "--out", "out"], flags].concat())
}

fn generated() -> Folder {
    let folder = Folder::new();
    generate(folder.write("panel.yaml", PANEL), &[]).succeeds();
    folder
}

#[test]
fn the_output_is_the_same_anywhere_and_names_no_place() {
    let files = tree(&generated().path("out"));
    assert!(files == tree(&generated().path("out")));
    assert!(files.contains_key("panel/support/runtime/src/lib.rs"));
    for (path, bytes) in files {
        let text = String::from_utf8(bytes).unwrap();
        assert!(
            !text.contains(repository().to_str().unwrap()) && !text.contains("my panels"),
            "{path}"
        );
    }
}

#[test]
fn no_other_program_is_needed() {
    let folder = generated();
    let mut command = Command::new(env!("CARGO_BIN_EXE_panelgen"));
    command.args(["generate", "panel.yaml", "--out", "out", "--check"]).env("PATH", "");
    assert_eq!(Run::of(command.current_dir(folder.path(""))).succeeds().err, "");
}

#[test]
fn a_users_cargo_fmt_passes_whatever_its_settings() {
    let folder = generated();
    let check = |place: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        Run::of(cargo.args(["fmt", "--all", "--check"]).current_dir(folder.path(place)))
    };
    folder.write("rustfmt.toml", "hard_tabs = true\nmax_width = 60\n");
    check("out/panel").succeeds();

    let user = "[package]\nname = \"user\"\nedition = \"2024\"\n";
    folder.write("src/main.rs", "fn main() {\n\tprintln!();\n}\n");
    for rest in
        ["[workspace]\nmembers = [\"out/panel\"]", "[dependencies]\npanel.path = \"out/panel\""]
    {
        folder.write("Cargo.toml", format!("{user}{rest}\n"));
        check("").succeeds();
    }
    generate(&folder, &["--shared-runtime"]).succeeds();
    check("").succeeds();
    // The user's own code is still checked.
    folder.write("src/main.rs", "fn main() {\n    println!();\n}\n");
    assert!(check("").fails(1, "").out.contains("main.rs"));
}

#[test]
fn check_names_what_differs_and_writes_nothing() {
    let folder = generated();
    generate(&folder, &["--check"]).succeeds();
    let before = tree(&folder.path("out"));
    folder.write("panel.yaml", format!("{PANEL}characters: 20x2\n"));
    generate(&folder, &["--check"]).fails(1, "lib.rs");
    assert!(tree(&folder.path("out")) == before);
    fs::remove_dir_all(folder.path("out")).unwrap();
    generate(&folder, &["--check"]).fails(1, "has not been generated");
    assert!(!folder.path("out").exists());
}

#[test]
fn a_shared_runtime_replaces_the_copy() {
    let folder = generated();
    folder.write("shared/Cargo.toml", "[package]\nname = \"panelgen-runtime\"\n");
    generate(&folder, &["--runtime", "shared"]).succeeds();
    assert!(folder.read("out/panel/Cargo.toml").contains("path = \"../../shared\""));
    assert!(!folder.path("out/panel/support").exists());
    generate(&folder, &["--runtime", "file:///panelgen.git"]).succeeds();
    assert!(folder.read("out/panel/Cargo.toml").contains("git = \"file:///panelgen.git\""));
    generate(&folder, &["--runtime", "out"]).fails(2, "does not hold the crate panelgen-runtime");
}

#[test]
fn stale_files_go_and_the_users_work_stays() {
    let folder = generated();
    folder.write("out/panel/src/mine.rs", "mine").write("out/panel/src/lib.rs", "edited");
    folder.write("out/panel/src/text.rs", "edited too");
    folder.write("panel.yaml", "format: 1\nextends: wg128128b-tmc-vx\ncharacters: ~\n");
    assert!(generate(&folder, &[]).succeeds().err.contains("lib.rs had been edited"));
    assert!(!folder.path("out/panel/src/font.rs").exists());
    assert_eq!(folder.read("out/panel/src/mine.rs"), "mine");
    assert_eq!(folder.read("out/panel/src/lib.rs.orig"), "edited");
    assert_eq!(folder.read("out/panel/src/text.rs.orig"), "edited too");
    generate(&folder, &["--check"]).succeeds();
}

#[test]
fn a_crate_that_is_not_panelgens_is_left_alone() {
    let folder = Folder::new();
    folder.write("panel.yaml", PANEL).write("out/panel/src/lib.rs", "mine");
    generate(&folder, &[]).fails(2, "panelgen did not write it");
    assert_eq!(tree(&folder.path("out")), [("panel/src/lib.rs".into(), b"mine".into())].into());
}

#[test]
fn a_failure_leaves_the_old_output_whole() {
    let folder = generated();
    folder.write("out/other", "a file where a folder is due").write("other.yaml", PANEL);
    folder.write("bad.yaml", "format: 1\n").write("again/panel.yaml", PANEL);
    let before = tree(&folder.path("out"));
    folder.write("panel.yaml", format!("{PANEL}characters: 20x2\n"));
    generate(&folder, &["bad.yaml"]).fails(1, "needs `controller`");
    generate(&folder, &["other.yaml"]).fails(2, "cannot write");
    generate(&folder, &["again/panel.yaml"]).fails(2, "would both be the crate `panel`");
    assert!(tree(&folder.path("out")) == before);
}

#[test]
fn no_name_leads_out_of_the_folder() {
    let folder = Folder::new();
    folder
        .write("a/.. My Panel.yaml", format!("{PANEL}name: ../../escaped\n"))
        .write("a/...yaml", PANEL);
    folder.run(&["generate", "a/.. My Panel.yaml", "--out", "a/out"]).succeeds();
    folder
        .run(&["generate", "a/...yaml", "--out", "a/out"])
        .fails(1, "cannot be made a crate's name");
    let outside = |path: &String| !path.starts_with("a/out/my-panel/");
    assert_eq!(tree(&folder.path("")).into_keys().filter(outside).count(), 2);
}

#[test]
fn an_edited_record_removes_nothing_outside() {
    let folder = generated();
    let record = folder.read("out/panel/.panelgen");
    folder.write("out/panel/.panelgen", record + "0 ../../panel.yaml\n");
    generate(&folder, &[]).succeeds();
    assert_eq!(folder.read("panel.yaml"), PANEL);
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_link() {
    let folder = generated();
    fs::rename(folder.path("out/panel/src"), folder.path("elsewhere")).unwrap();
    std::os::unix::fs::symlink(folder.path("elsewhere"), folder.path("out/panel/src")).unwrap();
    generate(&folder, &[]).fails(2, "is a link");
}

#[test]
fn an_internal_variable_is_no_field_of_the_state() {
    let folder = Folder::new();
    folder.run(&["generate", "lcd1602", "--out", "out"]).succeeds();
    let emulator = folder.read("out/lcd1602/src/emulator.rs");
    assert!(emulator.contains("pub address_counter:") && !emulator.contains("wake_ups"));
}
