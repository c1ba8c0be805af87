//! A procedure that has the name of a display's method is refused, or else it hides that with a warning.

use std::collections::BTreeSet;

use crate::support::{Folder, repository, tree};

/// The names of the public methods that a generated crate's display has for any description.
fn methods(module: &str) -> BTreeSet<String> {
    let files = tree(&repository().join("generated").join(module).join("src"));
    let mut names = BTreeSet::new();
    for (path, bytes) in files {
        let name = path.trim_start_matches("asynch/");
        if ["display.rs", "text.rs", "graphics.rs", "pixels.rs"].contains(&name) {
            for line in String::from_utf8(bytes).unwrap().lines() {
                let head = line.replace("async ", "");
                let method = head
                    .trim_start()
                    .strip_prefix("pub fn ")
                    .and_then(|rest| rest.split(['(', '<']).next());
                names.extend(method.map(String::from));
            }
        }
    }
    names
}

#[test]
fn no_method_is_hidden_in_silence() {
    let folder = Folder::new();
    for module in ["lcd4004", "t6963c-240x64", "st7735-128x160", "ssd1680-122x250"] {
        let names = methods(module);
        assert!(names.len() > 15);
        // A report lists only so many.
        for names in Vec::from_iter(names).chunks(15) {
            let procedures = names.iter().map(|name| format!("    {name}: {{steps: []}}\n"));
            let head = format!("format: 1\nextends: {module}\noverrides:\n  procedures:\n");
            let run = folder
                .write("panel.yaml", head + &String::from_iter(procedures))
                .run(&["describe", "panel.yaml"]);
            for name in names {
                let messages =
                    [format!("this would be `{name}` in Rust"), format!("own method `{name}`")];
                assert!(
                    messages.iter().any(|message| run.err.contains(message)),
                    "{name} on {module}:\n{}",
                    run.err
                );
            }
        }
    }
}

#[test]
fn the_procedure_keeps_its_name() {
    let folder = Folder::new();
    folder.write("oled.yaml", "{format: 1, extends: ssd1306-64x48, overrides: {procedures: {set_rotation: {steps: [nop]}}}}");
    folder
        .run(&["check", "--strict", "oled.yaml"])
        .fails(1, "warning: this hides the display's own method `set_rotation`");
    folder.run(&["generate", "oled.yaml", "--out", "."]).succeeds();
    assert!(folder.read("oled/src/procedures.rs").contains("pub fn set_rotation(&mut self)"));
    let graphics = folder.read("oled/src/graphics.rs");
    assert!(graphics.contains("fn set_mirrored") && !graphics.contains("fn set_rotation"));
}
