//! Several drivers in one firmware.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{Folder, Run, repository, tree};

const MANIFEST: &str = r#"
[package]
name = "firmware"
edition = "2024"

[dependencies]
embedded-hal = "1"
lcd1602.path = "drivers/lcd1602"
lcd2004.path = "drivers/lcd2004"
"#;

const FIRMWARE: &str = "
#![no_std]
use embedded_hal::delay::DelayNs;

fn greet(display: &mut impl lcd1602::TextDisplay) {
    let _ = display.write_str(\"Hello\");
}

pub fn run(mut display: lcd2004::Display<impl lcd2004::Bus, impl DelayNs, lcd2004::Text>) {
    greet(&mut display);
    greet(&mut display.buffered());
}
";

fn generate(folder: &Folder, words: &[&str]) -> Run {
    folder.run(&[&["generate", "--out", "drivers"], words].concat())
}

fn cargo_check(folder: &Path) -> Run {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--offline", "--color=never"]).current_dir(folder);
    Run::of(cargo.env("CARGO_TARGET_DIR", folder.join("target")))
}

#[test]
fn the_compiler_names_the_remedy_for_two_copies_and_it_works() {
    let folder = Folder::new();
    folder.write("here/Cargo.toml", MANIFEST).write("here/src/lib.rs", FIRMWARE);
    folder.write("here/Cargo.lock", fs::read(repository().join("Cargo.lock")).unwrap());
    let call = ["generate", "lcd1602", "lcd2004", "--out", "here/drivers"];
    assert!(folder.run(&call).succeeds().err.contains("`--shared-runtime`"));
    let errors = cargo_check(&folder.path("here")).fails(101, "due to 2 previous errors").err;
    assert_eq!(errors.matches("`panelgen generate --shared-runtime`").count(), 2, "{errors}");
    assert!(!errors.contains("__private::Recover"), "{errors}");

    assert_eq!(folder.run(&[&call[..], &["--shared-runtime"]].concat()).succeeds().err, "");
    assert!(!folder.path("here/drivers/lcd1602/support").exists());
    fs::rename(folder.path("here"), folder.path("moved")).unwrap();
    cargo_check(&folder.path("moved")).succeeds();
}

#[test]
fn a_later_driver_joins_with_or_without_the_flag() {
    let [together, apart] = [Folder::new(), Folder::new()];
    generate(&together, &["lcd1602", "lcd2004", "lcd1604", "--shared-runtime"]).succeeds();
    generate(&apart, &["lcd1602", "--shared-runtime"]).succeeds();
    assert_eq!(generate(&apart, &["lcd2004", "--shared-runtime"]).succeeds().err, "");
    assert_eq!(generate(&apart, &["lcd1604"]).succeeds().err, "");
    assert!(tree(&together.path("")) == tree(&apart.path("")));
}

#[test]
fn check_covers_the_shared_copy() {
    let folder = Folder::new();
    generate(&folder, &["lcd1602", "--shared-runtime"]).succeeds();
    generate(&folder, &["lcd1602", "--check"]).succeeds();
    folder.write("drivers/shared-runtime/model/src/lib.rs", "");
    generate(&folder, &["lcd1602", "--check"]).fails(1, "shared-runtime differs");
}

#[test]
fn a_driver_that_is_left_with_another_runtime_is_named() {
    let folder = Folder::new();
    assert_eq!(generate(&folder, &["lcd1602"]).succeeds().err, "");
    let warning = "lcd1602 was generated with another runtime";
    generate(&folder, &["lcd2004", "--shared-runtime"]).fails(0, warning);
    generate(&folder, &["lcd1602"]).succeeds();
    generate(&folder, &["lcd2004", "--shared-runtime=renamed"]).fails(0, warning);
}

#[test]
fn a_crate_in_another_folder_can_be_pointed_at_the_copy() {
    let folder = Folder::new();
    generate(&folder, &["lcd1602", "--shared-runtime=ours"]).succeeds();
    folder
        .run(&["generate", "lcd2004", "--out", "other", "--runtime", "drivers/shared-runtime"])
        .succeeds();
    let dependency = r#"package = "ours-runtime", path = "../../drivers/shared-runtime""#;
    assert!(folder.read("other/lcd2004/Cargo.toml").contains(dependency));
}

#[test]
fn names_that_cannot_work_are_refused() {
    let folder = Folder::new();
    for file in ["shared-runtime.yaml", "ours-model.yaml"] {
        folder.write(file, "format: 1\nextends: lcd1602\n");
        generate(&folder, &[file, "--shared-runtime=ours"]).fails(2, "needs the name");
    }
    generate(&folder, &["lcd1602", "--shared-runtime=../up"]).fails(2, "a lower-case letter");
    generate(&folder, &["lcd1602", "--shared-runtime", "--runtime", "x"])
        .fails(2, "cannot be used");
    assert!(!folder.path("drivers").exists());
}
