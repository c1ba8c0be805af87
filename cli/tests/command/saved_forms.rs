//! A file as people save it gives the same driver as a clean one.

use panelgen_codegen::{LIBRARY, expand};
use panelgen_reader::{Input, Loaded};

use crate::support::Folder;

const CLEAN: &str = "\
format: 1
summary: Für 25 °C.
controller: rw1063
characters: 8x2
interfaces: [i2c]
jumpers:
  - address: 61
overrides:
  instructions:
    return_home:
      bits: 0 0 0000 001x
      time: 1.53 ms
    entry_mode_set:
      time: 37 us
    display_control:
      time: 37 us
";

fn load(bytes: impl AsRef<[u8]>) -> Loaded {
    let folder = Folder::new();
    let path = folder.write("panel.yaml", bytes).path("panel.yaml");
    LIBRARY.load(Input::Named(path.to_str().unwrap())).unwrap_or_else(|error| panic!("{error}"))
}

/// The summary and the code.
fn driver(loaded: Loaded) -> (String, String) {
    (loaded.module.about.summary.clone(), expand(&loaded.module).unwrap().to_string())
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn encodings_and_line_ends() {
    let (clean, marked) = (driver(load(CLEAN)), format!("\u{FEFF}{CLEAN}"));
    for (form, bytes) in [
        ("byte-order mark", marked.clone().into_bytes()),
        ("UTF-16 LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(CLEAN, u16::to_le_bytes)),
        ("CRLF", CLEAN.replace('\n', "\r\n").into_bytes()),
        ("CR", CLEAN.replace('\n', "\r").into_bytes()),
        ("no last line end", CLEAN.trim_end().into()),
        ("document marks", format!("---\n{CLEAN}...\n").into_bytes()),
    ] {
        let loaded = load(bytes);
        assert!(loaded.warnings.is_empty(), "{form}: {}", loaded.warnings);
        assert!(driver(loaded) == clean, "{form}");
    }
}

#[test]
fn windows_1252_is_read_with_a_warning() {
    let text = CLEAN.replace(" us", "\u{A0}µs");
    let loaded = load(text.chars().map(|c| c as u8).collect::<Vec<_>>());
    assert!(loaded.warnings.to_string().contains("was read as Windows-1252"));
    assert!(driver(loaded) == driver(load(CLEAN)));
}

#[test]
fn spellings() {
    let clean = driver(load(CLEAN));
    for (plain, form) in [
        (" ", "\u{A0}"),
        (": ", ":\t"),
        ("\n", " \t\n"),
        ("0 0 0000", "0\t0\t0000"),
        ("37 us", "37us"),
        ("37 us", "37 \u{B5}s"),
        ("37 us", "37 \u{3BC}s"),
        ("37 us", "0.037 ms"),
        ("1.53 ms", "1,53 ms"),
        ("61", "0x3D"),
        ("61", "3DH"),
        ("61", "0b0011_1101"),
        ("001x", "001X"),
        ("001x", "001-"),
        ("001x", "001 –"),
        ("8x2", "8 × 2"),
        ("[i2c]", "i2c"),
        ("rw1063", "RW1063"),
        (
            "37 us\n    display_control:\n      time: 37 us",
            "&t 37 us\n    display_control:\n      time: *t",
        ),
        (
            ":\n      time: 37 us\n    display_control:\n      time: 37 us",
            ": &t {time: 37 us}\n    display_control: {<<: *t}",
        ),
    ] {
        assert!(CLEAN.contains(plain));
        assert!(driver(load(CLEAN.replace(plain, form))) == clean, "{form:?}");
    }
    assert!(driver(load(CLEAN.replace("1.53 ms", "1.54 ms"))) != clean);
}

#[test]
fn paths_with_spaces_or_backslashes() {
    let folder = Folder::new();
    folder.write("base files/my panel.yaml", CLEAN);
    for path in ["base files/my panel.yaml", r"base files\my panel.yaml"] {
        folder.write("Front Panel.yaml", format!("format: 1\nextends: {path}\n"));
        let run = folder.run(&["preview", "Front Panel.yaml", "Hi"]).succeeds();
        assert!(run.out.contains("│Hi      │"), "{}", run.out);
    }
}

#[test]
fn a_file_that_is_not_text_is_named_as_such() {
    let folder = Folder::new();
    folder.write("panel.yaml", b"PK\x03\x04\x14\0\0\0");
    folder.run(&["check", "panel.yaml"]).fails(1, "so it is not YAML text");
}
