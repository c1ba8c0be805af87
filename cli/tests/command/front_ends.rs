//! The macro and build.rs, in a crate outside the workspace, beside the command.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{Folder, Run, repository, tree};

const PARENT: &str = "\
format: 1
summary: A 16x2 character LCD.
controller: hd44780u
font: rom.yaml
characters: 16x2
row_addresses: [0x00, 0x40]
interfaces: [parallel4, parallel8]
";
const PANEL: &str = "format: 1\nextends: base files/parent.yaml\nname: Front\n";
const FONT: &str = "format: 1\nkind: font\nextends: hd44780-a00\n";

const SHOW: &str = r#"
fn main() {
    let panel = driver::Emulator::new();
    let bus = driver::Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4());
    let mut lcd = driver::Display::new(bus, panel.delay()).init().unwrap();
    lcd.write_str("Hello ♥").unwrap();
    assert!(panel.violations().is_empty());
    println!("{}", panel.screen());
}
"#;

/// Each package's name, and its driver.
const PACKAGES: [(&str, &str); 3] = [
    ("by-path", r#"panelgen_macros::driver!("../panel.yaml");"#),
    ("inline", "panelgen_macros::driver!(yaml = \"\n  format: 1\n  extends: ../panel.yaml\n\");"),
    ("by-script", r#"include!(concat!(env!("OUT_DIR"), "/panel.rs"));"#),
];

/// Packages apart, since one front end's rebuild would hide that another's is missing.
fn workspace() -> Folder {
    let folder = Folder::new();
    let members = PACKAGES.map(|(name, _)| name);
    let profile = "[profile.dev]\ndebug = false\nincremental = false\n";
    folder.write(
        "Cargo.toml",
        format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n{profile}"),
    );
    folder.write("Cargo.lock", fs::read(repository().join("Cargo.lock")).unwrap());
    folder.write("panel.yaml", PANEL).write("base files/parent.yaml", PARENT);
    folder.write("base files/rom.yaml", FONT);
    for (name, driver) in PACKAGES {
        let path = |part| format!("path = {:?}", repository().join(part));
        let generator = match name {
            "by-script" => format!("[build-dependencies]\npanelgen-codegen.{}", path("codegen")),
            _ => format!("panelgen-macros.{}", path("macros")),
        };
        let runtime =
            format!("panelgen-runtime = {{ {}, features = [\"emulator\"] }}", path("runtime"));
        let head = format!("[package]\nname = \"{name}\"\nedition = \"2024\"");
        folder.write(
            &format!("{name}/Cargo.toml"),
            format!("{head}\n[dependencies]\n{runtime}\n{generator}\n"),
        );
        folder.write(&format!("{name}/src/main.rs"), format!("mod driver {{ {driver} }}\n{SHOW}"));
    }
    let script = r#"fn main() -> Result<(), panelgen_codegen::Error> {
        let path = panelgen_codegen::build("../panel.yaml")?;
        std::fs::copy(path, "../built.rs").unwrap();
        Ok(())
    }"#;
    folder.write("by-script/build.rs", script);
    folder
}

/// Builds a package and runs it. With the whole workspace's features, panelgen is built only once.
fn cargo_run(folder: &Folder, package: &str) -> Run {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("front-ends");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--color=never", "--workspace", "--bin", package]);
    let build = Run::of(cargo.env("CARGO_TARGET_DIR", &target).current_dir(folder.path("")));
    if build.status != 0 {
        return build;
    }
    Run { err: build.err, ..Run::of(&mut Command::new(target.join("debug").join(package))) }
}

#[track_caller]
fn all_show(folder: &Folder, row: &str) {
    for (package, _) in PACKAGES {
        let run = cargo_run(folder, package).succeeds();
        assert_eq!(run.out.lines().nth(1), Some(row), "{package}");
        assert!(!run.err.contains("warning"), "{}", run.err);
    }
}

/// The lines of `text`, in their order, are among those of `whole`, whatever their indent.
#[track_caller]
fn assert_holds<'a>(whole: &str, text: impl Iterator<Item = &'a str>) {
    let mut rest = whole.lines().map(str::trim);
    for line in text.map(str::trim).filter(|line| !line.is_empty()) {
        assert!(rest.any(|own| own == line), "{line:?} is missing from:\n{whole}");
    }
}

fn script_writes_what_the_command_does(folder: &Folder) {
    folder.run(&["generate", "panel.yaml", "--out", "out"]).succeeds();
    let built = folder.read("built.rs");
    // A crate has features, files and a front page, which a module has not.
    let is_code = |line: &&str| {
        let line = line.trim().trim_start_matches("pub ");
        let starts = ["// Generated", "//!", "#![", "#[cfg", "mod "];
        !starts.iter().any(|start| line.starts_with(start)) && !line.contains("description.yaml")
    };
    let mut files = tree(&folder.path("out/panel/src"));
    let description = String::from_utf8(files.remove("description.yaml").unwrap()).unwrap();
    assert!(built.contains(&format!("{:?}", description.split_once('\n').unwrap().1)));
    for (path, bytes) in files.into_iter().filter(|(path, _)| path.ends_with(".rs")) {
        let text = String::from_utf8(bytes).unwrap();
        let is_head = |line: &&str| path == "lib.rs" && !line.starts_with("#[cfg(");
        assert_holds(&built, text.lines().skip_while(is_head).filter(is_code));
    }
}

#[test]
fn all_front_ends_agree_and_follow_their_files() {
    let folder = workspace();
    all_show(&folder, "│Hello ?         │");
    script_writes_what_the_command_does(&folder);

    folder.write("base files/parent.yaml", PARENT.replace("16x2\n", "12x2\n"));
    all_show(&folder, "│Hello ?     │");
    folder.write("base files/rom.yaml", format!("{FONT}aliases: {{♥: 0x2A}}\n"));
    all_show(&folder, "│Hello *     │");

    // A warning is no failure, and is shown.
    folder.write("panel.yaml", format!("{PANEL}cell: 6x8\n"));
    let warning = "this is wider than the font's glyphs";
    for (package, _) in PACKAGES {
        assert!(cargo_run(&folder, package).succeeds().err.contains(warning), "{package}");
    }

    folder.write("panel.yaml", format!("{PANEL}sumary: Blue.\ncell: 5\n"));
    let command = crate::support::panelgen(&folder.path("inline"), &["check", "../panel.yaml"]);
    let messages = command.fails(1, "did you mean `summary`?").err;
    for (package, _) in PACKAGES {
        assert_holds(&cargo_run(&folder, package).fails(101, "").err, messages.lines());
    }

    for call in ["", "lcd1602", "b\"lcd1602\"", "yaml", "yml = \"\"", "\"lcd1602\", 2"] {
        let source = format!("panelgen_macros::driver!({call});\nfn main() {{}}\n");
        folder.write("inline/src/main.rs", source);
        cargo_run(&folder, "inline")
            .fails(101, "error: expected a module's name or path in quotes");
    }
}
