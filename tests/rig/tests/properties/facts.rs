//! The paper and the driver both follow the description, so they could be wrong together. Here what
//! the paper is told is held against figures typed from datasheets. A module needs no entry.

use panelgen_rig::{Cells, Dots, Rig, test_each_rig};

/// Each row's first place, where a line of the chip's RAM has `ring` places and follows the last.
fn rows(module: &str) -> Option<(usize, &'static [usize])> {
    Some(match module {
        "lcd1601" => (40, &[0]),
        "lcd1602" | "lcd1602-a02" | "amc2402a" | "amc2002cr-b-y6wfdy-i2c" => (40, &[0, 40]),
        "mc20805a6w-bnmlws" | "mc20805a6w-sptlyi" => (40, &[0, 40]),
        "lcd1604" => (40, &[0, 40, 16, 56]),
        "lcd2004" => (40, &[0, 40, 20, 60]),
        "lcd4004" => (40, &[0, 40, 80, 120]),
        "st7036-1603" => (16, &[0, 16, 32]),
        _ => return None,
    })
}

fn dots(module: &str) -> Option<Dots> {
    let pages = Dots {
        width: 128,
        height: 64,
        frames: 1,
        views: 64,
        vertical: true,
        msb_first: false,
        byte_dots: 8,
        unit: 1,
        mirrors: false,
    };
    let lines = Dots { frames: 2, vertical: false, ..pages };
    Some(match module {
        "ks0108-128x64" => pages,
        "ssd1306-128x64" => Dots { mirrors: true, ..pages },
        "pcd8544-84x48" => Dots { width: 84, height: 48, views: 0, ..pages },
        "t6963c-240x64" => Dots { width: 240, views: 65, msb_first: true, ..lines },
        "wg128128b-tmc-vx" => Dots { height: 128, views: 129, ..lines },
        _ => return None,
    })
}

/// The characters of the HD44780 and its clones.
fn check_characters(rig: &Rig, cells: &Cells) {
    let has_a02 = rig.module.name == "lcd1602-a02";
    assert_eq!((cells.width, cells.height, cells.slots), (5, 8, 8));
    assert_eq!([' ', 'z', '\0'].map(|character| cells.code(character)), [0x20, 0x7A, 0]);
    assert_eq!((cells.has_katakana, cells.borrowed.is_some()), (!has_a02, !has_a02));
    // ROM A02's capitals stand one row lower than the others'.
    let pe = [0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x00];
    assert!(cells.borrowed.iter().all(|letters| letters[&'П'] == pe));
    for ability in ["powers_text", "styles", "turns", "scrolls", "raw_text"] {
        assert!(rig.can(ability), "{ability}");
    }
    assert_eq!(rig.can("reads_text"), rig.bus.contains("_rw"));
}

fn check(rig: &Rig) {
    let module = &rig.module;
    if let Some((ring, starts)) = rows(module.name) {
        let cells = module.text.as_ref().unwrap();
        let found: Vec<_> = (0..cells.rows.into()).map(|row| cells.place(0, row)).collect();
        assert_eq!((cells.ring, &*found), (ring, starts));
        // The LCD1601's one row is two lines of eight.
        assert!(module.name != "lcd1601" || cells.place(8, 0) == 40);
        check_characters(rig, cells);
    }
    if let Some(dots) = dots(module.name) {
        assert_eq!(module.dots, Some(dots));
        assert!(rig.can("powers_dots") && rig.can("raw_dots"));
        assert_eq!((rig.can("views"), rig.can("frames")), (dots.views > 0, dots.frames > 1));
        assert_eq!(rig.can("reads_dots"), rig.bus.contains("_rw"));
    }
    if let Some(cells) = &module.text {
        let all = (0..cells.rows.into())
            .flat_map(|row| (0..cells.columns.into()).map(move |column| cells.place(column, row)));
        let places: std::collections::HashSet<_> =
            all.filter(|&place| place < cells.size).collect();
        assert_eq!(places.len(), usize::from(cells.columns) * usize::from(cells.rows));
    }
}

test_each_rig!(check);
