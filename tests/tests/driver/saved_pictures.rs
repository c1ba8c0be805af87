//! `assert_png` on glass whose picture has many pixels for each dot.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::Command;

use ssd1306_128x64::{Address, Display, Emulator, I2c};

fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn a_failure_counts_dots_and_its_picture_goes_with_it() {
    let panel = Emulator::new();
    let bus = I2c::new(panel.i2c(), Address::default());
    let mut oled = Display::new(bus, panel.delay()).init().unwrap();
    let path = empty_folder("failure").join("blank.png");
    std::fs::write(&path, panel.png()).unwrap();

    // The second line of bytes starts at the row 8, and bit 0 is a byte's top dot.
    oled.write_bytes(128 + 5, &[0b0001_0110]).unwrap();
    let failure = catch_unwind(AssertUnwindSafe(|| panel.assert_png(&path))).unwrap_err();
    let message = failure.downcast_ref::<String>().unwrap();
    assert!(message.contains("in 3 dots, first at (5, 9)"), "{message}");
    assert!(path.with_extension("diff.png").exists());

    oled.fill(false).unwrap();
    panel.assert_png(&path);
    assert!(!path.with_extension("diff.png").exists());
}

/// The variable would reach the other tests, so this one runs itself again with it.
#[test]
fn an_update_makes_missing_folders() {
    let panel = Emulator::new();
    Display::new(I2c::new(panel.i2c(), Address::default()), panel.delay()).init().unwrap();
    let path = empty_folder("update").join("new/folders/blank.png");
    if std::env::var_os("PANELGEN_UPDATE").is_none() {
        let mut again = Command::new(std::env::current_exe().unwrap());
        again.arg("an_update_makes_missing_folders").env("PANELGEN_UPDATE", "1");
        assert!(again.output().unwrap().status.success());
    }
    panel.assert_png(&path);
    assert_eq!(std::fs::read(path).unwrap(), panel.png());
}
