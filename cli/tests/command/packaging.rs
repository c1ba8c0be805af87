//! What a generated crate carries for Cargo and a registry. `.ci/installs` builds the archives.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Folder, Run, repository, tree};

const PARTS: [&str; 3] = ["emulator", "model", "runtime"];

/// The features and dependencies of the package that has this manifest.
fn needs(manifest: &Path) -> Value {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--no-deps", "--offline", "--manifest-path"]);
    let all: Value = serde_json::from_str(&Run::of(cargo.arg(manifest)).succeeds().out).unwrap();
    let is_it =
        |package: &&Value| Path::new(package["manifest_path"].as_str().unwrap()) == manifest;
    let package = all["packages"].as_array().unwrap().iter().find(is_it).unwrap();
    let describe = |one: &Value| {
        let keys = ["req", "optional", "uses_default_features", "features", "target"];
        let name = one["rename"].as_str().or(one["name"].as_str()).unwrap();
        (name.to_owned(), keys.map(|key| one[key].clone()))
    };
    let normal =
        package["dependencies"].as_array().unwrap().iter().filter(|one| one["kind"].is_null());
    let mut features = package["features"].clone();
    let for_command = features.as_object_mut().unwrap().remove("sources").unwrap_or(json!([]));
    let is_for_command = |one: &Value| {
        for_command
            .as_array()
            .unwrap()
            .contains(&json!(format!("dep:{}", one["name"].as_str().unwrap())))
    };
    let normal = normal.filter(|one| !is_for_command(one));
    json!({"features": features, "dependencies": normal.map(describe).collect::<BTreeMap<_, _>>()})
}

#[test]
fn the_copy_has_every_source_file_and_the_same_dependencies() {
    let folder = Folder::new();
    folder.run(&["generate", "lcd1602", "--out", "."]).succeeds();
    for part in PARTS {
        let (real, copy) = (repository().join(part), folder.path("lcd1602/support").join(part));
        let mut sources = tree(&real.join("src"));
        sources.retain(|path, _| path.ends_with(".rs"));
        assert!(tree(&copy.join("src")) == sources, "{part}");
        assert_eq!(needs(&copy.join("Cargo.toml")), needs(&real.join("Cargo.toml")), "{part}");
    }
}

#[test]
fn every_crate_has_the_licences_unless_its_author_has_others() {
    let folder = Folder::new();
    folder.write("lcd2004/LICENSE-MIT", "Mine");
    folder.run(&["generate", "lcd1602", "lcd2004", "--out", "."]).succeeds();
    folder.run(&["generate", "lcd1602", "lcd2004", "--out", ".", "--check"]).succeeds();
    assert_eq!(folder.read("lcd2004/LICENSE-MIT"), "Mine");
    for name in ["LICENSE-APACHE", "LICENSE-MIT"] {
        let text = fs::read_to_string(repository().join(name)).unwrap();
        for place in ["", "support/emulator/", "support/model/", "support/runtime/"] {
            assert_eq!(folder.read(&format!("lcd1602/{place}{name}")), text, "codegen/{name}");
        }
    }
}

/// The names of the members of the workspace that a folder is in.
fn members(folder: &Path) -> Vec<String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--no-deps", "--offline"]).current_dir(folder);
    let all: Value = serde_json::from_str(&Run::of(&mut cargo).succeeds().out).unwrap();
    let packages = all["packages"].as_array().unwrap().iter();
    let mut names: Vec<_> = packages.map(|one| one["name"].as_str().unwrap().to_owned()).collect();
    names.sort();
    names
}

const WITH_SHARED: [&str; 5] =
    ["lcd1602", "lcd2004", "ours-emulator", "ours-model", "ours-runtime"];

#[test]
fn a_workspace_holds_all_that_is_needed_and_takes_in_later_crates() {
    let folder = Folder::new();
    folder.run(&["generate", "lcd1602", "--out", "out", "--workspace"]).succeeds();
    let own = ["lcd1602", "lcd1602-emulator", "lcd1602-model", "lcd1602-runtime"];
    assert_eq!(members(&folder.path("out")), own);
    folder.run(&["generate", "lcd2004", "--out", "out", "--shared-runtime=ours"]).succeeds();
    folder.run(&["generate", "lcd1602", "--out", "out"]).succeeds();
    assert_eq!(members(&folder.path("out")), WITH_SHARED);
    folder.run(&["generate", "lcd2004", "--out", "out", "--check"]).succeeds();
}

#[test]
fn crates_join_their_users_workspace_and_leave_its_manifest_alone() {
    let folder = Folder::new();
    let manifest = "[workspace]\nresolver = \"3\"\nmembers = [\"out/*\"]\n";
    folder.write("Cargo.toml", manifest);
    folder
        .run(&["generate", "lcd1602", "lcd2004", "--out", "out", "--shared-runtime=ours"])
        .succeeds();
    assert_eq!(members(&folder.path("")), WITH_SHARED);
    folder.run(&["generate", "lcd1602", "--out", ".", "--workspace"]).fails(2, "is in the way");
    assert_eq!(folder.read("Cargo.toml"), manifest);
    folder
        .run(&["generate", "lcd1602", "--out", "out/lcd2004", "--workspace"])
        .fails(2, "is a generated crate");
}
