//! Keys with an older spelling load as the newer one does.

use crate::support::{Folder, repository};

/// A built-in module, an override in the older spelling, and the same in the newer one.
const PAIRS: [(&str, &str, &str); 10] = [
    ("ssd1306-128x64", "graphics: {mirror: ~}", "graphics: {turn: ~}"),
    (
        "ssd1306-128x64",
        "graphics: {view: ~, view_wraps: ~}",
        "graphics: {scroll: ~, scroll_wraps: ~}",
    ),
    ("ssd1306-128x64", "graphics: {sweep: ~}", "graphics: {wrap: {before: ~, after: ~}}"),
    (
        "ssd1306-128x64",
        "graphics: {sweep: {after: [nop, set_memory_addressing_mode: {addressing_mode: page}]}}",
        "graphics: {wrap: {after: [nop, set_memory_addressing_mode: {addressing_mode: page}]}}",
    ),
    ("pcd8544-84x48", "graphics: {continuous: false}", "graphics: {wrap: {automatic: false}}"),
    ("pcd8544-84x48", "graphics: {continuous: ~, sweep: ~}", "graphics: {wrap: {automatic: ~}}"),
    ("ls027b7dh01", "graphics: {next_line: ~}", "graphics: {wrap: {between: ~}}"),
    ("st7735-80x160", "pixels: {keeps_window: No}", "pixels: {wrap: {automatic: 0}}"),
    ("st7735-80x160", "pixels: {keeps_window: ~}", "pixels: {wrap: {automatic: ~}}"),
    ("ssd1327-128x128", "pixels: {keeps_window: yes}", "pixels: {wrap: {automatic: 1}}"),
];

fn described(folder: &Folder, yaml: String) -> String {
    folder.write("panel.yaml", yaml).run(&["describe", "panel.yaml"]).succeeds().out
}

#[test]
fn an_older_key_overrides_a_parents_newer_one() {
    let folder = Folder::new();
    for (module, old, new) in PAIRS {
        let [plain, old, new] = ["", old, new].map(|keys| {
            described(&folder, format!("{{format: 1, extends: {module}, overrides: {{{keys}}}}}"))
        });
        assert_eq!(old, new);
        assert_ne!(old, plain);
    }
}

#[test]
fn a_whole_controller_may_have_the_older_keys() {
    let folder = Folder::new();
    let new =
        std::fs::read_to_string(repository().join("devices/controllers/ssd1306.yaml")).unwrap();
    let (head, graphics) = new.split_once("\ngraphics:").unwrap();
    let older =
        [("turn", "mirror"), ("scroll", "view"), ("scroll_wraps", "view_wraps"), ("wrap", "sweep")];
    let respell =
        |text: String, (new, old)| text.replacen(&format!("\n  {new}:"), &format!("\n  {old}:"), 1);
    let old = format!("{head}\ngraphics:{}", older.into_iter().fold(graphics.to_owned(), respell));
    assert_ne!(old, new);
    assert_eq!(described(&folder, old), described(&folder, new));
}

#[test]
fn both_spellings_in_one_file_are_refused() {
    let yaml = "{format: 1, extends: pcd8544-84x48, overrides: {graphics: {continuous: 1, wrap: {automatic: 0}}}}";
    let folder = Folder::new();
    folder
        .write("panel.yaml", yaml)
        .run(&["check", "panel.yaml"])
        .fails(1, "`continuous` is another spelling of `wrap.automatic`");
}

#[test]
fn a_window_that_the_chip_does_not_keep_is_a_warning() {
    let folder = Folder::new();
    folder.write(
        "panel.yaml",
        "{format: 1, extends: ssd1327-128x128, overrides: {pixels: {keeps_window: true}}}",
    );
    folder.run(&["check", "panel.yaml"]).succeeds();
    folder.run(&["check", "--strict", "panel.yaml"]).fails(1, "relies on `wrap.automatic`");
}
